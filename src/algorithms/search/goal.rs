//! The two jobs, and what differs between them.

use super::Stopped;
use crate::algorithms::tolerant::Purpose;
use crate::algorithms::{
    Placement, PlacementError, monotone_cover, monotone_route, theorem_cover, theorem_route,
    tight_route,
};
use crate::arith::Point;
use crate::attraction::coverage::verify_cover_unless;
use crate::attraction::routing::verify_route_unless;
use crate::attraction::{CoverVerdict, RouteVerdict};
use crate::polygon::{Polygon, ShapeError, SimpleRectilinear};
use crate::util::{broken, ensure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Cover,
    Route,
}

impl From<Goal> for Purpose {
    fn from(goal: Goal) -> Self {
        match goal {
            Goal::Cover => Self::Cover,
            Goal::Route => Self::Route,
        }
    }
}

/// What came of a verdict that could be stopped.
pub(super) enum Judgement {
    Passed,
    /// With the error that sites get when they fail it.
    Failed(PlacementError),
    Stopped,
}

impl Goal {
    /// The exact verdict. An error is neither a yes nor a no.
    pub fn judge(
        self,
        polygon: &Polygon,
        beacons: &[Point],
        stopped: Stopped,
    ) -> Result<Judgement, PlacementError> {
        Ok(match self {
            Self::Cover => match verify_cover_unless(polygon, beacons, stopped)? {
                None => Judgement::Stopped,
                Some(CoverVerdict::Covered) => Judgement::Passed,
                Some(CoverVerdict::Missed { witness }) => {
                    Judgement::Failed(PlacementError::SitesCannotCover { witness })
                }
            },
            Self::Route => match verify_route_unless(polygon, beacons, stopped)? {
                None => Judgement::Stopped,
                Some(RouteVerdict::Routed) => Judgement::Passed,
                Some(RouteVerdict::Failed { source, target }) => {
                    Judgement::Failed(PlacementError::SitesCannotRoute { source, target })
                }
            },
        })
    }

    /// The verdict to its end, with the error of a no.
    pub fn failure(
        self,
        polygon: &Polygon,
        beacons: &[Point],
    ) -> Result<Option<PlacementError>, PlacementError> {
        Ok(match self.judge(polygon, beacons, &|| false)? {
            Judgement::Passed => None,
            Judgement::Failed(failure) => Some(failure),
            Judgement::Stopped => broken("nothing stops this verdict"),
        })
    }

    pub fn is_met(self, polygon: &Polygon, beacons: &[Point]) -> Result<bool, PlacementError> {
        Ok(self.failure(polygon, beacons)?.is_none())
    }

    /// The verdict on our own result, where a failure is a bug.
    pub fn confirm(self, polygon: &Polygon, beacons: &[Point]) -> Result<(), PlacementError> {
        let has_passed = self.confirm_unless(polygon, beacons, &|| false)?;
        ensure(has_passed, "nothing stops this verdict");
        Ok(())
    }

    /// The same, unless it is `stopped`. Tells whether the beacons have passed.
    pub fn confirm_unless(
        self,
        polygon: &Polygon,
        beacons: &[Point],
        stopped: Stopped,
    ) -> Result<bool, PlacementError> {
        match self.judge(polygon, beacons, stopped) {
            Ok(Judgement::Passed) => Ok(true),
            Ok(Judgement::Stopped) => Ok(false),
            Ok(Judgement::Failed(failure)) | Err(failure) => Err(PlacementError::Internal {
                what: format!("the placement failed its verdict: {failure}"),
            }),
        }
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
