//! The targets of one cell that are not yet known to attract all of some square.
//!
//! As in `routing::Unserved`, squares are taken out loosely, which is quick and may leave
//! targets that are served. Only where one of those turns up as a sample is its piece
//! sifted exactly. No target is ever taken out without a proof.

use super::sure_targets::SureTargets;
use crate::arith::{Line, Point};
use crate::attraction::coverage::sample_place;
use crate::attraction::routing::joined;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::{Convex, Half};
use crate::util::{Proved, ensure};

pub(crate) struct Unsure<'a> {
    cells: &'a Cells,
    cell: CellId,
    /// They are disjoint.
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
            let is_gone = !self
                .pieces
                .iter()
                .any(|piece| piece.contains(&target.point));
            ensure(
                is_gone,
                "a target that is sure by itself is sure in its piece",
            );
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
                let left = square.maybe_unsure_parts(self.cells, piece);
                self.pieces.append(&mut in_bands(left, piece));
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

/// Disjoint parts of `whole` that hold all of some overlapping ones: one for each range of
/// heights that those fill. Each start of a square reports much the same deaths, so without
/// this the pieces would multiply with every square.
fn in_bands(parts: Vec<Convex>, whole: &Convex) -> Vec<Convex> {
    struct Band {
        low: Point,
        high: Point,
        parts: Vec<Convex>,
    }
    let mut singles = Vec::new();
    for part in parts {
        let [low, high] = Point::bounds_of(part.nodes().iter().map(|node| &node.point));
        let parts = vec![part];
        singles.push(Band { low, high, parts });
    }
    singles.sort_by(|a, b| a.low.cmp_y(&b.low));

    let mut bands: Vec<Band> = Vec::new();
    for mut next in singles {
        match bands.last_mut() {
            Some(band) if next.low.cmp_y(&band.high).is_le() => {
                band.parts.append(&mut next.parts);
                if next.high.cmp_y(&band.high).is_gt() {
                    band.high = next.high;
                }
            }
            _ => bands.push(next),
        }
    }
    let hull = |band: Band| {
        joined(&band.parts, whole)
            .clip(&Line::horizontal(&band.low).shortened(), Half::LeftOrOn)
            .and_then(|hull| hull.clip(&Line::horizontal(&band.high).shortened(), Half::RightOrOn))
            .proved("a band holds its parts")
    };
    bands.into_iter().map(hull).collect()
}

#[cfg(test)]
mod tests {
    use super::super::square::{FloodedTarget, Square};
    use super::*;
    use crate::polygon::Polygon;

    /// Each beacon in turn serves a little more of the room behind the wall.
    #[test]
    fn many_squares_leave_few_pieces() {
        let wall = [(-1, -364), (-1, 0), (0, 0), (0, -364)];
        let rest = [(364, -364), (364, 8019), (-20, 8019), (-20, -364)];
        let plan = Polygon::new([wall, rest].concat()).unwrap();
        let cells = plan.cells();
        let centres = [10, 30, 90, 270, 810, 2430].map(|y| Point::from((-11, y)));
        let squares = Square::all(cells, &centres, &"0.1".parse().unwrap()).unwrap();
        let sure: Vec<_> = squares
            .iter()
            .map(|own| SureTargets::new(cells, own))
            .collect();
        let mut unsure = Unsure::new(cells, cells.place(&(9, -9).into()).unwrap().cell);
        for square in &sure {
            unsure.take_out(square);
            assert!(
                matches!(unsure.pieces.len(), 1..=2),
                "{}",
                unsure.pieces.len()
            );
        }
    }

    /// The definition is a flood from each target, which has nothing in common with the walks.
    #[test]
    fn no_target_is_taken_out_that_misses_a_position_of_each_square() {
        // A hall over a staircase, with a thin slanted pillar and a square one.
        let mut outer = vec![(0, 14), (0, 0)];
        for step in 0..6 {
            outer.extend([(2 * step + 2, step), (2 * step + 2, step + 1)]);
        }
        outer.extend([(16, 6), (15, 14)]);
        let thin = vec![(3, 6), (6, 8), (5, 8)];
        let pillar = vec![(9, 9), (11, 9), (11, 11), (9, 11)];
        let plan = Polygon::with_holes(outer, [thin, pillar]).unwrap();
        let cells = plan.cells();
        let tolerance = "0.5".parse().unwrap();
        let (mut failing, mut served_cells) = (0, 0);
        for centres in [
            [(1, 1), (10, 12)],
            [(10, 12), (10, 13)],
            [(12, 10), (13, 10)],
            [(4, 8), (3, 9)],
            [(8, 10), (3, 9)],
        ] {
            let squares = Square::all(cells, &centres.map(Point::from), &tolerance).unwrap();
            let sure: Vec<_> = squares
                .iter()
                .map(|own| SureTargets::new(cells, own))
                .collect();
            let fails = |target: &Place| {
                let flooded = [FloodedTarget::new(cells, target)];
                squares
                    .iter()
                    .all(|own| own.position_missed_by(cells, &flooded).is_some())
            };
            for cell in cells.ids() {
                let mut unsure = Unsure::new(cells, cell);
                for square in &sure {
                    unsure.take_out(square);
                }
                match unsure.next_target() {
                    Some(target) => assert!(fails(&target), "{}", target.point),
                    None => served_cells += 1,
                }
                for index in 0..33 * 29 {
                    let point = format!("{}/2,{}/2", index % 33, index / 33)
                        .parse()
                        .unwrap();
                    if cells.shape(cell).contains(&point)
                        && fails(&cells.place_in(cell, point.clone()))
                    {
                        failing += 1;
                        assert!(
                            unsure.pieces.iter().any(|piece| piece.contains(&point)),
                            "{point}"
                        );
                    }
                }
            }
        }
        assert!(
            failing > 20 && served_cells > 10,
            "{failing} {served_cells}"
        );
    }
}
