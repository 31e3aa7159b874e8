//! Covering and routing in a monotone rectilinear polygon.

use super::within_bound;
use crate::algorithms::{Placement, PlacementError};
use crate::arith::{Axis, Point};
use crate::polygon::{EdgeId, Segment, ShapeError, SimpleRectilinear};
use crate::util::Proved;

/// Covers a polygon that is monotone in x or in y with at most ⌊(n + 4)/8⌋ beacons.
///
/// This is Theorem 3 of Bae, Shin and Vigneron: cut at the far end of every second
/// reflex edge, and put a beacon on the one reflex edge that each subpolygon keeps.
/// Aligned vertices need no care. The time is linear. The result is
/// not verified here.
///
/// # Errors
/// The polygon is monotone in neither direction.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, monotone_cover, verify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let placement = monotone_cover(&SimpleRectilinear::new(&cup)?)?;
/// assert_eq!(placement.bound, Some(1));
/// assert!(verify_cover(&cup, &placement.beacons)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn monotone_cover(polygon: &SimpleRectilinear) -> Result<Placement, PlacementError> {
    PlacementError::guard(|| {
        let axis = axis_of_monotonicity(polygon)?;
        let bound = (polygon.vertex_count() + 4) / 8;
        Ok(within_bound(one_beacon_a_subpolygon(polygon, axis), bound))
    })
}

/// ```text
///   +-----+  +---+   +----------+
///   |     |##|   |###|          |    The first reflex edge of each subpolygon gets
///   |     +--*   +---+          |    the beacon, and the second ends the subpolygon.
///   |                :          |
///   +----------------+----------*
/// ```
///
/// A cut runs right across the polygon, so it is a convex edge of both subpolygons, and
/// they can be covered apart (Observation 2). The one reflex edge of a subpolygon is in its
/// kernel (Theorem 1). Each cut uses up two reflex edges, which have four vertices.
fn one_beacon_a_subpolygon(polygon: &SimpleRectilinear, axis: Axis) -> Vec<Point> {
    let mut beacons = Vec::new();
    let mut last_cut: Option<&Point> = None;
    let mut subpolygon_has_beacon = false;
    for ReflexEdge { near, far } in reflex_edges_in_order(polygon, axis) {
        // An edge that a cut meets is no longer a reflex edge.
        if last_cut.is_some_and(|cut| axis.compare(near, cut).is_le()) {
            continue;
        }
        if subpolygon_has_beacon {
            last_cut = Some(far);
        } else {
            beacons.push(far.clone());
        }
        subpolygon_has_beacon = !subpolygon_has_beacon;
    }
    if !subpolygon_has_beacon {
        // The last subpolygon has no reflex edge, so any of its points covers it.
        let vertices = polygon.polygon().vertices().iter();
        let last = vertices.max_by(|a, b| axis.compare(a, b));
        beacons.push(last.proved("a polygon has vertices").clone());
    }
    beacons
}

/// Routes a polygon that is monotone in x or in y with at most ⌊n/4⌋ − 1 beacons.
///
/// Bae, Shin and Vigneron state this bound without proof. A beacon goes in the
/// middle of each reflex edge: the cuts there leave xy-monotone subpolygons
/// (Observation 1), and no such point is a fork. The time is linear. The result is
/// not verified here.
///
/// # Errors
/// The polygon is monotone in neither direction.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, monotone_route};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert_eq!(monotone_route(&SimpleRectilinear::new(&cup)?)?.beacons, ["3/2,1".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn monotone_route(polygon: &SimpleRectilinear) -> Result<Placement, PlacementError> {
    PlacementError::guard(|| {
        let edges = reflex_edges_in_order(polygon, axis_of_monotonicity(polygon)?);
        let beacons = edges.iter().map(|edge| edge.near.midpoint(edge.far));
        let bound = polygon.vertex_count() / 4 - 1;
        Ok(within_bound(beacons.collect(), bound))
    })
}

/// The axis along which all reflex edges run (Observation 1). It is x if both will do.
fn axis_of_monotonicity(polygon: &SimpleRectilinear) -> Result<Axis, ShapeError> {
    let first_along = |axis| {
        let edge = polygon.reflex_edges_along(axis).next()?;
        let ReflexEdge { near, far } = ReflexEdge::new(polygon, edge);
        Some(Segment {
            from: near.clone(),
            to: far.clone(),
        })
    };
    match (first_along(Axis::X), first_along(Axis::Y)) {
        (_, None) => Ok(Axis::X),
        (None, Some(_)) => Ok(Axis::Y),
        (Some(horizontal), Some(vertical)) => Err(ShapeError::NotMonotone {
            horizontal,
            vertical,
        }),
    }
}

/// The lesser and the greater end of a reflex edge.
struct ReflexEdge<'a> {
    near: &'a Point,
    far: &'a Point,
}

impl<'a> ReflexEdge<'a> {
    fn new(polygon: &'a SimpleRectilinear, edge: EdgeId) -> Self {
        let [from, to] = polygon.ends(edge).map(|end| polygon.point(end));
        Self {
            near: from.min(to),
            far: from.max(to),
        }
    }
}

/// The reflex edges along an axis, by their far ends.
fn reflex_edges_in_order(polygon: &SimpleRectilinear, axis: Axis) -> Vec<ReflexEdge<'_>> {
    let along = polygon.reflex_edges_along(axis);
    let mut edges: Vec<_> = along.map(|edge| ReflexEdge::new(polygon, edge)).collect();
    // Around the ring they form at most three sorted runs, which this sort merges.
    edges.sort_by(|a, b| axis.compare(a.far, b.far));
    edges
}
