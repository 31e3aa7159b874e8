//! The chosen sites, and how they hit the pool's binding rows.

use super::pool::{Pool, WitnessId};
use crate::algorithms::hitting::Subset;
use crate::algorithms::search::blocks::{Block, Marks};
use crate::algorithms::search::sites::Site;
use crate::util::{Proved, Table, table_of};

/// Fewer sites for a window.
pub(super) struct Change {
    pub dropped: Vec<Site>,
    pub added: Vec<Site>,
}

/// It is out of date once the pool has new witnesses or sites.
pub(super) struct Choice {
    pub sites: Subset<Site>,
    /// The same sites, for a look at a whole block of links.
    pub marks: Marks,
    /// How many chosen sites serve each binding witness.
    pub hits: Table<WitnessId, u32>,
    /// The exclusive or of their numbers.
    servers: Table<WitnessId, u32>,
    own_counts: Table<Site, u32>,
}

impl Choice {
    pub fn new(pool: &Pool, sites: &[Site]) -> Self {
        let mut choice = Self {
            sites: Subset::new(),
            marks: Marks::new(pool.reach.sites.len()),
            hits: table_of(0, pool.witnesses.len()),
            servers: table_of(0, pool.witnesses.len()),
            own_counts: table_of(0, pool.reach.sites.len()),
        };
        for &site in sites {
            choice.toggle(pool, site);
        }
        choice
    }

    /// Chooses a site, or drops it if it is chosen.
    pub fn toggle(&mut self, pool: &Pool, site: Site) {
        let change = if self.sites.contains(site) {
            self.sites.remove(site);
            self.marks.unmark(site);
            -1
        } else {
            self.sites.insert(site);
            self.marks.mark(Block::of(site));
            1
        };
        for &id in &pool.served[site] {
            if let Some(owner) = self.only_server(id) {
                self.own_counts[owner] -= 1;
            }
            self.hits[id] = self.hits[id].wrapping_add_signed(change);
            self.servers[id] ^= site.index() as u32;
            if let Some(owner) = self.only_server(id) {
                self.own_counts[owner] += 1;
            }
        }
    }

    /// How many rows a chosen site alone hits.
    pub fn own_row_count(&self, site: Site) -> u32 {
        self.own_counts[site]
    }

    /// The chosen site that serves a binding witness, if just one does.
    pub fn only_server(&self, id: WitnessId) -> Option<Site> {
        (self.hits[id] == 1).then(|| Site::new(self.servers[id] as usize))
    }

    /// The rows that a chosen site alone hits, the shortest first.
    pub fn own_rows(&self, pool: &Pool, site: Site) -> Vec<WitnessId> {
        let mut own = pool.served[site].clone();
        own.retain(|&id| self.hits[id] == 1);
        own.sort_by_key(|&id| pool.witnesses[id].row.len());
        own
    }

    /// Makes a change if the choice then still hits all rows, is linked, and is smaller.
    /// The change was worked out beside others, which may have spoilt it.
    pub fn apply(&mut self, pool: &Pool, change: Change) -> bool {
        let Change { dropped, mut added } = change;
        if !dropped.iter().all(|&site| self.sites.contains(site)) {
            return false;
        }
        added.retain(|&site| !self.sites.contains(site));
        for &site in dropped.iter().chain(&added) {
            self.toggle(pool, site);
        }
        // Two windows may each have left a row to the other.
        for &id in dropped.iter().flat_map(|&site| &pool.served[site]) {
            if self.hits[id] == 0 {
                let site = self.best_for(pool, id);
                self.toggle(pool, site);
                added.push(site);
            }
        }
        let stays_linked = || {
            let links = pool.links.as_ref();
            links.is_none_or(|links| links.stays_linked(&self.sites, &dropped, &added, usize::MAX))
        };
        if added.len() < dropped.len() && stays_linked() {
            return true;
        }
        for &site in added.iter().chain(&dropped) {
            self.toggle(pool, site);
        }
        false
    }

    /// The site of a row that hits most of the missed rows.
    fn best_for(&self, pool: &Pool, id: WitnessId) -> Site {
        let gain = |&site: &Site| {
            let served = pool.served[site].iter();
            served.filter(|&&other| self.hits[other] == 0).count()
        };
        let row = pool.witnesses[id].row.iter().copied();
        row.max_by_key(gain).proved("no row of the pool is empty")
    }
}
