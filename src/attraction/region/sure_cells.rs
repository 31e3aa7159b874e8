//! A quick proof, in a rectilinear polygon, that whole cells attract a point.
//!
//! There a path never leaves the box spanned by its start and the beacon. At a
//! chord it is at a height between theirs, and walls push it toward the beacon's.
//! So it must take a door if no other lies between that door and the start's
//! height, and no wall beside the door reaches the beacon's height. Along a chain
//! of such doors, the safe heights of the beacon form an interval.

use crate::arith::Point;
use crate::polygon::cells::{Cells, LEFT, RIGHT};
use crate::polygon::{NONE, Place};
use std::collections::VecDeque;

/// The least and the greatest safe height, where there is a limit.
type Heights<'a> = [Option<&'a Point>; 2];

/// Reports cells in which every beacon attracts `start`: not all of them, and
/// none beyond `budget` steps.
pub(crate) fn sure_cells(cells: &Cells, start: &Place, budget: usize, mut report: impl FnMut(u32)) {
    let point = &start.point;
    let mut safe: Heights = [None; 2];
    if start
        .corner
        .is_some_and(|corner| cells.walls.is_reflex(corner))
    {
        // A beacon behind the floor or ceiling that ends here could meet a fork.
        let ends = cells.cell(start.cell).sides[LEFT];
        safe = ends.map(|stop| cells.point(stop).cmp_y(point).is_eq().then_some(point));
    }
    report(start.cell);
    let mut pending = VecDeque::from([(start.cell, LEFT, safe), (start.cell, RIGHT, safe)]);
    for _ in 0..budget {
        let Some((cell, side, safe)) = pending.pop_front() else {
            return;
        };
        let [low, high] = cells.cell(cell).sides[side];
        for door in nearest_doors(cells, cell, side, point)
            .into_iter()
            .flatten()
        {
            let jambs = [
                (door != low).then(|| cells.point(door)),
                (door + 1 != high).then(|| cells.point(door + 1)),
            ];
            let least = [safe[0], jambs[0]]
                .into_iter()
                .flatten()
                .max_by(|a, b| a.cmp_y(b));
            let greatest = [safe[1], jambs[1]]
                .into_iter()
                .flatten()
                .min_by(|a, b| a.cmp_y(b));
            let in_order = |a: Option<&Point>, b: Option<&Point>| {
                a.zip(b).is_none_or(|(a, b)| a.cmp_y(b).is_le())
            };
            if in_order(least, greatest) {
                let next = cells.stop(door).beside[side];
                let [bottom, top] =
                    cells.cell(next).sides[side].map(|stop| Some(cells.point(stop)));
                if in_order(least, bottom) && in_order(top, greatest) {
                    report(next);
                }
                pending.push_back((next, side, [least, greatest]));
            }
        }
    }
}

/// The door at the point's height, or else the nearest one below and above.
fn nearest_doors(cells: &Cells, cell: u32, side: usize, point: &Point) -> [Option<u32>; 2] {
    let [low, high] = cells.cell(cell).sides[side];
    let is_door = |gap: &u32| cells.stop(*gap).beside[side] != NONE;
    let level = cells.stop_at_height(cell, side, point);
    let (below, above) = (
        (low..level).rev().find(is_door),
        (level..high).find(is_door),
    );
    let reaches_down = above.is_some_and(|door| cells.point(door).cmp_y(point).is_le());
    let reaches_up = below.is_some_and(|door| cells.point(door + 1).cmp_y(point).is_ge());
    [
        below.filter(|_| !reaches_down),
        above.filter(|_| !reaches_up),
    ]
}
