//! Points as exact text, and as decimals for the formats that have no fractions.

use super::number::power_of_ten;
use super::point::Point;
use super::triple::Triple;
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
        if let Some([_, _, w]) = self.0.inline()
            && 10i64.pow(18) % w == 0
        {
            return true;
        }
        self.decimal(0).is_some() && self.decimal(1).is_some()
    }

    /// x (axis 0) or y (axis 1) in lowest terms, as `7` or `-22/7`.
    pub(crate) fn coordinate_text(&self, axis: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| match self.0.inline() {
            Some(values) if values[axis] % values[2] == 0 => {
                write!(f, "{}", values[axis] / values[2])
            }
            Some(values) => {
                let divisor = values[axis].gcd(&values[2]);
                write!(f, "{}/{}", values[axis] / divisor, values[2] / divisor)
            }
            None => write!(f, "{}", self.coordinate(axis)),
        })
    }

    /// x (axis 0) or y (axis 1) as a plain decimal, or else as a fraction.
    pub(crate) fn decimal_text(&self, axis: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            if let Some(values) = self.0.inline()
                && values[axis] % values[2] == 0
            {
                return write!(f, "{}", values[axis] / values[2]);
            }
            match self.decimal(axis) {
                Some((digits, places)) => write_decimal(f, &digits, places as usize),
                None => write!(f, "{}", self.coordinate_text(axis)),
            }
        })
    }

    /// The nearest point with this many decimal places; a tie goes up.
    pub(crate) fn rounded(&self, places: u32) -> Self {
        let scale = power_of_ten(places);
        let [x, y, w] = &*self.0.big();
        // The floor of value·scale/w + 1/2.
        let round = |value: &BigInt| {
            let doubled: BigInt = value * &scale * 2 + w;
            doubled.div_floor(&(w * 2))
        };
        Self(Triple::from_big([round(x), round(y), scale])).reduced()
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

/// Writes `digits` · 10^-`places`, without zeros at the end of the places.
fn write_decimal(f: &mut fmt::Formatter<'_>, digits: &BigInt, places: usize) -> fmt::Result {
    let sign = if digits.is_negative() { "-" } else { "" };
    let digits = digits.abs().to_string();
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = padded.split_at(padded.len() - places);
    match decimals.trim_end_matches('0') {
        "" => write!(f, "{sign}{whole}"),
        decimals => write!(f, "{sign}{whole}.{decimals}"),
    }
}
