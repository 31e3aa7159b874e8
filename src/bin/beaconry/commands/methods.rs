//! The ways to place beacons.

use super::job::{Job, Verdict};
use super::tolerant;
use crate::args::Method;
use crate::failure::{Failure, Result};
use crate::input::Plan;
use crate::limit::{self, Limit};
use crate::{parts, progress};
use beaconry::{
    CoverVerdict, Minimum, Placement, PlacementError, Point, Polygon, RouteVerdict,
    SimpleRectilinear, Tolerance, monotone_cover, monotone_route, theorem_cover, theorem_route,
    tight_route,
};
use std::time::Duration;

/// What is to be placed. For routing, the plan has one part.
pub struct Request<'a> {
    pub plan: &'a Plan,
    pub job: Job,
    pub sites: Option<&'a [Point]>,
    pub keep: &'a [Point],
    pub time_limit: Option<Duration>,
    pub seed: u64,
    /// Whether to check a construction. A search checks its result in any case.
    pub verifies: bool,
}

pub enum Outcome {
    Placed(Placed),
    /// The verdict on all the sites together, which is a no, or undecided.
    SitesFail(Verdict),
}

pub struct Placed {
    /// Part by part, and each once.
    pub beacons: Vec<Point>,
    /// For each part, beacons that do its job.
    pub shares: Vec<Vec<Point>>,
    pub bound: Option<usize>,
    pub guarantee: Option<usize>,
    /// Whether the default was cut short.
    pub stopped_early: bool,
    pub lower_bound: Option<usize>,
    /// Those of the bound for beacons anywhere.
    pub witnesses: Option<Vec<Point>>,
}

type Attempt = std::result::Result<Placement, PlacementError>;

impl Request<'_> {
    pub fn run(&self, method: Method) -> Result<Outcome> {
        progress::show("placing beacons");
        // A construction has no search to cut short, and just runs to its end.
        let limit = Limit::start(self.time_limit, self.seed);
        let placed = match (method, self.job) {
            (Method::Auto, _) => self.by_default(&limit),
            (Method::Theorem, Job::Cover) => self.construct(theorem_cover),
            (Method::Theorem, Job::Route) => self.construct(theorem_route),
            (Method::Monotone, Job::Cover) => self.construct(monotone_cover),
            (Method::Monotone, Job::Route) => self.construct(monotone_route),
            (Method::Tight, Job::Cover) => Err(Failure::input(
                "--method tight is for `route`; for covering, --method theorem is tight already",
            )),
            (Method::Tight, Job::Route) => self.construct(tight_route),
            (Method::Anywhere, Job::Cover) => self.anywhere(&limit),
            (Method::Anywhere, Job::Route) => Err(Failure::input(
                "--method anywhere is for `cover`; `path --place` does the same for one journey",
            )),
            (Method::Minimum, _) => return self.minimum(&limit),
        };
        placed.map(Outcome::Placed)
    }

    fn by_default(&self, limit: &Limit) -> Result<Placed> {
        let placed = self.in_each_part(|part| {
            let mut placer = limit.placer();
            if let Some(tolerance) = &self.plan.terms.tolerance {
                placer = placer.tolerance(tolerance);
            }
            match self.job {
                Job::Cover => placer.cover(part),
                Job::Route => placer.route(part),
            }
        })?;
        if placed.stopped_early {
            limit::note_early_end("the search had ended");
        }
        Ok(placed)
    }

    fn in_each_part(&self, place: impl Fn(&Polygon) -> Attempt) -> Result<Placed> {
        let (mut shares, mut bounds) = (Vec::new(), Vec::new());
        let (mut guarantees, mut stopped_early) = (Vec::new(), false);
        for (index, part) in self.plan.parts.iter().enumerate() {
            let placement = place(part).map_err(|error| self.plan.in_part(index, error))?;
            shares.push(placement.beacons);
            bounds.push(placement.bound);
            guarantees.push(placement.guarantee);
            stopped_early |= placement.stopped_early;
        }
        Ok(Placed {
            beacons: parts::joined(&shares),
            shares,
            bound: bounds.into_iter().sum(),
            guarantee: guarantees.into_iter().sum(),
            stopped_early,
            lower_bound: None,
            witnesses: None,
        })
    }

    fn construct(&self, place: impl Fn(&SimpleRectilinear) -> Attempt) -> Result<Placed> {
        let placed = self.in_each_part(|part| place(&SimpleRectilinear::new(part)?))?;
        if self.verifies {
            progress::show("verifying");
            for (part, beacons) in self.plan.parts.iter().zip(&placed.shares) {
                let verdict = self.job.verdict(part, beacons).map_err(Failure::bug)?;
                if !verdict.holds() {
                    let why = verdict.in_words();
                    return Err(Failure::bug(format!(
                        "the beacons failed their verdict: {why}"
                    )));
                }
            }
        }
        Ok(placed)
    }

    fn anywhere(&self, limit: &Limit) -> Result<Placed> {
        self.plan.share_out(self.keep, "the kept beacon")?;
        let search = limit.anywhere().keep(self.keep);
        self.placed(search.cover_parts(&self.plan.indexed())?)
    }

    fn minimum(&self, limit: &Limit) -> Result<Outcome> {
        let mut search = limit.search().keep(self.keep);
        let tolerance = self.plan.terms.tolerance.as_ref();
        if let Some(tolerance) = tolerance {
            search = search.tolerance(tolerance);
        }
        // The search would refuse these too, but could not say which list they are from.
        if let Some(sites) = self.sites {
            self.plan.share_out(sites, "the site")?;
            search = search.sites(sites);
        }
        self.plan.share_out(self.keep, "the kept beacon")?;
        let found = match self.job {
            Job::Cover => search.cover_parts(&self.plan.indexed()),
            Job::Route => search.route(&self.plan.parts[0]),
        };
        if let (Some(tolerance), Some(sites), Err(error)) = (tolerance, self.sites, &found) {
            return self.sites_fail_within(sites, tolerance, error);
        }
        match found {
            Ok(minimum) => self.placed(minimum).map(Outcome::Placed),
            Err(PlacementError::SitesCannotCover { witness, .. }) => {
                let verdict = CoverVerdict::Missed { witness };
                Ok(Outcome::SitesFail(Verdict::Cover(verdict)))
            }
            Err(PlacementError::SitesCannotRoute { source, target, .. }) => {
                let verdict = RouteVerdict::Failed { source, target };
                Ok(Outcome::SitesFail(Verdict::Route(verdict)))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Under a tolerance a point alone proves nothing, so the no is the tolerant verdict
    /// on all the sites, with its displacement.
    fn sites_fail_within(
        &self,
        sites: &[Point],
        tolerance: &Tolerance,
        error: &PlacementError,
    ) -> Result<Outcome> {
        if matches!(
            error,
            PlacementError::SitesCannotCover { .. } | PlacementError::NoRoom { .. }
        ) {
            let all = [sites, self.keep].concat();
            let verdict = tolerant::verdict(self.plan, self.job, &all, tolerance)?;
            if !verdict.holds() {
                return Ok(Outcome::SitesFail(verdict));
            }
        }
        Err(error.clone().into())
    }

    fn placed(&self, minimum: Minimum) -> Result<Placed> {
        if !minimum.is_optimal() {
            limit::note_early_end("the minimum was proved");
        }
        let indexed = self.plan.indexed();
        let share_out = |points: &[Point]| indexed.share_out(points).map_err(Failure::bug);
        let shares = share_out(&minimum.beacons)?;
        let witnesses = match minimum.free_lower_bound {
            Some(free) => Some(parts::joined(&share_out(&free.witnesses)?)),
            None => None,
        };
        Ok(Placed {
            beacons: parts::joined(&shares),
            shares,
            bound: minimum.bound,
            guarantee: None,
            stopped_early: false,
            lower_bound: Some(minimum.lower_bound),
            witnesses,
        })
    }
}
