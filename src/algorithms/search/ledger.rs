//! Remembers which sites serve each cell or corner, so that it is checked again only
//! when one of them goes.

use super::Stopped;
use super::floods::map_with_flood;
use super::service::{Checked, CheckedTogether, Scratch, Service};
use super::sites::Site;
use super::witness::Witness;
use crate::algorithms::hitting::{Halt, Subset};
use crate::util::{Index, Proved, Table, ensure, table_of};

/// So many items in a row are checked by one core.
const RUN: usize = 32;
/// Runs are shorter where there would be fewer than so many, but still worth a thread.
const LEAST_RUNS: usize = 16;
const SHORTEST_RUN: usize = 16;
/// Each wave takes every so manyth run, but for those of earlier waves.
const WAVE_STRIDES: [usize; 3] = [12, 3, 1];
/// So many misses are enough for a review, and one more for each chosen site.
const LEAST_MISSES: usize = 8;

/// The work of some checks.
#[derive(Clone, Copy, Default)]
pub(super) struct Work {
    pub all: u64,
    /// The part for items that had been served, and lost a site.
    pub repeated: u64,
}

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
    pub work: Work,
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
            work: Work::default(),
        }
    }

    /// Checks, on all cores, the items that are not known to be served. Returns points
    /// that are missed, and none only if all items are served.
    ///
    /// A miss costs far more than a check that passes, and many tell little more than
    /// some. So a large review starts with a sample, and ends once enough are missed.
    pub fn review(
        &mut self,
        chosen: &Subset<Site>,
        stopped: Stopped,
        check: impl Fn(I, &mut Scratch) -> Checked + Sync + Send,
    ) -> Result<Vec<Witness>, Halt> {
        self.forget_all_but(chosen);
        let mut items = std::mem::take(&mut self.unchecked);
        items.sort_unstable();
        let enough = LEAST_MISSES + chosen.len();
        let mut missed = Vec::new();
        for runs in waves(&items) {
            if missed.len() >= enough {
                self.unchecked.extend(runs.concat());
                continue;
            }
            let results = map_with_flood(&runs, |run, flood| {
                let mut scratch = Scratch {
                    flood,
                    latest: None,
                };
                self.check_run(run, stopped, |item| check(item, &mut scratch))
            });
            for (run, results) in runs.into_iter().zip(results) {
                for (&item, checked) in run.iter().zip(results) {
                    missed.extend(self.enter(item, checked));
                }
            }
        }
        if missed.is_empty() && !self.unchecked.is_empty() {
            return Err(Halt::Stopped);
        }
        Ok(missed)
    }

    /// The same, where `check` looks at the items together. It may leave some for later,
    /// but only if it has found a miss.
    pub fn review_together(
        &mut self,
        chosen: &Subset<Site>,
        check: impl FnOnce(&[I]) -> Result<CheckedTogether<I>, Halt>,
    ) -> Result<Vec<Witness>, Halt> {
        self.forget_all_but(chosen);
        if self.unchecked.is_empty() {
            return Ok(Vec::new());
        }
        self.unchecked.sort_unstable();
        let mut checked = check(&self.unchecked)?;
        let repeated = self
            .unchecked
            .iter()
            .filter(|&&item| self.versions[item] > 0);
        self.work.all += checked.work;
        self.work.repeated += checked.work / self.unchecked.len() as u64 * repeated.count() as u64;

        checked.served.sort_unstable_by_key(|&(item, _)| item);
        let mut served = checked.served.into_iter().peekable();
        for item in std::mem::take(&mut self.unchecked) {
            match served.next_if(|&(own, _)| own == item) {
                Some((_, sites)) => self.record(item, &sites),
                None => self.unchecked.push(item),
            }
        }
        ensure(
            !checked.missed.is_empty() || self.unchecked.is_empty(),
            "with no miss, all are served",
        );
        Ok(checked.missed)
    }

    /// A result for each item, or `None` for one that is left for later.
    fn check_run(
        &self,
        run: &[I],
        stopped: Stopped,
        mut check: impl FnMut(I) -> Checked,
    ) -> Vec<Option<Checked>> {
        let mut results = Vec::with_capacity(run.len());
        let mut next = 0;
        for (index, &item) in run.iter().enumerate() {
            if index < next || stopped() {
                results.push(None);
                continue;
            }
            let checked = check(item);
            if matches!(checked.service, Service::Missed(_)) {
                next = index + 1 + self.put_off;
            }
            results.push(Some(checked));
        }
        results
    }

    /// Takes note of a result, and returns the point that it shows to be missed.
    fn enter(&mut self, item: I, checked: Option<Checked>) -> Option<Witness> {
        let Some(Checked { service, work }) = checked else {
            self.unchecked.push(item);
            return None;
        };
        self.work.all += work;
        if self.versions[item] > 0 {
            self.work.repeated += work;
        }
        match service {
            Service::By(sites) => {
                self.record(item, &sites);
                None
            }
            Service::Missed(witness) => {
                self.unchecked.push(item);
                Some(*witness)
            }
        }
    }

    /// Credits a site with all that another has served.
    pub fn hand_over(&mut self, from: Site, to: Site) {
        let entries = self.entries.get_mut(from).map(std::mem::take);
        for Entry { item, version } in entries.unwrap_or_default() {
            if self.versions[item] == version {
                self.record(item, &[to]);
            }
        }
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

/// The items in runs, and those in waves, of which each is spread evenly over them all.
fn waves<I>(items: &[I]) -> Vec<Vec<&[I]>> {
    let length = (items.len() / LEAST_RUNS).clamp(SHORTEST_RUN, RUN);
    if items.len() < RUN * LEAST_RUNS {
        return vec![items.chunks(length).collect()];
    }
    let mut waves = vec![Vec::new(); WAVE_STRIDES.len()];
    for (index, run) in items.chunks(length).enumerate() {
        let wave = WAVE_STRIDES.iter().position(|stride| index % stride == 0);
        waves[wave.proved("the last stride is one")].push(run);
    }
    waves
}
