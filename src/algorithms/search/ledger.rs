//! Remembers which sites serve each cell, so that it is checked again only when one goes.

use super::sites::Site;
use crate::algorithms::hitting::{Row, Subset};
use crate::polygon::cells::{CellId, Cells};
use crate::util::{Table, map_all, table_of};

/// What the check of one cell found, and the work that it took.
pub(super) struct Checked {
    pub service: Service,
    pub work: u64,
}

pub(super) enum Service {
    /// These chosen sites together serve all of the cell.
    By(Vec<Site>),
    /// The row of a point that no chosen site serves.
    Missed(Row),
}

/// That a site helped to serve a cell. It is out of date once the cell's version moves.
#[derive(Clone, Copy)]
struct Entry {
    cell: CellId,
    version: u32,
}

pub(super) struct Ledger {
    unchecked: Vec<CellId>,
    /// How often each cell has lost a site.
    versions: Table<CellId, u32>,
    entries: Table<Site, Vec<Entry>>,
    /// The sites that have entries.
    serving: Vec<Site>,
}

impl Ledger {
    pub fn new(cells: &Cells, sites: usize) -> Self {
        Self {
            unchecked: cells.ids().collect(),
            versions: cells.table(0),
            entries: table_of(Vec::new(), sites),
            serving: Vec::new(),
        }
    }

    /// Checks, on all cores, each cell that is not known to be served. Returns the
    /// rows of those that are not.
    pub fn review(
        &mut self,
        chosen: &Subset<Site>,
        work: &mut u64,
        check: impl Fn(CellId) -> Checked + Sync + Send,
    ) -> Vec<Row> {
        self.forget_all_but(chosen);
        let cells = std::mem::take(&mut self.unchecked);
        let mut rows = Vec::new();
        for (&cell, checked) in cells.iter().zip(map_all(&cells, |&cell| check(cell))) {
            *work += checked.work;
            match checked.service {
                Service::By(sites) => self.record(cell, &sites),
                Service::Missed(row) => {
                    self.unchecked.push(cell);
                    rows.push(row);
                }
            }
        }
        rows
    }

    fn forget_all_but(&mut self, chosen: &Subset<Site>) {
        for gone in self.serving.extract_if(.., |site| !chosen.contains(*site)) {
            for Entry { cell, version } in self.entries[gone].drain(..) {
                if self.versions[cell] == version {
                    self.versions[cell] += 1;
                    self.unchecked.push(cell);
                }
            }
        }
    }

    fn record(&mut self, cell: CellId, sites: &[Site]) {
        let version = self.versions[cell];
        for &site in sites {
            if self.entries[site].is_empty() {
                self.serving.push(site);
            }
            self.entries[site].push(Entry { cell, version });
        }
    }
}
