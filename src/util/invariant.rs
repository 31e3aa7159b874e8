//! What happens in a state that an argument rules out.
//!
//! Such a state is a bug, and must never become an answer. So [`broken`] leaves
//! the computation by unwinding, in release builds too, and every public function
//! that returns a `Result` runs under a [`guard`], which makes an error of it.
//! Inner loops thus stay free of a `Result` that could only ever be `Ok`.
//!
//! | Check | Runs | For |
//! |---|---|---|
//! | [`broken`], [`ensure`], [`Proved::proved`] | Always | What costs next to nothing |
//! | `if CHECKING { … }` | In debug builds and the fuzz targets | Checkers of whole structures |

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Whether the checkers of whole structures run.
pub(crate) const CHECKING: bool = cfg!(debug_assertions);

/// Starts the message of [`broken`], by which [`guard`] knows it.
const PREFIX: &str = "internal error in beaconry, which is a bug; this should hold: ";

/// Gives up, because `claim` turned out to be false.
#[cold]
#[inline(never)]
#[track_caller]
pub(crate) fn broken(claim: &str) -> ! {
    panic!("{PREFIX}{claim}")
}

/// Gives up unless the condition, which `claim` puts in words, holds.
#[inline(always)]
#[track_caller]
pub(crate) fn ensure(condition: bool, claim: &str) {
    if !condition {
        broken(claim);
    }
}

/// Takes a value that an argument shows to be there.
pub(crate) trait Proved<T> {
    /// The value. `claim` says why there is one.
    fn proved(self, claim: &str) -> T;
}

impl<T> Proved<T> for Option<T> {
    #[inline(always)]
    #[track_caller]
    fn proved(self, claim: &str) -> T {
        match self {
            Some(value) => value,
            None => broken(claim),
        }
    }
}

impl<T, E: std::fmt::Display> Proved<T> for Result<T, E> {
    #[inline]
    #[track_caller]
    fn proved(self, claim: &str) -> T {
        match self {
            Ok(value) => value,
            Err(error) => broken(&format!("{claim} (but {error})")),
        }
    }
}

/// Runs `work`, and turns a claim that it finds [`broken`] into an error.
///
/// Any other panic, such as one in a caller's observer, passes through.
pub(crate) fn guard<T, E>(
    work: impl FnOnce() -> Result<T, E>,
    internal: impl FnOnce(String) -> E,
) -> Result<T, E> {
    // No half-made state outlives the unwinding: shared tables are set whole or not at all.
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message = payload.downcast_ref::<String>();
        match message.and_then(|message| message.strip_prefix(PREFIX)) {
            Some(claim) => Err(internal(format!("this should hold: {claim}"))),
            None => resume_unwind(payload),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::map_large;

    #[test]
    fn a_broken_claim_becomes_an_error_even_on_another_thread() {
        let halve = |&number: &u32| (number % 2 == 0).then_some(number / 2).proved("it is even");
        let run = |numbers: &[u32]| guard(|| Ok(map_large(numbers, halve)), |what| what);
        assert_eq!(run(&[2, 4]), Ok(vec![1, 2]));
        assert_eq!(run(&[2, 3]), Err("this should hold: it is even".into()));
    }

    #[test]
    #[should_panic(expected = "not ours")]
    fn another_panic_passes_through() {
        _ = guard::<(), _>(|| panic!("not ours"), |what| what);
    }
}
