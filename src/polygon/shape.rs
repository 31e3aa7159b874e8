//! The polygon type.

use super::rings::{Rings, corners, normalise};
use super::{EdgeId, PointError, PolygonError, RingId, Segment, ShapeError};
use crate::arith::{Point, lexicographic_order, orientation, share_denominator, signed_area};
use crate::polygon::cells::Walls;
use crate::polygon::cells::decompose;
use crate::polygon::cells::{Cells, CornerId};
use crate::polygon::validity::validate;
use crate::polygon::validity::{Meeting, survey};
use num_rational::BigRational;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The most points that the rings of one polygon may list.
pub const MAX_VERTICES: usize = 50_000_000;

/// A closed, connected polygon with any number of holes, valid by the OGC rules.
///
/// Rings may touch one another at single points. Such a point counts as a
/// separate place for each side, and nothing passes through it.
///
/// Clones share their data, and so do the tables that the first query builds.
///
/// ```
/// use beaconry::{Location, Point, Polygon};
/// let ring = |points: &[(i64, i64)]| points.iter().map(|&p| Point::from(p)).collect::<Vec<_>>();
/// let room = ring(&[(0, 0), (0, 5), (5, 5), (5, 2), (5, 0), (0, 0)]);
/// let pillar = ring(&[(1, 1), (2, 1), (2, 2), (1, 2)]);
/// let polygon = Polygon::with_holes(room, [pillar])?;
/// assert_eq!(polygon.vertices().len(), 8);
/// assert_eq!(polygon.area().to_string(), "24");
/// assert_eq!(polygon.locate(&"1.5,1.5".parse()?), Location::Outside);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Polygon(Arc<Shared>);

struct Shared {
    rings: Rings,
    /// The vertices by x, then y, where validation has sorted them.
    order: Option<Vec<u32>>,
    meetings: Vec<Meeting>,
    first_slanted: Option<EdgeId>,
    cells: OnceLock<Cells>,
}

/// Where a point lies from a polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the interior.
    Inside,
    /// On a ring.
    Boundary,
    /// Beyond the outer ring, or in a hole.
    Outside,
}

impl Polygon {
    /// A polygon without holes; see [`Polygon::with_holes`].
    pub fn new(outer: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self, PolygonError> {
        Self::from_rings(vec![collect(outer)])
    }

    /// Checks the rings, in O(n log n) time.
    ///
    /// A ring may run either way, and may repeat its first point at the end.
    /// Repeated points, and points in the middle of a straight edge, are dropped.
    pub fn with_holes(
        outer: impl IntoIterator<Item = impl Into<Point>>,
        holes: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Result<Self, PolygonError> {
        Self::from_rings(
            std::iter::once(collect(outer))
                .chain(holes.into_iter().map(collect))
                .collect(),
        )
    }

    /// The outer ring comes first.
    pub(crate) fn from_rings(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        let count = rings.iter().map(Vec::len).sum();
        if count > MAX_VERTICES {
            return Err(PolygonError::TooManyVertices { count });
        } else if rings.is_empty() {
            return Err(PolygonError::TooFewVertices { ring: RingId(0) });
        }
        let normalised = (0..).zip(rings).map(|(index, mut ring)| {
            share_denominator(&mut ring);
            normalise(ring, RingId(index))
        });
        let mut rings = Rings::new(normalised.collect::<Result<Vec<_>, _>>()?);
        if rings.count() > 1 {
            share_denominator(&mut rings.points);
        }
        let order = lexicographic_order(&rings.points);
        let survey = survey(&rings, &order)?;
        validate(&rings, &survey)?;
        let first_slanted = first_slanted(&rings);
        let (meetings, cells) = (survey.meetings, OnceLock::new());
        Ok(Self(Arc::new(Shared {
            rings,
            order: Some(order),
            meetings,
            first_slanted,
            cells,
        })))
    }

    /// Takes, unchecked, the true corners of a simple counter-clockwise ring.
    pub(crate) fn from_proved_ring(ring: Vec<Point>) -> Self {
        let (rings, cells) = (Rings::new([ring]), OnceLock::new());
        let first_slanted = first_slanted(&rings);
        Self(Arc::new(Shared {
            rings,
            order: None,
            meetings: Vec::new(),
            first_slanted,
            cells,
        }))
    }

    /// Takes the true corners of valid rings of which no two touch: the outer one,
    /// counter-clockwise, and then the holes, clockwise.
    pub(crate) fn from_proved_rings(rings: Vec<Vec<Point>>) -> Self {
        let validated = crate::util::CHECKING.then(|| Self::from_rings(rings.clone()));
        let mut rings = Rings::new(rings);
        share_denominator(&mut rings.points);
        if let Some(validated) = validated {
            let is_same = |valid: Self| valid.0.rings == rings && valid.0.meetings.is_empty();
            crate::util::ensure(validated.is_ok_and(is_same), "proved rings are valid");
        }
        Self(Arc::new(Shared {
            first_slanted: first_slanted(&rings),
            rings,
            order: None,
            meetings: Vec::new(),
            cells: OnceLock::new(),
        }))
    }

    /// The vertices of the outer ring, and then of each hole.
    pub fn vertices(&self) -> &[Point] {
        &self.0.rings.points
    }

    /// The outer ring, counter-clockwise, without a closing point.
    pub fn outer(&self) -> &[Point] {
        self.ring(0)
    }

    /// The holes, each clockwise, without a closing point.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        (1..self.0.rings.count()).map(|ring| self.ring(ring))
    }

    /// The outer ring, and then the holes.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        (0..self.0.rings.count()).map(|ring| self.ring(ring))
    }

    fn ring(&self, ring: usize) -> &[Point] {
        &self.vertices()[self.0.rings.range(ring)]
    }

    /// The ends of an edge, or `None` if this polygon has no such edge.
    pub fn edge(&self, edge: EdgeId) -> Option<Segment> {
        (edge.index() < self.vertices().len()).then(|| self.0.rings.segment(edge.0))
    }

    /// How many vertices have an interior angle above 180° in their own ring.
    pub fn reflex_count(&self) -> usize {
        self.rings()
            .flat_map(corners)
            .filter(|[a, b, c]| orientation(a, b, c).is_right())
            .count()
    }

    /// Whether every edge is horizontal or vertical.
    pub fn is_rectilinear(&self) -> bool {
        self.0.first_slanted.is_none()
    }

    /// The exact area.
    pub fn area(&self) -> BigRational {
        signed_area(
            self.rings()
                .flat_map(corners)
                .map(|[_, from, to]| (from, to)),
        )
    }

    /// Where a point lies. The first call takes O(n log n) time, and later ones
    /// O(log² n).
    pub fn locate(&self, point: &Point) -> Location {
        let cells = self.cells();
        let place = match cells.place(point) {
            Ok(place) => place,
            Err(PointError::Outside { .. }) => return Location::Outside,
            Err(PointError::Ambiguous { .. }) => return Location::Boundary,
            Err(PointError::Internal { what, .. }) => crate::util::broken(&what),
        };
        let cell = cells.cell(place.cell);
        let on_wall = |wall| cells.walls.side(wall, point).is_collinear();
        // A point on a vertical side is inside only if there is a cell beyond it.
        let on_side = cells.side_at(place.cell, point).is_some();
        if place.corner.is_some()
            || on_wall(cell.floor)
            || on_wall(cell.ceiling)
            || (on_side && cells.cells_at(point).len() < 2)
        {
            Location::Boundary
        } else {
            Location::Inside
        }
    }

    /// The polygon as convex cells with disjoint interiors, each listed
    /// counter-clockwise: the trapezoids between vertical cuts through the vertices.
    ///
    /// ```
    /// let ell = beaconry::Polygon::new([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])?;
    /// assert_eq!(ell.convex_cells().len(), 2);
    /// # Ok::<(), beaconry::PolygonError>(())
    /// ```
    pub fn convex_cells(&self) -> impl ExactSizeIterator<Item = Vec<Point>> {
        let cells = self.cells();
        cells.ids().map(|cell| {
            cells
                .shape(cell)
                .nodes()
                .iter()
                .map(|node| node.point.clone())
                .collect()
        })
    }

    /// The least and the greatest corner of the bounding box.
    pub fn bounds(&self) -> (Point, Point) {
        let mut extremes = [&self.vertices()[0]; 4];
        for point in self.outer() {
            let [left, bottom, right, top] = extremes;
            let beyond = [
                point.cmp_x(left),
                point.cmp_y(bottom),
                right.cmp_x(point),
                top.cmp_y(point),
            ];
            for (extreme, beyond) in extremes.iter_mut().zip(beyond) {
                if beyond.is_lt() {
                    *extreme = point;
                }
            }
        }
        (
            Point::corner(extremes[0], extremes[1]),
            Point::corner(extremes[2], extremes[3]),
        )
    }

    /// Whether any two rings share a point.
    pub(crate) fn has_touching_rings(&self) -> bool {
        !self.0.meetings.is_empty()
    }

    pub(crate) fn require_simple(&self) -> Result<(), ShapeError> {
        self.holes().next().map_or(Ok(()), |hole| {
            Err(ShapeError::HasHole {
                at: hole[0].clone(),
            })
        })
    }

    pub(crate) fn require_rectilinear(&self) -> Result<(), ShapeError> {
        let slanted = |edge: EdgeId| ShapeError::Slanted {
            edge,
            segment: self.0.rings.segment(edge.0),
        };
        self.0.first_slanted.map(slanted).map_or(Ok(()), Err)
    }

    pub(crate) fn cells(&self) -> &Cells {
        self.0.cells.get_or_init(|| {
            let walls = Walls::new(&self.0.rings, &self.0.meetings);
            let order = self.0.order.clone();
            let vertices = order.unwrap_or_else(|| lexicographic_order(self.vertices()));
            let mut order: Vec<CornerId> = vertices
                .into_iter()
                .map(|vertex| CornerId::new(vertex as usize))
                .collect();
            // Where an edge is touched in its middle there is a corner that is no vertex.
            if walls.count() > order.len() {
                order.extend(walls.corners().skip(order.len()));
                order.sort_by_key(|&corner| walls.point(corner));
            }
            decompose(walls, order)
        })
    }
}

fn first_slanted(rings: &Rings) -> Option<EdgeId> {
    (0..rings.points.len() as u32).map(EdgeId).find(|edge| {
        let (from, to) = (rings.point(edge.0), rings.point(rings.next(edge.0)));
        from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne()
    })
}

pub(super) fn collect(ring: impl IntoIterator<Item = impl Into<Point>>) -> Vec<Point> {
    ring.into_iter()
        .take(MAX_VERTICES + 1)
        .map(Into::into)
        .collect()
}

/// Equal when they list the same vertices in the same order.
impl PartialEq for Polygon {
    fn eq(&self, other: &Self) -> bool {
        self.0.rings == other.0.rings
    }
}

impl Eq for Polygon {}

impl fmt::Debug for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Polygon")?;
        f.debug_list().entries(self.rings()).finish()
    }
}
