//! Routing without beacons: whether every point attracts every other.
//!
//! Each case below has an argument for why a failing pair exists. If the pair is then
//! not found, that is an internal error, and never a yes.

use crate::arith::Line;
use crate::attraction::coverage::{missed_places, plainest};
use crate::attraction::motion::nearer_side;
use crate::polygon::cells::{CellId, Cells, CornerId};
use crate::polygon::sets::Half;
use crate::polygon::{Place, Polygon};
use crate::util::Proved;

/// A point, and another that does not attract it, if there are any.
pub(super) fn unattracted_pair(polygon: &Polygon) -> Option<[Place; 2]> {
    let cells = polygon.cells();
    let target = outside_the_kernel(polygon)?;
    let source = plainest(cells, missed_places(cells, std::slice::from_ref(&target)))
        .proved("a beacon outside the kernel misses a point");
    Some([source, target])
}

/// A place from which a beacon does not attract everything, if there is one.
fn outside_the_kernel(polygon: &Polygon) -> Option<Place> {
    let cells = polygon.cells();
    let walls = &cells.walls;
    if polygon.holes().len() > 0 {
        // The hole's corners are numbered after those of the outer ring.
        return Some(straight_behind(cells, CornerId::new(polygon.outer().len())));
    }
    let mut reflex = walls.corners().filter(|&corner| walls.is_reflex(corner));
    if polygon.is_rectilinear() {
        // Only reflex edges bound the kernel (Bae, Shin and Vigneron, Theorem 1). The
        // cone of one end has the interior beside the wall that follows the other:
        //
        //     |####:####| x      The cone of a is the quadrant up and to the right.
        //     a---------b
        let end = reflex.find(|&corner| walls.is_reflex(walls.next(corner)))?;
        return Some(in_cone(cells, end).proved("the cone at a reflex edge meets the polygon"));
    }
    // The kernel of a simple polygon is what no cone has (Biro; their Lemma 1).
    reflex.find_map(|corner| in_cone(cells, corner))
}

/// A place straight behind the wall that leaves a corner of a hole. Its foot on that wall
/// is dead.
fn straight_behind(cells: &Cells, start: CornerId) -> Place {
    let walls = &cells.walls;
    let end = walls.next(start);
    let strip = [
        nearer_side(walls, start, end),
        nearer_side(walls, end, start),
        walls.line(start.leaving()).reversed(),
    ];
    place_left_of(cells, &strip).proved("the polygon goes on behind a hole")
}

/// A place in the *cone* of a reflex corner: where both its walls lead nearer.
fn in_cone(cells: &Cells, corner: CornerId) -> Option<Place> {
    let arms = cells.walls.around(corner);
    place_left_of(
        cells,
        &arms.map(|arm| nearer_side(&cells.walls, corner, arm.far)),
    )
}

/// An inner point of the polygon that is strictly left of all the lines.
fn place_left_of(cells: &Cells, lines: &[Line]) -> Option<Place> {
    // A convex cell reaches an open half-plane only if one of its tips does.
    let may_meet = |&cell: &CellId| {
        let tips = cells.cell(cell).tips().map(|stop| cells.point(stop));
        let reaches = |line: &Line| tips.iter().any(|tip| line.side(tip).is_left());
        lines.iter().all(reaches)
    };
    cells.ids().filter(may_meet).find_map(|cell| {
        let mut part = cells.shape(cell);
        for line in lines {
            part = part.clip(line, Half::Left)?;
        }
        Some(cells.place_in(cell, part.sample()))
    })
}
