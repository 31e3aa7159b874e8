//! Follows one point toward one beacon, from corner to corner.
//!
//! A straight move is broken off at every corner that it touches, so all decisions
//! are made in `legs_from`. Each leg ends strictly nearer to the beacon than it
//! began, so no way comes to a corner twice.

use super::rule::{is_blocked, slide_end, slide_walls};
use super::straight::{
    Aim, Beyond, Exit, Hit, Rise, aim, cell_past_chord_end, cross_side, sideways_exit,
    vertical_exit, vertical_hit, wall_at_chord_end,
};
use crate::arith::{Course, Point};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, CornerId, Side, WallId};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

/// A straight move, a slide, or the one and then the other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    /// The wall along which it ends.
    pub wall: Option<WallId>,
    pub end: End,
}

/// The legs that can come next: none at a dead corner, and two at a fork.
pub(super) type Legs = SmallVec<[Leg; 2]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Arrived,
    /// At a corner, from which it may go on.
    Corner(CornerId),
    /// Dead at the foot of the perpendicular on the leg's wall.
    Foot,
    /// At the beacon's point, but where rings touch and on another side.
    WrongSide,
}

/// Whether every way from `start` reaches the beacon.
pub(crate) fn arrives(cells: &Cells, start: &Place, beacon: &Place) -> bool {
    let mut pending = first_legs(cells, start, beacon);
    if pending.is_empty() {
        return false;
    }
    // Ways can only meet again after a fork, so until then nothing is remembered.
    let mut has_forked = pending.len() > 1;
    let mut seen = FxHashSet::default();
    while let Some(leg) = pending.pop() {
        match leg.end {
            End::Arrived => {}
            End::Foot | End::WrongSide => return false,
            End::Corner(corner) => {
                if has_forked && !seen.insert(corner) {
                    continue;
                }
                let next = legs_from(cells, corner, beacon);
                if next.is_empty() {
                    return false;
                }
                has_forked |= next.len() > 1;
                pending.extend(next);
            }
        }
    }
    true
}

pub(super) fn first_legs(cells: &Cells, start: &Place, beacon: &Place) -> Legs {
    match start.corner {
        Some(corner) => legs_from(cells, corner, beacon),
        None => smallvec![go_straight(cells, &start.point, start.cell, beacon)],
    }
}

pub(super) fn legs_from(cells: &Cells, corner: CornerId, beacon: &Place) -> Legs {
    let walls = &cells.walls;
    let (origin, target) = (walls.point(corner), &beacon.point);
    if is_blocked(walls, corner, target) {
        let slides = slide_walls(walls, corner, target).map(|wall| slide(cells, wall, target));
        return slides.collect();
    }
    let cell = match Side::of(target.cmp_x(origin)) {
        Some(side) => match sideways_exit(cells, corner, side) {
            Exit::Either { floor, lower, .. } if walls.is_behind(floor, target) => lower,
            Exit::Either { upper: cell, .. } | Exit::Only(cell) => cell,
        },
        None => match Rise::of(target.cmp_y(origin)) {
            Some(rise) => vertical_exit(cells, corner, rise),
            None => cells.cell_at_corner(corner),
        },
    };
    smallvec![go_straight(cells, origin, cell, beacon)]
}

fn slide(cells: &Cells, wall: WallId, beacon: &Point) -> Leg {
    Leg {
        wall: Some(wall),
        end: slide_end(&cells.walls, wall, beacon).map_or(End::Foot, End::Corner),
    }
}

/// Moves from a point of `cell` to the beacon or to a corner, or else to a wall and
/// along that.
fn go_straight(cells: &Cells, origin: &Point, mut cell: CellId, beacon: &Place) -> Leg {
    let target = &beacon.point;
    let heading = Side::of(target.cmp_x(origin));
    let course = Course::new(origin, target);
    let hit = loop {
        let is_beyond = |side: Side| target.cmp_x(cells.side_point(cell, side)) == side.order();
        // A cell is convex, so nothing in it is in the way.
        if !heading.is_some_and(is_beyond) && cells.holds(cell, target) {
            return arrival(cells, cell, beacon);
        }
        let Some(side) = heading else {
            let is_up = target.cmp_y(origin).is_gt();
            let rise = if is_up { Rise::Up } else { Rise::Down };
            break vertical_hit(cells, origin, cell, rise);
        };
        let beyond = match aim(cells, &course, cell, side) {
            Aim::OverTop => Beyond::Wall(cells.cell(cell).ceiling),
            Aim::Under(stop) => cross_side(cells, cell, side, stop),
            Aim::At(stop) => {
                if let Some(corner) = cells.stop(stop).corner {
                    break Hit::Corner(corner);
                }
                // The move runs into the wall there, or along it, or away from it.
                let wall = wall_at_chord_end(cells, cell, side, stop);
                if cells.walls.is_behind(wall, target) {
                    Beyond::Wall(wall)
                } else {
                    Beyond::Cell(cell_past_chord_end(cells, stop, side))
                }
            }
        };
        match beyond {
            Beyond::Cell(next) => cell = next,
            Beyond::Wall(wall) => break Hit::Wall(wall),
        }
    };
    match hit {
        Hit::Wall(wall) => slide(cells, wall, target),
        Hit::Corner(corner) => Leg {
            wall: None,
            end: End::Corner(corner),
        },
    }
}

/// The last leg, within a cell that holds the beacon's point.
fn arrival(cells: &Cells, cell: CellId, beacon: &Place) -> Leg {
    let is_other_side = cells.is_touching(beacon)
        && cells.place_in(cell, beacon.point.clone()).corner != beacon.corner;
    Leg {
        wall: None,
        end: if is_other_side {
            End::WrongSide
        } else {
            End::Arrived
        },
    }
}
