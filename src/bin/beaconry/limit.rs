//! What ends a search early: the time limit, and Ctrl-C.

use crate::console::note;
use crate::progress;
use beaconry::{Progress, Search};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// A search that shows its progress, and stops at the limit. From now on, the first
/// Ctrl-C asks for the best so far, and a second one ends the program.
pub fn search<'a>(time_limit: Duration) -> Search<'a> {
    _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
    Search::new()
        .time_limit(time_limit)
        .cancel_flag(&INTERRUPTED)
        .on_progress(&show)
}

fn show(progress: Progress) {
    progress::show(format!(
        "at least {}, at most {} beacons (Ctrl-C keeps the best)",
        progress.lower_bound, progress.best
    ));
}

pub fn note_early_end() {
    let cause = if INTERRUPTED.load(Relaxed) {
        "interrupted"
    } else {
        "stopped at a limit"
    };
    note(format!(
        "{cause} before the minimum was proved; this is the best placement so far"
    ));
}
