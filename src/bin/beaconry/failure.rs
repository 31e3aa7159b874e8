//! How a command ends: its exit status, or why it could not give its answer.

use crate::console;
use beaconry::GenerateError;
use beaconry::io::{VenueCause, VenueError, Verdict};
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

    pub fn of_verdict(verdict: &Verdict) -> Self {
        if verdict.is_undecided() {
            return Self::Undecided;
        }
        Self::of(verdict.holds())
    }
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self {
            status: Status::BadInput,
            message: message.to_string(),
        }
    }

    pub fn bug(what: impl Display) -> Self {
        Self {
            status: Status::Bug,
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

    /// Adds advice to bad input. None would help with a bug.
    pub fn advising(mut self, advice: &str) -> Self {
        if self.status == Status::BadInput {
            self.message += &format!("; {advice}");
        }
        self
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Internal { what, .. } => Self::bug(what),
            other => Self::input(other),
        }
    }
}

/// The error's notes are printed here, since they may explain it.
impl From<VenueError> for Failure {
    fn from(error: VenueError) -> Self {
        console::notes(error.notes());
        match error.cause() {
            VenueCause::Internal(what) => Self::bug(what),
            _ => Self::input(error),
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
