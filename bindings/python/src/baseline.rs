//! The calls of benches/ratio.py as a Rust program would make them: on the calling thread,
//! from numbers that are in memory already, and with no Python object going in or out.

use beaconry::{
    Point, Polygon, SimpleRectilinear, attraction_region, cover, theorem_cover, verify_cover,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::error::Error;

#[pyclass(frozen)]
pub struct Baseline {
    whole: Vec<(i64, i64)>,
    doubles: Vec<(f64, f64)>,
    beacons: Vec<(f64, f64)>,
}

#[pymethods]
impl Baseline {
    /// Two polygons, and beacons that cover the second.
    #[new]
    fn new(whole: Vec<(i64, i64)>, doubles: Vec<(f64, f64)>, beacons: Vec<(f64, f64)>) -> Self {
        Self {
            whole,
            doubles,
            beacons,
        }
    }

    /// A count from the result, which Python must match.
    fn run(&self, call: &str, is_whole: bool) -> PyResult<usize> {
        let counted = self.count(call, is_whole);
        counted.map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

impl Baseline {
    fn count(&self, call: &str, is_whole: bool) -> Result<usize, Box<dyn Error>> {
        let exact = |pairs: &[(f64, f64)]| -> Result<Vec<Point>, _> {
            pairs.iter().map(|&(x, y)| Point::from_f64(x, y)).collect()
        };
        let polygon = if is_whole {
            Polygon::new(self.whole.iter().copied())?
        } else {
            Polygon::new(exact(&self.doubles)?)?
        };
        let by_theorem = || theorem_cover(&SimpleRectilinear::new(&polygon)?);
        Ok(match call {
            "Polygon" => polygon.is_rectilinear().into(),
            "theorem, unverified" => by_theorem()?.beacons.len(),
            "theorem" => {
                let beacons = by_theorem()?.beacons;
                beacons.len() * usize::from(verify_cover(&polygon, &beacons)?.holds())
            }
            "cover" => cover(&polygon)?.beacons.len(),
            "verify_cover" => verify_cover(&polygon, &exact(&self.beacons)?)?
                .holds()
                .into(),
            "attraction_region" => attraction_region(&polygon, &polygon.outer()[0])?
                .polygons()
                .len(),
            _ => return Err(format!("{call} is no call").into()),
        })
    }
}
