//! Whether every point, as a target, attracts some beacon.
//!
//! A cell is *served* once that is shown for all its points. Three passes, each dearer
//! than the one before, serve the cells:
//!
//! 1. The cells that are sure to attract a beacon near them, with no geometry.
//! 2. On all cores, each cell by itself, as long as its beacons are quick to find.
//! 3. The rest in turn, with floods of any size. Only this pass can say no.

use super::unserved::Unserved;
use crate::arith::compare_distances;
use crate::attraction::motion::arrives;
use crate::attraction::region::{
    BeaconId, BeaconsByCell, FIRST_BUDGET, Flood, GROWTH, UNLIMITED, sure_cells,
};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::{Table, map_batches, table_of};

/// The first flood from a target. Most have a beacon right beside them.
const SMALLEST_BUDGET: usize = FIRST_BUDGET / GROWTH;
/// The largest flood of pass 2.
const NEARBY_BUDGET: usize = FIRST_BUDGET * GROWTH * GROWTH;
/// A batch of pass 2 gives up after so many cells that it could not serve. The next
/// ones are likely as hard, and one wider search in pass 3 may serve them all.
const HARD_CELLS_IN_A_BATCH: usize = 4;
/// Following one beacon toward a target costs about as much as so many steps of a flood.
const STEPS_FOR_A_WALK: usize = 8;
/// With no more beacons, it is cheap to walk from them all.
const FEW_BEACONS: usize = 256;
/// Pass 2 starts with so many cells.
const FIRST_STRETCH: usize = 256;
/// Pass 1 takes so many beacons at a time, to bound the memory for their cells.
const BEACONS_AT_A_TIME: usize = 1 << 14;

/// A point that attracts no beacon, from each cell that has one, and then each
/// such side of a point where rings touch.
pub(super) fn unreachable_places<'a>(
    polygon: &'a Polygon,
    beacons: &'a [Place],
    by_cell: &'a BeaconsByCell,
) -> impl Iterator<Item = Place> + 'a {
    let cells = polygon.cells();
    let targets = Targets {
        cells,
        beacons,
        by_cell,
    };
    let mut service = Service {
        polygon,
        targets,
        is_served: cells.table(false),
        sure_budgets: table_of(FIRST_BUDGET, beacons.len()),
        tried_by_themselves: 0,
        flood: Flood::default(),
    };
    service.serve_sure_cells();

    let in_cells = cells
        .ids()
        .filter_map(move |cell| service.unreachable_in(cell));

    // The cells leave these points out, since a set of positions cannot tell their sides.
    let touching = cells.walls.touching().iter();
    let at_touching = touching
        .map(|&corner| cells.corner_place(corner))
        .filter(move |place| {
            let found = targets.find_attracted(place, &[], UNLIMITED, &mut Flood::default());
            found.is_none()
        });
    in_cells.chain(at_touching)
}

/// The state of the three passes.
struct Service<'a> {
    polygon: &'a Polygon,
    targets: Targets<'a>,
    is_served: Table<CellId, bool>,
    /// How far from each beacon its sure cells have been looked for.
    sure_budgets: Table<BeaconId, usize>,
    /// How many cells pass 2 has been through.
    tried_by_themselves: usize,
    flood: Flood,
}

impl Service<'_> {
    /// Pass 1.
    fn serve_sure_cells(&mut self) {
        let polygon = self.polygon;
        for some in self.targets.beacons.chunks(BEACONS_AT_A_TIME) {
            let batches = map_batches(some.len(), |batch| {
                let mut sure = Vec::new();
                for beacon in &some[batch] {
                    cells_that_attract(polygon, beacon, FIRST_BUDGET, |cell| sure.push(cell));
                }
                sure
            });
            for cell in batches.into_iter().flatten() {
                self.is_served[cell] = true;
            }
        }
    }

    /// Pass 2, for the next stretch of cells. Stretches double, so that an early no is quick.
    fn serve_easy_cells(&mut self) {
        let first = self.tried_by_themselves;
        let count = first.max(FIRST_STRETCH).min(self.is_served.len() - first);
        self.tried_by_themselves += count;
        let (targets, is_served) = (self.targets, &self.is_served);
        // Pass 3 is quicker only where its sure cells can save long searches among many beacons.
        let leaves_far_ones = self.polygon.is_rectilinear() && targets.beacons.len() > FEW_BEACONS;
        let limit = if leaves_far_ones {
            NEARBY_BUDGET
        } else {
            UNLIMITED
        };
        let batches = map_batches(count, |batch| {
            let mut flood = Flood::default();
            let (mut easy, mut hard) = (Vec::new(), 0);
            let cells = batch.map(|index| CellId::new(first + index));
            for cell in cells.filter(|&cell| !is_served[cell]) {
                match targets.search(cell, limit, &mut flood, |_, _| false) {
                    Ok(_) => easy.push(cell),
                    Err(_) => hard += 1,
                }
                if hard == HARD_CELLS_IN_A_BATCH {
                    break;
                }
            }
            easy
        });
        for cell in batches.into_iter().flatten() {
            self.is_served[cell] = true;
        }
    }

    /// Pass 3, for one cell. The cells come in order.
    fn unreachable_in(&mut self, cell: CellId) -> Option<Place> {
        if cell.index() == self.tried_by_themselves {
            self.serve_easy_cells();
        }
        if self.is_served[cell] {
            return None;
        }
        // A beacon that was found from afar may well have sure cells that far out.
        let widen = |beacon: BeaconId, budget: usize| {
            if budget > self.sure_budgets[beacon] {
                self.sure_budgets[beacon] = budget;
                let (place, wider) = (&self.targets.beacons[beacon], budget.saturating_mul(GROWTH));
                cells_that_attract(self.polygon, place, wider, |sure| {
                    self.is_served[sure] = true
                });
            }
            self.is_served[cell]
        };
        self.targets
            .search(cell, UNLIMITED, &mut self.flood, widen)
            .err()
    }
}

/// Reports some cells of which every point attracts the beacon. Its own is one, being convex.
fn cells_that_attract(
    polygon: &Polygon,
    beacon: &Place,
    budget: usize,
    mut report: impl FnMut(CellId),
) {
    if polygon.is_rectilinear() {
        sure_cells(polygon.cells(), beacon, budget, report);
    } else {
        report(beacon.cell);
    }
}

/// Decides for one cell whether each of its points attracts a beacon.
#[derive(Clone, Copy)]
pub(crate) struct Targets<'a> {
    pub cells: &'a Cells,
    pub beacons: &'a [Place],
    pub by_cell: &'a BeaconsByCell,
}

impl Targets<'_> {
    /// Takes out of a cell, beacon by beacon, the targets that attract each, and
    /// returns those beacons. Fails with a target for which floods up to `limit` find
    /// none. `is_served` hears of each beacon and the budget that found it, and can
    /// end the search.
    ///
    /// A sample only picks the next beacon: the search succeeds when exact subtraction
    /// has left nothing. It ends, since no beacon is used twice.
    pub fn search(
        self,
        cell: CellId,
        limit: usize,
        flood: &mut Flood,
        mut is_served: impl FnMut(BeaconId, usize) -> bool,
    ) -> Result<Vec<BeaconId>, Place> {
        let mut unserved = Unserved::new(self.cells, cell);
        let mut used = Vec::new();
        while let Some(target) = unserved.next_target() {
            let Some((beacon, budget)) = self.find_attracted(&target, &used, limit, flood) else {
                return Err(target);
            };
            if is_served(beacon, budget) {
                break;
            }
            used.push(beacon);
            unserved.take_out(&self.beacons[beacon]);
        }
        Ok(used)
    }

    /// A beacon, not yet used, that the target attracts, and the budget that found it.
    ///
    /// Floods from the target grow until one would cost more than to try every beacon.
    fn find_attracted(
        self,
        target: &Place,
        used: &[BeaconId],
        limit: usize,
        flood: &mut Flood,
    ) -> Option<(BeaconId, usize)> {
        let is_new = |&beacon: &BeaconId| !used.contains(&beacon);
        let mut budget = SMALLEST_BUDGET;
        loop {
            if budget / STEPS_FOR_A_WALK >= self.beacons.len() {
                let mut candidates: Vec<BeaconId> =
                    BeaconId::all(self.beacons.len()).filter(is_new).collect();
                let point = |beacon: BeaconId| &self.beacons[beacon].point;
                candidates.sort_by(|&a, &b| compare_distances(&target.point, point(a), point(b)));
                let is_attracted =
                    |&beacon: &BeaconId| arrives(self.cells, &self.beacons[beacon], target);
                return candidates
                    .into_iter()
                    .find(is_attracted)
                    .map(|beacon| (beacon, budget));
            }
            let found = self
                .by_cell
                .attracted_by(self.cells, self.beacons, target, budget, flood);
            if let Some(beacon) = found.beacons.into_iter().find(is_new) {
                return Some((beacon, budget));
            }
            if found.is_complete || budget >= limit {
                return None;
            }
            budget = budget.saturating_mul(GROWTH);
        }
    }
}
