//! The targets of one cell that are not yet known to attract a beacon.
//!
//! Here the beacon is the point that moves, and the targets pull it. Following it under
//! a whole set of targets is exact, but along a staircase it is slow: each step cuts a
//! slice off the set, and every slice then takes all the later steps by itself.
//!
//! ```text
//!               +--  |::::|    The targets above and below the line of each
//!            +--+    |::::|    tread part ways, and meet again at the next
//!         +--+       |::::|    corner. They are followed on together.
//!   beacon           targets
//! ```
//!
//! So the parts that come to one corner are joined into a convex set that holds them all.
//! That may add targets that never come there, but loses none that do. What dies is thus
//! a superset of what truly dies, and all other targets are served. Where the surplus
//! turns up as a sample, its piece is followed again, exactly.

use crate::arith::Line;
use crate::attraction::coverage::sample_place;
use crate::attraction::motion::arrives;
use crate::attraction::region::{Fate, trace_leg, trace_set};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, CornerId};
use crate::polygon::sets::{Convex, Half};
use crate::util::Proved;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Joined sets could send one another round in a circle for ever. So parts are joined
/// only so many times at one corner, and after that each goes on alone.
const MOST_JOINS: usize = 3;

pub(crate) struct Unserved<'a> {
    cells: &'a Cells,
    cell: CellId,
    /// They may overlap.
    pieces: Vec<Convex>,
    /// The beacons of which some targets may still be among the pieces.
    loosely_taken: Vec<&'a Place>,
}

impl<'a> Unserved<'a> {
    /// All of a cell but the points where rings touch.
    pub fn new(cells: &'a Cells, cell: CellId) -> Self {
        Self {
            cells,
            cell,
            pieces: cells.without_touching(cell, cells.shape(cell)),
            loosely_taken: Vec::new(),
        }
    }

    /// A target that attracts none of the beacons so far. `None` only if there is none.
    pub fn next_target(&mut self) -> Option<Place> {
        let cells = self.cells;
        loop {
            let target = sample_place(cells, self.cell, &self.pieces)?;
            let mut taken = self.loosely_taken.iter();
            let Some(&beacon) = taken.find(|beacon| arrives(cells, beacon, &target)) else {
                return Some(target);
            };
            // No part of these pieces will lead here again for this beacon, so the loop ends.
            let holds = |piece: &mut Convex| piece.contains(&target.point);
            for piece in self.pieces.extract_if(.., holds).collect::<Vec<_>>() {
                trace_set(cells, beacon, piece, |set, fate| {
                    if fate == Fate::Dies {
                        self.pieces.push(set);
                    }
                });
            }
        }
    }

    /// Takes out the targets that attract a beacon.
    pub fn take_out(&mut self, beacon: &'a Place) {
        let mut is_loose = false;
        for piece in std::mem::take(&mut self.pieces) {
            let mut walk = JoiningWalk::new(self.cells, beacon);
            walk.run(&piece);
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
    }
}

/// Several starts near one another, which are followed together since their ways soon meet.
pub(crate) struct Starts<'a> {
    /// Each of these starts under all the targets. There is at least one.
    pub places: &'a [Place],
    /// Each of these corners starts under its own part of the targets.
    pub corners: Vec<(CornerId, Convex)>,
}

impl Starts<'_> {
    /// A quick proof that every start arrives under all its targets. False proves nothing.
    pub fn are_shown_to_arrive(self, cells: &Cells, targets: &Convex) -> bool {
        self.walk(cells, targets, true).is_empty()
    }

    /// Parts of the targets that hold all those under which some start dies.
    pub fn maybe_failing(self, cells: &Cells, targets: &Convex) -> Vec<Convex> {
        self.walk(cells, targets, false)
    }

    fn walk(self, cells: &Cells, targets: &Convex, gives_up_at_a_death: bool) -> Vec<Convex> {
        let mut walk = JoiningWalk::new(cells, &self.places[0]);
        walk.gives_up_at_a_death = gives_up_at_a_death;
        for place in &self.places[1..] {
            walk.follow(place, targets.clone());
        }
        walk.wait(self.corners);
        walk.run(targets);
        walk.dead
    }
}

/// The targets under which the beacon has come to a corner, and has yet to go on.
#[derive(Default)]
struct Waiting {
    parts: Vec<Convex>,
    joins: usize,
    /// The parts that came here and could not be joined.
    loners: Vec<Convex>,
}

struct JoiningWalk<'a> {
    cells: &'a Cells,
    beacon: &'a Place,
    waiting: FxHashMap<CornerId, Waiting>,
    /// The corners at which parts wait, those near the beacon first. Paths mostly lead
    /// away from it, so the parts for a corner then gather before it has its turn.
    queue: BinaryHeap<Reverse<(u64, CornerId)>>,
    dead: Vec<Convex>,
    has_joined: bool,
    has_arrivals: bool,
    gives_up_at_a_death: bool,
}

impl<'a> JoiningWalk<'a> {
    fn new(cells: &'a Cells, beacon: &'a Place) -> Self {
        Self {
            cells,
            beacon,
            waiting: FxHashMap::default(),
            queue: BinaryHeap::new(),
            dead: Vec::new(),
            has_joined: false,
            has_arrivals: false,
            gives_up_at_a_death: false,
        }
    }

    fn run(&mut self, targets: &Convex) {
        self.follow(self.beacon, targets.clone());
        while let Some(Reverse((_, corner))) = self.queue.pop() {
            if self.gives_up_at_a_death && !self.dead.is_empty() {
                return;
            }
            let waiting = self.waiting.get_mut(&corner).proved("parts wait there");
            let mut parts = std::mem::take(&mut waiting.parts);
            let has_area = parts.iter().any(|part| part.dimension() == 2);
            if parts.len() > 1 && has_area && waiting.joins < MOST_JOINS {
                waiting.joins += 1;
                self.has_joined = true;
                parts = vec![joined(&parts, targets)];
            }
            let start = self.cells.corner_place(corner);
            for part in parts {
                self.follow(&start, part);
            }
        }
    }

    /// Takes one leg from a place, under some targets.
    fn follow(&mut self, start: &Place, targets: Convex) {
        let mut ends = trace_leg(self.cells, start, targets);
        self.has_arrivals |= ends.has_arrivals;
        self.dead.append(&mut ends.dead);
        self.wait(ends.at_corners);
    }

    /// Lets parts wait for their turn, each at its corner.
    fn wait(&mut self, at_corners: Vec<(CornerId, Convex)>) {
        for (corner, part) in at_corners {
            let waiting = self.waiting.entry(corner).or_default();
            // Both ways of a fork can bring the same part here. Were it followed twice, a row
            // of such forks would double it again and again.
            if part.dimension() < 2 || waiting.joins >= MOST_JOINS {
                if waiting.loners.iter().any(|other| is_copy(other, &part)) {
                    continue;
                }
                waiting.loners.push(part.clone());
            }
            let parts = &mut waiting.parts;
            if parts.is_empty() {
                let (x, y) = self.cells.walls.point(corner).estimate();
                let (from_x, from_y) = self.beacon.point.estimate();
                // Such doubles are in the order of their bits. `max` passes over a NaN.
                let distance = ((x - from_x).abs() + (y - from_y).abs()).max(0.0);
                self.queue.push(Reverse((distance.to_bits(), corner)));
            }
            parts.push(part);
        }
    }
}

/// Whether two pieces list the same vertices and edges in the same order.
fn is_copy(first: &Convex, second: &Convex) -> bool {
    let [first, second] = [first, second].map(|piece| {
        piece
            .nodes()
            .iter()
            .map(|node| (&node.point, node.has_point, node.has_edge))
    });
    first.eq(second)
}

/// What is left of `whole` by those edges of its parts that have all the parts on one side.
pub(crate) fn joined(parts: &[Convex], whole: &Convex) -> Convex {
    let mut hull = whole.clone();
    for node in parts.iter().flat_map(Convex::nodes) {
        if let Some(half) = half_with_all(parts, &node.line) {
            hull = hull.clip(&node.line, half).proved("it holds the parts");
        }
    }
    hull
}

/// The least half-plane on the left of a line that holds all the parts, if one does.
fn half_with_all(parts: &[Convex], line: &Line) -> Option<Half> {
    let mut half = Half::Left;
    for part in parts {
        // A part meets a line that bounds it at a vertex, or along an edge.
        let mut on_line = 0;
        for (node, end) in part.edges() {
            let side = line.side(&node.point);
            if side.is_right() {
                return None;
            }
            if side.is_collinear() {
                on_line += 1;
                if node.has_point || (node.has_edge && line.side(end).is_collinear()) {
                    half = Half::LeftOrOn;
                }
            }
        }
        if on_line == part.nodes().len() {
            half = Half::LeftOrOn;
        }
    }
    Some(half)
}

#[cfg(test)]
mod tests {
    use super::*;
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

    /// Each pillar forks the way to the targets on the middle line, and the funnel behind it
    /// brings both ways together again.
    #[test]
    fn a_row_of_forks_does_not_multiply_a_segment() {
        const ROOMS: i64 = 12;
        let mut ring = Vec::new();
        let mut pillars = Vec::new();
        for x in (0..ROOMS).map(|room| 20 * room) {
            ring.extend([(x, 0), (x + 1, -9), (x + 16, -9)]);
            pillars.push([(x + 6, 0), (x + 8, -3), (x + 10, 0), (x + 8, 3)]);
        }
        let end = 20 * ROOMS;
        ring.extend([(end, 0), (end + 9, -9), (end + 9, 9)]);
        for x in (1..=ROOMS).rev().map(|room| 20 * room) {
            ring.extend([(x, 1), (x - 4, 9), (x - 19, 9)]);
        }
        let plan = Polygon::with_holes(ring, pillars).unwrap();
        let cells = plan.cells();
        let beacon = cells.place(&(2, 0).into()).unwrap();
        let (from, to) = ((end + 2, 0).into(), (end + 4, 0).into());
        let line = Line::joining(&from, &to);
        let mut walk = JoiningWalk::new(cells, &beacon);
        walk.run(&Convex::closed([
            (from, line.clone()),
            (to, line.reversed()),
        ]));
        assert!(walk.has_arrivals && walk.dead.is_empty());
        assert!(
            walk.waiting
                .values()
                .all(|waiting| waiting.loners.len() == 1)
        );
    }
}
