//! What ends a placement early: the time limit, and Ctrl-C.

use crate::progress;
use beaconry::Progress;
use beaconry::io::PlaceOptions;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether a first Ctrl-C asks for the best so far. Otherwise it ends the program.
static IS_PLACING: AtomicBool = AtomicBool::new(false);

/// Places with options that show the progress. Meanwhile the first Ctrl-C asks for the
/// best so far, and a second one ends the program.
pub fn interruptible<T>(mut options: PlaceOptions, place: impl FnOnce(&PlaceOptions) -> T) -> T {
    IS_PLACING.store(true, Relaxed);
    _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Relaxed) || !IS_PLACING.load(Relaxed) {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
    options.cancel_flag = Some(&INTERRUPTED);
    options.on_progress = Some(&show);
    let placed = place(&options);
    IS_PLACING.store(false, Relaxed);
    placed
}

fn show(progress: Progress) {
    let count = match progress.lower_bound {
        0 => format!("about {}", progress.estimate),
        least => format!("at least {least}, at most {}", progress.best),
    };
    progress::show(format!("{count} beacons (Ctrl-C keeps the best)"));
}
