//! An exact set of points that need be neither open nor closed.

use crate::arith::{Point, orientation, signed_area};
use crate::polygon::{Location, Polygon, Segment};
use crate::util::CHECKING;
use num_rational::BigRational;
use std::hash::{Hash, Hasher};

/// An exact, bounded subset of the plane.
///
/// It is its [`polygons`](Self::polygons), less the
/// [`excluded_segments`](Self::excluded_segments) and
/// [`excluded_points`](Self::excluded_points), plus the
/// [`segments`](Self::segments) and [`points`](Self::points) that have no area.
/// A segment is open: an end that counts is listed as a point.
///
/// A point where rings touch is in the set if it is so on at least one side.
///
/// # Canonical form
/// A set has only one form, so `==` compares sets, and equal sets print alike.
///
/// - Points are ordered by x and then y, and every list is sorted.
/// - The polygons are valid, and meet each other at single points only. Each ring
///   starts at its least vertex. Polygons, and the holes of each, are ordered by that
///   vertex, and from the bottom up where they share it.
/// - A segment runs from its lesser end to its greater, and is as long as it can be.
/// - A point is listed if it is an end of a segment of its list, or on none of them.
///
/// ```
/// use beaconry::{Point, Polygon, Region};
/// let left = Region::from(Polygon::new([(0, 0), (1, 0), (1, 1), (0, 1)])?);
/// let right = Region::from(Polygon::new([(1, 0), (2, 0), (2, 1), (1, 1)])?);
/// let shared = left.intersection(&right);
/// assert_eq!(shared.segments()[0].to_string(), "(1, 0) to (1, 1)");
/// assert!(!left.difference(&right).contains(&Point::from((1, 1))));
/// assert_eq!(left.difference(&right).union(&shared), left);
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Region {
    pub(super) polygons: Vec<Polygon>,
    pub(super) added: Traces,
    pub(super) excluded: Traces,
}

/// Open segments and single points.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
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

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty() && self.points.is_empty()
    }

    pub fn sort(&mut self) {
        self.segments.sort();
        self.segments.dedup();
        self.points.sort();
        self.points.dedup();
    }
}

impl Region {
    /// Takes lists that an argument shows to be in canonical form.
    pub(crate) fn from_canonical(polygons: Vec<Polygon>, added: Traces, excluded: Traces) -> Self {
        let region = Self {
            polygons,
            added,
            excluded,
        };
        if CHECKING {
            region.check();
        }
        region
    }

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
        self.polygons.is_empty() && self.added.is_empty()
    }

    /// Whether the set holds all of its boundary.
    pub fn is_closed(&self) -> bool {
        let is_listed = |end: &Point| self.points().binary_search(end).is_ok();
        let has_ends = |segment: &Segment| is_listed(&segment.from) && is_listed(&segment.to);
        self.excluded.is_empty() && self.segments().iter().all(has_ends)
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

impl Hash for Region {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polygons.len().hash(state);
        for polygon in &self.polygons {
            polygon.vertices().hash(state);
        }
        self.added.hash(state);
        self.excluded.hash(state);
    }
}
