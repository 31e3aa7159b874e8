//! Runs a placement method on each part of a plan, and sums the results.

use super::job::{Job, Miss};
use crate::args::{Method, Place};
use crate::console::note;
use crate::failure::{Failure, Result};
use crate::input::Plan;
use crate::progress;
use beaconry::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct Placed {
    /// For each part.
    pub beacons: Vec<Vec<Point>>,
    pub bound: Option<usize>,
    /// From `minimum` only.
    pub lower_bound: Option<usize>,
    pub witnesses: Option<Vec<Point>>,
}

impl Placed {
    fn new() -> Self {
        Self {
            beacons: Vec::new(),
            bound: Some(0),
            lower_bound: None,
            witnesses: None,
        }
    }

    fn add(&mut self, beacons: Vec<Point>, bound: Option<usize>) {
        self.beacons.push(beacons);
        self.bound = self.bound.zip(bound).map(|(sum, own)| sum + own);
    }
}

pub fn direct(plan: &Plan, job: Job, method: Method) -> Result<Placed> {
    let place = |part: &Polygon| match (method, job) {
        (Method::Theorem, Job::Cover) => theorem_cover(&SimpleRectilinear::new(part)?),
        (Method::Theorem, Job::Route) => theorem_route(&SimpleRectilinear::new(part)?),
        (Method::Monotone, Job::Cover) => monotone_cover(&SimpleRectilinear::new(part)?),
        (Method::Monotone, Job::Route) => monotone_route(&SimpleRectilinear::new(part)?),
        (_, Job::Cover) => cover(part),
        (_, Job::Route) => route(part),
    };
    let mut placed = Placed::new();
    for (index, part) in plan.parts.iter().enumerate() {
        let placement = place(part).map_err(|error| plan.in_part(index, error))?;
        placed.add(placement.beacons, placement.bound);
    }
    Ok(placed)
}

/// The inner error is for sites that cannot do the job.
pub fn minimum(
    plan: &Plan,
    job: Job,
    args: &Place,
    sites: Option<&[Point]>,
    keep: &[Point],
) -> Result<std::result::Result<Placed, Miss>> {
    let sites = sites
        .map(|sites| plan.share_out(sites, "the site"))
        .transpose()?;
    let keep = plan.share_out(keep, "the kept beacon")?;
    // The first Ctrl-C asks for the best so far, and a second one ends the program.
    _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(130);
        }
    });
    let observer = |Progress {
                        lower_bound, best, ..
                    }| {
        progress::show(format!(
            "at least {lower_bound}, at most {best} beacons (Ctrl-C keeps the best)"
        ));
    };
    let (started, mut placed, mut all_proved) = (Instant::now(), Placed::new(), true);
    for (index, part) in plan.parts.iter().enumerate() {
        let time =
            args.time_limit.saturating_sub(started.elapsed()) / (plan.parts.len() - index) as u32;
        let search = Search::new()
            .keep(&keep[index])
            .time_limit(time)
            .cancel_flag(&INTERRUPTED)
            .on_progress(&observer);
        let search = sites
            .as_ref()
            .map_or(search, |sites| search.sites(&sites[index]));
        let minimum = match if job == Job::Cover {
            search.cover(part)
        } else {
            search.route(part)
        } {
            Err(PlacementError::SitesCannotCover { witness, .. }) => {
                return Ok(Err(Miss::Point(witness)));
            }
            Err(PlacementError::SitesCannotRoute { source, target, .. }) => {
                return Ok(Err(Miss::Pair([source, target])));
            }
            other => other.map_err(|error| plan.in_part(index, Failure::from(error)))?,
        };
        all_proved &= minimum.is_optimal();
        *placed.lower_bound.get_or_insert(0) += minimum.lower_bound;
        if let Some(free) = minimum.free_lower_bound {
            placed
                .witnesses
                .get_or_insert_default()
                .extend(free.witnesses);
        }
        placed.add(minimum.beacons, minimum.bound);
    }
    if !all_proved {
        let cause = if INTERRUPTED.load(Relaxed) {
            "interrupted"
        } else {
            "stopped at a limit"
        };
        note(format!(
            "{cause} before the minimum was proved; this is the best placement so far"
        ));
    }
    Ok(Ok(placed))
}
