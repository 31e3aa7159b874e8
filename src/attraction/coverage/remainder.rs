//! What is left of the polygon as regions are taken out of it.

use crate::attraction::region::{View, Wedge};
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use rustc_hash::FxHashMap;

pub(crate) struct Remainder<'a> {
    cells: &'a Cells,
    emptied: Vec<bool>,
    /// A cell that is neither emptied nor here is whole.
    partial: FxHashMap<u32, Vec<Convex>>,
}

impl<'a> Remainder<'a> {
    pub fn new(cells: &'a Cells, emptied: Vec<bool>) -> Self {
        Self {
            cells,
            emptied,
            partial: FxHashMap::default(),
        }
    }

    pub fn is_emptied(&self, cell: u32) -> bool {
        self.emptied[cell as usize]
    }

    /// Removes and returns what is left of a cell.
    pub fn take(&mut self, cell: u32) -> Vec<Convex> {
        if std::mem::replace(&mut self.emptied[cell as usize], true) {
            return Vec::new();
        }
        self.partial
            .remove(&cell)
            .unwrap_or_else(|| vec![self.cells.shape(cell)])
    }

    /// Removes what is left of a cell that is not emptied, unless that is all of it.
    pub fn take_unless_whole(&mut self, cell: u32) -> Option<Vec<Convex>> {
        self.partial.remove(&cell)
    }

    pub fn put(&mut self, cell: u32, pieces: Vec<Convex>) {
        self.emptied[cell as usize] = pieces.is_empty();
        if !pieces.is_empty() {
            self.partial.insert(cell, pieces);
        }
    }

    pub fn carve(&mut self, view: View, cell: u32, wedge: Wedge, taken: impl FnMut(Convex)) {
        if !self.is_emptied(cell) {
            let mut pieces = self.take(cell);
            view.carve(wedge, &mut pieces, taken);
            self.put(cell, pieces);
        }
    }

    pub fn into_pieces(mut self) -> Vec<(u32, Convex)> {
        let cells = 0..self.cells.count();
        cells
            .flat_map(|cell| self.take(cell).into_iter().map(move |piece| (cell, piece)))
            .collect()
    }
}
