//! Finds the points that no beacon attracts.
//!
//! Whole regions can total n² wedges, so they are not all found. Instead:
//!
//! 1. Each beacon floods its surroundings, and those wedges are carved out of the cells.
//! 2. While a cell has something left, one point of that is followed toward each beacon,
//!    the near ones first. If none attracts it, it is missed. If one does, that beacon's
//!    flood is run again with a larger budget, and carved out.
//!
//! A cell counts as covered only when exact subtraction has left nothing of it. The
//! sample merely says which region to grow. The loop ends, since a budget grows only
//! until the region is complete, and a complete region has no point left to attract.

use super::remainder::{Claim, Remainder};
use super::witness::sample_place;
use crate::attraction::motion::arrives;
use crate::attraction::region::{BeaconId, BeaconsByStop, FIRST_BUDGET, Flood, GROWTH, View};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::util::{CHECKING, Table, ensure, map_all, map_batches, table_of};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A point that no beacon attracts, from each cell that has one.
pub(crate) fn missed_places<'a>(
    cells: &'a Cells,
    beacons: &'a [Place],
) -> impl Iterator<Item = Place> + 'a {
    let mut regions = GrowingRegions {
        cells,
        beacons,
        remainder: carve_surroundings(cells, beacons),
        by_stop: None,
        floods: table_of(LastFlood::Partial(FIRST_BUDGET), beacons.len()),
        flood: Flood::default(),
    };
    cells.ids().filter_map(move |cell| regions.missed_in(cell))
}

/// Step 1, on all cores.
fn carve_surroundings<'a>(cells: &'a Cells, beacons: &[Place]) -> Remainder<'a> {
    let view_from = |beacon: BeaconId| View {
        cells,
        beacon: &beacons[beacon].point,
    };
    // Most cells are filled by a single wedge, and need no geometry.
    let is_filled: Table<CellId, AtomicBool> = cells.ids().map(|_| false.into()).collect();
    let batches = map_batches(beacons.len(), |batch| {
        let mut flood = Flood::default();
        let mut claims = Vec::new();
        for beacon in batch.map(BeaconId::new) {
            flood.run(cells, &beacons[beacon], FIRST_BUDGET);
            for (cell, wedge) in flood.wedges() {
                if is_filled[cell].load(Relaxed) {
                    continue;
                }
                if view_from(beacon).fills(wedge, cell) {
                    is_filled[cell].store(true, Relaxed);
                } else {
                    claims.push(Claim {
                        cell,
                        beacon,
                        wedge,
                    });
                }
            }
        }
        claims.retain(|claim| !is_filled[claim.cell].load(Relaxed));
        claims
    });

    // Only wedges of filled cells were dropped, so timing has no effect from here on.
    let is_filled: Table<CellId, bool> =
        is_filled.into_iter().map(AtomicBool::into_inner).collect();
    let claims = batches.into_iter().flatten();
    let mut claims: Vec<Claim> = claims.filter(|claim| !is_filled[claim.cell]).collect();
    claims.sort_by_key(|claim| claim.cell);
    let by_cell: Vec<&[Claim]> = claims.chunk_by(|a, b| a.cell == b.cell).collect();
    let leftovers = map_all(&by_cell, |own| {
        let mut pieces = vec![cells.shape(own[0].cell)];
        for claim in *own {
            view_from(claim.beacon).carve(claim.wedge, &mut pieces, drop);
        }
        pieces
    });
    let mut remainder = Remainder::without(cells, is_filled);
    for (own, pieces) in by_cell.iter().zip(leftovers) {
        remainder.put(own[0].cell, pieces);
    }
    remainder
}

/// How much of a beacon's region is carved out.
#[derive(Clone, Copy)]
enum LastFlood {
    /// What this budget reached.
    Partial(usize),
    Complete,
}

/// The state of step 2.
struct GrowingRegions<'a> {
    cells: &'a Cells,
    beacons: &'a [Place],
    remainder: Remainder<'a>,
    /// Built when first needed, since step 1 often leaves nothing.
    by_stop: Option<BeaconsByStop>,
    floods: Table<BeaconId, LastFlood>,
    flood: Flood,
}

impl GrowingRegions<'_> {
    fn missed_in(&mut self, cell: CellId) -> Option<Place> {
        let mut pieces = self.remainder.take(cell);
        while let Some(place) = sample_place(self.cells, cell, &pieces) {
            let Some((beacon, budget)) = self.beacon_that_attracts(&place) else {
                if CHECKING {
                    self.check_missed(&place);
                }
                return Some(place);
            };
            self.grow(beacon, budget.saturating_mul(GROWTH), cell, &mut pieces);
        }
        None
    }

    /// A beacon that attracts a point of the remainder, and its last budget.
    fn beacon_that_attracts(&mut self, place: &Place) -> Option<(BeaconId, usize)> {
        let (cells, beacons) = (self.cells, self.beacons);
        let by_stop = self
            .by_stop
            .get_or_insert_with(|| BeaconsByStop::new(cells, beacons));
        for beacon in by_stop.nearest_first(cells, place) {
            if let LastFlood::Partial(budget) = self.floods[beacon]
                && arrives(cells, place, &beacons[beacon])
            {
                return Some((beacon, budget));
            }
        }
        None
    }

    /// Floods anew and carves. `pieces` are what is left of the cell `current`.
    fn grow(&mut self, beacon: BeaconId, budget: usize, current: CellId, pieces: &mut Vec<Convex>) {
        let is_complete = self.flood.run(self.cells, &self.beacons[beacon], budget);
        self.floods[beacon] = if is_complete {
            LastFlood::Complete
        } else {
            LastFlood::Partial(budget)
        };
        let view = View {
            cells: self.cells,
            beacon: &self.beacons[beacon].point,
        };
        for (cell, wedge) in self.flood.wedges() {
            if cell == current {
                view.carve(wedge, pieces, drop);
            } else {
                self.remainder.carve(view, cell, wedge);
            }
        }
    }

    /// The flood and the walk must agree on the beacons that were not tried.
    fn check_missed(&self, place: &Place) {
        for (beacon, flood) in self.floods.iter_enumerated() {
            if let LastFlood::Complete = flood {
                ensure(
                    !arrives(self.cells, place, &self.beacons[beacon]),
                    "a complete region has every point that its beacon attracts",
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attraction::region::UNLIMITED;
    use crate::polygon::Polygon;

    /// A verdict hides a wrong cell as long as some other cell is missed too.
    #[test]
    fn just_the_cells_that_whole_regions_miss_get_a_witness() {
        let blocks = [(2, 3, 2), (5, 1, 4), (8, 6, 1), (10, 2, 3)];
        let holes = blocks.map(|(x, y, high)| [(x, y), (x + 2, y + 1), (x + 1, y + high + 1)]);
        let plan = Polygon::with_holes([(0, 0), (14, 0), (14, 9), (7, 8), (0, 9)], holes).unwrap();
        let cells = plan.cells();
        let corners = || cells.walls.corners();
        for pair in corners().flat_map(|first| corners().map(move |second| [first, second])) {
            let beacons = pair.map(|corner| cells.corner_place(corner));
            let (mut rest, mut flood) = (Remainder::whole(cells), Flood::default());
            for beacon in &beacons {
                flood.run(cells, beacon, UNLIMITED);
                let view = View {
                    cells,
                    beacon: &beacon.point,
                };
                for (cell, wedge) in flood.wedges() {
                    rest.carve(view, cell, wedge);
                }
            }
            let expected = cells.ids().filter(|&cell| !rest.is_emptied(cell));
            let found = missed_places(cells, &beacons).map(|place| place.cell);
            assert!(found.eq(expected), "{pair:?}");
        }
    }
}
