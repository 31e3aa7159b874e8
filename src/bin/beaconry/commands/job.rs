//! Covering and routing, where the commands treat them alike.

use crate::json::Object;
use beaconry::io::json_point;
use beaconry::{
    CoverVerdict, Point, PointError, Polygon, RouteVerdict, verify_cover, verify_route,
};
use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Cover,
    Route,
}

/// Proof that beacons do not do their job.
pub enum Miss {
    Point(Point),
    Pair([Point; 2]),
}

impl Job {
    pub fn verdict(self, polygon: &Polygon, beacons: &[Point]) -> Result<Option<Miss>, PointError> {
        Ok(match self {
            Self::Cover => match verify_cover(polygon, beacons)? {
                CoverVerdict::Covered => None,
                CoverVerdict::Missed { witness } => Some(Miss::Point(witness)),
            },
            Self::Route => match verify_route(polygon, beacons)? {
                RouteVerdict::Routed => None,
                RouteVerdict::Failed { source, target } => Some(Miss::Pair([source, target])),
            },
        })
    }

    pub fn promise(self) -> &'static str {
        match self {
            Self::Cover => "every point is attracted",
            Self::Route => "every point can be led to every other",
        }
    }
}

impl Miss {
    pub fn add_to(&self, json: Object) -> Object {
        match self {
            Self::Point(witness) => json.with("witness", json_point(witness)),
            Self::Pair([source, target]) => json
                .with("source", json_point(source))
                .with("target", json_point(target)),
        }
    }
}

impl fmt::Display for Miss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(witness) => write!(f, "none attracts {witness}"),
            Self::Pair([source, target]) => {
                write!(f, "there is no route from {source} to {target}")
            }
        }
    }
}
