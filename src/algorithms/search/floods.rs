//! The regions of many beacons, within one allowance of steps.

use super::Stopped;
use crate::attraction::region::{Flood, Wedge};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::util::map_large;

/// The fewest steps that a flood gets, however many there are.
const LEAST_BUDGET: usize = 96;
/// The floods are dealt out to the cores in about so many runs.
const RUNS: usize = 64;

/// The result of one flood.
#[derive(Clone, Default)]
pub(super) struct Flooded {
    pub wedges: Vec<(CellId, Wedge)>,
    pub steps: usize,
    /// If not, the wedges are a part of the region: at least the beacon's own cell.
    pub is_whole: bool,
}

/// Shares about `allowance` steps among the floods from these places. What the small
/// regions leave over goes to the large ones. Once it is `stopped`, no flood goes far.
pub(super) fn flood_all(
    cells: &Cells,
    places: &[Place],
    allowance: usize,
    stopped: Stopped,
) -> Vec<Flooded> {
    let mut regions = vec![Flooded::default(); places.len()];
    let mut partial: Vec<usize> = (0..places.len()).collect();
    let (mut budget, mut left) = (0, allowance);
    while !partial.is_empty() {
        // Flooding anew pays only if the budget doubles.
        let share = left / partial.len();
        if budget > 0 && (share / 2 < budget || stopped()) {
            break;
        }
        budget = share.max(LEAST_BUDGET);
        let found = map_with_flood(&partial, |&index, flood| {
            let budget = if stopped() { 0 } else { budget };
            Flooded {
                is_whole: flood.run(cells, &places[index], budget),
                steps: flood.spent(),
                wedges: flood.wedges().collect(),
            }
        });
        for (&index, region) in partial.iter().zip(found) {
            if region.is_whole {
                left = left.saturating_sub(region.steps);
            }
            if region.is_whole || region.steps >= regions[index].steps {
                regions[index] = region;
            }
        }
        partial.retain(|&index| !regions[index].is_whole);
    }
    regions
}

/// Maps jobs on all cores, and lends each a flood to work with. A single one may be
/// long, so even a few are spread.
pub(super) fn map_with_flood<T: Sync, U: Send>(
    items: &[T],
    map: impl Fn(&T, &mut Flood) -> U + Sync + Send,
) -> Vec<U> {
    let runs: Vec<&[T]> = items.chunks(items.len() / RUNS + 1).collect();
    let found = map_large(&runs, |run| {
        let mut flood = Flood::default();
        let results = run.iter().map(|item| map(item, &mut flood));
        results.collect::<Vec<U>>()
    });
    let mut all = Vec::with_capacity(items.len());
    for run in found {
        all.extend(run);
    }
    all
}
