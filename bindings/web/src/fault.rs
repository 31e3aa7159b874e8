//! Why a request has no answer.

use beaconry::PointError;
use beaconry::io::{ReadError, VenueError};
use serde::Serialize;
use std::fmt::Display;

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Serialize)]
pub struct Fault {
    message: String,
    /// Those of the steps before the failure, which may explain it.
    notes: Vec<String>,
    file: Option<String>,
    /// The line and the column in that file.
    position: Option<[usize; 2]>,
}

impl Fault {
    pub fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            notes: Vec::new(),
            file: None,
            position: None,
        }
    }

    /// For a file that was not read, with the flags that would help.
    pub fn of_reading(error: &ReadError, file: &str) -> Self {
        let mut fault = Self::new(error).in_file(file);
        fault.position = error.position().map(|at| [at.line, at.column]);
        if error.is_repairable() {
            fault.message += "; --repair mends this";
        }
        if error.is_skippable() {
            fault.message += "; --skip-invalid leaves such polygons out";
        }
        if !error.properties().is_empty() {
            let note = "--where can select a part of the file";
            fault.notes.push(note.into());
        }
        fault
    }

    pub fn in_file(mut self, file: &str) -> Self {
        self.file = Some(file.into());
        self
    }

    pub fn with_notes(mut self, notes: Vec<String>) -> Self {
        self.notes.splice(..0, notes);
        self
    }
}

impl From<VenueError> for Fault {
    fn from(error: VenueError) -> Self {
        Self::new(&error).with_notes(error.notes().to_vec())
    }
}

impl From<serde_json::Error> for Fault {
    fn from(error: serde_json::Error) -> Self {
        Self::new(format!("the page and its module disagree: {error}"))
    }
}

/// The point must be in the user's coordinates.
impl From<PointError> for Fault {
    fn from(error: PointError) -> Self {
        Self::new(error)
    }
}
