//! Evaluates a polynomial in triples, in the cheapest arithmetic that is exact.
//!
//! A formula is written once over [`Arithmetic`], and serves these stages of [`super`]:
//!
//! - Stage 2: doubles, with the same sum over absolute values as its `magnitude`.
//! - Stage 3: wrapping `i128`, when stage 2 shows that the value is small.
//! - Stage 5: big integers.
//!
//! Stages 1 and 4 are short cuts that single predicates take.

use super::triple::Triple;
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;

/// Numbers that add and multiply.
pub(super) trait Arithmetic: Sized {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

/// A polynomial that is homogeneous in each argument, of total degree at most
/// four, with at most eight roundings on the way to any one term.
pub(super) trait Formula<const N: usize> {
    fn value<R: Arithmetic>(arguments: [&[R; 3]; N]) -> R;
}

/// Three polynomials that make a new point or line.
pub(super) trait Construction {
    fn values<R: Arithmetic>(first: &[R; 3], second: &[R; 3]) -> [R; 3];
}

/// Four inputs off by 2^-52 and eight roundings of 2^-53 make 2^-49. Twice that
/// absorbs the second-order terms and the rounding of the magnitude itself.
const RELATIVE_ERROR: f64 = 1.0 / (1u64 << 48) as f64;
/// A loss of 2^-1000 to underflow, times three factors of 2^126, in at most
/// 2^10 places, stays below 2^-612.
const UNDERFLOW_ERROR: f64 = 1e-180;
/// Just under 2^125: a value within twice this fits `i128`.
pub(super) const WRAPPING_LIMIT: f64 = 4e37;

/// A rounded value, and the sum of the sizes of its terms, which bounds its error.
#[derive(Clone, Copy)]
pub(super) struct Approx {
    value: f64,
    pub magnitude: f64,
}

impl Approx {
    #[inline(always)]
    pub fn of(value: f64) -> Self {
        Self {
            value,
            magnitude: value.abs(),
        }
    }
}

#[inline(always)]
fn approximate(triple: &Triple) -> [Approx; 3] {
    let [a, b, c] = triple.approx();
    [Approx::of(a), Approx::of(b), Approx::of(c)]
}

/// The exact sign of `F`.
#[inline(always)]
pub(super) fn sign<F: Formula<N>, const N: usize>(arguments: [&Triple; N]) -> Ordering {
    filtered_sign::<F, N>(arguments).unwrap_or_else(|| big_sign::<F, N>(arguments))
}

/// Stages 2 and 3: the exact sign of `F`, if machine arithmetic can prove it.
#[inline(always)]
pub(super) fn filtered_sign<F: Formula<N>, const N: usize>(
    arguments: [&Triple; N],
) -> Option<Ordering> {
    let mut inputs = [[Approx::of(0.0); 3]; N];
    for (input, argument) in inputs.iter_mut().zip(arguments) {
        *input = approximate(argument);
    }
    let Approx { value, magnitude } = F::value(inputs.each_ref());
    let error = magnitude * RELATIVE_ERROR + UNDERFLOW_ERROR;
    if value.abs() > error {
        Some(if value > 0.0 {
            Ordering::Greater
        } else {
            Ordering::Less
        })
    } else if error < WRAPPING_LIMIT {
        wrapping_sign::<F, N>(arguments)
    } else {
        None
    }
}

/// Stage 3. Wrapping arithmetic is exact modulo 2^128, whatever overflows on the way.
#[inline(never)]
fn wrapping_sign<F: Formula<N>, const N: usize>(arguments: [&Triple; N]) -> Option<Ordering> {
    let mut inputs = [[0; 3]; N];
    for (input, argument) in inputs.iter_mut().zip(arguments) {
        *input = argument.wide()?;
    }
    Some(F::value::<i128>(inputs.each_ref()).cmp(&0))
}

/// Stage 5.
#[inline(never)]
pub(super) fn big_sign<F: Formula<N>, const N: usize>(arguments: [&Triple; N]) -> Ordering {
    let inputs = arguments.map(Triple::big);
    F::value::<BigInt>(inputs.each_ref().map(|input| &**input))
        .sign()
        .cmp(&Sign::NoSign)
}

/// The exact values of `C`: in `i128` where their magnitudes show that they fit.
#[inline]
pub(super) fn construct<C: Construction>(first: &Triple, second: &Triple) -> Triple {
    if let (Some(a), Some(b)) = (first.wide(), second.wide()) {
        let sizes = C::values(&approximate(first), &approximate(second));
        if sizes.iter().all(|size| size.magnitude < WRAPPING_LIMIT) {
            return Triple::from_wide(C::values(&a, &b));
        }
    }
    Triple::from_big(C::values(&first.big(), &second.big()))
}

/// `a * b - c * d`.
#[inline(always)]
pub(super) fn minor<R: Arithmetic>(a: &R, b: &R, c: &R, d: &R) -> R {
    a.times(b).minus(c.times(d))
}

/// `to - from`, times both denominators.
#[inline(always)]
pub(super) fn difference<R: Arithmetic>(from: &[R; 3], to: &[R; 3]) -> [R; 2] {
    [
        minor(&to[0], &from[2], &from[0], &to[2]),
        minor(&to[1], &from[2], &from[1], &to[2]),
    ]
}

/// The line through two points, or the point on two lines.
pub(super) struct Cross;

impl Construction for Cross {
    #[inline(always)]
    fn values<R: Arithmetic>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        [
            minor(&a[1], &b[2], &a[2], &b[1]),
            minor(&a[2], &b[0], &a[0], &b[2]),
            minor(&a[0], &b[1], &a[1], &b[0]),
        ]
    }
}

/// The side of a line on which a point lies.
pub(super) struct Incidence;

impl Formula<2> for Incidence {
    #[inline(always)]
    fn value<R: Arithmetic>([a, b]: [&[R; 3]; 2]) -> R {
        a[0].times(&b[0])
            .plus(a[1].times(&b[1]))
            .plus(a[2].times(&b[2]))
    }
}

impl Arithmetic for Approx {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            magnitude: self.magnitude + other.magnitude,
        }
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            magnitude: self.magnitude + other.magnitude,
        }
    }
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self {
            value: self.value * other.value,
            magnitude: self.magnitude * other.magnitude,
        }
    }
}

impl Arithmetic for f64 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self - other
    }
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Arithmetic for i128 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        self.wrapping_mul(*other)
    }
}

impl Arithmetic for BigInt {
    fn plus(self, other: Self) -> Self {
        self + other
    }
    fn minus(self, other: Self) -> Self {
        self - other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
}
