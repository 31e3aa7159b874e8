//! The demand that each beacon can be routed to each other one.
//!
//! Let no link leave a group of chosen sites, and let t be a chosen site outside it.
//! In any solution, the route from the group to the point t must pass the group's
//! *rim*: the other sites that attract one of its members. So the rim is a row. The
//! same holds backward, for a group that no link enters.

use super::reach::Reach;
use crate::algorithms::hitting::{Row, Subset, transposed};
use crate::util::graph::{Groups, dominates_any};
use crate::util::{index_type, map_all};
use rustc_hash::FxHashSet;

/// Up to so many links, it pays to search them all for shorter rows.
const FEW_LINKS: usize = 400_000;

/// How many sites a search for detours may visit.
const NEARBY: usize = 64;

index_type! {
    /// A position among the chosen sites.
    struct Position;
}

pub(super) struct Links {
    /// Whether the next choice to be asked about is known to be linked.
    is_linked: bool,
    /// For each site, those that attract it, and those that it attracts.
    next: [Vec<Row>; 2],
    is_small: bool,
    /// For each site, when it was last found near a group, and last visited.
    near: Vec<u64>,
    visited: Vec<u64>,
    clock: u64,
}

impl Links {
    pub fn new(reach: &Reach) -> Self {
        let (onward, count) = (
            map_all(reach.sites, |site| reach.attracting(site)),
            reach.sites.len(),
        );
        let is_small = onward.iter().map(Vec::len).sum::<usize>() <= FEW_LINKS;
        let backward = transposed(&onward, count);
        Self {
            is_linked: false,
            next: [onward, backward],
            is_small,
            near: vec![0; count],
            visited: vec![0; count],
            clock: 0,
        }
    }

    /// The links among the chosen sites, by their positions.
    fn among(&self, chosen: &Subset) -> Vec<Vec<u32>> {
        let onward = |&site: &u32| {
            self.next[0][site as usize]
                .iter()
                .filter_map(|&to| chosen.position(to))
                .collect()
        };
        chosen.members().iter().map(onward).collect()
    }

    /// Sites without which the others of a solution are not linked.
    pub fn bottlenecks(&self, solution: &Subset) -> Vec<u32> {
        let (onward, sites) = (self.among(solution), solution.members());
        let backward = transposed(&onward, sites.len());
        let [out, back] = [
            dominates_any(&onward, &backward),
            dominates_any(&backward, &onward),
        ];
        (1..sites.len())
            .filter(|&at| out[at] || back[at])
            .map(|at| sites[at])
            .collect()
    }

    /// Whether a solution that has lost a site is still linked by detours close to
    /// it: one neighbour must reach, and be reached from, all the others.
    pub fn finds_detours(&mut self, chosen: &Subset, lost: u32) -> bool {
        let neighbours = |way: usize, site: u32| {
            self.next[way][site as usize]
                .iter()
                .copied()
                .filter(|&to| chosen.contains(to))
        };
        let reaches_all = |hub: u32, way: usize| {
            let (mut order, mut seen) = (vec![hub], FxHashSet::from_iter([hub]));
            (0..NEARBY).any(|visit| {
                let next = order
                    .get(visit)
                    .into_iter()
                    .flat_map(|&site| neighbours(way, site));
                order.extend(next.filter(|&site| seen.insert(site)).collect::<Vec<_>>());
                neighbours(way, lost).all(|site| seen.contains(&site))
            })
        };
        let hub = neighbours(0, lost).next();
        self.is_linked = hub.is_some_and(|hub| reaches_all(hub, 0) && reaches_all(hub, 1));
        self.is_linked
    }

    pub fn missed_rows(&mut self, chosen: &Subset, work: &mut u64) -> Vec<Row> {
        if std::mem::take(&mut self.is_linked) {
            return Vec::new();
        }
        *work += chosen
            .members()
            .iter()
            .map(|&site| 100 + self.next[0][site as usize].len() as u64)
            .sum::<u64>();
        let positions = |targets: Vec<u32>| {
            targets
                .into_iter()
                .map(|to| Position::new(to as usize))
                .collect()
        };
        let groups = Groups::from_targets(&self.among(chosen).into_iter().map(positions).collect());
        let mut rows = Vec::new();
        if groups.count() <= 1 {
            return rows;
        }
        for group in groups.ids() {
            let sites: Vec<u32> = groups
                .members(group)
                .iter()
                .map(|at| chosen.members()[at.index()])
                .collect();
            if !groups.is_left(group) {
                self.add_rim(&sites, 0, chosen, &mut rows, work);
            }
            if !groups.is_entered(group) {
                self.add_rim(&sites, 1, chosen, &mut rows, work);
            }
        }
        rows
    }

    /// Only a site from which a route can go on beyond the rim is of use in it.
    fn add_rim(
        &mut self,
        group: &[u32],
        way: usize,
        chosen: &Subset,
        rows: &mut Vec<Row>,
        work: &mut u64,
    ) {
        self.clock += 1;
        let (now, mut rim) = (self.clock, Vec::new());
        group
            .iter()
            .for_each(|&site| self.near[site as usize] = now);
        for neighbours in group.iter().map(|&site| &self.next[way][site as usize]) {
            *work += neighbours.len() as u64;
            rim.extend(
                neighbours
                    .iter()
                    .filter(|&&site| std::mem::replace(&mut self.near[site as usize], now) != now),
            );
        }
        if !self.is_small {
            *work += 50 * rim.len() as u64;
            rim.retain(|&site: &u32| {
                self.next[way][site as usize]
                    .iter()
                    .any(|&on| self.near[on as usize] != now)
            });
            rim.sort_unstable();
            return rows.push(rim);
        }
        // Each part of the rest has a row of its own: the rim's sites that lead into it.
        for &target in chosen.members() {
            if self.near[target as usize] == now || self.visited[target as usize] > now {
                continue;
            }
            self.clock += 1;
            let (mut row, mut pending) = (Vec::new(), vec![target]);
            while let Some(site) = pending.pop() {
                let earlier = &self.next[1 - way][site as usize];
                *work += earlier.len() as u64;
                for &other in earlier {
                    if std::mem::replace(&mut self.visited[other as usize], self.clock)
                        != self.clock
                    {
                        if self.near[other as usize] == now {
                            &mut row
                        } else {
                            &mut pending
                        }
                        .push(other);
                    }
                }
            }
            row.sort_unstable();
            rows.push(row);
        }
    }
}
