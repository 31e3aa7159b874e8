//! The demand that each beacon can be routed to each other one.
//!
//! There is a *link* from one site to another that attracts it. Let no link among the
//! chosen sites leave some group of them, and let t be a chosen site outside it. In any
//! solution, the route from the group to the point t must pass the group's *rim*: the
//! other sites that attract one of its members. So the rim is a row.
//!
//! ```text
//!     group      rim
//!    ( * = * ) -> o -> . -> t      * and t are chosen, o and . are not
//!              -> o -> .
//! ```
//!
//! The same holds backward, for a group that no link enters.

use super::blocks::{Block, Marks};
use super::network::{Direction, Network};
use super::sites::Site;
use crate::algorithms::hitting::{Position, Row, Subset, bridges};
use crate::util::Table;
use crate::util::graph::{Groups, bottlenecks};
use rustc_hash::FxHashSet;

/// Up to so many blocks of links, it pays to search them all for shorter rows.
const FEW_BLOCKS: usize = 400_000;
/// How many sites a search for short detours may visit.
const NEARBY: usize = 64;
/// A search for detours puts off a site with more blocks of links than this.
const MANY_BLOCKS: usize = 256;
/// The work of grouping one chosen site, of visiting a site, and of one block of its links.
const GROUPING_WORK: u64 = 150;
const VISIT_WORK: u64 = 10;
const BLOCK_WORK: u64 = 3;

pub(super) struct Links {
    network: Network,
    finds_short_rows: bool,
    /// The group at hand with its rim, all that was visited beyond it, and what the
    /// latest visit came to.
    near: Marks,
    visited: Marks,
    in_part: Marks,
}

impl Links {
    /// From the sites that attract each site.
    pub fn new(attracting: &Table<Site, Row>) -> Self {
        let targets = |from: Site, list: &mut Vec<Site>| list.extend_from_slice(&attracting[from]);
        Self::over(Network::new(attracting.len(), targets))
    }

    pub fn over(network: Network) -> Self {
        let count = network.site_count();
        Self {
            network,
            finds_short_rows: false,
            near: Marks::new(count),
            visited: Marks::new(count),
            in_part: Marks::new(count),
        }
    }

    /// Spends a pass over all links on each rim, unless they are too many, to split it
    /// into shorter rows.
    pub fn with_short_rows(self) -> Self {
        Self {
            finds_short_rows: self.network.block_count() <= FEW_BLOCKS,
            ..self
        }
    }

    /// The other sites that attract a site, or backward those that it attracts.
    pub fn neighbours(&self, site: Site, direction: Direction) -> impl Iterator<Item = Site> {
        let blocks = self.network.next(site, direction).iter();
        blocks.flat_map(|block| block.sites())
    }

    /// Those of its neighbours that are marked.
    pub fn marked_neighbours<'a>(
        &'a self,
        site: Site,
        direction: Direction,
        marks: &'a Marks,
    ) -> impl Iterator<Item = Site> + 'a {
        let blocks = self.network.next(site, direction).iter();
        blocks.flat_map(|&block| marks.marked(block).sites())
    }

    /// Few more sites with which a choice is linked, if any can do that.
    pub fn bridges(&self, chosen: &Subset<Site>) -> Vec<Site> {
        let [onward, backward] = Direction::BOTH.map(|way| move |site| self.neighbours(site, way));
        bridges(self.network.site_count(), chosen, onward, backward)
    }

    /// The links among the chosen sites.
    fn among(&self, chosen: &Subset<Site>) -> Table<Position, Vec<Position>> {
        let mut is_chosen = Marks::new(self.network.site_count());
        for &site in chosen.members() {
            is_chosen.mark(Block::of(site));
        }
        let targets = |&site: &Site| {
            let mut targets = Vec::new();
            for &block in self.network.next(site, Direction::Onward) {
                let sites = is_chosen.marked(block).sites();
                targets.extend(sites.filter_map(|to| chosen.position(to)));
            }
            targets
        };
        chosen.members().iter().map(targets).collect()
    }

    /// The sites without which the others of a solution are not linked.
    pub fn bottlenecks(&self, solution: &Subset<Site>) -> Vec<Site> {
        let found = bottlenecks(&self.among(solution));
        found.into_iter().map(|at| solution.at(at)).collect()
    }

    /// Whether a solution that has lost a site is still linked by detours close to it.
    pub fn has_short_detours(&self, chosen: &Subset<Site>, lost: Site) -> bool {
        self.stays_linked(chosen, &[lost], &[], NEARBY)
    }

    /// Whether a choice that was linked still is, now that it has lost and gained some
    /// sites. It may say no wrongly once it has made `most_visits`.
    ///
    /// Let the new sites and the neighbours of the lost ones all lead to one *hub*, and
    /// the hub to them. Then a way through the hub replaces each through lost sites.
    pub fn stays_linked(
        &self,
        chosen: &Subset<Site>,
        lost: &[Site],
        gained: &[Site],
        most_visits: usize,
    ) -> bool {
        let chosen_neighbours = |site, direction| {
            let all = self.neighbours(site, direction);
            all.filter(|&other| chosen.contains(other))
        };
        let mut affected = gained.to_vec();
        for &site in lost {
            for direction in Direction::BOTH {
                affected.extend(chosen_neighbours(site, direction));
            }
        }
        let Some(&hub) = affected.first() else {
            return true;
        };
        Direction::BOTH.into_iter().all(|direction| {
            let mut sought: FxHashSet<Site> = affected.iter().copied().collect();
            let mut order = vec![hub];
            let mut seen = FxHashSet::from_iter([hub]);
            sought.remove(&hub);
            let mut visits = 0;
            // The sites whose links are very many. They are listed only when nothing else is left.
            let mut put_off = Vec::new();
            while !sought.is_empty() && visits < most_visits {
                let found: Vec<Site> = match order.get(visits) {
                    Some(&site) => {
                        visits += 1;
                        if self.network.next(site, direction).len() <= MANY_BLOCKS {
                            chosen_neighbours(site, direction).collect()
                        } else {
                            put_off.push(site);
                            let is_next = |&other: &Site| self.is_link(site, other, direction);
                            affected.iter().copied().filter(is_next).collect()
                        }
                    }
                    None => match put_off.pop() {
                        Some(site) => chosen_neighbours(site, direction).collect(),
                        None => break,
                    },
                };
                for next in found {
                    if seen.insert(next) {
                        sought.remove(&next);
                        order.push(next);
                    }
                }
            }
            sought.is_empty()
        })
    }

    /// Whether `other` is among the neighbours of a site, as found from its own end.
    fn is_link(&self, site: Site, other: Site, direction: Direction) -> bool {
        let mut back = self.neighbours(other, direction.opposite());
        back.any(|earlier| earlier == site)
    }

    /// The rims of the groups that no link leaves, or that none enters.
    pub fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Vec<Row> {
        for &site in chosen.members() {
            let blocks = self.network.next(site, Direction::Onward).len();
            *work += GROUPING_WORK + BLOCK_WORK * blocks as u64;
        }
        let groups = Groups::from_targets(&self.among(chosen));
        let mut rows = Vec::new();
        if groups.count() <= 1 {
            return rows;
        }
        for group in groups.ids() {
            let members = groups.members(group).iter();
            let sites: Vec<Site> = members.map(|&at| chosen.at(at)).collect();
            if !groups.is_left(group) {
                rows.extend(self.rim_rows(&sites, Direction::Onward, chosen, work));
            }
            if !groups.is_entered(group) {
                rows.extend(self.rim_rows(&sites, Direction::Backward, chosen, work));
            }
        }
        rows
    }

    /// Only a site from which a route can go on beyond the rim is of use in it.
    fn rim_rows(
        &mut self,
        group: &[Site],
        direction: Direction,
        chosen: &Subset<Site>,
        work: &mut u64,
    ) -> Vec<Row> {
        for &site in group {
            self.near.mark(Block::of(site));
        }
        let mut rim = Vec::new();
        for &site in group {
            let next = self.network.next(site, direction);
            *work += VISIT_WORK + BLOCK_WORK * next.len() as u64;
            for &block in next {
                rim.extend(self.near.mark(block).sites());
            }
        }
        *work += VISIT_WORK * rim.len() as u64;

        let mut rows = Vec::new();
        if self.finds_short_rows {
            // Each part of the rest has a row of its own.
            self.visited.clear();
            for &target in chosen.members() {
                if !self.near.contains(target) && !self.visited.contains(target) {
                    rows.push(self.rim_toward(target, direction, work));
                }
            }
        } else {
            let leads_on = |&site: &Site| {
                let mut next = self.network.next(site, direction).iter();
                next.any(|&block| !self.near.unmarked(block).is_empty())
            };
            let mut row: Row = rim.iter().copied().filter(leads_on).collect();
            row.sort_unstable();
            rows.push(row);
        }
        for &site in group.iter().chain(&rim) {
            self.near.unmark(site);
        }
        rows
    }

    /// The sites of the rim from which a route can get to `target` without coming back
    /// to the rim. A route's last site on the rim is one of them.
    fn rim_toward(&mut self, target: Site, direction: Direction, work: &mut u64) -> Row {
        self.in_part.clear();
        let mut row = Row::new();
        let mut pending = vec![target];
        while let Some(site) = pending.pop() {
            let earlier = self.network.next(site, direction.opposite());
            *work += VISIT_WORK + BLOCK_WORK * earlier.len() as u64;
            for &block in earlier {
                let fresh = self.in_part.mark(block);
                if !fresh.is_empty() {
                    let beyond = self.near.unmarked(fresh);
                    self.visited.mark(beyond);
                    pending.extend(beyond.sites());
                    row.extend(self.near.marked(fresh).sites());
                }
            }
        }
        row.sort_unstable();
        row
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::search::blocks::WORD_BITS;
    use crate::util::{Random, table_of};

    #[test]
    fn detours_through_a_site_with_very_many_links_are_found_as_grouping_finds_them() {
        let count = MANY_BLOCKS + 60;
        let sites: Vec<Site> = (0..count).map(|at| Site::new(at * WORD_BITS)).collect();
        let mut attracting: Table<Site, Row> = table_of(Row::new(), count * WORD_BITS);
        let mut random = Random::new(4);
        // A ring with one way round, and most of it linked with its first site.
        for (index, &site) in sites.iter().enumerate() {
            attracting[site].push(sites[(index + 1) % count]);
            if random.below(10) > 0 {
                attracting[site].push(sites[0]);
            }
            if random.below(10) > 0 {
                attracting[sites[0]].push(site);
            }
        }
        let links = Links::new(&attracting);
        for direction in Direction::BOTH {
            assert!(links.network.next(sites[0], direction).len() > MANY_BLOCKS);
        }
        let mut outcomes = [0; 2];
        for &lost in &sites[..80] {
            let mut chosen = Subset::of(&sites);
            chosen.remove(lost);
            let is_linked = Groups::from_targets(&links.among(&chosen)).count() == 1;
            let found = links.stays_linked(&chosen, &[lost], &[], usize::MAX);
            assert_eq!(found, is_linked);
            outcomes[usize::from(is_linked)] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
    }
}
