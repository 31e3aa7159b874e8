//! The public face of the searches for beacons anywhere.

use super::cover::close_in;
use super::journey::{self, PlacedJourney};
use super::tidy::tidied;
use crate::algorithms::search::Timer;
use crate::algorithms::{Minimum, Parts, PlacementError, Progress, Search};
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::util::ensure;
use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Of so many equal shares of the time, the first placement may use the first few, and
/// the last is kept for moving beacons to short decimals.
const SHARES: usize = 10;
const SHARES_FOR_THE_FIRST_PLACEMENT: usize = 4;

/// A search for the fewest beacons, which may stand at any points of the polygon.
///
/// Unlike those of a [`Search`], its lower bounds hold whatever the sites. The bounds of a
/// cover need not meet, so there is a limit, of 60 seconds by default. A result that is
/// reached within the limit is the same on every machine.
///
/// ```
/// use beaconry::{Anywhere, Family, generate};
/// let serpentine = generate(Family::Serpentine, 20, 0)?;
/// let minimum = Anywhere::new().cover(&serpentine)?;
/// assert_eq!((minimum.beacons.len(), minimum.lower_bound), (3, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Anywhere<'a> {
    /// It makes the first placement, and holds the settings.
    pub(in crate::algorithms) search: Search<'a>,
}

impl<'a> Anywhere<'a> {
    /// A search with the default limit, which keeps no beacons.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a cover keep beacons that are installed already. They count in its bounds.
    /// A journey uses only beacons of its own.
    pub fn keep(self, keep: &'a [Point]) -> Self {
        let search = self.search.keep(keep);
        Self { search }
    }

    /// Ends the search after this time, with a verified result and a proved bound.
    /// `Duration::MAX` is no limit, and a cover may then never end.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        let search = self.search.time_limit(time_limit);
        Self { search }
    }

    /// Ends the search, as the time limit does, once the flag is set.
    pub fn cancel_flag(self, flag: &'a AtomicBool) -> Self {
        let search = self.search.cancel_flag(flag);
        Self { search }
    }

    /// Calls the observer whenever a bound moves.
    pub fn on_progress(self, observer: &'a (dyn Fn(Progress) + Sync)) -> Self {
        let search = self.search.on_progress(observer);
        Self { search }
    }

    /// Seeds the first placement of a cover, and so picks among equally small ones.
    pub fn seed(self, seed: u64) -> Self {
        let search = self.search.seed(seed);
        Self { search }
    }

    /// The fewest beacons that cover the polygon. The result's `lower_bound` and
    /// [`is_optimal`](Minimum::is_optimal) speak of beacons anywhere. A beacon stands at an
    /// inner point with short decimals wherever one is found that does its work.
    ///
    /// # Errors
    /// A kept beacon has no place in the polygon.
    pub fn cover(&self, polygon: &Polygon) -> Result<Minimum, PlacementError> {
        self.cover_parts(&Parts::new([polygon.clone()]))
    }

    /// As [`cover`](Self::cover), where a beacon that [serves](Parts) several parts counts once.
    ///
    /// # Errors
    /// A kept beacon serves no part.
    pub fn cover_parts(&self, parts: &Parts) -> Result<Minimum, PlacementError> {
        PlacementError::guard(|| self.run_cover(parts))
    }

    /// The fewest beacons that lead a point from one place to another. The target acts as
    /// a last beacon, and does not count.
    ///
    /// The places that one beacon more can reach are found exactly, step by step. So the
    /// result is optimal unless the search was stopped.
    ///
    /// # Errors
    /// Either point is outside the polygon, or where rings touch.
    ///
    /// ```
    /// use beaconry::{Anywhere, Polygon};
    /// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
    /// let placed = Anywhere::new().journey(&cup, &(0, 3).into(), &(3, 3).into())?;
    /// assert_eq!((placed.journey.via().len(), placed.lower_bound), (1, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn journey(
        &self,
        polygon: &Polygon,
        from: &Point,
        to: &Point,
    ) -> Result<PlacedJourney, PlacementError> {
        let timer = self.search.controls.timer();
        let mut reporter = self.search.controls.reporter();
        let stopped = || timer.is_up();
        PlacementError::guard(|| journey::place(polygon, [from, to], &stopped, &mut reporter))
    }

    fn run_cover(&self, parts: &Parts) -> Result<Minimum, PlacementError> {
        let Search { keep, controls, .. } = self.search;
        let timer = controls.timer();
        let closing_in = Timer::start(timer.share(SHARES - 1, SHARES), controls.cancel);
        // Its own bound holds only among its sites, so the observer must not hear of it.
        let first = Search {
            controls: controls.unobserved(timer.share(SHARES_FOR_THE_FIRST_PLACEMENT, SHARES)),
            notebook: None,
            ..self.search
        };
        let mut minimum = first.cover_parts(parts)?;
        let mut kept = keep.to_vec();
        kept.sort();
        kept.dedup();
        let free = minimum.free_lower_bound.as_ref();
        minimum.lower_bound = free.map_or(0, |free| free.count()).max(kept.len());

        let mut reporter = self.search.controls.reporter();
        close_in(
            parts,
            &kept,
            &mut minimum,
            &|| closing_in.is_up(),
            &mut reporter,
            self.search.notebook,
        );
        minimum.beacons = tidied(parts, &kept, &minimum.beacons, &|| timer.is_up());
        let count = minimum.beacons.len();
        ensure(
            parts.verify_cover(&minimum.beacons)?.holds(),
            "the beacons cover",
        );
        ensure(minimum.lower_bound <= count, "no cover beats a bound");
        reporter.report(Progress::between(minimum.lower_bound, count));
        Ok(minimum)
    }
}

impl fmt::Debug for Anywhere<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Anywhere")
            .field("keep", &self.search.keep)
            .field("time_limit", &self.search.controls.time_limit)
            .finish_non_exhaustive()
    }
}
