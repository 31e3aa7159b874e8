//! Where beacons are tried. No site is where rings touch.

use super::goal::Goal;
use crate::arith::Point;
use crate::polygon::Place;
use crate::polygon::cells::{Arm, CellId, Cells, CornerId};
use crate::util::map_all;

/// The documented default: the vertices, and for routing three points by each reflex one.
#[cfg(feature = "optimize")]
pub(super) fn standard(cells: &Cells, goal: Goal) -> Vec<Point> {
    let mut sites = vertices(cells, |_| true);
    if goal == Goal::Route {
        sites.extend(by_reflex_vertices(cells, 3));
    }
    sites
}

/// As many as are worth the time at this size.
pub(super) fn affordable(cells: &Cells, goal: Goal) -> Vec<Point> {
    match (goal, cells.walls.count()) {
        (Goal::Cover, count) => vertices(cells, |corner| {
            count <= 4000 || cells.walls.is_reflex(corner)
        }),
        (Goal::Route, ..=2000) => by_reflex_vertices(cells, ALL_NEAR),
        (Goal::Route, ..=4000) => by_reflex_vertices(cells, 3),
        (Goal::Route, _) => by_reflex_vertices(cells, 1),
    }
}

/// Sites that always cover and route: one in each door, and in each cell without a door.
pub(super) fn sufficient(cells: &Cells) -> Vec<Point> {
    let middles = cells.all_doors().map(|gap| cells.middle_of(gap));
    middles
        .chain((cells.count() == 1).then(|| cells.shape(CellId::new(0)).sample()))
        .collect()
}

pub(super) fn vertices(cells: &Cells, wanted: impl Fn(CornerId) -> bool) -> Vec<Point> {
    corners(cells, wanted)
        .iter()
        .map(|&corner| cells.walls.point(corner).clone())
        .collect()
}

fn corners(cells: &Cells, wanted: impl Fn(CornerId) -> bool) -> Vec<CornerId> {
    cells
        .walls
        .corners()
        .filter(|&at| wanted(at) && !cells.walls.is_touching(at))
        .collect()
}

pub(super) const ALL_NEAR: usize = 5;

/// The first `count` of: a point just inside the vertex, one on each of its edges, and
/// one on each edge's extension. The last two help where the first is on a fork's ray.
pub(super) fn by_reflex_vertices(cells: &Cells, count: usize) -> Vec<Point> {
    let near = |&corner: &CornerId| {
        let (walls, vertex) = (&cells.walls, cells.walls.point(corner));
        let stops = cells
            .cells_around(corner)
            .flat_map(|cell| cells.cell(cell).tips());
        let others = stops
            .map(|stop| cells.point(stop))
            .filter(|&point| point != vertex);
        // "Just" is about a hundredth of the room that there is around the vertex.
        let room = others
            .map(|point| vertex.decades_to(point))
            .min()
            .unwrap_or(0);
        let on_lines = [false, true].into_iter().flat_map(|beyond| {
            walls.around(corner).map(|Arm { far, .. }| {
                let excess = (vertex.decades_to(walls.point(far)) - room).max(0);
                vertex.nudged(walls.point(far), beyond, 2 + excess as u32)
            })
        });
        let inside = just_inside(cells, corner, (3 - room).max(0) as u32);
        std::iter::once(inside)
            .chain(on_lines)
            .take(count)
            .collect::<Vec<_>>()
    };
    let reflex: Vec<CornerId> = cells
        .walls
        .corners()
        .filter(|&at| cells.walls.is_reflex(at))
        .collect();
    map_all(&reflex, near).concat()
}

/// A decimal point on about the bisector, in a cell that has the corner.
fn just_inside(cells: &Cells, corner: CornerId, mut places: u32) -> Point {
    let vertex = cells.walls.point(corner);
    let [before, after] = cells
        .walls
        .around(corner)
        .map(|Arm { far, .. }| cells.walls.point(far));
    let ([ax, ay], [bx, by]) = (vertex.heading(before), vertex.heading(after));
    // Away from both edges, plus both inward normals: one or the other is long.
    let steps = [ay - by - ax - bx, bx - ax - ay - by];
    loop {
        let point = vertex.rounded(places).stepped(steps, places);
        if cells
            .cells_around(corner)
            .any(|cell| cells.holds(cell, &point))
            && cells.place(&point).is_ok()
        {
            return point;
        }
        places += 1 + places / 2;
    }
}

/// Sorted and distinct. Points without a place are left out.
pub(super) fn places(cells: &Cells, mut points: Vec<Point>) -> Vec<Place> {
    points.sort();
    points.dedup();
    map_all(&points, |point| cells.place(point).ok())
        .into_iter()
        .flatten()
        .collect()
}

/// The indices of those `points` that are among the sorted sites.
pub(super) fn indices(sites: &[Place], points: &[Point]) -> Vec<u32> {
    let index = |point| sites.binary_search_by(|site| site.point.cmp(point)).ok();
    points
        .iter()
        .filter_map(index)
        .map(|index| index as u32)
        .collect()
}
