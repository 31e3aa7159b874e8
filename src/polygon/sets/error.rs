//! Why a region cannot be made.

use crate::arith::Point;
use crate::util::guard;
use std::fmt;

/// Why lists are not a [`Region`](crate::Region), or one cannot be grown or shrunk.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum RegionError {
    /// Both ends of a segment are `at` one point.
    #[non_exhaustive]
    EmptySegment { at: Point },
    /// Two polygons share some area, next to the point `at`.
    #[non_exhaustive]
    Overlap { at: Point },
    /// The point `at` is both listed as in the set and excluded from it.
    #[non_exhaustive]
    Contradiction { at: Point },
    /// The point `at` is excluded, but lies in none of the polygons.
    #[non_exhaustive]
    ExcludedOutside { at: Point },
    /// The shape to grow or shrink by has a reflex vertex `at` this point.
    #[non_exhaustive]
    NotConvex { at: Point },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl RegionError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for RegionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptySegment { at } => write!(f, "a segment has both its ends at {at}"),
            Self::Overlap { at } => write!(f, "two polygons overlap next to {at}"),
            Self::Contradiction { at } => write!(f, "{at} is both included and excluded"),
            Self::ExcludedOutside { at } => write!(f, "{at} is excluded, but is in no polygon"),
            Self::NotConvex { at } => write!(f, "the shape is not convex at {at}"),
            Self::Internal { what } => write!(f, "internal error, which is a bug: {what}"),
        }
    }
}

impl std::error::Error for RegionError {}
