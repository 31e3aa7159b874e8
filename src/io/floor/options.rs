//! What a caller can choose about making a floor from files.

use crate::arith::Point;
use crate::io::read::ReadOptions;
use num_rational::BigRational;
use std::path::{Path, PathBuf};

/// How [`read_floor`](super::read_floor) makes a floor. Start from the default, and
/// set fields. Each is the flag of its name on the command line.
///
/// Lengths are in the plan's own unit, or in metres with `lonlat`. The steps are
/// those of [`FloorBuilder`](crate::FloorBuilder).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FloorOptions {
    /// How the plan is read. Its `all_areas` also keeps every area of the floor.
    pub read: ReadOptions,
    /// Whether coordinates are WGS 84 longitude and latitude, in all the files.
    pub lonlat: bool,
    /// Whether to join the polygons into their union.
    pub merge: bool,
    /// The thickness of a wall along every outline and line.
    pub walls: Option<BigRational>,
    /// Lines that open the walls along them.
    pub doors: Option<ShapesFile>,
    /// Polygons to take away.
    pub obstacles: Option<ShapesFile>,
    /// The radius of a disc that must fit.
    pub clearance: Option<BigRational>,
    /// A point of the area to take, in the user's coordinates. The default is the
    /// largest area.
    pub at: Option<Point>,
}

impl FloorOptions {
    /// Whether a floor is made. If not, the plan's parts are taken as they are.
    pub fn has_steps(&self) -> bool {
        self.joins_rooms()
            || self.doors.is_some()
            || self.obstacles.is_some()
            || self.clearance.is_some()
            || self.at.is_some()
    }

    /// If so, the plan's polygons are only raw material, and need not be valid.
    pub(super) fn joins_rooms(&self) -> bool {
        self.merge || self.walls.is_some()
    }
}

/// A file of doors or of obstacles, in the plan's coordinates and in any format.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShapesFile {
    /// What the file holds.
    pub bytes: Vec<u8>,
    /// Where it is, if it needs files beside it, as a Shapefile does.
    pub path: Option<PathBuf>,
    /// A selection of its own. If this is empty, the plan's selection applies, as far
    /// as this file has its keys.
    pub select: Vec<(String, String)>,
}

impl ShapesFile {
    /// A file with these contents, and no path or selection.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            bytes: bytes.into(),
            ..Self::default()
        }
    }

    pub(super) fn read_options(&self, of_plan: &ReadOptions) -> ReadOptions {
        let inherits = self.select.is_empty();
        let select = if inherits {
            &of_plan.select
        } else {
            &self.select
        };
        let directory = self.path.as_deref().and_then(Path::parent);
        ReadOptions {
            directory: directory.map(Path::to_owned),
            file: self.path.clone(),
            companions: of_plan.companions.clone(),
            select: select.clone(),
            select_where_known: inherits,
            all_areas: true,
            by_threshold: of_plan.by_threshold,
            chord_error: of_plan.chord_error.clone(),
            ..ReadOptions::default()
        }
    }
}
