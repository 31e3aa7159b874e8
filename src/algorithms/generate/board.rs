//! A square board on which a polyomino grows.

use crate::polygon::rectilinear::{corners_at, step, trace};
use crate::util::Proved;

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

    /// The next square to the east, north, west or south, for `heading` from 0 to 3.
    pub fn step(&self, square: usize, heading: usize) -> usize {
        step(square, self.stride, heading)
    }

    pub fn neighbours(&self, square: usize) -> [usize; 4] {
        [0, 1, 2, 3].map(|heading| self.step(square, heading))
    }

    /// Whether the square is empty, and not in the margin.
    pub fn is_free(&self, square: usize) -> bool {
        let inner = MARGIN..self.stride - MARGIN;
        inner.contains(&(square % self.stride))
            && inner.contains(&(square / self.stride))
            && !self.filled[square]
    }

    /// How many of its four sides the square shares with the shape.
    pub fn contacts(&self, square: usize) -> usize {
        self.neighbours(square)
            .iter()
            .filter(|&&other| self.filled[other])
            .count()
    }

    /// Whether the shape stays a simple polygon with this square: it must touch the
    /// shape along one arc, and not at a corner only.
    ///
    /// ```text
    ///   # # .      # . #      . . #
    ///   # ? .      # ? #      . ? .
    ///   . . .      . . .      . . .
    ///  one arc    two arcs   a corner
    /// ```
    pub fn stays_simple(&self, square: usize) -> bool {
        if !self.is_free(square) || self.contacts(square) == 0 {
            return false;
        }
        // The eight squares around this one, counter-clockwise from the east.
        let mut around = [false; 8];
        for heading in 0..4 {
            let beside = self.step(square, heading);
            around[2 * heading] = self.filled[beside];
            around[2 * heading + 1] = self.filled[self.step(beside, heading + 1)];
        }
        let ends_of_arcs = (0..8).filter(|&at| around[at] != around[(at + 1) % 8]);
        // An arc may go all the way round but for one corner, which would be shut in.
        let shuts_in =
            |corner: usize| !around[corner] && around[corner - 1] && around[(corner + 1) % 8];
        ends_of_arcs.count() == 2 && ![1, 3, 5, 7].into_iter().any(shuts_in)
    }

    /// Fills an empty square, or empties a filled one.
    pub fn toggle(&mut self, square: usize) {
        self.vertices -= self.vertices_around(square);
        self.filled[square] = !self.filled[square];
        self.vertices += self.vertices_around(square);
    }

    /// How many vertices the shape has at the four corners of a square.
    fn vertices_around(&self, square: usize) -> usize {
        // Each corner is named by the square to its lower left.
        let below = square - self.stride;
        let at = |corner| corners_at(corner, self.stride, |other| self.filled[other]);
        at(below - 1) + at(below) + at(square - 1) + at(square)
    }

    /// Fills the squares, unless that makes more than `most` vertices.
    pub fn fill_within(&mut self, squares: &[usize], most: usize) -> bool {
        for &square in squares {
            self.toggle(square);
        }
        if self.vertices <= most {
            return true;
        }
        for &square in squares {
            self.toggle(square);
        }
        false
    }

    /// The boundary, moved so that its least coordinates are zero. The outer ring is first.
    pub fn chains(&self) -> Vec<Vec<[u32; 2]>> {
        let mut chains = trace(self.filled.len(), self.stride, |square| self.filled[square]);
        for axis in 0..2 {
            let least = chains[0].iter().map(|corner| corner[axis]).min();
            let least = least.proved("a chain has corners");
            for corner in chains.iter_mut().flatten() {
                corner[axis] -= least;
            }
        }
        chains
    }
}
