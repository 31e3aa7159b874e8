//! Occupancy grids, and the polygons that their free cells form.

mod areas;
mod frame;
#[cfg(feature = "io-ros")]
mod image;
mod moving_ai;
#[cfg(feature = "io-ros")]
mod ros;
#[cfg(feature = "io-ros")]
mod yaml;

pub use frame::MapFrame;
pub(super) use moving_ai::read as read_moving_ai;
#[cfg(feature = "io-ros")]
pub(super) use ros::read as read_ros;

use super::error::counted;
use super::reader::{Reader, Wanted};
use super::{ReadError, ReadErrorKind};
use crate::arith::{Number, Point, share_denominator};
use crate::polygon::repair::assemble;
use crate::polygon::{MAX_VERTICES, Polygon};
use crate::util::Proved;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

#[cfg(not(feature = "io-ros"))]
pub(super) fn read_ros(_: &mut Reader<'_>) -> Result<(), ReadError> {
    Err(ReadError::needs_feature("a ROS map", "io-ros"))
}

/// The most cells in a grid, or pixels in the image of a map.
pub const MAX_GRID_CELLS: usize = 100_000_000;

/// Rows of cells from the bottom up, inside a border of blocked ones.
struct Grid {
    width: usize,
    height: usize,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Blocked,
    Free,
    /// Free, and in an area whose size is known.
    Counted,
    /// Free, and in the plan.
    Kept,
}

/// Where the lines of a grid lie.
struct Lattice {
    /// The lower left corner.
    origin: [BigRational; 2],
    cell_size: BigRational,
}

impl Grid {
    fn check_size(width: usize, height: usize) -> Result<(), ReadError> {
        if width.max(1).saturating_mul(height.max(1)) <= MAX_GRID_CELLS {
            return Ok(());
        }
        let message =
            format!("a grid of {width} by {height} is past the limit of {MAX_GRID_CELLS} cells");
        Err(ReadError::new(ReadErrorKind::TooLarge, message))
    }

    /// All blocked. The size must have been checked.
    fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            cells: vec![Cell::Blocked; (width + 2) * (height + 2)],
        }
    }

    fn stride(&self) -> usize {
        self.width + 2
    }

    /// Files list the top row first.
    fn row_from_top(&mut self, row: usize) -> &mut [Cell] {
        let start = (self.height - row) * self.stride() + 1;
        &mut self.cells[start..start + self.width]
    }

    /// The largest free area, or all of them.
    fn free_areas(
        mut self,
        lattice: &Lattice,
        reader: &mut Reader<'_>,
    ) -> Result<Vec<Polygon>, ReadError> {
        let nothing = |message| Err(ReadError::new(ReadErrorKind::NothingFound, message));
        if reader.wanted == Wanted::Points {
            return nothing("the file is a grid map, and holds no points");
        }
        let all_areas = reader.options.all_areas;
        let Some(census) = self.keep_areas(all_areas) else {
            return nothing("the grid has no free cell");
        };
        if census.areas > 1 && !all_areas {
            reader.note(format!(
                "took the largest free area, of {}, and left out {} with {}",
                counted(census.largest, "cell"),
                counted(census.areas - 1, "other area"),
                counted(census.cells - census.largest, "cell"),
            ));
        }
        if self.corner_count() > MAX_VERTICES {
            let message = format!("the outline has more vertices than the limit of {MAX_VERTICES}");
            return Err(ReadError::new(ReadErrorKind::TooLarge, message));
        }
        assemble(lattice.place(self.trace())).map_err(|error| ReadError::invalid(error, ""))
    }
}

impl Lattice {
    fn place(&self, chains: Vec<Vec<[u32; 2]>>) -> Vec<Vec<Point>> {
        // Many corners share a line, whose coordinate is worked out once.
        let (mut xs, mut ys) = (FxHashMap::default(), FxHashMap::default());
        let mut placed = Vec::new();
        for chain in chains {
            let mut points = Vec::with_capacity(chain.len());
            for [column, row] in chain {
                let x = xs
                    .entry(column)
                    .or_insert_with(|| self.coordinate(0, column));
                let y = ys.entry(row).or_insert_with(|| self.coordinate(1, row));
                points.push(Point::from_numbers(x, y));
            }
            share_denominator(&mut points);
            placed.push(points);
        }
        placed
    }

    fn coordinate(&self, axis: usize, line: u32) -> Number {
        let value = &self.origin[axis] + &self.cell_size * BigRational::from_integer(line.into());
        Number::from_rational(&value).proved("a sum of fractions has a denominator")
    }
}
