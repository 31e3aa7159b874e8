//! The exact verdict on routing, by the three conditions of `docs/model.md`.

use super::connectivity::unlinked_pair;
use super::no_beacons::unattracted_pair;
use super::targets::unreachable_place;
use crate::arith::Point;
use crate::attraction::coverage::{Interrupted, Stopped, plainest_missed};
use crate::attraction::region::BeaconsByCell;
use crate::polygon::{Place, PointError, Polygon};
use crate::util::Proved;

/// Whether beacons route between all pairs of points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a verdict can be no"]
pub enum RouteVerdict {
    /// Every point can be routed to every other.
    Routed,
    /// Some pair cannot. It has a point where rings touch only if every such pair does.
    Failed {
        /// Where the failing journey starts.
        source: Point,
        /// Where it cannot get to.
        target: Point,
    },
}

impl RouteVerdict {
    /// Whether all pairs are routed.
    #[must_use]
    pub fn holds(&self) -> bool {
        *self == Self::Routed
    }
}

/// Decides whether every point can be routed to every other through the beacons.
///
/// A route activates beacons one at a time, each until the point reaches it, and
/// last the target, which acts as a beacon. All pairs are decided, not a sample:
/// a set that is not empty routes exactly when it covers the polygon, each beacon
/// can be routed to each other, and every point attracts some beacon. The empty
/// set routes exactly when every point attracts every other.
///
/// The time is about linear when each point has a beacon near it, and can be
/// quadratic or worse when beacons are few and far.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, verify_route};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert!(!verify_route(&cup, &[])?.holds());
/// assert!(verify_route(&cup, &["1.5,1".parse()?])?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_route(polygon: &Polygon, beacons: &[Point]) -> Result<RouteVerdict, PointError> {
    let verdict = verify_route_unless(polygon, beacons, &|| false)?;
    Ok(verdict.proved("nothing stops it"))
}

/// The same, or `None` once it is `stopped`.
pub(crate) fn verify_route_unless(
    polygon: &Polygon,
    beacons: &[Point],
    stopped: Stopped,
) -> Result<Option<RouteVerdict>, PointError> {
    PointError::guard(&polygon.vertices()[0], || {
        let beacons = polygon.cells().places(beacons)?;
        Ok(match failing_pair(polygon, &beacons, stopped) {
            Ok(Some([source, target])) => Some(RouteVerdict::Failed {
                source: source.point,
                target: target.point,
            }),
            Ok(None) => Some(RouteVerdict::Routed),
            Err(Interrupted) => None,
        })
    })
}

/// A source and a target without a route, if there are any.
fn failing_pair(
    polygon: &Polygon,
    beacons: &[Place],
    stopped: Stopped,
) -> Result<Option<[Place; 2]>, Interrupted> {
    let cells = polygon.cells();
    let Some(any_beacon) = beacons.first() else {
        return Ok(unattracted_pair(polygon));
    };

    // A point that no beacon attracts cannot get to one. Where rings touch it makes a
    // poor witness, so the other conditions get their turn first.
    let uncovered = plainest_missed(cells, beacons, stopped)?;
    if let Some(source) = uncovered.as_ref().filter(|place| !cells.is_touching(place)) {
        return Ok(Some([source.clone(), any_beacon.clone()]));
    }
    let by_cell = BeaconsByCell::new(cells, beacons);
    if let Some(pair) = unlinked_pair(cells, beacons, &by_cell, stopped)? {
        return Ok(Some(pair.map(|beacon| beacons[beacon].clone())));
    }
    // From a beacon, the last leg of any route starts at a beacon.
    if let Some(target) = unreachable_place(polygon, beacons, &by_cell, stopped)? {
        return Ok(Some([any_beacon.clone(), target]));
    }
    Ok(uncovered.map(|source| [source, any_beacon.clone()]))
}
