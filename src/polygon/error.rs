//! Why rings are not a polygon, a polygon has the wrong shape, or a point has
//! no place in it.

use super::{EdgeId, MAX_VERTICES, RingId, Segment};
use crate::arith::Point;
use crate::util::guard;
use std::fmt;

/// The rule of validity that some rings break, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum PolygonError {
    /// `ring` has fewer than three distinct points.
    #[non_exhaustive]
    TooFewVertices { ring: RingId },
    /// There are `count` points, which is more than [`MAX_VERTICES`].
    #[non_exhaustive]
    TooManyVertices { count: usize },
    /// `ring` turns straight back on itself `at` a vertex.
    #[non_exhaustive]
    Spike { ring: RingId, at: Point },
    /// Two `edges`, of these `rings`, cross `at` a point.
    #[non_exhaustive]
    Crossing {
        rings: [RingId; 2],
        edges: Box<[Segment; 2]>,
        at: Point,
    },
    /// Two `edges`, of these `rings`, run along each other, starting `at` a point.
    #[non_exhaustive]
    Overlap {
        rings: [RingId; 2],
        edges: Box<[Segment; 2]>,
        at: Point,
    },
    /// `ring` touches itself `at` a point.
    #[non_exhaustive]
    SelfTouch { ring: RingId, at: Point },
    /// The hole `ring`, with a vertex `at` this point, is outside the outer
    /// ring or inside another hole.
    #[non_exhaustive]
    MisplacedHole { ring: RingId, at: Point },
    /// Rings that touch cut the interior in two; the last link is `at` this point.
    #[non_exhaustive]
    Disconnected { at: Point },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl PolygonError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for PolygonError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |rings: &[RingId; 2], edges: &[Segment; 2]| {
            format!(
                "the edge {} of {} and the edge {} of {}",
                edges[0].brief(),
                rings[0],
                edges[1].brief(),
                rings[1]
            )
        };
        match self {
            Self::Internal { what, .. } => write!(f, "internal error, which is a bug: {what}"),
            Self::TooFewVertices { ring } => {
                write!(f, "{ring} has fewer than three distinct points")
            }
            Self::TooManyVertices { count } => {
                write!(
                    f,
                    "{count} vertices are more than the limit of {MAX_VERTICES}"
                )
            }
            Self::Spike { ring, at } => {
                write!(f, "{ring} has a spike of zero width at {}", at.brief())
            }
            Self::Crossing { rings, edges, at } => {
                write!(f, "{} cross at {}", pair(rings, edges), at.brief())
            }
            Self::Overlap { rings, edges, at } => {
                write!(f, "{} overlap from {}", pair(rings, edges), at.brief())
            }
            Self::SelfTouch { ring, at } => {
                write!(f, "{ring} touches itself at {}", at.brief())
            }
            Self::MisplacedHole { ring, at } => {
                write!(
                    f,
                    "{ring}, at {}, is outside the outer ring or inside another hole",
                    at.brief()
                )
            }
            Self::Disconnected { at } => {
                write!(
                    f,
                    "rings that touch at {} cut the interior in two",
                    at.brief()
                )
            }
        }
    }
}

impl std::error::Error for PolygonError {}

/// Why an algorithm cannot take a valid polygon.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum ShapeError {
    /// `edge`, which runs along `segment`, is neither horizontal nor vertical.
    #[non_exhaustive]
    Slanted { edge: EdgeId, segment: Segment },
    /// There is a hole, with a vertex `at` this point.
    #[non_exhaustive]
    HasHole { at: Point },
    /// There is both a `horizontal` and a `vertical` reflex edge.
    #[non_exhaustive]
    NotMonotone {
        horizontal: Segment,
        vertical: Segment,
    },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl ShapeError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Internal { what, .. } => write!(f, "internal error, which is a bug: {what}"),
            Self::Slanted { segment, .. } => {
                write!(
                    f,
                    "the polygon is not rectilinear: the edge {} is slanted",
                    segment.brief()
                )
            }
            Self::HasHole { at } => write!(
                f,
                "the polygon is not simple: it has a hole at {}",
                at.brief()
            ),
            Self::NotMonotone {
                horizontal,
                vertical,
            } => write!(
                f,
                "the polygon is not monotone: it has the horizontal reflex edge {} \
                 and the vertical reflex edge {}",
                horizontal.brief(),
                vertical.brief()
            ),
        }
    }
}

impl std::error::Error for ShapeError {}

/// Why a beacon or a query cannot stand where it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum PointError {
    /// `point` is not in the polygon.
    #[non_exhaustive]
    Outside { point: Point },
    /// Rings touch at `point`, so it stands for more than one place.
    #[non_exhaustive]
    Ambiguous { point: Point },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    /// `point` is the one asked about, or else the polygon's first vertex.
    #[non_exhaustive]
    Internal { point: Point, what: String },
}

impl PointError {
    /// The point that was refused.
    pub fn point(&self) -> &Point {
        let (Self::Outside { point } | Self::Ambiguous { point } | Self::Internal { point, .. }) =
            self;
        point
    }

    /// Runs `work` on a question about `point`, and turns a broken invariant into
    /// [`Self::Internal`].
    pub(crate) fn guard<T>(
        point: &Point,
        work: impl FnOnce() -> Result<T, Self>,
    ) -> Result<T, Self> {
        guard(work, |what| Self::Internal {
            point: point.clone(),
            what,
        })
    }
}

impl fmt::Display for PointError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Internal { what, .. } => write!(f, "internal error, which is a bug: {what}"),
            Self::Outside { point } => {
                write!(f, "{} is outside the polygon", point.brief())
            }
            Self::Ambiguous { point } => {
                write!(
                    f,
                    "{} is ambiguous: rings touch there, and each side is a place of its own",
                    point.brief()
                )
            }
        }
    }
}

impl std::error::Error for PointError {}
