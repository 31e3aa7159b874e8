//! Covering and routing, where the commands treat them alike.

use crate::failure::{Failure, Status};
use beaconry::io::Frame;
use beaconry::{
    CoverVerdict, Point, PointError, Polygon, RouteVerdict, ToleranceError, TolerantVerdict,
    verify_cover, verify_route,
};
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Cover,
    Route,
}

/// Whether beacons do a job. In JSON it is the keys of the library's verdict.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Verdict {
    Cover(CoverVerdict),
    Route(RouteVerdict),
    CoverWithin(TolerantVerdict<CoverVerdict>),
    RouteWithin(TolerantVerdict<RouteVerdict>),
}

/// What any kind of verdict comes to.
enum Finding<'a> {
    Holds(Job),
    Missed {
        witness: &'a Point,
    },
    NoRoute {
        source: &'a Point,
        target: &'a Point,
    },
    Undecided {
        near: &'a Point,
    },
}

impl Job {
    /// The ordinary verdict.
    pub fn verdict(self, polygon: &Polygon, beacons: &[Point]) -> Result<Verdict, PointError> {
        match self {
            Self::Cover => verify_cover(polygon, beacons).map(Verdict::Cover),
            Self::Route => verify_route(polygon, beacons).map(Verdict::Route),
        }
    }

    pub fn promise(self) -> &'static str {
        match self {
            Self::Cover => "every point is attracted",
            Self::Route => "every point can be led to every other",
        }
    }

    /// What a plan is once the job is done.
    pub fn participle(self) -> &'static str {
        match self {
            Self::Cover => "covered",
            Self::Route => "routed",
        }
    }
}

/// The failure for a beacon that a verdict has refused.
pub fn bad_beacon(error: impl Into<ToleranceError>) -> Failure {
    match error.into() {
        ToleranceError::Point(error) => Failure::of_point("the beacon", error),
        other => other.into(),
    }
}

impl Verdict {
    fn finding(&self) -> Finding<'_> {
        use TolerantVerdict::{Fails, Holds, Undecided};
        match self {
            Self::Cover(verdict) | Self::CoverWithin(Fails { verdict, .. }) => match verdict {
                CoverVerdict::Covered => Finding::Holds(Job::Cover),
                CoverVerdict::Missed { witness } => Finding::Missed { witness },
            },
            Self::Route(verdict) | Self::RouteWithin(Fails { verdict, .. }) => match verdict {
                RouteVerdict::Routed => Finding::Holds(Job::Route),
                RouteVerdict::Failed { source, target } => Finding::NoRoute { source, target },
            },
            Self::CoverWithin(Holds) => Finding::Holds(Job::Cover),
            Self::RouteWithin(Holds) => Finding::Holds(Job::Route),
            Self::CoverWithin(Undecided { near }) | Self::RouteWithin(Undecided { near }) => {
                Finding::Undecided { near }
            }
        }
    }

    pub fn status(&self) -> Status {
        match self.finding() {
            Finding::Holds(_) => Status::Yes,
            Finding::Missed { .. } | Finding::NoRoute { .. } => Status::No,
            Finding::Undecided { .. } => Status::Undecided,
        }
    }

    pub fn holds(&self) -> bool {
        self.status() == Status::Yes
    }

    /// The same, with its points in the user's coordinates.
    pub fn for_user(&self, frame: &Frame) -> Self {
        match self {
            Self::Cover(verdict) => Self::Cover(frame.to_user(verdict)),
            Self::Route(verdict) => Self::Route(frame.to_user(verdict)),
            Self::CoverWithin(verdict) => Self::CoverWithin(frame.to_user(verdict)),
            Self::RouteWithin(verdict) => Self::RouteWithin(frame.to_user(verdict)),
        }
    }

    /// For a no under a tolerance, the beacons at places where they fail.
    pub fn displaced(&self) -> Option<&[Point]> {
        match self {
            Self::CoverWithin(TolerantVerdict::Fails { displaced, .. })
            | Self::RouteWithin(TolerantVerdict::Fails { displaced, .. }) => Some(displaced),
            _ => None,
        }
    }

    /// The points that prove a no, or the one that is in doubt, each with its name.
    pub fn evidence(&self) -> Vec<(&'static str, &Point)> {
        match self.finding() {
            Finding::Holds(_) => Vec::new(),
            Finding::Missed { witness } => vec![("witness", witness)],
            Finding::NoRoute { source, target } => vec![("source", source), ("target", target)],
            Finding::Undecided { near } => vec![("point in doubt", near)],
        }
    }

    /// What holds or what fails, as a clause.
    pub fn in_words(&self) -> String {
        match self.finding() {
            Finding::Holds(job) => job.promise().into(),
            Finding::Missed { witness } => format!("none attracts {}", witness.brief()),
            Finding::NoRoute { source, target } => {
                let (source, target) = (source.brief(), target.brief());
                format!("there is no route from {source} to {target}")
            }
            Finding::Undecided { near } => format!(
                "neither a proof nor a failing displacement was found near {}",
                near.brief()
            ),
        }
    }
}
