//! The two jobs, and what differs between them.

use super::Stopped;
use crate::algorithms::tolerant::Job;
use crate::algorithms::{
    Placement, PlacementError, monotone_cover, monotone_route, theorem_cover, theorem_route,
    tight_route,
};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict, verify_cover, verify_route};
use crate::polygon::{Polygon, ShapeError, SimpleRectilinear};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Cover,
    Route,
}

impl From<Goal> for Job {
    fn from(goal: Goal) -> Self {
        match goal {
            Goal::Cover => Self::Cover,
            Goal::Route => Self::Route,
        }
    }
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

    /// The same, unless it is `stopped`. Tells whether the beacons have passed.
    pub fn confirm_unless(
        self,
        polygon: &Polygon,
        beacons: &[Point],
        stopped: Stopped,
    ) -> Result<bool, PlacementError> {
        if stopped() {
            return Ok(false);
        }
        self.confirm(polygon, beacons).map(|()| true)
    }

    /// The smallest placement of a theorem. `bound` is the least of the paper's, and for
    /// routing `guarantee` the least of all.
    pub fn by_theorem(self, simple: &SimpleRectilinear) -> Result<Placement, PlacementError> {
        let (mut best, monotone) = match self {
            Self::Cover => (theorem_cover(simple)?, monotone_cover(simple)),
            Self::Route => (theorem_route(simple)?, monotone_route(simple)),
        };
        match monotone {
            Err(PlacementError::Shape(ShapeError::NotMonotone { .. })) => {}
            monotone => {
                let monotone = monotone?;
                best.bound = best.bound.min(monotone.bound);
                keep_fewer(&mut best.beacons, monotone.beacons);
            }
        }
        if self == Self::Route {
            let tight = tight_route(simple)?;
            best.guarantee = best.bound.min(tight.bound);
            keep_fewer(&mut best.beacons, tight.beacons);
        }
        Ok(best)
    }
}

fn keep_fewer(best: &mut Vec<Point>, other: Vec<Point>) {
    if other.len() < best.len() {
        *best = other;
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
