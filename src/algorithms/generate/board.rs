//! A square board on which a polyomino grows.

use crate::polygon::rectilinear::{corners_at, step, trace};

/// So many squares at each border stay empty.
const MARGIN: usize = 2;

pub(super) struct Board {
    stride: usize,
    filled: Vec<bool>,
    /// How many vertices the shape has.
    pub vertices: usize,
}

impl Board {
    /// Starts from the square in the middle, and returns that too.
    pub fn new(side: usize) -> (Self, usize) {
        let stride = side + 2 * MARGIN;
        let mut board = Self {
            stride,
            filled: vec![false; stride * stride],
            vertices: 0,
        };
        let middle = stride / 2 * (stride + 1);
        board.toggle(middle);
        (board, middle)
    }

    pub fn step(&self, square: usize, way: usize) -> usize {
        step(square, self.stride, way)
    }

    pub fn neighbours(&self, square: usize) -> [usize; 4] {
        [0, 1, 2, 3].map(|way| self.step(square, way))
    }

    pub fn is_free(&self, square: usize) -> bool {
        let inner = MARGIN..self.stride - MARGIN;
        inner.contains(&(square % self.stride))
            && inner.contains(&(square / self.stride))
            && !self.filled[square]
    }

    pub fn contacts(&self, square: usize) -> usize {
        self.neighbours(square)
            .iter()
            .filter(|&&other| self.filled[other])
            .count()
    }

    /// Whether the shape stays a simple polygon with this square: it must touch the
    /// shape along one arc, and not at a corner only.
    pub fn stays_simple(&self, square: usize) -> bool {
        let around = |index: usize| {
            let beside = self.step(square, index / 2);
            self.filled[if index % 2 == 1 {
                self.step(beside, index / 2 + 1)
            } else {
                beside
            }]
        };
        self.is_free(square)
            && self.contacts(square) > 0
            && (0..8)
                .filter(|&index| around(index) != around(index + 1))
                .count()
                == 2
            && (0..4).all(|way| around(2 * way + 1) || !(around(2 * way) && around(2 * way + 2)))
    }

    pub fn toggle(&mut self, square: usize) {
        let below = square - self.stride;
        let count = |board: &Self| -> usize {
            let at = |corner| corners_at(corner, board.stride, |other| board.filled[other]);
            [below - 1, below, square - 1, square].map(at).iter().sum()
        };
        self.vertices -= count(self);
        self.filled[square] ^= true;
        self.vertices += count(self);
    }

    /// Fills the squares, unless that makes more than `most` vertices.
    pub fn fill_within(&mut self, squares: &[usize], most: usize) -> bool {
        squares.iter().for_each(|&square| self.toggle(square));
        let fits = self.vertices <= most;
        if !fits {
            squares.iter().for_each(|&square| self.toggle(square));
        }
        fits
    }

    /// The boundary, moved so that its least coordinates are zero. The outer ring is first.
    pub fn chains(&self) -> Vec<Vec<[u32; 2]>> {
        let mut chains = trace(self.filled.len(), self.stride, |square| self.filled[square]);
        for axis in 0..2 {
            let least = chains[0]
                .iter()
                .map(|corner| corner[axis])
                .min()
                .unwrap_or(0);
            chains
                .iter_mut()
                .flatten()
                .for_each(|corner| corner[axis] -= least);
        }
        chains
    }
}
