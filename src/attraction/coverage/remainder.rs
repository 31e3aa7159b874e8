//! What is left of the polygon as regions are taken out of it.

use crate::attraction::region::{BeaconId, View, Wedge};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::util::Table;
use rustc_hash::FxHashMap;

/// A wedge that a beacon attracts in a cell.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub cell: CellId,
    pub beacon: BeaconId,
    pub wedge: Wedge,
}

pub(super) struct Remainder<'a> {
    cells: &'a Cells,
    is_emptied: Table<CellId, bool>,
    /// Disjoint pieces of each cell. One that is neither emptied nor here is whole.
    partial: FxHashMap<CellId, Vec<Convex>>,
}

impl<'a> Remainder<'a> {
    /// All of the polygon.
    pub fn whole(cells: &'a Cells) -> Self {
        Self {
            cells,
            is_emptied: cells.table(false),
            partial: FxHashMap::default(),
        }
    }

    pub fn is_emptied(&self, cell: CellId) -> bool {
        self.is_emptied[cell]
    }

    /// Removes and returns what is left of a cell.
    pub fn take(&mut self, cell: CellId) -> Vec<Convex> {
        if self.is_emptied[cell] {
            return Vec::new();
        }
        self.is_emptied[cell] = true;
        let pieces = self.partial.remove(&cell);
        pieces.unwrap_or_else(|| vec![self.cells.shape(cell)])
    }

    /// Removes what is left of a cell that is not emptied, unless that is all of it.
    /// The caller must [`put`](Self::put) back what stays.
    pub fn take_unless_whole(&mut self, cell: CellId) -> Option<Vec<Convex>> {
        self.partial.remove(&cell)
    }

    /// Says what is left of a cell that has no pieces stored.
    pub fn put(&mut self, cell: CellId, pieces: Vec<Convex>) {
        self.is_emptied[cell] = pieces.is_empty();
        if !pieces.is_empty() {
            self.partial.insert(cell, pieces);
        }
    }

    /// Takes out all of a cell.
    pub fn empty(&mut self, cell: CellId) {
        self.partial.remove(&cell);
        self.is_emptied[cell] = true;
    }

    /// Takes a wedge out of its cell.
    pub fn carve(&mut self, view: View, cell: CellId, wedge: Wedge) {
        if self.is_emptied(cell) {
            return;
        }
        if view.fills(wedge, cell) {
            return self.empty(cell);
        }
        let mut pieces = self.take(cell);
        view.carve(wedge, &mut pieces, drop);
        self.put(cell, pieces);
    }

    pub fn into_pieces(mut self) -> Vec<(CellId, Convex)> {
        let mut all = Vec::new();
        for cell in self.cells.ids() {
            all.extend(self.take(cell).into_iter().map(|piece| (cell, piece)));
        }
        all
    }
}
