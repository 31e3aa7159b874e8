//! A straight piece between two points.

use crate::arith::Point;
use std::fmt;

/// A straight piece between two points.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment {
    /// One end.
    pub from: Point,
    /// The other end.
    pub to: Point,
}

impl Segment {
    /// The segment for a message, with its ends as in [`Point::brief`].
    pub(crate) fn brief(&self) -> String {
        format!("{} to {}", self.from.brief(), self.to.brief())
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.from, self.to)
    }
}
