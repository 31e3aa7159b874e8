//! How a command ends: its exit status, or why it could not give its answer.

use crate::terms::Terms;
use beaconry::io::Frame;
use beaconry::{
    GenerateError, PlacementError, PointError, PolygonError, RegionError, ShapeError,
    ToleranceError,
};
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Done, and what was asked holds.
    Yes = 0,
    No = 1,
    BadInput = 2,
    Bug = 3,
    /// A verdict under a tolerance was neither proved nor refuted.
    Undecided = 4,
}

impl Status {
    pub fn of(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
    /// The error whose text is in the message, if that has local coordinates.
    cause: Option<Box<Cause>>,
}

#[derive(Debug)]
enum Cause {
    Point(PointError),
    Shape(ShapeError),
    Tolerance(ToleranceError),
    Placement(PlacementError),
}

impl Cause {
    fn text(&self, frame: &Frame) -> String {
        match self {
            Self::Point(error) => frame.to_user(error).to_string(),
            Self::Shape(error) => frame.to_user(error).to_string(),
            Self::Tolerance(error) => frame.to_user(error).to_string(),
            Self::Placement(error) => frame.to_user(error).to_string(),
        }
    }

    fn is_about_leaving_the_floor(&self) -> bool {
        matches!(
            self,
            Self::Point(PointError::Outside { .. })
                | Self::Tolerance(ToleranceError::SquareOutside { .. })
        )
    }
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self {
            status: Status::BadInput,
            message: message.to_string(),
            cause: None,
        }
    }

    /// Bad input, in the words of an error that has points.
    fn located(cause: Cause) -> Self {
        let plain = Self::input(cause.text(&Frame::default()));
        Self {
            cause: Some(Box::new(cause)),
            ..plain
        }
    }

    /// The same failure with its points in the user's coordinates.
    pub fn for_user(mut self, frame: &Frame, terms: &Terms) -> Self {
        let Some(cause) = self.cause.take() else {
            return self;
        };
        let local = cause.text(&Frame::default());
        self.message = self.message.replacen(&local, &cause.text(frame), 1);
        if terms.clearance.is_some() && cause.is_about_leaving_the_floor() {
            return self.advising("with --clearance, only the reduced floor counts");
        }
        self
    }

    pub fn bug(what: impl Display) -> Self {
        Self {
            status: Status::Bug,
            message: format!("internal error; please report it with the plan: {what}"),
            cause: None,
        }
    }

    /// Puts the place before the message.
    pub fn at(self, place: impl Display) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }

    /// Adds advice to bad input. None would help with a bug.
    pub fn advising(mut self, advice: &str) -> Self {
        if self.status == Status::BadInput {
            self.message += &format!("; {advice}");
        }
        self
    }

    /// A point that has no place, where `role` says what it is, as in "the beacon".
    pub fn of_point(role: &str, error: PointError) -> Self {
        let mut failure = Self::from(error);
        if failure.status == Status::BadInput {
            failure.message = format!("{role} {}", failure.message);
        }
        failure
    }
}

/// An error of the library is bad input, unless it is its variant `Internal`.
macro_rules! input_unless_internal {
    ($($error:ident => $refusal:expr),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                match error {
                    $error::Internal { what, .. } => Self::bug(what),
                    other => $refusal(other),
                }
            }
        }
    )*};
}

input_unless_internal!(
    PointError => |error| Self::located(Cause::Point(error)),
    ShapeError => |error| Self::located(Cause::Shape(error)),
    ToleranceError => |error| Self::located(Cause::Tolerance(error)),
    GenerateError => Self::input,
    PolygonError => Self::input,
    RegionError => Self::input
);

impl From<PlacementError> for Failure {
    fn from(error: PlacementError) -> Self {
        match error {
            PlacementError::Internal { what, .. } => Self::bug(what),
            PlacementError::Point(point) => point.into(),
            PlacementError::Tolerance(square) => square.into(),
            PlacementError::NoRoom { .. } => Self::located(Cause::Placement(error)).advising(
                "the floor is too narrow there: a larger --clearance leaves such places out, \
                 and a smaller --tolerance may fit",
            ),
            PlacementError::Shape(shape) => {
                Self::from(shape).advising("--method auto takes any polygon")
            }
            other => Self::located(Cause::Placement(other)),
        }
    }
}

/// Where in the source the last panic was raised.
static PANIC_PLACE: Mutex<Option<String>> = Mutex::new(None);

/// A panic ends as an error, from the library or from [`catch_panic`], and that is
/// the one message. `RUST_BACKTRACE` brings back Rust's own as well.
pub fn keep_panics_quiet() {
    let default = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(ToString::to_string);
        *PANIC_PLACE.lock().unwrap_or_else(PoisonError::into_inner) = place;
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|wanted| wanted != "0") {
            default(panic);
        }
    }));
}

/// Runs `work`, and makes a bug of any panic in it.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut outcome = panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied());
        let message = message.unwrap_or("a panic without a message");
        Err(Failure::bug(message.replace('\n', " ")))
    });
    // An internal error is a bug whatever wraps it, such as an error of reading. A
    // panic that a reader has caught in another crate's decoder is still bad input.
    let place = PANIC_PLACE.lock().unwrap_or_else(PoisonError::into_inner);
    if let (Err(failure), Some(place)) = (&mut outcome, &*place)
        && failure.message.contains("internal error")
    {
        failure.status = Status::Bug;
        failure.message += &format!(" (at {place})");
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_bug_with_one_line_and_its_place() {
        let refusal = catch_panic::<()>(|| Err(Failure::input("no such file"))).unwrap_err();
        assert_eq!(refusal.status, Status::BadInput);

        keep_panics_quiet();
        let failure = catch_panic::<()>(|| panic!("first\nsecond {}", refusal.message));
        drop(panic::take_hook());
        let Failure {
            status, message, ..
        } = failure.unwrap_err();
        assert_eq!(status as u8, 3);
        assert!(message.starts_with("internal error"), "{message}");
        assert!(message.contains("first second no such file (at src/bin/"));
    }
}
