//! Two trees of links: from the first beacon to all others, and from all others to it.

use super::mesh::{Mesh, Position};
use super::rehearsal::{Role, serves};
use super::steps::Districts;
use crate::attraction::region::BeaconId;
use crate::util::graph::Groups;
use crate::util::{Table, ensure, map_all, table_of};

/// A beacon is first tried with so many near ones, and then with twice as many each time.
const FIRST_PARTNERS: usize = 4;

/// The second attracts the first.
pub(super) type Link = [BeaconId; 2];

/// In each list, a link comes after those that join it to the first beacon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Trees {
    pub outward: Vec<Link>,
    pub inward: Vec<Link>,
}

/// For one or more beacons, of which each is known to have a route to each other.
pub(super) fn trees(
    mesh: &Mesh,
    beacons: &Table<BeaconId, Position>,
    districts: &Districts,
) -> Trees {
    let mut onward: Table<BeaconId, Vec<BeaconId>> = table_of(Vec::new(), beacons.len());
    let mut backward = onward.clone();
    let mut tried: Table<BeaconId, usize> = table_of(0, beacons.len());
    loop {
        // A link that is still missing has an end outside the largest group.
        let groups = Groups::from_targets(&onward);
        if groups.count() == 1 {
            break;
        }
        let largest = groups.largest();
        let is_open = |&at: &BeaconId| Some(groups.of(at)) != largest && tried[at] < beacons.len();
        let open: Vec<BeaconId> = beacons.keys().filter(is_open).collect();
        ensure(!open.is_empty(), "beacons that route are linked");

        let partners = |own: BeaconId| (2 * tried[own]).max(FIRST_PARTNERS);
        let found = map_all(&open, |&own| {
            let mut links = Vec::new();
            for other in districts.around(own).take(partners(own)).skip(tried[own]) {
                for [from, to] in [[own, other], [other, own]] {
                    if groups.of(from) != groups.of(to)
                        && serves(mesh, Role::Sources, &beacons[to], &beacons[from])
                    {
                        links.push([from, to]);
                    }
                }
            }
            (partners(own), links)
        });
        for (own, (count, links)) in open.into_iter().zip(found) {
            tried[own] = count;
            for [from, to] in links {
                onward[from].push(to);
                backward[to].push(from);
            }
        }
    }
    let reversed = |[old, new]: Link| [new, old];
    Trees {
        outward: tree(&onward),
        inward: tree(&backward).into_iter().map(reversed).collect(),
    }
}

/// Each beacon but the first, after one that comes earlier and leads to it.
fn tree(next: &Table<BeaconId, Vec<BeaconId>>) -> Vec<[BeaconId; 2]> {
    let root = BeaconId::new(0);
    let mut is_joined: Table<BeaconId, bool> = next.keys().map(|beacon| beacon == root).collect();
    let (mut pairs, mut pending) = (Vec::new(), vec![root]);
    while let Some(old) = pending.pop() {
        for &new in &next[old] {
            if !std::mem::replace(&mut is_joined[new], true) {
                pairs.push([old, new]);
                pending.push(new);
            }
        }
    }
    pairs
}
