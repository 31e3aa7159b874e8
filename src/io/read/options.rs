//! What a caller can choose about reading.

use super::Format;
use crate::arith::Point;
use num_rational::BigRational;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// How to read a file. Start from the default, and set fields.
///
/// Notes and errors name a field by its flag on the command line, which is the
/// field's own name unless one is given here.
///
/// ```
/// use beaconry::io::{ReadOptions, read_plan};
/// let table = b"level;wkt\n0;POLYGON ((0 0, 2 0, 0 2))\n1;POLYGON ((0 0, 4 0, 0 4))";
/// let mut options = ReadOptions::default();
/// options.select.push(("level".into(), "1".into()));
/// assert_eq!(read_plan(table, &options)?.parts[0].area().to_string(), "8");
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, or `None` to recognise it by content.
    pub format: Option<Format>,
    /// Whether to mend spikes of zero width and rings that touch themselves,
    /// as [`repair`](crate::repair) does. Each change gets a note.
    pub repair: bool,
    /// Where to look for the image that a ROS map names: as a rule, the folder
    /// of the YAML file. With `None`, no image is opened.
    pub directory: Option<PathBuf>,
    /// The path of the file itself, beside which a Shapefile has its attributes
    /// and its index. With `None`, these are not opened.
    pub file: Option<PathBuf>,
    /// Files in memory, by their names without a folder, for where there is no file
    /// system. With `Some`, the image of a ROS map and the files beside a Shapefile
    /// are looked for here alone, and `directory` is not needed.
    pub companions: Option<BTreeMap<String, Vec<u8>>>,
    /// Whether every free area of a grid becomes a part, not just the largest.
    pub all_areas: bool,
    /// Whether the grey 205 of a trinary ROS map is judged by `free_thresh`, as
    /// Nav2's loader does, and not taken as unknown space.
    pub by_threshold: bool,
    /// The side of a cell in a Moving AI map, which gives none itself. `None` is 1. It
    /// must be above zero. The program has no flag for this.
    pub cell_size: Option<BigRational>,
    /// The lower left corner of such a map. `None` is (0, 0).
    pub grid_origin: Option<Point>,
    /// The one polygon to take, counted from 1. The others need not be valid.
    pub part: Option<NonZeroUsize>,
    /// Whether a polygon that is not valid is left out, with a note.
    pub skip_invalid: bool,
    /// `--where`: keys and values that a feature, row, record or entity must have.
    /// Values of one key are alternatives, and different keys must all hold.
    pub select: Vec<(String, String)>,
    /// Whether `select` was meant for another file. A key that this file does not
    /// have is then passed over, and if nothing matches, that is only a note.
    pub select_where_known: bool,
    /// Whether a table's corners are one ring or several, or `None` to work it out.
    pub rings: Option<TableRings>,
    /// Whether a table's first row `0,1` is a header, or `None` to work it out.
    pub header: Option<bool>,
    /// The column of a table that holds the geometry: its name, or its number from 1.
    pub geometry_column: Option<String>,
    /// How far a chord may be from its curve in a drawing, in the drawing's unit.
    /// `None` allows 1/400 of each curve's size.
    pub chord_error: Option<BigRational>,
}

/// The last part of a path, which may have been written on any system.
#[cfg(any(feature = "io-gis", feature = "io-ros"))]
pub(super) fn name_without_folder(path: &str) -> &str {
    path.rsplit_once(['/', '\\']).map_or(path, |(_, name)| name)
}

/// How to read a table of corners that something divides: an empty row, a
/// comment, or a column whose value changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableRings {
    /// Only columns named `part` and `ring` start a new ring.
    One,
    /// Each stretch is a ring.
    Several,
}
