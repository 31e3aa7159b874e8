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
use crate::algorithms::search::links::{Direction, Links};
use crate::algorithms::search::sites::Site;
use crate::util::graph::Groups;
use crate::util::{Proved, Table, table_of};
use rustc_hash::{FxHashMap, FxHashSet};

/// So many sites that could stand in for a chosen one are asked what else they would do.
const STAND_INS: usize = 6;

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
    /// Up to `size` free chosen sites, from `centre` outward. Two are neighbours if they
    /// are linked, or if one site could do some of the work of both.
    pub fn gather(self, centre: Site, size: usize, is_free: impl Fn(Site) -> bool) -> Vec<Site> {
        let Self { pool, choice, .. } = self;
        let mut window = vec![centre];
        let mut seen = FxHashSet::from_iter([centre]);
        let mut next = 0;
        while next < window.len() && window.len() < size {
            let site = window[next];
            next += 1;
            let mut neighbours: Vec<Site> = self.linked_with(site).take(2 * size).collect();
            if let Some(&hardest) = choice.own_rows(pool, site).first() {
                let row = &pool.witnesses[hardest].row;
                for &stand_in in row.iter().step_by(row.len().div_ceil(STAND_INS)) {
                    let served = pool.served[stand_in].iter();
                    neighbours.extend(served.filter_map(|&id| choice.only_server(id)));
                }
            } else {
                // It is needless, and so may be those that do its work.
                for &id in pool.served[site].iter().take(STAND_INS) {
                    let row = pool.witnesses[id].row.iter();
                    neighbours.extend(row.filter(|&&other| choice.sites.contains(other)));
                }
            }
            window.extend(
                neighbours
                    .into_iter()
                    .filter(|&at| seen.insert(at) && is_free(at)),
            );
        }
        window.truncate(size);
        window
    }

    /// The chosen sites that have a link to or from a site.
    fn linked_with(self, site: Site) -> impl Iterator<Item = Site> {
        let both_ways = self.pool.links.iter().flat_map(move |links| {
            let directions = Direction::BOTH.into_iter();
            directions.flat_map(move |direction| links.neighbours(site, direction))
        });
        both_ways.filter(move |&other| self.choice.sites.contains(other))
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
            let all = self.pool.attracting[site].iter();
            let chosen = all.filter(|&&to| self.choice.sites.contains(to));
            chosen.filter_map(|&to| numbering.column(to)).collect()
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
        // In the order of their cells, a site's links fall in few blocks.
        let mut sites: Vec<Site> = sites.into_iter().collect();
        sites.sort_by_cached_key(|&site| (pool.reach.sites[site].cell, site));
        Numbering::of(sites)
    }

    /// The links among the numbered sites and the halo, of which each group is one node.
    /// Sites that have no route to and from `chosen` are taken out, of the `rows` too.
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
        let mut nodes = numbering.columns.clone();
        for (column, &site) in halo.sites.iter_enumerated() {
            nodes.insert(site, Column::new(free + groups.of(column).index()));
        }
        let mut attracting: Table<Column, Row> = table_of(Row::new(), free + groups.count());
        for site in numbering.sites.iter().chain(&halo.sites) {
            let targets = self.pool.attracting[*site].iter();
            let from = *nodes.get(site).proved("each has a node");
            attracting[from].extend(targets.filter_map(|to| nodes.get(to)));
        }

        let linked = Groups::from_targets(&attracting);
        let is_linked = |column: &Column| linked.of(*column) == linked.of(chosen);
        for (from, row) in attracting.iter_mut_enumerated() {
            row.retain(|to| is_linked(&from) && is_linked(to));
            row.sort_unstable();
        }
        for row in rows {
            row.retain(is_linked);
        }
        WindowLinks {
            links: Links::new(&attracting).with_short_rows(),
            halo: Column::all(attracting.len()).skip(free).collect(),
        }
    }
}

/// The oracle of a window: its choice and its halo together must be linked.
struct WindowLinks {
    links: Links,
    halo: Vec<Column>,
}

impl Oracle for WindowLinks {
    fn missed_rows(&mut self, chosen: &Subset<Column>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        let mut all = chosen.clone();
        for &node in &self.halo {
            all.insert(node);
        }
        Ok(self.links.missed_rows(&all, work))
    }
}
