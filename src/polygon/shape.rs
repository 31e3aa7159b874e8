//! The polygon type.

use super::cells::{Cells, CornerId, Walls, decompose};
use super::rings::{Rings, corners, normalise};
use super::validity::{Meeting, survey, validate};
use super::{EdgeId, PointError, PolygonError, RingId, ShapeError, VertexId};
use crate::arith::{Point, share_denominator, signed_area};
use crate::util::{CHECKING, Proved, broken, ensure};
use num_rational::BigRational;
use std::fmt;
use std::hash::{Hash, Hasher};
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
    order: Option<Vec<VertexId>>,
    /// The points where rings touch.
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
        let mut rings = vec![collect(outer)];
        rings.extend(holes.into_iter().map(collect));
        Self::from_rings(rings)
    }

    /// The outer ring comes first.
    pub(crate) fn from_rings(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        PolygonError::guard(|| Self::validated(rings))
    }

    /// As [`Self::from_rings`], but under the caller's guard. So an error is always the
    /// fault of the rings, and a caller that gets round one cannot hide a bug.
    pub(crate) fn validated(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        let rings = normalised(rings)?;
        let order = rings.sweep_order();
        let survey = survey(&rings, &order)?;
        validate(&rings, &survey)?;
        Ok(Self::of_valid(rings, Some(order), survey.meetings))
    }

    /// Takes the true corners of a simple counter-clockwise ring.
    pub(crate) fn from_proved_ring(ring: Vec<Point>) -> Self {
        Self::of_proved(Rings::new([ring]))
    }

    /// Takes the true corners of valid rings of which no two touch: the outer one,
    /// counter-clockwise, and then the holes, clockwise.
    pub(crate) fn from_proved_rings(rings: Vec<Vec<Point>>) -> Self {
        let mut rings = Rings::new(rings);
        share_denominator(&mut rings.points);
        Self::of_proved(rings)
    }

    /// Saves the sweep, except in the builds that check the caller's proof.
    fn of_proved(rings: Rings) -> Self {
        let polygon = Self::of_valid(rings, None, Vec::new());
        if CHECKING {
            let copy = polygon.rings().map(<[Point]>::to_vec).collect();
            let validated = Self::from_rings(copy).proved("proved rings are valid");
            ensure(
                validated == polygon,
                "proved rings are true corners, with the interior on the left",
            );
            ensure(validated.meetings().is_empty(), "proved rings do not touch");
        }
        polygon
    }

    fn of_valid(rings: Rings, order: Option<Vec<VertexId>>, meetings: Vec<Meeting>) -> Self {
        Self(Arc::new(Shared {
            first_slanted: first_slanted(&rings),
            rings,
            order,
            meetings,
            cells: OnceLock::new(),
        }))
    }

    /// The rings, with their ids.
    pub(super) fn boundary(&self) -> &Rings {
        &self.0.rings
    }

    /// The points where rings touch.
    pub(super) fn meetings(&self) -> &[Meeting] {
        &self.0.meetings
    }

    /// The vertices of the outer ring, and then of each hole.
    pub fn vertices(&self) -> &[Point] {
        &self.0.rings.points
    }

    /// The outer ring, counter-clockwise, without a closing point.
    pub fn outer(&self) -> &[Point] {
        self.0.rings.ring(RingId::OUTER)
    }

    /// The holes, each clockwise, without a closing point.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.rings().skip(1)
    }

    /// The outer ring, and then the holes.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.0.rings.ids().map(|ring| self.0.rings.ring(ring))
    }

    /// Whether every edge is horizontal or vertical.
    pub fn is_rectilinear(&self) -> bool {
        self.0.first_slanted.is_none()
    }

    /// The exact area.
    pub fn area(&self) -> BigRational {
        // Holes run clockwise, and so count as negative.
        let corners = self.rings().flat_map(corners);
        signed_area(corners.map(|[_, from, to]| (from, to)))
    }

    /// Where a point lies. The first call takes O(n log n) time, and later ones
    /// O(log² n).
    pub fn locate(&self, point: &Point) -> Location {
        let cells = self.cells();
        let place = match cells.place(point) {
            Ok(place) => place,
            Err(PointError::Outside { .. }) => return Location::Outside,
            Err(PointError::Ambiguous { .. }) => return Location::Boundary,
            Err(PointError::Internal { what, .. }) => broken(&what),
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
        Point::bounds_of(self.outer()).into()
    }

    /// Whether any two rings share a point.
    pub(crate) fn has_touching_rings(&self) -> bool {
        !self.0.meetings.is_empty()
    }

    pub(crate) fn require_simple(&self) -> Result<(), ShapeError> {
        match self.holes().next() {
            Some(hole) => Err(ShapeError::HasHole {
                at: hole[0].clone(),
            }),
            None => Ok(()),
        }
    }

    pub(crate) fn require_rectilinear(&self) -> Result<(), ShapeError> {
        match self.0.first_slanted {
            Some(edge) => Err(ShapeError::Slanted {
                edge,
                segment: self.0.rings.segment(edge),
            }),
            None => Ok(()),
        }
    }

    /// The trapezoids, which the first call builds.
    pub(crate) fn cells(&self) -> &Cells {
        self.0.cells.get_or_init(|| {
            let walls = Walls::new(&self.0.rings, &self.0.meetings);
            let order = self.0.order.clone();
            let vertices = order.unwrap_or_else(|| self.0.rings.sweep_order());
            let mut order: Vec<CornerId> = vertices
                .into_iter()
                .map(|vertex| CornerId::new(vertex.index()))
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

/// Only true corners, with the interior on the left, and over one denominator if that fits.
fn normalised(given: Vec<Vec<Point>>) -> Result<Rings, PolygonError> {
    let count = given.iter().map(Vec::len).sum();
    if count > MAX_VERTICES {
        return Err(PolygonError::TooManyVertices { count });
    }
    if given.is_empty() {
        return Err(PolygonError::TooFewVertices {
            ring: RingId::OUTER,
        });
    }
    let mut rings = Vec::with_capacity(given.len());
    for (id, mut ring) in (0..).map(RingId).zip(given) {
        share_denominator(&mut ring);
        rings.push(normalise(ring, id)?);
    }
    let mut rings = Rings::new(rings);
    if rings.count() > 1 {
        share_denominator(&mut rings.points);
    }
    Ok(rings)
}

fn first_slanted(rings: &Rings) -> Option<EdgeId> {
    rings.edges().find(|&edge| {
        let (from, to) = rings.ends(edge);
        from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne()
    })
}

/// Stops just past the limit, so that an endless ring is an error and not a hang.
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

/// Only the vertices count, and not the tables that queries build. So a polygon is a
/// sound key, whatever Clippy's `mutable_key_type` suspects.
impl Hash for Polygon {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.rings.hash(state);
    }
}

/// Well-known text, with exact coordinates.
///
/// A coordinate that is no decimal is written as a fraction, which this crate reads
/// back and other programs do not. For those, `io::export` rounds.
///
/// ```
/// use beaconry::{Point, Polygon};
/// let corners: [Point; 3] = ["0,0".parse()?, "0.5,0".parse()?, "0,1/3".parse()?];
/// let triangle = Polygon::new(&corners)?;
/// assert_eq!(triangle.to_string(), "POLYGON ((0 0, 0.5 0, 0 1/3, 0 0))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl fmt::Display for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("POLYGON (")?;
        for (index, ring) in self.rings().enumerate() {
            f.write_str(if index == 0 { "(" } else { ", (" })?;
            for point in ring {
                write!(f, "{} {}, ", point.decimal_text(0), point.decimal_text(1))?;
            }
            // WKT closes a ring by repeating its first point.
            write!(
                f,
                "{} {})",
                ring[0].decimal_text(0),
                ring[0].decimal_text(1)
            )?;
        }
        f.write_str(")")
    }
}

impl fmt::Debug for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Polygon")?;
        f.debug_list().entries(self.rings()).finish()
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    fn a_wrongly_proved_ring_is_an_internal_error() {
        let prove = |ring: &[(i64, i64)]| {
            let ring = ring.iter().map(|&point| point.into()).collect();
            PolygonError::guard(|| Ok(Polygon::from_proved_ring(ring)))
        };
        assert!(prove(&[(0, 0), (2, 0), (0, 2)]).is_ok());
        let clockwise = [(0, 0), (0, 2), (2, 0)];
        let straight = [(0, 0), (1, 0), (2, 0), (0, 2)];
        let crossed = [(0, 0), (2, 2), (2, 0), (0, 2)];
        for ring in [&clockwise[..], &straight, &crossed] {
            assert!(matches!(prove(ring), Err(PolygonError::Internal { .. })));
        }
    }
}
