//! The cells that a flood has reached. Their memory serves the next flood too.

use super::reached::Reached;
use crate::polygon::cells::CellId;
use crate::util::{Table, index_type};
use rustc_hash::FxHashMap;

/// Clearing a hash table costs its capacity. One that is larger than this, and was much
/// too large for the last flood, is dropped: one large flood must not slow down many small ones.
const KEPT_CAPACITY: usize = 1024;
const MUCH_TOO_LARGE: usize = 64;

index_type! {
    /// A cell that the flood has reached, in the order of first reaching.
    pub(super) struct ReachedId;
}

#[derive(Default)]
pub(super) struct ReachedCells {
    /// Those after the first `id_of_cell.len()` are left over from earlier floods.
    entries: Table<ReachedId, Reached>,
    id_of_cell: FxHashMap<CellId, ReachedId>,
    /// The cell that was last asked for. The wedges of a cell mostly come in a row.
    latest: Option<(CellId, ReachedId)>,
}

impl ReachedCells {
    /// Forgets all cells. Tells whether it gave up its memory.
    pub fn clear(&mut self) -> bool {
        let needed = KEPT_CAPACITY.max(self.id_of_cell.len() * MUCH_TOO_LARGE);
        let is_too_large = self.id_of_cell.capacity() > needed;
        if is_too_large {
            self.id_of_cell = FxHashMap::default();
        }
        self.id_of_cell.clear();
        self.latest = None;
        is_too_large
    }

    /// In the order of first reaching.
    pub fn all(&self) -> &[Reached] {
        &self.entries.raw[..self.id_of_cell.len()]
    }

    pub fn of(&self, cell: CellId) -> Option<&Reached> {
        self.id_of_cell.get(&cell).map(|&id| &self.entries[id])
    }

    #[inline]
    pub fn entry(&mut self, id: ReachedId) -> &mut Reached {
        &mut self.entries[id]
    }

    /// The index of a cell, which counts as reached from now on.
    #[inline(always)]
    pub fn reach(&mut self, cell: CellId) -> ReachedId {
        match self.latest {
            Some((latest, id)) if latest == cell => id,
            _ => self.look_up(cell),
        }
    }

    fn look_up(&mut self, cell: CellId) -> ReachedId {
        let next = ReachedId::new(self.id_of_cell.len());
        let id = *self.id_of_cell.entry(cell).or_insert(next);
        if id == next {
            match self.entries.get_mut(id) {
                Some(entry) => entry.reuse(cell),
                None => self.entries.push(Reached::new(cell)),
            }
        }
        self.latest = Some((cell, id));
        id
    }
}
