//! Whether every point, as a target, attracts some beacon.
//!
//! A cell is *served* once that is shown for all its points. First come the cells that
//! are sure to attract a beacon near them, with no geometry. The others are divided into
//! a few blocks, and each block is served by itself, on a core of its own.

use super::block::Block;
use super::finder::Finder;
use crate::attraction::coverage::{Interrupted, Stopped, go_on};
use crate::attraction::region::{BeaconId, BeaconsByCell, FIRST_BUDGET, sure_cells};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::{Table, map_batches, map_large};
use smallvec::SmallVec;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Sure cells are found for so many beacons at a time, to bound the memory for them.
const BEACONS_AT_A_TIME: usize = 1 << 14;
/// Each block walks anew from a beacon that several need, so few beacons get few blocks.
/// The number of cores has no say in it.
const BEACONS_FOR_A_BLOCK: usize = 4;
const FEWEST_BLOCKS: usize = 4;
const MOST_BLOCKS: usize = 16;
/// No block with fewer cells is divided.
const SMALL_BLOCK: usize = 128;

/// Beacons that between them serve all of a cell.
pub(super) type Servers = SmallVec<[BeaconId; 4]>;

/// How many missed targets a survey looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misses {
    One,
    /// So many from each of up to 16 parts of the polygon.
    InEachBlock(usize),
}

/// What was found out about some cells. If nothing is missed, they are all served.
#[derive(Default)]
pub(crate) struct Survey {
    /// In no order. Points where rings touch do not count as targets of a cell.
    pub served: Vec<(CellId, Servers)>,
    /// Targets that attract no beacon, each in a cell of its own.
    pub missed: Vec<Place>,
    /// The work, in steps that each divide a convex set a few times.
    pub steps: usize,
}

/// Finds out which of the `open` cells are served, and by which beacons.
pub(crate) fn survey_targets(
    polygon: &Polygon,
    beacons: &[Place],
    open: &[CellId],
    misses: Misses,
    stopped: Stopped,
) -> Result<Survey, Interrupted> {
    let by_cell = &BeaconsByCell::new(polygon.cells(), beacons);
    let mut surveyor = Surveyor::new(polygon, beacons, by_cell);
    if open.len() >= beacons.len() {
        surveyor.find_sure_cells(stopped)?;
    }
    let mut survey = surveyor.survey(open.iter().copied(), misses, stopped)?;
    for &cell in open {
        if let Some(beacon) = surveyor.sure_of(cell) {
            survey.served.push((cell, Servers::from_slice(&[beacon])));
        }
    }
    Ok(survey)
}

/// A point that attracts no beacon. It is one where rings touch only if there is no other.
pub(super) fn unreachable_place(
    polygon: &Polygon,
    beacons: &[Place],
    by_cell: &BeaconsByCell,
    stopped: Stopped,
) -> Result<Option<Place>, Interrupted> {
    let cells = polygon.cells();
    let mut surveyor = Surveyor::new(polygon, beacons, by_cell);
    surveyor.find_sure_cells(stopped)?;
    let survey = surveyor.survey(cells.ids(), Misses::One, stopped)?;
    if let Some(target) = survey.missed.into_iter().next() {
        return Ok(Some(target));
    }
    // The cells leave these points out, since a set of positions cannot tell their sides.
    let mut finder = Finder::new(cells, beacons, by_cell, stopped);
    for &corner in cells.walls.touching() {
        let target = cells.corner_place(corner);
        if finder.find(&target, &[], &[])?.is_none() {
            return Ok(Some(target));
        }
    }
    Ok(None)
}

/// What all blocks share.
pub(super) struct Surveyor<'a> {
    pub polygon: &'a Polygon,
    pub beacons: &'a [Place],
    pub by_cell: &'a BeaconsByCell,
    /// Empty until they are looked for.
    sure: Table<CellId, Option<BeaconId>>,
}

impl<'a> Surveyor<'a> {
    fn new(polygon: &'a Polygon, beacons: &'a [Place], by_cell: &'a BeaconsByCell) -> Self {
        Self {
            polygon,
            beacons,
            by_cell,
            sure: Table::new(),
        }
    }

    /// A beacon near the cell that all its points are known to attract.
    pub fn sure_of(&self, cell: CellId) -> Option<BeaconId> {
        *self.sure.get(cell)?
    }

    fn find_sure_cells(&mut self, stopped: Stopped) -> Result<(), Interrupted> {
        let (polygon, beacons, cells) = (self.polygon, self.beacons, self.polygon.cells());
        self.sure = cells.table(None);
        let all: Vec<BeaconId> = BeaconId::all(beacons.len()).collect();
        for some in all.chunks(BEACONS_AT_A_TIME) {
            go_on(stopped)?;
            let batches = map_batches(some.len(), |batch| {
                let mut sure = Vec::new();
                for &beacon in &some[batch] {
                    let mut report = |cell| sure.push((cell, beacon));
                    if polygon.is_rectilinear() {
                        sure_cells(cells, &beacons[beacon], FIRST_BUDGET, report);
                    } else {
                        // Its own cell is convex.
                        report(beacons[beacon].cell);
                    }
                }
                sure
            });
            for (cell, beacon) in batches.into_iter().flatten() {
                self.sure[cell] = Some(beacon);
            }
        }
        Ok(())
    }

    /// Surveys those of the cells that are not sure.
    fn survey(
        &self,
        open: impl Iterator<Item = CellId>,
        misses: Misses,
        stopped: Stopped,
    ) -> Result<Survey, Interrupted> {
        let open = open.filter(|&cell| self.sure_of(cell).is_none());
        let count = (self.beacons.len() / BEACONS_FOR_A_BLOCK).clamp(FEWEST_BLOCKS, MOST_BLOCKS);
        let blocks = into_blocks(self.polygon.cells(), open, count);
        let numbered: Vec<(usize, &Vec<CellId>)> = blocks.iter().enumerate().collect();

        // One miss ends the later blocks, but not the earlier ones. So the first block
        // that has a miss always gets to it, however the threads are timed.
        let first_with_a_miss = AtomicUsize::new(usize::MAX);
        let surveys = map_large(&numbered, |&(number, block)| {
            let is_over = || first_with_a_miss.load(Relaxed) < number || stopped();
            let survey = Block::new(self, block, &is_over).survey(match misses {
                Misses::One => 1,
                Misses::InEachBlock(most) => most.max(1),
            })?;
            if misses == Misses::One && !survey.missed.is_empty() {
                first_with_a_miss.fetch_min(number, Relaxed);
            }
            Ok(survey)
        });
        let mut all = Survey::default();
        for survey in surveys {
            let mut survey = survey?;
            all.served.append(&mut survey.served);
            all.missed.append(&mut survey.missed);
            all.steps += survey.steps;
            if misses == Misses::One && !all.missed.is_empty() {
                break;
            }
        }
        Ok(all)
    }
}

/// A cell, and about where it is. Floats only choose the blocks.
struct Located {
    cell: CellId,
    centre: [f64; 2],
}

/// Divides cells into up to `count` blocks of neighbours, each ascending.
fn into_blocks(
    cells: &Cells,
    open: impl Iterator<Item = CellId>,
    count: usize,
) -> Vec<Vec<CellId>> {
    let locate = |cell: CellId| {
        let [low_left, _, _, high_right] = cells.cell(cell).tips();
        let [first, second] = [low_left, high_right].map(|tip| cells.point(tip).estimate());
        // `max` passes over a NaN, whose bits would depend on the machine.
        let centre = [first.0 + second.0, first.1 + second.1].map(|sum| sum.max(f64::MIN));
        Located { cell, centre }
    };
    let mut located: Vec<Located> = open.map(locate).collect();
    let mut runs = vec![&mut located[..]];
    while 2 * runs.len() <= count && runs[0].len() >= SMALL_BLOCK {
        runs = runs.into_iter().flat_map(halves).collect();
    }
    let block_of = |run: &mut [Located]| {
        let mut block: Vec<CellId> = run.iter().map(|own| own.cell).collect();
        block.sort_unstable();
        block
    };
    runs.into_iter().map(block_of).collect()
}

/// Cuts across the longer extent.
fn halves(run: &mut [Located]) -> [&mut [Located]; 2] {
    let extent = |axis: usize| {
        let values = run.iter().map(|own| own.centre[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let axis = usize::from(extent(1) > extent(0));
    let middle = run.len() / 2;
    run.select_nth_unstable_by(middle, |a, b| {
        let by_centre = a.centre[axis].total_cmp(&b.centre[axis]);
        by_centre.then(a.cell.cmp(&b.cell))
    });
    run.split_at_mut(middle).into()
}
