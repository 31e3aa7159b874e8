//! The vertices at which a step is worth trying.
//!
//! A subpolygon can consist almost wholly of *idle* vertices without a step: the last
//! vertex of a branch, and the ends of a tee with a branch of one vertex. Such a
//! vertex goes to sleep when it has been tried in vain, and a cut wakes those whose
//! idleness it may have changed. This keeps true:
//!
//! > If a lone vertex sleeps, one of its two sides is empty. If both ends of a tee
//! > sleep, one branch has one vertex, and each of the others has more.
//!
//! `docs/cover-proof.md` derives from it that a subpolygon always has a step at a vertex
//! that is awake, and that few draws are wasted.

use super::chain::Chain;
use super::partition::Partition;
use crate::arith::Axis::X;
use crate::polygon::{SimpleRectilinear, VertexId};
use crate::util::{IndexSet, Random};
use smallvec::SmallVec;

/// How many vertices a cut wakes, each way from each of its ends. The furthest
/// that must be woken is a tee whose trunk has shrunk to one vertex. Before it come
/// the cut's own vertex, that of the trunk, and the one in the tee's small pocket.
/// `docs/cover-proof.md` goes through all the cases.
const REACH: usize = 4;

pub(super) struct Candidates {
    awake: IndexSet,
    /// For the one vertex of a trunk, a sleeping end of its tee. The pockets lie
    /// between the two, so a cut can be near the one and far from the other.
    watchers: Vec<Option<VertexId>>,
}

impl Candidates {
    pub fn new(polygon: &SimpleRectilinear) -> Self {
        let count = polygon.vertex_count();
        Self {
            awake: IndexSet::new(count as u32, |index| polygon.is_reflex(VertexId(index))),
            watchers: vec![None; count],
        }
    }

    pub fn is_awake(&self, vertex: VertexId) -> bool {
        self.awake.contains(vertex.0)
    }

    /// The ranks of the subpolygon's vertices among all that are awake.
    fn ranks_in(&self, subpolygon: &Partition) -> std::ops::Range<u32> {
        let range = subpolygon.range();
        self.awake.rank(range.start.0)..self.awake.rank(range.end.0)
    }

    /// One of the subpolygon's vertices that are awake, each with the same chance.
    pub fn draw(&self, subpolygon: &Partition, random: &mut Random) -> Option<VertexId> {
        let ranks = self.ranks_in(subpolygon);
        if ranks.is_empty() {
            return None;
        }
        let rank = ranks.start + random.below(ranks.len()) as u32;
        self.awake.select(rank).map(VertexId)
    }

    /// Puts a vertex that has no step to sleep, if it is idle. Returns whether it is.
    pub fn sleep_if_idle(&mut self, subpolygon: &Partition, vertex: VertexId) -> bool {
        if !is_idle(subpolygon, vertex) {
            return false;
        }
        self.remove(vertex);
        let trunk = subpolygon.trunk(vertex, X);
        if subpolygon.partner(vertex, X).is_some()
            && subpolygon.count(trunk) == 1
            && let Some(watched) = subpolygon.onward(trunk.start).next()
        {
            self.watchers[watched.index()] = Some(vertex);
        }
        true
    }

    pub fn remove(&mut self, vertex: VertexId) {
        self.awake.set(vertex.0, false);
    }

    /// Wakes the vertices near both ends of a cut that is about to be made.
    pub fn wake_around(&mut self, subpolygon: &Partition, side: Chain) {
        let none_sleeps = self.ranks_in(subpolygon).len() == subpolygon.size() as usize;
        if none_sleeps {
            return;
        }
        let mut near = SmallVec::<[VertexId; 4 * REACH]>::new();
        for mark in [side.start, side.end] {
            near.extend(subpolygon.onward(mark).take(REACH));
            near.extend(subpolygon.backward(mark).take(REACH));
        }
        for vertex in near {
            self.awake.set(vertex.0, true);
            if let Some(watcher) = self.watchers[vertex.index()].take()
                && subpolygon.has(watcher)
            {
                self.awake.set(watcher.0, true);
            }
        }
    }

    /// Whether the rule at the top of this file holds for a vertex.
    pub fn may_sleep(&self, subpolygon: &Partition, vertex: VertexId) -> bool {
        match subpolygon.partner(vertex, X) {
            None => is_idle(subpolygon, vertex),
            Some(other) if self.is_awake(other) => true,
            Some(other) => {
                let tee = subpolygon.tee_sizes([vertex, other]);
                let mut sizes = [tee.pockets[0], tee.pockets[1], tee.trunk];
                sizes.sort_unstable();
                sizes[0] == 1 && sizes[1] > 1
            }
        }
    }
}

pub(super) fn is_idle(subpolygon: &Partition, vertex: VertexId) -> bool {
    match subpolygon.partner(vertex, X) {
        None => {
            let on_one_side = subpolygon.count(subpolygon.trunk(vertex, X));
            on_one_side == 0 || on_one_side == subpolygon.size() - 1
        }
        Some(other) => {
            let tee = subpolygon.tee_sizes([vertex, other]);
            tee.pockets.contains(&1) || tee.trunk == 1
        }
    }
}
