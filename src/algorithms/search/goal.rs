//! The two jobs, and what differs between them.

use crate::algorithms::{
    Placement, PlacementError, monotone_cover, monotone_route, theorem_cover, theorem_route,
};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict, verify_cover, verify_route};
use crate::polygon::{Polygon, SimpleRectilinear};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Cover,
    Route,
}

impl Goal {
    /// The exact verdict, as the error that sites get when they fail it.
    pub fn check(self, polygon: &Polygon, beacons: &[Point]) -> Result<(), PlacementError> {
        if self == Self::Cover {
            if let CoverVerdict::Missed { witness } = verify_cover(polygon, beacons)? {
                return Err(PlacementError::SitesCannotCover { witness });
            }
        } else if let RouteVerdict::Failed { source, target } = verify_route(polygon, beacons)? {
            return Err(PlacementError::SitesCannotRoute { source, target });
        }
        Ok(())
    }

    /// The verdict on our own result, where a failure is a bug.
    pub fn confirm(self, polygon: &Polygon, beacons: &[Point]) -> Result<(), PlacementError> {
        self.check(polygon, beacons)
            .map_err(|failure| PlacementError::Internal {
                what: format!("the placement failed its verdict: {failure}"),
            })
    }

    /// The smaller of the paper's placements with the lower of their bounds, if any applies.
    pub fn by_theorem(self, polygon: &Polygon) -> Result<Option<Placement>, PlacementError> {
        let Ok(simple) = SimpleRectilinear::new(polygon) else {
            return Ok(None);
        };
        let (mut best, monotone) = match self {
            Self::Cover => (theorem_cover(&simple)?, monotone_cover(&simple)),
            Self::Route => (theorem_route(&simple)?, monotone_route(&simple)),
        };
        if let Ok(monotone) = monotone {
            best.bound = best.bound.min(monotone.bound);
            if monotone.beacons.len() < best.beacons.len() {
                best.beacons = monotone.beacons;
            }
        }
        Ok(Some(best))
    }
}
