//! What every placement returns.

use crate::arith::Point;
use crate::attraction::ToleranceError;
use crate::polygon::{PointError, ShapeError};
use crate::util::guard;
use std::fmt;

/// Beacons that were placed to cover or to route.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// Sorted, and distinct.
    pub beacons: Vec<Point>,
    /// The most that a theorem promises for this polygon, if one applies.
    pub bound: Option<usize>,
    /// The most that this method is proved to place, where that is not `bound` by
    /// definition: ⌊(n − 4)/3⌋ or less for [`route`](crate::route) in a simple
    /// rectilinear polygon.
    pub guarantee: Option<usize>,
    /// Whether a [`Placer`](crate::Placer)'s time limit or cancel flag ended the work.
    pub stopped_early: bool,
}

impl Placement {
    pub(super) fn new(beacons: Vec<Point>, bound: Option<usize>) -> Self {
        let order = crate::arith::lexicographic_order(&beacons);
        let mut beacons: Vec<Point> = order
            .into_iter()
            .map(|index| beacons[index as usize].clone())
            .collect();
        beacons.dedup();
        Self {
            beacons,
            bound,
            guarantee: None,
            stopped_early: false,
        }
    }
}

/// Why no beacons were placed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum PlacementError {
    /// The method cannot take a polygon of this shape.
    Shape(ShapeError),
    /// A site or a kept beacon has no place in the polygon.
    Point(PointError),
    /// All the sites together do not attract `witness`.
    #[non_exhaustive]
    SitesCannotCover { witness: Point },
    /// All the sites together do not route `source` to `target`.
    #[non_exhaustive]
    SitesCannotRoute { source: Point, target: Point },
    /// A site or a kept beacon has no room for its square.
    Tolerance(ToleranceError),
    /// Under a tolerance, no square was found from which the place `near` is served.
    #[non_exhaustive]
    NoRoom { near: Point },
    /// A certificate was asked for under a tolerance, where there is none.
    NoCertificate,
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl PlacementError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for PlacementError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shape(error) => error.fmt(f),
            Self::Point(error) => error.fmt(f),
            Self::Tolerance(error) => error.fmt(f),
            Self::NoRoom { near } => write!(
                f,
                "found no room for a beacon's square that would serve {}",
                near.brief()
            ),
            Self::NoCertificate => f.write_str("there is no certificate under a tolerance"),
            Self::SitesCannotCover { witness } => write!(f, "no site attracts {witness}"),
            Self::SitesCannotRoute { source, target } => {
                write!(f, "the sites cannot route {source} to {target}")
            }
            Self::Internal { what } => write!(f, "internal error, which is a bug: {what}"),
        }
    }
}

impl std::error::Error for PlacementError {}

impl From<ShapeError> for PlacementError {
    fn from(error: ShapeError) -> Self {
        match error {
            ShapeError::Internal { what } => Self::Internal { what },
            other => Self::Shape(other),
        }
    }
}

impl From<ToleranceError> for PlacementError {
    fn from(error: ToleranceError) -> Self {
        match error {
            ToleranceError::Internal { what } => Self::Internal { what },
            ToleranceError::Point(error) => Self::Point(error),
            other => Self::Tolerance(other),
        }
    }
}

impl From<PointError> for PlacementError {
    fn from(error: PointError) -> Self {
        match error {
            PointError::Internal { what, .. } => Self::Internal { what },
            other => Self::Point(other),
        }
    }
}
