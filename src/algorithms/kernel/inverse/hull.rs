//! The lower convex hull of what lies behind a door.

use crate::arith::{Point, orientation};
use crate::util::{Proved, first_failing};
use std::collections::VecDeque;

/// From left to right, with no two points at one x. It turns left at each point.
#[derive(Clone, Default)]
pub(super) struct LowerHull<'a> {
    points: VecDeque<&'a Point>,
}

impl<'a> LowerHull<'a> {
    /// Adds a point that is not to the right of any other.
    pub fn push_left(&mut self, point: &'a Point) {
        let points = &mut self.points;
        if let Some(&first) = points.front()
            && first.cmp_x(point).is_eq()
        {
            if first.cmp_y(point).is_le() {
                return;
            }
            points.pop_front();
        }
        while points.len() > 1 && !orientation(point, points[0], points[1]).is_left() {
            points.pop_front();
        }
        points.push_front(point);
    }

    /// Adds a point that is to the right of all others.
    fn push_right(&mut self, point: &'a Point) {
        let points = &mut self.points;
        while points.len() > 1 {
            let last = points.len() - 1;
            if orientation(points[last - 1], points[last], point).is_left() {
                break;
            }
            points.pop_back();
        }
        points.push_back(point);
    }

    /// Joins the hull of a branch that starts at the same x, above this one.
    ///
    /// ```text
    ///   : upper ------------------+      Branches do not cross, so the upper one
    ///   +----------------------+  |      counts only beyond the right end of the
    ///   +--------------+       +--+      lower one.
    ///   : lower        |
    ///   +--------------+
    /// ```
    ///
    /// The smaller hull is moved, so all joins take O(n log n) time.
    pub fn under(mut self, mut upper: Self) -> Self {
        let Some(&end) = self.points.back() else {
            return upper;
        };
        while upper.points.front().is_some_and(|at| at.cmp_x(end).is_le()) {
            upper.points.pop_front();
        }
        if self.points.len() < upper.points.len() {
            for point in self.points.into_iter().rev() {
                upper.push_left(point);
            }
            upper
        } else {
            for point in upper.points {
                self.push_right(point);
            }
            self
        }
    }

    /// The point at the least slope from one that is to the left of all.
    pub fn tangent_from(&self, from: &Point) -> &'a Point {
        let points = &self.points;
        let last = points.len().checked_sub(1);
        let last = last.proved("the hull behind a door holds an end of a floor");
        let next_is_lower = |at| orientation(from, points[at], points[at + 1]).is_right();
        points[first_failing(0..last, next_is_lower)]
    }
}
