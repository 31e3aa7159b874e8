//! Follows one point toward one beacon, from corner to corner.

use super::rule::{is_blocked, slide_end, ways};
use crate::arith::{Point, orientation};
use crate::polygon::cells::{Cells, LEFT, RIGHT, first_failing};
use crate::polygon::{NONE, Place};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

/// A straight move, a slide, or the one and then the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    /// The wall along which it ends.
    pub wall: Option<u32>,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Arrived,
    /// At a corner, from which it may go on.
    Corner(u32),
    /// Dead at the foot of the perpendicular on the leg's wall.
    Foot,
    /// At the beacon's point, but where rings touch and on another side.
    WrongSide,
}

/// What ends a straight move.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Hit {
    Corner(u32),
    Wall(u32),
}

/// Whether every way from `start` reaches the beacon.
pub(crate) fn arrives(cells: &Cells, start: &Place, beacon: &Place) -> bool {
    let mut pending = first_legs(cells, start, beacon);
    // Ways can only meet again after a fork.
    let (mut forked, mut seen) = (pending.len() > 1, FxHashSet::default());
    let mut stuck = pending.is_empty();
    while !stuck && let Some(leg) = pending.pop() {
        match leg.end {
            End::Arrived => {}
            End::Foot | End::WrongSide => return false,
            End::Corner(corner) if forked && !seen.insert(corner) => {}
            End::Corner(corner) => {
                let next = legs_from(cells, corner, beacon);
                stuck = next.is_empty();
                forked |= next.len() > 1;
                pending.extend(next);
            }
        }
    }
    !stuck
}

pub(crate) fn first_legs(cells: &Cells, start: &Place, beacon: &Place) -> SmallVec<[Leg; 2]> {
    match start.corner {
        Some(corner) => legs_from(cells, corner, beacon),
        None => smallvec![fly(cells, &start.point, start.cell, beacon)],
    }
}

/// None at a dead corner, and two at a fork.
pub(crate) fn legs_from(cells: &Cells, corner: u32, beacon: &Place) -> SmallVec<[Leg; 2]> {
    let (origin, target) = (cells.walls.point(corner), &beacon.point);
    if is_blocked(&cells.walls, corner, target) {
        return ways(&cells.walls, corner, target)
            .map(|wall| slide(cells, wall, target))
            .collect();
    }
    let cell = match (target.cmp_x(origin), target.cmp_y(origin)) {
        (x, y) if x.is_eq() && y.is_eq() => cells.cell_on_wall(corner, corner),
        (x, y) if x.is_eq() => vertical_exit(cells, corner, y.is_gt()),
        (x, _) => match sideways_exit(cells, corner, usize::from(x.is_gt())) {
            (_, Some((floor, lower))) if cells.walls.side(floor, target).is_right() => lower,
            (cell, _) => cell,
        },
    };
    smallvec![fly(cells, origin, cell, beacon)]
}

/// The cell in which a free move leaves a corner to one side. If the corner is
/// a tip between two cells there, this is the upper one, and its floor and the
/// lower one follow.
pub(crate) fn sideways_exit(cells: &Cells, corner: u32, side: usize) -> (u32, Option<(u32, u32)>) {
    let walls = &cells.walls;
    let goes_there = |far: u32| {
        let offset = walls.point(far).cmp_x(walls.point(corner));
        if side == RIGHT {
            offset.is_gt()
        } else {
            offset.is_lt()
        }
    };
    let [arriving, leaving] = walls
        .around(corner)
        .map(|(wall, far)| goes_there(far).then_some(wall));
    let (floor, ceiling) = if side == RIGHT {
        (leaving, arriving)
    } else {
        (arriving, leaving)
    };
    let on = |wall| cells.cell_on_wall(wall, corner);
    match (floor, ceiling) {
        (Some(floor), Some(ceiling)) => (on(floor), Some((floor, on(ceiling)))),
        (Some(wall), None) | (None, Some(wall)) => (on(wall), None),
        (None, None) => (cells.beside_stop(cells.stop_of(corner), side), None),
    }
}

/// A cell along whose side a free move leaves a corner straight up or down.
pub(crate) fn vertical_exit(cells: &Cells, corner: u32, up: bool) -> u32 {
    let beside = cells.stop(cells.stop_of(corner) - u32::from(!up)).beside;
    beside[LEFT].min(beside[RIGHT])
}

/// The first thing straight above or below a point of `cell`.
pub(crate) fn vertical_hit(cells: &Cells, origin: &Point, cell: u32, up: bool) -> Hit {
    let next_corner = cells.side_at(cell, origin).and_then(|side| {
        let [low, high] = cells.cell(cell).sides[side];
        let height = |stop| cells.point(stop).cmp_y(origin);
        let stop = match up {
            true => first_failing(low..high + 1, |stop| height(stop).is_le()),
            false => first_failing(low..high + 1, |stop| height(stop).is_lt()).checked_sub(1)?,
        };
        (low..=high)
            .contains(&stop)
            .then(|| cells.stop(stop).corner)
            .filter(|&corner| corner != NONE)
    });
    let cell = cells.cell(cell);
    next_corner.map_or(
        Hit::Wall(if up { cell.ceiling } else { cell.floor }),
        Hit::Corner,
    )
}

/// What a move meets that is aimed between the stop `above` and the one before
/// it: a wall, or else the cell beyond a door. Both may be past the side's ends.
#[inline]
pub(crate) fn cross_side(cells: &Cells, cell: u32, side: usize, above: u32) -> Result<u32, u32> {
    let cell = cells.cell(cell);
    if above == cell.sides[side][0] {
        Err(cell.floor)
    } else if above > cell.sides[side][1] {
        Err(cell.ceiling)
    } else {
        match cells.stop(above - 1).beside[side] {
            NONE => Err(cells.wall_in_gap(above - 1, side)),
            beyond => Ok(beyond),
        }
    }
}

/// The floor or ceiling in whose middle a chord ends at this stop.
pub(crate) fn wall_at_chord_end(cells: &Cells, cell: u32, side: usize, stop: u32) -> u32 {
    let cell = cells.cell(cell);
    if stop == cell.sides[side][0] {
        cell.floor
    } else {
        cell.ceiling
    }
}

fn slide(cells: &Cells, wall: u32, beacon: &Point) -> Leg {
    Leg {
        wall: Some(wall),
        end: slide_end(&cells.walls, wall, beacon).map_or(End::Foot, End::Corner),
    }
}

fn fly(cells: &Cells, origin: &Point, mut cell: u32, beacon: &Place) -> Leg {
    let target = &beacon.point;
    let heading = target.cmp_x(origin);
    let side = usize::from(heading.is_gt());
    let hit = loop {
        if cells.holds(cell, target) {
            let elsewhere = cells.is_touching(beacon)
                && cells.place_in(cell, target.clone()).corner != beacon.corner;
            return Leg {
                wall: None,
                end: if elsewhere {
                    End::WrongSide
                } else {
                    End::Arrived
                },
            };
        } else if heading.is_eq() {
            break vertical_hit(cells, origin, cell, target.cmp_y(origin).is_gt());
        }
        let [low, high] = cells.cell(cell).sides[side];
        let turn = |stop| orientation(origin, target, cells.point(stop)).sign();
        let stop = first_failing(low..high + 1, |stop| turn(stop) == heading.reverse());
        let beyond = if stop > high || turn(stop).is_ne() {
            cross_side(cells, cell, side, stop)
        } else if cells.stop(stop).corner != NONE {
            break Hit::Corner(cells.stop(stop).corner);
        } else {
            let wall = wall_at_chord_end(cells, cell, side, stop);
            if cells.walls.side(wall, target).is_right() {
                Err(wall)
            } else {
                Ok(cells.beside_stop(stop, side))
            }
        };
        match beyond {
            Ok(next) => cell = next,
            Err(wall) => break Hit::Wall(wall),
        }
    };
    match hit {
        Hit::Corner(corner) => Leg {
            wall: None,
            end: End::Corner(corner),
        },
        Hit::Wall(wall) => slide(cells, wall, target),
    }
}
