//! From bytes to polygons and points.
//!
//! `text` decodes, `detect` names the format, that format's reader fills a
//! `Reader` with unchecked rings and points, and `plan` validates them.

mod detect;
mod error;
mod format;
mod geojson;
mod grid;
mod json;
mod json_value;
mod plan;
mod pol;
mod reader;
mod table;
mod text;
mod wkt;

pub use error::{Position, ReadError, ReadErrorKind};
pub use format::{Format, UnknownFormat};
pub use grid::MAX_GRID_CELLS;
pub use plan::Plan;
pub use reader::{MAX_NESTING, MAX_TOTAL_EXPONENT};

use crate::arith::Point;
use crate::polygon::repair::may_be_mended;
use reader::{Reader, Wanted};
use std::path::PathBuf;

/// How to read a file. Start from the default, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, or `None` to recognise it by content.
    pub format: Option<Format>,
    /// Whether to mend spikes of zero width and rings that touch themselves,
    /// as [`repair`](crate::repair) does. Each change gets a note.
    pub repair: bool,
    /// Where to look for the image that a ROS map names: as a rule, the folder
    /// of the YAML file. With `None`, reading never opens a file.
    pub directory: Option<PathBuf>,
    /// Whether every free area of a grid becomes a part, not just the largest.
    pub all_areas: bool,
}

/// Reads the polygons of a file in any [`Format`].
///
/// ```
/// use beaconry::io::{ReadOptions, read_plan};
/// let plan = read_plan(b"[[0, 0], [0.3, 0], [0, 0.2]]", &ReadOptions::default())?;
/// assert_eq!(plan.parts[0].area().to_string(), "3/100");
///
/// let error = read_plan(b"3\n0 0\n1 O\n0 1", &ReadOptions::default()).unwrap_err();
/// assert!(error.to_string().starts_with("line 3, column 3: "));
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
pub fn read_plan(bytes: &[u8], options: &ReadOptions) -> Result<Plan, ReadError> {
    let text = text::decode(bytes)?;
    let attempt = |repair| plan::build(read(&text, Wanted::Plan, options)?, repair);
    attempt(options.repair).map_err(|error| match error.kind() {
        // Only trying tells whether repair would help. If it would not, the
        // fault that it cannot mend is the one to name.
        ReadErrorKind::Polygon(fault) if !options.repair && may_be_mended(fault) => {
            attempt(true).err().unwrap_or_else(|| error.repairable())
        }
        _ => error,
    })
}

/// Reads beacons or sites, in the order of the file.
///
/// The file may be a list or a table of points, an object with a `beacons` key,
/// or WKT or GeoJSON, of which only the points are taken. An empty list is no
/// error, but a file that holds only polygons or lines is one.
///
/// ```
/// use beaconry::io::{ReadOptions, read_points};
/// let points = read_points(br#"{"beacons": [["1/3", 2]]}"#, &ReadOptions::default())?;
/// assert_eq!(points, ["1/3,2".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_points(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Point>, ReadError> {
    let text = text::decode(bytes)?;
    let found = read(&text, Wanted::Points, options)?;
    if found.points.is_empty() && (found.lines > 0 || !found.areas.is_empty()) {
        return Err(found.nothing_wanted());
    }
    Ok(found.points)
}

fn read<'a>(text: &'a str, wanted: Wanted, options: &ReadOptions) -> Result<Reader<'a>, ReadError> {
    let format = options
        .format
        .map_or_else(|| detect::format_of(text, wanted), Ok)?;
    let mut reader = Reader::new(text, wanted);
    match format {
        Format::Pol => pol::read(&mut reader),
        Format::Wkt => wkt::read(&mut reader, text),
        Format::Json | Format::GeoJson => json::read(&mut reader, format),
        Format::Table => table::read(&mut reader),
        Format::MovingAi => grid::moving_ai::read(&mut reader, options),
        Format::Ros => grid::ros::read(&mut reader, options),
    }?;
    Ok(reader)
}
