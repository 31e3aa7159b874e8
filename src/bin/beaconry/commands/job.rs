//! Covering and routing, where the commands treat them alike.

use beaconry::{
    CoverVerdict, Point, PointError, Polygon, RouteVerdict, verify_cover, verify_route,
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
}

impl Job {
    /// Every verdict of the program is asked for here.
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

impl Verdict {
    pub fn holds(&self) -> bool {
        match self {
            Self::Cover(verdict) => verdict.holds(),
            Self::Route(verdict) => verdict.holds(),
        }
    }

    /// The points that prove a no, each with its name.
    pub fn evidence(&self) -> Vec<(&'static str, &Point)> {
        match self {
            Self::Cover(CoverVerdict::Missed { witness }) => vec![("witness", witness)],
            Self::Route(RouteVerdict::Failed { source, target }) => {
                vec![("source", source), ("target", target)]
            }
            _ => Vec::new(),
        }
    }

    /// What holds or what fails, as a clause.
    pub fn in_words(&self) -> String {
        match self {
            Self::Cover(CoverVerdict::Covered) => Job::Cover.promise().into(),
            Self::Route(RouteVerdict::Routed) => Job::Route.promise().into(),
            Self::Cover(CoverVerdict::Missed { witness }) => {
                format!("none attracts {}", witness.brief())
            }
            Self::Route(RouteVerdict::Failed { source, target }) => {
                let (source, target) = (source.brief(), target.brief());
                format!("there is no route from {source} to {target}")
            }
        }
    }
}
