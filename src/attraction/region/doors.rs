//! The doors that a straight move passes under every beacon of a convex set.
//!
//! ```text
//!                 |       |   . ':::|    The moves toward the set's lowest and highest
//!                 :   . ' :   ::::::|    vertex, as the origin sees them, have all the
//!   origin  *  '  :       :   ::::::|    others between them. So a door that lets
//!              '  :  .  . : . . ::::|    those two through lets all through.
//! ```

use crate::arith::{Course, Point};
use crate::attraction::motion::{Aim, Beyond, aim, cross_side};
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::Convex;

/// How far a move is carried on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    /// No beacon is left behind.
    FirstBeacon,
    /// Some may be. Each of those lies on its move between two doors of a convex cell,
    /// or between the origin and a door, so the move has arrived, though not in the cell at
    /// which the passage ends.
    LastBeacon,
}

pub(super) struct Passage {
    /// Where the moves are after the last door.
    pub cell: CellId,
    pub doors: usize,
}

/// Carries on the moves from `origin` that are in `cell`, and head toward `side`.
pub(super) fn through_doors(
    cells: &Cells,
    origin: &Point,
    (cell, side): (CellId, Side),
    beacons: &Convex,
    until: Until,
) -> Passage {
    let mut passage = Passage { cell, doors: 0 };
    let [nearest, farthest] = match (side, beacons.ends()) {
        (Side::Right, [least, greatest]) => [least, greatest],
        (Side::Left, [least, greatest]) => [greatest, least],
    };
    let goal = match until {
        Until::FirstBeacon => nearest,
        Until::LastBeacon => farthest,
    };
    let is_beyond = |cell| goal.cmp_x(cells.side_point(cell, side)) == side.order();
    // A vertex at the origin's own x has no direction that could be compared.
    if !is_beyond(cell) || nearest.cmp_x(origin) != side.order() {
        return passage;
    }

    // Heading right, what is above a line is on its left, and the other way round.
    let above = side.order();
    let mut lowest = Course::new(origin, nearest);
    let mut highest = lowest;
    for node in beacons.nodes() {
        if std::ptr::eq(&node.point, nearest) {
            continue;
        }
        if lowest.side(&node.point).sign() == above.reverse() {
            lowest = Course::new(origin, &node.point);
        } else if highest.side(&node.point).sign() == above {
            highest = Course::new(origin, &node.point);
        }
    }
    while is_beyond(passage.cell)
        && let Aim::Under(lintel) = aim(cells, &lowest, passage.cell, side)
        && highest.side(cells.point(lintel)).sign() == above
        && let Beyond::Cell(next) = cross_side(cells, passage.cell, side, lintel)
    {
        passage.cell = next;
        passage.doors += 1;
    }
    passage
}
