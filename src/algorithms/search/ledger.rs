//! Remembers which sites serve each cell or corner, so that it is checked again only
//! when one of them goes.

use super::Stopped;
use super::floods::map_with_flood;
use super::service::{Checked, Service};
use super::sites::Site;
use super::witness::Witness;
use crate::algorithms::hitting::{Halt, Subset};
use crate::attraction::region::Flood;
use crate::util::{Index, Table, table_of};

/// So many items in a row are checked by one core.
const RUN: usize = 32;

/// That a site helped to serve an item. It is out of date once the item's version moves.
#[derive(Clone, Copy)]
struct Entry<I> {
    item: I,
    version: u32,
}

pub(super) struct Ledger<I> {
    unchecked: Vec<I>,
    /// How often each item has lost a site.
    versions: Table<I, u32>,
    entries: Table<Site, Vec<Entry<I>>>,
    /// The sites that have entries.
    serving: Vec<Site>,
    /// So many items after one that is missed are left for the next review.
    put_off: usize,
    /// The work of all checks so far.
    pub work: u64,
}

impl<I: Index + Send + Sync> Ledger<I> {
    /// The `items` are ascending. Where neighbours tend to fail together, it pays to
    /// `put_off` some after each miss: mending that one may well mend them.
    pub fn new(items: Vec<I>, put_off: usize) -> Self {
        Self {
            versions: table_of(0, items.last().map_or(0, |&last| last.into() + 1)),
            unchecked: items,
            entries: Table::new(),
            serving: Vec::new(),
            put_off,
            work: 0,
        }
    }

    /// Checks, on all cores, the items that are not known to be served. Returns points
    /// that are missed, and none only if all items are served.
    pub fn review(
        &mut self,
        chosen: &Subset<Site>,
        stopped: Stopped,
        check: impl Fn(I, &mut Flood) -> Checked + Sync + Send,
    ) -> Result<Vec<Witness>, Halt> {
        self.forget_all_but(chosen);
        let mut items = std::mem::take(&mut self.unchecked);
        items.sort_unstable();
        let runs: Vec<&[I]> = items.chunks(RUN).collect();
        let results = map_with_flood(&runs, |run, flood| {
            let mut results = Vec::with_capacity(run.len());
            let mut next = 0;
            while next < run.len() && !stopped() {
                let checked = check(run[next], flood);
                let is_missed = matches!(checked.service, Service::Missed(_));
                results.push((run[next], checked));
                next += 1 + if is_missed { self.put_off } else { 0 };
            }
            results
        });

        let mut results = results.into_iter().flatten().peekable();
        let mut missed = Vec::new();
        for item in items {
            let Some((_, checked)) = results.next_if(|(own, _)| *own == item) else {
                self.unchecked.push(item);
                continue;
            };
            self.work += checked.work;
            match checked.service {
                Service::By(sites) => self.record(item, &sites),
                Service::Missed(witness) => {
                    self.unchecked.push(item);
                    missed.push(*witness);
                }
            }
        }
        if missed.is_empty() && !self.unchecked.is_empty() {
            return Err(Halt::Stopped);
        }
        Ok(missed)
    }

    fn forget_all_but(&mut self, chosen: &Subset<Site>) {
        for gone in self.serving.extract_if(.., |site| !chosen.contains(*site)) {
            for Entry { item, version } in std::mem::take(&mut self.entries[gone]) {
                if self.versions[item] == version {
                    self.versions[item] += 1;
                    self.unchecked.push(item);
                }
            }
        }
    }

    fn record(&mut self, item: I, sites: &[Site]) {
        let version = self.versions[item];
        for &site in sites {
            if site.index() >= self.entries.len() {
                self.entries.resize(site.index() + 1, Vec::new());
            }
            if self.entries[site].is_empty() {
                self.serving.push(site);
            }
            self.entries[site].push(Entry { item, version });
        }
    }
}
