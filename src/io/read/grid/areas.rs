//! The connected free areas of a grid, and their boundaries.
//!
//! Cells that meet at a corner only are not connected.

use super::{Cell, Grid};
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
                let size =
                    self.flood(start, if all { Cell::Kept } else { Cell::Counted }, &mut queue);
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

    fn is_kept(&self, cell: usize) -> bool {
        matches!(self.cells[cell], Cell::Kept | Cell::Traced)
    }

    /// How many vertices [`Grid::trace`] gives.
    pub(super) fn corner_count(&self) -> usize {
        let stride = self.stride();
        let corners = |cell: usize| match [cell, cell + 1, cell + stride, cell + stride + 1]
            .map(|cell| self.is_kept(cell))
        {
            [a, b, c, d] if a == d && b == c && a != b => 2,
            [a, b, c, d] => usize::from(a ^ b ^ c ^ d),
        };
        (0..self.cells.len() - stride - 1).map(corners).sum()
    }

    /// The corners of closed chains that have the kept cells on their left.
    pub(super) fn trace(&mut self) -> Vec<Vec<[u32; 2]>> {
        let mut chains = Vec::new();
        for cell in 0..self.cells.len() {
            if self.cells[cell] == Cell::Kept && !self.is_kept(cell - self.stride()) {
                chains.push(self.follow(cell));
            }
        }
        chains
    }

    /// Walks with one hand on the wall, starting east along the bottom of `start`.
    fn follow(&mut self, start: usize) -> Vec<[u32; 2]> {
        /// For east, north, west and south: the corner of a cell where its wall ends.
        const WALL_END: [[usize; 2]; 4] = [[1, 0], [1, 1], [0, 1], [0, 0]];
        let stride = self.stride();
        let step = |cell: usize, way: usize| match way % 4 {
            0 => cell + 1,
            1 => cell + stride,
            2 => cell - 1,
            _ => cell - stride,
        };
        let (mut cell, mut way, mut corners) = (start, 0, Vec::new());
        loop {
            if way == 0 {
                self.cells[cell] = Cell::Traced;
            }
            let ahead = step(cell, way);
            let (next_cell, next_way) = match step(ahead, way + 3) {
                _ if !self.is_kept(ahead) => (cell, (way + 1) % 4),
                around if self.is_kept(around) => (around, (way + 3) % 4),
                _ => (ahead, way),
            };
            if next_way != way {
                let [right, up] = WALL_END[way];
                corners
                    .push([cell % stride + right, cell / stride + up].map(|line| line as u32 - 1));
            }
            (cell, way) = (next_cell, next_way);
            if (cell, way) == (start, 0) {
                return corners;
            }
        }
    }
}
