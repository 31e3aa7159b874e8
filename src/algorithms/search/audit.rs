//! Finds points that a choice of sites misses.

use super::Stopped;
use super::goal::Goal;
use super::ledger::{Ledger, Work};
use super::service::{Scratch, Servers};
use super::sites::Site;
use super::witness::Witness;
use crate::algorithms::hitting::Halt;
use crate::polygon::cells::CellId;
use crate::polygon::{Place, Polygon};
use crate::util::{Table, index_type};

/// After a hard target that is missed, so many more along the boundary wait until it is
/// mended. Each would cost a whole flood, and give nearly the same row.
const TARGETS_PUT_OFF: usize = 3;

index_type! {
    /// One of the hard targets.
    struct HardId;
}

/// What was checked stays checked, for as long as the sites that served it are chosen.
pub(super) struct Audit {
    polygon: Polygon,
    sources: Ledger<CellId>,
    hard: Table<HardId, Place>,
    hard_targets: Ledger<HardId>,
    targets: Ledger<CellId>,
}

impl Audit {
    /// `hard` are the hard places that have no row as targets. A cover has none.
    pub fn new(polygon: &Polygon, goal: Goal, hard: Vec<Place>) -> Self {
        let cells = polygon.cells();
        let targets = match goal {
            Goal::Cover => Vec::new(),
            Goal::Route => cells.ids().collect(),
        };
        Self {
            polygon: polygon.clone(),
            sources: Ledger::new(cells.ids().collect(), 0),
            hard_targets: Ledger::new(HardId::all(hard.len()).collect(), TARGETS_PUT_OFF),
            hard: hard.into(),
            targets: Ledger::new(targets, 0),
        }
    }

    /// Missed sources and hard targets, which are quick to check.
    pub fn some_missed(
        &mut self,
        servers: Servers,
        stopped: Stopped,
    ) -> Result<Vec<Witness>, Halt> {
        let as_sources = |cell, _: &mut Scratch| servers.check_sources(cell);
        let mut missed = self.sources.review(servers.chosen, stopped, as_sources)?;
        let as_target =
            |id, scratch: &mut Scratch| servers.check_target(Place::clone(&self.hard[id]), scratch);
        missed.extend(
            self.hard_targets
                .review(servers.chosen, stopped, as_target)?,
        );
        Ok(missed)
    }

    /// Missed points, and none only if every point is served.
    pub fn missed(&mut self, servers: Servers, stopped: Stopped) -> Result<Vec<Witness>, Halt> {
        let missed = self.some_missed(servers, stopped)?;
        if !missed.is_empty() {
            return Ok(missed);
        }
        let as_targets = |open: &[CellId]| servers.check_targets(&self.polygon, open, stopped);
        self.targets.review_together(servers.chosen, as_targets)
    }

    /// Takes note that a site is replaced by one that serves all that it does.
    pub fn hand_over(&mut self, from: Site, to: Site) {
        self.sources.hand_over(from, to);
        self.hard_targets.hand_over(from, to);
        self.targets.hand_over(from, to);
    }

    /// The work of all checks so far, on machine integers.
    pub fn work(&self) -> Work {
        let parts = [self.sources.work, self.hard_targets.work, self.targets.work];
        Work {
            all: parts.iter().map(|part| part.all).sum(),
            repeated: parts.iter().map(|part| part.repeated).sum(),
        }
    }
}
