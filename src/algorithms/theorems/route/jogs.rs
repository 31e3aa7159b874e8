//! Where the floor and the ceiling of a row of cells step in or out.
//!
//! ```text
//!   -----+     +-----
//!        |#####|         Seen from either end, the ceiling steps in and later
//!        +-----+         out. The edge between is a reflex edge.
//!        :     :
//!   -----------------
//! ```
//!
//! A row in which neither does that has no reflex edge, and so is xy-monotone
//! (Observation 1).

use crate::polygon::cells::{CellId, Cells, Side};

/// Whether the floor has stepped in some way, and whether the ceiling has.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stepped {
    pub floor: bool,
    pub ceiling: bool,
}

impl Stepped {
    fn or(self, other: Self) -> Self {
        Self {
            floor: self.floor || other.floor,
            ceiling: self.ceiling || other.ceiling,
        }
    }
}

/// The steps that are met on a walk along a row of cells.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Jogs {
    /// A floor going up, or a ceiling coming down.
    pub inward: Stepped,
    pub outward: Stepped,
}

impl Jogs {
    /// Those from `cell` to `next`, which is beyond its door on `side`.
    #[inline]
    pub fn between(cells: &Cells, cell: CellId, side: Side, next: CellId) -> Self {
        // The stops of a chord are numbered upward.
        let (here, there) = (cells.span(cell, side), cells.span(next, side.opposite()));
        Self {
            inward: Stepped {
                floor: there.low > here.low,
                ceiling: there.high < here.high,
            },
            outward: Stepped {
                floor: there.low < here.low,
                ceiling: there.high > here.high,
            },
        }
    }

    /// The steps of this walk and then `next`, unless that completes a reflex edge.
    #[inline]
    pub fn followed_by(self, next: Self) -> Option<Self> {
        let in_floor = self.inward.floor && next.outward.floor;
        let in_ceiling = self.inward.ceiling && next.outward.ceiling;
        if in_floor || in_ceiling {
            return None;
        }
        Some(Self {
            inward: self.inward.or(next.inward),
            outward: self.outward.or(next.outward),
        })
    }
}
