//! The quick way to a region's outline in a simple polygon.
//!
//! The boundary is made of walls and of *windows*: rays that run from a reflex corner
//! straight away from the beacon, with different fates on their two sides.
//!
//! ```text
//!               +--------x----+      x is where the window ends
//!               | lost  /     |
//!        +------+      /      |
//!        |######|     / kept  |
//!    ----+######+----c        |      c is its corner
//!                   .         |
//!           beacon *
//! ```
//!
//! A window that meets another corner can leave parts without area. That is left to
//! the general way, which joins the wedges.

use super::flood::Flood;
use crate::arith::{Course, Line, Point};
use crate::attraction::motion::{
    Aim, Beyond, Exit, Hit, Rise, aim, cross_side, sideways_exit, vertical_exit, vertical_hit,
    wall_at_chord_end,
};
use crate::polygon::cells::{Cells, CornerId, Side, WallId, Walls};
use crate::polygon::rings::{drop_redundant, start_at_least};
use crate::polygon::sets::Traces;
use crate::polygon::{Polygon, Region, Segment};
use crate::util::Proved;
use std::cmp::Ordering;

/// A point of the boundary. A corner counts with the wall that leaves it.
struct OnWall {
    wall: WallId,
    point: Point,
}

/// A window in the direction of the outline, which has the region on its left.
struct Window {
    from: OnWall,
    to: OnWall,
}

/// The region that a whole flood found, or `None` if a window meets a corner.
pub(super) fn region(polygon: &Polygon, beacon: &Point, flood: &Flood) -> Option<Region> {
    let cells = polygon.cells();
    let walls = &cells.walls;
    let mut attracted = flood.corners().to_vec();
    attracted.sort_unstable();

    let mut windows = Vec::new();
    let mut excluded = Traces::default();
    for corner in reflex_corners_of(walls, flood) {
        let is_attracted = attracted.binary_search(&corner).is_ok();
        // Points beside the ray land on the wall on their side, or else pass the corner.
        let [is_kept_before, is_kept_after] = walls.around(corner).map(|arm| {
            if walls.is_behind(arm.wall, beacon) {
                flood.has_wall(arm.wall)
            } else {
                is_attracted
            }
        });
        if is_kept_before == is_kept_after {
            continue;
        }
        let near = OnWall {
            wall: corner.leaving(),
            point: walls.point(corner).clone(),
        };
        let far = end_of_window(cells, corner, beacon)?;
        // The window's own points move onto its corner, and share that one's fate.
        if !is_attracted {
            let mut ends = [near.point.clone(), far.point.clone()];
            ends.sort();
            excluded.points.extend(ends.clone());
            let [from, to] = ends;
            excluded.segments.push(Segment { from, to });
        }
        let (from, to) = if is_kept_before {
            (near, far)
        } else {
            (far, near)
        };
        windows.push(Window { from, to });
    }
    let mut ring = if windows.is_empty() {
        polygon.outer().to_vec()
    } else {
        walk_round(walls, windows)
    };
    drop_redundant(&mut ring);
    start_at_least(&mut ring);
    excluded.sort();
    let polygons = vec![Polygon::from_proved_ring(ring)];
    Some(Region::from_canonical(
        polygons,
        Traces::default(),
        excluded,
    ))
}

/// The reflex corners that are attracted, or at an end of an attracted wall. No other
/// has any of the region beside its ray.
fn reflex_corners_of(walls: &Walls, flood: &Flood) -> Vec<CornerId> {
    let mut corners = flood.corners().to_vec();
    for wall in flood.walls() {
        corners.extend([wall.start(), walls.end(wall)]);
    }
    corners.sort_unstable();
    corners.dedup();
    corners.retain(|&corner| walls.is_reflex(corner));
    corners
}

/// In a simple polygon the corners are numbered along the boundary. So from the end
/// of one window, the outline follows the walls to the start of the next.
fn walk_round(walls: &Walls, mut windows: Vec<Window>) -> Vec<Point> {
    windows.sort_unstable_by(|a, b| order_along(walls, &a.from, &b.from));
    let mut ring = Vec::new();
    for (index, window) in windows.iter().enumerate() {
        ring.extend([window.from.point.clone(), window.to.point.clone()]);
        let next = &windows[(index + 1) % windows.len()].from;
        let mut last = next.wall.index();
        let passes_corner_zero = order_along(walls, &window.to, next).is_gt();
        if passes_corner_zero {
            last += walls.count();
        }
        for corner in window.to.wall.index() + 1..=last {
            ring.push(walls.point(CornerId::new(corner % walls.count())).clone());
        }
    }
    ring
}

/// The order of two points along the boundary, from corner zero.
fn order_along(walls: &Walls, a: &OnWall, b: &OnWall) -> Ordering {
    a.wall.cmp(&b.wall).then_with(|| {
        let (from, to) = walls.ends(a.wall);
        if from < to {
            a.point.cmp(&b.point)
        } else {
            b.point.cmp(&a.point)
        }
    })
}

/// Where the ray from a corner, away from the beacon, ends in the middle of a wall.
fn end_of_window(cells: &Cells, corner: CornerId, beacon: &Point) -> Option<OnWall> {
    let wall = wall_behind(cells, corner, beacon)?;
    let ray = Line::joining(beacon, cells.walls.point(corner));
    let point = cells.walls.line(wall).intersection(&ray);
    Some(OnWall {
        wall,
        point: point.proved("a wall that ends a ray crosses it"),
    })
}

/// The wall on which that ray ends. `None` if it first meets a corner, or runs along a wall.
fn wall_behind(cells: &Cells, corner: CornerId, beacon: &Point) -> Option<WallId> {
    let origin = cells.walls.point(corner);
    let Some(side) = Side::of(origin.cmp_x(beacon)) else {
        let rise = Rise::of(origin.cmp_y(beacon)).proved("no window starts at the beacon");
        return match vertical_hit(cells, origin, vertical_exit(cells, corner, rise), rise) {
            Hit::Wall(wall) => Some(wall),
            Hit::Corner(_) => None,
        };
    };
    let mut cell = match sideways_exit(cells, corner, side) {
        // The ray runs behind the floor if the beacon is in front of it.
        Exit::Either { floor, lower, .. } if cells.walls.side(floor, beacon).is_left() => lower,
        Exit::Either { upper: cell, .. } | Exit::Only(cell) => cell,
    };
    loop {
        match aim(cells, &Course::new(beacon, origin), cell, side) {
            Aim::OverTop => return Some(cells.cell(cell).ceiling),
            Aim::Under(stop) => match cross_side(cells, cell, side, stop) {
                Beyond::Cell(next) => cell = next,
                Beyond::Wall(wall) => return Some(wall),
            },
            Aim::At(stop) => {
                let wall = wall_at_chord_end(cells, cell, side, stop);
                let crosses_it = cells.walls.side(wall, origin).is_left();
                return (cells.stop(stop).corner.is_none() && crosses_it).then_some(wall);
            }
        }
    }
}
