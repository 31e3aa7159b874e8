//! Many beacons that are quick to place and quick to verify, since every point has one
//! close by. They are what is left when there is no time, and no theorem.

use crate::algorithms::PlacementError;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::sites;
use crate::arith::Point;
use crate::attraction::region::{FIRST_BUDGET, Flood, GROWTH, View};
use crate::attraction::routing::Unserved;
use crate::polygon::cells::{CellId, Cells, Door, Side};
use crate::polygon::{Place, Polygon};
use crate::util::Table;
use std::collections::VecDeque;

/// How far a beacon is relied on.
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

/// Beacons with *territories*: cells of which every point attracts the beacon, and is
/// attracted by it. Where one ends, the next beacon stands in the door.
///
/// ```text
///   +-------+---+-------+-------+
///   |  a    :   b       :   |   |     b is in the territory of a, so the two are linked,
///   +-------+   +---+---+   c   |     and it starts one of its own in the cell beyond
///                       +-------+
/// ```
fn route(cells: &Cells) -> Vec<Point> {
    let mut territories = Territories {
        cells,
        is_taken: cells.table(false),
        borders: VecDeque::new(),
        flood: Flood::default(),
    };
    let first = inner_place(cells, CellId::new(0));
    territories.claim(&first);
    let mut beacons = vec![first.point];
    while let Some(door) = territories.borders.pop_front() {
        if !territories.is_taken[door.beyond] {
            let beacon = cells.place_in(door.beyond, cells.middle_of(door.gap));
            territories.claim(&beacon);
            beacons.push(beacon.point);
        }
    }
    beacons
}

struct Territories<'a> {
    cells: &'a Cells,
    is_taken: Table<CellId, bool>,
    /// Doors that lead out of a territory.
    borders: VecDeque<Door>,
    flood: Flood,
}

impl Territories<'_> {
    /// A beacon's own cell is convex, so that at least is its territory.
    fn claim(&mut self, beacon: &Place) {
        let cells = self.cells;
        self.flood.run(cells, beacon, BUDGET);
        self.is_taken[beacon.cell] = true;
        let mut pending = vec![beacon.cell];
        while let Some(cell) = pending.pop() {
            for door in Side::BOTH
                .into_iter()
                .flat_map(|side| cells.doors(cell, side))
            {
                if self.is_taken[door.beyond] {
                    continue;
                }
                if self.can_take(beacon, door.beyond) {
                    self.is_taken[door.beyond] = true;
                    pending.push(door.beyond);
                } else {
                    self.borders.push_back(door);
                }
            }
        }
    }

    fn can_take(&self, beacon: &Place, cell: CellId) -> bool {
        let cells = self.cells;
        let view = View {
            cells,
            beacon: &beacon.point,
        };
        let is_attracted = self
            .flood
            .wedges_in(cell)
            .any(|wedge| view.fills(wedge, cell));
        // A set of targets cannot tell the sides of a point where rings touch.
        if !is_attracted
            || cells
                .corners_of(cell)
                .any(|corner| cells.walls.is_touching(corner))
        {
            return false;
        }
        let mut targets = Unserved::new(cells, cell);
        targets.take_out(beacon);
        targets.next_target().is_none()
    }
}
