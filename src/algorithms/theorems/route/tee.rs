//! A vertical reflex edge with its two doors, and the beacon that serves both.
//!
//! ```text
//!   ---------------+----------
//!                  :  upper pocket
//!          u       +----------  its inner wall
//!     trunk        |##########
//!                  +----------  its inner wall
//!                  :  lower pocket
//!   ---------------+----------
//! ```
//!
//! A *lifted* beacon u stands in the trunk, level with one end of the edge. The paper
//! lifts it off that end by an infinitesimal, but any distance within the trunk's
//! cell will do. On its way to a pocket it moves away from the other pocket, or level.
//! So it slides along the edge, or along the wall that trunk and pocket share, into
//! the right door. On the way back nothing is in the way, unless the inner wall has
//! stepped outward, making a *hook* to get caught in.

use crate::arith::Point;
use crate::polygon::cells::{CellId, Cells, ChordId, Chords, Side, StopId};
use crate::util::Proved;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pocket {
    Lower,
    Upper,
}

impl Pocket {
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    pub fn other(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tee {
    /// The stop below each pocket's door.
    doors: [StopId; 2],
    /// The side of the chord on which the pockets lie.
    pub pocket_side: Side,
}

impl Tee {
    /// The lowest two doors of a chord, and the edge between them.
    pub fn lowest_of(chords: &Chords, chord: ChordId) -> Self {
        let mut doors = chords.doors(chord);
        let [lower, upper] = [doors.next(), doors.next()];
        let doors = [lower, upper].map(|door| door.proved("a tee has two doors"));
        let edge = chords.cells.stop(doors[0].above());
        let pocket_side = match edge.beside[Side::Left] {
            Some(_trunk) => Side::Right,
            None => Side::Left,
        };
        Self { doors, pocket_side }
    }

    pub fn door(self, pocket: Pocket) -> StopId {
        self.doors[pocket as usize]
    }

    /// The first cell of a pocket.
    pub fn cell(self, cells: &Cells, pocket: Pocket) -> CellId {
        let beside = cells.stop(self.door(pocket)).beside;
        beside[self.pocket_side].proved("a door has a cell on each side")
    }

    pub fn trunk(self, cells: &Cells) -> CellId {
        cells.cell_at_gap(self.door(Pocket::Lower).above())
    }

    /// The end of the edge at which a pocket starts.
    pub fn end(self, cells: &Cells, pocket: Pocket) -> &Point {
        match pocket {
            Pocket::Lower => cells.point(self.door(pocket).above()),
            Pocket::Upper => cells.point(self.door(pocket)),
        }
    }

    /// The lifted beacon that is level with the end at `near`, half way across the trunk.
    pub fn lifted(self, cells: &Cells, near: Pocket) -> Point {
        let end = self.end(cells, near);
        let across = cells.side_point(self.trunk(cells), self.pocket_side.opposite());
        Point::corner(&end.midpoint(across), end)
    }
}
