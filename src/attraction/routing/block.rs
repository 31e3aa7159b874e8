//! Serves the targets in a *block*: some cells that lie near one another.
//!
//! The cells take turns. A sample of what is left of one picks a beacon, and the targets
//! that attract it are taken out, until nothing is left or a sample attracts none. So a
//! cell is served only by exact subtraction. Four things make that quick:
//!
//! - The beacons that served its neighbours are tried first.
//! - A thin cell starts a strip, which serves most of the next cells too.
//! - A cell that runs past many obstacles is served in storeys.
//! - What long ways cost is put down to their beacon's *account*. Its sure cells are
//!   looked for as far as that would have paid for.

use super::finder::Finder;
use super::strip::{Heights, Strip};
use super::targets::{Servers, Survey, Surveyor};
use super::unserved::Unserved;
use crate::arith::Line;
use crate::attraction::coverage::{Interrupted, Stopped, go_on};
use crate::attraction::region::{BeaconId, FIRST_BUDGET, GROWTH, sure_cells};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::{Convex, Half};
use crate::util::{Proved, Table, index_type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// So many steps for one piece are not put down to an account.
const SHORT_WAY: usize = 24;
/// A step of a walk costs about as much as so many of a flood, or of the sure cells.
const LIGHT_STEPS: usize = 4;
/// A cell's likely beacons are taken from so many doors on each side.
const DOORS_ASKED: usize = 3;
/// A cell with more stops on a side is served in storeys of so many.
const STOPS_OF_A_TALL_CELL: usize = 32;
const STOPS_IN_A_STOREY: usize = 6;

index_type! {
    /// A strip that is served.
    struct StripId;
}

#[derive(Default)]
struct Account {
    steps: usize,
    /// How far the sure cells have been looked for.
    sure_budget: usize,
}

/// Why some targets were not served.
enum Setback {
    /// This one attracts no beacon.
    Missed(Place),
    /// The cell that has its turn was served in another way.
    Needless,
    Interrupted,
}

impl From<Interrupted> for Setback {
    fn from(Interrupted: Interrupted) -> Self {
        Self::Interrupted
    }
}

pub(super) struct Block<'a> {
    surveyor: &'a Surveyor<'a>,
    stopped: Stopped<'a>,
    /// Ascending.
    cells: &'a [CellId],
    /// For each cell, the beacons that serve it, once that is shown.
    servers: Vec<Option<Servers>>,
    /// One target of each cell that is known to have one that attracts no beacon.
    missed: Vec<Place>,
    has_miss: Vec<bool>,
    /// The position of the cell that has its turn.
    turn: usize,
    strips: Table<StripId, (Heights<'a>, Servers)>,
    /// The strips through each cell that has yet to have its turn.
    strips_through: FxHashMap<CellId, SmallVec<[StripId; 4]>>,
    accounts: FxHashMap<BeaconId, Account>,
    finder: Finder<'a>,
    steps: usize,
}

impl<'a> Block<'a> {
    pub fn new(surveyor: &'a Surveyor<'a>, cells: &'a [CellId], stopped: Stopped<'a>) -> Self {
        let all = surveyor.polygon.cells();
        Self {
            surveyor,
            stopped,
            cells,
            servers: vec![None; cells.len()],
            missed: Vec::new(),
            has_miss: vec![false; cells.len()],
            turn: 0,
            strips: Table::new(),
            strips_through: FxHashMap::default(),
            accounts: FxHashMap::default(),
            finder: Finder::new(all, surveyor.beacons, surveyor.by_cell, stopped),
            steps: 0,
        }
    }

    /// Gives each cell its turn, until so many targets are missed.
    pub fn survey(mut self, most_missed: usize) -> Result<Survey, Interrupted> {
        while self.turn < self.cells.len() && self.missed.len() < most_missed {
            if self.is_open(self.turn) {
                go_on(self.stopped)?;
                match self.take_turn() {
                    Ok(servers) => self.servers[self.turn] = Some(servers),
                    Err(Setback::Missed(target)) => self.note_miss(target),
                    Err(Setback::Needless) => {}
                    Err(Setback::Interrupted) => return Err(Interrupted),
                }
            }
            self.turn += 1;
        }
        self.missed.truncate(most_missed);
        let mut survey = Survey {
            served: Vec::new(),
            missed: self.missed,
            steps: self.steps + self.finder.steps / LIGHT_STEPS,
        };
        for (&cell, servers) in self.cells.iter().zip(self.servers) {
            if let Some(servers) = servers {
                survey.served.push((cell, servers));
            }
        }
        Ok(survey)
    }

    /// The beacons that serve the cell that has its turn.
    fn take_turn(&mut self) -> Result<Servers, Setback> {
        let (cells, cell) = (self.surveyor.polygon.cells(), self.cells[self.turn]);
        let mut likely = self.likely_beacons();
        self.start_strips(&likely)?;
        let mut pieces = vec![cells.shape(cell)];
        let mut servers = Servers::new();
        for id in self.strips_through.remove(&cell).unwrap_or_default() {
            let (heights, own) = &self.strips[id];
            heights.carve(&mut pieces);
            add_servers(&mut servers, own);
        }
        for storey in storeys(cells, cell, pieces) {
            let used = self.serve(Unserved::among(cells, cell, storey), &likely)?;
            add_servers(&mut servers, &used);
            if !used.is_empty() {
                likely = used;
            }
        }
        Ok(servers)
    }

    /// Serves strips that start in the cell that has its turn, where it has none yet.
    fn start_strips(&mut self, likely: &[BeaconId]) -> Result<(), Setback> {
        let (cells, cell) = (self.surveyor.polygon.cells(), self.cells[self.turn]);
        let mut free: SmallVec<[Heights; 4]> = SmallVec::new();
        free.push(Heights::across(cells, cell));
        for &id in self.strips_through.get(&cell).into_iter().flatten() {
            let parts = free.iter().flat_map(|own| own.around(self.strips[id].0));
            free = parts.filter(|part| part.is_wide()).collect();
        }
        while let Some(heights) = free.pop() {
            let is_open = |cell| self.open_position(cell).is_some();
            if heights.is_wide()
                && let Some(strip) = Strip::from(cells, cell, heights, is_open)
            {
                let targets = Unserved::in_row(cells, &strip.cells, strip.shape(cells));
                let servers = match self.serve(targets, likely) {
                    // That says nothing of this cell, which does without the strip.
                    Err(Setback::Missed(target)) if target.cell != cell => {
                        self.note_miss(target);
                        continue;
                    }
                    served => served?,
                };
                let id = self.strips.push_and_get_key((strip.heights, servers));
                for cell in strip.cells {
                    self.strips_through.entry(cell).or_default().push(id);
                }
            }
        }
        Ok(())
    }

    fn note_miss(&mut self, target: Place) {
        let position = self.open_position(target.cell);
        self.has_miss[position.proved("targets are drawn from open cells")] = true;
        self.missed.push(target);
    }

    /// Whether nothing is known yet of the cell at a position.
    fn is_open(&self, position: usize) -> bool {
        self.servers[position].is_none() && !self.has_miss[position]
    }

    /// The position of an open cell of the block.
    fn open_position(&self, cell: CellId) -> Option<usize> {
        let position = self.turn + self.cells[self.turn..].binary_search(&cell).ok()?;
        self.is_open(position).then_some(position)
    }

    /// The beacons that serve some targets. The loop ends, since none is used twice.
    fn serve(
        &mut self,
        mut targets: Unserved<'a>,
        likely: &[BeaconId],
    ) -> Result<Servers, Setback> {
        let mut used = Servers::new();
        while let Some(target) = targets.next_target_unless(self.stopped)? {
            let steps_before = self.finder.steps;
            let Some(beacon) = self.finder.find(&target, likely, &used)? else {
                return Err(Setback::Missed(target));
            };
            self.serve_sure_cells(beacon);
            if self.servers[self.turn].is_some() {
                return Err(Setback::Needless);
            }
            let short_ways = SHORT_WAY * targets.piece_count();
            let steps = targets.take_out_unless(&self.surveyor.beacons[beacon], self.stopped)?;
            used.push(beacon);
            self.steps += steps;
            let with_search = steps + (self.finder.steps - steps_before) / LIGHT_STEPS;
            if with_search > short_ways {
                self.accounts.entry(beacon).or_default().steps += with_search - short_ways;
            }
        }
        Ok(used)
    }

    /// The beacons that serve the neighbours of the cell that has its turn.
    fn likely_beacons(&self) -> Servers {
        let (cells, cell) = (self.surveyor.polygon.cells(), self.cells[self.turn]);
        let mut likely = Servers::new();
        for side in Side::BOTH {
            for door in cells.doors(cell, side).take(DOORS_ASKED) {
                if let Some(beacon) = self.surveyor.sure_of(door.beyond) {
                    add_servers(&mut likely, &[beacon]);
                } else if let Ok(position) = self.cells.binary_search(&door.beyond)
                    && let Some(servers) = &self.servers[position]
                {
                    add_servers(&mut likely, servers);
                }
            }
        }
        likely
    }

    /// A beacon that is needed far away may well have sure cells that far out.
    fn serve_sure_cells(&mut self, beacon: BeaconId) {
        let (polygon, place) = (self.surveyor.polygon, &self.surveyor.beacons[beacon]);
        let Some(account) = self.accounts.get_mut(&beacon) else {
            return;
        };
        let paid = account.steps.saturating_mul(LIGHT_STEPS);
        if !polygon.is_rectilinear() || paid <= account.sure_budget.max(FIRST_BUDGET) {
            return;
        }
        account.sure_budget = paid.saturating_mul(GROWTH);
        let each_cell_both_ways = 2 * polygon.cells().count();
        let budget = account.sure_budget.min(each_cell_both_ways);
        if budget == each_cell_both_ways {
            account.sure_budget = usize::MAX;
        }
        sure_cells(polygon.cells(), place, budget, |cell| {
            if let Some(position) = self.open_position(cell) {
                self.servers[position] = Some(Servers::from_slice(&[beacon]));
            }
        });
    }
}

/// Divides the pieces of a cell by level lines, from the bottom up, if it has many stops.
///
/// Such a cell runs past many obstacles. The ways to all of it fan out among them, and
/// one beacon would leave a shred behind each. A storey has nearly a single way.
fn storeys(cells: &Cells, cell: CellId, mut pieces: Vec<Convex>) -> Vec<Vec<Convex>> {
    let [left, right] = cells.cell(cell).sides.both();
    let side = std::cmp::max_by_key(left, right, |side| side.stop_count());
    let mut storeys = Vec::new();
    if side.stop_count() > STOPS_OF_A_TALL_CELL {
        for stop in side.stops().step_by(STOPS_IN_A_STOREY).skip(1) {
            let level = Line::horizontal(cells.point(stop));
            let mut storey = Vec::new();
            for piece in std::mem::take(&mut pieces) {
                let (above, below) = piece.split(&level, Half::Left);
                pieces.extend(above);
                storey.extend(below);
            }
            storeys.push(storey);
        }
    }
    storeys.push(pieces);
    storeys
}

fn add_servers(servers: &mut Servers, more: &[BeaconId]) {
    for beacon in more {
        if !servers.contains(beacon) {
            servers.push(*beacon);
        }
    }
}
