//! Many beacons that are quick to place and quick to verify, since every point has one
//! close by. They are what is left when there is no time, and no theorem.

use super::rescue::ways_toward;
use crate::algorithms::PlacementError;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::sites;
use crate::arith::Point;
use crate::attraction::region::{FIRST_BUDGET, Flood, GROWTH, View};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::map_all;

/// How far a beacon of a cover is relied on.
const BUDGET: usize = FIRST_BUDGET * GROWTH;

/// No crude placement has more beacons.
pub(super) fn most(cells: &Cells) -> usize {
    if cells.walls.touching().is_empty() {
        cells.count()
    } else {
        cells.count() + cells.walls.count()
    }
}

pub(super) fn place(polygon: &Polygon, goal: Goal) -> Result<Vec<Point>, PlacementError> {
    match goal {
        Goal::Cover => cover(polygon),
        Goal::Route => Ok(route(polygon.cells())),
    }
}

/// A point in the interior of a cell.
pub(super) fn inner_place(cells: &Cells, cell: CellId) -> Place {
    cells.place_in(
        cell,
        cells.over_own_denominator(&cells.shape(cell).sample()),
    )
}

/// A corner of each cell that is not all in the surroundings of an earlier beacon.
fn cover(polygon: &Polygon) -> Result<Vec<Point>, PlacementError> {
    let (cells, walls) = (polygon.cells(), &polygon.cells().walls);
    let mut is_filled = cells.table(false);
    let mut beacons = Vec::new();
    let mut flood = Flood::default();
    for cell in cells.ids() {
        let mut corners = cells.corners_of(cell);
        if !is_filled[cell]
            && let Some(corner) = corners.find(|&corner| !walls.is_touching(corner))
        {
            let beacon = walls.point(corner);
            flood.run(cells, &cells.place_in(cell, beacon.clone()), BUDGET);
            for (reached, wedge) in flood.wedges() {
                is_filled[reached] |= View { cells, beacon }.fills(wedge, reached);
            }
            beacons.push(beacon.clone());
        }
    }
    if is_filled.iter().all(|&is_filled| is_filled) {
        return Ok(beacons);
    }
    // Rings touch at every corner of some cells. Other points are the last resort.
    let mut beacons = sites::vertices(cells);
    if !Goal::Cover.is_met(polygon, &beacons)? {
        let open = cells.ids().filter(|&cell| !is_filled[cell]);
        beacons.extend(open.map(|cell| inner_place(cells, cell).point));
    }
    Ok(beacons)
}

/// The middles of doors that join all cells, of which there are several. A cell is convex,
/// so its points and the beacons in its doors all attract one another.
fn route(cells: &Cells) -> Vec<Point> {
    let ways = ways_toward(cells, |cell| cell.index() == 0);
    let doors: Vec<_> = ways.into_iter().flatten().collect();
    map_all(&doors, |door| cells.middle_of(door.gap))
}
