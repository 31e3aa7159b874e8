//! Which chosen sites go into a window together.
//!
//! A site is saved when others take on its work. So a window grows by the site that has
//! most to do with those in it: one whose rows their *stand-ins* hit, or that is linked
//! with them.

use super::window::Scene;
use crate::algorithms::search::sites::Site;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BinaryHeap;

/// So many sites that could stand in for a chosen one are asked what else they would do.
const STAND_INS: usize = 8;
/// How close two sites are if a stand-in for one hits all the own rows of the other.
const FOR_ALL_ROWS: u32 = 256;
/// The same for a link, and for a row that both hit.
const FOR_A_LINK: u32 = 64;
const FOR_A_COMMON_ROW: u32 = 16;
/// A site in a hall may have thousands of links. So many count.
const MOST_LINKS: usize = 100;

impl Scene<'_> {
    /// Up to `size` free chosen sites, from `centre` outward.
    pub fn gather(self, centre: Site, size: usize, is_free: impl Fn(Site) -> bool) -> Vec<Site> {
        let mut window = Vec::new();
        let mut taken = FxHashSet::default();
        let mut closeness: FxHashMap<Site, u32> = FxHashMap::default();
        let mut closest = BinaryHeap::from([(0, centre)]);
        while window.len() < size
            && let Some((_, site)) = closest.pop()
        {
            if !taken.insert(site) {
                continue;
            }
            window.push(site);
            let mut touched = Vec::new();
            self.for_each_neighbour(site, |other, amount| {
                *closeness.entry(other).or_default() += amount;
                touched.push(other);
            });
            touched.sort_unstable();
            touched.dedup();
            for other in touched {
                if !taken.contains(&other) && is_free(other) && !self.is_hub(other) {
                    closest.push((closeness[&other], other));
                }
            }
        }
        window
    }

    /// Reports chosen sites with an amount of closeness. Some come several times.
    fn for_each_neighbour(self, site: Site, mut report: impl FnMut(Site, u32)) {
        let Self { pool, choice, .. } = self;
        for other in self.linked_with(site).take(MOST_LINKS) {
            report(other, FOR_A_LINK);
        }
        let Some(&hardest) = choice.own_rows(pool, site).first() else {
            // Others do its work already, and may be as needless.
            for &id in pool.served[site].iter().take(STAND_INS) {
                for &other in &pool.witnesses[id].row {
                    if choice.sites.contains(other) {
                        report(other, FOR_A_COMMON_ROW);
                    }
                }
            }
            return;
        };
        let row = &pool.witnesses[hardest].row;
        let stand_ins = row.iter().step_by(row.len().div_ceil(STAND_INS));
        for &stand_in in stand_ins.filter(|&&site| !self.is_hub(site)) {
            for &id in &pool.served[stand_in] {
                if let Some(other) = choice.only_server(id) {
                    report(other, FOR_ALL_ROWS.div_ceil(choice.own_row_count(other)));
                }
            }
        }
    }
}
