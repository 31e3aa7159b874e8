//! Occupancy grids, and the polygons that their free cells form.

mod areas;
mod image;
pub(super) mod moving_ai;
pub(super) mod ros;
mod yaml;

use super::error::counted;
use super::reader::{Reader, Wanted};
use super::{ReadError, ReadErrorKind, ReadOptions};
use crate::arith::{Number, Point, share_denominator};
use crate::polygon::MAX_VERTICES;
use crate::polygon::repair::assemble;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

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
    Counted,
    Kept,
}

/// Where a grid lies in the world.
struct Frame {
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

    /// Hands the reader the largest free area, or all of them.
    fn deliver(
        mut self,
        frame: &Frame,
        reader: &mut Reader<'_>,
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let nothing = |message| Err(ReadError::new(ReadErrorKind::NothingFound, message));
        if reader.wanted == Wanted::Points {
            return nothing("the file is a grid map, and holds no points");
        }
        let Some(census) = self.keep_areas(options.all_areas) else {
            return nothing("the grid has no free cell");
        };
        if census.areas > 1 && !options.all_areas {
            reader.notes.push(format!(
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
        reader.finished =
            assemble(frame.place(self.trace())).map_err(|error| ReadError::invalid(error, ""))?;
        Ok(())
    }
}

impl Frame {
    fn place(&self, chains: Vec<Vec<[u32; 2]>>) -> Vec<Vec<Point>> {
        let mut known = [FxHashMap::default(), FxHashMap::default()];
        for corner in chains.iter().flatten() {
            for axis in 0..2 {
                known[axis]
                    .entry(corner[axis])
                    .or_insert_with(|| self.coordinate(axis, corner[axis]));
            }
        }
        let point = |[x, y]: [u32; 2]| Point::from_numbers(&known[0][&x], &known[1][&y]);
        let chain = |corners: Vec<_>| {
            let mut points: Vec<_> = corners.into_iter().map(point).collect();
            share_denominator(&mut points);
            points
        };
        chains.into_iter().map(chain).collect()
    }

    fn coordinate(&self, axis: usize, line: u32) -> Number {
        let value = &self.origin[axis] + &self.cell_size * BigRational::from_integer(line.into());
        Number::from_rational(&value).unwrap_or(Number::Small(0, 1))
    }
}
