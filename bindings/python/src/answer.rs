//! Saving and drawing results.

use crate::failure::{Failure, fields};
use crate::numbers::Place;
use crate::records::{PathRecord, PlacementRecord, VerdictRecord};
use crate::shapes::Region;
use crate::venue::Venue;
use crate::worker::run;
use beaconry::io::{self, Export, ExportFormat, VenueRegion};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

/// The text of a file, and the notes on it.
pub type Text = (String, Vec<String>);

pub fn text_of(export: Export) -> Text {
    (export.text, export.notes)
}

#[pyclass(frozen, module = "beaconry._core")]
pub struct Answer(Arc<dyn io::Answer + Send + Sync>);

#[pymethods]
impl Answer {
    #[staticmethod]
    fn of_plan(venue: Venue) -> Self {
        Self(Arc::new(venue.0))
    }

    #[staticmethod]
    fn of_placement(
        venue: Venue,
        #[pyo3(from_py_with = fields)] placement: PlacementRecord,
    ) -> PyResult<Self> {
        Ok(Self(Arc::new(placement.restored(venue.0)?)))
    }

    #[staticmethod]
    fn of_verdict(
        venue: Venue,
        #[pyo3(from_py_with = fields)] verdict: VerdictRecord,
    ) -> PyResult<Self> {
        Ok(Self(Arc::new(verdict.restored(venue.0)?)))
    }

    #[staticmethod]
    fn of_path(venue: Venue, #[pyo3(from_py_with = fields)] path: PathRecord) -> Self {
        Self(Arc::new(path.restored(venue.0)))
    }

    #[staticmethod]
    fn of_region(
        venue: Option<Venue>,
        region: Region,
        name: String,
        beacon: Option<Place>,
        point: Option<Place>,
    ) -> PyResult<Self> {
        let region = Arc::unwrap_or_clone(region.0);
        let venue = match venue {
            Some(venue) => venue.0,
            // Only a picture shows the venue, and a region in no plan draws itself.
            None => beaconry::Polygon::new([(0, 0), (1, 0), (0, 1)])
                .map_err(Failure::bug)?
                .into(),
        };
        let mut set = VenueRegion::new(venue, name, region);
        set.beacon = beacon.map(|place| place.0);
        set.point = point.map(|place| place.0);
        Ok(Self(Arc::new(set)))
    }

    /// Dead regions have one canonical form, so they are simply found again.
    #[staticmethod]
    fn of_dead_regions(py: Python<'_>, venue: Venue, beacon: Place) -> PyResult<Self> {
        let set = run(py, move || Ok(venue.0.dead_regions(&beacon.0)?))?;
        Ok(Self(Arc::new(set)))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        let answer = Arc::clone(&self.0);
        run(py, move || Ok(answer.json()))
    }

    fn export(&self, py: Python<'_>, extension: &str) -> PyResult<Text> {
        let format = ExportFormat::of_path(format!("file.{extension}"));
        let format = format.ok_or_else(|| Failure::input(format!("{extension:?} is no format")))?;
        let answer = Arc::clone(&self.0);
        run(py, move || Ok(text_of(answer.export(format)?)))
    }

    fn picture(&self, py: Python<'_>, schematic: bool) -> PyResult<Text> {
        let answer = Arc::clone(&self.0);
        run(py, move || Ok(text_of(answer.picture(schematic)?)))
    }
}

/// Writes a file whole, or not at all.
#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: String) -> PyResult<()> {
    Ok(run(py, move || Ok(io::write_file(path, text)))??)
}
