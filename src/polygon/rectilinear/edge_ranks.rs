//! The edges of a simple rectilinear polygon in order, without ties.
//!
//! Each edge gets its rank among the parallel ones, and edges on one line go by
//! index. Such edges do not touch, so this is the same as moving them apart by tiny
//! amounts.

use crate::arith::{Axis, Point, ranks};
use crate::polygon::{EdgeId, Polygon, SimpleRectilinear};
use crate::util::{IndexSet, Proved, map_large};

/// The order of the results of `map_large` here, which `Axis as usize` indexes.
const AXES: [Axis; 2] = [Axis::X, Axis::Y];

#[derive(Clone, Debug)]
pub(super) struct EdgeRanks<'a> {
    pub polygon: &'a SimpleRectilinear,
    /// For each axis, the ranks of the edges along it. Those are every second edge,
    /// so each is at half its index.
    ranks: Vec<Vec<u32>>,
}

impl<'a> EdgeRanks<'a> {
    pub fn new(polygon: &'a SimpleRectilinear) -> Self {
        let ranks = map_large(&AXES, |&axis| {
            let on_edge = |half| polygon.point_on(nth_edge_along(polygon, axis, half));
            ranks(polygon.vertex_count() / 2, on_edge, axis.other())
        });
        Self { polygon, ranks }
    }

    /// The place of an edge's line among those parallel to it.
    #[inline]
    pub fn of(&self, edge: EdgeId) -> u32 {
        self.ranks[self.polygon.axis(edge) as usize][edge.index() / 2]
    }

    /// The polygon with each edge moved to its rank.
    pub fn to_polygon(&self) -> Polygon {
        let polygon = self.polygon;
        let ring = polygon.vertex_ids().map(|vertex| {
            let x = self.of(polygon.edge_along(vertex, Axis::Y));
            let y = self.of(polygon.edge_along(vertex, Axis::X));
            Point::from((i64::from(x), i64::from(y)))
        });
        Polygon::from_proved_ring(ring.collect())
    }

    /// For each axis and each vertex: the first edge that is met by extending the
    /// vertex's edge along that axis. At a convex vertex that is its own other edge.
    pub fn cut_ends(&self) -> Vec<Vec<EdgeId>> {
        let in_order = map_large(&AXES, |&axis| self.edges_in_order(axis));
        map_large(&AXES, |&axis| {
            let parallel = &in_order[axis as usize];
            let across = &in_order[axis.other() as usize];
            self.sweep(parallel, across)
        })
    }

    fn edges_in_order(&self, axis: Axis) -> Vec<EdgeId> {
        let ranks = &self.ranks[axis as usize];
        let mut edges = vec![EdgeId(0); ranks.len()];
        for (half, &rank) in (0..).zip(ranks) {
            edges[rank as usize] = nth_edge_along(self.polygon, axis, half);
        }
        edges
    }

    /// Moves a line over the `parallel` edges, and keeps the ranks of the edges
    /// `across` that it meets. A cut runs along the line to the nearest of those.
    ///
    /// ```text
    ///      |                           |
    ///    ..|<.....+-------+...........>|..  the line
    ///      |      |#######|            |
    ///           lesser  greater
    /// ```
    fn sweep(&self, parallel: &[EdgeId], across: &[EdgeId]) -> Vec<EdgeId> {
        let polygon = self.polygon;
        // Each vertex is an end of one parallel edge, so all of these are set below.
        let mut cut_ends = vec![EdgeId(0); polygon.vertex_count()];
        let mut met = IndexSet::new(across.len() as u32, |_| false);
        for &edge in parallel {
            let [start, end] = polygon.ends(edge);
            let at_start = self.of(polygon.leaving(polygon.previous(start)));
            let at_end = self.of(polygon.leaving(end));
            for (vertex, rank, other_rank) in [(start, at_start, at_end), (end, at_end, at_start)] {
                let hit = if !polygon.is_reflex(vertex) {
                    Some(rank)
                } else if rank < other_rank {
                    met.last_before(rank)
                } else {
                    met.first_from(rank + 1)
                };
                let hit = hit.proved("a cut ends on the boundary");
                cut_ends[vertex.index()] = across[hit as usize];
                // The edge across either starts here or ends here.
                met.set(rank, !met.contains(rank));
            }
        }
        cut_ends
    }
}

fn nth_edge_along(polygon: &SimpleRectilinear, axis: Axis, half: u32) -> EdgeId {
    let first = u32::from(polygon.axis(EdgeId(0)) != axis);
    EdgeId(first + 2 * half)
}

impl SimpleRectilinear {
    /// The polygon in rank space and in general position: each edge is moved to
    /// its rank among the parallel edges, with ties broken by index. The vertices
    /// keep their order. Takes O(n log n) time.
    ///
    /// This is the polygon for which [`Perturbed`](crate::Perturbed) answers.
    ///
    /// ```
    /// use beaconry::{Polygon, SimpleRectilinear};
    /// let ell = Polygon::new([(0, 0), (900, 0), (900, 5), (7, 5), (7, 60), (0, 60)])?;
    /// let ranks = Polygon::new([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])?;
    /// assert_eq!(SimpleRectilinear::new(&ell)?.in_rank_space(), ranks);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_rank_space(&self) -> Polygon {
        EdgeRanks::new(self).to_polygon()
    }
}
