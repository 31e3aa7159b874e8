//! Points as vectors, for laying out shapes and for small moves.

use super::number::Number;
use super::point::Point;
use super::sort::Axis;
use super::triple::Triple;
use num_bigint::BigInt;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

pub(super) fn power_of_ten(exponent: u32) -> BigInt {
    Pow::pow(&BigInt::from(10), exponent)
}

impl Point {
    /// The point (`base`^`exponent` + `parts`/`whole`, 0). `whole` must be positive.
    pub(crate) fn power_plus(base: u32, exponent: u32, parts: i64, whole: i64) -> Self {
        let power: BigInt = Pow::pow(&BigInt::from(base), exponent);
        Self(Triple::from_big([
            power * whole + parts,
            BigInt::ZERO,
            whole.into(),
        ]))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (a, b) = (self.0.big(), other.0.big());
        if a[2] == b[2] {
            return Self(Triple::from_big([
                &a[0] + &b[0],
                &a[1] + &b[1],
                a[2].clone(),
            ]));
        }
        let sum = |axis: usize| &a[axis] * &b[2] + &b[axis] * &a[2];
        Self(Triple::from_big([sum(0), sum(1), &a[2] * &b[2]])).reduced()
    }

    /// Turned clockwise about the origin, by so many right angles.
    pub(crate) fn turned(&self, right_angles: usize) -> Self {
        let [x, y, w] = self.0.big().into_owned();
        Self(Triple::from_big(match right_angles % 4 {
            0 => [x, y, w],
            1 => [y, -x, w],
            2 => [-x, -y, w],
            _ => [-y, x, w],
        }))
    }

    /// With x negated, y negated, or both.
    pub(crate) fn mirrored(&self, [x, y]: [bool; 2]) -> Self {
        Self(self.0.negated_at([x, y, false]))
    }

    /// The direction to another point, roughly, as steps of which the larger is ±8.
    pub(crate) fn heading(&self, other: &Self) -> [i8; 2] {
        let (offset, _) = self.offset_to(other);
        let longer = offset[0].abs().max(offset[1].abs()).max(1.into());
        offset.map(|along| (along * 8u8 / &longer).to_i8().unwrap_or(0))
    }

    /// One for a point in machine integers, and else about its length in words.
    pub(crate) fn words(&self) -> usize {
        match self.0.inline() {
            Some(_) => 1,
            None => {
                2 + self
                    .0
                    .big()
                    .iter()
                    .map(|value| value.bits() as usize / 64)
                    .max()
                    .unwrap_or(0)
            }
        }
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
        let factor = &below / &own[2] * &scale;
        let moved = |axis: usize, by: BigInt| &own[axis] * &factor + if away { -by } else { by };
        Self(Triple::from_big([
            moved(0, dx),
            moved(1, dy),
            below * scale,
        ]))
        .reduced()
    }

    /// The logarithm to base ten of the distance to another point, give or take one.
    pub(crate) fn decades_to(&self, other: &Self) -> i64 {
        let ([dx, dy], below) = self.offset_to(other);
        (dx.bits().max(dy.bits()) as i64 - below.bits() as i64) * 30_103 / 100_000
    }

    /// `start` plus the share of the way between two points that this one has come, along an axis.
    pub(crate) fn interpolated(&self, axis: Axis, [from, to]: [&Self; 2], start: usize) -> Number {
        let ((come, come_below), (way, way_below)) = (from.offset_to(self), from.offset_to(to));
        let (above, below) = (
            &come[axis as usize] * way_below,
            &way[axis as usize] * come_below,
        );
        match (above.is_zero(), above == below) {
            (false, false) => Number::Big(Box::new((above + &below * start, below))),
            (_, at_end) => Number::Small(start as i64 + i64::from(at_end), 1),
        }
    }

    /// The coordinates, rounded, where the first point of the frame is (0, 0) and the
    /// second, to its right, is (1, 0). It is for drawing, at any size and offset.
    #[cfg(feature = "io-text")]
    pub(crate) fn in_frame(&self, [origin, unit]: &[Self; 2]) -> (f64, f64) {
        let (([x, y], below), ([side, _], side_below)) =
            (origin.offset_to(self), origin.offset_to(unit));
        Self(Triple::from_big([
            x * &side_below,
            y * side_below,
            side * below,
        ]))
        .to_f64()
    }

    /// Two numerators and their denominator.
    fn offset_to(&self, other: &Self) -> ([BigInt; 2], BigInt) {
        let (a, b) = (self.0.big(), other.0.big());
        (
            [0, 1].map(|axis| &b[axis] * &a[2] - &a[axis] * &b[2]),
            &a[2] * &b[2],
        )
    }
}
