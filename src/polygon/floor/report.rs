//! What a user is told about a floor, or about why there is none.

use crate::arith::{Point, brief_number};
use crate::util::guard;
use num_rational::BigRational;
use std::fmt;

/// The most places that the text of a note lists.
const LISTED_PLACES: usize = 3;

/// Something that was left out or assumed in making a [`Floor`](crate::Floor).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum FloorNote {
    /// Rings cross or touch themselves, one `at` each of these points. All that such
    /// a ring winds round counts as inside it.
    #[non_exhaustive]
    TangledRings { at: Vec<Point> },
    /// Polygons have no area, or none outside their holes. One starts `at` each point.
    #[non_exhaustive]
    EmptyPolygons { at: Vec<Point> },
    /// `count` lines were left out, since walls were given no thickness.
    #[non_exhaustive]
    LinesLeftOut { count: usize },
    /// Doors open nothing, since they have no length or no wall comes within one
    /// thickness of them. One starts `at` each of these points.
    #[non_exhaustive]
    DoorsOnNoWall { at: Vec<Point> },
    /// `count` separate areas were left out, of which the largest has the area
    /// `largest`. The one that was taken has the area `taken`.
    #[non_exhaustive]
    AreasLeftOut {
        count: usize,
        largest: BigRational,
        taken: BigRational,
    },
}

impl fmt::Display for FloorNote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counted = |count: usize, one: &str, several: &str| {
            format!("{count} {}", if count == 1 { one } else { several })
        };
        match self {
            Self::TangledRings { at } => write!(
                f,
                "{}, at {}; all that such a ring winds round is taken as inside it",
                counted(at.len(), "ring meets itself", "rings meet themselves"),
                listed(at)
            ),
            Self::EmptyPolygons { at } => {
                let polygons = counted(at.len(), "polygon", "polygons");
                write!(f, "left out {polygons} without area, at {}", listed(at))
            }
            Self::LinesLeftOut { count } => {
                let lines = counted(*count, "line", "lines");
                write!(f, "left out {lines}, since walls have no thickness")
            }
            Self::DoorsOnNoWall { at } => {
                let doors = counted(at.len(), "door is", "doors are");
                write!(f, "{doors} on no wall, at {}", listed(at))
            }
            Self::AreasLeftOut {
                count,
                largest,
                taken,
            } => write!(
                f,
                "the floor has {} separate areas; took one of size {}, and left out {} {}",
                count + 1,
                brief_number(taken),
                if *count == 1 {
                    "one of"
                } else {
                    "the others, of up to"
                },
                brief_number(largest)
            ),
        }
    }
}

fn listed(places: &[Point]) -> String {
    let brief = |at: &Point| at.brief().to_string();
    let shown: Vec<String> = places.iter().take(LISTED_PLACES).map(brief).collect();
    match places.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// Why there is no [`Floor`](crate::Floor).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum FloorError {
    /// The thickness of walls is not a positive number.
    BadThickness,
    /// The clearance is negative, or not a number.
    BadClearance,
    /// There are doors, but walls were given no thickness.
    DoorsWithoutWalls,
    /// There are only lines, and walls were given no thickness.
    LinesWithoutWalls,
    /// No polygon has any area, and no lines span one.
    NoArea,
    /// Walls of this `thickness` fill the whole floor.
    #[non_exhaustive]
    AllWalls { thickness: BigRational },
    /// The obstacles cover the whole floor.
    AllObstacles,
    /// A disc with the radius `clearance` has no room to move anywhere.
    #[non_exhaustive]
    NoRoom { clearance: BigRational },
    /// The `point` that was to choose an area is in none.
    #[non_exhaustive]
    NoAreaAt { point: Point },
    /// The `point` that was to choose an area is on the floor, but so near a wall
    /// that the `clearance` takes it away.
    #[non_exhaustive]
    TooNearWall {
        point: Point,
        clearance: BigRational,
    },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl FloorError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for FloorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadThickness => write!(f, "the thickness of walls must be more than zero"),
            Self::BadClearance => write!(f, "the clearance must be zero or more"),
            Self::DoorsWithoutWalls => write!(f, "doors open walls, so walls need a thickness"),
            Self::LinesWithoutWalls => write!(f, "there are only lines, so walls need a thickness"),
            Self::NoArea => write!(f, "nothing in the plan encloses any area"),
            Self::AllWalls { thickness } => write!(
                f,
                "walls {} thick leave no floor; the thickness is in the plan's own unit",
                brief_number(thickness)
            ),
            Self::AllObstacles => write!(f, "the obstacles leave no floor"),
            Self::NoRoom { clearance } => write!(
                f,
                "a clearance of {} leaves no floor; it is a radius, in the plan's own unit",
                brief_number(clearance)
            ),
            Self::NoAreaAt { point } => write!(f, "{point} is in no area of the floor"),
            Self::TooNearWall { point, clearance } => write!(
                f,
                "{point} is on the floor, but too near a wall for a clearance of {}",
                brief_number(clearance)
            ),
            Self::Internal { what } => write!(f, "internal error, which is a bug: {what}"),
        }
    }
}

impl std::error::Error for FloorError {}
