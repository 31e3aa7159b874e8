//! The sign of a polynomial in the offsets of some points from an origin.
//!
//! Lengths and circles have too high a degree in homogeneous coordinates for the
//! filter of `formula`, whose error also grows with the distance from (0, 0) in
//! every factor. Here that distance enters once. The stages are those of
//! [`super`], without the fourth.

use super::formula::{Approx, Arithmetic, WRAPPING_LIMIT, difference};
use super::point::Point;
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;

/// A polynomial in `N` offsets whose terms all have one degree, so that its sign
/// stays when all offsets are scaled alike. Written out, it has at most 64 terms,
/// each with at most 16 roundings on the way to it.
pub(super) trait OffsetFormula<const N: usize> {
    /// From two to four.
    const DEGREE: u32;

    fn value<R: Arithmetic + Clone>(offsets: &[[R; 2]; N]) -> R;
}

/// The filter takes coordinates whose greatest size is in this range. Nothing then
/// overflows, and what underflows is far below the error bound.
const FILTER_RANGE: std::ops::Range<f64> = 1e-60..1e70;
/// Divided by an approximate denominator of this size, the 2^-1000 that a long
/// numerator may lose is still far below the error bound.
const LEAST_DENOMINATOR: f64 = 1e-100;
/// Times the greatest coordinate, this bounds the error of an offset twice over.
const OFFSET_ERROR: f64 = 1.0 / (1u64 << 48) as f64;

/// The exact sign of `F` on the offsets of `points` from `origin`.
#[inline(always)]
pub(super) fn offset_sign<F: OffsetFormula<N>, const N: usize>(
    origin: &Point,
    points: [&Point; N],
) -> Ordering {
    match integer_sign::<F, N>(origin, points) {
        Some(sign) => sign,
        None => later_stages::<F, N>(origin, points),
    }
}

/// Stage 1, for points that share a denominator and lie close enough together.
#[inline(always)]
fn integer_sign<F: OffsetFormula<N>, const N: usize>(
    origin: &Point,
    points: [&Point; N],
) -> Option<Ordering> {
    let [origin_x, origin_y, shared] = origin.0.inline()?;
    let mut offsets = [[0i128; 2]; N];
    let mut all_bits = 0;
    for (offset, point) in offsets.iter_mut().zip(points) {
        let [x, y, w] = point.0.inline()?;
        if w != shared {
            return None;
        }
        let (dx, dy) = (x - origin_x, y - origin_y);
        all_bits |= dx.unsigned_abs() | dy.unsigned_abs();
        *offset = [dx.into(), dy.into()];
    }
    // Each term is then below 2^120, and 64 of them fit.
    let fits = all_bits < 1 << (120 / F::DEGREE);
    fits.then(|| F::value(&offsets).cmp(&0))
}

#[inline(never)]
fn later_stages<F: OffsetFormula<N>, const N: usize>(
    origin: &Point,
    points: [&Point; N],
) -> Ordering {
    if let Some(Estimate { value, error }) = estimate::<F, N>(origin, points) {
        if value.abs() > error {
            return value.total_cmp(&0.0);
        }
        if let Some(sign) = wrapping_sign::<F, N>(origin, points, error) {
            return sign;
        }
    }
    big_sign::<F, N>(origin, points)
}

/// The true value is within `error` of `value`.
struct Estimate {
    value: f64,
    error: f64,
}

/// Stage 2. Let u = 2^-53, and let M be the greatest size of a coordinate.
///
/// - A coordinate is off by less than 7uM: 2u from each of its two integers, and u
///   from each of two operations. An offset is off by twice that and its own
///   rounding, 16uM in all, which is within E = 32uM.
/// - Let D be E more than the longest offset; it bounds the true offsets too. The
///   errors of its k factors change a term by at most k·E·D^(k−1).
/// - Sixteen roundings change it by 16u·D^k. As D is about 2M at most, that is
///   about E·D^(k−1). As much again covers "about", underflow, and the rounding of
///   the bound itself.
#[inline(always)]
fn estimate<F: OffsetFormula<N>, const N: usize>(
    origin: &Point,
    points: [&Point; N],
) -> Option<Estimate> {
    // No value here is NaN, so this can be one instruction where `f64::max` is not.
    let max = |a: f64, b: f64| if a > b { a } else { b };
    let [origin_x, origin_y] = coordinates(origin)?;
    let mut greatest = max(origin_x.abs(), origin_y.abs());
    let mut longest = 0.0;
    let mut offsets = [[0.0; 2]; N];
    for (offset, point) in offsets.iter_mut().zip(points) {
        let [x, y] = coordinates(point)?;
        *offset = [x - origin_x, y - origin_y];
        greatest = max(greatest, max(x.abs(), y.abs()));
        longest = max(longest, max(offset[0].abs(), offset[1].abs()));
    }
    if !FILTER_RANGE.contains(&greatest) {
        return None;
    }
    let offset_error = greatest * OFFSET_ERROR;
    let other_factors = power(longest + offset_error, F::DEGREE - 1);
    // With ones for offsets, the magnitude counts the terms.
    let terms = F::value(&[[Approx::of(1.0); 2]; N]).magnitude;
    Some(Estimate {
        value: F::value(&offsets),
        error: terms * f64::from(F::DEGREE + 2) * offset_error * other_factors,
    })
}

#[inline(always)]
fn coordinates(point: &Point) -> Option<[f64; 2]> {
    let [x, y, w] = point.0.approx();
    let scale = 1.0 / w;
    (w >= LEAST_DENOMINATOR).then_some([x * scale, y * scale])
}

/// Unlike `f64::powi`, this has a known precision.
#[inline(always)]
fn power(base: f64, exponent: u32) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * base)
}

/// Stage 3, for a value that is within twice `error` of zero.
#[inline(never)]
fn wrapping_sign<F: OffsetFormula<N>, const N: usize>(
    origin: &Point,
    points: [&Point; N],
    error: f64,
) -> Option<Ordering> {
    let start = origin.0.wide()?;
    let mut ends = [[0; 3]; N];
    let mut denominator = origin.0.approx()[2];
    let mut is_shared = true;
    for (end, point) in ends.iter_mut().zip(points) {
        *end = point.0.wide()?;
        denominator *= point.0.approx()[2];
        is_shared &= end[2] == start[2];
    }
    if is_shared {
        denominator = origin.0.approx()[2];
    }
    // Clearing the denominator multiplies the value by this power of it.
    let fits = error * power(denominator, F::DEGREE) < WRAPPING_LIMIT;
    fits.then(|| F::value(&cleared_offsets(&start, ends.each_ref())).cmp(&0))
}

/// Stage 5.
#[inline(never)]
fn big_sign<F: OffsetFormula<N>, const N: usize>(origin: &Point, points: [&Point; N]) -> Ordering {
    let ends = points.map(|point| point.0.big());
    let offsets = cleared_offsets(&origin.0.big(), ends.each_ref().map(|end| &**end));
    F::value::<BigInt>(&offsets).sign().cmp(&Sign::NoSign)
}

/// The offsets times the denominator that all points share, or else times the
/// product of their denominators.
#[inline(always)]
fn cleared_offsets<R: Arithmetic + Clone + PartialEq, const N: usize>(
    start: &[R; 3],
    ends: [&[R; 3]; N],
) -> [[R; 2]; N] {
    if ends.iter().all(|end| end[2] == start[2]) {
        return ends.map(|end| [0, 1].map(|axis| end[axis].clone().minus(start[axis].clone())));
    }
    std::array::from_fn(|own| {
        let mut offset = difference(start, ends[own]);
        for (other, end) in ends.iter().enumerate() {
            if other != own {
                offset = offset.map(|along| along.times(&end[2]));
            }
        }
        offset
    })
}
