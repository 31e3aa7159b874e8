//! Where a block is placed: an affine map with rational entries.

use crate::arith::Point;
use crate::util::Proved;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The decimal places of a point that has no exact coordinates: the end of an arc,
/// or any point of a block that is turned by an odd angle.
pub(super) const PLACES: u32 = 9;
/// A cosine or sine is rounded to a multiple of one over this.
const ANGLE_STEPS: i64 = 1_000_000_000_000_000;

#[derive(Clone)]
pub(super) struct Transform {
    /// The new x and the new y, each as factors of x, of y and of 1.
    rows: [[BigRational; 3]; 2],
    /// No length grows by more than this factor.
    pub stretch: f64,
    /// Whether a cosine and a sine were rounded.
    pub is_rounded: bool,
}

impl Transform {
    fn new(rows: [[BigRational; 3]; 2]) -> Self {
        Self {
            rows,
            stretch: 1.0,
            is_rounded: false,
        }
    }

    pub fn shift(x: BigRational, y: BigRational) -> Self {
        let (zero, one) = (BigRational::zero, BigRational::one);
        Self::new([[one(), zero(), x], [zero(), one(), y]])
    }

    pub fn scale(x: BigRational, y: BigRational) -> Self {
        let zero = BigRational::zero;
        let stretch = x.abs().max(y.abs()).to_f64().unwrap_or(f64::INFINITY);
        Self {
            stretch,
            ..Self::new([[x, zero(), zero()], [zero(), y, zero()]])
        }
    }

    /// From the coordinates of a plane that is seen from behind.
    pub fn mirror() -> Self {
        Self::scale(-BigRational::one(), BigRational::one())
    }

    /// Counter-clockwise. Quarter turns are exact.
    pub fn turn(degrees: f64) -> Self {
        let (sin, cos) = (degrees % 360.0).to_radians().sin_cos();
        let is_rounded = degrees % 90.0 != 0.0;
        let steps = if is_rounded { ANGLE_STEPS } else { 1 };
        let [sin, cos] = [sin, cos].map(|value| {
            BigRational::new(((value * steps as f64).round() as i64).into(), steps.into())
        });
        let zero = BigRational::zero;
        Self {
            is_rounded,
            ..Self::new([[cos.clone(), -&sin, zero()], [sin, cos, zero()]])
        }
    }

    /// First `inner`, and then this.
    pub fn after(&self, inner: &Self) -> Self {
        let [top, bottom] = &inner.rows;
        let combine = |[of_x, of_y, constant]: &[BigRational; 3]| {
            let column = |at: usize| of_x * &top[at] + of_y * &bottom[at];
            [column(0), column(1), column(2) + constant]
        };
        Self {
            rows: self.rows.each_ref().map(combine),
            stretch: self.stretch * inner.stretch,
            is_rounded: self.is_rounded || inner.is_rounded,
        }
    }

    /// The length of the longest numerator or denominator.
    pub fn bits(&self) -> u64 {
        let entries = self.rows.as_flattened().iter();
        entries
            .map(|entry| entry.numer().bits().max(entry.denom().bits()))
            .max()
            .unwrap_or(0)
    }

    pub fn apply(&self, point: &Point) -> Point {
        let (x, y) = (point.x(), point.y());
        let [x, y] = self
            .rows
            .each_ref()
            .map(|[of_x, of_y, constant]| of_x * &x + of_y * &y + constant);
        let point = Point::new(&x, &y).proved("a sum of fractions has a denominator");
        if self.is_rounded {
            point.rounded(PLACES)
        } else {
            point
        }
    }
}
