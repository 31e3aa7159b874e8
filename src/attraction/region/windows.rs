//! The quick way to a region's outline in a simple polygon.
//!
//! The boundary is made of walls and of *windows*: rays that run from a reflex corner
//! straight away from the beacon, with different fates on their two sides. A window
//! that meets another corner can leave parts without area, and is not handled here.

use super::flood::Flood;
use crate::arith::{Line, Point, orientation};
use crate::attraction::motion::{
    Hit, cross_side, sideways_exit, vertical_exit, vertical_hit, wall_at_chord_end,
};
use crate::polygon::cells::{Cells, first_failing};
use crate::polygon::rings::{drop_redundant, start_at_least};
use crate::polygon::sets::Traces;
use crate::polygon::{NONE, Polygon, Region, Segment};

struct Window {
    corner: u32,
    /// The wall on which it ends, and where.
    wall: u32,
    end: Point,
    /// Whether the region has the wall that arrives at the corner, or else the one that leaves.
    is_outbound: bool,
}

/// The region that a whole flood found, or `None` if a window meets a corner.
pub(crate) fn region(polygon: &Polygon, beacon: &Point, flood: &Flood) -> Option<Region> {
    let (cells, walls) = (polygon.cells(), &polygon.cells().walls);
    let mut attracted = flood.corners().to_vec();
    attracted.sort_unstable();
    let mut corners: Vec<u32> = flood
        .walls()
        .flat_map(|wall| [wall, walls.next(wall)])
        .chain(attracted.iter().copied())
        .collect();
    corners.sort_unstable();
    corners.dedup();

    let (mut windows, mut excluded) = (Vec::new(), Traces::default());
    for corner in corners
        .into_iter()
        .filter(|&corner| walls.is_reflex(corner))
    {
        let is_attracted = attracted.binary_search(&corner).is_ok();
        // Points beside the ray land on the wall on their side, or else pass the corner.
        let [before, after] = walls.around(corner).map(|(wall, _)| {
            if walls.side(wall, beacon).is_right() {
                flood.has_wall(wall)
            } else {
                is_attracted
            }
        });
        if before != after {
            let (wall, start) = (wall_behind(cells, corner, beacon)?, walls.point(corner));
            let end = cells
                .wall_line(wall)
                .intersection(&Line::joining(beacon, start))?;
            if !is_attracted {
                excluded.segments.push(Segment {
                    from: start.min(&end).clone(),
                    to: start.max(&end).clone(),
                });
                excluded.points.extend([start.clone(), end.clone()]);
            }
            windows.push(Window {
                corner,
                wall,
                end,
                is_outbound: before,
            });
        }
    }
    let mut ring = if windows.is_empty() {
        polygon.outer().to_vec()
    } else {
        walk(cells, &windows)
    };
    drop_redundant(&mut ring);
    start_at_least(&mut ring);
    excluded.sort();
    Some(Region {
        polygons: vec![Polygon::from_proved_ring(ring)],
        added: Traces::default(),
        excluded,
    })
}

/// In a simple polygon the corners are numbered along the boundary. So from the end
/// of one window, the outline follows the walls to the start of the next.
fn walk(cells: &Cells, windows: &[Window]) -> Vec<Point> {
    let walls = &cells.walls;
    let ends = |window: &Window| {
        let both = [
            (window.corner, walls.point(window.corner).clone()),
            (window.wall, window.end.clone()),
        ];
        let [first, second] = both;
        if window.is_outbound {
            [first, second]
        } else {
            [second, first]
        }
    };
    let mut jumps: Vec<_> = windows.iter().map(ends).collect();
    let along = |(wall, a): &(u32, Point), (other, b): &(u32, Point)| {
        let (from, to) = walls.ends(*wall);
        wall.cmp(other)
            .then_with(|| if from < to { a.cmp(b) } else { b.cmp(a) })
    };
    jumps.sort_unstable_by(|a, b| along(&a[0], &b[0]));
    let mut ring = Vec::new();
    for (index, [start, end]) in jumps.iter().enumerate() {
        ring.extend([start.1.clone(), end.1.clone()]);
        let next = &jumps[(index + 1) % jumps.len()][0];
        let passed = next.0
            + if along(end, next).is_gt() {
                walls.count()
            } else {
                0
            }
            - end.0;
        ring.extend((1..=passed).map(|step| walls.point((end.0 + step) % walls.count()).clone()));
    }
    ring
}

/// The wall in whose middle the ray from a corner, away from the beacon, ends.
fn wall_behind(cells: &Cells, corner: u32, beacon: &Point) -> Option<u32> {
    let origin = cells.walls.point(corner);
    let heading = origin.cmp_x(beacon);
    if heading.is_eq() {
        let up = origin.cmp_y(beacon).is_gt();
        let Hit::Wall(wall) = vertical_hit(cells, origin, vertical_exit(cells, corner, up), up)
        else {
            return None;
        };
        return Some(wall);
    }
    let side = usize::from(heading.is_gt());
    let mut cell = match sideways_exit(cells, corner, side) {
        (_, Some((floor, lower))) if cells.walls.side(floor, beacon).is_left() => lower,
        (cell, _) => cell,
    };
    loop {
        let [low, high] = cells.cell(cell).sides[side];
        let turn = |stop| orientation(beacon, origin, cells.point(stop)).sign();
        let stop = first_failing(low..high + 1, |stop| turn(stop) == heading.reverse());
        if stop <= high && turn(stop).is_eq() {
            let wall = wall_at_chord_end(cells, cell, side, stop);
            return (cells.stop(stop).corner == NONE && cells.walls.side(wall, origin).is_left())
                .then_some(wall);
        }
        match cross_side(cells, cell, side, stop) {
            Ok(next) => cell = next,
            Err(wall) => return Some(wall),
        }
    }
}
