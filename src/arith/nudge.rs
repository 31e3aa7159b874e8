//! Points near a given one, at distances that are powers of ten.

use super::formula::difference;
use super::number::power_of_ten;
use super::point::Point;
use super::triple::Triple;
use crate::util::Proved;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// The longer of the two steps of a heading.
const HEADING_STEPS: u8 = 8;
/// The logarithm of two to base ten, as a fraction.
const DECADES_PER_BIT: (i64, i64) = (30_103, 100_000);

impl Point {
    /// The direction to another point, roughly, as steps of which the larger is ±8.
    pub(crate) fn heading(&self, other: &Self) -> [i8; 2] {
        let (offset, _) = self.offset_to(other);
        let longer = offset[0].abs().max(offset[1].abs()).max(1.into());
        offset.map(|along| {
            let steps = along * HEADING_STEPS / &longer;
            steps
                .to_i8()
                .proved("no step is longer than the longer one")
        })
    }

    /// The point that is `steps` units of the decimal place `places` away.
    pub(crate) fn stepped(&self, steps: [i8; 2], places: u32) -> Self {
        let (values, scale) = (self.0.big(), power_of_ten(places));
        let moved = |axis: usize| &values[axis] * &scale + &values[2] * steps[axis];
        Self(Triple::from_big([moved(0), moved(1), &values[2] * &scale])).reduced()
    }

    /// The point at 10^-`places` of the way to `target`, or as far the other way.
    pub(crate) fn nudged(&self, target: &Self, away: bool, places: u32) -> Self {
        let (own, scale) = (self.0.big(), power_of_ten(places));
        let ([dx, dy], below) = self.offset_to(target);
        // Brings this point to the denominator of the scaled offset.
        let factor = &below / &own[2] * &scale;
        let moved = |axis: usize, by: BigInt| {
            let start = &own[axis] * &factor;
            if away { start - by } else { start + by }
        };
        let values = [moved(0, dx), moved(1, dy), below * scale];
        Self(Triple::from_big(values)).reduced()
    }

    /// The logarithm to base ten of the distance to another point, give or take one.
    pub(crate) fn decades_to(&self, other: &Self) -> i64 {
        let bits = if let (Some(from), Some(to)) = (self.0.inline(), other.0.inline()) {
            let (from, to) = (from.map(i128::from), to.map(i128::from));
            let length = |value: i128| i64::from(i128::BITS - value.unsigned_abs().leading_zeros());
            let [dx, dy] = difference(&from, &to);
            length(dx).max(length(dy)) - length(from[2] * to[2])
        } else {
            let ([dx, dy], below) = self.offset_to(other);
            dx.bits().max(dy.bits()) as i64 - below.bits() as i64
        };
        bits * DECADES_PER_BIT.0 / DECADES_PER_BIT.1
    }
}
