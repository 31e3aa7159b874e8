//! Plans and points from the bytes of files.

use crate::failure::{Failure, fields};
use crate::numbers::{Number, Place, Places};
use crate::venue::Venue;
use crate::worker::run;
use beaconry::io::{self, FloorOptions, ReadOptions, ShapesFile, TableRings};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// A `_reading.File`.
#[derive(FromPyObject)]
pub struct File {
    contents: PyBackedBytes,
    path: Option<PathBuf>,
    select: Vec<(String, String)>,
}

impl File {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.directory = self.path.as_deref().and_then(Path::parent).map(Into::into);
        options.file = self.path.clone();
        options.select = self.select.clone();
        options
    }

    fn into_shapes(self) -> ShapesFile {
        let mut file = ShapesFile::new(&*self.contents);
        file.path = self.path;
        file.select = self.select;
        file
    }
}

/// A `_reading.Flags`.
#[derive(FromPyObject)]
pub struct Flags {
    format: Option<String>,
    repair: bool,
    part: Option<NonZeroUsize>,
    skip_invalid: bool,
    all_areas: bool,
    by_threshold: bool,
    rings: Option<String>,
    header: Option<bool>,
    geometry_column: Option<String>,
    chord_error: Option<Number>,
    cell_size: Option<Number>,
    origin: Option<Place>,
    lonlat: bool,
    merge: bool,
    walls: Option<Number>,
    doors: Option<File>,
    obstacles: Option<File>,
    clearance: Option<Number>,
    at: Option<Place>,
}

impl Flags {
    fn into_options(self, mut read: ReadOptions) -> Result<FloorOptions, Failure> {
        if let Some(name) = &self.format {
            read.format = Some(name.parse().map_err(Failure::input)?);
        }
        read.repair = self.repair;
        read.part = self.part;
        read.skip_invalid = self.skip_invalid;
        read.all_areas = self.all_areas;
        read.by_threshold = self.by_threshold;
        read.rings = match self.rings.as_deref() {
            None => None,
            Some("one") => Some(TableRings::One),
            Some("several") => Some(TableRings::Several),
            Some(_) => return Err(Failure::input(r#"rings is "one" or "several""#)),
        };
        read.header = self.header;
        read.geometry_column = self.geometry_column;
        read.chord_error = self.chord_error.map(|number| number.0);
        read.cell_size = self.cell_size.map(|number| number.0);
        read.grid_origin = self.origin.map(|place| place.0);

        let mut options = FloorOptions::default();
        options.read = read;
        options.lonlat = self.lonlat;
        options.merge = self.merge;
        options.walls = self.walls.map(|number| number.0);
        options.doors = self.doors.map(File::into_shapes);
        options.obstacles = self.obstacles.map(File::into_shapes);
        options.clearance = self.clearance.map(|number| number.0);
        options.at = self.at.map(|place| place.0);
        Ok(options)
    }
}

/// The plan, and the notes on it.
#[pyfunction]
pub fn read_floor(
    py: Python<'_>,
    file: File,
    #[pyo3(from_py_with = fields)] flags: Flags,
    name: String,
) -> PyResult<(Venue, Vec<String>)> {
    let options = flags.into_options(file.options())?;
    // The work may outlive the call, and must then hold nothing of Python's.
    let bytes = file.contents.to_vec();
    run(py, move || {
        let mut floor = io::read_floor(&bytes, &options)?;
        let notes = std::mem::take(&mut floor.notes);
        Ok((Venue(io::Venue::new(floor)?.named(name)), notes))
    })
}

/// The points, and the notes on them.
#[pyfunction]
pub fn read_points(py: Python<'_>, file: File) -> PyResult<(Places, Vec<String>)> {
    let (bytes, options) = (file.contents.to_vec(), file.options());
    run(py, move || {
        let list = io::read_point_list(&bytes, &options)?;
        Ok((Places(list.points), list.notes))
    })
}
