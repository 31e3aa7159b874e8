//! The part of a cell between two rays from a beacon.
//!
//! All points of a cell on one ray move along it to the same place, so they
//! share their fate. A region therefore meets a cell in *wedges*.
//!
//! ```text
//!                    +-------+
//!                  . |:::::::|  last
//!   beacon  *  '     |:::::::|
//!              '  .  |:::::::|  first
//!                    +-------+
//! ```
//!
//! A fate changes only on a ray through a stop, so a ray is stored as that stop and
//! no new point is ever computed.

use crate::arith::{Line, Point, orientation};
use crate::polygon::cells::{CellId, Cells, StopId};
use crate::polygon::sets::{Convex, Half};
use std::cmp::Ordering;

/// The ray from the beacon through a stop, as one border of a sector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ray {
    pub through: StopId,
    pub is_included: bool,
}

/// The rays counter-clockwise from `first` to `last`, which span less than 180°.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sector {
    pub first: Ray,
    pub last: Ray,
}

/// A part of one cell, whose points are all attracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wedge {
    /// All of a cell that holds the beacon.
    Whole,
    Within(Sector),
}

/// The cells as seen from a beacon. A cell that does not hold the beacon spans
/// less than 180°, so one orientation test orders any two rays through it.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub cells: &'a Cells,
    pub beacon: &'a Point,
}

impl View<'_> {
    /// Whether a point of the wedge's cell is in the wedge.
    #[inline]
    pub fn holds(self, wedge: Wedge, point: &Point) -> bool {
        let Wedge::Within(sector) = wedge else {
            return true;
        };
        let is_inside = |border: Ray, inward: Ordering| {
            let turn = orientation(self.beacon, self.cells.point(border.through), point).sign();
            turn == inward || (turn.is_eq() && border.is_included)
        };
        is_inside(sector.first, Ordering::Greater) && is_inside(sector.last, Ordering::Less)
    }

    /// Whether a point of the wedge's cell is counter-clockwise from all of the wedge.
    pub fn ends_before(self, wedge: Wedge, point: &Point) -> bool {
        let Wedge::Within(Sector { last, .. }) = wedge else {
            return false;
        };
        orientation(self.beacon, self.cells.point(last.through), point).is_left()
    }

    /// Whether the wedge is all of its cell. It is convex, so the tips decide.
    pub fn fills(self, wedge: Wedge, cell: CellId) -> bool {
        let tips = self.cells.cell(cell).tips();
        tips.iter()
            .all(|&stop| self.holds(wedge, self.cells.point(stop)))
    }

    /// Takes the wedge out of some pieces of its cell, and hands over what it took.
    pub fn carve(self, wedge: Wedge, pieces: &mut Vec<Convex>, mut taken: impl FnMut(Convex)) {
        let Wedge::Within(sector) = wedge else {
            pieces.drain(..).for_each(taken);
            return;
        };
        let halves = self.halves(sector);
        for piece in std::mem::take(pieces) {
            let halves = halves.each_ref().map(|(line, half)| (line, *half));
            if let Some(inside) = piece.carve(halves, pieces) {
                taken(inside);
            }
        }
    }

    /// The wedge as a set, unless it has no point of the cell.
    pub fn piece(self, wedge: Wedge, cell: CellId) -> Option<Convex> {
        let mut piece = self.cells.shape(cell);
        if let Wedge::Within(sector) = wedge
            && !self.fills(wedge, cell)
        {
            for (line, half) in self.halves(sector) {
                piece = piece.clip(&line, half)?;
            }
        }
        Some(piece)
    }

    /// The two half-planes that have the sector in common.
    fn halves(self, Sector { first, last }: Sector) -> [(Line, Half); 2] {
        let line = |ray: Ray| Line::joining(self.beacon, self.cells.point(ray.through));
        let after_first = if first.is_included {
            Half::LeftOrOn
        } else {
            Half::Left
        };
        let before_last = if last.is_included {
            Half::RightOrOn
        } else {
            Half::Right
        };
        [(line(first), after_first), (line(last), before_last)]
    }
}
