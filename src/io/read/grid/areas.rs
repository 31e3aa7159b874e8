//! The connected free areas of a grid, and their boundaries.
//!
//! Cells that meet at a corner only are not connected.

use super::{Cell, Grid};
use crate::polygon::rectilinear::{corners_at, trace};
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Census {
    pub areas: usize,
    pub cells: usize,
    /// The cells of the largest area.
    pub largest: usize,
}

impl Grid {
    /// Marks the largest area as kept (the lowest, in a tie), or all areas. `None`
    /// if no cell is free.
    pub(super) fn keep_areas(&mut self, all: bool) -> Option<Census> {
        let mark = if all { Cell::Kept } else { Cell::Counted };
        let mut census = Census::default();
        let mut in_largest = None;
        let mut queue = VecDeque::new();
        for start in 0..self.cells.len() {
            if self.cells[start] != Cell::Free {
                continue;
            }
            let size = self.flood(start, mark, &mut queue);
            census.areas += 1;
            census.cells += size;
            if size > census.largest {
                census.largest = size;
                in_largest = Some(start);
            }
        }
        let in_largest = in_largest?;
        if !all {
            self.flood(in_largest, Cell::Kept, &mut queue);
        }
        Some(census)
    }

    /// Marks the area of `start`, which has another mark, and counts its cells.
    /// Whole stretches of a row are taken at once. The blocked border ends every
    /// stretch, so no index leaves the grid.
    fn flood(&mut self, start: usize, mark: Cell, queue: &mut VecDeque<usize>) -> usize {
        let old = self.cells[start];
        let stride = self.stride();
        let mut size = 0;
        queue.push_back(start);
        while let Some(seed) = queue.pop_front() {
            if self.cells[seed] != old {
                continue;
            }
            let is_old = |cell: &&Cell| **cell == old;
            let from = seed - self.cells[..seed].iter().rev().take_while(is_old).count();
            let to = seed + self.cells[seed..].iter().take_while(is_old).count();
            self.cells[from..to].fill(mark);
            size += to - from;
            // One seed is enough for each stretch below and above.
            for first in [from - stride, from + stride] {
                for at in first..first + (to - from) {
                    if self.cells[at] == old && (at == first || self.cells[at - 1] != old) {
                        queue.push_back(at);
                    }
                }
            }
        }
        size
    }

    /// How many vertices [`Grid::trace`] gives.
    pub(super) fn corner_count(&self) -> usize {
        let at = |cell| corners_at(cell, self.stride(), |other| self.cells[other] == Cell::Kept);
        (0..self.cells.len() - self.stride() - 1).map(at).sum()
    }

    /// The corners of closed chains that have the kept cells on their left.
    pub(super) fn trace(&self) -> Vec<Vec<[u32; 2]>> {
        trace(self.cells.len(), self.stride(), |cell| {
            self.cells[cell] == Cell::Kept
        })
    }
}
