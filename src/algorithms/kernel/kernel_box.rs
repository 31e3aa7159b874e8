//! The box on the inner side of every reflex edge, which the paper calls R(P).

use crate::arith::{Axis, Line, Point};
use crate::polygon::sets::Half;
use crate::polygon::{Facing, SimpleRectilinear};

/// A closed box, perhaps without area.
pub(super) struct KernelBox {
    pub least: Point,
    pub greatest: Point,
}

/// The tightest bounds so far on one coordinate, each as a point that has it.
#[derive(Default)]
struct AxisLimits<'a> {
    lower: Option<&'a Point>,
    upper: Option<&'a Point>,
}

impl<'a> AxisLimits<'a> {
    fn at_least(&mut self, axis: Axis, limit: &'a Point) {
        if self
            .lower
            .is_none_or(|old| axis.compare(limit, old).is_gt())
        {
            self.lower = Some(limit);
        }
    }

    fn at_most(&mut self, axis: Axis, limit: &'a Point) {
        if self
            .upper
            .is_none_or(|old| axis.compare(limit, old).is_lt())
        {
            self.upper = Some(limit);
        }
    }

    fn is_empty(&self, axis: Axis) -> bool {
        match (self.lower, self.upper) {
            (Some(lower), Some(upper)) => axis.compare(lower, upper).is_gt(),
            _ => false,
        }
    }
}

impl KernelBox {
    /// The box of which the kernel is the polygon's part, unless it is empty.
    ///
    /// The cones of Lemma 1 at the two ends of a reflex edge leave the half-plane on its
    /// inner side. By Lemma 2 the other reflex vertices take nothing more away.
    pub fn of(polygon: &SimpleRectilinear) -> Option<Self> {
        let (mut x, mut y) = (AxisLimits::default(), AxisLimits::default());
        for (edge, facing) in polygon.reflex_edges() {
            let on_edge = polygon.point_on(edge);
            match facing {
                Facing::Right => x.at_least(Axis::X, on_edge),
                Facing::Left => x.at_most(Axis::X, on_edge),
                Facing::Top => y.at_least(Axis::Y, on_edge),
                Facing::Bottom => y.at_most(Axis::Y, on_edge),
            }
            if x.is_empty(Axis::X) || y.is_empty(Axis::Y) {
                return None;
            }
        }
        let (least, greatest) = polygon.polygon().bounds();
        Some(Self {
            least: Point::corner(x.lower.unwrap_or(&least), y.lower.unwrap_or(&least)),
            greatest: Point::corner(x.upper.unwrap_or(&greatest), y.upper.unwrap_or(&greatest)),
        })
    }

    /// The four closed half-planes that have the box in common.
    pub fn halves(&self) -> [(Line, Half); 4] {
        [
            (Line::vertical(&self.least), Half::RightOrOn),
            (Line::vertical(&self.greatest), Half::LeftOrOn),
            (Line::horizontal(&self.least), Half::LeftOrOn),
            (Line::horizontal(&self.greatest), Half::RightOrOn),
        ]
    }

    /// The nearest point of the box.
    #[inline]
    pub fn clamp(&self, point: &Point) -> Point {
        let nearest = |axis: Axis| {
            if axis.compare(point, &self.least).is_lt() {
                &self.least
            } else if axis.compare(point, &self.greatest).is_gt() {
                &self.greatest
            } else {
                point
            }
        };
        Point::corner(nearest(Axis::X), nearest(Axis::Y))
    }

    /// Whether the horizontal or vertical segment from `a` to `b` has a point in the box.
    #[inline]
    pub fn meets(&self, a: &Point, b: &Point) -> bool {
        let Self { least, greatest } = self;
        [Axis::X, Axis::Y].into_iter().all(|axis| {
            let is_before = |end| axis.compare(end, least).is_lt();
            let is_after = |end| axis.compare(end, greatest).is_gt();
            let misses = (is_before(a) && is_before(b)) || (is_after(a) && is_after(b));
            !misses
        })
    }
}
