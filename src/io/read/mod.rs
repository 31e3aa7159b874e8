//! From bytes to polygons and points.
//!
//! ```text
//! bytes --text--> text --detect--> a format's reader --> Found --plan---> Plan
//!                                                              --shapes-> Shapes, PointList
//! ```
//!
//! One rule holds for every reader: whatever could be geometry is used, or named
//! in a note, or refused. A reader therefore hands `Found` every shape that it
//! meets, wanted or not, and `plan` and `shapes` say what they do not use. Keys
//! of a JSON object and columns of a table that nobody took are looked through
//! afterwards. To drop a key unseen, a reader must call `ignore` on it.

mod corners;
mod detect;
mod dxf;
mod error;
mod foreign;
mod format;
mod found;
mod gis;
mod grid;
mod json;
mod nesting;
mod one_polygon;
mod options;
mod plan;
mod pol;
mod reader;
mod selection;
mod shapes;
mod table;
mod text;
mod wkt;

pub(super) use error::counted;
pub use error::{Position, ReadError, ReadErrorKind};
pub use format::{Format, UnknownFormat};
pub(super) use found::in_words;
pub use grid::{MAX_GRID_CELLS, MapFrame};
pub use options::{ReadOptions, TableRings};
pub(super) use plan::DEGREES;
pub use plan::Plan;
pub use reader::{MAX_NESTING, MAX_TOTAL_EXPONENT};
pub use selection::Property;
pub use shapes::{PointList, Shapes};

use crate::arith::Point;
use crate::polygon::repair::may_be_mended;
use found::Found;
use reader::{Reader, Wanted};
use selection::Selection;
use std::borrow::Cow;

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
    ReadError::guard(|| {
        let input = Input::new(bytes, Wanted::Polygons, options)?;
        let attempt = |options: &ReadOptions| plan::build(input.read(options)?, options);
        let error = match attempt(options) {
            Ok(plan) => return Ok(plan),
            Err(error) => error,
        };
        let mendable =
            matches!(error.kind(), ReadErrorKind::Polygon(fault) if may_be_mended(fault));
        if options.repair || !mendable {
            return Err(error);
        }
        // Only trying tells whether repair would help. If it would not, the
        // fault that it cannot mend is the one to name.
        let repairing = ReadOptions {
            repair: true,
            ..options.clone()
        };
        match attempt(&repairing) {
            Ok(_) => Err(error.repairable()),
            Err(lasting) => Err(lasting),
        }
    })
}

/// Reads beacons or sites, in the order of the file.
///
/// The file may be a list or a table of points, an object with a `beacons` key,
/// or a file of shapes, of which only the points are taken. An empty list is no
/// error, but a file that holds only polygons or lines is one.
/// [`read_point_list`] also says what was left out.
///
/// ```
/// use beaconry::io::{ReadOptions, read_points};
/// let points = read_points(br#"{"beacons": [["1/3", 2]]}"#, &ReadOptions::default())?;
/// assert_eq!(points, ["1/3,2".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_points(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Point>, ReadError> {
    Ok(read_point_list(bytes, options)?.points)
}

/// Reads what [`read_points`] reads, with the notes that a user should see.
///
/// ```
/// use beaconry::io::{ReadOptions, read_point_list};
/// let list = read_point_list(b"POINT (1 2) LINESTRING (0 0, 1 1)", &ReadOptions::default())?;
/// assert_eq!(list.points, [(1, 2).into()]);
/// assert_eq!(list.notes, ["left out 1 line: only points count"]);
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
pub fn read_point_list(bytes: &[u8], options: &ReadOptions) -> Result<PointList, ReadError> {
    ReadError::guard(|| {
        let input = Input::new(bytes, Wanted::Points, options)?;
        shapes::point_list(input.read(options)?)
    })
}

/// Reads the selected polygons, lines and points of a file, and checks none of them.
///
/// This is the raw material of a floor. [`ReadOptions::repair`] and
/// [`ReadOptions::skip_invalid`] are left to the caller.
///
/// ```
/// use beaconry::io::{ReadOptions, read_shapes};
/// let text = b"POLYGON ((0 0, 6 0, 6 4), (2 -1, 3 1, 4 -1)) LINESTRING (6 1, 6 2)";
/// let shapes = read_shapes(text, &ReadOptions::default())?;
/// assert_eq!(shapes.polygons[0][1][0], (2, -1).into());
/// assert_eq!(shapes.lines, [[(6, 1).into(), (6, 2).into()]]);
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
pub fn read_shapes(bytes: &[u8], options: &ReadOptions) -> Result<Shapes, ReadError> {
    ReadError::guard(|| {
        let input = Input::new(bytes, Wanted::Polygons, options)?;
        shapes::build(input.read(options)?, options)
    })
}

/// A file whose format is known.
struct Input<'a> {
    bytes: &'a [u8],
    /// Empty for a binary file.
    text: Cow<'a, str>,
    format: Format,
    wanted: Wanted,
}

impl<'a> Input<'a> {
    fn new(bytes: &'a [u8], wanted: Wanted, options: &ReadOptions) -> Result<Self, ReadError> {
        foreign::refuse_binary(bytes)?;
        let (text, format) = match (gis::binary_format(bytes), options.format) {
            (Some(format), None) => (Cow::Borrowed(""), format),
            (Some(format), Some(named)) if format == named => (Cow::Borrowed(""), format),
            (_, Some(named)) => (text::decode(bytes)?, named),
            (None, None) => {
                let text = text::decode(bytes)?;
                let format = detect::format_of(&text)?;
                (text, format)
            }
        };
        Ok(Self {
            bytes,
            text,
            format,
            wanted,
        })
    }

    fn read<'s>(&'s self, options: &'s ReadOptions) -> Result<Found<'s>, ReadError> {
        let mut reader = self.run(options, Selection::new(&options.select))?;
        // Which keys the file has is known only once it has been read.
        if options.select_where_known
            && let Some(narrower) = reader.selection.without_unknown_keys()
        {
            reader = self.run(options, narrower)?;
        }
        reader.finish()
    }

    fn run<'s>(
        &'s self,
        options: &'s ReadOptions,
        selection: Selection,
    ) -> Result<Reader<'s>, ReadError> {
        let mut reader = Reader::new(&self.text, self.wanted, options, selection);
        match self.format {
            Format::Pol => pol::read(&mut reader),
            Format::Wkt => wkt::read_file(&mut reader),
            Format::Json => json::read(&mut reader),
            Format::GeoJson => json::read_geojson(&mut reader),
            Format::Table => table::read(&mut reader),
            Format::MovingAi => grid::read_moving_ai(&mut reader),
            Format::Ros => grid::read_ros(&mut reader),
            Format::Wkb => gis::read_wkb(&mut reader, self.bytes),
            Format::Shapefile => gis::read_shapefile(&mut reader, self.bytes),
            Format::Dxf => dxf::read(&mut reader),
        }?;
        Ok(reader)
    }
}
