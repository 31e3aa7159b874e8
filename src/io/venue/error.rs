//! Why a task has no answer.

use super::Verification;
use crate::algorithms::PlacementError;
use crate::attraction::ToleranceError;
use crate::io::floor::FloorPlan;
use crate::io::write::NoDecimalBeacon;
use crate::polygon::{PointError, ShapeError};
use std::fmt::{self, Display};

/// Why a [`Venue`](super::Venue) gave no answer. Points in it are in the user's
/// coordinates, and its text names an option by its flag on the command line.
///
/// ```
/// use beaconry::io::{Job, Venue, VenueCause};
/// let venue = Venue::from(beaconry::Polygon::new([(0, 0), (4, 0), (0, 3)])?);
/// let error = venue.verify(Job::Cover, &[(4, 3).into()]).unwrap_err();
/// assert!(matches!(error.cause(), VenueCause::Point(_)));
/// assert!(error.to_string().starts_with("the beacon (4, 3)"));
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
#[derive(Clone, Debug)]
pub struct VenueError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: VenueCause,
    /// The position of the part at fault, if there are several.
    part: Option<usize>,
    /// What the point at fault is, as in "the beacon".
    role: Option<&'static str>,
    advice: Option<&'static str>,
    notes: Vec<String>,
    /// Whether the cause has been converted. One task may pass on another's error.
    is_for_user: bool,
}

/// The class of a [`VenueError`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum VenueCause {
    /// The options do not go together, or do not choose one part; the text says how.
    Request(String),
    /// A point has no place in the floor.
    Point(PointError),
    /// The method cannot take a polygon of this shape.
    Shape(ShapeError),
    /// A beacon has no room for its square.
    Tolerance(ToleranceError),
    /// No beacons were placed, for a reason that is none of the others.
    Placement(PlacementError),
    /// The verdict on all the sites and kept beacons together is a no, or undecided.
    SitesFail(Verification),
    /// A beacon cannot be exported.
    NoDecimalBeacon(NoDecimalBeacon),
    /// A step that is proved to work did not; the text says which. This is a bug.
    Internal(String),
}

impl VenueError {
    /// The class of the error, with its points.
    pub fn cause(&self) -> &VenueCause {
        &self.0.cause
    }

    /// The notes of the steps before the failure, which may explain it.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    pub(super) fn new(cause: VenueCause) -> Self {
        Self(Box::new(Details {
            cause,
            part: None,
            role: None,
            advice: None,
            notes: Vec::new(),
            is_for_user: false,
        }))
    }

    pub(super) fn request(message: impl Into<String>) -> Self {
        Self::new(VenueCause::Request(message.into()))
    }

    pub(super) fn bug(what: impl Display) -> Self {
        Self::new(VenueCause::Internal(what.to_string()))
    }

    pub(super) fn is_bug(&self) -> bool {
        matches!(self.0.cause, VenueCause::Internal(_))
    }

    /// A point that is refused, where `role` says what it is.
    pub(super) fn of_point(role: &'static str, error: impl Into<Self>) -> Self {
        let mut error = error.into();
        if matches!(error.0.cause, VenueCause::Point(_)) {
            error.0.role = Some(role);
        }
        error
    }

    pub(super) fn of_beacon(error: impl Into<Self>) -> Self {
        Self::of_point("the beacon", error)
    }

    pub(super) fn in_part(mut self, position: usize) -> Self {
        self.0.part = Some(position);
        self
    }

    fn advising(mut self, advice: &'static str) -> Self {
        if !self.is_bug() {
            self.0.advice = Some(advice);
        }
        self
    }

    /// The same error in the user's coordinates, after the notes of earlier steps.
    pub(super) fn for_user(mut self, floor: &FloorPlan, mut notes: Vec<String>) -> Self {
        notes.append(&mut self.0.notes);
        self.0.notes = notes;
        if std::mem::replace(&mut self.0.is_for_user, true) {
            return self;
        }
        match &mut self.0.cause {
            VenueCause::Point(error) => *error = floor.frame.to_user(error),
            VenueCause::Shape(error) => *error = floor.frame.to_user(error),
            VenueCause::Tolerance(error) => *error = floor.frame.to_user(error),
            VenueCause::Placement(error) => *error = floor.frame.to_user(error),
            // These are made in the user's coordinates.
            VenueCause::Request(_)
            | VenueCause::SitesFail(_)
            | VenueCause::NoDecimalBeacon(_)
            | VenueCause::Internal(_) => {}
        }
        let leaves_the_floor = matches!(
            self.0.cause,
            VenueCause::Point(PointError::Outside { .. })
                | VenueCause::Tolerance(ToleranceError::SquareOutside { .. })
        );
        if leaves_the_floor && floor.clearance.is_some() {
            return self.advising("with --clearance, only the reduced floor counts");
        }
        self
    }
}

impl Display for VenueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = self.0.part {
            write!(f, "part {}: ", position + 1)?;
        }
        if let Some(role) = self.0.role {
            write!(f, "{role} ")?;
        }
        match &self.0.cause {
            VenueCause::Request(message) => f.write_str(message),
            VenueCause::Point(error) => error.fmt(f),
            VenueCause::Shape(error) => error.fmt(f),
            VenueCause::Tolerance(error) => error.fmt(f),
            VenueCause::Placement(error) => error.fmt(f),
            VenueCause::SitesFail(failed) => {
                let verdict = failed.verdict();
                let lead = if verdict.is_undecided() {
                    "may not be enough"
                } else if verdict.displaced().is_some() {
                    "are not enough once they are displaced"
                } else {
                    "are not enough"
                };
                write!(f, "the sites {lead}: {verdict}")
            }
            VenueCause::NoDecimalBeacon(error) => error.fmt(f),
            VenueCause::Internal(what) => write!(f, "internal error, which is a bug: {what}"),
        }?;
        match self.0.advice {
            Some(advice) => write!(f, "; {advice}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for VenueError {}

impl From<PointError> for VenueError {
    fn from(error: PointError) -> Self {
        match error {
            PointError::Internal { what, .. } => Self::bug(what),
            other => Self::new(VenueCause::Point(other)),
        }
    }
}

impl From<ShapeError> for VenueError {
    fn from(error: ShapeError) -> Self {
        match error {
            ShapeError::Internal { what } => Self::bug(what),
            other => Self::new(VenueCause::Shape(other)),
        }
    }
}

impl From<ToleranceError> for VenueError {
    fn from(error: ToleranceError) -> Self {
        match error {
            ToleranceError::Internal { what } => Self::bug(what),
            ToleranceError::Point(point) => point.into(),
            other => Self::new(VenueCause::Tolerance(other)),
        }
    }
}

impl From<PlacementError> for VenueError {
    fn from(error: PlacementError) -> Self {
        match error {
            PlacementError::Internal { what } => Self::bug(what),
            PlacementError::Point(point) => point.into(),
            PlacementError::Tolerance(square) => square.into(),
            PlacementError::Shape(shape) => {
                Self::from(shape).advising("--method auto takes any polygon")
            }
            PlacementError::NoRoom { .. } => Self::new(VenueCause::Placement(error)).advising(
                "the floor is too narrow there: a larger --clearance leaves such places out, \
                 and a smaller --tolerance may fit",
            ),
            other => Self::new(VenueCause::Placement(other)),
        }
    }
}

impl From<NoDecimalBeacon> for VenueError {
    fn from(error: NoDecimalBeacon) -> Self {
        Self::new(VenueCause::NoDecimalBeacon(error))
    }
}
