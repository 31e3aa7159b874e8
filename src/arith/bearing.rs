//! Directions from one point, worked out once for many turns.

use super::point::Point;
use super::predicates::{Orientation, orientation};

/// A positive multiple of the way from one point to another, or zero if machine
/// integers cannot hold that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bearing([i64; 2]);

impl Bearing {
    const UNKNOWN: Self = Self([0, 0]);

    #[inline(always)]
    pub fn between(from: &Point, to: &Point) -> Self {
        let (Some(from), Some(to)) = (from.0.inline(), to.0.inline()) else {
            return Self::UNKNOWN;
        };
        if from[2] == to[2] {
            return Self([to[0] - from[0], to[1] - from[1]]);
        }
        let offset = |axis: usize| product(to[axis], from[2]) - product(from[axis], to[2]);
        match (i64::try_from(offset(0)), i64::try_from(offset(1))) {
            (Ok(x), Ok(y)) => Self([x, y]),
            _ => Self::UNKNOWN,
        }
    }

    /// The strict turn to another bearing from the same point. `None` proves nothing:
    /// the two are on one line, or one is unknown.
    #[inline(always)]
    pub fn strict_turn_to(self, other: Self) -> Option<Orientation> {
        let (left, right) = (
            product(self.0[0], other.0[1]),
            product(self.0[1], other.0[0]),
        );
        if left == right {
            None
        } else if left > right {
            Some(Orientation::Left)
        } else {
            Some(Orientation::Right)
        }
    }
}

#[inline(always)]
fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// The line from one point to another, against which many points are tried. Unlike a
/// [`Line`](super::Line), it has no more digits than a difference of its points.
#[derive(Clone, Copy)]
pub(crate) struct Course<'a> {
    from: &'a Point,
    to: &'a Point,
    bearing: Bearing,
}

impl<'a> Course<'a> {
    #[inline]
    pub fn new(from: &'a Point, to: &'a Point) -> Self {
        let bearing = Bearing::between(from, to);
        Self { from, to, bearing }
    }

    /// The same as `orientation(from, to, point)`.
    #[inline(always)]
    pub fn side(&self, point: &Point) -> Orientation {
        let toward = Bearing::between(self.from, point);
        match self.bearing.strict_turn_to(toward) {
            Some(turn) => turn,
            None => self.side_in_doubt(point),
        }
    }

    #[inline(never)]
    fn side_in_doubt(&self, point: &Point) -> Orientation {
        orientation(self.from, self.to, point)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Number;
    use crate::util::Random;

    #[test]
    fn a_course_agrees_with_big_rationals_at_the_ends_of_machine_integers() {
        const LIMIT: i64 = (1 << 62) - 1;
        let sizes = [
            0,
            1,
            2,
            3,
            1 << 31,
            (1 << 32) - 1,
            LIMIT - 1,
            LIMIT,
            i64::MAX,
        ];
        let mut random = Random::new(14);
        let mut draw = || {
            let below = sizes[random.below(sizes.len())].max(1);
            let [x, y] = [(); 2].map(|()| {
                let sign = [-1, 1][random.below(2)];
                Number::Small(sign * sizes[random.below(sizes.len())], below)
            });
            Point::from_numbers(&x, &y)
        };
        let mut quick = 0;
        for _ in 0..1500 {
            let [a, b, c] = [draw(), draw(), draw()];
            let left = (b.x() - a.x()) * (c.y() - a.y());
            let right = (b.y() - a.y()) * (c.x() - a.x());
            let course = Course::new(&a, &b);
            assert_eq!(course.side(&c).sign(), left.cmp(&right), "{a} {b} {c}");
            let turn = course.bearing.strict_turn_to(Bearing::between(&a, &c));
            quick += usize::from(turn.is_some());
        }
        assert!((100..1400).contains(&quick), "{quick}");
    }
}
