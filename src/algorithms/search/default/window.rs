//! Makes do with fewer sites in a *window*: some chosen sites that are neighbours.
//!
//! All other chosen sites stay, so the problem is small whatever the polygon's size,
//! and several windows can be worked on at once. For routing, the chosen sites around
//! the window are its *halo*: routes may pass through them, and must still join them.
//!
//! ```text
//!    . . h h h . .
//!    . h w w w h .      w is in the window, h in the halo; . is not looked at
//!    . . h h h . .
//! ```

use super::choice::{Change, Choice};
use super::pool::{Pool, WitnessId};
use crate::algorithms::hitting::{
    Column, Effort, Halt, LocalSearch, NoMoreRows, Oracle, Row, Subset, small_solution,
};
use crate::algorithms::search::Stopped;
use crate::algorithms::search::blocks::Marks;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::network::{Direction, Network};
use crate::algorithms::search::sites::Site;
use crate::util::graph::{GroupId, Groups};
use crate::util::{Table, table_of};
use rustc_hash::{FxHashMap, FxHashSet};

/// There are hubs only among so many beacons, and the flood of one takes so many steps.
const BEACONS_FOR_HUBS: usize = 2000;
const HUB_STEPS: usize = 8000;

/// Sites in the order in which they were added.
#[derive(Default)]
struct Numbering {
    sites: Table<Column, Site>,
    columns: FxHashMap<Site, Column>,
}

impl Numbering {
    fn of(sites: impl IntoIterator<Item = Site>) -> Self {
        let mut numbering = Self::default();
        for site in sites {
            numbering.add(site);
        }
        numbering
    }

    fn add(&mut self, site: Site) {
        let entry = self.columns.entry(site);
        entry.or_insert_with(|| self.sites.push_and_get_key(site));
    }

    fn column(&self, site: Site) -> Option<Column> {
        self.columns.get(&site).copied()
    }

    /// Those of the sites that have a number, as a row.
    fn row(&self, sites: &[Site]) -> Row {
        let mut row: Row = sites.iter().filter_map(|&site| self.column(site)).collect();
        row.sort_unstable();
        row.dedup();
        row
    }
}

/// What a window is cut from.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub pool: &'a Pool<'a>,
    pub choice: &'a Choice,
    pub halo: usize,
    pub stopped: Stopped<'a>,
}

impl Scene<'_> {
    /// Whether a site is a *hub*: one with a vast region, among very many beacons. It is
    /// kept out of windows. It would be in nearly all, and make each as dear as its region.
    pub fn is_hub(self, site: Site) -> bool {
        self.choice.sites.len() > BEACONS_FOR_HUBS
            && self.pool.reach.extents[site].steps > HUB_STEPS
    }

    /// The chosen sites that have a link to or from a site.
    pub fn linked_with(self, site: Site) -> impl Iterator<Item = Site> {
        let directions = Direction::BOTH.into_iter();
        directions.flat_map(move |direction| self.chosen_neighbours(site, direction))
    }

    fn chosen_neighbours(self, site: Site, direction: Direction) -> impl Iterator<Item = Site> {
        let (links, marks) = (self.pool.links.iter(), &self.choice.marks);
        links.flat_map(move |links| links.marked_neighbours(site, direction, marks))
    }

    /// Fewer sites that can replace the window, if the local search finds any.
    pub fn shrink(
        self,
        window: &[Site],
        effort: Effort,
        seed: u64,
    ) -> Result<Option<Change>, Halt> {
        let (window, halo) = self.surround(window);
        let open = self.open_rows(&window);
        let numbering = self.sites_of_use(&window, &open);
        let row_of = |&id: &WitnessId| numbering.row(&self.pool.witnesses[id].row);
        let mut rows: Vec<Row> = open.iter().map(row_of).collect();
        let (count, before) = (numbering.sites.len(), numbering.row(&window));

        let after = if self.pool.links.is_none() {
            let after = small_solution(rows.clone(), effort, seed, self.stopped)?;
            if after.len() >= before.len() {
                return Ok(None);
            }
            let mut local = LocalSearch::new(count, rows, NoMoreRows, &after)?;
            local.prefer(&before)?;
            local.best
        } else if let Some(&any) = before.first() {
            let links = self.links_among(&numbering, &halo, any, &mut rows);
            let mut local = LocalSearch::new(count, rows, links, &before)?.seeded(seed);
            local.prune()?;
            local.improve(effort, |_| !(self.stopped)())?;
            if local.best.len() >= before.len() {
                return Ok(None);
            }
            local.prefer(&before)?;
            local.best
        } else {
            return Ok(None);
        };
        let without = |these: &[Column], those: &[Column]| {
            let only = these.iter().filter(|column| !those.contains(column));
            only.map(|&column| numbering.sites[column]).collect()
        };
        Ok(Some(Change {
            dropped: without(&before, &after),
            added: without(&after, &before),
        }))
    }

    /// The window and its halo, which together are linked. A site with a link that leads
    /// out of both moves to the halo, since what hangs on that link is not seen.
    fn surround(self, window: &[Site]) -> (Vec<Site>, Vec<Site>) {
        if self.pool.links.is_none() || window.len() == self.choice.sites.len() {
            return (window.to_vec(), Vec::new());
        }
        let mut around = Numbering::of(window.iter().copied());
        let mut next = 0;
        while next < around.sites.len()
            && (next < window.len() || around.sites.len() < window.len() + self.halo)
        {
            // All neighbours of the window are needed, but one in a hall may have thousands.
            let most = if next < window.len() {
                usize::MAX
            } else {
                self.halo
            };
            for other in self.linked_with(around.sites[Column::new(next)]).take(most) {
                around.add(other);
            }
            next += 1;
        }
        let groups = self.groups_among(&around);
        let main = groups.of(Column::new(0));
        let is_joined = |site| around.column(site).is_some_and(|at| groups.of(at) == main);
        let (mut inner, mut halo) = (Vec::new(), Vec::new());
        for &column in groups.members(main) {
            let site = around.sites[column];
            if column.index() < window.len() && self.linked_with(site).all(is_joined) {
                inner.push(site);
            } else {
                halo.push(site);
            }
        }
        (inner, halo)
    }

    /// The groups that some chosen sites make by themselves.
    fn groups_among(self, numbering: &Numbering) -> Groups<Column> {
        let targets = |&site: &Site| {
            let chosen = self.chosen_neighbours(site, Direction::Onward);
            chosen.filter_map(|to| numbering.column(to)).collect()
        };
        Groups::from_targets(&numbering.sites.iter().map(targets).collect())
    }

    /// The rows that no chosen site outside the window hits.
    fn open_rows(self, window: &[Site]) -> Vec<WitnessId> {
        let served = window.iter().flat_map(|&site| &self.pool.served[site]);
        let mut served: Vec<WitnessId> = served.copied().collect();
        served.sort_unstable();
        let runs = served.chunk_by(|a, b| a == b);
        let open = runs.filter(|run| run.len() == self.choice.hits[run[0]] as usize);
        open.map(|run| run[0]).collect()
    }

    /// The window's sites, those of its rows, and those that could carry its routes on.
    fn sites_of_use(self, window: &[Site], open: &[WitnessId]) -> Numbering {
        let pool = self.pool;
        let mut sites: FxHashSet<Site> = window.iter().copied().collect();
        for &id in open {
            sites.extend(&pool.witnesses[id].row);
        }
        if pool.links.is_some() {
            let onward = window.iter().flat_map(|&site| &pool.attracting[site]);
            sites.extend(onward.filter(|&&to| !self.choice.sites.contains(to)));
        }
        sites.retain(|&site| !self.is_hub(site) || window.contains(&site));
        // In the order of their cells, a site's links fall in few blocks.
        let mut sites: Vec<Site> = sites.into_iter().collect();
        sites.sort_by_cached_key(|&site| (pool.reach.sites[site].cell, site));
        Numbering::of(sites)
    }

    /// The links among the numbered sites and the halo, of which each group is one node.
    /// Sites that have no route to and from `chosen` are taken out of the `rows`.
    fn links_among(
        self,
        numbering: &Numbering,
        halo: &[Site],
        chosen: Column,
        rows: &mut [Row],
    ) -> WindowLinks {
        let halo = Numbering::of(halo.iter().copied());
        let groups = self.groups_among(&halo);
        let free = numbering.sites.len();
        let node_of_halo = |site| Some(Column::new(free + groups.of(halo.column(site)?).index()));

        // The halo's sites have many links, and few of them count. Those that enter the
        // window are quicker to find from their ends.
        let mut from_halo: Table<GroupId, Vec<Column>> = table_of(Vec::new(), groups.count());
        for (column, &site) in numbering.sites.iter_enumerated() {
            for source in self.chosen_neighbours(site, Direction::Backward) {
                if let Some(at) = halo.column(source) {
                    from_halo[groups.of(at)].push(column);
                }
            }
        }
        for (at, &site) in halo.sites.iter_enumerated() {
            let targets = self.chosen_neighbours(site, Direction::Onward);
            from_halo[groups.of(at)].extend(targets.filter_map(node_of_halo));
        }
        let network = Network::new(free + groups.count(), |from, targets| {
            let Some(&site) = numbering.sites.get(from) else {
                targets.extend_from_slice(&from_halo[GroupId::new(from.index() - free)]);
                return;
            };
            let all = self.pool.attracting[site].iter();
            targets.extend(all.filter_map(|&to| numbering.column(to)));
            let chosen = self.chosen_neighbours(site, Direction::Onward);
            targets.extend(chosen.filter_map(node_of_halo));
        });

        let links = WindowLinks {
            reached: Direction::BOTH.map(|direction| network.reached_from(chosen, direction)),
            halo: Column::all(network.site_count()).skip(free).collect(),
            links: Links::over(network).with_short_rows(),
        };
        links.keep_usable(rows);
        links
    }
}

/// The oracle of a window: its choice and its halo together must be linked.
struct WindowLinks {
    links: Links,
    halo: Vec<Column>,
    /// What routes from the choice reach, and what they come from.
    reached: [Marks; 2],
}

impl WindowLinks {
    fn keep_usable(&self, rows: &mut [Row]) {
        for row in rows {
            row.retain(|&column| self.reached.iter().all(|marks| marks.contains(column)));
        }
    }
}

impl Oracle for WindowLinks {
    fn missed_rows(&mut self, chosen: &Subset<Column>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        let mut all = chosen.clone();
        for &node in &self.halo {
            all.insert(node);
        }
        let mut rows = self.links.missed_rows(&all, work);
        self.keep_usable(&mut rows);
        Ok(rows)
    }
}
