//! The caller's hold on a placement: a time limit, a flag, an observer and a seed.

use super::default;
use super::goal::Goal;
use crate::algorithms::tolerant::Request;
use crate::algorithms::{Placement, PlacementError};
use crate::attraction::Tolerance;
use crate::polygon::Polygon;
use std::cell::RefCell;
use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// So long after a stop, a choice may still be mended and verified.
const GRACE: Duration = Duration::from_secs(1);

/// [`cover`](crate::cover) and [`route`](crate::route), with a time limit, a cancel
/// flag, an observer or a seed.
///
/// A placer that is stopped still returns beacons that have passed their verdict, and
/// no more than a theorem places. They may be many, some may be needless, and
/// [`Placement::stopped_early`] is set. The choice at hand gets one more second to be
/// mended and verified, and after that a crude placement is returned. Unless it is
/// stopped, the result depends on the polygon and the seed alone.
///
/// ```
/// use beaconry::{Family, Placer, generate, route, verify_route};
/// use std::time::Duration;
/// let maze = generate(Family::Maze, 200, 1)?;
/// let hurried = Placer::new().time_limit(Duration::ZERO).route(&maze)?;
/// assert!(hurried.stopped_early && verify_route(&maze, &hurried.beacons)?.holds());
/// let patient = Placer::new().time_limit(Duration::from_secs(3600)).route(&maze)?;
/// assert_eq!(patient, route(&maze)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Placer<'a> {
    pub(in crate::algorithms) controls: Controls<'a>,
}

/// How far a placement has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Fewer beacons are proved impossible. It never falls. A [`Placer`] proves no
    /// bound, and leaves it at zero.
    pub lower_bound: usize,
    /// The size of the best placement so far. It never rises.
    pub best: usize,
    /// The size of the choice that is being worked on, and at most `best`. It rises
    /// when that choice turns out to miss something.
    pub estimate: usize,
}

impl Progress {
    /// With no choice in hand but the best one.
    pub(in crate::algorithms) fn between(lower_bound: usize, best: usize) -> Self {
        Self {
            lower_bound,
            best,
            estimate: best,
        }
    }
}

impl<'a> Placer<'a> {
    /// A placer with no limit and the seed 0, as [`cover`](crate::cover) and
    /// [`route`](crate::route) use it.
    pub fn new() -> Self {
        Self {
            controls: Controls::new(Duration::MAX),
        }
    }

    /// Places as [`cover_within`](crate::cover_within) and
    /// [`route_within`](crate::route_within) do. There is no crude placement under a
    /// tolerance, so a stop takes effect only once a first one is found.
    pub fn tolerance(mut self, tolerance: &'a Tolerance) -> Self {
        self.controls.set_tolerance(tolerance);
        self
    }

    /// Winds up after this time. Bare WebAssembly (`wasm32-unknown-unknown`) has no
    /// clock, so there only a limit of zero ends a search.
    pub fn time_limit(mut self, time_limit: Duration) -> Self {
        self.controls.time_limit = time_limit;
        self
    }

    /// Winds up once the flag is set.
    pub fn cancel_flag(mut self, flag: &'a AtomicBool) -> Self {
        self.controls.cancel = Some(flag);
        self
    }

    /// Calls the observer, on the calling thread, whenever a count moves. The last
    /// `best` is the size of the result.
    pub fn on_progress(mut self, observer: &'a (dyn Fn(Progress) + Sync)) -> Self {
        self.controls.observer = Some(observer);
        self
    }

    /// Seeds the random choices. Another seed may give other beacons, and a few more
    /// or fewer.
    pub fn seed(mut self, seed: u64) -> Self {
        self.controls.seed = seed;
        self
    }

    /// Does what [`cover`](crate::cover) does.
    ///
    /// # Errors
    /// [`PlacementError::NoRoom`] under a tolerance. Otherwise only
    /// [`PlacementError::Internal`], which would be a bug.
    pub fn cover(&self, polygon: &Polygon) -> Result<Placement, PlacementError> {
        self.place(polygon, Goal::Cover)
    }

    /// Does what [`route`](crate::route) does.
    ///
    /// # Errors
    /// [`PlacementError::NoRoom`] under a tolerance. Otherwise only
    /// [`PlacementError::Internal`], which would be a bug.
    pub fn route(&self, polygon: &Polygon) -> Result<Placement, PlacementError> {
        self.place(polygon, Goal::Route)
    }

    fn place(&self, polygon: &Polygon, goal: Goal) -> Result<Placement, PlacementError> {
        let timer = self.controls.timer();
        let stopped = || timer.is_up();
        let reporter = RefCell::new(self.controls.reporter());
        let mut report = |progress| reporter.borrow_mut().report(progress);
        let Some(tolerance) = self.controls.tolerance else {
            let place = || default::place(polygon, goal, self.controls.seed, &timer, &mut report);
            return PlacementError::guard(place);
        };
        let request = Request {
            seed: self.controls.seed,
            stopped: &stopped,
            report: &|_, best| report(Progress::between(0, best)),
            ..Request::new(polygon, goal.into(), tolerance)
        };
        let mut placement = request.placement()?;
        placement.stopped_early = timer.was_up.into_inner();
        Ok(placement)
    }
}

impl Default for Placer<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Placer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Placer")
            .field("time_limit", &self.controls.time_limit)
            .field("seed", &self.controls.seed)
            .finish_non_exhaustive()
    }
}

/// What a [`Placer`] and a `Search` can both be given.
#[derive(Clone, Copy)]
pub(in crate::algorithms) struct Controls<'a> {
    /// Never a tolerance of zero.
    pub tolerance: Option<&'a Tolerance>,
    pub time_limit: Duration,
    pub cancel: Option<&'a AtomicBool>,
    pub observer: Option<&'a (dyn Fn(Progress) + Sync)>,
    pub seed: u64,
}

impl<'a> Controls<'a> {
    /// With nothing but a time limit.
    pub fn new(time_limit: Duration) -> Self {
        Self {
            tolerance: None,
            time_limit,
            cancel: None,
            observer: None,
            seed: 0,
        }
    }

    pub fn set_tolerance(&mut self, tolerance: &'a Tolerance) {
        self.tolerance = (!tolerance.is_zero()).then_some(tolerance);
    }

    /// For a share of the work, whose counts would mislead the observer.
    #[cfg(feature = "optimize")]
    pub fn unobserved(self, time_limit: Duration) -> Self {
        Self {
            time_limit,
            observer: None,
            ..self
        }
    }

    /// A timer that starts now.
    pub fn timer(&self) -> Timer<'a> {
        Timer::start(self.time_limit, self.cancel)
    }

    pub fn reporter(&self) -> Reporter<'a> {
        Reporter::new(self.observer)
    }
}

/// Without an operating system, `Instant::now` panics.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// Tells when the time is up, or the flag was set. From then on it always says so.
pub(in crate::algorithms) struct Timer<'a> {
    deadline: Option<Instant>,
    cancel: Option<&'a AtomicBool>,
    was_up: AtomicBool,
    /// When the winding up began.
    stopped_at: OnceLock<Instant>,
}

impl<'a> Timer<'a> {
    /// `Duration::MAX` is no limit, and then the clock is never read.
    pub fn start(limit: Duration, cancel: Option<&'a AtomicBool>) -> Self {
        let deadline = match limit {
            Duration::MAX => None,
            _ if !HAS_CLOCK => None,
            _ => Instant::now().checked_add(limit),
        };
        Self {
            deadline,
            cancel,
            was_up: AtomicBool::new(!HAS_CLOCK && limit.is_zero()),
            stopped_at: OnceLock::new(),
        }
    }

    pub fn is_up(&self) -> bool {
        let is_up = self.was_up.load(Relaxed)
            || self.cancel.is_some_and(|flag| flag.load(Relaxed))
            || self.deadline.is_some_and(|end| Instant::now() >= end);
        if is_up {
            self.was_up.store(true, Relaxed);
        }
        is_up
    }

    /// So many of so many equal parts of the time that is left, as a limit.
    #[cfg(feature = "optimize")]
    pub fn share(&self, parts: usize, of: usize) -> Duration {
        match self.deadline {
            None => Duration::MAX,
            Some(end) => end.saturating_duration_since(Instant::now()) / of as u32 * parts as u32,
        }
    }
}

/// How a default placement learns that it must end.
pub(super) trait Stops: Sync {
    /// Whether a stop can come at all.
    fn can_come(&self) -> bool;

    /// Whether to wind up.
    fn has_come(&self) -> bool;

    /// Whether the time for winding up is over too.
    fn is_overdue(&self) -> bool;
}

impl Stops for Timer<'_> {
    fn can_come(&self) -> bool {
        self.deadline.is_some() || self.cancel.is_some()
    }

    fn has_come(&self) -> bool {
        self.is_up()
    }

    fn is_overdue(&self) -> bool {
        if !HAS_CLOCK || !self.is_up() {
            return false;
        }
        let now = Instant::now();
        let first_seen = || self.deadline.map_or(now, |end| end.min(now));
        now.saturating_duration_since(*self.stopped_at.get_or_init(first_seen)) >= GRACE
    }
}

/// Tells an observer of progress, but never the same twice in a row.
pub(in crate::algorithms) struct Reporter<'a> {
    observer: Option<&'a (dyn Fn(Progress) + Sync)>,
    last: Option<Progress>,
}

impl<'a> Reporter<'a> {
    pub fn new(observer: Option<&'a (dyn Fn(Progress) + Sync)>) -> Self {
        Self {
            observer,
            last: None,
        }
    }

    pub fn report(&mut self, progress: Progress) {
        if let Some(observer) = self.observer
            && self.last.replace(progress) != Some(progress)
        {
            observer(progress);
        }
    }
}
