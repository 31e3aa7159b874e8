//! Beacons filed by where they stand.

use super::flood::Flood;
use super::wedge::View;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Side, StopId};
use crate::util::{Lists, index_type};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::collections::VecDeque;

/// How far a search for near beacons walks: so many stops for each beacon, and in all.
const STOPS_FOR_EACH: usize = 32;
const MOST_STOPS: usize = 1 << 14;
/// The beacons of one cell may use up one part in so many of a budget.
const PARTS_FOR_A_CELL: usize = 4;

index_type! {
    /// A position in a list of beacons, or of sites for them.
    pub(crate) struct BeaconId;
}

impl std::ops::Index<BeaconId> for [Place] {
    type Output = Place;

    #[inline(always)]
    fn index(&self, beacon: BeaconId) -> &Place {
        &self[beacon.index()]
    }
}

/// Answers which beacons a point attracts.
#[derive(Clone)]
pub(crate) struct BeaconsByCell {
    /// Each cell's from the bottom up.
    lists: Lists<CellId, BeaconId>,
}

/// Beacons that a point attracts.
pub(crate) struct Attracted {
    pub beacons: Vec<BeaconId>,
    /// Whether it attracts no others.
    pub is_complete: bool,
}

impl BeaconsByCell {
    pub fn new(cells: &Cells, places: &[Place]) -> Self {
        let mut lists = Lists::new(cells.count(), || {
            BeaconId::all(places.len()).map(|beacon| (places[beacon].cell, beacon))
        });
        lists.sort_each_by(|&a, &b| places[a].point.cmp_y(&places[b].point));
        Self { lists }
    }

    /// Beacons that `target` attracts, found in about `budget` steps.
    pub fn attracted_by(
        &self,
        cells: &Cells,
        places: &[Place],
        target: &Place,
        budget: usize,
        flood: &mut Flood,
    ) -> Attracted {
        let mut is_complete = flood.run(cells, target, budget);
        let view = View {
            cells,
            beacon: &target.point,
        };
        let most = budget / PARTS_FOR_A_CELL;
        let mut beacons = Vec::new();
        for (cell, wedge) in flood.wedges() {
            let mut here = self.lists.of(cell);
            if here.len() > most {
                // Only those nearest to the target's height are tried.
                let level =
                    here.partition_point(|&at| places[at].point.cmp_y(&target.point).is_lt());
                let start = level.saturating_sub(most / 2).min(here.len() - most);
                here = &here[start..start + most];
                is_complete = false;
            }
            beacons.extend(
                here.iter()
                    .filter(|&&at| view.holds(wedge, &places[at].point)),
            );
        }
        Attracted {
            beacons,
            is_complete,
        }
    }
}

/// Lists the beacons from near to far, as counted in stops. A stop has few
/// neighbours where a cell may have any number, so the first ones come cheaply.
pub(crate) struct BeaconsByStop {
    lists: Lists<StopId, BeaconId>,
}

impl BeaconsByStop {
    pub fn new(cells: &Cells, places: &[Place]) -> Self {
        let lists = Lists::new(cells.stop_count(), || {
            BeaconId::all(places.len()).map(|beacon| (stop_near(cells, &places[beacon]), beacon))
        });
        Self { lists }
    }

    /// Every beacon, the near ones first.
    ///
    /// A walk over all stops costs more than trying every beacon, so it is cut short.
    /// Then all beacons follow in any order, some for the second time.
    pub fn nearest_first(&self, cells: &Cells, place: &Place) -> impl Iterator<Item = BeaconId> {
        let first = stop_near(cells, place);
        let mut seen = FxHashSet::from_iter([first]);
        let mut pending = VecDeque::from([first]);
        let breadth_first = std::iter::from_fn(move || {
            let stop = pending.pop_front()?;
            for next in neighbours(cells, stop) {
                if seen.insert(next) {
                    pending.push_back(next);
                }
            }
            Some(stop)
        });
        let all = self.lists.values();
        let reach = all.len().saturating_mul(STOPS_FOR_EACH).min(MOST_STOPS);
        let near = breadth_first
            .take(reach)
            .flat_map(|stop| self.lists.of(stop));
        near.chain(all).copied()
    }
}

/// A stop of the place's cell that has a gap beside it, so not the tip of a triangle.
fn stop_near(cells: &Cells, place: &Place) -> StopId {
    let [left, right] = cells.cell(place.cell).sides.both();
    let side = if right.stop_count() > left.stop_count() {
        Side::Right
    } else {
        Side::Left
    };
    cells.stop_at_height(place.cell, side, &place.point)
}

/// The next stops along the chord, and along the floors and ceilings that end here.
fn neighbours(cells: &Cells, stop: StopId) -> SmallVec<[StopId; 8]> {
    let mut found = SmallVec::new();
    for side in Side::BOTH {
        if let Some(cell) = cells.stop(stop).beside[side] {
            found.push(stop.above());
            if cells.span(cell, side.opposite()).low == stop {
                found.push(cells.span(cell, side).low);
            }
        }
    }
    if stop.index() == 0 {
        return found;
    }
    for side in Side::BOTH {
        if let Some(cell) = cells.stop(stop.below()).beside[side] {
            found.push(stop.below());
            if cells.span(cell, side.opposite()).high == stop {
                found.push(cells.span(cell, side).high);
            }
        }
    }
    found
}
