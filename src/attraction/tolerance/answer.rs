//! What is asked of a verdict under a tolerance, and what it answers.

use crate::arith::{NumberError, Point, brief_number, parse_number};
use crate::polygon::{PointError, Segment};
use crate::util::guard;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::fmt;
use std::str::FromStr;

/// How far a beacon may be from its place, in x and in y.
///
/// ```
/// use beaconry::Tolerance;
/// assert_eq!("0.02".parse::<Tolerance>()?.value().to_string(), "1/50");
/// assert!("-1".parse::<Tolerance>().is_err());
/// # Ok::<(), beaconry::ToleranceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tolerance(BigRational);

impl Tolerance {
    /// A tolerance of this size. Zero gives the ordinary verdicts.
    ///
    /// # Errors
    /// The value is negative, or has a zero denominator.
    pub fn new(value: &BigRational) -> Result<Self, ToleranceError> {
        let value = Point::new(value, value)?.x();
        if value.is_negative() {
            return Err(ToleranceError::Negative { value });
        }
        Ok(Self(value))
    }

    /// Half the side of a beacon's square.
    pub fn value(&self) -> &BigRational {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

/// Reads a number as [`parse_number`] does.
impl FromStr for Tolerance {
    type Err = ToleranceError;

    fn from_str(text: &str) -> Result<Self, ToleranceError> {
        Self::new(&parse_number(text)?)
    }
}

/// Whether beacons do their job wherever in their squares they stand.
///
/// `V` is the ordinary verdict: [`CoverVerdict`](crate::CoverVerdict) or
/// [`RouteVerdict`](crate::RouteVerdict).
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a verdict can be no"]
pub enum TolerantVerdict<V> {
    /// They do. This is proved for every displacement.
    Holds,
    /// They do not.
    Fails {
        /// The beacons, in order, each at a place in its square.
        displaced: Vec<Point>,
        /// The ordinary verdict on those, which is no.
        verdict: V,
    },
    /// Neither a proof nor a failing displacement was found.
    Undecided {
        /// A point or a beacon for which nothing is sure.
        near: Point,
    },
}

impl<V> TolerantVerdict<V> {
    /// Whether it is proved that they do. An undecided verdict does not hold.
    #[must_use]
    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds)
    }
}

/// Why there is no answer under a tolerance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum ToleranceError {
    /// The tolerance is not a number.
    Number(NumberError),
    /// The tolerance has a negative `value`.
    #[non_exhaustive]
    Negative { value: BigRational },
    /// A beacon has no place in the polygon.
    Point(PointError),
    /// The square of `beacon` reaches through `wall`.
    #[non_exhaustive]
    SquareOutside { beacon: Point, wall: Box<Segment> },
    /// The square of `beacon` has a point where rings touch, `at`.
    #[non_exhaustive]
    SquareAmbiguous { beacon: Point, at: Point },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl ToleranceError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(crate) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for ToleranceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(error) => error.fmt(f),
            Self::Negative { value } => {
                write!(f, "the tolerance {} is negative", brief_number(value))
            }
            Self::Point(error) => error.fmt(f),
            Self::SquareOutside { beacon, wall } => write!(
                f,
                "the beacon {} is nearer than the tolerance to the wall from {} to {}, so it could stand outside",
                beacon.brief(),
                wall.from.brief(),
                wall.to.brief()
            ),
            Self::SquareAmbiguous { beacon, at } => write!(
                f,
                "the beacon {} could stand at {}, where rings touch",
                beacon.brief(),
                at.brief()
            ),
            Self::Internal { what } => write!(f, "internal error, which is a bug: {what}"),
        }
    }
}

impl std::error::Error for ToleranceError {}

impl From<NumberError> for ToleranceError {
    fn from(error: NumberError) -> Self {
        Self::Number(error)
    }
}

impl From<PointError> for ToleranceError {
    fn from(error: PointError) -> Self {
        match error {
            PointError::Internal { what, .. } => Self::Internal { what },
            other => Self::Point(other),
        }
    }
}
