//! Covering and routing in a monotone rectilinear polygon.

use crate::algorithms::{Placement, PlacementError};
use crate::arith::{Axis, Point};
use crate::polygon::{Segment, ShapeError, SimpleRectilinear};

/// Covers a polygon that is monotone in x or in y with at most ⌊(n + 4)/8⌋ beacons.
///
/// This is Theorem 3 of Bae, Shin and Vigneron: cut at the far end of every second
/// reflex edge, and put a beacon on the one reflex edge that each piece keeps.
/// Aligned vertices need no care. The time is linear. The result is not verified here.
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
    let (axis, edges) = reflex_edges_in_order(polygon)?;
    let (mut beacons, mut cut, mut has_beacon) = (Vec::new(), None::<&Point>, false);
    for [near, far] in edges {
        // An edge that a cut meets is no longer a reflex edge.
        if cut.is_none_or(|cut| axis.compare(near, cut).is_gt()) {
            if has_beacon {
                cut = Some(far);
            } else {
                beacons.push(far.clone());
            }
            has_beacon = !has_beacon;
        }
    }
    if !has_beacon {
        beacons.extend(
            polygon
                .polygon()
                .vertices()
                .iter()
                .max_by(|a, b| axis.compare(a, b))
                .cloned(),
        );
    }
    Ok(Placement::new(
        beacons,
        Some((polygon.count() as usize + 4) / 8),
    ))
}

/// Routes a polygon that is monotone in x or in y with at most ⌊n/4⌋ − 1 beacons.
///
/// Bae, Shin and Vigneron state this bound without proof. A beacon goes in the
/// middle of each reflex edge: the cuts there leave xy-monotone pieces, and no
/// such point is a fork. The time is linear. The result is not verified here.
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
    let beacons = reflex_edges_in_order(polygon)?
        .1
        .into_iter()
        .map(|[near, far]| near.midpoint(far));
    Ok(Placement::new(
        beacons.collect(),
        Some(polygon.count() as usize / 4 - 1),
    ))
}

/// The axis of monotonicity, and the reflex edges by their far ends along it.
fn reflex_edges_in_order(
    polygon: &SimpleRectilinear,
) -> Result<(Axis, Vec<[&Point; 2]>), ShapeError> {
    let first = |axis| {
        polygon
            .reflex_edges_along(axis)
            .next()
            .map(|[from, to]| Segment {
                from: from.clone(),
                to: to.clone(),
            })
    };
    let axis = match (first(Axis::X), first(Axis::Y)) {
        (Some(horizontal), Some(vertical)) => {
            return Err(ShapeError::NotMonotone {
                horizontal,
                vertical,
            });
        }
        (_, None) => Axis::X,
        (None, _) => Axis::Y,
    };
    let mut edges: Vec<_> = polygon.reflex_edges_along(axis).collect();
    // Around the ring they form at most three sorted runs, which this sort merges.
    edges.sort_by(|a, b| axis.compare(a[1], b[1]));
    Ok((axis, edges))
}
