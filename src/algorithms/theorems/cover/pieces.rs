//! The pieces of the induction, as sets of reflex vertices.
//!
//! A cut splits the boundary in two arcs, so a piece is told by its reflex
//! vertices in boundary order. The end of each cut is found once, in the whole
//! polygon. If an earlier cut now stops it short, its old end lies on the arc that
//! went with the other piece, and so still divides this piece's vertices rightly.
//! No geometry is ever rebuilt.
//!
//! Of the two sides of a cut, the one that is a plain range of indices is
//! finished first. A piece is therefore whatever is left of a range.

use crate::arith::Axis;
use crate::polygon::rectilinear::Perturbed;
use crate::polygon::{NONE, SimpleRectilinear};
use crate::util::{IndexSet, Random};
use std::ops::Range;

/// The vertices from `start` up to but not including `end`, around the ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    start: u32,
    end: u32,
}

impl Arc {
    pub fn complement(self) -> Self {
        Self {
            start: self.end,
            end: self.start,
        }
    }
}

pub(super) struct Pieces<'a> {
    pub polygon: &'a SimpleRectilinear,
    cut_ends: Vec<Vec<u32>>,
    /// The reflex vertices of all unfinished pieces.
    reflex: IndexSet,
    /// Those of them that are worth trying.
    candidates: IndexSet,
    /// For the lone vertex of a trunk, a resting vertex that depends on it.
    watchers: Vec<u32>,
    waiting: Vec<Range<u32>>,
    range: Range<u32>,
    size: u32,
}

impl<'a> Pieces<'a> {
    pub fn new(perturbed: &Perturbed<'a>) -> Self {
        let (polygon, count) = (perturbed.polygon, perturbed.polygon.count());
        let reflex = || IndexSet::new(count, |vertex| polygon.is_reflex(vertex));
        Self {
            polygon,
            cut_ends: perturbed.cut_ends(),
            reflex: reflex(),
            candidates: reflex(),
            watchers: vec![NONE; count as usize],
            waiting: std::iter::once(0..count).collect(),
            range: 0..0,
            size: 0,
        }
    }

    /// Turns to the next piece, if there is one.
    pub fn advance(&mut self) -> bool {
        let Some(range) = self.waiting.pop() else {
            return false;
        };
        self.size = self.reflex.rank(range.end) - self.reflex.rank(range.start);
        self.range = range;
        true
    }

    /// The paper's r.
    pub fn size(&self) -> u32 {
        self.size
    }

    pub fn has(&self, vertex: u32) -> bool {
        self.range.contains(&vertex) && self.reflex.contains(vertex)
    }

    /// The other end of the vertex's edge along `axis`, if that is a reflex edge.
    pub fn partner(&self, vertex: u32, axis: Axis) -> Option<u32> {
        Some(self.polygon.neighbour(vertex, axis)).filter(|&other| self.has(other))
    }

    /// The edge of the whole polygon on which a cut ends.
    pub fn cut_end(&self, vertex: u32, axis: Axis) -> u32 {
        self.cut_ends[axis as usize][vertex as usize]
    }

    /// The pocket of the cut at `vertex`. A normal cut just inside it has the same sides.
    pub fn pocket(&self, vertex: u32, axis: Axis) -> Arc {
        let beyond = self.cut_end(vertex, axis) + 1;
        match self.polygon.axis(vertex) == axis {
            true => Arc {
                start: beyond,
                end: vertex,
            },
            false => Arc {
                start: vertex + 1,
                end: beyond,
            },
        }
    }

    /// What lies beyond a normal cut on the other side of the extended edge.
    pub fn trunk(&self, vertex: u32, axis: Axis) -> Arc {
        let own = self.pocket(vertex, axis);
        let other = self
            .partner(vertex, axis)
            .map(|other| self.pocket(other, axis));
        match self.polygon.axis(vertex) == axis {
            true => Arc {
                start: other.map_or(vertex + 1, |other| other.end),
                end: own.start,
            },
            false => Arc {
                start: own.end,
                end: other.map_or(vertex, |other| other.start),
            },
        }
    }

    pub fn count(&self, arc: Arc) -> u32 {
        let rank = |index: u32| self.reflex.rank(self.clamp(index));
        rank(arc.end) + if arc.start > arc.end { self.size } else { 0 } - rank(arc.start)
    }

    fn clamp(&self, index: u32) -> u32 {
        index.clamp(self.range.start, self.range.end)
    }

    /// The piece's vertices from `index` on, round and round.
    fn onward(&self, index: u32) -> impl Iterator<Item = u32> {
        let within = |index: u32| {
            self.reflex
                .first_from(self.clamp(index))
                .filter(|&found| found < self.range.end)
        };
        let from = move |index: u32| within(index).or_else(|| within(0));
        std::iter::successors(from(index), move |&vertex| from(vertex + 1))
    }

    fn backward(&self, index: u32) -> impl Iterator<Item = u32> {
        let within = |index: u32| {
            self.reflex
                .last_before(self.clamp(index))
                .filter(|&found| found >= self.range.start)
        };
        let from = move |index: u32| within(index).or_else(|| within(NONE));
        std::iter::successors(from(index), move |&vertex| from(vertex))
    }

    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.onward(0).take(self.size as usize)
    }

    pub fn pick_candidate(&self, random: &mut Random) -> Option<u32> {
        let (before, through) = (
            self.candidates.rank(self.range.start),
            self.candidates.rank(self.range.end),
        );
        self.candidates
            .select(before + random.below((through - before) as usize) as u32)
            .filter(|_| through > before)
    }

    /// Stops trying a vertex until a cut comes near it, or near the arc `watched`.
    pub fn rest(&mut self, vertex: u32, watched: Option<Arc>) {
        self.candidates.set(vertex, false);
        if let Some(lone) = watched.and_then(|arc| self.onward(arc.start).next()) {
            self.watchers[lone as usize] = vertex;
        }
    }

    /// Makes two pieces of this one.
    pub fn split(&mut self, arc: Arc) {
        self.wake_around(arc);
        self.waiting.push(self.range.clone());
        self.waiting
            .push(self.clamp(arc.start.min(arc.end))..self.clamp(arc.start.max(arc.end)));
    }

    /// Splits along the cut at a vertex, which is then reflex in neither piece.
    pub fn split_at(&mut self, vertex: u32, axis: Axis) {
        self.split(self.pocket(vertex, axis));
        self.remove(vertex);
    }

    /// Drops an arc that a beacon covers, and keeps the rest as a piece.
    pub fn drop_arc(&mut self, arc: Arc) {
        self.wake_around(arc);
        let dropped: smallvec::SmallVec<[u32; 4]> = self
            .onward(arc.start)
            .take(self.count(arc) as usize)
            .collect();
        dropped.into_iter().for_each(|vertex| self.remove(vertex));
        self.waiting.push(self.range.clone());
    }

    pub fn remove(&mut self, vertex: u32) {
        self.reflex.set(vertex, false);
        self.candidates.set(vertex, false);
    }

    /// A branch with at most one vertex can only change if the cut is within a
    /// few vertices of its fork or of that vertex.
    fn wake_around(&mut self, arc: Arc) {
        const REACH: usize = 4;
        if self.candidates.rank(self.range.end) - self.candidates.rank(self.range.start)
            == self.size
        {
            return;
        }
        let near = |index| {
            self.onward(index)
                .take(REACH)
                .chain(self.backward(index).take(REACH))
        };
        let near: smallvec::SmallVec<[u32; 4 * REACH]> =
            near(arc.start).chain(near(arc.end)).collect();
        for vertex in near {
            self.candidates.set(vertex, true);
            let watcher = std::mem::replace(&mut self.watchers[vertex as usize], NONE);
            if watcher != NONE && self.has(watcher) {
                self.candidates.set(watcher, true);
            }
        }
    }
}
