//! The two jobs, and what differs between them.

use crate::algorithms::{
    Placement, PlacementError, monotone_cover, monotone_route, theorem_cover, theorem_route,
};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict, verify_cover, verify_route};
use crate::polygon::{Polygon, ShapeError, SimpleRectilinear};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Cover,
    Route,
}

impl Goal {
    /// The exact verdict. A no is the error that sites get when they fail it.
    pub fn failure(
        self,
        polygon: &Polygon,
        beacons: &[Point],
    ) -> Result<Option<PlacementError>, PlacementError> {
        Ok(match self {
            Self::Cover => match verify_cover(polygon, beacons)? {
                CoverVerdict::Covered => None,
                CoverVerdict::Missed { witness } => {
                    Some(PlacementError::SitesCannotCover { witness })
                }
            },
            Self::Route => match verify_route(polygon, beacons)? {
                RouteVerdict::Routed => None,
                RouteVerdict::Failed { source, target } => {
                    Some(PlacementError::SitesCannotRoute { source, target })
                }
            },
        })
    }

    /// The exact verdict. An error is neither a yes nor a no.
    pub fn is_met(self, polygon: &Polygon, beacons: &[Point]) -> Result<bool, PlacementError> {
        Ok(self.failure(polygon, beacons)?.is_none())
    }

    /// The verdict on our own result, where a failure is a bug.
    pub fn confirm(self, polygon: &Polygon, beacons: &[Point]) -> Result<(), PlacementError> {
        let failure = self.failure(polygon, beacons).unwrap_or_else(Some);
        match failure {
            None => Ok(()),
            Some(failure) => Err(PlacementError::Internal {
                what: format!("the placement failed its verdict: {failure}"),
            }),
        }
    }

    /// The smaller of the paper's placements, with the lower of their bounds.
    pub fn by_theorem(self, simple: &SimpleRectilinear) -> Result<Placement, PlacementError> {
        let (mut best, monotone) = match self {
            Self::Cover => (theorem_cover(simple)?, monotone_cover(simple)),
            Self::Route => (theorem_route(simple)?, monotone_route(simple)),
        };
        let monotone = match monotone {
            Err(PlacementError::Shape(ShapeError::NotMonotone { .. })) => return Ok(best),
            other => other?,
        };
        best.bound = best.bound.min(monotone.bound);
        if monotone.beacons.len() < best.beacons.len() {
            best.beacons = monotone.beacons;
        }
        Ok(best)
    }
}

/// The polygon as the theorems take it, if they apply.
pub(super) fn simple_rectilinear(
    polygon: &Polygon,
) -> Result<Option<SimpleRectilinear>, PlacementError> {
    match SimpleRectilinear::new(polygon) {
        Ok(simple) => Ok(Some(simple)),
        Err(ShapeError::Internal { what }) => Err(PlacementError::Internal { what }),
        Err(_) => Ok(None),
    }
}
