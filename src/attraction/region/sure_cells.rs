//! A quick proof, in a rectilinear polygon, that whole cells attract a point.
//!
//! There a path never leaves the box spanned by its start and the beacon. At a
//! chord it is at a height between theirs, and walls push it toward the beacon's.
//! So it must take a door if no other lies between that door and the start's
//! height, and no wall beside the door reaches the beacon's height. Along a chain
//! of such doors, the safe heights of the beacon form an interval.
//!
//! ```text
//!   +--------+
//!   | start  |  A beacon higher than j would hold the point at this wall.
//!   |        j---------+
//!   |        : door    |   Any beacon here is no higher than j, so the
//!   +--------+---------+   whole cell is sure.
//! ```

use crate::arith::Point;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Door, Side, StopId};
use std::collections::VecDeque;

/// The heights at which a beacon draws the point through all doors so far. Each limit
/// is the height of a point, and is safe itself.
#[derive(Clone, Copy, Default)]
struct SafeHeights<'a> {
    least: Option<&'a Point>,
    greatest: Option<&'a Point>,
}

impl<'a> SafeHeights<'a> {
    fn no_lower_than(&mut self, limit: &'a Point) {
        if self.least.is_none_or(|least| least.cmp_y(limit).is_lt()) {
            self.least = Some(limit);
        }
    }

    fn no_higher_than(&mut self, limit: &'a Point) {
        if self
            .greatest
            .is_none_or(|greatest| limit.cmp_y(greatest).is_lt())
        {
            self.greatest = Some(limit);
        }
    }

    fn is_empty(self) -> bool {
        let limits = self.least.zip(self.greatest);
        limits.is_some_and(|(least, greatest)| least.cmp_y(greatest).is_gt())
    }

    fn includes(self, bottom: &Point, top: &Point) -> bool {
        self.least.is_none_or(|least| least.cmp_y(bottom).is_le())
            && self
                .greatest
                .is_none_or(|greatest| top.cmp_y(greatest).is_le())
    }
}

/// Reports cells in which every beacon attracts `start`: not all of them, and
/// none beyond `budget` steps.
pub(crate) fn sure_cells(
    cells: &Cells,
    start: &Place,
    budget: usize,
    mut report: impl FnMut(CellId),
) {
    report(start.cell);
    let safe = safe_at_start(cells, start);
    let mut pending = VecDeque::from(Side::BOTH.map(|side| (start.cell, side, safe)));
    for _ in 0..budget {
        let Some((cell, side, safe)) = pending.pop_front() else {
            return;
        };
        let span = cells.span(cell, side);
        for door in nearest_doors(cells, cell, side, &start.point)
            .into_iter()
            .flatten()
        {
            // A door that does not reach the floor or the ceiling has a wall there.
            let mut safe = safe;
            if door.gap != span.low {
                safe.no_lower_than(cells.point(door.gap));
            }
            if door.gap.above() != span.high {
                safe.no_higher_than(cells.point(door.gap.above()));
            }
            if safe.is_empty() {
                continue;
            }
            let far_side = cells.span(door.beyond, side);
            if safe.includes(cells.point(far_side.low), cells.point(far_side.high)) {
                report(door.beyond);
            }
            pending.push_back((door.beyond, side, safe));
        }
    }
}

/// From a reflex corner, a beacon behind the floor or ceiling there could make a fork.
fn safe_at_start<'a>(cells: &Cells, start: &'a Place) -> SafeHeights<'a> {
    let mut safe = SafeHeights::default();
    if start
        .corner
        .is_some_and(|corner| cells.walls.is_reflex(corner))
    {
        let span = cells.span(start.cell, Side::Left);
        if cells.point(span.low).cmp_y(&start.point).is_eq() {
            safe.no_lower_than(&start.point);
        }
        if cells.point(span.high).cmp_y(&start.point).is_eq() {
            safe.no_higher_than(&start.point);
        }
    }
    safe
}

/// The door at the point's height, or else the nearest one below and above.
fn nearest_doors(cells: &Cells, cell: CellId, side: Side, point: &Point) -> [Option<Door>; 2] {
    let span = cells.span(cell, side);
    let door_at = |index: usize| {
        let gap = StopId::new(index);
        let beyond = cells.stop(gap).beside[side]?;
        Some(Door { gap, beyond })
    };
    let level = cells.stop_at_height(cell, side, point).index();
    let below = (span.low.index()..level).rev().find_map(door_at);
    let above = (level..span.high.index()).find_map(door_at);
    let upper_is_level = above.is_some_and(|door| cells.point(door.gap).cmp_y(point).is_le());
    let lower_is_level =
        below.is_some_and(|door| cells.point(door.gap.above()).cmp_y(point).is_ge());
    [
        below.filter(|_| !upper_is_level),
        above.filter(|_| !lower_is_level),
    ]
}
