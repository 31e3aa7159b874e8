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
use crate::polygon::cells::{CellId, Cells, Side, Span, StopId};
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
    pub ahead: Ahead,
}

/// Where the moves are aimed on the far side of the cell that they are in.
#[derive(Clone, Copy)]
pub(super) enum Ahead {
    /// Strictly below this stop, and above the one before it.
    Under(StopId),
    /// Strictly above the stops that come before this span, and below those after it.
    Among(Span),
}

/// Carries on the moves from `origin` that are in `cell`, and head toward `side`.
pub(super) fn through_doors(
    cells: &Cells,
    origin: &Point,
    (cell, side): (CellId, Side),
    beacons: &Convex,
    until: Until,
) -> Passage {
    let mut passage = Passage {
        cell,
        doors: 0,
        ahead: Ahead::Among(cells.span(cell, side)),
    };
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
    while is_beyond(passage.cell) {
        let low = aim(cells, &lowest, passage.cell, side);
        if let Aim::Under(lintel) = low
            && highest.side(cells.point(lintel)).sign() == above
        {
            if let Beyond::Cell(next) = cross_side(cells, passage.cell, side, lintel) {
                passage.cell = next;
                passage.doors += 1;
                passage.ahead = Ahead::Among(cells.span(next, side));
                continue;
            }
            passage.ahead = Ahead::Under(lintel);
        } else {
            let stop = |aim| match aim {
                Aim::At(stop) | Aim::Under(stop) => stop,
                Aim::OverTop => cells.span(passage.cell, side).high,
            };
            passage.ahead = Ahead::Among(Span {
                low: stop(low),
                high: stop(aim(cells, &highest, passage.cell, side)),
            });
        }
        break;
    }
    passage
}
