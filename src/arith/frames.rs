//! Turning and mirroring points, and reading them in another frame.

use super::number::Number;
use super::point::Point;
use super::sort::Axis;
use super::triple::Triple;
use num_traits::Zero;

impl Point {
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

    /// This point's coordinate on a scale where `from` has the value `start`, and
    /// `to` has `start + 1`. `from` must come before `to` along the axis.
    pub(crate) fn interpolated(&self, axis: Axis, [from, to]: [&Self; 2], start: usize) -> Number {
        let (come, come_below) = from.offset_to(self);
        let (whole, whole_below) = from.offset_to(to);
        let above = &come[axis as usize] * whole_below;
        let below = &whole[axis as usize] * come_below;
        if above == below {
            Number::Small(start as i64 + 1, 1)
        } else if above.is_zero() {
            Number::Small(start as i64, 1)
        } else {
            Number::Big(Box::new((above + &below * start, below)))
        }
    }

    /// The coordinates, rounded, where the first point of the frame is (0, 0) and the
    /// second, to its right, is (1, 0). It is for drawing, at any size and offset.
    #[cfg(feature = "io-text")]
    pub(crate) fn in_frame(&self, [origin, unit]: &[Self; 2]) -> (f64, f64) {
        let ([x, y], below) = origin.offset_to(self);
        let ([side, _], side_below) = origin.offset_to(unit);
        let values = [x * &side_below, y * side_below, side * below];
        Self(Triple::from_big(values)).to_f64()
    }
}
