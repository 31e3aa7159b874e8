//! Follows a beacon under a set of targets, and joins the parts that meet again.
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
//! a superset of what truly dies, and all other targets are served.

use crate::arith::{Line, Orientation};
use crate::attraction::coverage::{Interrupted, Stopped, go_on};
use crate::attraction::region::trace_leg;
use crate::polygon::Place;
use crate::polygon::cells::{Cells, CornerId};
use crate::polygon::sets::{Convex, Half};
use crate::util::Proved;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Joined sets could send one another round in a circle for ever. So parts are joined
/// only so many times at one corner, and after that each goes on alone.
const MOST_JOINS: usize = 3;
/// A join looks for a line among so many that it has tried.
const LINES_KEPT: usize = 32;
/// How often a walk asks whether it is stopped, which may read a clock.
const STEPS_BETWEEN_QUESTIONS: usize = 256;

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

pub(super) struct JoiningWalk<'a> {
    cells: &'a Cells,
    beacon: &'a Place,
    waiting: FxHashMap<CornerId, Waiting>,
    /// The corners at which parts wait, those near the beacon first. Paths mostly lead
    /// away from it, so the parts for a corner then gather before it has its turn.
    queue: BinaryHeap<Reverse<(u64, CornerId)>>,
    /// Sets that hold every target under which the beacon dies.
    pub dead: Vec<Convex>,
    pub has_joined: bool,
    pub has_arrivals: bool,
    pub steps: usize,
    gives_up_at_a_death: bool,
}

impl<'a> JoiningWalk<'a> {
    pub fn new(cells: &'a Cells, beacon: &'a Place) -> Self {
        Self {
            cells,
            beacon,
            waiting: FxHashMap::default(),
            queue: BinaryHeap::new(),
            dead: Vec::new(),
            has_joined: false,
            has_arrivals: false,
            steps: 0,
            gives_up_at_a_death: false,
        }
    }

    fn run(&mut self, targets: &Convex) {
        let ended = self.run_unless(targets, &|| false);
        ended.ok().proved("nothing stops it");
    }

    pub fn run_unless(&mut self, targets: &Convex, stopped: Stopped) -> Result<(), Interrupted> {
        let mut next_question = 0;
        self.follow(self.beacon, targets.clone());
        while let Some(Reverse((_, corner))) = self.queue.pop() {
            if self.gives_up_at_a_death && !self.dead.is_empty() {
                break;
            }
            if self.steps >= next_question {
                go_on(stopped)?;
                next_question = self.steps + STEPS_BETWEEN_QUESTIONS;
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
        Ok(())
    }

    /// Takes one leg from a place, under some targets.
    fn follow(&mut self, start: &Place, targets: Convex) {
        let mut ends = trace_leg(self.cells, start, targets);
        self.has_arrivals |= ends.has_arrivals;
        self.steps += ends.steps;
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
    // Parts share many of their lines.
    let mut tried: Vec<&Line> = Vec::new();
    for line in parts.iter().flat_map(Convex::nodes).map(|node| &node.line) {
        if tried
            .iter()
            .rev()
            .take(LINES_KEPT)
            .any(|other| other.is_clone_of(line))
        {
            continue;
        }
        tried.push(line);
        if let Some(half) = half_with_all(parts, line) {
            hull = hull.clip(line, half).proved("it holds the parts");
        }
    }
    hull
}

/// The least half-plane on the left of a line that holds all the parts, if one does.
fn half_with_all(parts: &[Convex], line: &Line) -> Option<Half> {
    let mut half = Half::Left;
    for part in parts {
        let nodes = part.nodes();
        // An edge on the line has its part on the left. Zeros are the dearest signs to prove.
        if part.dimension() == 2
            && let Some(index) = nodes.iter().position(|node| node.line.is_clone_of(line))
        {
            let (edge, end) = (&nodes[index], &nodes[(index + 1) % nodes.len()]);
            if edge.has_edge || edge.has_point || end.has_point {
                half = Half::LeftOrOn;
            }
            continue;
        }
        // A part meets a line that bounds it at a vertex, or along an edge.
        for (node, end) in part.edges() {
            match line.side(&node.point) {
                Orientation::Right => return None,
                Orientation::Collinear => {
                    if node.has_point || (node.has_edge && line.side(end).is_collinear()) {
                        half = Half::LeftOrOn;
                    }
                }
                Orientation::Left => {}
            }
        }
    }
    Some(half)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::Polygon;

    /// Lines through points of a coarse grid give parts of every dimension, open and closed.
    #[test]
    fn a_join_holds_its_parts() {
        let mut random = crate::util::Random::new(5);
        let point = |x: usize, y: usize| crate::arith::Point::from((x as i64, y as i64));
        let whole = Convex::rectangle(&point(0, 0), &point(12, 12));
        let halves = [Half::Left, Half::LeftOrOn, Half::Right, Half::RightOrOn];
        let mut left_out = 0;
        for _ in 0..150 {
            let mut parts = vec![whole.clone()];
            for _ in 0..4 {
                let [from, to] = [(); 2].map(|()| point(6 * random.below(3), 6 * random.below(3)));
                let Some(line) = Line::through(&from, &to) else {
                    continue;
                };
                let half = halves[random.below(halves.len())];
                let cut = |part: Convex| <[_; 2]>::from(part.split(&line, half));
                parts = parts.into_iter().flat_map(cut).flatten().collect();
            }
            random.shuffle(&mut parts);
            parts.truncate(1 + random.below(3));
            let hull = joined(&parts, &whole);
            for at in (0..=12).flat_map(|x| (0..=12).map(move |y| point(x, y))) {
                let is_in_a_part = parts.iter().any(|part| part.contains(&at));
                assert!(hull.contains(&at) || !is_in_a_part, "{at} {parts:?}");
                left_out += usize::from(!hull.contains(&at));
            }
        }
        assert!(left_out > 1000);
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
