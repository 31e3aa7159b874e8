//! Results as plain data.
//!
//! Each record goes out as a dict, whose keys are the fields of a Python dataclass. To
//! be saved or drawn, it is read back from the attributes of that dataclass.

use crate::failure::Failure;
use crate::numbers::{Place, Places};
use beaconry::io::{Job, Placed, Trip, Venue, Verdict, Verification};
use beaconry::{CoverVerdict, RouteVerdict, TolerantVerdict};
use pyo3::prelude::*;

pub fn job_named(name: &str) -> Result<Job, Failure> {
    match name {
        "cover" => Ok(Job::Cover),
        "route" => Ok(Job::Route),
        _ => Err(Failure::input(format!("{name:?} is no job"))),
    }
}

fn name_of(job: Job) -> String {
    match job {
        Job::Cover => "cover".into(),
        Job::Route => "route".into(),
    }
}

#[derive(FromPyObject, IntoPyObject)]
pub struct PlacementRecord {
    job: String,
    method: String,
    beacons: Places,
    verified: bool,
    bound: Option<usize>,
    guarantee: Option<usize>,
    stopped_early: bool,
    lower_bound: Option<usize>,
    free_witnesses: Option<Places>,
    _fixed: Places,
}

impl PlacementRecord {
    pub fn of(placed: Placed) -> Self {
        Self {
            job: name_of(placed.job),
            method: placed.method.to_string(),
            beacons: Places(placed.beacons),
            verified: placed.verified,
            bound: placed.bound,
            guarantee: placed.guarantee,
            stopped_early: placed.stopped_early,
            lower_bound: placed.lower_bound,
            free_witnesses: placed.free_witnesses.map(Places),
            _fixed: Places(placed.fixed),
        }
    }

    pub fn restored(self, venue: Venue) -> Result<Placed, Failure> {
        let mut placed = Placed::new(venue, job_named(&self.job)?, self.beacons.0);
        placed.method = self.method.parse()?;
        placed.verified = self.verified;
        placed.bound = self.bound;
        placed.guarantee = self.guarantee;
        placed.stopped_early = self.stopped_early;
        placed.lower_bound = self.lower_bound;
        placed.free_witnesses = self.free_witnesses.map(|points| points.0);
        placed.fixed = self._fixed.0;
        Ok(placed)
    }
}

#[derive(FromPyObject, IntoPyObject)]
pub struct VerdictRecord {
    job: String,
    beacons: Places,
    holds: Option<bool>,
    witness: Option<Place>,
    source: Option<Place>,
    target: Option<Place>,
    displaced: Option<Places>,
    near: Option<Place>,
}

impl VerdictRecord {
    pub fn of(verification: &Verification) -> Self {
        let verdict = verification.verdict();
        let evidence = verdict.evidence();
        let point = |position: usize| Some(Place(evidence.get(position)?.1.clone()));
        let mut record = Self {
            job: name_of(verdict.job()),
            beacons: verification.beacons().into(),
            holds: Some(verdict.holds()),
            witness: None,
            source: None,
            target: None,
            displaced: verdict.displaced().map(Places::from),
            near: None,
        };
        if verdict.is_undecided() {
            (record.holds, record.near) = (None, point(0));
        } else if verdict.job() == Job::Cover {
            record.witness = point(0);
        } else {
            (record.source, record.target) = (point(0), point(1));
        }
        record
    }

    pub fn restored(self, venue: Venue) -> Result<Verification, Failure> {
        use TolerantVerdict::Undecided;
        let displaced = self.displaced.map(|points| points.0);
        let evidence = (self.witness, self.source, self.target, self.near);
        let verdict = match (job_named(&self.job)?, self.holds, evidence) {
            (Job::Cover, Some(true), _) => Verdict::Cover(CoverVerdict::Covered),
            (Job::Route, Some(true), _) => Verdict::Route(RouteVerdict::Routed),
            (Job::Cover, None, (.., Some(Place(near)))) => Verdict::CoverWithin(Undecided { near }),
            (Job::Route, None, (.., Some(Place(near)))) => Verdict::RouteWithin(Undecided { near }),
            (Job::Cover, Some(false), (Some(Place(witness)), ..)) => {
                let verdict = CoverVerdict::Missed { witness };
                match displaced {
                    Some(displaced) => {
                        Verdict::CoverWithin(TolerantVerdict::Fails { displaced, verdict })
                    }
                    None => Verdict::Cover(verdict),
                }
            }
            (Job::Route, Some(false), (_, Some(Place(source)), Some(Place(target)), _)) => {
                let verdict = RouteVerdict::Failed { source, target };
                match displaced {
                    Some(displaced) => {
                        Verdict::RouteWithin(TolerantVerdict::Fails { displaced, verdict })
                    }
                    None => Verdict::Route(verdict),
                }
            }
            _ => return Err(Failure::input("the verdict lacks its points")),
        };
        Ok(Verification::new(venue, self.beacons.0, verdict))
    }
}

#[derive(FromPyObject, IntoPyObject)]
pub struct PathRecord {
    start: Place,
    target: Place,
    reached: bool,
    points: Places,
    ends: Places,
    beacons: Option<Places>,
    via: Option<Places>,
    lower_bound: Option<usize>,
}

impl PathRecord {
    pub fn of(trip: Trip) -> Self {
        Self {
            start: Place(trip.from),
            target: Place(trip.to),
            reached: trip.reached,
            points: Places(trip.path),
            ends: Places(trip.ends),
            beacons: trip.beacons.map(Places),
            via: trip.via.map(Places),
            lower_bound: trip.lower_bound,
        }
    }

    pub fn restored(self, venue: Venue) -> Trip {
        let mut trip = Trip::new(venue, self.start.0, self.target.0);
        trip.reached = self.reached;
        trip.path = self.points.0;
        trip.ends = self.ends.0;
        trip.beacons = self.beacons.map(|points| points.0);
        trip.via = self.via.map(|points| points.0);
        trip.lower_bound = self.lower_bound;
        trip
    }
}
