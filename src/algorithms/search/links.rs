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

use super::sites::Site;
use crate::algorithms::hitting::{Position, Row, Subset, transposed};
use crate::util::graph::{Groups, dominates_any};
use crate::util::{Table, table_of};
use rustc_hash::FxHashSet;

/// Up to so many links, it pays to search them all for shorter rows.
const FEW_LINKS: usize = 400_000;
/// How many sites a search for detours may visit.
const NEARBY: usize = 64;
/// The work of grouping one chosen site, and of seeing whether a site of a rim leads on.
/// Looking at one link is the unit.
const GROUPING_WORK: u64 = 100;
const RIM_SITE_WORK: u64 = 50;

/// With the links, or against them.
#[derive(Clone, Copy)]
enum Direction {
    Onward,
    Backward,
}

impl Direction {
    fn opposite(self) -> Self {
        match self {
            Self::Onward => Self::Backward,
            Self::Backward => Self::Onward,
        }
    }
}

/// A set of sites that is emptied in constant time.
struct Marks {
    rounds: Table<Site, u64>,
    round: u64,
}

impl Marks {
    fn new(sites: usize) -> Self {
        Self {
            rounds: table_of(0, sites),
            round: 1,
        }
    }

    fn clear(&mut self) {
        self.round += 1;
    }

    fn contains(&self, site: Site) -> bool {
        self.rounds[site] == self.round
    }

    /// Tells whether it is new.
    fn insert(&mut self, site: Site) -> bool {
        std::mem::replace(&mut self.rounds[site], self.round) != self.round
    }
}

/// The links among all sites.
struct Network {
    onward: Table<Site, Row>,
    backward: Table<Site, Row>,
}

impl Network {
    fn next(&self, site: Site, direction: Direction) -> &[Site] {
        match direction {
            Direction::Onward => &self.onward[site],
            Direction::Backward => &self.backward[site],
        }
    }
}

pub(super) struct Links {
    network: Network,
    is_small: bool,
    /// The group at hand with its rim, all that was visited beyond it, and what the
    /// latest visit came to.
    near: Marks,
    visited: Marks,
    in_part: Marks,
}

impl Links {
    /// From the sites that attract each site.
    pub fn new(onward: Table<Site, Row>) -> Self {
        let count = onward.len();
        Self {
            is_small: onward.iter().map(Vec::len).sum::<usize>() <= FEW_LINKS,
            network: Network {
                backward: transposed(&onward, count),
                onward,
            },
            near: Marks::new(count),
            visited: Marks::new(count),
            in_part: Marks::new(count),
        }
    }

    /// The links among the chosen sites.
    fn among(&self, chosen: &Subset<Site>) -> Table<Position, Vec<Position>> {
        let targets = |&site: &Site| {
            let all = self.network.onward[site].iter();
            all.filter_map(|&to| chosen.position(to)).collect()
        };
        chosen.members().iter().map(targets).collect()
    }

    /// Sites without which the others of a solution are not linked.
    pub fn bottlenecks(&self, solution: &Subset<Site>) -> Vec<Site> {
        let onward = self.among(solution);
        let backward = transposed(&onward, solution.len());
        let on_ways_out = dominates_any(&onward, &backward);
        let on_ways_back = dominates_any(&backward, &onward);
        // Every way starts or ends at the first, which says nothing about it.
        let others = Position::all(solution.len()).skip(1);
        let needed = others.filter(|&at| on_ways_out[at] || on_ways_back[at]);
        needed.map(|at| solution.at(at)).collect()
    }

    /// Whether a solution that has lost a site is still linked by detours close to it.
    ///
    /// Let all that led to the lost site lead to one *hub*, and the hub lead to all that
    /// the lost site led to. Then the hub can stand in for it on every route.
    pub fn has_detours(&self, chosen: &Subset<Site>, lost: Site) -> bool {
        let neighbours = |site: Site, direction| {
            let all = self.network.next(site, direction).iter().copied();
            all.filter(|&other| chosen.contains(other))
        };
        let reaches_all = |hub: Site, direction| {
            let mut order = vec![hub];
            let mut seen = FxHashSet::from_iter([hub]);
            for visit in 0..NEARBY {
                let Some(&site) = order.get(visit) else { break };
                order.extend(neighbours(site, direction).filter(|&next| seen.insert(next)));
                if neighbours(lost, direction).all(|next| seen.contains(&next)) {
                    return true;
                }
            }
            false
        };
        let Some(hub) = neighbours(lost, Direction::Onward).next() else {
            return false;
        };
        reaches_all(hub, Direction::Onward) && reaches_all(hub, Direction::Backward)
    }

    /// The rims of the groups that no link leaves, or that none enters.
    pub fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Vec<Row> {
        for &site in chosen.members() {
            *work += GROUPING_WORK + self.network.onward[site].len() as u64;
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
        self.near.clear();
        for &site in group {
            self.near.insert(site);
        }
        let mut rim = Row::new();
        for &site in group {
            let next = self.network.next(site, direction);
            *work += next.len() as u64;
            rim.extend(next.iter().filter(|&&other| self.near.insert(other)));
        }
        if !self.is_small {
            *work += RIM_SITE_WORK * rim.len() as u64;
            rim.retain(|&site| {
                let mut next = self.network.next(site, direction).iter();
                next.any(|&other| !self.near.contains(other))
            });
            rim.sort_unstable();
            return vec![rim];
        }
        // Each part of the rest has a row of its own.
        self.visited.clear();
        let mut rows = Vec::new();
        for &target in chosen.members() {
            if !self.near.contains(target) && !self.visited.contains(target) {
                rows.push(self.rim_toward(target, direction, work));
            }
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
            *work += earlier.len() as u64;
            for &other in earlier {
                if !self.in_part.insert(other) {
                    continue;
                }
                if self.near.contains(other) {
                    row.push(other);
                } else {
                    self.visited.insert(other);
                    pending.push(other);
                }
            }
        }
        row.sort_unstable();
        row
    }
}
