//! The cases of Lemma 11 of Bae, Shin and Vigneron, on the true polygon.
//!
//! Every cut is a whole vertical chord, through all the vertices on it, so it is a
//! convex edge of each piece. Every beacon is strictly inside a door or a cell, so
//! none stands on a fork. The picture is the paper's, turned by a right angle.
//! Each step spends at most three beacons for four reflex vertices that it uses up.

use crate::arith::Point;
use crate::polygon::cells::Chords;
use crate::polygon::cells::{CellId, Cells, ChordId, Side};
use crate::util::Proved;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Case {
    /// Three or more reflex vertices on a chord with several doors.
    Aligned,
    /// A dead end that stops being xy-monotone before any fork.
    EdgeAcross,
    /// r(A) ≥ 1.
    PocketWithVertex,
    /// r(A) = r(C) = 0.
    TwoRectangles,
    /// r(A) = 0, and C is xy-monotone with r(C) > 0. The paper omits it.
    OtherPocketMonotone,
    /// The sweep of C meets a reflex edge across the chords.
    SweepMeetsEdgeAcross,
    /// The sweep of C meets a fork: through its trunk (the paper's top reflex edge)
    /// or a pocket (bottom), with r(C1) as given, up to 2.
    SweepMeetsFork { through_trunk: bool, swept: u32 },
}

pub(super) fn place(cells: &Cells, mut observe: impl FnMut(Case)) -> Vec<Point> {
    let chords = Chords::new(cells);
    let mut induction = Induction {
        cells,
        is_cut: vec![false; chords.all.len()],
        is_swept: vec![false; cells.count()],
        dead_ends: Vec::new(),
        beacons: Vec::new(),
        chords: &chords,
    };
    for (index, chord) in chords.all.iter_enumerated() {
        if chord.doors == 0 {
            induction.open_up(index);
        } else if chord.doors >= 2 && chord.reflex >= 3 {
            // k doors have at least 2(k − 1) reflex vertices between them.
            induction.cut(index);
            observe(Case::Aligned);
        }
    }
    while let Some((cell, side)) = induction.dead_ends.pop() {
        induction
            .step_from(cell, side)
            .into_iter()
            .for_each(&mut observe);
    }
    induction.beacons
}

/// The longest xy-monotone run of cells from some start, without a fork.
struct Sweep {
    last_cell: CellId,
    side: Side,
    /// The chord at which it stopped, and why.
    chord: ChordId,
    stop: Stop,
    /// The reflex vertices that it passed.
    reflex: u32,
}

#[derive(PartialEq, Eq)]
enum Stop {
    /// The piece ends.
    End,
    /// A floor or ceiling that stepped in steps out again: a reflex edge.
    EdgeAcross,
    /// A reflex edge on the chord, with two pockets on one side and a trunk on the other.
    Fork,
}

struct Induction<'a> {
    cells: &'a Cells,
    chords: &'a Chords<'a>,
    is_cut: Vec<bool>,
    is_swept: Vec<bool>,
    /// Cells at the end of a piece, each with the side that leads on.
    dead_ends: Vec<(CellId, Side)>,
    beacons: Vec<Point>,
}

impl Induction<'_> {
    fn step_from(&mut self, cell: CellId, side: Side) -> Option<Case> {
        if self.is_swept[cell.index()] {
            return None;
        }
        let pocket = self.sweep(cell, side);
        match pocket.stop {
            Stop::End => None,
            // Some other dead end of the tree comes to a fork through a pocket.
            Stop::Fork if self.is_trunk(&pocket) => None,
            // One beacon for the two ends of the edge.
            Stop::EdgeAcross => self.cut(pocket.chord).then_some(Case::EdgeAcross),
            // Two beacons for the edge and a vertex of the pocket.
            Stop::Fork if pocket.reflex > 0 => {
                self.cut(pocket.chord).then_some(Case::PocketWithVertex)
            }
            Stop::Fork => self.rectangular_pocket(&pocket),
        }
    }

    /// The pocket A is a rectangle, so the other pocket, C, must help to pay.
    fn rectangular_pocket(&mut self, pocket: &Sweep) -> Option<Case> {
        let (cells, back) = (self.cells, pocket.side.opposite());
        let own_door = cells.cell(pocket.last_cell).sides[pocket.side].low;
        let door = self
            .chords
            .doors(pocket.chord)
            .find(|&door| door != own_door)?;
        let upward = door > own_door;
        let other = self.sweep(
            cells.stop(door).beside[back].proved("a door has a cell on each side"),
            back,
        );

        // Just off the edge's end at C, a beacon has both ways to all of A, and
        // to C as far as that does not reach back behind the edge.
        let end = cells.point(if upward { door } else { door.above() });
        let trunk = cells
            .cell(cells.stop(door).beside[pocket.side].proved("a door has a cell on each side"));
        let lifted = Point::corner(
            &end.midpoint(cells.point(trunk.sides[pocket.side].low)),
            end,
        );

        let case = match other.stop {
            Stop::End if other.reflex == 0 => Case::TwoRectangles,
            Stop::End => Case::OtherPocketMonotone,
            Stop::EdgeAcross => Case::SweepMeetsEdgeAcross,
            Stop::Fork => Case::SweepMeetsFork {
                through_trunk: self.is_trunk(&other),
                swept: other.reflex.min(2),
            },
        };
        match case {
            Case::TwoRectangles => self.cut_with(pocket.chord, lifted),
            Case::SweepMeetsFork { swept: 0 | 1, .. } => {
                self.cut_with(pocket.chord, lifted);
                self.cut_within_reach(&other, end, upward);
            }
            _ => {
                self.cut(pocket.chord);
                self.cut(other.chord);
            }
        }
        Some(case)
    }

    /// Cuts where the sweep of C stopped, with one beacon on C's side of `end`.
    /// With at most one step in C1, its outermost door reaches that side.
    fn cut_within_reach(&mut self, sweep: &Sweep, end: &Point, upward: bool) {
        let cells = self.cells;
        let [low, high] = cells.cell(sweep.last_cell).sides[sweep.side].ends();
        for door in self.chords.doors(sweep.chord) {
            let (mut bottom, mut top) = (cells.point(door), cells.point(door.above()));
            if upward && door.above() == high && bottom.cmp_y(end).is_lt() {
                bottom = end;
            } else if !upward && door == low && top.cmp_y(end).is_gt() {
                top = end;
            }
            self.beacons
                .push(Point::corner(cells.point(door), &bottom.midpoint(top)));
        }
        self.open_up(sweep.chord);
    }

    /// Cuts along a chord, unless a piece ends there already, with a beacon in
    /// each door. They all see one another along it.
    fn cut(&mut self, chord: ChordId) -> bool {
        let fresh = !self.is_cut[chord.index()];
        if fresh {
            let middle = |door| {
                self.cells
                    .point(door)
                    .midpoint(self.cells.point(door.above()))
            };
            self.beacons.extend(self.chords.doors(chord).map(middle));
            self.open_up(chord);
        }
        fresh
    }

    fn cut_with(&mut self, chord: ChordId, beacon: Point) {
        self.beacons.push(beacon);
        self.open_up(chord);
    }

    fn open_up(&mut self, chord: ChordId) {
        self.is_cut[chord.index()] = true;
        self.dead_ends.extend(self.chords.cells_along(chord));
    }

    fn is_trunk(&self, sweep: &Sweep) -> bool {
        self.cells.doors(sweep.last_cell, sweep.side).count() == 2
    }

    fn sweep(&mut self, mut cell: CellId, side: Side) -> Sweep {
        let (cells, mut reflex, mut stepped_in) = (self.cells, 0, [false; 2]);
        loop {
            self.is_swept[cell.index()] = true;
            let chord = self.chords.at(cell, side);
            let stop_here = |stop| Sweep {
                last_cell: cell,
                side,
                chord,
                stop,
                reflex,
            };
            let next = match cells.doors(cell, side).next() {
                Some(_) if !self.is_cut[chord.index()] && self.chords.all[chord].doors > 1 => {
                    return stop_here(Stop::Fork);
                }
                Some(door) if !self.is_cut[chord.index()] => door.beyond,
                _ => return stop_here(Stop::End),
            };
            let (here, there) = (
                cells.cell(cell).sides[side],
                cells.cell(next).sides[side.opposite()],
            );
            // For the floor and the ceiling: `Greater` if it steps in.
            let steps = [there.low.cmp(&here.low), here.high.cmp(&there.high)];
            if (0..2).any(|wall| stepped_in[wall] && steps[wall].is_lt()) {
                return stop_here(Stop::EdgeAcross);
            }
            stepped_in = [0, 1].map(|wall| stepped_in[wall] || steps[wall].is_gt());
            reflex += self.chords.all[chord].reflex;
            cell = next;
        }
    }
}
