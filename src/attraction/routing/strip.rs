//! Rectangles through rows of thin cells.
//!
//! Along a staircase of pixels, a hall is cut into hundreds of tall, thin cells. To serve
//! one costs as much as to serve a wide rectangle of that height. So the rectangle is
//! served, and each cell is left with slivers at its floor and its ceiling.
//!
//! ```text
//!          +--+--+
//!    +--+--+  :  +--+
//!    |#################|      #  the strip
//!    |#################|
//!    +--+  :  :  +--+--+
//!       +--+--+--+
//! ```
//!
//! A strip is just a set of targets. Whichever is chosen, a cell loses only the points
//! that lie in it.

use crate::arith::{Line, Point};
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::{Convex, Half};
use std::cmp::{max_by, min_by};

/// A strip is at most so wide for its height, and runs through so many cells.
const WIDEST: f64 = 0.5;
const MOST_CELLS: usize = 256;
/// It keeps this much of the height with which it starts.
const KEPT_HEIGHT: f64 = 0.75;
/// A shorter one saves nothing.
const FEWEST_CELLS: usize = 4;

/// The closed interval from the height of one point to that of another.
#[derive(Clone, Copy)]
pub(super) struct Heights<'a> {
    pub bottom: &'a Point,
    pub top: &'a Point,
}

impl<'a> Heights<'a> {
    /// Those at which a cell has its full width. There may be none.
    pub fn across(cells: &'a Cells, cell: CellId) -> Self {
        let [left, right] = cells.cell(cell).sides.both().map(|side| Self {
            bottom: cells.point(side.low),
            top: cells.point(side.high),
        });
        left.within(right)
    }

    fn within(self, other: Self) -> Self {
        Self {
            bottom: max_by(self.bottom, other.bottom, |a, b| a.cmp_y(b)),
            top: min_by(self.top, other.top, |a, b| a.cmp_y(b)),
        }
    }

    pub fn is_wide(self) -> bool {
        self.bottom.cmp_y(self.top).is_lt()
    }

    /// The parts below and above another interval, with their ends.
    pub fn around(self, other: Self) -> [Self; 2] {
        let below = Self {
            top: other.bottom,
            ..self
        };
        let above = Self {
            bottom: other.top,
            ..self
        };
        [below.within(self), above.within(self)]
    }

    /// A guess, which only steers the choice of a strip.
    fn extent(self) -> f64 {
        self.top.estimate().1 - self.bottom.estimate().1
    }

    /// Takes the points at these heights out of some pieces.
    pub fn carve(self, pieces: &mut Vec<Convex>) {
        let [bottom, top] = [self.bottom, self.top].map(Line::horizontal);
        for piece in std::mem::take(pieces) {
            piece.carve([(&bottom, Half::LeftOrOn), (&top, Half::RightOrOn)], pieces);
        }
    }
}

/// The points at some heights in a row of cells, each of which has its full width there.
/// Rings touch at no corner of those cells.
pub(super) struct Strip<'a> {
    pub heights: Heights<'a>,
    /// From left to right.
    pub cells: Vec<CellId>,
}

impl<'a> Strip<'a> {
    /// A strip that starts in a cell with most of these heights across it, and runs to
    /// the right through wanted cells, if that is worth it.
    pub fn from(
        cells: &'a Cells,
        first: CellId,
        heights: Heights<'a>,
        is_wanted: impl Fn(CellId) -> bool,
    ) -> Option<Self> {
        let x_of = |cell, side| cells.side_point(cell, side).estimate().0;
        let extent = heights.extent();
        let limit = x_of(first, Side::Left) + WIDEST * extent;
        let fits = |cell| x_of(cell, Side::Right) < limit && !has_touching(cells, cell);
        if !fits(first) {
            return None;
        }
        let mut strip = Self {
            heights,
            cells: vec![first],
        };
        let mut last = first;
        while strip.cells.len() < MOST_CELLS
            && let Some(next) = strip.next_cell(cells, last)
        {
            let heights = strip.heights.within(Heights::across(cells, next));
            let is_tall = heights.is_wide() && heights.extent() >= KEPT_HEIGHT * extent;
            if !(is_tall && fits(next) && is_wanted(next)) {
                break;
            }
            strip.heights = heights;
            strip.cells.push(next);
            last = next;
        }
        (strip.cells.len() >= FEWEST_CELLS).then_some(strip)
    }

    /// The cell beyond the last one, at about the strip's middle height.
    fn next_cell(&self, cells: &Cells, last: CellId) -> Option<CellId> {
        let middle = self.heights.bottom.estimate().1 + self.heights.extent() / 2.0;
        let span = cells.span(last, Side::Right);
        let above = span.first_failing(|stop| cells.point(stop).estimate().1 <= middle)?;
        if above == span.low {
            return None;
        }
        cells.stop(above.below()).beside[Side::Right]
    }

    pub fn shape(&self, cells: &Cells) -> Convex {
        let left = cells.side_point(self.cells[0], Side::Left);
        let right = cells.side_point(self.cells[self.cells.len() - 1], Side::Right);
        Convex::rectangle(
            &Point::corner(left, self.heights.bottom),
            &Point::corner(right, self.heights.top),
        )
    }
}

fn has_touching(cells: &Cells, cell: CellId) -> bool {
    let walls = &cells.walls;
    !walls.touching().is_empty() && cells.corners_of(cell).any(|at| walls.is_touching(at))
}
