//! The subpolygons of the induction, as sets of reflex vertices.
//!
//! A cut splits the boundary in two chains, so a subpolygon is told by its reflex
//! vertices in boundary order. The end of each cut is found once, in the whole
//! polygon. If an earlier cut now stops it short, its old end lies on the chain that
//! went with the other subpolygon, and so still divides this subpolygon's vertices rightly.
//! No geometry is ever rebuilt.
//!
//! Of the two sides of a cut, the one that does not wrap is finished first, and its
//! vertices are then gone. A subpolygon is therefore whatever is left of a range.

use super::chain::{Chain, Mark};
use crate::arith::Axis;
use crate::polygon::rectilinear::Perturbed;
use crate::polygon::{SimpleRectilinear, VertexId};
use crate::util::{IndexSet, ensure};

/// The unfinished subpolygons. Every query is about the one at hand.
pub(super) struct Partition<'a> {
    pub perturbed: &'a Perturbed<'a>,
    polygon: &'a SimpleRectilinear,
    /// The reflex vertices of all unfinished subpolygons.
    reflex: IndexSet,
    /// The ranges of the subpolygons to come, the next one last.
    waiting: Vec<Chain>,
    /// The range of the subpolygon at hand. It does not wrap.
    range: Chain,
    size: u32,
}

/// A horizontal reflex edge, with the sizes of its three branches.
///
/// ```text
///                  trunk
///   . . . . . a-----------c . . . . .
///    pocket   |###########|  pocket
/// ```
///
/// The paper's top and bottom reflex edges are this one picture, entered through
/// the trunk or through a pocket.
#[derive(Clone, Copy)]
pub(super) struct TeeSizes {
    /// At the vertex that was asked about, and at the other end.
    pub pockets: [u32; 2],
    pub trunk: u32,
}

impl<'a> Partition<'a> {
    /// The whole polygon waits as the first subpolygon.
    pub fn new(perturbed: &'a Perturbed<'a>) -> Self {
        let polygon = perturbed.polygon();
        let count = polygon.vertex_count() as u32;
        let whole = Chain {
            start: Mark(0),
            end: Mark(count),
        };
        Self {
            perturbed,
            polygon,
            reflex: IndexSet::new(count, |index| polygon.is_reflex(VertexId(index))),
            waiting: vec![whole],
            range: whole,
            size: 0,
        }
    }

    /// Turns to the next subpolygon, if there is one.
    pub fn advance(&mut self) -> bool {
        let Some(range) = self.waiting.pop() else {
            return false;
        };
        self.size = self.reflex.rank(range.end.0) - self.reflex.rank(range.start.0);
        self.range = range;
        ensure(self.size > 0, "every subpolygon has a reflex vertex");
        true
    }

    /// The paper's r.
    pub fn size(&self) -> u32 {
        self.size
    }

    pub fn range(&self) -> Chain {
        self.range
    }

    /// Whether a vertex is a reflex one of the subpolygon.
    pub fn has(&self, vertex: VertexId) -> bool {
        (self.range.start..self.range.end).contains(&Mark::before(vertex))
            && self.reflex.contains(vertex.0)
    }

    /// The other end of the vertex's edge along `axis`, if that is a reflex edge.
    pub fn partner(&self, vertex: VertexId, axis: Axis) -> Option<VertexId> {
        let other = self.polygon.neighbour(vertex, axis);
        self.has(other).then_some(other)
    }

    /// The pocket of the cut at `vertex`, without that vertex. A normal cut just
    /// inside the pocket has the same chain.
    pub fn pocket(&self, vertex: VertexId, axis: Axis) -> Chain {
        let cut_end = Mark::on(self.perturbed.cut_end(vertex, axis));
        if self.polygon.leaves_along(vertex, axis) {
            Chain {
                start: cut_end,
                end: Mark::before(vertex),
            }
        } else {
            Chain {
                start: Mark::after(vertex),
                end: cut_end,
            }
        }
    }

    /// What lies beyond a normal cut just off the extended edge: all but the vertex
    /// and its pocket, and its partner and that one's pocket.
    pub fn trunk(&self, vertex: VertexId, axis: Axis) -> Chain {
        let own = self.pocket(vertex, axis);
        let partner = self.partner(vertex, axis);
        let other = partner.map(|partner| self.pocket(partner, axis));
        if self.polygon.leaves_along(vertex, axis) {
            Chain {
                start: other.map_or(Mark::after(vertex), |other| other.end),
                end: own.start,
            }
        } else {
            Chain {
                start: own.end,
                end: other.map_or(Mark::before(vertex), |other| other.start),
            }
        }
    }

    /// For the two ends of a horizontal reflex edge.
    pub fn tee_sizes(&self, ends: [VertexId; 2]) -> TeeSizes {
        let pockets = ends.map(|end| self.count(self.pocket(end, Axis::X)));
        TeeSizes {
            pockets,
            trunk: self.size - 2 - pockets[0] - pockets[1],
        }
    }

    /// How many of the subpolygon's reflex vertices are on a chain.
    pub fn count(&self, chain: Chain) -> u32 {
        let before_start = self.reflex.rank(self.clamp(chain.start).0);
        let before_end = self.reflex.rank(self.clamp(chain.end).0);
        if chain.wraps() {
            self.size - (before_start - before_end)
        } else {
            before_end - before_start
        }
    }

    fn clamp(&self, mark: Mark) -> Mark {
        mark.clamp(self.range.start, self.range.end)
    }

    /// The subpolygon's reflex vertices from a mark on, round and round.
    pub fn onward(&self, mark: Mark) -> impl Iterator<Item = VertexId> {
        let in_range = |mark| {
            let found = self.reflex.first_from(self.clamp(mark).0)?;
            (found < self.range.end.0).then_some(VertexId(found))
        };
        let next = move |mark| in_range(mark).or_else(|| in_range(self.range.start));
        std::iter::successors(next(mark), move |&vertex| next(Mark::after(vertex)))
    }

    /// The same, the other way round.
    pub fn backward(&self, mark: Mark) -> impl Iterator<Item = VertexId> {
        let in_range = |mark| {
            let found = self.reflex.last_before(self.clamp(mark).0)?;
            (found >= self.range.start.0).then_some(VertexId(found))
        };
        let next = move |mark| in_range(mark).or_else(|| in_range(self.range.end));
        std::iter::successors(next(mark), move |&vertex| next(Mark::before(vertex)))
    }

    /// The subpolygon's reflex vertices.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.onward(self.range.start).take(self.size as usize)
    }

    /// Makes two waiting subpolygons of this one.
    pub fn split(&mut self, side: Chain) {
        let first = side.unwrapped();
        self.put_back();
        self.waiting.push(Chain {
            start: self.clamp(first.start),
            end: self.clamp(first.end),
        });
    }

    /// Lets whatever is left of this subpolygon wait.
    pub fn put_back(&mut self) {
        self.waiting.push(self.range);
    }

    /// Takes out a vertex that is covered, or that a cut has left reflex no longer.
    pub fn remove(&mut self, vertex: VertexId) {
        self.reflex.set(vertex.0, false);
    }
}
