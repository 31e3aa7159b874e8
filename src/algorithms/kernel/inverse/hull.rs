//! The lower convex hull of what lies behind a door.

use crate::arith::{Point, orientation};
use crate::util::first_failing;
use std::collections::VecDeque;

/// From left to right, with no two points at one x.
#[derive(Clone, Default)]
pub(super) struct LowerHull<'a>(VecDeque<&'a Point>);

impl<'a> LowerHull<'a> {
    /// Adds a point that is not to the right of any other.
    pub fn push_left(&mut self, point: &'a Point) {
        if self
            .0
            .front()
            .is_some_and(|first| first.cmp_x(point).is_eq())
        {
            if self.0[0] <= point {
                return;
            }
            self.0.pop_front();
        }
        while self.0.len() > 1 && !orientation(point, self.0[0], self.0[1]).is_left() {
            self.0.pop_front();
        }
        self.0.push_front(point);
    }

    fn push_right(&mut self, point: &'a Point) {
        while let Some(last) = self.0.len().checked_sub(1).filter(|&last| last > 0)
            && !orientation(self.0[last - 1], self.0[last], point).is_left()
        {
            self.0.pop_back();
        }
        self.0.push_back(point);
    }

    /// Joins the hull of a branch that lies above this one, and so counts only beyond
    /// its right end. The smaller hull is moved, so each point moves O(log n) times.
    pub fn under(mut self, mut upper: Self) -> Self {
        let Some(end) = self.0.back() else {
            return upper;
        };
        while upper
            .0
            .front()
            .is_some_and(|first| first.cmp_x(end).is_le())
        {
            upper.0.pop_front();
        }
        if self.0.len() < upper.0.len() {
            self.0
                .into_iter()
                .rev()
                .for_each(|point| upper.push_left(point));
            return upper;
        }
        upper.0.into_iter().for_each(|point| self.push_right(point));
        self
    }

    /// The point at the least slope from one that is to the left of all.
    pub fn tangent_from(&self, from: &Point) -> Option<&'a Point> {
        let next_is_lower = |at| orientation(from, self.0[at], self.0[at + 1]).is_right();
        self.0
            .get(first_failing(
                0..self.0.len().saturating_sub(1),
                next_is_lower,
            ))
            .copied()
    }
}
