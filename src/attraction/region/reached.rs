//! What a flood knows about one cell.

use super::wedge::{Sector, View, Wedge};
use crate::polygon::cells::CellId;
use crate::util::ensure;
use smallvec::SmallVec;

/// The wedges found so far in a cell.
pub(super) struct Reached {
    pub cell: CellId,
    /// Whether the cell waits in a queue, with wedges that have yet to spread.
    pub is_queued: bool,
    /// Whether it holds the beacon. It then has no sectors.
    is_whole: bool,
    /// Counter-clockwise, and apart from one another.
    sectors: SmallVec<[Known; 1]>,
}

#[derive(Clone, Copy)]
struct Known {
    sector: Sector,
    has_spread: bool,
}

impl Reached {
    pub fn new(cell: CellId) -> Self {
        Self {
            cell,
            is_queued: false,
            is_whole: false,
            sectors: SmallVec::new(),
        }
    }

    pub fn wedges(&self) -> impl Iterator<Item = Wedge> {
        let parts = self.sectors.iter().map(|known| Wedge::Within(known.sector));
        self.is_whole
            .then_some(Wedge::Whole)
            .into_iter()
            .chain(parts)
    }

    /// Adds a wedge, joined with all that it meets. Tells whether any of it is new.
    #[inline]
    pub fn add(&mut self, view: View, wedge: Wedge) -> bool {
        if self.is_whole {
            return false;
        }
        let Wedge::Within(new) = wedge else {
            self.is_whole = true;
            self.sectors.clear();
            return true;
        };
        let fresh = |sector| Known {
            sector,
            has_spread: false,
        };
        if self.sectors.is_empty() {
            self.sectors.push(fresh(new));
            return true;
        }
        let start = self
            .sectors
            .partition_point(|known| view.is_apart(known.sector, new));
        let (mut joined, mut end) = (new, start);
        while end < self.sectors.len() && !view.is_apart(new, self.sectors[end].sector) {
            joined = view.join(self.sectors[end].sector, joined);
            end += 1;
        }
        if end == start + 1 && self.sectors[start].sector == joined {
            return false;
        }
        self.sectors.drain(start..end);
        self.sectors.insert(start, fresh(joined));
        true
    }

    /// Takes the cell out of its queue, and gives the wedges that have yet to spread.
    #[inline]
    pub fn take_fresh(&mut self) -> SmallVec<[Wedge; 2]> {
        self.is_queued = false;
        let mut fresh = SmallVec::new();
        // Nothing is added to a whole cell, so it is never queued again.
        if self.is_whole {
            fresh.push(Wedge::Whole);
        }
        for known in self.sectors.iter_mut().filter(|known| !known.has_spread) {
            known.has_spread = true;
            fresh.push(Wedge::Within(known.sector));
        }
        fresh
    }

    /// What must hold once a flood has ended.
    pub fn check(&self, view: View) {
        ensure(
            !self.is_whole || view.cells.holds(self.cell, view.beacon),
            "a whole cell holds the beacon",
        );
        ensure(
            self.sectors
                .iter()
                .all(|known| view.has_a_ray(known.sector)),
            "no wedge is empty",
        );
        let is_apart = |pair: &[Known]| view.is_apart(pair[0].sector, pair[1].sector);
        ensure(
            self.sectors.windows(2).all(is_apart),
            "the wedges of a cell are in order and apart",
        );
    }
}
