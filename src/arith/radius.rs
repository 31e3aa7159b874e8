//! Distances from segments, compared with a fixed length.

use super::point::Point;
use super::predicates::dot_sign;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use std::cmp::Ordering;

/// This is 2^-40. The filter's error is below 2^-46 of the sum of all coordinates and the
/// length, however many digits they have:
///
/// - `Point::estimate` moves a point by 2^-50 of its size, and the distance by no more.
/// - The share of the segment is a dot product over a squared length. Its roundings move
///   the foot by less than 2^-49 of the point's offset, even on a short segment, and
///   clamping only brings it nearer to the true one.
/// - The length, the differences, the gap and its root add a dozen roundings of 2^-53.
const RELATIVE_ERROR: f64 = 1.0 / (1u64 << 40) as f64;
/// Below this, no product of two coordinates overflows.
const LARGEST: f64 = 1e100;
/// More than is lost to underflow (2^-536 in a root, 2^-590 in an estimate) together with
/// the length of a segment that is taken for a point, which is at most half of this.
const ABSOLUTE_ERROR: f64 = 1e-100;

/// A positive length that distances are compared with.
pub(crate) struct Radius {
    exact: BigRational,
    estimate: f64,
}

impl Radius {
    pub fn new(length: &BigRational) -> Self {
        Self {
            exact: length.clone(),
            estimate: length.to_f64().unwrap_or(f64::INFINITY),
        }
    }

    /// A double that is no less than the length.
    pub fn at_most(&self) -> f64 {
        self.estimate * (1.0 + RELATIVE_ERROR) + ABSOLUTE_ERROR
    }

    /// `Less` if a point is nearer than this to a segment, whose ends may be equal.
    #[inline]
    pub fn compare_distance(&self, point: &Point, segment: [&Point; 2]) -> Ordering {
        self.filtered(point, segment)
            .unwrap_or_else(|| self.exactly(point, segment))
    }

    #[inline]
    fn filtered(&self, point: &Point, [from, to]: [&Point; 2]) -> Option<Ordering> {
        let [p, a, b] = [point, from, to].map(Point::estimate);
        let size = p.0.abs() + p.1.abs() + a.0.abs() + a.1.abs() + b.0.abs() + b.1.abs();
        let (along, offset) = ((b.0 - a.0, b.1 - a.1), (p.0 - a.0, p.1 - a.1));
        let squared_length = along.0 * along.0 + along.1 * along.1;
        // A segment too short for this quotient is as good as its start.
        let mut share = 0.0;
        if squared_length > ABSOLUTE_ERROR * ABSOLUTE_ERROR / 4.0 {
            share = ((offset.0 * along.0 + offset.1 * along.1) / squared_length).clamp(0.0, 1.0);
        }
        let gap = (offset.0 - share * along.0, offset.1 - share * along.1);
        let excess = (gap.0 * gap.0 + gap.1 * gap.1).sqrt() - self.estimate;
        let error = (size + self.estimate) * RELATIVE_ERROR + ABSOLUTE_ERROR;
        // Anything infinite or NaN fails these tests.
        (size < LARGEST && excess.abs() > error).then(|| excess.total_cmp(&0.0))
    }

    #[inline(never)]
    fn exactly(&self, point: &Point, [from, to]: [&Point; 2]) -> Ordering {
        let squared = |[x, y]: &[BigInt; 2]| x * x + y * y;
        let to_end = |end: &Point| {
            let (offset, below) = end.offset_to(point);
            (squared(&offset), &below * &below)
        };
        // The squared distance, as a numerator and a denominator.
        let (above, below) = if dot_sign(from, to, point).is_le() {
            to_end(from)
        } else if dot_sign(to, from, point).is_le() {
            to_end(to)
        } else {
            let ((along, _), (offset, below)) = (from.offset_to(to), from.offset_to(point));
            let cross = &along[0] * &offset[1] - &along[1] * &offset[0];
            (&cross * &cross, squared(&along) * &below * &below)
        };
        (above * self.exact.denom().pow(2)).cmp(&(below * self.exact.numer().pow(2)))
    }
}

impl Point {
    /// The least and the greatest corner of a box that holds all within `margin` of
    /// this point. It is the whole plane where doubles cannot tell.
    #[inline]
    pub(crate) fn enclosure(&self, margin: f64) -> [[f64; 2]; 2] {
        let (x, y) = self.estimate();
        let size = x.abs() + y.abs() + margin;
        if size < LARGEST {
            let reach = margin + size * RELATIVE_ERROR + ABSOLUTE_ERROR;
            [[x - reach, y - reach], [x + reach, y + reach]]
        } else {
            [[f64::NEG_INFINITY; 2], [f64::INFINITY; 2]]
        }
    }

    /// About the unit vector toward another point, at any scale.
    pub(crate) fn direction_to(&self, other: &Self) -> [f64; 2] {
        let (offset, _) = self.offset_to(other);
        let longer = offset[0].abs().max(offset[1].abs()).max(1.into());
        let share = |along| BigRational::new_raw(along, longer.clone()).to_f64();
        let [x, y] = offset.map(|along| share(along).unwrap_or(0.0));
        let length = (x * x + y * y).sqrt().max(1.0);
        [x / length, y / length]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;
    use num_traits::{One, Zero};

    #[test]
    fn agrees_with_plain_fractions_at_every_scale() {
        let mut random = Random::new(3);
        let whole = |value: usize| BigRational::from_integer(value.into());
        let mut ties = 0;
        for _ in 0..1000 {
            let mut scale = whole(10).pow([0, -1, 30, -110, 110, -330, 90, 330][random.below(8)]);
            if random.below(8) == 0 {
                // Long numbers, of about the same size.
                scale *= whole(1) + whole(3).pow(-100);
            }
            let shift = whole(10).pow([0, 0, 20][random.below(3)]);
            let mut coordinate = || (whole(random.below(6)) + &shift) * &scale;
            let [p, a, b] = [0; 3].map(|_| [coordinate(), coordinate()]);
            let length = whole(1 + random.below(3)) * &scale;

            let dot = |u: &[BigRational; 2], v: &[BigRational; 2]| &u[0] * &v[0] + &u[1] * &v[1];
            let [along, offset] = [&b, &p].map(|to| [0, 1].map(|axis| &to[axis] - &a[axis]));
            let mut share = BigRational::zero();
            if a != b {
                share = (dot(&offset, &along) / dot(&along, &along)).clamp(share, One::one());
            }
            let gap = [0, 1].map(|axis| &offset[axis] - &share * &along[axis]);
            let expected = dot(&gap, &gap).cmp(&(&length * &length));

            let [p, a, b] = [p, a, b].map(|[x, y]| Point::new(&x, &y).unwrap());
            assert_eq!(
                Radius::new(&length).compare_distance(&p, [&a, &b]),
                expected
            );
            ties += usize::from(expected.is_eq());
        }
        assert!(ties > 30);
    }
}
