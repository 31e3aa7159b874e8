//! A simple rectilinear polygon in general position.

use super::edge_ranks::EdgeRanks;
use crate::arith::Axis;
use crate::polygon::{EdgeId, Segment, SimpleRectilinear, VertexId};
use std::cmp::Ordering;
use std::fmt;
use std::sync::OnceLock;

/// A simple rectilinear polygon whose aligned edges are moved apart symbolically.
///
/// Proofs about rectilinear polygons often assume that no two edges lie on one line,
/// so that no cut joins two vertices. This type gives the comparisons, cuts and
/// pockets of such a polygon, in terms of the true one's vertices and edges.
/// [`theorem_cover`](crate::theorem_cover) runs on it.
///
/// Edge i is moved by i·ε toward greater x or y, for an ε > 0 so small that no strict
/// order changes. So among the edges of one line, the one with the greater [`EdgeId`]
/// counts as higher, or further right. That rule is fixed. All answers are the true
/// ones of a single polygon, [`SimpleRectilinear::in_rank_space`], so they never
/// contradict each other.
///
/// What is found this way is about the moved polygon, and need not carry over: a
/// pocket can hold a corridor whose true width is zero.
///
/// ```text
///    +---------------+
///    |               |      The true cut from v ends at w. But w's edge has
///    +---w . . . v---+      the lesser index, so the perturbed cut passes
///        |       |          above it, and goes on to the far wall.
///        +-------+
/// ```
///
/// ```
/// use beaconry::{Axis, Perturbed, Polygon, SimpleRectilinear};
/// let ring = [(0, 1), (1, 1), (1, 0), (3, 0), (3, 1), (4, 1), (4, 2), (0, 2)];
/// let plan = SimpleRectilinear::new(&Polygon::new(ring)?)?;
/// let [w, v] = plan.reflex_vertices().collect::<Vec<_>>()[..] else { panic!() };
/// assert_eq!(plan.cut(v, Axis::X).unwrap().to_string(), "(3, 1) to (1, 1)");
///
/// let perturbed = Perturbed::new(&plan);
/// assert!(perturbed.compare(Axis::Y, v, w).unwrap().is_gt());
/// let cut = perturbed.cut(v, Axis::X).unwrap();
/// assert_eq!(cut.segment().to_string(), "(3, 1) to (0, 1)");
/// assert!(cut.pocket().any(|vertex| vertex == w));
/// assert_eq!(cut.reflex_in_pocket(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Perturbed<'a> {
    ranks: EdgeRanks<'a>,
    /// For each axis and each vertex, the edge on which that cut ends.
    cut_ends: Vec<Vec<EdgeId>>,
    /// For each vertex, and for the end of the ring: how many reflex vertices come before.
    reflex_before: OnceLock<Vec<u32>>,
}

impl<'a> Perturbed<'a> {
    /// Orders the edges and finds every cut, in O(n log n) time.
    pub fn new(polygon: &'a SimpleRectilinear) -> Self {
        let ranks = EdgeRanks::new(polygon);
        Self {
            cut_ends: ranks.cut_ends(),
            ranks,
            reflex_before: OnceLock::new(),
        }
    }

    /// The true polygon.
    #[inline]
    pub fn polygon(&self) -> &'a SimpleRectilinear {
        self.ranks.polygon
    }

    /// The place of a vertex along `axis`, from 0 to n/2 − 1. It shares that with just
    /// one other vertex, its neighbour across the axis. Takes constant time.
    ///
    /// `None` if this polygon has no such vertex.
    pub fn rank(&self, axis: Axis, vertex: VertexId) -> Option<usize> {
        if vertex.index() >= self.polygon().vertex_count() {
            return None;
        }
        Some(self.rank_of_own(axis, vertex) as usize)
    }

    /// Compares two vertices by x or by y. A strict order of the true points is kept.
    /// `Equal` is only for one vertex, or for the two ends of an edge across `axis`.
    ///
    /// `None` if this polygon has no such vertex.
    pub fn compare(&self, axis: Axis, a: VertexId, b: VertexId) -> Option<Ordering> {
        Some(self.rank(axis, a)?.cmp(&self.rank(axis, b)?))
    }

    /// The cut that extends a reflex vertex's edge along `axis`. `None` for any other
    /// vertex. Takes constant time.
    pub fn cut(&self, vertex: VertexId, axis: Axis) -> Option<PerturbedCut<'_>> {
        if !self.polygon().has_reflex_vertex(vertex) {
            return None;
        }
        Some(PerturbedCut {
            perturbed: self,
            vertex,
            edge: self.cut_end(vertex, axis),
        })
    }

    /// [`Self::rank`], for a vertex that is known to be this polygon's.
    #[inline]
    pub(crate) fn rank_of_own(&self, axis: Axis, vertex: VertexId) -> u32 {
        self.ranks
            .of(self.polygon().edge_along(vertex, axis.other()))
    }

    /// The edge on which the cut from a reflex vertex ends.
    #[inline]
    pub(crate) fn cut_end(&self, vertex: VertexId, axis: Axis) -> EdgeId {
        self.cut_ends[axis as usize][vertex.index()]
    }

    fn reflex_before(&self) -> &[u32] {
        self.reflex_before.get_or_init(|| {
            let mut counts = vec![0];
            let mut count = 0;
            for vertex in self.polygon().vertex_ids() {
                count += u32::from(self.polygon().is_reflex(vertex));
                counts.push(count);
            }
            counts
        })
    }
}

/// A cut of a [`Perturbed`] polygon: from a reflex vertex to the inside of an edge.
#[derive(Clone, Copy)]
pub struct PerturbedCut<'a> {
    perturbed: &'a Perturbed<'a>,
    vertex: VertexId,
    edge: EdgeId,
}

impl<'a> PerturbedCut<'a> {
    /// The edge on which it ends.
    pub fn edge(&self) -> EdgeId {
        self.edge
    }

    /// The cut in true coordinates, from its vertex. It lies in the true polygon, but
    /// may run along edges, and may end at a vertex.
    pub fn segment(&self) -> Segment {
        self.perturbed.polygon().cut_to(self.vertex, self.edge)
    }

    /// The vertices of the *pocket*, which is the side of the cut that does not hold
    /// the extended edge. They come counter-clockwise, with the cut's own vertex first
    /// or last. The far end of the [`segment`](Self::segment) closes the ring.
    pub fn pocket(&self) -> impl Iterator<Item = VertexId> + use<'a> {
        let polygon = self.perturbed.polygon();
        let [first, last] = polygon.ends_of_pocket(self.vertex, self.edge);
        polygon.vertices_between(first, last)
    }

    /// How many reflex vertices the pocket has. The cut's own vertex is reflex on
    /// neither side, so the other side has r − 1 less this many.
    ///
    /// The first call for a polygon takes linear time, and later ones constant time.
    pub fn reflex_in_pocket(&self) -> usize {
        let polygon = self.perturbed.polygon();
        let [first, last] = polygon.ends_of_pocket(self.vertex, self.edge);
        let before = self.perturbed.reflex_before();
        let mut through_last = before[last.index() + 1];
        if last < first {
            // The pocket runs past the end of the ring.
            through_last += before[polygon.vertex_count()];
        }
        (through_last - before[first.index()] - 1) as usize
    }
}

impl fmt::Debug for PerturbedCut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PerturbedCut")
            .field("vertex", &self.vertex)
            .field("edge", &self.edge)
            .finish_non_exhaustive()
    }
}
