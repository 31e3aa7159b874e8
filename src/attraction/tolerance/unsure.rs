//! The targets of one cell that are not yet known to attract all of some square.
//!
//! As in `routing::Unserved`, squares are taken out loosely, which is quick and may leave
//! targets that are served. Only where one of those turns up as a sample is its piece
//! sifted exactly. No target is ever taken out without a proof.

use super::sure_targets::SureTargets;
use crate::attraction::coverage::sample_place;
use crate::attraction::routing::joined;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;

pub(crate) struct Unsure<'a> {
    cells: &'a Cells,
    cell: CellId,
    /// They may overlap.
    pieces: Vec<Convex>,
    taken: Vec<&'a SureTargets>,
}

impl<'a> Unsure<'a> {
    /// All of a cell but the points where rings touch.
    pub fn new(cells: &'a Cells, cell: CellId) -> Self {
        Self {
            cells,
            cell,
            pieces: cells.without_touching(cell, cells.shape(cell)),
            taken: Vec::new(),
        }
    }

    /// A target that is sure for none of the squares so far. `None` only if there is none.
    pub fn next_target(&mut self) -> Option<Place> {
        let cells = self.cells;
        loop {
            let target = sample_place(cells, self.cell, &self.pieces)?;
            let single = Convex::single(target.point.clone());
            let mut taken = self.taken.iter();
            let Some(square) = taken.find(|square| square.are_sure(cells, single.clone())) else {
                return Some(target);
            };
            // No part of these pieces will lead here again for this square, so the loop ends.
            let holds = |piece: &mut Convex| piece.contains(&target.point);
            for piece in self.pieces.extract_if(.., holds).collect::<Vec<_>>() {
                self.pieces.append(&mut square.unsure_parts(cells, piece));
            }
        }
    }

    /// A point of each piece that is sure for none of the squares so far.
    pub fn all_targets(mut self) -> Vec<Place> {
        let mut targets = Vec::new();
        while let Some(target) = self.next_target() {
            self.pieces.retain(|piece| !piece.contains(&target.point));
            targets.push(target);
        }
        targets
    }

    /// Takes out targets that attract all of a square.
    pub fn take_out(&mut self, square: &'a SureTargets) {
        let mut pieces = std::mem::take(&mut self.pieces);
        // Cells are upright, so pieces of like height are near each other.
        pieces.sort_by(|a, b| a.nodes()[0].point.cmp_y(&b.nodes()[0].point));
        self.take_out_of(square, &pieces);
        self.taken.push(square);
    }

    /// One square leaves many shreds, and as a rule the next serves long runs of them. So
    /// they are tried together, and by halves.
    fn take_out_of(&mut self, square: &SureTargets, pieces: &[Convex]) {
        match pieces {
            [] => {}
            [piece] => {
                let mut left = square.maybe_unsure_parts(self.cells, piece);
                self.pieces.append(&mut left);
            }
            _ => {
                let around = joined(pieces, &self.cells.shape(self.cell));
                if !square.are_shown_to_be_sure(self.cells, &around) {
                    let (lower, upper) = pieces.split_at(pieces.len() / 2);
                    self.take_out_of(square, lower);
                    self.take_out_of(square, upper);
                }
            }
        }
    }
}
