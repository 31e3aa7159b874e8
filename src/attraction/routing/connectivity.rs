//! Whether each beacon can be routed to each other one.
//!
//! The links can number m², so they are found by small floods, which grow only
//! while the links so far leave the beacons in several groups.

use crate::attraction::coverage::{FIRST_BUDGET, GROWTH};
use crate::attraction::motion::arrives;
use crate::attraction::region::Flood;
use crate::attraction::region::{BeaconsByCell, BeaconsByStop};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::util::graph::strong_components;
use crate::util::map_batches;

/// A source and a target among the beacons that have no route, if there are any.
pub(crate) fn unlinked_pair(
    cells: &Cells,
    beacons: &[Place],
    by_cell: &BeaconsByCell,
) -> Option<(usize, usize)> {
    let count = beacons.len();
    // For each beacon: some that it attracts, and its next budget unless those are all.
    let mut attracted = vec![Vec::<u32>::new(); count];
    let mut budgets = vec![Some(FIRST_BUDGET / 2); count];
    let mut growing: Vec<usize> = (0..count).collect();
    let mut by_stop = None;
    let mut proved_links = Vec::<(usize, u32)>::new();
    loop {
        let found = map_batches(growing.len(), |batch| {
            let mut flood = Flood::default();
            let grow = |&beacon: &usize| {
                let budget = budgets[beacon].unwrap_or(FIRST_BUDGET);
                let (mut links, complete) =
                    by_cell.attracted_by(cells, beacons, &beacons[beacon], budget, &mut flood);
                links.extend(&attracted[beacon]);
                links.sort_unstable();
                links.dedup();
                (links, (!complete).then_some(budget.saturating_mul(GROWTH)))
            };
            growing[batch].iter().map(grow).collect::<Vec<_>>()
        });
        for (&beacon, (links, budget)) in growing.iter().zip(found.into_iter().flatten()) {
            (attracted[beacon], budgets[beacon]) = (links, budget);
        }
        proved_links
            .drain(..)
            .for_each(|(to, from)| attracted[to].push(from));

        let groups = Groups::new(&attracted);
        if groups.members.len() <= 1 {
            return None;
        }
        let outsider = |group: usize| groups.members[usize::from(group == 0)][0];
        let unentered = (0..groups.members.len()).filter(|&group| !groups.entered[group]);
        let is_final = |&group: &usize| {
            groups.members[group]
                .iter()
                .all(|&beacon| budgets[beacon].is_none())
        };
        if let Some(group) = unentered.into_iter().find(is_final) {
            return Some((outsider(group), groups.members[group][0]));
        }
        let largest = (0..groups.members.len()).max_by_key(|&group| groups.members[group].len());
        let spared = largest.filter(|&group| groups.entered[group]);
        growing = (0..count)
            .filter(|&beacon| budgets[beacon].is_some() && Some(groups.of[beacon]) != spared)
            .collect();

        // That nothing leaves a small group is cheaper to prove from inside it
        // than by growing every other region. Spend as much on the one as the other.
        let by_stop = &*by_stop.get_or_insert_with(|| BeaconsByStop::new(cells, beacons));
        let mut allowance = growing
            .iter()
            .filter_map(|&beacon| budgets[beacon])
            .fold(0, usize::saturating_add);
        let mut unleft: Vec<usize> = (0..groups.members.len())
            .filter(|&group| !groups.left[group])
            .collect();
        unleft.sort_by_key(|&group| groups.members[group].len());
        for group in unleft {
            let members = &groups.members[group];
            let Some(rest) = allowance.checked_sub(members.len().saturating_mul(count)) else {
                break;
            };
            allowance = rest;
            let others = by_stop
                .nearest_first(cells, &beacons[members[0]])
                .map(|other| other as usize)
                .filter(|&other| groups.of[other] != group);
            let mut pairs = others.flat_map(|to| members.iter().map(move |&from| (to, from)));
            match pairs.find(|&(to, from)| arrives(cells, &beacons[from], &beacons[to])) {
                Some((to, from)) => proved_links.push((to, from as u32)),
                None => return Some((members[0], outsider(group))),
            }
        }
    }
}

/// The beacons in groups within which all pairs have routes.
struct Groups {
    of: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// Whether a known link enters each group, and whether one leaves it.
    entered: Vec<bool>,
    left: Vec<bool>,
}

impl Groups {
    fn new(attracted: &[Vec<u32>]) -> Self {
        let (count, of) = strong_components(attracted);
        let mut groups = Self {
            of,
            members: vec![Vec::new(); count],
            entered: vec![false; count],
            left: vec![false; count],
        };
        for (to, sources) in attracted.iter().enumerate() {
            let group = groups.of[to];
            groups.members[group].push(to);
            for other in sources
                .iter()
                .map(|&from| groups.of[from as usize])
                .filter(|&other| other != group)
            {
                groups.entered[group] = true;
                groups.left[other] = true;
            }
        }
        groups
    }
}
