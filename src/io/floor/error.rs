//! Why files gave no floor.

use crate::io::frame::FrameError;
use crate::io::read::ReadError;
use crate::polygon::FloorError;
use std::fmt;

/// Why [`read_floor`](super::read_floor) gave no floor. Points in it are in the
/// user's coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadFloorError {
    /// The step that failed.
    pub cause: Box<FloorCause>,
    /// The notes of the steps before it, which often explain it.
    pub notes: Vec<String>,
}

/// The step at which a [`ReadFloorError`] arose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FloorCause {
    /// The plan could not be read.
    Plan(ReadError),
    /// The doors could not be read, or their file has no lines.
    Doors(ReadError),
    /// The obstacles could not be read, or their file has no polygons.
    Obstacles(ReadError),
    /// The plan is a grid, which is never in degrees.
    GridInDegrees,
    /// The plan has no frame on the ground.
    Frame(FrameError),
    /// The shapes make no floor.
    Floor(FloorError),
}

impl fmt::Display for ReadFloorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.cause {
            FloorCause::Plan(error) => error.fmt(f),
            FloorCause::Doors(error) => write!(f, "the doors: {error}"),
            FloorCause::Obstacles(error) => write!(f, "the obstacles: {error}"),
            FloorCause::GridInDegrees => {
                write!(f, "a grid map is never in degrees, so it takes no --lonlat")
            }
            FloorCause::Frame(error) => error.fmt(f),
            FloorCause::Floor(
                error @ (FloorError::DoorsWithoutWalls | FloorError::LinesWithoutWalls),
            ) => write!(f, "{error}: give --walls THICKNESS"),
            FloorCause::Floor(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for ReadFloorError {}
