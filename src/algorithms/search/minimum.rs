//! The fewest beacons among candidate sites, with proof.

use super::free_bound::{self, FreeLowerBound};
use super::goal::Goal;
use super::reach::Reach;
use super::sites::Sites;
use super::{Stopped, default, demands, sites};
use crate::algorithms::hitting::{Effort, Unmeetable, exact};
use crate::algorithms::tolerant;
use crate::algorithms::{Placement, PlacementError};
use crate::arith::Point;
use crate::attraction::Tolerance;
use crate::polygon::Polygon;
use crate::util::ensure;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Steps of flooding for all sites together: about 2 GB at the most.
const ALLOWANCE: usize = 100_000_000;
/// What the local search spends between two tries at a proof.
const PATIENCE: u64 = 1000;
const WORK: u64 = 1_000_000_000;
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);
/// The bound for beacons anywhere may use up one part in so many of the time.
const PARTS_FOR_THE_FREE_BOUND: u32 = 4;

/// A search for the fewest beacons among candidate sites.
///
/// Points that must be served become rows of a set cover problem, which is solved by
/// branch and bound; what its solution misses is added, until nothing is. The linear
/// programs run in floating point, but each bound is then proved in integers. The
/// time is exponential at worst, so there is a limit, of 60 seconds by default.
///
/// ```
/// use beaconry::{Family, Search, generate};
/// let serpentine = generate(Family::Serpentine, 20, 0)?;
/// let minimum = Search::new().cover(&serpentine)?;
/// assert!(minimum.is_optimal());
/// assert_eq!((minimum.beacons.len(), minimum.lower_bound), (3, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a> {
    pub(in crate::algorithms) sites: Option<&'a [Point]>,
    pub(in crate::algorithms) keep: &'a [Point],
    pub(in crate::algorithms) tolerance: Option<&'a Tolerance>,
    pub(in crate::algorithms) time_limit: Duration,
    pub(in crate::algorithms) cancel: Option<&'a AtomicBool>,
    pub(in crate::algorithms) observer: Option<&'a (dyn Fn(Progress) + Sync)>,
}

/// How far a [`Search`] has come. It is done when the two meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Fewer beacons are proved impossible.
    pub lower_bound: usize,
    /// The size of the best placement so far.
    pub best: usize,
}

/// The result of a [`Search`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimum {
    /// The best placement, sorted, with the kept beacons. It has passed its verdict.
    pub beacons: Vec<Point>,
    /// The most that a theorem promises. `None` also with given sites or kept beacons.
    pub bound: Option<usize>,
    /// No placement at the sites that has the kept beacons is smaller.
    pub lower_bound: usize,
    /// For a cover, a bound that holds for beacons anywhere.
    pub free_lower_bound: Option<FreeLowerBound>,
}

impl Minimum {
    /// Whether it is proved that no placement at the sites is smaller.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.beacons.len()
    }
}

impl<'a> Search<'a> {
    /// A search with the default sites: the vertices, the beacons that
    /// [`cover`](crate::cover) or [`route`](crate::route) places, and for routing a
    /// point just inside each reflex vertex and one on each of its edges.
    pub fn new() -> Self {
        Self {
            sites: None,
            keep: &[],
            tolerance: None,
            time_limit: DEFAULT_TIME_LIMIT,
            cancel: None,
            observer: None,
        }
    }

    /// Chooses among these sites alone.
    pub fn sites(self, sites: &'a [Point]) -> Self {
        Self {
            sites: Some(sites),
            ..self
        }
    }

    /// Keeps beacons that are installed already. They need not be among the sites.
    pub fn keep(self, keep: &'a [Point]) -> Self {
        Self { keep, ..self }
    }

    /// Lets each beacon stand anywhere within this of its place, in x and in y.
    ///
    /// The default sites are then those of [`cover_within`](crate::cover_within), and there is
    /// neither a theorem's bound nor one for beacons anywhere. For routing, the search may end
    /// before its time without having met its lower bound.
    pub fn tolerance(self, tolerance: &'a Tolerance) -> Self {
        Self {
            tolerance: (!tolerance.is_zero()).then_some(tolerance),
            ..self
        }
    }

    /// Ends the search after this time. A first placement is still found and verified.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Ends the search, as the time limit does, once the flag is set.
    pub fn cancel_flag(self, flag: &'a AtomicBool) -> Self {
        Self {
            cancel: Some(flag),
            ..self
        }
    }

    /// Calls the observer whenever a bound moves.
    pub fn on_progress(self, observer: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self {
            observer: Some(observer),
            ..self
        }
    }

    /// The fewest beacons that cover the polygon. Up to a quarter of the time goes
    /// to the [`free_lower_bound`](crate::free_lower_bound).
    ///
    /// # Errors
    /// A site or a kept beacon has no place in the polygon, or all together do not cover it.
    pub fn cover(&self, polygon: &Polygon) -> Result<Minimum, PlacementError> {
        PlacementError::guard(|| self.run(polygon, Goal::Cover))
    }

    /// The fewest beacons that route between all pairs of points.
    ///
    /// # Errors
    /// A site or a kept beacon has no place in the polygon, or all together do not route it.
    pub fn route(&self, polygon: &Polygon) -> Result<Minimum, PlacementError> {
        PlacementError::guard(|| self.run(polygon, Goal::Route))
    }

    fn run(&self, polygon: &Polygon, goal: Goal) -> Result<Minimum, PlacementError> {
        let started = Instant::now();
        let after = |limit: Duration| {
            move || started.elapsed() >= limit || self.cancel.is_some_and(|flag| flag.load(Relaxed))
        };
        let stopped = after(self.time_limit);
        if let Some(tolerance) = self.tolerance {
            return self.run_within(polygon, goal, tolerance, &stopped);
        }
        polygon.cells().places(self.keep)?;
        let kept = Placement::new(self.keep.to_vec(), None).beacons;
        let first = self.first_placement(polygon, goal, &stopped)?;
        let mut minimum = Minimum {
            beacons: Placement::new([&first.beacons[..], &kept].concat(), None).beacons,
            bound: first.bound.filter(|_| kept.is_empty()),
            lower_bound: kept.len(),
            free_lower_bound: None,
        };
        if goal == Goal::Cover {
            let share = self.time_limit / PARTS_FOR_THE_FREE_BOUND;
            let until = started.elapsed().saturating_add(share);
            let free = free_bound::find(polygon, &after(until.min(self.time_limit)));
            minimum.lower_bound = minimum.lower_bound.max(free.count());
            minimum.free_lower_bound = Some(free);
        }
        if goal.is_met(polygon, &kept)? {
            minimum.beacons = kept;
        } else {
            minimum.lower_bound = minimum.lower_bound.max(kept.len() + 1);
            self.close_in(polygon, goal, &mut minimum, &stopped)
                .map_err(default::unexpected)?;
        }
        goal.confirm(polygon, &minimum.beacons)?;
        ensure(
            minimum.lower_bound <= minimum.beacons.len(),
            "no placement beats a lower bound",
        );
        minimum.beacons.sort();
        Ok(minimum)
    }

    fn run_within(
        &self,
        polygon: &Polygon,
        goal: Goal,
        tolerance: &Tolerance,
        stopped: Stopped,
    ) -> Result<Minimum, PlacementError> {
        let last = std::cell::Cell::new(None);
        let report = |lower_bound, best| {
            let progress = Progress { lower_bound, best };
            if let Some(observer) = self.observer
                && last.replace(Some(progress)) != Some(progress)
            {
                observer(progress);
            }
        };
        let job = match goal {
            Goal::Cover => tolerant::Job::Cover,
            Goal::Route => tolerant::Job::Route,
        };
        let request = tolerant::Request {
            sites: self.sites,
            keep: self.keep,
            seeks_minimum: true,
            stopped,
            report: &report,
            ..tolerant::Request::new(polygon, job, tolerance)
        };
        let found = request.run()?;
        Ok(Minimum {
            beacons: found.beacons,
            bound: None,
            lower_bound: found.lower_bound,
            free_lower_bound: None,
        })
    }

    /// Beacons that do the job together with the kept ones: the default's, or else all
    /// the given sites.
    fn first_placement(
        &self,
        polygon: &Polygon,
        goal: Goal,
        stopped: Stopped,
    ) -> Result<Placement, PlacementError> {
        let Some(sites) = self.sites else {
            return default::place(polygon, goal, stopped);
        };
        match goal.failure(polygon, &[sites, self.keep].concat())? {
            Some(failure) => Err(failure),
            None => Ok(Placement::new(sites.to_vec(), None)),
        }
    }

    /// Improves the placement and the lower bound until they meet, or it is `stopped`.
    fn close_in(
        &self,
        polygon: &Polygon,
        goal: Goal,
        minimum: &mut Minimum,
        stopped: Stopped,
    ) -> Result<(), Unmeetable> {
        let mut last = None;
        let mut report = |lower_bound: usize, best: usize| {
            let progress = Progress { lower_bound, best };
            if let Some(observer) = self.observer
                && last.replace(progress) != Some(progress)
            {
                observer(progress);
            }
        };
        report(minimum.lower_bound, minimum.beacons.len());
        if minimum.is_optimal() || (self.sites.is_none() && stopped()) {
            return Ok(());
        }

        // The first placement has the kept beacons, and all sites if they were given.
        let mut candidates = minimum.beacons.clone();
        if self.sites.is_none() {
            candidates.extend(sites::standard(polygon.cells(), goal));
        }
        let sites = Sites::new(polygon.cells(), candidates);
        let reach = Reach::new(polygon, &sites.places, ALLOWANCE, stopped);
        let mut local = match demands::start(&reach, goal, &sites.at(self.keep)) {
            // Parts of the regions need not be enough.
            Err(_) if !reach.is_whole => return Ok(()),
            started => started?,
        };
        if minimum.beacons.len() < local.best.len() {
            local.best = sites.at(&minimum.beacons);
        }
        local.prune()?;

        let least = &mut minimum.lower_bound;
        loop {
            let effort = Effort {
                patience: PATIENCE,
                work: WORK,
                enough: *least,
            };
            local.improve(effort, |best| {
                report(*least, best);
                !stopped()
            })?;
            let best = local.best.len();
            // A row from parts of regions may lack sites, so it proves nothing.
            if *least >= best || !reach.is_whole {
                break;
            }
            let fewer = exact::find_fewer(local.rows(), best, stopped, |proved| {
                *least = proved.max(*least);
                report(*least, best);
            });
            // They hit the known rows. The oracle will say which others they miss.
            if let Some(columns) = fewer {
                local.jump_to(&columns);
            }
            if *least >= best || stopped() {
                break;
            }
        }
        local.prune()?;
        minimum.beacons = sites.points(&local.best);
        report(minimum.lower_bound, minimum.beacons.len());
        Ok(())
    }
}

impl Default for Search<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("sites", &self.sites)
            .field("keep", &self.keep)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}
