//! Points with short decimals.

use crate::arith::Point;
use num_rational::BigRational;
use num_traits::One;

/// The points whose coordinates are multiples of a power of ten, the *step*.
pub(super) struct DecimalLattice {
    step: BigRational,
    per_step: BigRational,
}

pub(super) fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

impl DecimalLattice {
    /// The coarsest one that has at least `steps` steps in a positive length.
    pub fn dividing(length: &BigRational, steps: i64) -> Self {
        let (most, ten) = (length / fraction(steps, 1), fraction(10, 1));
        // The lengths in bits tell the exponent to within one.
        let bits = most.numer().bits() as f64 - most.denom().bits() as f64;
        let mut step = ten.pow((bits * std::f64::consts::LOG10_2) as i32 + 2);
        while step > most {
            step /= &ten;
        }
        Self {
            per_step: BigRational::one() / &step,
            step,
        }
    }

    /// The nearest point of the lattice.
    pub fn snapped(&self, point: &Point) -> Point {
        point.scaled(&self.per_step).rounded(0).scaled(&self.step)
    }

    /// The least multiple of the step that is no shorter than a length.
    pub fn rounded_up(&self, length: &BigRational) -> BigRational {
        (length * &self.per_step).ceil() * &self.step
    }

    /// About how many steps a length has.
    pub fn steps_in(&self, length: &BigRational) -> f64 {
        num_traits::ToPrimitive::to_f64(&(length * &self.per_step)).unwrap_or(f64::NAN)
    }

    /// A vector in steps, as the nearest doubles.
    pub fn in_steps(&self, vector: &Point) -> [f64; 2] {
        vector.scaled(&self.per_step).to_f64().into()
    }

    /// The vector of the lattice that is nearest to one given in steps.
    pub fn vector(&self, steps: [f64; 2]) -> Point {
        Point::from((steps[0].round() as i64, steps[1].round() as i64)).scaled(&self.step)
    }

    /// A vector of the lattice that points to the left of a segment, and has about
    /// this length.
    pub fn normal(&self, [from, to]: [&Point; 2], length: &BigRational) -> Point {
        let [x, y] = from.direction_to(to);
        let steps = self.steps_in(length);
        self.vector([-y * steps, x * steps])
    }
}
