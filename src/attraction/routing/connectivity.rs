//! Whether each beacon can be routed to each other one.
//!
//! There is a *link* from one beacon to another that attracts it. The links can number
//! m², so they are found by small floods, which grow only while the links so far leave
//! the beacons in several groups. Each answer rests on what is proved:
//!
//! - Yes, when the links found make one group.
//! - No, when no link enters a group whose members' floods are all complete.
//! - No, when no path from a member of a group arrives at any beacon outside it.

use crate::attraction::coverage::{Interrupted, Stopped, go_on};
use crate::attraction::motion::arrives;
use crate::attraction::region::{
    BeaconId, BeaconsByCell, BeaconsByStop, FIRST_BUDGET, Flood, GROWTH,
};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::util::graph::{GroupId, Groups};
use crate::util::{Table, map_batches, table_of};

/// A first flood need only reach the next beacons.
const SMALLEST_BUDGET: usize = FIRST_BUDGET / 2;

/// A source and a target among the beacons that have no route, if there are any.
pub(super) fn unlinked_pair(
    cells: &Cells,
    beacons: &[Place],
    by_cell: &BeaconsByCell,
    stopped: Stopped,
) -> Result<Option<[BeaconId; 2]>, Interrupted> {
    let mut links = KnownLinks {
        cells,
        beacons,
        by_cell,
        stopped,
        sources: table_of(Vec::new(), beacons.len()),
        next_budgets: table_of(Some(SMALLEST_BUDGET), beacons.len()),
    };
    let mut growing: Vec<BeaconId> = BeaconId::all(beacons.len()).collect();
    let mut by_stop = None;
    let mut walked = Vec::new();
    loop {
        links.grow(&growing)?;
        for Link { from, to } in walked.drain(..) {
            links.sources[to].push(from);
        }
        let groups = Groups::from_sources(&links.sources);
        if groups.count() <= 1 {
            return Ok(None);
        }
        if let Some(group) = groups
            .ids()
            .find(|&group| links.is_never_entered(&groups, group))
        {
            return Ok(Some([outsider(&groups, group), groups.members(group)[0]]));
        }
        growing = links.worth_growing(&groups);

        // That nothing leaves a small group is cheaper to prove from inside it
        // than by growing every other region. Spend as much on the one as the other.
        let by_stop = by_stop.get_or_insert_with(|| BeaconsByStop::new(cells, beacons));
        let budgets = growing
            .iter()
            .filter_map(|&beacon| links.next_budgets[beacon]);
        let mut allowance = budgets.fold(0, usize::saturating_add);
        let mut not_left: Vec<GroupId> = groups
            .ids()
            .filter(|&group| !groups.is_left(group))
            .collect();
        not_left.sort_by_key(|&group| groups.members(group).len());
        for group in not_left {
            let paths = groups.members(group).len().saturating_mul(beacons.len());
            if paths > allowance {
                break;
            }
            allowance -= paths;
            match links.walk_out_of(&groups, group, by_stop)? {
                Some(link) => walked.push(link),
                None => return Ok(Some([groups.members(group)[0], outsider(&groups, group)])),
            }
        }
    }
}

/// `to` attracts `from`.
struct Link {
    from: BeaconId,
    to: BeaconId,
}

struct KnownLinks<'a> {
    cells: &'a Cells,
    beacons: &'a [Place],
    by_cell: &'a BeaconsByCell,
    stopped: Stopped<'a>,
    /// For each beacon, some that it attracts.
    sources: Table<BeaconId, Vec<BeaconId>>,
    /// For each beacon, the budget of its next flood. `None` once its sources are all known.
    next_budgets: Table<BeaconId, Option<usize>>,
}

impl KnownLinks<'_> {
    /// Floods from these beacons with their next budgets, on all cores.
    fn grow(&mut self, growing: &[BeaconId]) -> Result<(), Interrupted> {
        let batches = map_batches(growing.len(), |batch| {
            let mut flood = Flood::default();
            let mut results = Vec::with_capacity(batch.len());
            for &beacon in &growing[batch] {
                go_on(self.stopped)?;
                results.push(self.flood_from(beacon, &mut flood));
            }
            Ok(results)
        });
        let batches = batches.into_iter().collect::<Result<Vec<_>, _>>()?;
        for (&beacon, (sources, next_budget)) in growing.iter().zip(batches.into_iter().flatten()) {
            self.sources[beacon] = sources;
            self.next_budgets[beacon] = next_budget;
        }
        Ok(())
    }

    /// A beacon's sources after one more flood, and its budget after that.
    fn flood_from(&self, beacon: BeaconId, flood: &mut Flood) -> (Vec<BeaconId>, Option<usize>) {
        let mut sources = self.sources[beacon].clone();
        let Some(budget) = self.next_budgets[beacon] else {
            return (sources, None);
        };
        let place = &self.beacons[beacon];
        let found = self
            .by_cell
            .attracted_by(self.cells, self.beacons, place, budget, flood);
        sources.extend(found.beacons);
        sources.sort_unstable();
        sources.dedup();
        (
            sources,
            (!found.is_complete).then_some(budget.saturating_mul(GROWTH)),
        )
    }

    fn is_never_entered(&self, groups: &Groups<BeaconId>, group: GroupId) -> bool {
        let is_complete = |&beacon: &BeaconId| self.next_budgets[beacon].is_none();
        !groups.is_entered(group) && groups.members(group).iter().all(is_complete)
    }

    /// The beacons whose floods can still find links. The largest group is spared if it
    /// is entered already: its floods could only find more ways in.
    ///
    /// Some group is not entered, and has a flood that is not complete. So this is never
    /// empty, and the rounds come to an end.
    fn worth_growing(&self, groups: &Groups<BeaconId>) -> Vec<BeaconId> {
        let largest = groups
            .ids()
            .max_by_key(|&group| groups.members(group).len());
        let spared = largest.filter(|&group| groups.is_entered(group));
        let is_worth = |&beacon: &BeaconId| {
            self.next_budgets[beacon].is_some() && Some(groups.of(beacon)) != spared
        };
        BeaconId::all(self.beacons.len()).filter(is_worth).collect()
    }

    /// A link that leaves a group, found by following its members toward every other beacon.
    fn walk_out_of(
        &self,
        groups: &Groups<BeaconId>,
        group: GroupId,
        by_stop: &BeaconsByStop,
    ) -> Result<Option<Link>, Interrupted> {
        let members = groups.members(group);
        for to in by_stop.nearest_first(self.cells, &self.beacons[members[0]]) {
            if groups.of(to) == group {
                continue;
            }
            for &from in members {
                go_on(self.stopped)?;
                if arrives(self.cells, &self.beacons[from], &self.beacons[to]) {
                    return Ok(Some(Link { from, to }));
                }
            }
        }
        Ok(None)
    }
}

/// Some beacon that is not in the group, of which there are several.
fn outsider(groups: &Groups<BeaconId>, group: GroupId) -> BeaconId {
    let other = GroupId::new(if group.index() == 0 { 1 } else { 0 });
    groups.members(other)[0]
}
