//! The demand that each beacon can be routed to each other one.
//!
//! Let no link leave a group of chosen sites, and let t be a chosen site outside it.
//! In any solution, the route from the group to the point t must pass the group's
//! *rim*: the other sites that attract one of its members. So the rim is a row. The
//! same holds backward, for a group that no link enters.

use super::reach::Reach;
use crate::algorithms::hitting::{Row, Subset, transposed};
use crate::util::graph::strong_components;
use crate::util::map_all;

/// Up to so many links, it pays to search them all for shorter rows.
const FEW_LINKS: usize = 400_000;

pub(super) struct Links {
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
        let (onward, count) =
            (map_all(reach.sites, |site| reach.attracting(site)), reach.sites.len());
        let is_small = onward.iter().map(Vec::len).sum::<usize>() <= FEW_LINKS;
        let backward = transposed(&onward, count);
        Self {
            next: [onward, backward],
            is_small,
            near: vec![0; count],
            visited: vec![0; count],
            clock: 0,
        }
    }

    pub fn missed_rows(&mut self, chosen: &Subset, work: &mut u64) -> Vec<Row> {
        let among_chosen = |&site: &u32| {
            let all = &self.next[0][site as usize];
            *work += 40 + all.len() as u64;
            all.iter().filter_map(|&other| chosen.position(other)).collect::<Vec<_>>()
        };
        let edges: Vec<_> = chosen.members().iter().map(among_chosen).collect();
        let (count, group_of) = strong_components(&edges);
        if count <= 1 {
            return Vec::new();
        }
        let (mut groups, mut is_open) = (vec![Vec::new(); count], vec![[false; 2]; count]);
        for ((&site, &group), targets) in chosen.members().iter().zip(&group_of).zip(&edges) {
            groups[group].push(site);
            for other in targets.iter().map(|&to| group_of[to as usize]).filter(|&to| to != group) {
                (is_open[group][0], is_open[other][1]) = (true, true);
            }
        }
        let mut rows = Vec::new();
        for (group, way) in (0..count).flat_map(|group| [(group, 0), (group, 1)]) {
            if !is_open[group][way] {
                self.add_rim(&groups[group], way, chosen, &mut rows, work);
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
        group.iter().for_each(|&site| self.near[site as usize] = now);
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
                self.next[way][site as usize].iter().any(|&on| self.near[on as usize] != now)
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
                        if self.near[other as usize] == now { &mut row } else { &mut pending }
                            .push(other);
                    }
                }
            }
            row.sort_unstable();
            rows.push(row);
        }
    }
}
