//! Functions of the library that no command has. Each takes one part of a plan, and only
//! its points are converted here.

use crate::failure::Failure;
use crate::numbers::{Place, Places};
use crate::predicates::Ends;
use crate::shapes::Region;
use crate::venue::Venue;
use crate::worker::run;
use beaconry::io::{self, Frame, Located};
use beaconry::{Point, Polygon};
use pyo3::prelude::*;
use std::slice::from_ref;
use std::sync::Arc;

/// The part that holds some points.
struct Part {
    polygon: Polygon,
    frame: Frame,
    /// Those points, in local coordinates.
    points: Vec<Point>,
}

impl Part {
    fn holding(venue: &io::Venue, points: &[Point]) -> Result<Self, Failure> {
        let narrowed = venue.one_part(points)?;
        let floor = narrowed.floor();
        Ok(Self {
            polygon: floor.parts[0].clone(),
            frame: floor.frame.clone(),
            points: floor.frame.to_local(points),
        })
    }

    /// Gives an error the user's coordinates.
    fn checked<T, E>(&self, outcome: Result<T, E>) -> Result<T, Failure>
    where
        E: Located<Owned = E> + Into<Failure>,
    {
        outcome.map_err(|error| self.frame.to_user(&error).into())
    }
}

pub fn attracts(venue: &io::Venue, beacon_and_point: [Point; 2]) -> Result<bool, Failure> {
    let part = Part::holding(venue, &beacon_and_point)?;
    let (beacon, point) = (&part.points[0], &part.points[1]);
    part.checked(beaconry::attracts(&part.polygon, beacon, point))
}

pub fn sure_region(venue: &io::Venue, beacon: Point) -> Result<Region, Failure> {
    let tolerance = venue.tolerance();
    let tolerance = tolerance.ok_or_else(|| Failure::input("give a tolerance"))?;
    let part = Part::holding(venue, &[beacon])?;
    let region = beaconry::sure_region(&part.polygon, &part.points[0], tolerance);
    Ok(part.frame.to_user(&part.checked(region)?).into())
}

pub fn cover_shares(venue: &io::Venue, beacons: &[Point]) -> Result<Vec<Region>, Failure> {
    let part = Part::holding(venue, beacons)?;
    let shares = part.checked(beaconry::cover_shares(&part.polygon, &part.points))?;
    let shares = part.frame.to_user(&shares);
    Ok(shares.into_iter().map(Region::from).collect())
}

pub fn free_witnesses(venue: &io::Venue) -> Result<Places, Failure> {
    let part = Part::holding(venue, &[])?;
    let witnesses = beaconry::free_lower_bound(&part.polygon).witnesses;
    Ok(Places(part.frame.to_user(&witnesses)))
}

#[pyclass(frozen, module = "beaconry._core")]
pub struct PreparedBeacon(Arc<(Part, beaconry::PreparedBeacon)>);

#[pymethods]
impl PreparedBeacon {
    #[new]
    fn new(py: Python<'_>, venue: Venue, beacon: Place) -> PyResult<Self> {
        run(py, move || {
            let part = Part::holding(&venue.0, from_ref(&beacon.0))?;
            let prepared = beaconry::PreparedBeacon::new(&part.polygon, &part.points[0]);
            let prepared = part.checked(prepared)?;
            Ok(Self(Arc::new((part, prepared))))
        })
    }

    fn attracts_each(&self, py: Python<'_>, points: Places) -> PyResult<Vec<bool>> {
        let shared = Arc::clone(&self.0);
        run(py, move || {
            let (part, prepared) = &*shared;
            let answers = prepared.attracts_each(&part.frame.to_local(&points.0));
            answers.into_iter().map(|own| part.checked(own)).collect()
        })
    }
}

#[pyclass(frozen, module = "beaconry._core")]
pub struct Router(Arc<(Part, beaconry::Router)>);

#[pymethods]
impl Router {
    #[new]
    fn new(py: Python<'_>, venue: Venue, beacons: Places) -> PyResult<Self> {
        run(py, move || {
            let part = Part::holding(&venue.0, &beacons.0)?;
            let router = part.checked(beaconry::Router::new(&part.polygon, &part.points))?;
            Ok(Self(Arc::new((part, router))))
        })
    }

    fn links(&self, py: Python<'_>) -> PyResult<Vec<Ends>> {
        let shared = Arc::clone(&self.0);
        run(py, move || {
            let (part, router) = &*shared;
            let place = |local| Place(part.frame.to_user::<Point>(local));
            let links = router.links();
            Ok(links.map(|(from, to)| (place(from), place(to))).collect())
        })
    }

    /// The path and the beacons to activate, if there is a route.
    fn journey(
        &self,
        py: Python<'_>,
        start: Place,
        target: Place,
    ) -> PyResult<Option<(Places, Places)>> {
        let shared = Arc::clone(&self.0);
        run(py, move || {
            let (part, router) = &*shared;
            let (from, to) = (
                part.frame.to_local(&start.0),
                part.frame.to_local(&target.0),
            );
            let journey = part.checked(router.journey(&from, &to))?;
            let places = |local: &[Point]| Places(part.frame.to_user(local));
            Ok(journey.map(|found| (places(found.points()), places(found.via()))))
        })
    }
}
