//! The targets of one cell, or of a row of cells, that are not yet known to attract a beacon.
//!
//! A joining walk leaves a superset of the targets that truly fail. Where the surplus
//! turns up as a sample, its piece is followed again, exactly.

use super::joining::JoiningWalk;
use crate::attraction::coverage::{Interrupted, Stopped, sample_place};
use crate::attraction::motion::arrives;
use crate::attraction::region::{Fate, trace_set_unless};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::Convex;
use crate::util::{Proved, ensure};
use smallvec::{SmallVec, smallvec};

pub(crate) struct Unserved<'a> {
    cells: &'a Cells,
    /// The cells that hold the pieces, from left to right.
    row: SmallVec<[CellId; 1]>,
    /// They may overlap.
    pieces: Vec<Convex>,
    /// The beacons of which some targets may still be among the pieces.
    loosely_taken: Vec<&'a Place>,
}

impl<'a> Unserved<'a> {
    /// All of a cell but the points where rings touch.
    pub fn new(cells: &'a Cells, cell: CellId) -> Self {
        Self::among(cells, cell, vec![cells.shape(cell)])
    }

    /// The same for some pieces of a cell.
    pub(super) fn among(cells: &'a Cells, cell: CellId, mut pieces: Vec<Convex>) -> Self {
        if !cells.walls.touching().is_empty() {
            let without_touching = |piece| cells.without_touching(cell, piece);
            pieces = pieces.into_iter().flat_map(without_touching).collect();
        }
        Self {
            cells,
            row: smallvec![cell],
            pieces,
            loosely_taken: Vec::new(),
        }
    }

    /// A piece of a row of cells, at whose corners no rings touch.
    pub(super) fn in_row(cells: &'a Cells, row: &[CellId], piece: Convex) -> Self {
        Self {
            cells,
            row: row.into(),
            pieces: vec![piece],
            loosely_taken: Vec::new(),
        }
    }

    fn sample(&self) -> Option<Place> {
        let cells = self.cells;
        // A cell only serves to keep clear of points where rings touch, and a row has none.
        let place = sample_place(cells, self.row[0], &self.pieces)?;
        let ends_before = |&cell: &CellId| {
            let side = cells.side_point(cell, Side::Right);
            side.cmp_x(&place.point).is_lt()
        };
        Some(match self.row.partition_point(ends_before) {
            0 => place,
            position => cells.place_in(self.row[position], place.point),
        })
    }

    pub(super) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// A target that attracts none of the beacons so far. `None` only if there is none.
    pub fn next_target(&mut self) -> Option<Place> {
        let target = self.next_target_unless(&|| false);
        target.ok().proved("nothing stops it")
    }

    /// The same. After a stop, these targets are of no use.
    pub(super) fn next_target_unless(
        &mut self,
        stopped: Stopped,
    ) -> Result<Option<Place>, Interrupted> {
        let cells = self.cells;
        while let Some(target) = self.sample() {
            let mut taken = self.loosely_taken.iter();
            let Some(&beacon) = taken.find(|beacon| arrives(cells, beacon, &target)) else {
                return Ok(Some(target));
            };
            // No part of these pieces will lead here again for this beacon, so the loop ends.
            let holds = |piece: &mut Convex| piece.contains(&target.point);
            for piece in self.pieces.extract_if(.., holds).collect::<Vec<_>>() {
                let keep_dead = |set: Convex, fate| {
                    if fate == Fate::Dies {
                        let claim = "a set and a point of it have the same fate";
                        ensure(!set.contains(&target.point), claim);
                        self.pieces.push(set);
                    }
                };
                if !trace_set_unless(cells, beacon, piece, stopped, keep_dead) {
                    return Err(Interrupted);
                }
            }
        }
        Ok(None)
    }

    /// Takes out the targets that attract a beacon.
    pub fn take_out(&mut self, beacon: &'a Place) {
        let steps = self.take_out_unless(beacon, &|| false);
        steps.ok().proved("nothing stops it");
    }

    /// The same, with the steps of its walks. After a stop, these targets are of no use.
    pub(super) fn take_out_unless(
        &mut self,
        beacon: &'a Place,
        stopped: Stopped,
    ) -> Result<usize, Interrupted> {
        let (mut is_loose, mut steps) = (false, 0);
        for piece in std::mem::take(&mut self.pieces) {
            let mut walk = JoiningWalk::new(self.cells, beacon);
            walk.run_unless(&piece, stopped)?;
            steps += walk.steps;
            is_loose |= walk.has_joined;
            if walk.has_arrivals {
                self.pieces.append(&mut walk.dead);
            } else {
                // It is of no use to go on with it in shreds.
                self.pieces.push(piece);
            }
        }
        if is_loose {
            self.loosely_taken.push(beacon);
        }
        Ok(steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attraction::region::trace_set;
    use crate::polygon::Polygon;

    /// Joining loses no target that fails, and adds none to the samples.
    #[test]
    fn a_cell_has_a_target_left_just_when_exact_tracing_leaves_one() {
        // A hall over a staircase, with a slanted pillar and a square one.
        let mut outer = vec![(0, 14), (0, 0)];
        for step in 0..6 {
            outer.extend([(2 * step + 2, step), (2 * step + 2, step + 1)]);
        }
        outer.extend([(16, 6), (15, 14)]);
        let slanted = vec![(3, 6), (6, 8), (4, 10)];
        let square = vec![(9, 9), (11, 9), (11, 11), (9, 11)];
        let plan = Polygon::with_holes(outer, [slanted, square]).unwrap();
        let cells = plan.cells();
        let mut joins = 0;
        for beacon in cells.walls.corners().map(|at| cells.corner_place(at)) {
            for cell in cells.ids() {
                let mut dead = Vec::new();
                trace_set(cells, &beacon, cells.shape(cell), |set, fate| {
                    if fate == Fate::Dies {
                        dead.push(set.sample());
                    }
                });
                let mut unserved = Unserved::new(cells, cell);
                unserved.take_out(&beacon);
                joins += unserved.loosely_taken.len();
                let target = unserved.next_target();
                assert_eq!(target.is_none(), dead.is_empty());
                assert!(target.is_none_or(|target| !arrives(cells, &beacon, &target)));
                let is_left = |point| unserved.pieces.iter().any(|piece| piece.contains(point));
                assert!(dead.iter().all(is_left));
            }
        }
        assert!(joins > 10);
    }
}
