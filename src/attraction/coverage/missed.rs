//! Finds the points that no beacon attracts.
//!
//! Whole regions can total n² wedges, so they are not all found. Instead:
//!
//! 1. Each beacon floods its surroundings, and those wedges are carved out of the cells.
//!    While much is left, all floods are run again with a larger budget.
//! 2. While a cell has something left, one point of that is followed toward each beacon,
//!    the likely ones first. If none attracts it, it is missed. If one does, that beacon's
//!    flood is run again with a larger budget, and carved out.
//!
//! A cell counts as covered only when exact subtraction has left nothing of it. The
//! sample merely says which region to grow. The loop ends, since a budget grows only
//! until the region is complete, and a complete region has no point left to attract.

use super::interruption::{Interrupted, Stopped, go_on};
use super::remainder::{Claim, Remainder};
use super::witness::sample_place;
use crate::attraction::motion::arrives;
use crate::attraction::region::{BeaconId, BeaconsByStop, FIRST_BUDGET, Flood, GROWTH, View};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::util::{CHECKING, Proved, Table, ensure, map_large, map_owned, table_of};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Step 1 runs on all cores, and step 2 on one. So a round of step 1 may spend so many
/// steps of flooding for each cell that has something left.
const STEPS_FOR_AN_OPEN_CELL: usize = 64;
/// The floods of a round are dealt out in about so many jobs, of at least so many steps.
const JOBS: usize = 64;
const LEAST_JOB: usize = 64 * FIRST_BUDGET;

/// A point that no beacon attracts, from each cell that has one.
pub(crate) fn missed_places<'a>(
    cells: &'a Cells,
    beacons: &'a [Place],
) -> impl Iterator<Item = Place> + 'a {
    const CLAIM: &str = "nothing stops it";
    let regions = GrowingRegions::start(cells, beacons, &|| false);
    let mut regions = regions.ok().proved(CLAIM);
    let missed_in = move |cell| regions.missed_in(cell).ok().proved(CLAIM);
    cells.ids().filter_map(missed_in)
}

/// The first of those that a user could ask about, or else the first.
pub(crate) fn plainest_missed(
    cells: &Cells,
    beacons: &[Place],
    stopped: Stopped,
) -> Result<Option<Place>, Interrupted> {
    let mut regions = GrowingRegions::start(cells, beacons, stopped)?;
    let mut first = None;
    for cell in cells.ids() {
        match regions.missed_in(cell)? {
            Some(place) if !cells.is_touching(&place) => return Ok(Some(place)),
            missed => first = first.or(missed),
        }
    }
    Ok(first)
}

/// How much of a beacon's region is carved out.
#[derive(Clone, Copy)]
enum LastFlood {
    /// What this budget reached.
    Partial(usize),
    Complete,
}

impl LastFlood {
    fn new(budget: usize, is_complete: bool) -> Self {
        if is_complete {
            Self::Complete
        } else {
            Self::Partial(budget)
        }
    }
}

/// What some floods of step 1 found, besides the cells that they filled.
#[derive(Default)]
struct Flooded {
    claims: Vec<Claim>,
    floods: Vec<(BeaconId, LastFlood)>,
}

struct GrowingRegions<'a> {
    cells: &'a Cells,
    beacons: &'a [Place],
    remainder: Remainder<'a>,
    /// Built when first needed, since step 1 often leaves nothing.
    by_stop: Option<BeaconsByStop>,
    floods: Table<BeaconId, LastFlood>,
    /// The beacon that step 2 grew last.
    latest: Option<BeaconId>,
    flood: Flood,
    stopped: Stopped<'a>,
}

impl<'a> GrowingRegions<'a> {
    /// Step 1.
    fn start(
        cells: &'a Cells,
        beacons: &'a [Place],
        stopped: Stopped<'a>,
    ) -> Result<Self, Interrupted> {
        let mut regions = Self {
            cells,
            beacons,
            remainder: Remainder::whole(cells),
            by_stop: None,
            floods: table_of(LastFlood::Partial(0), beacons.len()),
            latest: None,
            flood: Flood::default(),
            stopped,
        };
        let mut growing: Vec<BeaconId> = BeaconId::all(beacons.len()).collect();
        let mut budget = FIRST_BUDGET;
        loop {
            regions.grow_all(&growing, budget)?;
            growing.retain(|&beacon| matches!(regions.floods[beacon], LastFlood::Partial(_)));
            budget = budget.saturating_mul(GROWTH);
            let is_open = |&cell: &CellId| !regions.remainder.is_emptied(cell);
            let open = cells.ids().filter(is_open).count();
            let allowance = open.saturating_mul(STEPS_FOR_AN_OPEN_CELL);
            if growing.is_empty() || budget > allowance / growing.len() {
                return Ok(regions);
            }
        }
    }

    fn view_from(&self, beacon: BeaconId) -> View<'a> {
        View {
            cells: self.cells,
            beacon: &self.beacons[beacon].point,
        }
    }

    /// Floods from these beacons and carves, on all cores.
    fn grow_all(&mut self, growing: &[BeaconId], budget: usize) -> Result<(), Interrupted> {
        let cells = self.cells;
        // Most cells are filled by a single wedge, and need no geometry.
        let is_emptied = |cell| AtomicBool::new(self.remainder.is_emptied(cell));
        let is_filled: Table<CellId, AtomicBool> = cells.ids().map(is_emptied).collect();
        let in_a_job = (growing.len() / JOBS).max(LEAST_JOB.div_ceil(budget));
        let jobs: Vec<&[BeaconId]> = growing.chunks(in_a_job).collect();
        let results = map_large(&jobs, |job| self.flood_from(job, budget, &is_filled));

        // Only wedges of filled cells were dropped, so timing has no effect from here on.
        let mut claims = Vec::new();
        for result in results {
            let flooded = result?;
            for (beacon, flood) in flooded.floods {
                self.floods[beacon] = flood;
            }
            let found = flooded.claims.into_iter();
            claims.extend(found.filter(|claim| !is_filled[claim.cell].load(Relaxed)));
        }
        for cell in cells.ids() {
            if is_filled[cell].load(Relaxed) && !self.remainder.is_emptied(cell) {
                self.remainder.empty(cell);
            }
        }
        claims.sort_by_key(|claim| claim.cell);
        let by_cell = claims.chunk_by(|a, b| a.cell == b.cell);
        let jobs = by_cell.map(|own| (own, self.remainder.take_unless_whole(own[0].cell)));
        let leftovers = map_owned(jobs.collect(), |(own, pieces)| {
            go_on(self.stopped)?;
            let mut pieces = pieces.unwrap_or_else(|| vec![cells.shape(own[0].cell)]);
            for claim in own {
                if pieces.is_empty() {
                    break;
                }
                let view = self.view_from(claim.beacon);
                view.carve(claim.wedge, &mut pieces, drop);
            }
            Ok((own[0].cell, pieces))
        });
        for leftover in leftovers {
            let (cell, pieces) = leftover?;
            self.remainder.put(cell, pieces);
        }
        Ok(())
    }

    fn flood_from(
        &self,
        beacons: &[BeaconId],
        budget: usize,
        is_filled: &Table<CellId, AtomicBool>,
    ) -> Result<Flooded, Interrupted> {
        let mut flood = Flood::default();
        let mut flooded = Flooded::default();
        for &beacon in beacons {
            go_on(self.stopped)?;
            let is_complete = flood.run(self.cells, &self.beacons[beacon], budget);
            let last = LastFlood::new(budget, is_complete);
            flooded.floods.push((beacon, last));
            for (cell, wedge) in flood.wedges() {
                if is_filled[cell].load(Relaxed) {
                    continue;
                }
                if self.view_from(beacon).fills(wedge, cell) {
                    is_filled[cell].store(true, Relaxed);
                } else {
                    flooded.claims.push(Claim {
                        cell,
                        beacon,
                        wedge,
                    });
                }
            }
        }
        let is_needed = |claim: &Claim| !is_filled[claim.cell].load(Relaxed);
        flooded.claims.retain(is_needed);
        Ok(flooded)
    }

    /// Step 2, for one cell.
    fn missed_in(&mut self, cell: CellId) -> Result<Option<Place>, Interrupted> {
        let mut pieces = self.remainder.take(cell);
        while let Some(place) = sample_place(self.cells, cell, &pieces) {
            let Some((beacon, budget)) = self.beacon_that_attracts(&place)? else {
                if CHECKING {
                    self.check_missed(&place);
                }
                return Ok(Some(place));
            };
            self.grow(beacon, budget.saturating_mul(GROWTH), cell, &mut pieces);
        }
        Ok(None)
    }

    /// A beacon that attracts a point of the remainder, and its last budget.
    ///
    /// The one that was grown last comes first: to find a far beacon can take a path to
    /// each of the others, and it must be grown several times to come this far.
    fn beacon_that_attracts(
        &mut self,
        place: &Place,
    ) -> Result<Option<(BeaconId, usize)>, Interrupted> {
        let (cells, beacons) = (self.cells, self.beacons);
        let by_stop = self
            .by_stop
            .get_or_insert_with(|| BeaconsByStop::new(cells, beacons));
        let latest = self.latest.into_iter();
        for beacon in latest.chain(by_stop.nearest_first(cells, place)) {
            if let LastFlood::Partial(budget) = self.floods[beacon] {
                go_on(self.stopped)?;
                if arrives(cells, place, &beacons[beacon]) {
                    return Ok(Some((beacon, budget)));
                }
            }
        }
        Ok(None)
    }

    /// Floods anew and carves. `pieces` are what is left of the cell `current`.
    fn grow(&mut self, beacon: BeaconId, budget: usize, current: CellId, pieces: &mut Vec<Convex>) {
        let is_complete = self.flood.run(self.cells, &self.beacons[beacon], budget);
        self.floods[beacon] = LastFlood::new(budget, is_complete);
        self.latest = Some(beacon);
        let view = self.view_from(beacon);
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
