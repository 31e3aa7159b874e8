//! The cases of Lemma 11 of Bae, Shin and Vigneron, on the true polygon.
//!
//! The picture is the paper's, turned by a right angle. Each step starts at a dead
//! end A, and spends at most three beacons for four reflex vertices that it uses up.
//!
//! Some dead end always has a step, which is Lemma 10. A subpolygon with t ≥ 1 tees is a
//! tree with t + 2 dead ends, and has only t trunks. So at least two dead ends come to
//! their first tee through a pocket.

use super::jogs::Jogs;
use super::tee::{Pocket, Tee};
use crate::arith::Point;
use crate::polygon::cells::{CellId, Cells, ChordId, Chords, Side};
use crate::util::{Proved, Table, ensure};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum RouteCase {
    /// Three or more reflex vertices on a chord with several doors.
    Aligned,
    /// A dead end that stops being xy-monotone before any tee.
    EdgeAcross,
    /// r(A) ≥ 1.
    PocketWithVertex,
    /// r(A) = r(C) = 0.
    TwoRectangles,
    /// r(A) = 0, and C is xy-monotone with r(C) > 0. The paper omits it.
    OtherPocketMonotone,
    /// The sweep of C meets a reflex edge across the chords.
    OtherPocketMeetsEdgeAcross,
    /// The sweep of C meets a tee: through its trunk (the paper's top reflex edge)
    /// or a pocket (bottom), with r(C1) as given, up to 2.
    OtherPocketMeetsTee { through_trunk: bool, passed: u32 },
}

pub(super) fn place(cells: &Cells, mut observe: impl FnMut(RouteCase)) -> Vec<Point> {
    let chords = Chords::new(cells);
    let mut induction = RouteInduction {
        cells,
        chords: &chords,
        is_cut: chords.table(false),
        is_walked: cells.table(false),
        dead_ends: Vec::new(),
        beacons: Vec::new(),
    };
    for id in chords.ids() {
        let chord = chords.chord(id);
        if chord.door_count == 0 {
            induction.end_subpolygons_at(id);
        } else if chord.door_count >= 2 && chord.reflex_count >= 3 {
            // k doors have at least 2(k − 1) reflex vertices between them. Once these
            // chords are cut, every other one with several doors is a plain tee.
            induction.cut_with_door_beacons(id);
            observe(RouteCase::Aligned);
        }
    }
    while let Some((cell, side)) = induction.dead_ends.pop() {
        if let Some(case) = induction.step_from(cell, side) {
            observe(case);
        }
    }
    let is_settled = |id| induction.is_cut[id] || chords.chord(id).door_count == 1;
    ensure(chords.ids().all(is_settled), "every tee is cut in the end");
    induction.beacons
}

/// The longest xy-monotone row of cells from some start that passes no tee and no cut.
struct Passage {
    last_cell: CellId,
    /// The way in which it was walked.
    side: Side,
    /// The chord at which it ends, and why.
    chord: ChordId,
    ending: Ending,
    /// The reflex vertices that it passed.
    reflex_count: u32,
}

#[derive(Clone, Copy)]
enum Ending {
    /// The subpolygon ends.
    SubpolygonEnds,
    /// A floor or ceiling that stepped in steps out again: a reflex edge.
    EdgeAcross,
    /// A tee, which it enters through the trunk or through a pocket.
    Trunk,
    Pocket,
}

struct RouteInduction<'a> {
    cells: &'a Cells,
    chords: &'a Chords<'a>,
    /// Whether subpolygons end at a chord. They do at one without a door, too.
    is_cut: Table<ChordId, bool>,
    /// Whether a cell is in a finished subpolygon, or in a passage that waits at a trunk.
    is_walked: Table<CellId, bool>,
    /// Cells at the end of a subpolygon, each with the side that leads on.
    dead_ends: Vec<(CellId, Side)>,
    beacons: Vec<Point>,
}

impl RouteInduction<'_> {
    fn step_from(&mut self, cell: CellId, side: Side) -> Option<RouteCase> {
        if self.is_walked[cell] {
            return None;
        }
        let passage = self.walk(cell, side);
        match passage.ending {
            // An xy-monotone subpolygon needs nothing more (Theorem 1).
            Ending::SubpolygonEnds => None,
            // A step from another dead end will cut the tee, and so finish this passage.
            Ending::Trunk => None,
            Ending::EdgeAcross => Some(self.edge_across(&passage)),
            Ending::Pocket if passage.reflex_count > 0 => Some(self.pocket_with_vertex(&passage)),
            Ending::Pocket => Some(self.rectangular_pocket(&passage)),
        }
    }

    /// One beacon, for the step in and the step out.
    ///
    /// ```text
    ///   +-----+     +-----
    ///   |     +-----+
    ///   |  A        *
    ///   +-----------+-----
    /// ```
    fn edge_across(&mut self, a: &Passage) -> RouteCase {
        self.cut_with_door_beacons(a.chord);
        RouteCase::EdgeAcross
    }

    /// Two beacons, for the ends of the tee's edge and a vertex of the pocket.
    ///
    /// ```text
    ///   -------+------+
    ///          *   A  +--+
    ///          +---------+
    ///          +-----
    ///          *
    ///   -------+-----
    /// ```
    fn pocket_with_vertex(&mut self, a: &Passage) -> RouteCase {
        self.cut_with_door_beacons(a.chord);
        RouteCase::PocketWithVertex
    }

    /// The pocket A is a rectangle, so the other pocket, C, must help to pay.
    fn rectangular_pocket(&mut self, a: &Passage) -> RouteCase {
        let tee = Tee::lowest_of(self.chords, a.chord);
        let toward_c = if tee.cell(self.cells, Pocket::Lower) == a.last_cell {
            Pocket::Upper
        } else {
            Pocket::Lower
        };
        let c = self.walk(tee.cell(self.cells, toward_c), tee.pocket_side);
        match c.ending {
            Ending::SubpolygonEnds if c.reflex_count == 0 => {
                self.two_rectangles(a, tee.lifted(self.cells, toward_c));
                RouteCase::TwoRectangles
            }
            Ending::SubpolygonEnds => {
                // As for A with a vertex.
                self.cut_with_door_beacons(a.chord);
                RouteCase::OtherPocketMonotone
            }
            Ending::EdgeAcross => {
                self.cut_both(a, &c);
                RouteCase::OtherPocketMeetsEdgeAcross
            }
            Ending::Trunk | Ending::Pocket => {
                if c.reflex_count <= 1 {
                    self.short_way_to_tee(a, &c, tee, toward_c);
                } else {
                    self.cut_both(a, &c);
                }
                RouteCase::OtherPocketMeetsTee {
                    through_trunk: matches!(c.ending, Ending::Trunk),
                    passed: c.reflex_count.min(2),
                }
            }
        }
    }

    /// One lifted beacon, for the ends of the edge. A rectangle has no hook.
    ///
    /// ```text
    ///   ----------+-----+
    ///             :  C  |
    ///        *    +-----+
    ///             +---+
    ///             : A |
    ///   ----------+---+
    /// ```
    fn two_rectangles(&mut self, a: &Passage, lifted: Point) {
        self.beacons.push(lifted);
        self.end_subpolygons_at(a.chord);
    }

    /// Door beacons at both ends of C1: three for the tee and an edge across, or four
    /// for two tees and two vertices between them.
    ///
    /// ```text
    ///   -----+---+   +---
    ///        :   +---+
    ///        *  C1   *
    ///        +-------+---
    ///        +---+
    ///        * A |
    ///   -----+---+
    /// ```
    fn cut_both(&mut self, a: &Passage, c: &Passage) {
        self.cut_with_door_beacons(a.chord);
        self.cut_with_door_beacons(c.chord);
    }

    /// Three beacons for two tees, where C1 has at most one reflex vertex.
    ///
    /// ```text
    ///   ----------+------------+---
    ///             :     C1     g
    ///        u . .+----+ . . . : .     level
    ///             |####|       +---
    ///             +--+ |       +---
    ///             :A | |       *
    ///   ----------+--+ +-------+---
    /// ```
    ///
    /// That vertex may make a hook, so u need not serve all of C1. The far doors do,
    /// and u must only be coupled with one of their beacons, g. With a single step, C1's
    /// outer wall never comes to u's level. So its outermost door reaches beyond that
    /// level, and g is put there: no path between u and g then enters the hook.
    fn short_way_to_tee(&mut self, a: &Passage, c: &Passage, tee: Tee, toward_c: Pocket) {
        let cells = self.cells;
        self.beacons.push(tee.lifted(cells, toward_c));
        self.end_subpolygons_at(a.chord);

        let level = tee.end(cells, toward_c);
        let far_side = cells.span(c.last_cell, c.side);
        for door in self.chords.doors(c.chord) {
            let (mut bottom, mut top) = (cells.point(door), cells.point(door.above()));
            match toward_c {
                Pocket::Upper if door.above() == far_side.high && bottom.cmp_y(level).is_lt() => {
                    bottom = level;
                }
                Pocket::Lower if door == far_side.low && top.cmp_y(level).is_gt() => {
                    top = level;
                }
                _ => {}
            }
            let beacon = Point::corner(cells.point(door), &bottom.midpoint(top));
            self.beacons.push(beacon);
        }
        self.end_subpolygons_at(c.chord);
    }

    /// A beacon in a door belongs to the subpolygons on both sides, and those of one chord
    /// see each other along it.
    fn cut_with_door_beacons(&mut self, chord: ChordId) {
        for door in self.chords.doors(chord) {
            self.beacons.push(self.cells.middle_of(door));
        }
        self.end_subpolygons_at(chord);
    }

    /// The chord becomes a convex edge of each subpolygon beside it, so those can be routed
    /// apart (Observation 2).
    fn end_subpolygons_at(&mut self, chord: ChordId) {
        ensure(!self.is_cut[chord], "no chord is cut twice");
        self.is_cut[chord] = true;
        self.dead_ends.extend(self.chords.cells_along(chord));
    }

    fn walk(&mut self, mut cell: CellId, side: Side) -> Passage {
        let cells = self.cells;
        let (mut jogs, mut reflex_count) = (Jogs::default(), 0);
        let (chord, ending) = loop {
            self.is_walked[cell] = true;
            let chord = self.chords.at(cell, side);
            if self.is_cut[chord] {
                break (chord, Ending::SubpolygonEnds);
            }
            let mut doors = cells.doors(cell, side);
            let next = doors.next().proved("a chord that is not cut has a door");
            if doors.next().is_some() {
                break (chord, Ending::Trunk);
            } else if self.chords.chord(chord).door_count > 1 {
                break (chord, Ending::Pocket);
            }
            match jogs.followed_by(Jogs::between(cells, cell, side, next.beyond)) {
                Some(longer) => jogs = longer,
                None => break (chord, Ending::EdgeAcross),
            }
            reflex_count += self.chords.chord(chord).reflex_count;
            cell = next.beyond;
        };
        Passage {
            last_cell: cell,
            side,
            chord,
            ending,
            reflex_count,
        }
    }
}
