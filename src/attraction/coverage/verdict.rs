//! The exact verdict on coverage. `missed` has the method.

use super::interruption::{Interrupted, Stopped};
use super::missed::plainest_missed;
use crate::arith::Point;
use crate::polygon::{PointError, Polygon};
use crate::util::Proved;

/// Whether beacons cover a polygon.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a verdict can be no"]
pub enum CoverVerdict {
    /// Every point is attracted by some beacon.
    Covered,
    /// Some point is not.
    Missed {
        /// A point that no beacon attracts. It is one where rings touch only
        /// if nothing else is missed.
        witness: Point,
    },
}

impl CoverVerdict {
    /// Whether every point is attracted.
    #[must_use]
    pub fn holds(&self) -> bool {
        *self == Self::Covered
    }
}

/// Decides whether every point of the polygon is attracted by some beacon.
///
/// Regions are subtracted exactly, with their open and closed sides, so a miss
/// of one segment or one point is found. A point where rings touch must be
/// covered on each side. The time is about linear when each point has a beacon
/// near it, and at worst that of all regions plus one path to each beacon for
/// each time that a region is grown.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{CoverVerdict, Point, Polygon, attracts, verify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert!(verify_cover(&cup, &[Point::from((2, 1))])?.holds());
/// let high = Point::from((3, 2));
/// let CoverVerdict::Missed { witness } = verify_cover(&cup, &[high.clone()])? else { panic!() };
/// assert!(!attracts(&cup, &high, &witness)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_cover(polygon: &Polygon, beacons: &[Point]) -> Result<CoverVerdict, PointError> {
    let verdict = verify_cover_unless(polygon, beacons, &|| false)?;
    Ok(verdict.proved("nothing stops it"))
}

/// The same, or `None` once it is `stopped`.
pub(crate) fn verify_cover_unless(
    polygon: &Polygon,
    beacons: &[Point],
    stopped: Stopped,
) -> Result<Option<CoverVerdict>, PointError> {
    PointError::guard(&polygon.vertices()[0], || {
        let cells = polygon.cells();
        let beacons = cells.places(beacons)?;
        Ok(match plainest_missed(cells, &beacons, stopped) {
            Ok(Some(place)) => Some(CoverVerdict::Missed {
                witness: place.point,
            }),
            Ok(None) => Some(CoverVerdict::Covered),
            Err(Interrupted) => None,
        })
    })
}
