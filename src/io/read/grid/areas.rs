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
    /// Marks the largest area as kept (the lowest, in a tie), or all areas.
    pub(super) fn keep_areas(&mut self, all: bool) -> Option<Census> {
        let (mut census, mut seed) = (Census::default(), None);
        let mut queue = VecDeque::new();
        for start in 0..self.cells.len() {
            if self.cells[start] == Cell::Free {
                let size = self.flood(
                    start,
                    if all { Cell::Kept } else { Cell::Counted },
                    &mut queue,
                );
                (census.areas, census.cells) = (census.areas + 1, census.cells + size);
                if size > census.largest {
                    (census.largest, seed) = (size, Some(start));
                }
            }
        }
        if !all {
            self.flood(seed?, Cell::Kept, &mut queue);
        }
        seed.map(|_| census)
    }

    /// Marks the area of `start`, which has another mark, and counts its cells.
    /// Whole stretches of a row are taken at once.
    fn flood(&mut self, start: usize, mark: Cell, queue: &mut VecDeque<usize>) -> usize {
        let (old, stride, mut size) = (self.cells[start], self.stride(), 0);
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
            for beside in [from - stride..to - stride, from + stride..to + stride] {
                let (first, cells) = (beside.start, &self.cells);
                queue.extend(
                    beside.filter(|&at| cells[at] == old && (at == first || cells[at - 1] != old)),
                );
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
