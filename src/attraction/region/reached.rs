//! What a flood knows about one cell.

use super::beam::Beam;
use super::wedge::{View, Wedge};
use crate::polygon::cells::CellId;
use crate::util::ensure;
use smallvec::SmallVec;

/// The wedges found so far in a cell.
pub(super) struct Reached {
    pub cell: CellId,
    /// Whether the cell waits in a queue, with wedges that have yet to spread.
    pub is_queued: bool,
    /// Whether it holds the beacon. It then has no beams.
    is_whole: bool,
    /// Counter-clockwise, and apart from one another.
    beams: SmallVec<[Known; 1]>,
}

#[derive(Clone, Copy)]
struct Known {
    beam: Beam,
    has_spread: bool,
}

impl Reached {
    pub fn new(cell: CellId) -> Self {
        Self {
            cell,
            is_queued: false,
            is_whole: false,
            beams: SmallVec::new(),
        }
    }

    /// Starts anew for another cell, and keeps the memory.
    pub fn reuse(&mut self, cell: CellId) {
        self.cell = cell;
        self.is_queued = false;
        self.is_whole = false;
        self.beams.clear();
    }

    pub fn wedges(&self) -> impl Iterator<Item = Wedge> {
        let beams = self.beams.iter();
        let parts = beams.map(|known| Wedge::Within(known.beam.sector()));
        self.is_whole
            .then_some(Wedge::Whole)
            .into_iter()
            .chain(parts)
    }

    /// Adds all of the cell. Tells whether any of it is new.
    pub fn add_whole(&mut self) -> bool {
        self.beams.clear();
        !std::mem::replace(&mut self.is_whole, true)
    }

    /// Adds a beam, joined with all that it meets. Tells whether any of it is new.
    #[inline]
    pub fn add(&mut self, view: View, new: &Beam) -> bool {
        if self.is_whole {
            return false;
        }
        let fresh = |beam| Known {
            beam,
            has_spread: false,
        };
        let known = self.beams.as_mut_slice();
        let is_before = |known: &Known| known.beam.is_apart_from(view, new);
        // Most beams come from the cell before, in their order.
        let start = match known.split_last() {
            Some((last, others)) if !is_before(last) => others.partition_point(is_before),
            _ => {
                self.beams.push(fresh(*new));
                return true;
            }
        };
        let (mut joined, mut end) = (*new, start);
        while end < known.len() && !new.is_apart_from(view, &known[end].beam) {
            joined = known[end].beam.join(view, &joined);
            end += 1;
        }
        if end == start {
            self.beams.insert(start, fresh(joined));
            return true;
        }
        if end == start + 1 && known[start].beam.sector() == joined.sector() {
            return false;
        }
        known[start] = fresh(joined);
        if end > start + 1 {
            self.beams.drain(start + 1..end);
        }
        true
    }

    /// Takes the cell out of its queue, and lists the beams that have yet to spread. Tells
    /// whether it is whole instead: nothing is added to that, so it is never queued again.
    #[inline]
    pub fn take_fresh(&mut self, fresh: &mut Vec<Beam>) -> bool {
        self.is_queued = false;
        fresh.clear();
        for known in self.beams.as_mut_slice() {
            if !known.has_spread {
                known.has_spread = true;
                fresh.push(known.beam);
            }
        }
        self.is_whole
    }

    /// What must hold once a flood has ended.
    pub fn check(&self, view: View) {
        ensure(
            !self.is_whole || view.cells.holds(self.cell, view.beacon),
            "a whole cell holds the beacon",
        );
        ensure(
            self.beams.iter().all(|known| known.beam.has_a_ray(view)),
            "no wedge is empty",
        );
        let is_apart = |pair: &[Known]| pair[0].beam.is_apart_from(view, &pair[1].beam);
        ensure(
            self.beams.windows(2).all(is_apart),
            "the wedges of a cell are in order and apart",
        );
    }
}
