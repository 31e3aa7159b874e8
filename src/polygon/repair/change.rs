//! What a repair gives back.

use crate::arith::Point;
use crate::polygon::{Polygon, RingId, Segment};
use std::fmt;

/// The result of [`repair`](crate::repair).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repaired {
    /// One polygon, or several if the area hung together only by points or lines.
    pub parts: Vec<Polygon>,
    /// What was changed; empty if the rings were valid.
    pub changes: Vec<Change>,
}

/// One thing that [`repair`](crate::repair) did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Change {
    /// The boundary ran along `segment` and back, as in a spike or in a cut
    /// that leads to a hole. Both ways were dropped.
    #[non_exhaustive]
    DroppedSpike { segment: Segment },
    /// The hole `ring` was only the point `at`, and was dropped.
    #[non_exhaustive]
    DroppedPoint { ring: RingId, at: Point },
    /// The boundary touched itself `at` a point, and was split there.
    #[non_exhaustive]
    Split { at: Point },
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DroppedSpike { segment } => {
                write!(
                    f,
                    "dropped the spike or cut of zero width from {}",
                    segment.brief()
                )
            }
            Self::DroppedPoint { ring, at } => {
                write!(f, "dropped {ring}, the single point {}", at.brief())
            }
            Self::Split { at } => write!(
                f,
                "split the boundary where it touches itself at {}",
                at.brief()
            ),
        }
    }
}
