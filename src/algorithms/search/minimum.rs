//! The fewest beacons among candidate sites, with proof.

use super::control::{Controls, Progress, Reporter, Stops, Timer};
use super::free_bound::{self, FreeLowerBound};
use super::goal::Goal;
use super::notebook::Notebook;
use super::proof::{Checks, narrow};
use super::reach::Reach;
use super::sites::Site;
use super::{Stopped, default, sites, unless_stopped};
use crate::algorithms::hitting::{Halt, LocalSearch};
use crate::algorithms::tolerant;
use crate::algorithms::{Placement, PlacementError};
use crate::arith::Point;
use crate::attraction::Tolerance;
use crate::polygon::Polygon;
use crate::util::{Proved, ensure};
use std::cell::RefCell;
use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Steps of flooding for all sites together: about 2 GB at the most.
const ALLOWANCE: usize = 100_000_000;
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);
/// The bound for beacons anywhere may use up one part in so many of the time.
const PARTS_FOR_THE_FREE_BOUND: usize = 4;
/// Up to so many corners and given sites, a first choice among those is so quick that it
/// is made even after a stop.
const QUICK_TO_CHOOSE: usize = 2000;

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
    pub(in crate::algorithms) controls: Controls<'a>,
    pub(in crate::algorithms) notebook: Option<&'a Notebook>,
}

/// The result of a [`Search`], or of [`Anywhere`](crate::Anywhere), for which every point is
/// a site.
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
            controls: Controls::new(DEFAULT_TIME_LIMIT),
            notebook: None,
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
    pub fn tolerance(mut self, tolerance: &'a Tolerance) -> Self {
        self.controls.set_tolerance(tolerance);
        self
    }

    /// Ends the search after this time, with a verified placement as a
    /// [`Placer`](crate::Placer) does. `Duration::MAX` is no limit.
    pub fn time_limit(mut self, time_limit: Duration) -> Self {
        self.controls.time_limit = time_limit;
        self
    }

    /// Ends the search, as the time limit does, once the flag is set.
    pub fn cancel_flag(mut self, flag: &'a AtomicBool) -> Self {
        self.controls.cancel = Some(flag);
        self
    }

    /// Calls the observer whenever a bound moves.
    pub fn on_progress(mut self, observer: &'a (dyn Fn(Progress) + Sync)) -> Self {
        self.controls.observer = Some(observer);
        self
    }

    /// Seeds the random choices, and so picks among equally small placements.
    pub fn seed(mut self, seed: u64) -> Self {
        self.controls.seed = seed;
        self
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
        let timer = self.controls.timer();
        let stopped = || timer.is_up();
        if let Some(tolerance) = self.controls.tolerance {
            return self.run_within(polygon, goal, tolerance, &stopped);
        }
        let mut reporter = self.controls.reporter();
        polygon.cells().places(self.keep)?;
        let kept = Placement::new(self.keep.to_vec(), None).beacons;
        let first = self.first_placement(polygon, goal, kept.len(), &timer, &mut reporter)?;
        let verified = Placement::new([&first.beacons[..], &kept].concat(), None).beacons;
        let mut minimum = Minimum {
            beacons: verified.clone(),
            bound: first.bound.filter(|_| kept.is_empty()),
            lower_bound: kept.len(),
            free_lower_bound: None,
        };
        if goal == Goal::Cover {
            // A single beacon leaves nothing to prove.
            let share = Timer::start(
                timer.share(1, PARTS_FOR_THE_FREE_BOUND),
                self.controls.cancel,
            );
            let free = free_bound::find(polygon, &|| verified.len() == 1 || share.is_up());
            minimum.lower_bound = minimum.lower_bound.max(free.count());
            minimum.free_lower_bound = Some(free);
        }
        if goal.is_met(polygon, &kept)? {
            minimum.beacons = kept;
        } else {
            minimum.lower_bound = minimum.lower_bound.max(kept.len() + 1);
            unless_stopped(self.close_in(polygon, goal, &mut minimum, &stopped, &mut reporter))?;
            minimum.beacons.sort();
            // More beacons never hurt, so adding the kept ones needed no new verdict.
            if minimum.beacons != verified
                && !goal.confirm_unless(polygon, &minimum.beacons, &|| timer.is_overdue())?
            {
                minimum.beacons = verified;
            }
        }
        ensure(
            minimum.lower_bound <= minimum.beacons.len(),
            "no placement beats a lower bound",
        );
        reporter.report(Progress::between(
            minimum.lower_bound,
            minimum.beacons.len(),
        ));
        Ok(minimum)
    }

    fn run_within(
        &self,
        polygon: &Polygon,
        goal: Goal,
        tolerance: &Tolerance,
        stopped: Stopped,
    ) -> Result<Minimum, PlacementError> {
        let reporter = RefCell::new(self.controls.reporter());
        let report = |lower_bound, best| {
            let progress = Progress::between(lower_bound, best);
            reporter.borrow_mut().report(progress);
        };
        let request = tolerant::Request {
            sites: self.sites,
            keep: self.keep,
            seeks_minimum: true,
            seed: self.controls.seed,
            stopped,
            report: &report,
            ..tolerant::Request::new(polygon, goal.into(), tolerance)
        };
        let found = request.run()?;
        Ok(Minimum {
            beacons: found.beacons,
            bound: None,
            lower_bound: found.lower_bound,
            free_lower_bound: None,
        })
    }

    /// Beacons that have passed their verdict, with the kept ones or without: the
    /// default's, or else all the given sites.
    fn first_placement(
        &self,
        polygon: &Polygon,
        goal: Goal,
        kept: usize,
        timer: &Timer,
        reporter: &mut Reporter,
    ) -> Result<Placement, PlacementError> {
        let Some(sites) = self.sites else {
            return default::place(polygon, goal, self.controls.seed, timer, &mut |own| {
                reporter.report(Progress {
                    lower_bound: kept,
                    best: own.best + kept,
                    estimate: own.estimate + kept,
                });
            });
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
        reporter: &mut Reporter,
    ) -> Result<(), Halt> {
        let cells = polygon.cells();
        reporter.report(Progress::between(
            minimum.lower_bound,
            minimum.beacons.len(),
        ));
        let size = cells.walls.count().max(minimum.beacons.len());
        let must_choose = self.sites.is_some() && size <= QUICK_TO_CHOOSE;
        let gives_up = || !must_choose && stopped();
        if minimum.is_optimal() || gives_up() {
            return Ok(());
        }

        // The first placement has the kept beacons, and all sites if they were given.
        let mut candidates = minimum.beacons.clone();
        if self.sites.is_none() {
            candidates.extend(sites::standard(cells, goal));
        }
        let mut reach = Reach::new(cells);
        reach.add(sites::places(cells, candidates), ALLOWANCE, &gives_up);
        let is_whole = reach.extents.iter().all(|extent| extent.is_whole);
        let site_at = |point: &Point| -> Site {
            let found = reach.sites.binary_search_by(|site| site.point.cmp(point));
            found.ok().proved("a beacon is a site")
        };

        let (mut checks, mut rows) = Checks::new(polygon, &reach, goal, &gives_up)?;
        let demands = checks.oracle(&reach, &gives_up);
        rows.extend(self.keep.iter().map(|point| vec![site_at(point)]));
        let start: Vec<Site> = match self.sites {
            Some(_) => Vec::new(),
            None => minimum.beacons.iter().map(site_at).collect(),
        };
        let mut local = match LocalSearch::new(reach.sites.len(), rows, demands, &start) {
            // Parts of the regions need not be enough.
            Err(Halt::Unmeetable) if !is_whole => return Ok(()),
            started => started?.seeded(self.controls.seed),
        };
        if minimum.beacons.len() < local.best.len() {
            local.best = minimum.beacons.iter().map(site_at).collect();
        }
        // A row from parts of regions may lack sites, so it proves nothing.
        let least = &mut minimum.lower_bound;
        let ended = narrow(&mut local, least, is_whole, stopped, reporter);
        if let Some(notebook) = self.notebook {
            notebook.note_search(&reach, goal, if is_whole { local.rows() } else { &[] });
        }
        let point = |&site: &Site| reach.sites[site].point.clone();
        minimum.beacons = local.best.iter().map(point).collect();
        ended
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
            .field("time_limit", &self.controls.time_limit)
            .field("seed", &self.controls.seed)
            .finish_non_exhaustive()
    }
}
