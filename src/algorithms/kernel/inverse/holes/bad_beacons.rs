//! For each wall and each corner, the beacons under which a point that comes straight to
//! it is not attracted. Each set is found when it is first asked for.

use crate::arith::Line;
use crate::attraction::motion::Rise;
use crate::attraction::region::{Departure, Shortcut, failing_beacons};
use crate::polygon::cells::{BySide, CellId, Cells, CornerId, Side, WallId};
use crate::polygon::sets::{Convex, Half};
use crate::util::{Table, table_of};
use std::sync::OnceLock;

pub(super) struct BadBeacons<'a> {
    pub cells: &'a Cells,
    of_wall: Table<WallId, OnceLock<Vec<Convex>>>,
    of_corner: Table<CornerId, OnceLock<BadAtCorner>>,
    /// Whether every ray that heads through a cell to one side ends on the convex hull.
    ends_on_hull: Table<CellId, BySide<bool>>,
}

/// The bad beacons of a corner, by where they are from it. A ray through the corner can
/// meet only those on the side to which it heads.
#[derive(Clone, Default)]
pub(super) struct BadAtCorner {
    pub sideways: BySide<Vec<Convex>>,
    any_above: bool,
    any_below: bool,
}

impl BadAtCorner {
    pub fn has_any_straight(&self, rise: Rise) -> bool {
        match rise {
            Rise::Up => self.any_above,
            Rise::Down => self.any_below,
        }
    }
}

impl<'a> BadBeacons<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        Self {
            cells,
            of_wall: table_of(OnceLock::new(), cells.walls.count()),
            of_corner: table_of(OnceLock::new(), cells.walls.count()),
            ends_on_hull: ends_on_hull(cells),
        }
    }

    /// Whether it is plain that no ray through this cell, to this side, is bad.
    pub fn has_none_past(&self, cell: CellId, side: Side) -> bool {
        self.ends_on_hull[cell][side]
    }

    /// All are strictly behind the wall. It does not matter where the slide starts.
    pub fn of_wall(&self, wall: WallId) -> &[Convex] {
        self.of_wall[wall].get_or_init(|| {
            let mut bad = Vec::new();
            for cell in self.cells.ids() {
                bad.extend(self.failing(Departure::Along(wall), cell, self.cells.shape(cell)));
            }
            bad
        })
    }

    pub fn of_corner(&self, corner: CornerId) -> &BadAtCorner {
        self.of_corner[corner].get_or_init(|| {
            let start = self.cells.corner_place(corner);
            let vertical = Line::vertical(&start.point);
            let mut bad = BadAtCorner::default();
            for cell in self.cells.ids() {
                let Some(ahead) = self.part_ahead_of(corner, cell) else {
                    continue;
                };
                for set in self.failing(Departure::From(&start), cell, ahead) {
                    let [right, same_x, left] = set.split_three(&vertical);
                    bad.sideways[Side::Left].extend(left);
                    bad.sideways[Side::Right].extend(right);
                    // The corner's own point is never bad, so this is wholly above or below.
                    match same_x.and_then(|set| Rise::of(set.sample().cmp_y(&start.point))) {
                        Some(Rise::Up) => bad.any_above = true,
                        Some(Rise::Down) => bad.any_below = true,
                        None => {}
                    }
                }
            }
            bad
        })
    }

    /// Whether the corner itself, as a start, fails for some beacon.
    pub fn any_for_start(&self, corner: CornerId) -> bool {
        let start = self.cells.corner_place(corner);
        self.cells.ids().any(|cell| {
            let failing = self.failing(Departure::From(&start), cell, self.cells.shape(cell));
            !failing.is_empty()
        })
    }

    /// The part of a cell that a ray can go on to, if it comes to the corner from inside.
    /// Past a corner that is not reflex, it is on or behind both walls.
    fn part_ahead_of(&self, corner: CornerId, cell: CellId) -> Option<Convex> {
        let walls = &self.cells.walls;
        let mut part = self.cells.shape(cell);
        if !walls.is_reflex(corner) {
            for arm in walls.around(corner) {
                part = part.clip(&walls.line(arm.wall), Half::RightOrOn)?;
            }
        }
        Some(part)
    }

    /// No beacon stands where rings touch.
    fn failing(&self, departure: Departure, cell: CellId, beacons: Convex) -> Vec<Convex> {
        let mut failing = Vec::new();
        for set in failing_beacons(self.cells, departure, beacons, |_| Shortcut::None) {
            failing.extend(self.cells.without_touching(cell, set));
        }
        failing
    }
}

/// No beacon is behind a wall on the convex hull, or past a corner between two such.
fn ends_on_hull(cells: &Cells) -> Table<CellId, BySide<bool>> {
    let walls = &cells.walls;
    let has_nothing_behind = |wall| {
        !walls
            .corners()
            .any(|at| walls.is_behind(wall, walls.point(at)))
    };
    let is_on_hull: Table<WallId, bool> = walls.ids().map(has_nothing_behind).collect();
    let is_plain = |corner| walls.around(corner).iter().all(|arm| is_on_hull[arm.wall]);

    let mut found = cells.table(BySide::new(false, false));
    // The cells are numbered by x, so those beyond a cell's doors come before it here.
    let leftward = cells.ids().map(|cell| (cell, Side::Left));
    let rightward = cells.ids().rev().map(|cell| (cell, Side::Right));
    for (cell, side) in leftward.chain(rightward) {
        let stops = cells.span(cell, side).stops();
        found[cell][side] = is_on_hull[cells.cell(cell).floor]
            && is_on_hull[cells.cell(cell).ceiling]
            && stops
                .filter_map(|stop| cells.stop(stop).corner)
                .all(is_plain)
            && cells.doors(cell, side).all(|door| found[door.beyond][side]);
    }
    found
}
