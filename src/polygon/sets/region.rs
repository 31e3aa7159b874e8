//! An exact set of points that need be neither open nor closed.

use crate::arith::{Point, orientation, signed_area};
use crate::polygon::{Location, Polygon, Segment};
use num_rational::BigRational;

/// An exact subset of the plane.
///
/// It is its [`polygons`](Self::polygons), less the
/// [`excluded_segments`](Self::excluded_segments) and
/// [`excluded_points`](Self::excluded_points), plus the
/// [`segments`](Self::segments) and [`points`](Self::points) that have no area.
/// A segment is open: an end that counts is listed as a point. Every list is sorted.
///
/// A point where rings touch is in the set if it is so on at least one side.
#[derive(Clone, Debug, Default)]
pub struct Region {
    pub(crate) polygons: Vec<Polygon>,
    pub(crate) added: Traces,
    pub(crate) excluded: Traces,
}

/// Open segments and single points.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traces {
    pub segments: Vec<Segment>,
    pub points: Vec<Point>,
}

impl Traces {
    fn contains(&self, point: &Point) -> bool {
        let holds = |Segment { from, to }: &Segment| {
            from < point && point < to && orientation(from, to, point).is_collinear()
        };
        self.points.binary_search(point).is_ok() || self.segments.iter().any(holds)
    }

    pub fn sort(&mut self) {
        self.segments.sort();
        self.segments.dedup();
        self.points.sort();
        self.points.dedup();
    }
}

impl Region {
    /// The closure of the part that has area.
    pub fn polygons(&self) -> &[Polygon] {
        &self.polygons
    }

    /// The open segments of the set that lie outside the polygons.
    pub fn segments(&self) -> &[Segment] {
        &self.added.segments
    }

    /// The lone points of the set, and the ends of its segments that belong to it.
    pub fn points(&self) -> &[Point] {
        &self.added.points
    }

    /// The open segments in the polygons that are not in the set.
    pub fn excluded_segments(&self) -> &[Segment] {
        &self.excluded.segments
    }

    /// The other points in the polygons that are not in the set.
    pub fn excluded_points(&self) -> &[Point] {
        &self.excluded.points
    }

    /// Whether the point is in the set.
    pub fn contains(&self, point: &Point) -> bool {
        let in_closure = || {
            self.polygons
                .iter()
                .any(|polygon| polygon.locate(point) != Location::Outside)
        };
        self.added.contains(point) || (in_closure() && !self.excluded.contains(point))
    }

    /// Whether the set has no point at all. A set of area zero need not be empty.
    pub fn is_empty(&self) -> bool {
        self.polygons.is_empty() && self.added.segments.is_empty() && self.added.points.is_empty()
    }

    /// The exact area.
    pub fn area(&self) -> BigRational {
        let corners = self
            .polygons
            .iter()
            .flat_map(Polygon::rings)
            .flat_map(crate::polygon::rings::corners);
        signed_area(corners.map(|[_, from, to]| (from, to)))
    }
}
