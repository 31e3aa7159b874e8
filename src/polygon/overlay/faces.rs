//! The bounded faces of an arrangement, each with a point inside it.
//!
//! Vertical cuts through the junctions divide a face into trapezoids. Each lies in
//! the *gap* between a strand and the next one up.

use super::arrangement::{Arrangement, JunctionId, StrandId};
use super::count::Count;
use crate::arith::{Line, Point};
use crate::polygon::convex::Convex;
use crate::util::{Proved, Table, table_of};

/// A bounded face, known by one of its trapezoids: a large one, as far as floats tell.
#[derive(Clone, Copy)]
pub(crate) struct Face {
    /// The strand under the trapezoid, whose count `above` is that of the face.
    pub floor: StrandId,
    ceiling: StrandId,
    sides: [JunctionId; 2],
    /// A guess at the area of the trapezoid.
    pub roominess: f64,
}

/// Which gaps are parts of one face. `None` stands for the gap under all strands.
struct JoinedGaps {
    /// Leads to ever lesser gaps of the same face, and ends at one that is its own entry.
    parents: Table<StrandId, Option<StrandId>>,
}

impl JoinedGaps {
    fn least(&mut self, gap: Option<StrandId>) -> Option<StrandId> {
        let mut gap = gap?;
        while self.parents[gap] != Some(gap) {
            self.parents[gap] = self.parents[gap].and_then(|parent| self.parents[parent]);
            gap = self.parents[gap]?;
        }
        Some(gap)
    }

    fn join(&mut self, first: Option<StrandId>, second: Option<StrandId>) {
        let (first, second) = (self.least(first), self.least(second));
        if let Some(greater) = first.max(second) {
            self.parents[greater] = first.min(second);
        }
    }
}

impl<C: Count> Arrangement<C> {
    /// Each bounded face once, in the order of their least points.
    pub fn faces(&self) -> Vec<Face> {
        let mut gaps = JoinedGaps {
            parents: self.strands.keys().map(Some).collect(),
        };
        for (id, junction) in self.junctions.iter_enumerated() {
            // The gap just under the ceiling goes on past the junction.
            let before = self.arriving(id).last().copied().or(junction.floor);
            let after = self.leaving(id).next_back().or(junction.floor);
            gaps.join(before, after);
        }
        let mut best: Table<StrandId, Option<Face>> = table_of(None, self.strands.len());
        let mut last_cut: Table<StrandId, JunctionId> =
            self.strands.iter().map(|strand| strand.from).collect();
        for (id, junction) in self.junctions.iter_enumerated() {
            let arriving = self.arriving(id).iter().copied();
            let floors = junction.floor.into_iter().chain(arriving.clone());
            let ceilings = arriving.chain(junction.ceiling);
            let without_floor = usize::from(junction.floor.is_none());
            for (floor, ceiling) in floors.zip(ceilings.skip(without_floor)) {
                let sides = [std::mem::replace(&mut last_cut[floor], id), id];
                if let Some(face) = gaps.least(Some(floor))
                    && let Some(new) = self.trapezoid(floor, ceiling, sides)
                    && best[face].is_none_or(|old| old.roominess < new.roominess)
                {
                    best[face] = Some(new);
                }
            }
        }
        best.into_iter().flatten().collect()
    }

    /// `None` if it has no width. Otherwise neither strand is vertical.
    fn trapezoid(
        &self,
        floor: StrandId,
        ceiling: StrandId,
        sides: [JunctionId; 2],
    ) -> Option<Face> {
        let [left, right] = sides.map(|side| self.point(side));
        if left.cmp_x(right).is_eq() {
            return None;
        }
        let (left, right) = (left.estimate().0, right.estimate().0);
        let height_in_the_middle = |strand: StrandId| {
            let from = self.point(self.strands[strand].from).estimate();
            let to = self.point(self.strands[strand].to).estimate();
            from.1 + (to.1 - from.1) * (left.midpoint(right) - from.0) / (to.0 - from.0)
        };
        let height = height_in_the_middle(ceiling) - height_in_the_middle(floor);
        Some(Face {
            floor,
            ceiling,
            sides,
            // This also turns NaN into zero.
            roominess: f64::max(height * (right - left), 0.0),
        })
    }

    /// A point inside a face, with few digits if there is room.
    pub fn sample(&self, face: &Face) -> Point {
        let [floor, ceiling] = [face.floor, face.ceiling].map(|strand| {
            let strand = &self.strands[strand];
            Line::joining(self.point(strand.from), self.point(strand.to))
        });
        let [left, right] = face.sides.map(|side| Line::vertical(self.point(side)));
        let lines = [floor, right, ceiling.reversed(), left.reversed()];
        let corner = |index: usize| {
            let corner = lines[(index + 3) % 4].intersection(&lines[index % 4]);
            corner.proved("the floor and ceiling of a trapezoid are not vertical")
        };
        let with_length = (0..4).filter(|&index| corner(index) != corner(index + 1));
        Convex::closed(with_length.map(|index| (corner(index), lines[index].clone()))).sample()
    }
}
