//! Routing with two beacons for three reflex vertices.
//!
//! Every chord with several doors is cut, and the corridors between them are cut into
//! xy-monotone subpolygons. Door beacons on all these cuts would route, but a tee has only
//! two reflex vertices to pay with. So a tee gets one lifted beacon where that serves,
//! and both door beacons only where some other vertex pays for the second.

use super::jogs::Jogs;
use super::tee::{Pocket, Tee};
use crate::arith::{Point, orientation};
use crate::polygon::Polygon;
use crate::polygon::cells::{BySide, CellId, Cells, ChordId, Chords, Side};
use crate::util::{Proved, Table, index_type};
use std::cell::LazyCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TightCase {
    PlainTee,
    ShapeE,
    ShapeZ,
    /// Any other chord with several doors.
    Crowded,
    /// A corridor is cut at a horizontal reflex edge.
    EdgeAcross,
    /// A tee with a hook in a pocket.
    Hooked,
    /// The first two tees of three in a string, and the third.
    Pair,
    Third,
    /// The lifted beacon of an E is moved toward its chord.
    DrawnIn,
}

index_type! {
    struct TeeId;
}

index_type! {
    struct MonotoneId;
}

/// A row of cells that is xy-monotone, from one cut or dead end to the next.
struct MonotoneSubpolygon {
    ends: BySide<CellId>,
    /// Those met from left to right.
    jogs: Jogs,
}

struct CutTee {
    tee: Tee,
    /// Whether its chord has a third door above it.
    is_in_e: bool,
    /// `None` while it is not yet chosen.
    choice: Option<TeeBeacons>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TeeBeacons {
    /// A beacon in each door. The tee is then called *full*.
    Full,
    Lifted {
        near: Pocket,
    },
}

pub(super) fn place(polygon: &Polygon, observe: impl FnMut(TightCase)) -> Vec<Point> {
    let cells = polygon.cells();
    let chords = Chords::new(cells);
    let mut construction = TightRouting {
        cells,
        chords: &chords,
        tees: Table::new(),
        tee_on: chords.table(None),
        subpolygons: Table::new(),
        subpolygon_ending_in: cells.table(None),
        beacons: Vec::new(),
        observe,
    };
    construction.cut_chords_with_several_doors();
    construction.cut_corridors();
    construction.fill_hooked_tees();
    construction.pair_off_strings();
    construction.serve_tees(polygon);
    construction.beacons
}

struct TightRouting<'a, F> {
    cells: &'a Cells,
    chords: &'a Chords<'a>,
    tees: Table<TeeId, CutTee>,
    tee_on: Table<ChordId, Option<TeeId>>,
    subpolygons: Table<MonotoneId, MonotoneSubpolygon>,
    /// For the first and the last cell of each subpolygon.
    subpolygon_ending_in: Table<CellId, Option<MonotoneId>>,
    beacons: Vec<Point>,
    observe: F,
}

impl<F: FnMut(TightCase)> TightRouting<'_, F> {
    /// Step 1. A chord with k doors has 2(k − 1) reflex vertices between them, and up
    /// to two more at its ends. They pay for a beacon in each door, except in a plain
    /// tee and with three doors and four vertices.
    fn cut_chords_with_several_doors(&mut self) {
        for id in self.chords.ids() {
            let chord = self.chords.chord(id);
            match (chord.door_count, chord.reflex_count) {
                (0 | 1, _) => {}
                (2, 2) => {
                    self.add_tee(id, false);
                    (self.observe)(TightCase::PlainTee);
                }
                (3, 4) => self.cut_three_doors(id),
                _ => {
                    for door in self.chords.doors(id) {
                        self.beacons.push(self.cells.middle_of(door));
                    }
                    (self.observe)(TightCase::Crowded);
                }
            }
        }
    }

    /// ```text
    ///    an E    *            a Z    *
    ///            +----           ----+
    ///            +----           ----+
    ///    trunk   :                   :
    ///            +----               +----
    ///            +----               +----
    ///            :                   *
    /// ```
    ///
    /// The two upper vertices of an E pay for its top door, and the rest is a tee. The
    /// outer doors of a Z touch all its four cells.
    fn cut_three_doors(&mut self, chord: ChordId) {
        let cells = self.cells;
        let top_door = self.chords.doors(chord).last().proved("it has three");
        self.beacons.push(cells.middle_of(top_door));
        let tee = Tee::lowest_of(self.chords, chord);
        let across_from_pockets = cells.stop(top_door).beside[tee.pocket_side.opposite()];
        if across_from_pockets == Some(tee.trunk(cells)) {
            self.add_tee(chord, true);
            (self.observe)(TightCase::ShapeE);
        } else {
            self.beacons.push(cells.middle_of(tee.door(Pocket::Lower)));
            (self.observe)(TightCase::ShapeZ);
        }
    }

    fn add_tee(&mut self, chord: ChordId, is_in_e: bool) {
        let id = self.tees.push_and_get_key(CutTee {
            tee: Tee::lowest_of(self.chords, chord),
            is_in_e,
            choice: None,
        });
        self.tee_on[chord] = Some(id);
    }

    /// Step 2. A *corridor* is a longest row of cells joined by chords with one door.
    fn cut_corridors(&mut self) {
        for cell in self.cells.ids() {
            if !self.corridor_goes_on(cell, Side::Left) {
                self.cut_corridor_from(cell);
            }
        }
    }

    fn corridor_goes_on(&self, cell: CellId, side: Side) -> bool {
        self.chords.chord(self.chords.at(cell, side)).door_count == 1
    }

    /// Walks right, and cuts where a wall that has stepped in steps out. Those two
    /// vertices pay for the door beacon.
    fn cut_corridor_from(&mut self, mut first: CellId) {
        let cells = self.cells;
        let (mut last, mut jogs) = (first, Jogs::default());
        while self.corridor_goes_on(last, Side::Right) {
            let door = cells.doors(last, Side::Right).next().proved("it has one");
            match jogs.followed_by(Jogs::between(cells, last, Side::Right, door.beyond)) {
                Some(longer) => jogs = longer,
                None => {
                    self.beacons.push(cells.middle_of(door.gap));
                    (self.observe)(TightCase::EdgeAcross);
                    self.add_subpolygon(first, last, jogs);
                    (first, jogs) = (door.beyond, Jogs::default());
                }
            }
            last = door.beyond;
        }
        self.add_subpolygon(first, last, jogs);
    }

    fn add_subpolygon(&mut self, first: CellId, last: CellId, jogs: Jogs) {
        let ends = BySide::new(first, last);
        let id = self
            .subpolygons
            .push_and_get_key(MonotoneSubpolygon { ends, jogs });
        self.subpolygon_ending_in[first] = Some(id);
        self.subpolygon_ending_in[last] = Some(id);
    }

    fn subpolygon_of(&self, tee: Tee, pocket: Pocket) -> &MonotoneSubpolygon {
        let subpolygon = self.subpolygon_ending_in[tee.cell(self.cells, pocket)];
        &self.subpolygons[subpolygon.proved("a subpolygon ends at every tee")]
    }

    /// Step 3. A lifted beacon does not serve a hook, so that tee is full. The vertex
    /// at the hook's step pays with the tee's own two.
    ///
    /// ```text
    ///   ---------+-----------+
    ///            :           |
    ///       u    +-----+     |    From p, the way to u ends at the wall.
    ///            |#####|  p  |
    ///            |#####+-----+
    /// ```
    fn fill_hooked_tees(&mut self) {
        for id in TeeId::all(self.tees.len()) {
            let tee = self.tees[id].tee;
            if Pocket::BOTH.iter().any(|&own| self.has_hook(tee, own)) {
                self.tees[id].choice = Some(TeeBeacons::Full);
                (self.observe)(TightCase::Hooked);
            }
        }
    }

    /// Whether the pocket's inner wall steps outward, on the way from the tee.
    fn has_hook(&self, tee: Tee, pocket: Pocket) -> bool {
        let jogs = self.subpolygon_of(tee, pocket).jogs;
        // What is inward on the way right is outward on the way left.
        let outward = match tee.pocket_side {
            Side::Right => jogs.outward,
            Side::Left => jogs.inward,
        };
        match pocket {
            Pocket::Lower => outward.ceiling,
            Pocket::Upper => outward.floor,
        }
    }

    /// The tee at the far end of a pocket's subpolygon, if it has that subpolygon as the
    /// same pocket, and is still to be served.
    fn open_neighbour(&self, id: TeeId, pocket: Pocket) -> Option<TeeId> {
        let tee = self.tees[id].tee;
        let far_cell = self.subpolygon_of(tee, pocket).ends[tee.pocket_side];
        let other = self.tee_on[self.chords.at(far_cell, tee.pocket_side)]?;
        let CutTee { tee, choice, .. } = self.tees[other];
        (choice.is_none() && tee.cell(self.cells, pocket) == far_cell).then_some(other)
    }

    /// Step 4. Two tees that share a pocket and its inner wall are coupled only if both
    /// their beacons are level with that wall. Such tees form *strings*, and a beacon
    /// can be level with just one of its tee's two walls.
    ///
    /// ```text
    ///   +----------------------+
    ///   |  u  +----------+  v  |         u and v are a pair. v is not level
    ///   |     |##########|     |         with the wall w, so the tee at the
    ///   |     |#####+-w--+     |         other end of w is full.
    ///              <-  to the third tee
    /// ```
    ///
    /// So the tees of a string go in threes: a pair, and one that is full. Three tees
    /// have six vertices, which pay for those four beacons.
    fn pair_off_strings(&mut self) {
        for id in TeeId::all(self.tees.len()) {
            if self.tees[id].choice.is_some() {
                continue;
            }
            match Pocket::BOTH.map(|pocket| self.open_neighbour(id, pocket)) {
                // The tees form a tree, so this string is served from one of its ends.
                [Some(_), Some(_)] => {}
                [None, Some(_)] => self.pair_off_string(id, Pocket::Upper),
                [_, None] => self.pair_off_string(id, Pocket::Lower),
            }
        }
    }

    /// Follows a string from its end, which it leaves through the pocket `onward`.
    fn pair_off_string(&mut self, end: TeeId, mut onward: Pocket) {
        let mut next = Some(end);
        let mut position = 0;
        while let Some(id) = next {
            let choice = match position % 3 {
                0 => TeeBeacons::Lifted { near: onward },
                1 => {
                    (self.observe)(TightCase::Pair);
                    TeeBeacons::Lifted {
                        near: onward.other(),
                    }
                }
                _ => {
                    (self.observe)(TightCase::Third);
                    TeeBeacons::Full
                }
            };
            self.tees[id].choice = Some(choice);
            next = self.open_neighbour(id, onward);
            // The next tee is entered through the same pocket, and left through its other.
            onward = onward.other();
            position += 1;
        }
    }

    /// Step 5.
    fn serve_tees(&mut self, polygon: &Polygon) {
        let cells = self.cells;
        let highest = LazyCell::new(|| polygon.bounds().1);
        for own in &self.tees {
            match own.choice.proved("every string of tees has an end") {
                TeeBeacons::Full => {
                    let doors = Pocket::BOTH.map(|pocket| own.tee.door(pocket));
                    self.beacons.extend(doors.map(|door| cells.middle_of(door)));
                }
                TeeBeacons::Lifted { near } => {
                    let mut beacon = own.tee.lifted(cells, near);
                    while own.is_in_e && !aims_into_middle_door(cells, own.tee, &beacon, &highest) {
                        beacon = beacon.midpoint(own.tee.end(cells, near));
                        (self.observe)(TightCase::DrawnIn);
                    }
                    self.beacons.push(beacon);
                }
            }
        }
    }
}

/// The middle pocket of an E does not share the trunk's ceiling, so a steep path from
/// the lifted beacon u would miss its door. This tells whether u is so near the chord
/// that none does.
///
/// ```text
///                 /    z . . . the top of the polygon
///             +--/-----+
///             : /      :    z is above the far side of the pocket's first cell.
///             m        :    If it is below the line from u through the middle m
///            /+--------+    of the door, so is every point beyond that cell.
///           u |#########
/// ```
///
/// It holds once u is near enough, since that line then becomes as steep as one likes.
fn aims_into_middle_door(cells: &Cells, tee: Tee, beacon: &Point, highest: &Point) -> bool {
    let middle = cells.middle_of(tee.door(Pocket::Upper));
    let far_side = cells.side_point(tee.cell(cells, Pocket::Upper), tee.pocket_side);
    let turn = orientation(beacon, &middle, &Point::corner(far_side, highest));
    match tee.pocket_side {
        Side::Right => turn.is_right(),
        Side::Left => turn.is_left(),
    }
}
