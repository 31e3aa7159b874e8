//! Beacons filed by where they stand.

use super::flood::Flood;
use super::wedge::View;
use crate::polygon::cells::{Cells, LEFT, RIGHT};
use crate::polygon::{NONE, Place};
use crate::util::group_by_key;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// How far a search for near beacons walks: so many stops for each beacon, and in all.
const STOPS_FOR_EACH: usize = 32;
const MOST_STOPS: usize = 1 << 14;

/// Answers which beacons a point attracts.
pub(crate) struct BeaconsByCell {
    starts: Vec<u32>,
    /// Each cell's from the bottom up.
    beacons: Vec<u32>,
}

impl BeaconsByCell {
    pub fn new(cells: &Cells, places: &[Place]) -> Self {
        let (starts, mut beacons) = group_by_key(cells.cells.len(), || {
            places.iter().map(|place| place.cell).zip(0..)
        });
        for range in starts.windows(2).filter(|range| range[1] - range[0] > 1) {
            beacons[range[0] as usize..range[1] as usize]
                .sort_by(|&a, &b| places[a as usize].point.cmp_y(&places[b as usize].point));
        }
        Self { starts, beacons }
    }

    /// Beacons that `target` attracts, found in about `budget` steps, and whether
    /// they are all.
    pub fn attracted_by(
        &self,
        cells: &Cells,
        places: &[Place],
        target: &Place,
        budget: usize,
        flood: &mut Flood,
    ) -> (Vec<u32>, bool) {
        let mut complete = flood.run(cells, target, budget);
        let view = View {
            cells,
            beacon: &target.point,
        };
        let point = |beacon: &u32| &places[*beacon as usize].point;
        let mut found = Vec::new();
        for (cell, wedge) in flood.wedges() {
            let mut here = &self.beacons
                [self.starts[cell as usize] as usize..self.starts[cell as usize + 1] as usize];
            let most = budget / 4;
            if here.len() > most {
                let level =
                    here.partition_point(|beacon| point(beacon).cmp_y(&target.point).is_lt());
                here = &here[level.saturating_sub(most / 2).min(here.len() - most)..][..most];
                complete = false;
            }
            found.extend(
                here.iter()
                    .filter(|beacon| view.holds(wedge, point(beacon))),
            );
        }
        (found, complete)
    }
}

/// Lists the beacons from near to far, as counted in stops. A stop has few
/// neighbours where a cell may have any number, so the first ones come cheaply.
pub(crate) struct BeaconsByStop {
    starts: Vec<u32>,
    beacons: Vec<u32>,
}

impl BeaconsByStop {
    pub fn new(cells: &Cells, places: &[Place]) -> Self {
        let (starts, beacons) = group_by_key(cells.stops.len(), || {
            places.iter().map(|place| stop_near(cells, place)).zip(0..)
        });
        Self { starts, beacons }
    }

    /// A walk over all stops costs more than trying every beacon, so it is cut short.
    /// Then all beacons follow in any order, some for the second time.
    pub fn nearest_first(&self, cells: &Cells, place: &Place) -> impl Iterator<Item = u32> {
        let first = stop_near(cells, place);
        let (mut seen, mut pending) = (FxHashSet::from_iter([first]), VecDeque::from([first]));
        let stops = std::iter::from_fn(move || {
            let stop = pending.pop_front()?;
            pending.extend(neighbours(cells, stop).filter(|&next| seen.insert(next)));
            Some(stop as usize)
        });
        let reach = self
            .beacons
            .len()
            .saturating_mul(STOPS_FOR_EACH)
            .min(MOST_STOPS);
        stops
            .take(reach)
            .flat_map(|stop| {
                &self.beacons[self.starts[stop] as usize..self.starts[stop + 1] as usize]
            })
            .chain(&self.beacons)
            .copied()
    }
}

/// A stop of the place's cell that has a gap beside it.
fn stop_near(cells: &Cells, place: &Place) -> u32 {
    let gaps = cells.cell(place.cell).sides.map(|[low, high]| high - low);
    cells.stop_at_height(
        place.cell,
        usize::from(gaps[RIGHT] > gaps[LEFT]),
        &place.point,
    )
}

/// The next stops along the chord, and along the floors and ceilings that end here.
fn neighbours(cells: &Cells, stop: u32) -> impl Iterator<Item = u32> {
    // Looking up, the stop may be a cell's lowest; looking down, its highest.
    let gaps = [
        (Some(stop), 0, stop + 1),
        (stop.checked_sub(1), 1, stop.wrapping_sub(1)),
    ];
    gaps.into_iter()
        .filter_map(|(gap, end, next)| Some((gap?, end, next)))
        .flat_map(move |(gap, end, next)| {
            let beside = [LEFT, RIGHT].map(|side| (side, cells.stop(gap).beside[side]));
            beside
                .into_iter()
                .filter(|beside| beside.1 != NONE)
                .flat_map(move |(side, cell)| {
                    let sides = cells.cell(cell).sides;
                    [
                        Some(next),
                        (sides[1 - side][end] == stop).then_some(sides[side][end]),
                    ]
                    .into_iter()
                    .flatten()
                })
        })
}
