//! Points as decimals, for the formats that have no fractions.

use super::point::Point;
use super::vector::power_of_ten;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::fmt;

impl Point {
    /// A coordinate as digits and a count of places, if it is a decimal. The
    /// digits may end in zeros.
    fn decimal(&self, axis: usize) -> Option<(BigInt, u32)> {
        let values = self.0.big();
        // The denominator has no more factors 5 than half of its odd bits.
        let twos = values[2].trailing_zeros().unwrap_or(0);
        let places = twos.max((values[2].bits() - twos) / 2) as u32;
        let (digits, rest) = (&values[axis] * power_of_ten(places)).div_rem(&values[2]);
        rest.is_zero().then_some((digits, places))
    }

    /// Whether both coordinates can be written exactly as decimals.
    #[cfg(feature = "io-text")]
    pub(crate) fn is_decimal(&self) -> bool {
        self.0
            .inline()
            .is_some_and(|[_, _, w]| 10i64.pow(18) % w == 0)
            || (0..2).all(|axis| self.decimal(axis).is_some())
    }

    /// x (axis 0) or y (axis 1) as a plain decimal, or else as a fraction.
    pub(crate) fn decimal_text(&self, axis: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let whole = self
                .0
                .inline()
                .is_some_and(|values| values[axis] % values[2] == 0);
            let Some((digits, places)) = (!whole).then(|| self.decimal(axis)).flatten() else {
                return write!(f, "{}", self.coordinate_text(axis));
            };
            let (sign, digits) = (
                if digits.is_negative() { "-" } else { "" },
                digits.abs().to_string(),
            );
            let padded = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
            let (whole, decimals) = padded.split_at(padded.len() - places as usize);
            match decimals.trim_end_matches('0') {
                "" => write!(f, "{sign}{whole}"),
                decimals => write!(f, "{sign}{whole}.{decimals}"),
            }
        })
    }

    /// How many decimal places show about `digits` digits of the distance to another point.
    #[cfg(feature = "io-text")]
    pub(crate) fn places_to_resolve(&self, other: &Self, digits: u32) -> u32 {
        (i64::from(digits) - self.decades_to(other)).max(0) as u32
    }

    /// Rounds to so many places, except for a coordinate that is a decimal already.
    #[cfg(feature = "io-text")]
    pub(crate) fn to_decimal(&self, places: u32) -> Self {
        if self.is_decimal() {
            return self.clone();
        }
        let rounded = self.rounded(places);
        let source = |axis| {
            if self.decimal(axis).is_some() {
                self
            } else {
                &rounded
            }
        };
        Self::corner(source(0), source(1))
    }
}
