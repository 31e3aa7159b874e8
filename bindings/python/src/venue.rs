//! A plan, and the tasks of the command line on it.

use crate::answer::{Text, text_of};
use crate::failure::{Failure, fields};
use crate::numbers::{Number, Place, Places};
use crate::queries;
use crate::records::{PathRecord, PlacementRecord, VerdictRecord, job_named};
use crate::shapes::{Polygon, Region, unwrapped, wrapped};
use crate::worker::{Control, Hold, run, search};
use beaconry::io::{self, FloorPlan, Frame, PlaceOptions, VenueCause, VenueRegion};
use beaconry::{Point, Tolerance};
use pyo3::prelude::*;
use std::time::Duration;

#[pyclass(frozen, from_py_object, module = "beaconry._core")]
#[derive(Clone)]
pub struct Venue(pub io::Venue);

/// A result, with the plan that it is about if that is only a part of the one asked, and
/// with its notes.
type Found<T> = (Option<Venue>, T, Vec<String>);

/// A `_shapes.Setting`: all that a plan has besides polygons.
#[derive(FromPyObject, IntoPyObject)]
struct Setting {
    name: String,
    /// Where the frame takes (0, 0), (1, 0) and (0, 1), unless it changes nothing.
    frame: Option<(Place, Place, Place)>,
    lonlat: bool,
    clearance: Option<Number>,
    unit: Option<String>,
}

/// A `_placing.Request`.
#[derive(FromPyObject)]
struct Request {
    method: Option<String>,
    sites: Option<Places>,
    keep: Option<Places>,
    /// In seconds. It is not negative, and may be infinite.
    time_limit: Option<f64>,
    seed: u64,
    verify: bool,
    certify: bool,
}

impl Request {
    fn options<'a>(&'a self, control: Control<'a>) -> Result<PlaceOptions<'a>, Failure> {
        let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        let mut options = PlaceOptions::default();
        options.method = self.method.as_deref().map(str::parse).transpose()?;
        options.sites = self.sites.as_ref().map(|points| &points.0[..]);
        options.keep = self.keep.as_ref().map(|points| &points.0[..]);
        options.time_limit = self.time_limit.map(duration);
        options.seed = self.seed;
        options.no_verify = !self.verify;
        options.certify = self.certify;
        options.cancel_flag = Some(control.cancel_flag);
        options.on_progress = Some(control.on_progress);
        Ok(options)
    }
}

#[derive(IntoPyObject)]
enum Placing {
    /// With the certificate and its notes, if that was asked for.
    Placed {
        record: PlacementRecord,
        proof: Option<Text>,
    },
    /// The verdict on all the sites, and the message.
    SitesFail(VerdictRecord, String),
}

/// A key, and how many features have each of its values.
type Property = (String, Vec<(String, usize)>);

impl Venue {
    fn found<T>(&self, about: &io::Venue, result: T, notes: &[String]) -> Found<T> {
        let is_narrowed = about.floor().parts.len() < self.0.floor().parts.len();
        let part = is_narrowed.then(|| Self(about.clone()));
        (part, result, notes.to_vec())
    }

    fn found_set(&self, set: VenueRegion) -> Found<Region> {
        self.found(&set.venue, set.region.into(), &set.notes)
    }

    fn found_trip(&self, trip: io::Trip) -> Found<PathRecord> {
        let (about, notes) = (trip.venue.clone(), trip.notes.clone());
        self.found(&about, PathRecord::of(trip), &notes)
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Self) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let venue = self.clone();
        run(py, move || question(&venue))
    }
}

#[pymethods]
impl Venue {
    /// The polygons are in the user's coordinates.
    #[new]
    fn new(
        py: Python<'_>,
        parts: Vec<Polygon>,
        true_walls: Vec<Polygon>,
        setting: Setting,
    ) -> PyResult<Self> {
        let mut floor = FloorPlan::default();
        if let Some((origin, along_x, along_y)) = setting.frame {
            let frame = Frame::through(&[origin.0, along_x.0, along_y.0], setting.lonlat);
            floor.frame = frame.ok_or_else(|| Failure::input("the frame is not valid"))?;
        }
        floor.clearance = setting.clearance.map(|radius| radius.0);
        floor.unit = setting.unit;
        let is_quick = floor.frame.is_identity();
        let build = move || {
            floor.parts = floor.frame.to_local(&unwrapped(parts));
            floor.true_walls = floor.frame.to_local(&unwrapped(true_walls));
            Ok(Self(io::Venue::new(floor)?.named(setting.name)))
        };
        if is_quick {
            return Ok(build()?);
        }
        run(py, build)
    }

    fn setting(&self) -> Setting {
        let floor = self.0.floor();
        let image = |local| Place(floor.frame.to_user(&Point::from(local)));
        let mut frame = None;
        if !floor.frame.is_identity() {
            frame = Some((image((0, 0)), image((1, 0)), image((0, 1))));
        }
        Setting {
            name: self.0.name().into(),
            frame,
            lonlat: floor.frame.is_lonlat(),
            clearance: floor.clearance.clone().map(Number),
            unit: floor.unit.clone(),
        }
    }

    fn within(&self, py: Python<'_>, tolerance: Number) -> PyResult<Self> {
        self.ask(py, move |own| {
            Ok(Self(own.0.clone().within(Tolerance::new(&tolerance.0)?)))
        })
    }

    fn parts(&self, py: Python<'_>) -> PyResult<Vec<Polygon>> {
        self.ask(py, |own| Ok(wrapped(&own.0.parts())))
    }

    fn true_walls(&self, py: Python<'_>) -> PyResult<Vec<Polygon>> {
        self.ask(py, |own| {
            let floor = own.0.floor();
            Ok(wrapped(&floor.frame.to_user(&floor.true_walls)))
        })
    }

    /// The parts in local coordinates, which are quick to count.
    fn local_parts(&self) -> Vec<Polygon> {
        wrapped(&self.0.floor().parts)
    }

    fn properties(&self) -> Vec<Property> {
        let properties = self.0.floor().properties.iter().cloned();
        properties.map(|own| (own.key, own.values)).collect()
    }

    fn area(&self, py: Python<'_>) -> PyResult<Number> {
        self.ask(py, |own| Ok(Number(own.0.area())))
    }

    fn area_of(&self, py: Python<'_>, region: Region) -> PyResult<Number> {
        self.ask(py, move |own| Ok(Number(own.0.area_of(&region.0))))
    }

    fn place(
        &self,
        py: Python<'_>,
        job: &str,
        #[pyo3(from_py_with = fields)] request: Request,
        hold: Hold,
    ) -> PyResult<Found<Placing>> {
        let (own, job) = (self.clone(), job_named(job)?);
        search(py, &hold, move |control| {
            let error = match own.0.place(job, &request.options(control)?) {
                Ok(placed) => {
                    let (about, notes) = (placed.venue.clone(), placed.notes.clone());
                    // The proof of a bound is in the search's own result, and in no record.
                    let mut proof = None;
                    if request.certify {
                        proof = Some(text_of(placed.certificate()?));
                    }
                    let record = PlacementRecord::of(placed);
                    return Ok(own.found(&about, Placing::Placed { record, proof }, &notes));
                }
                Err(error) => error,
            };
            let VenueCause::SitesFail(failed) = error.cause() else {
                return Err(error.into());
            };
            let refusal = Placing::SitesFail(VerdictRecord::of(failed), error.to_string());
            Ok(own.found(failed.venue(), refusal, error.notes()))
        })
    }

    /// The beacons that an export holds, and the notes on them.
    fn portable_beacons(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = fields)] placement: PlacementRecord,
    ) -> PyResult<(Places, Vec<String>)> {
        self.ask(py, |own| {
            let (beacons, notes) = placement.restored(own.0.clone())?.portable_beacons()?;
            Ok((Places(beacons), notes))
        })
    }

    fn verify(&self, py: Python<'_>, job: &str, beacons: Places) -> PyResult<Found<VerdictRecord>> {
        let job = job_named(job)?;
        self.ask(py, move |own| {
            let judged = own.0.verify(job, &beacons.0)?;
            Ok(own.found(judged.venue(), VerdictRecord::of(&judged), judged.notes()))
        })
    }

    fn certify_placement(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = fields)] placement: PlacementRecord,
    ) -> PyResult<Text> {
        self.ask(py, |own| {
            Ok(text_of(placement.restored(own.0.clone())?.certificate()?))
        })
    }

    fn certify_verdict(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = fields)] verdict: VerdictRecord,
    ) -> PyResult<Text> {
        self.ask(py, |own| {
            Ok(text_of(verdict.restored(own.0.clone())?.certificate()?))
        })
    }

    /// A verdict as a clause.
    fn in_words(&self, #[pyo3(from_py_with = fields)] verdict: VerdictRecord) -> PyResult<String> {
        Ok(verdict.restored(self.0.clone())?.verdict().to_string())
    }

    fn uncovered(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = fields)] verdict: VerdictRecord,
    ) -> PyResult<Vec<Region>> {
        self.ask(py, |own| {
            let sets = verdict.restored(own.0.clone())?.uncovered()?;
            Ok(sets.into_iter().map(|set| set.region.into()).collect())
        })
    }

    fn trip(
        &self,
        py: Python<'_>,
        start: Place,
        target: Place,
        beacons: Option<Places>,
    ) -> PyResult<Found<PathRecord>> {
        self.ask(py, move |own| {
            let beacons = beacons.as_ref().map(|points| &points.0[..]);
            Ok(own.found_trip(own.0.trip(&start.0, &target.0, beacons)?))
        })
    }

    fn place_trip(
        &self,
        py: Python<'_>,
        start: Place,
        target: Place,
        #[pyo3(from_py_with = fields)] request: Request,
        hold: Hold,
    ) -> PyResult<Found<PathRecord>> {
        let own = self.clone();
        search(py, &hold, move |control| {
            let options = request.options(control)?;
            Ok(own.found_trip(own.0.place_trip(&start.0, &target.0, &options)?))
        })
    }

    fn attraction_region(&self, py: Python<'_>, beacon: Place) -> PyResult<Found<Region>> {
        self.ask(py, move |own| {
            Ok(own.found_set(own.0.attraction_region(&beacon.0)?))
        })
    }

    fn inverse_attraction_region(&self, py: Python<'_>, point: Place) -> PyResult<Found<Region>> {
        self.ask(py, move |own| {
            Ok(own.found_set(own.0.inverse_attraction_region(&point.0)?))
        })
    }

    fn dead_regions(&self, py: Python<'_>, beacon: Place) -> PyResult<Found<Vec<(Place, Region)>>> {
        self.ask(py, move |own| {
            let set = own.0.dead_regions(&beacon.0)?;
            let mut pairs = Vec::new();
            for dead in set.dead.unwrap_or_default() {
                pairs.push((Place(dead.end), dead.region.into()));
            }
            Ok(own.found(&set.venue, pairs, &set.notes))
        })
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Found<Region>> {
        self.ask(py, |own| Ok(own.found_set(own.0.kernel()?)))
    }

    fn inverse_kernel(&self, py: Python<'_>) -> PyResult<Found<Region>> {
        self.ask(py, |own| Ok(own.found_set(own.0.inverse_kernel()?)))
    }

    fn attracts(&self, py: Python<'_>, beacon: Place, point: Place) -> PyResult<bool> {
        self.ask(py, |own| queries::attracts(&own.0, [beacon.0, point.0]))
    }

    fn sure_region(&self, py: Python<'_>, beacon: Place) -> PyResult<Region> {
        self.ask(py, |own| queries::sure_region(&own.0, beacon.0))
    }

    fn cover_shares(&self, py: Python<'_>, beacons: Places) -> PyResult<Vec<Region>> {
        self.ask(py, move |own| queries::cover_shares(&own.0, &beacons.0))
    }

    fn free_witnesses(&self, py: Python<'_>) -> PyResult<Places> {
        self.ask(py, |own| queries::free_witnesses(&own.0))
    }
}
