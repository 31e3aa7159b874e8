//! Why a command could not give its answer.

use beaconry::{GenerateError, PlacementError, PointError, ShapeError};
use std::fmt::Display;

pub struct Failure {
    pub status: u8,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self {
            status: 2,
            message: message.to_string(),
        }
    }

    pub fn bug(what: impl Display) -> Self {
        Self {
            status: 3,
            message: format!("internal error; please report it with the plan: {what}"),
        }
    }

    /// Puts the place before the message.
    pub fn at(self, place: impl Display) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }
}

impl From<PointError> for Failure {
    fn from(error: PointError) -> Self {
        Self::input(error)
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        Self::input(error)
    }
}

impl From<ShapeError> for Failure {
    fn from(error: ShapeError) -> Self {
        Self::input(error)
    }
}

impl From<PlacementError> for Failure {
    fn from(error: PlacementError) -> Self {
        match error {
            PlacementError::Internal { what, .. } => Self::bug(what),
            PlacementError::Shape(shape) => {
                Self::input(format!("{shape}; --method auto takes any polygon"))
            }
            other => Self::input(other),
        }
    }
}
