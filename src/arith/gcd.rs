//! Greatest common divisors, in less than quadratic time.
//!
//! Euclid's first quotients depend only on the leading bits of two numbers. So a
//! run of steps is found from those bits, as a matrix, and applied to the whole
//! numbers at once (Lehmer); the run is found in the same way (Schönhage).
//!
//! The leading bits may suggest a wrong last quotient, which costs a little time
//! and nothing else: every matrix here has the determinant ±1, and so keeps the
//! common divisors of the pair.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// Up to this length, the binary gcd of `num-bigint` is the faster one.
const BINARY_BITS: u64 = 4096;
/// Numbers this short take their steps in `i128`.
const MACHINE_BITS: u64 = 126;
/// The binary gcd removes a difference in length bit by bit. From this
/// difference on, one division is cheaper.
const UNEVEN_BITS: u64 = 32;

/// The greatest common divisor, which is not negative.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let mut pair = Remainders::new(a.abs(), b.abs());
    while !pair.smaller.is_zero() {
        if let (Ok(a), Ok(b)) = (u64::try_from(&pair.larger), u64::try_from(&pair.smaller)) {
            return a.gcd(&b).into();
        }
        if let (Ok(a), Ok(b)) = (u128::try_from(&pair.larger), u128::try_from(&pair.smaller)) {
            return a.gcd(&b).into();
        }
        let (longer, shorter) = (pair.larger.bits(), pair.smaller.bits());
        if shorter > BINARY_BITS {
            pair.step_by_leading_bits(longer / 2);
        } else if longer < shorter + UNEVEN_BITS {
            return pair.larger.gcd(&pair.smaller);
        }
        if !pair.smaller.is_zero() {
            pair.divide();
        }
    }
    pair.larger
}

/// `below` must be positive.
pub(super) fn lowest_terms(above: &BigInt, below: &BigInt) -> BigRational {
    let divisor = gcd(above, below);
    BigRational::new_raw(above / &divisor, below / &divisor)
}

/// Two numbers that are not negative.
struct Remainders {
    larger: BigInt,
    smaller: BigInt,
}

impl Remainders {
    fn new(a: BigInt, b: BigInt) -> Self {
        let (larger, smaller) = if a < b { (b, a) } else { (a, b) };
        Self { larger, smaller }
    }

    /// Takes one step of Euclid's, and returns its quotient.
    fn divide(&mut self) -> BigInt {
        let (quotient, rest) = self.larger.div_rem(&self.smaller);
        self.larger = std::mem::replace(&mut self.smaller, rest);
        quotient
    }

    /// Takes the steps that halve the first `leading` bits, if they do shrink the pair.
    fn step_by_leading_bits(&mut self, leading: u64) -> Option<Steps> {
        let dropped = self.larger.bits().saturating_sub(leading);
        let heads = Self::new(&self.larger >> dropped, &self.smaller >> dropped);
        let Steps(mut rows) = heads.halving_steps();
        let mut values = rows
            .each_ref()
            .map(|[first, second]| first * &self.larger + second * &self.smaller);
        // A wrong last quotient shows as a negative value, or as the wrong order.
        for (value, row) in values.iter_mut().zip(&mut rows) {
            if value.is_negative() {
                *value = -&*value;
                *row = [-&row[0], -&row[1]];
            }
        }
        if values[0] < values[1] {
            values.swap(0, 1);
            rows.swap(0, 1);
        }
        if values[0] >= self.larger {
            return None;
        }
        [self.larger, self.smaller] = values;
        Some(Steps(rows))
    }

    /// Steps after which the smaller number has half the length that the larger had.
    fn halving_steps(mut self) -> Steps {
        let length = self.larger.bits();
        let target = length / 2;
        if length <= MACHINE_BITS
            && let (Ok(a), Ok(b)) = (i128::try_from(&self.larger), i128::try_from(&self.smaller))
        {
            return machine_steps(a, b, target);
        }
        let mut steps = Steps([[1.into(), 0.into()], [0.into(), 1.into()]]);
        while self.smaller.bits() > target {
            // Shedding k bits takes a look at 2k. The cap makes the recursion end.
            let excess = self.larger.bits() - target;
            if let Some(more) = self.step_by_leading_bits((2 * excess).min(2 * length / 3)) {
                steps = steps.then(&more);
            }
            // This step always makes progress, so the loop ends too.
            if self.smaller.bits() > target {
                steps = steps.then_divide(&self.divide());
            }
        }
        steps
    }
}

/// Each row gives one number of the new pair as a combination of the old pair.
struct Steps([[BigInt; 2]; 2]);

impl Steps {
    fn then(&self, later: &Self) -> Self {
        let [upper, lower] = &self.0;
        let combine = |[first, second]: &[BigInt; 2]| {
            [0, 1].map(|column| first * &upper[column] + second * &lower[column])
        };
        Self(later.0.each_ref().map(combine))
    }

    fn then_divide(self, quotient: &BigInt) -> Self {
        let [upper, lower] = self.0;
        let rest = [0, 1].map(|column| &upper[column] - quotient * &lower[column]);
        Self([lower, rest])
    }
}

/// Euclid's steps until `smaller` has `target` bits. No entry outgrows `larger`.
fn machine_steps(mut larger: i128, mut smaller: i128, target: u64) -> Steps {
    let (mut upper, mut lower) = ([1i128, 0], [0i128, 1]);
    while smaller >> target != 0 {
        let quotient = larger / smaller;
        (larger, smaller) = (smaller, larger - quotient * smaller);
        let rest = [0, 1].map(|column| upper[column] - quotient * lower[column]);
        (upper, lower) = (lower, rest);
    }
    Steps([upper.map(BigInt::from), lower.map(BigInt::from)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn agrees_with_the_binary_gcd_at_every_length() {
        let mut random = Random::new(1);
        let mut number = || {
            let length = [0, 1, 8, 16, 17, 300, 513, 1500][random.below(8)];
            // Runs of equal bytes make large quotients.
            let choices = [256, 256, 2][random.below(3)];
            let bytes: Vec<u8> = (0..length)
                .map(|_| (random.below(choices) * 255) as u8)
                .collect();
            BigInt::from_signed_bytes_le(&bytes)
        };
        for _ in 0..300 {
            let shared = number();
            let (a, b) = (number() * &shared, number() * &shared);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
            let near = &a + &shared;
            assert_eq!(gcd(&a, &near), a.gcd(&near));
        }
    }

    #[test]
    fn neighbouring_fibonacci_numbers_have_no_common_divisor() {
        let (mut a, mut b) = (BigInt::from(77), BigInt::from(77));
        for _ in 0..30_000 {
            (a, b) = (&a + b, a);
        }
        assert_eq!(gcd(&a, &b), 77.into());
    }
}
