//! Finds a beacon that one target attracts.

use crate::arith::compare_distances;
use crate::attraction::coverage::{Interrupted, Stopped, go_on};
use crate::attraction::motion::arrives;
use crate::attraction::region::{BeaconId, BeaconsByCell, FIRST_BUDGET, Flood, GROWTH};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use smallvec::SmallVec;
use std::collections::VecDeque;

/// The first flood from a target. Most have a beacon right beside them.
const SMALLEST_BUDGET: usize = FIRST_BUDGET / GROWTH;
/// Following one beacon toward a target costs about as much as so many steps of a flood.
const STEPS_FOR_A_PATH: usize = 8;
/// So many of the likely beacons are tried, and so many of so many recent ones.
const MOST_LIKELY: usize = 8;
const RECENT_TRIED: usize = 4;
const RECENT_KEPT: usize = 32;

type Candidates = SmallVec<[BeaconId; RECENT_KEPT]>;

pub(super) struct Finder<'a> {
    cells: &'a Cells,
    beacons: &'a [Place],
    by_cell: &'a BeaconsByCell,
    stopped: Stopped<'a>,
    flood: Flood,
    /// What the last searches found, the latest first.
    recent: VecDeque<BeaconId>,
    /// The work so far, in steps of a flood.
    pub steps: usize,
}

impl<'a> Finder<'a> {
    pub fn new(
        cells: &'a Cells,
        beacons: &'a [Place],
        by_cell: &'a BeaconsByCell,
        stopped: Stopped<'a>,
    ) -> Self {
        Self {
            cells,
            beacons,
            by_cell,
            stopped,
            flood: Flood::default(),
            recent: VecDeque::new(),
            steps: 0,
        }
    }

    /// A beacon that the target attracts and that is not `used`. `None` only if there is none.
    ///
    /// A path is much cheaper than a search. So the `likely` ones are tried first, and
    /// then those that recent searches found.
    pub fn find(
        &mut self,
        target: &Place,
        likely: &[BeaconId],
        used: &[BeaconId],
    ) -> Result<Option<BeaconId>, Interrupted> {
        let is_new = |beacon: &BeaconId| !used.contains(beacon);
        let mut tried = self.nearest(target, likely.iter().copied().filter(is_new), MOST_LIKELY);
        if let Some(beacon) = self.first_attracted(target, tried.iter().copied())? {
            return Ok(Some(beacon));
        }
        let is_untried = |beacon: &BeaconId| is_new(beacon) && !tried.contains(beacon);
        let recent = self.recent.iter().copied().filter(is_untried);
        let recent = self.nearest(target, recent, RECENT_TRIED);
        if let Some(beacon) = self.first_attracted(target, recent.iter().copied())? {
            return Ok(Some(beacon));
        }
        tried.extend(recent);
        let found = self.search(target, |beacon| is_new(beacon) && !tried.contains(beacon))?;
        if let Some(beacon) = found
            && !self.recent.contains(&beacon)
        {
            self.recent.truncate(RECENT_KEPT - 1);
            self.recent.push_front(beacon);
        }
        Ok(found)
    }

    /// Up to `count` of some beacons, which seem nearest to the target. Near ones have
    /// short and plain ways.
    fn nearest(
        &self,
        target: &Place,
        beacons: impl Iterator<Item = BeaconId>,
        count: usize,
    ) -> Candidates {
        let mut beacons: Candidates = beacons.collect();
        if beacons.len() > 1 {
            let (x, y) = target.point.estimate();
            let with_distance = |&beacon: &BeaconId| {
                let (own_x, own_y) = self.beacons[beacon].point.estimate();
                // Such doubles are in the order of their bits. `max` passes over a NaN.
                let distance = ((own_x - x).abs() + (own_y - y).abs()).max(0.0);
                (distance.to_bits(), beacon)
            };
            let mut keyed: SmallVec<[_; RECENT_KEPT]> = beacons.iter().map(with_distance).collect();
            keyed.sort_unstable();
            beacons = keyed.into_iter().map(|(_, beacon)| beacon).collect();
        }
        beacons.truncate(count);
        beacons
    }

    /// Floods from the target grow until one would cost more than to try every beacon.
    fn search(
        &mut self,
        target: &Place,
        is_new: impl Fn(&BeaconId) -> bool,
    ) -> Result<Option<BeaconId>, Interrupted> {
        let (cells, beacons) = (self.cells, self.beacons);
        let mut budget = SMALLEST_BUDGET;
        while budget / STEPS_FOR_A_PATH < beacons.len() {
            go_on(self.stopped)?;
            let by_cell = self.by_cell;
            let found = by_cell.attracted_by(cells, beacons, target, budget, &mut self.flood);
            self.steps += self.flood.spent();
            let beacon = found.beacons.into_iter().find(&is_new);
            if beacon.is_some() || found.is_complete {
                return Ok(beacon);
            }
            budget = budget.saturating_mul(GROWTH);
        }
        let mut others: Vec<BeaconId> = BeaconId::all(beacons.len()).collect();
        others.retain(is_new);
        let point = |beacon: BeaconId| &beacons[beacon].point;
        others.sort_by(|&a, &b| compare_distances(&target.point, point(a), point(b)));
        self.first_attracted(target, others.into_iter())
    }

    fn first_attracted(
        &mut self,
        target: &Place,
        candidates: impl Iterator<Item = BeaconId>,
    ) -> Result<Option<BeaconId>, Interrupted> {
        for beacon in candidates {
            go_on(self.stopped)?;
            self.steps += STEPS_FOR_A_PATH;
            if arrives(self.cells, &self.beacons[beacon], target) {
                return Ok(Some(beacon));
            }
        }
        Ok(None)
    }
}
