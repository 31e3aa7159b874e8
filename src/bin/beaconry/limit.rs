//! What ends a placement early: the time limit, and Ctrl-C.

use crate::console::note;
use crate::progress;
use beaconry::{Anywhere, Placer, Progress, Search};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;
/// A proof can take any time, so it has a limit even if none is given.
const LIMIT_FOR_PROOFS: Duration = Duration::from_secs(60);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether a first Ctrl-C asks for the best so far. Otherwise it ends the program.
static IS_PLACING: AtomicBool = AtomicBool::new(false);

/// The time limit and the seed of one command. While this lives, the first Ctrl-C asks
/// for the best so far, and a second one ends the program.
pub struct Limit {
    started: Instant,
    time: Option<Duration>,
    seed: u64,
}

impl Limit {
    pub fn start(time: Option<Duration>, seed: u64) -> Self {
        IS_PLACING.store(true, Relaxed);
        _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Relaxed) || !IS_PLACING.load(Relaxed) {
                std::process::exit(INTERRUPTED_STATUS);
            }
        });
        Self {
            started: Instant::now(),
            time,
            seed,
        }
    }

    fn left_of(&self, time: Duration) -> Duration {
        time.saturating_sub(self.started.elapsed())
    }

    /// A placer that shows its progress, and has the time that is left.
    pub fn placer<'a>(&self) -> Placer<'a> {
        Placer::new()
            .time_limit(self.time.map_or(Duration::MAX, |time| self.left_of(time)))
            .cancel_flag(&INTERRUPTED)
            .on_progress(&show)
            .seed(self.seed)
    }

    /// The same for a search.
    pub fn search<'a>(&self) -> Search<'a> {
        Search::new()
            .time_limit(self.left_of(self.time.unwrap_or(LIMIT_FOR_PROOFS)))
            .cancel_flag(&INTERRUPTED)
            .on_progress(&show)
            .seed(self.seed)
    }

    /// The same for beacons anywhere.
    pub fn anywhere<'a>(&self) -> Anywhere<'a> {
        Anywhere::new()
            .time_limit(self.left_of(self.time.unwrap_or(LIMIT_FOR_PROOFS)))
            .cancel_flag(&INTERRUPTED)
            .on_progress(&show)
            .seed(self.seed)
    }
}

impl Drop for Limit {
    fn drop(&mut self) {
        IS_PLACING.store(false, Relaxed);
    }
}

fn show(progress: Progress) {
    let count = match progress.lower_bound {
        0 => format!("about {}", progress.estimate),
        least => format!("at least {least}, at most {}", progress.best),
    };
    progress::show(format!("{count} beacons (Ctrl-C keeps the best)"));
}

/// `goal` is what was not reached, such as "the minimum was proved".
pub fn note_early_end(goal: &str) {
    let cause = if INTERRUPTED.load(Relaxed) {
        "interrupted"
    } else {
        "stopped at a limit"
    };
    note(format!(
        "{cause} before {goal}; this is the best placement so far"
    ));
}
