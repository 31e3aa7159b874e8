//! The default placements under a tolerance. `tolerant` has the method.

use super::Placer;
use crate::algorithms::{Placement, PlacementError};
use crate::attraction::Tolerance;
use crate::polygon::Polygon;

/// Covers a polygon with few beacons, of which each may stand anywhere within `tolerance`
/// of its place, in x and in y.
///
/// The beacons are at short decimals, as a rule near vertices, and the result has passed
/// [`verify_cover_within`](crate::verify_cover_within). It is always the same. The time is that of four regions for
/// each site, of which a vertex has up to four.
///
/// # Errors
/// [`PlacementError::NoRoom`] if a crack is too narrow to be served from any square.
///
/// ```
/// use beaconry::{Polygon, cover_within, verify_cover_within};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let tolerance = "0.02".parse()?;
/// let beacons = cover_within(&cup, &tolerance)?.beacons;
/// assert!(beacons.len() == 1 && verify_cover_within(&cup, &beacons, &tolerance)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cover_within(polygon: &Polygon, tolerance: &Tolerance) -> Result<Placement, PlacementError> {
    Placer::new().tolerance(tolerance).cover(polygon)
}

/// Places few beacons that route between all pairs of points, wherever each stands within
/// `tolerance` of its place. It works as [`cover_within`] does, and the result has passed
/// [`verify_route_within`](crate::verify_route_within).
///
/// # Errors
/// [`PlacementError::NoRoom`] if a crack is too narrow to be served from any square, or no
/// sure links through a passage are found.
///
/// ```
/// use beaconry::{Polygon, route_within};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert_eq!(route_within(&cup, &"0.02".parse()?)?.beacons.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn route_within(polygon: &Polygon, tolerance: &Tolerance) -> Result<Placement, PlacementError> {
    Placer::new().tolerance(tolerance).route(polygon)
}
