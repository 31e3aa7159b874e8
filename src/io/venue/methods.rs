//! The ways to place beacons that work on one part after another. `proofs` has the others.

use super::parts::joined;
use super::request::controlled;
use super::{Job, Method, Outcome, PlaceOptions, Placed, Venue, VenueError};
use crate::algorithms::{
    Placement, PlacementError, Placer, monotone_cover, monotone_route, theorem_cover,
    theorem_route, tight_route,
};
use crate::polygon::{Polygon, SimpleRectilinear};
use std::time::{Duration, Instant};

impl Venue {
    /// Places beacons that do a job, within the venue's tolerance if it has one.
    ///
    /// # Errors
    /// The options do not go together; the method cannot take the floor; a site or a kept
    /// beacon has no place in it; or the sites are not enough.
    pub fn place(&self, job: Job, options: &PlaceOptions<'_>) -> Result<Placed, VenueError> {
        self.attempt(|notes| {
            let method = options.method_for(job, self.tolerance.is_some())?;
            let given = [options.sites, options.keep].map(Option::unwrap_or_default);
            let given = given.concat();
            let venue = self.for_job(job, &self.frame().to_local(&given), notes)?;
            let request = Request {
                venue: &venue,
                job,
                method,
                options,
            };
            let mut placed = request.run()?;
            if placed.stopped_early {
                notes.push(options.early_end("the search had ended"));
            }
            if placed.is_optimal() == Some(false) {
                notes.push(options.early_end("the minimum was proved"));
            }
            placed.fixed = given;
            placed.notes = std::mem::take(notes);
            Ok(placed)
        })
    }
}

/// What is to be placed. For routing, the venue has one part.
pub(super) struct Request<'a> {
    pub venue: &'a Venue,
    pub job: Job,
    /// It suits the job and the options.
    pub method: Method,
    pub options: &'a PlaceOptions<'a>,
}

type Attempt = Result<Placement, PlacementError>;

impl Request<'_> {
    fn run(&self) -> Outcome<Placed> {
        if self.options.certify {
            self.venue.require_certifiable()?;
        }
        match (self.method, self.job) {
            (Method::Auto, _) => self.by_default(),
            (Method::Theorem, Job::Cover) => self.construct(theorem_cover),
            (Method::Theorem, Job::Route) => self.construct(theorem_route),
            (Method::Monotone, Job::Cover) => self.construct(monotone_cover),
            (Method::Monotone, Job::Route) => self.construct(monotone_route),
            (Method::Tight, _) => self.construct(tight_route),
            #[cfg(feature = "optimize")]
            (Method::Anywhere, _) => self.anywhere(),
            #[cfg(feature = "optimize")]
            (Method::Minimum, _) => self.minimum(),
            #[cfg(not(feature = "optimize"))]
            (method, _) => Err(VenueError::request(format!(
                "the method {method} needs beaconry's feature optimize"
            ))),
        }
    }

    fn by_default(&self) -> Outcome<Placed> {
        // The parts share the time. Without a limit the clock is never read, since
        // WebAssembly has none.
        let limit = self.options.time_limit.unwrap_or(Duration::MAX);
        let started = (limit != Duration::MAX).then(Instant::now);
        let placements = self.in_each_part(|part| {
            let spent = started.map_or(Duration::ZERO, |started| started.elapsed());
            let mut placer = controlled!(Placer::new(), self.options);
            placer = placer.time_limit(limit.saturating_sub(spent));
            if let Some(tolerance) = &self.venue.tolerance {
                placer = placer.tolerance(tolerance);
            }
            match self.job {
                Job::Cover => placer.cover(part),
                Job::Route => placer.route(part),
            }
        })?;
        Ok(self.together(placements))
    }

    /// A construction has no search to cut short, and just runs to its end.
    fn construct(&self, place: impl Fn(&SimpleRectilinear) -> Attempt) -> Outcome<Placed> {
        let placements = self.in_each_part(|part| place(&SimpleRectilinear::new(part)?))?;
        if !self.options.no_verify {
            for (part, own) in self.venue.floor.parts.iter().zip(&placements) {
                let verdict = self.job.verdict(part, &own.beacons);
                let verdict = verdict.map_err(VenueError::bug)?;
                if !verdict.holds() {
                    return Err(VenueError::bug(format!(
                        "the beacons failed their verdict: {verdict}"
                    )));
                }
            }
        }
        Ok(self.together(placements))
    }

    fn in_each_part(&self, place: impl Fn(&Polygon) -> Attempt) -> Outcome<Vec<Placement>> {
        let parts = &self.venue.floor.parts;
        let mut placements = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            match place(part) {
                Ok(placement) => placements.push(placement),
                Err(error) if parts.len() == 1 => return Err(error.into()),
                Err(error) => return Err(VenueError::from(error).in_part(position)),
            }
        }
        Ok(placements)
    }

    fn together(&self, placements: Vec<Placement>) -> Placed {
        let mut placed = self.without_beacons();
        placed.bound = placements.iter().map(|own| own.bound).sum();
        placed.guarantee = placements.iter().map(|own| own.guarantee).sum();
        placed.stopped_early = placements.iter().any(|own| own.stopped_early);
        let shares: Vec<_> = placements.into_iter().map(|own| own.beacons).collect();
        placed.beacons = self.venue.frame().to_user(&joined(&shares));
        placed
    }

    /// The start of every answer to this request.
    pub(super) fn without_beacons(&self) -> Placed {
        Placed {
            method: self.method,
            verified: !self.options.no_verify,
            ..Placed::new(self.venue.clone(), self.job, Vec::new())
        }
    }
}
