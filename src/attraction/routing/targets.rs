//! Whether every point, as a target, attracts some beacon.

use crate::attraction::coverage::{FIRST_BUDGET, GROWTH, sample_place};
use crate::attraction::region::BeaconsByCell;
use crate::attraction::region::sure_cells;
use crate::attraction::region::trace_set;
use crate::attraction::region::{Flood, UNLIMITED};
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::map_batches;

/// The largest flood of the first pass, in which cells are independent.
const NEARBY: usize = FIRST_BUDGET * GROWTH * GROWTH;

/// A point that attracts no beacon, from each cell that has one, and then each
/// such side of a point where rings touch.
pub(crate) fn unreachable_places<'a>(
    polygon: &'a Polygon,
    beacons: &'a [Place],
    by_cell: &'a BeaconsByCell,
) -> impl Iterator<Item = Place> + 'a {
    let cells = polygon.cells();
    let targets = Targets {
        cells,
        beacons,
        by_cell,
        is_active: &|_| true,
    };
    let served_by = move |beacon: &Place, budget: usize| {
        let mut sure = vec![beacon.cell];
        if polygon.is_rectilinear() {
            sure_cells(cells, beacon, budget, |cell| sure.push(cell));
        }
        sure
    };
    let mut served = vec![false; cells.cells.len()];
    for some in beacons.chunks(1 << 14) {
        let near = map_batches(some.len(), |batch| {
            some[batch]
                .iter()
                .flat_map(|beacon| served_by(beacon, FIRST_BUDGET))
                .collect::<Vec<_>>()
        });
        near.into_iter()
            .flatten()
            .for_each(|cell| served[cell as usize] = true);
    }

    // A batch stops after a few hard cells: the next ones are likely as hard,
    // and one wider search in the second pass may serve them all.
    let easy = map_batches(served.len(), |batch| {
        let (mut flood, mut spare) = (Flood::default(), 4);
        let open = batch.filter(|&cell| !served[cell]).map_while(|cell| {
            let done = targets
                .search(cell as u32, NEARBY, &mut flood, |_, _| false)
                .is_ok();
            spare -= usize::from(!done);
            (spare > 0).then_some(done.then_some(cell))
        });
        open.flatten().collect::<Vec<_>>()
    });
    easy.into_iter()
        .flatten()
        .for_each(|cell| served[cell] = true);

    let (mut flood, mut budgets) = (Flood::default(), vec![FIRST_BUDGET; beacons.len()]);
    let in_cells = (0..cells.count()).filter_map(move |cell| {
        if served[cell as usize] {
            return None;
        }
        let widen = |beacon: usize, budget: usize| {
            if budget > budgets[beacon] {
                budgets[beacon] = budget;
                let sure = served_by(&beacons[beacon], budget.saturating_mul(GROWTH));
                sure.into_iter()
                    .for_each(|cell| served[cell as usize] = true);
            }
            served[cell as usize]
        };
        targets.search(cell, UNLIMITED, &mut flood, widen).err()
    });
    let touching = cells
        .walls
        .touching()
        .iter()
        .map(|&corner| cells.corner_place(corner));
    in_cells.chain(touching.filter(move |place| {
        targets
            .attracted(place, &[], UNLIMITED, &mut Flood::default())
            .is_none()
    }))
}

#[derive(Clone, Copy)]
pub(crate) struct Targets<'a> {
    pub cells: &'a Cells,
    pub beacons: &'a [Place],
    pub by_cell: &'a BeaconsByCell,
    /// Which of the beacons count.
    pub is_active: &'a (dyn Fn(u32) -> bool + Sync),
}

impl Targets<'_> {
    /// Takes out of a cell, beacon by beacon, the targets that attract each, and
    /// returns those beacons. Fails with a target for which floods up to `limit` find
    /// none. `is_served` hears of each beacon and the budget that found it, and can
    /// end the search.
    pub fn search(
        self,
        cell: u32,
        limit: usize,
        flood: &mut Flood,
        mut is_served: impl FnMut(usize, usize) -> bool,
    ) -> Result<Vec<u32>, Place> {
        let mut pieces = self.cells.without_touching(cell, self.cells.shape(cell));
        let mut used = Vec::new();
        while let Some(target) = sample_place(self.cells, cell, &pieces) {
            let (beacon, budget) = self.attracted(&target, &used, limit, flood).ok_or(target)?;
            if is_served(beacon as usize, budget) {
                break;
            }
            used.push(beacon);
            for piece in std::mem::take(&mut pieces) {
                let keep_failures = |set: Convex, arrival: Option<u32>| {
                    pieces.extend(arrival.is_none().then_some(set))
                };
                trace_set(
                    self.cells,
                    &self.beacons[beacon as usize],
                    piece,
                    keep_failures,
                );
            }
        }
        Ok(used)
    }

    /// A beacon, not yet used, that the target attracts, and the budget that found it.
    fn attracted(
        self,
        target: &Place,
        used: &[u32],
        limit: usize,
        flood: &mut Flood,
    ) -> Option<(u32, usize)> {
        let mut budget = FIRST_BUDGET / GROWTH;
        loop {
            let (found, complete) =
                self.by_cell
                    .attracted_by(self.cells, self.beacons, target, budget, flood);
            if let Some(beacon) = found
                .into_iter()
                .find(|&at| (self.is_active)(at) && !used.contains(&at))
            {
                return Some((beacon, budget));
            } else if complete || budget >= limit {
                return None;
            }
            budget = budget.saturating_mul(GROWTH);
        }
    }
}
