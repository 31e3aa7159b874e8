//! The fewest beacons among candidate sites, with proof.

use super::default::unexpected;
use super::free_bound::{self, FreeLowerBound};
use super::goal::Goal;
use super::reach::Reach;
use super::{Stopped, default, demands, sites};
use crate::algorithms::hitting::{Effort, exact};
use crate::algorithms::{Placement, PlacementError};
use crate::arith::Point;
use crate::polygon::Polygon;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Steps of flooding for all sites together: about 2 GB at the most.
const ALLOWANCE: usize = 100_000_000;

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
            time_limit: Duration::from_secs(60),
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
        self.run(polygon, Goal::Cover)
    }

    /// The fewest beacons that route between all pairs of points.
    ///
    /// # Errors
    /// A site or a kept beacon has no place in the polygon, or all together do not route it.
    pub fn route(&self, polygon: &Polygon) -> Result<Minimum, PlacementError> {
        self.run(polygon, Goal::Route)
    }

    fn run(&self, polygon: &Polygon, goal: Goal) -> Result<Minimum, PlacementError> {
        let started = Instant::now();
        let after = |limit: Duration| {
            move || started.elapsed() >= limit || self.cancel.is_some_and(|flag| flag.load(Relaxed))
        };
        let stopped = after(self.time_limit);
        polygon.cells().places(self.keep)?;
        let (mut candidates, first) = match self.sites {
            Some(sites) => {
                goal.check(polygon, &[sites, self.keep].concat())?;
                (sites.to_vec(), Placement::new(sites.to_vec(), None))
            }
            None => (
                sites::standard(polygon.cells(), goal),
                default::place(polygon, goal, &stopped)?,
            ),
        };
        let Placement { beacons, .. } = Placement::new([&first.beacons, self.keep].concat(), None);
        candidates.extend_from_slice(&beacons);
        let kept = Placement::new(self.keep.to_vec(), None).beacons;
        let free_lower_bound = (goal == Goal::Cover).then(|| {
            free_bound::search(
                polygon,
                &after(
                    started
                        .elapsed()
                        .saturating_add(self.time_limit / 4)
                        .min(self.time_limit),
                ),
            )
        });
        let lower_bound = free_lower_bound
            .as_ref()
            .map_or(0, FreeLowerBound::count)
            .max(kept.len());
        let bound = first.bound.filter(|_| kept.is_empty());
        let mut minimum = Minimum {
            beacons,
            bound,
            lower_bound,
            free_lower_bound,
        };
        if goal.check(polygon, &kept).is_ok() {
            minimum.beacons = kept;
        } else {
            minimum.lower_bound = lower_bound.max(kept.len() + 1);
            self.close_in(polygon, goal, candidates, &mut minimum, &stopped)?;
        }
        goal.confirm(polygon, &minimum.beacons)?;
        minimum.beacons.sort();
        Ok(minimum)
    }

    fn close_in(
        &self,
        polygon: &Polygon,
        goal: Goal,
        candidates: Vec<Point>,
        minimum: &mut Minimum,
        stopped: Stopped,
    ) -> Result<(), PlacementError> {
        let mut last = None;
        let mut report = |lower_bound: usize, best: usize| {
            let progress = Progress { lower_bound, best };
            if let Some(observer) = self
                .observer
                .filter(|_| last.replace(progress) != Some(progress))
            {
                observer(progress);
            }
        };
        report(minimum.lower_bound, minimum.beacons.len());
        if minimum.is_optimal() || (self.sites.is_none() && stopped()) {
            return Ok(());
        }
        let places = sites::places(polygon.cells(), candidates);
        let reach = Reach::new(polygon, &places, ALLOWANCE, stopped);
        let mut search = match demands::start(&reach, goal, &sites::indices(&places, self.keep)) {
            Err(_) if !reach.is_whole => return Ok(()),
            search => search.map_err(unexpected)?,
        };
        if minimum.beacons.len() < search.best.len() {
            search.best = sites::indices(&places, &minimum.beacons);
        }
        search.prune().map_err(unexpected)?;
        let least = &mut minimum.lower_bound;
        let mut effort = Effort {
            patience: 1000,
            work: 1_000_000_000,
            enough: 0,
        };
        loop {
            effort.enough = *least;
            search
                .improve(effort, |best| {
                    report(*least, best);
                    !stopped()
                })
                .map_err(unexpected)?;
            let best = search.best.len();
            if *least < best && reach.is_whole {
                let fewer = exact::find_fewer(search.rows(), best, stopped, |proved| {
                    *least = proved.max(*least);
                    report(*least, best);
                });
                fewer
                    .into_iter()
                    .for_each(|columns| search.jump_to(&columns));
            }
            if *least >= best || !reach.is_whole || stopped() {
                break;
            }
        }
        search.prune().map_err(unexpected)?;
        minimum.beacons = reach.points(&search.best);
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
