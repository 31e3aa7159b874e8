//! Polygons and regions.

use crate::failure::Failure;
use crate::numbers::{Number, Place, Places};
use crate::predicates::{Ends, ends_of, segment_of};
use crate::worker::run;
use beaconry::io::Drawing;
use beaconry::{Location, Overlay, Point};
use pyo3::prelude::*;
use std::sync::Arc;

#[pyclass(frozen, eq, hash, from_py_object, module = "beaconry._core")]
#[derive(Clone, PartialEq, Hash)]
pub struct Polygon(pub beaconry::Polygon);

pub fn wrapped(polygons: &[beaconry::Polygon]) -> Vec<Polygon> {
    polygons.iter().cloned().map(Polygon).collect()
}

pub fn unwrapped(polygons: Vec<Polygon>) -> Vec<beaconry::Polygon> {
    polygons.into_iter().map(|polygon| polygon.0).collect()
}

/// The nearest doubles of a polygon's rings.
#[derive(IntoPyObject)]
struct Rounded {
    rings: Vec<Vec<(f64, f64)>>,
    /// Why they are no valid polygon, if they are not.
    fault: Option<String>,
}

#[pymethods]
impl Polygon {
    #[new]
    fn new(py: Python<'_>, outer: Places, holes: Vec<Places>) -> PyResult<Self> {
        run(py, || {
            let holes = holes.into_iter().map(|hole| hole.0);
            Ok(Self(beaconry::Polygon::with_holes(outer.0, holes)?))
        })
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: String) -> PyResult<Self> {
        run(py, move || Ok(Self(text.parse()?)))
    }

    fn rings(&self) -> Vec<Places> {
        self.0.rings().map(Places::from).collect()
    }

    fn rounded(&self, py: Python<'_>) -> PyResult<Rounded> {
        let polygon = self.0.clone();
        run(py, move || {
            let doubles = |ring: &[Point]| ring.iter().map(Point::to_f64).collect();
            let rings: Vec<Vec<_>> = polygon.rings().map(doubles).collect();
            let fault = check_doubles(&rings, &polygon).err();
            let fault = fault.map(|error| error.to_string());
            Ok(Rounded { rings, fault })
        })
    }

    fn vertex_count(&self) -> usize {
        self.0.vertices().len()
    }

    fn hole_count(&self) -> usize {
        self.0.holes().len()
    }

    fn is_rectilinear(&self) -> bool {
        self.0.is_rectilinear()
    }

    fn reflex_vertices(&self, py: Python<'_>) -> PyResult<Places> {
        let polygon = self.0.clone();
        run(py, move || {
            let ids = polygon.reflex_vertices();
            let points = ids.filter_map(|id| polygon.vertex(id));
            Ok(Places(points.cloned().collect()))
        })
    }

    fn bounds(&self, py: Python<'_>) -> PyResult<Ends> {
        let polygon = self.0.clone();
        let (least, greatest) = run(py, move || Ok(polygon.bounds()))?;
        Ok((Place(least), Place(greatest)))
    }

    fn locate(&self, py: Python<'_>, point: Place) -> PyResult<&'static str> {
        let polygon = self.0.clone();
        Ok(match run(py, move || Ok(polygon.locate(&point.0)))? {
            Location::Inside => "inside",
            Location::Boundary => "boundary",
            Location::Outside => "outside",
        })
    }

    fn wkt(&self, py: Python<'_>) -> PyResult<String> {
        let polygon = self.0.clone();
        run(py, move || Ok(polygon.to_string()))
    }

    fn pol(&self, py: Python<'_>) -> PyResult<String> {
        let polygon = self.0.clone();
        run(py, move || Ok(beaconry::io::pol(&polygon).to_string()))
    }
}

/// Whether the doubles of a polygon's rings are a valid polygon too.
fn check_doubles(
    rings: &[Vec<(f64, f64)>],
    exact: &beaconry::Polygon,
) -> Result<(), Box<dyn std::error::Error>> {
    let mut rounded = Vec::new();
    for ring in rings {
        let points = ring.iter().map(|&(x, y)| Point::from_f64(x, y));
        rounded.push(points.collect::<Result<Vec<_>, _>>()?);
    }
    if !exact.rings().eq(rounded.iter().map(Vec::as_slice)) {
        beaconry::Polygon::with_holes(&rounded[0], &rounded[1..])?;
    }
    Ok(())
}

#[pyfunction]
pub fn generate(py: Python<'_>, family: String, vertices: usize, seed: u64) -> PyResult<Polygon> {
    run(py, move || {
        Ok(Polygon(beaconry::generate(
            family.parse()?,
            vertices,
            seed,
        )?))
    })
}

/// The parts, and each change in words.
#[pyfunction]
pub fn repair(py: Python<'_>, rings: Vec<Places>) -> PyResult<(Vec<Polygon>, Vec<String>)> {
    run(py, || {
        let repaired = beaconry::repair(rings.into_iter().map(|ring| ring.0))?;
        let changes = repaired.changes.iter().map(ToString::to_string);
        Ok((wrapped(&repaired.parts), changes.collect()))
    })
}

#[pyclass(frozen, eq, hash, from_py_object, module = "beaconry._core")]
#[derive(Clone, PartialEq, Hash)]
pub struct Region(pub Arc<beaconry::Region>);

impl From<beaconry::Region> for Region {
    fn from(region: beaconry::Region) -> Self {
        Self(Arc::new(region))
    }
}

impl Region {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&beaconry::Region) -> T + Send + 'static,
    ) -> PyResult<T> {
        let region = Arc::clone(&self.0);
        run(py, move || Ok(question(&region)))
    }
}

#[pymethods]
impl Region {
    #[staticmethod]
    fn union_of(py: Python<'_>, polygons: Vec<Polygon>) -> PyResult<Self> {
        run(py, || {
            Ok(beaconry::Region::union_of(&unwrapped(polygons)).into())
        })
    }

    #[staticmethod]
    fn from_parts(
        py: Python<'_>,
        polygons: Vec<Polygon>,
        segments: Vec<Ends>,
        points: Places,
        excluded_segments: Vec<Ends>,
        excluded_points: Places,
    ) -> PyResult<Self> {
        run(py, || {
            let region = beaconry::Region::from_parts(
                unwrapped(polygons),
                segments.into_iter().map(segment_of),
                points.0,
                excluded_segments.into_iter().map(segment_of),
                excluded_points.0,
            );
            Ok(region?.into())
        })
    }

    fn polygons(&self) -> Vec<Polygon> {
        wrapped(self.0.polygons())
    }

    fn segments(&self) -> Vec<Ends> {
        self.0.segments().iter().map(ends_of).collect()
    }

    fn points(&self) -> Places {
        self.0.points().into()
    }

    fn excluded_segments(&self) -> Vec<Ends> {
        self.0.excluded_segments().iter().map(ends_of).collect()
    }

    fn excluded_points(&self) -> Places {
        self.0.excluded_points().into()
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn is_closed(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, beaconry::Region::is_closed)
    }

    fn area(&self, py: Python<'_>) -> PyResult<Number> {
        self.ask(py, |own| Number(own.area()))
    }

    /// The picture of a region that is in no plan.
    fn picture(&self, py: Python<'_>, name: String) -> PyResult<String> {
        self.ask(py, move |own| {
            Drawing::new(&[]).region(&name, own).to_string()
        })
    }

    fn sample(&self, py: Python<'_>) -> PyResult<Option<Place>> {
        self.ask(py, |own| own.sample().map(Place))
    }

    fn contains(&self, py: Python<'_>, point: Place) -> PyResult<bool> {
        self.ask(py, move |own| own.contains(&point.0))
    }

    fn is_subset(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.ask(py, move |own| own.is_subset(&other.0))
    }

    fn is_disjoint(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.ask(py, move |own| own.is_disjoint(&other.0))
    }

    fn union(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.ask(py, move |own| own.union(&other.0).into())
    }

    fn intersection(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.ask(py, move |own| own.intersection(&other.0).into())
    }

    fn difference(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.ask(py, move |own| own.difference(&other.0).into())
    }

    fn symmetric_difference(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.ask(py, move |own| own.symmetric_difference(&other.0).into())
    }

    fn closure(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, |own| own.closure().into())
    }

    fn regularized(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, |own| own.regularized().into())
    }

    fn grown(&self, py: Python<'_>, shape: Polygon) -> PyResult<Self> {
        let grown = self.ask(py, move |own| own.grown(&shape.0))?;
        Ok(grown.map_err(Failure::from)?.into())
    }

    fn shrunk(&self, py: Python<'_>, shape: Polygon) -> PyResult<Self> {
        let shrunk = self.ask(py, move |own| own.shrunk(&shape.0))?;
        Ok(shrunk.map_err(Failure::from)?.into())
    }
}

/// For each piece, its dimension, a point of it, and the regions that hold it.
#[pyfunction]
pub fn overlay(py: Python<'_>, regions: Vec<Region>) -> PyResult<Vec<(usize, Place, Vec<usize>)>> {
    run(py, move || {
        let overlay = Overlay::new(regions.iter().map(|region| &*region.0));
        let mut pieces = Vec::new();
        for piece in overlay.pieces() {
            let inputs = piece.inputs().collect();
            pieces.push((piece.dimension(), Place(piece.sample()), inputs));
        }
        Ok(pieces)
    })
}
