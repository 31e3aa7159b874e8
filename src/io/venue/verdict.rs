//! Covering and routing, where they are treated alike.

use super::json::Object;
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict, TolerantVerdict, verify_cover, verify_route};
use crate::io::frame::{Located, Mapping};
use crate::io::write::{json_point, json_points};
use crate::polygon::{PointError, Polygon};
use std::fmt;

/// What beacons are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Job {
    /// Every point is attracted by some beacon.
    Cover,
    /// Every point can be led to every other.
    Route,
}

/// Whether beacons do a job, with or without a tolerance. Its text is a clause that says
/// what holds or what fails.
///
/// ```
/// use beaconry::{CoverVerdict, io::Verdict};
/// let verdict = Verdict::Cover(CoverVerdict::Missed { witness: (1, 2).into() });
/// assert_eq!(verdict.to_string(), "none attracts (1, 2)");
/// assert_eq!(verdict.evidence(), [("witness", &(1, 2).into())]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// On covering.
    Cover(CoverVerdict),
    /// On routing.
    Route(RouteVerdict),
    /// On covering, under a tolerance.
    CoverWithin(TolerantVerdict<CoverVerdict>),
    /// On routing, under a tolerance.
    RouteWithin(TolerantVerdict<RouteVerdict>),
}

/// What any kind of verdict comes to.
enum Finding<'a> {
    Holds,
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
    /// What holds once the job is done, as a clause.
    pub fn promise(self) -> &'static str {
        match self {
            Self::Cover => "every point is attracted",
            Self::Route => "every point can be led to every other",
        }
    }

    /// What a plan is once the job is done.
    pub(super) fn participle(self) -> &'static str {
        match self {
            Self::Cover => "covered",
            Self::Route => "routed",
        }
    }

    /// The ordinary verdict.
    pub(super) fn verdict(self, part: &Polygon, beacons: &[Point]) -> Result<Verdict, PointError> {
        match self {
            Self::Cover => verify_cover(part, beacons).map(Verdict::Cover),
            Self::Route => verify_route(part, beacons).map(Verdict::Route),
        }
    }
}

impl Verdict {
    fn finding(&self) -> Finding<'_> {
        use TolerantVerdict::{Fails, Holds, Undecided};
        match self {
            Self::Cover(verdict) | Self::CoverWithin(Fails { verdict, .. }) => match verdict {
                CoverVerdict::Covered => Finding::Holds,
                CoverVerdict::Missed { witness } => Finding::Missed { witness },
            },
            Self::Route(verdict) | Self::RouteWithin(Fails { verdict, .. }) => match verdict {
                RouteVerdict::Routed => Finding::Holds,
                RouteVerdict::Failed { source, target } => Finding::NoRoute { source, target },
            },
            Self::CoverWithin(Holds) | Self::RouteWithin(Holds) => Finding::Holds,
            Self::CoverWithin(Undecided { near }) | Self::RouteWithin(Undecided { near }) => {
                Finding::Undecided { near }
            }
        }
    }

    /// The job that was judged.
    pub fn job(&self) -> Job {
        match self {
            Self::Cover(_) | Self::CoverWithin(_) => Job::Cover,
            Self::Route(_) | Self::RouteWithin(_) => Job::Route,
        }
    }

    /// Whether the beacons are proved to do the job.
    pub fn holds(&self) -> bool {
        matches!(self.finding(), Finding::Holds)
    }

    /// Whether it was neither proved nor refuted, which takes a tolerance.
    pub fn is_undecided(&self) -> bool {
        matches!(self.finding(), Finding::Undecided { .. })
    }

    /// For a no under a tolerance, the beacons at places where they fail.
    pub fn displaced(&self) -> Option<&[Point]> {
        match self {
            Self::CoverWithin(TolerantVerdict::Fails { displaced, .. })
            | Self::RouteWithin(TolerantVerdict::Fails { displaced, .. }) => Some(displaced),
            _ => None,
        }
    }

    /// The points that prove a no, or the one that is in doubt, each with a name to show.
    pub fn evidence(&self) -> Vec<(&'static str, &Point)> {
        match self.finding() {
            Finding::Holds => Vec::new(),
            Finding::Missed { witness } => vec![("witness", witness)],
            Finding::NoRoute { source, target } => vec![("source", source), ("target", target)],
            Finding::Undecided { near } => vec![("point in doubt", near)],
        }
    }

    pub(super) fn add_keys(&self, object: &mut Object) {
        if let Finding::Undecided { near } = self.finding() {
            object.add("holds", "null");
            object.add("near", json_point(near));
            return;
        }
        object.add("holds", self.holds());
        for (key, point) in self.evidence() {
            object.add(key, json_point(point));
        }
        if let Some(displaced) = self.displaced() {
            object.add("displaced", json_points(displaced));
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.finding() {
            Finding::Holds => f.write_str(self.job().promise()),
            Finding::Missed { witness } => write!(f, "none attracts {}", witness.brief()),
            Finding::NoRoute { source, target } => {
                let (source, target) = (source.brief(), target.brief());
                write!(f, "there is no route from {source} to {target}")
            }
            Finding::Undecided { near } => write!(
                f,
                "neither a proof nor a failing displacement was found near {}",
                near.brief()
            ),
        }
    }
}

impl Located for Verdict {
    fn mapped(&self, by: &Mapping) -> Self {
        match self {
            Self::Cover(verdict) => Self::Cover(verdict.mapped(by)),
            Self::Route(verdict) => Self::Route(verdict.mapped(by)),
            Self::CoverWithin(verdict) => Self::CoverWithin(verdict.mapped(by)),
            Self::RouteWithin(verdict) => Self::RouteWithin(verdict.mapped(by)),
        }
    }
}
