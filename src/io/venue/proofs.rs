//! The searches that prove a lower bound.

use super::methods::Request;
use super::parts::joined;
use super::request::controlled;
use super::{
    Job, Outcome, PlaceOptions, Placed, Trip, Venue, VenueCause, VenueError, Verdict, Verification,
};
use crate::algorithms::{Anywhere, Certificate, Minimum, PlacementError, Search};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict};
use std::time::Duration;

/// A proof can take any time, so it has a limit even if none is given.
const DEFAULT_LIMIT: Duration = Duration::from_secs(60);

fn anywhere<'a>(options: &PlaceOptions<'a>) -> Anywhere<'a> {
    controlled!(Anywhere::new(), options).time_limit(options.time_limit.unwrap_or(DEFAULT_LIMIT))
}

type Found = (Minimum, Option<Certificate>);

fn with_proof((minimum, proof): (Minimum, Certificate)) -> Found {
    (minimum, Some(proof))
}

impl Venue {
    /// Leads a point from `from` to `to` through the fewest beacons, standing anywhere.
    /// Of the options, the time limit, the seed, the flag and the observer count.
    ///
    /// # Errors
    /// The two points are not in one part.
    pub fn place_trip(
        &self,
        from: &Point,
        to: &Point,
        options: &PlaceOptions<'_>,
    ) -> Result<Trip, VenueError> {
        self.attempt(|notes| {
            let frame = self.frame();
            let (start, target) = (frame.to_local(from), frame.to_local(to));
            let venue = self.narrowed(&[start.clone(), target.clone()], notes)?;
            let placed = anywhere(options).journey(venue.polygon(), &start, &target)?;
            if !placed.is_optimal() {
                notes.push(options.early_end("the minimum was proved"));
            }
            let mut trip = Trip::along(venue, from, to, &placed.journey);
            trip.beacons = trip.via.clone();
            trip.lower_bound = Some(placed.lower_bound);
            trip.notes = std::mem::take(notes);
            Ok(trip)
        })
    }
}

impl Request<'_> {
    pub(super) fn anywhere(&self) -> Outcome<Placed> {
        let keep = self.located(self.options.keep, "the kept beacon")?;
        let search = anywhere(self.options).keep(&keep);
        let parts = self.venue.indexed();
        if self.options.certify {
            return self.placed(search.certified_cover(parts).map(with_proof)?);
        }
        self.placed((search.cover_parts(parts)?, None))
    }

    pub(super) fn minimum(&self) -> Outcome<Placed> {
        let sites = self.located(self.options.sites, "the site")?;
        let keep = self.located(self.options.keep, "the kept beacon")?;
        let mut search = controlled!(Search::new(), self.options)
            .time_limit(self.options.time_limit.unwrap_or(DEFAULT_LIMIT))
            .keep(&keep);
        if let Some(tolerance) = &self.venue.tolerance {
            search = search.tolerance(tolerance);
        }
        if self.options.sites.is_some() {
            search = search.sites(&sites);
        }
        let (venue, unproved) = (self.venue, |minimum| (minimum, None));
        let found = match (self.job, self.options.certify) {
            (Job::Cover, false) => search.cover_parts(venue.indexed()).map(unproved),
            (Job::Route, false) => search.route(venue.polygon()).map(unproved),
            (Job::Cover, true) => search.certified_cover(venue.indexed()).map(with_proof),
            (Job::Route, true) => search.certified_route(venue.polygon()).map(with_proof),
        };
        let error = match found {
            Ok(found) => return self.placed(found),
            Err(error) => error,
        };
        let all = [&sites[..], &keep].concat();
        let Some(verdict) = self.verdict_on_sites(&all, &error)? else {
            return Err(error.into());
        };
        let frame = self.venue.frame();
        let (all, verdict) = (frame.to_user(&all), frame.to_user(&verdict));
        let failed = Verification::new(self.venue.clone(), all, verdict);
        Err(VenueError::new(VenueCause::SitesFail(failed)))
    }

    /// A list in local coordinates. A search would refuse a point outside the floor too,
    /// but could not say which list it is from.
    fn located(&self, list: Option<&[Point]>, role: &'static str) -> Outcome<Vec<Point>> {
        let points = self.venue.frame().to_local(list.unwrap_or_default());
        self.venue.share_out(&points, role)?;
        Ok(points)
    }

    /// The verdict on `all` the sites, if it is what the search has failed on.
    fn verdict_on_sites(&self, all: &[Point], error: &PlacementError) -> Outcome<Option<Verdict>> {
        use PlacementError::{NoRoom, SitesCannotCover, SitesCannotRoute};
        // Under a tolerance a point alone proves nothing, so the no is the tolerant
        // verdict, with its displacement.
        if let (Some(tolerance), Some(_)) = (&self.venue.tolerance, self.options.sites) {
            if !matches!(
                error,
                SitesCannotCover { .. } | SitesCannotRoute { .. } | NoRoom { .. }
            ) {
                return Ok(None);
            }
            let verdict = self.venue.tolerant_verdict(self.job, all, tolerance)?;
            return Ok(Some(verdict).filter(|verdict| !verdict.holds()));
        }
        Ok(match error.clone() {
            SitesCannotCover { witness } => Some(Verdict::Cover(CoverVerdict::Missed { witness })),
            SitesCannotRoute { source, target } => {
                Some(Verdict::Route(RouteVerdict::Failed { source, target }))
            }
            _ => None,
        })
    }

    fn placed(&self, (minimum, proof): Found) -> Outcome<Placed> {
        let part_by_part = |points: &[Point]| -> Outcome<Vec<Point>> {
            let shares = self.venue.indexed().share_out(points);
            let shares = shares.map_err(VenueError::bug)?;
            Ok(self.venue.frame().to_user(&joined(&shares)))
        };
        let mut placed = self.without_beacons();
        placed.beacons = part_by_part(&minimum.beacons)?;
        placed.bound = minimum.bound;
        placed.proof = proof;
        placed.lower_bound = Some(minimum.lower_bound);
        if let Some(free) = &minimum.free_lower_bound {
            placed.free_witnesses = Some(part_by_part(&free.witnesses)?);
        }
        Ok(placed)
    }
}
