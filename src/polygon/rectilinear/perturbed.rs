//! A simple rectilinear polygon in general position.
//!
//! Each edge is replaced by its rank among the parallel ones, and edges on one
//! line are ordered by index. They do not touch, so this is the same as moving
//! them apart by tiny amounts. No cut then joins two vertices.

use crate::arith::{Axis, Point, ranks};
use crate::polygon::{NONE, Polygon, SimpleRectilinear};
use crate::util::{IndexSet, map_large};

pub(crate) struct Perturbed<'a> {
    pub polygon: &'a SimpleRectilinear,
    /// For the edges along each axis, at half their index.
    ranks: Vec<Vec<u32>>,
}

impl<'a> Perturbed<'a> {
    pub fn new(polygon: &'a SimpleRectilinear) -> Self {
        let ranks = map_large(&[Axis::X, Axis::Y], |&axis| {
            ranks(
                polygon.count() as usize / 2,
                |half| polygon.point(edge_at(polygon, axis, half)),
                axis.other(),
            )
        });
        Self { polygon, ranks }
    }

    /// The place of an edge's line among those parallel to it.
    #[inline]
    pub fn rank(&self, edge: u32) -> u32 {
        self.ranks[self.polygon.axis(edge) as usize][edge as usize / 2]
    }

    /// For each axis and each reflex vertex, the edge on which that cut ends.
    pub fn cut_ends(&self) -> Vec<Vec<u32>> {
        let polygon = self.polygon;
        let by_rank = map_large(&[Axis::X, Axis::Y], |&axis| {
            let mut edges = vec![0; polygon.count() as usize / 2];
            for (half, &rank) in (0..).zip(&self.ranks[axis as usize]) {
                edges[rank as usize] = edge_at(polygon, axis, half);
            }
            edges
        });
        map_large(&[Axis::X, Axis::Y], |&axis| {
            self.sweep(&by_rank[axis as usize], &by_rank[axis.other() as usize])
        })
    }

    /// Visits the `parallel` edges in order, keeping the ranks of the edges
    /// `across` that the sweep line meets.
    fn sweep(&self, parallel: &[u32], across: &[u32]) -> Vec<u32> {
        let polygon = self.polygon;
        let mut ends = vec![NONE; polygon.count() as usize];
        let mut met = IndexSet::new(across.len() as u32, |_| false);
        for &edge in parallel {
            let end = polygon.next(edge);
            let mut sides = [
                (self.rank(polygon.previous(edge)), edge),
                (self.rank(end), end),
            ];
            sides.sort_unstable();
            for (index, (rank, vertex)) in sides.into_iter().enumerate() {
                if polygon.is_reflex(vertex) {
                    let wall = if index == 0 {
                        met.last_before(rank)
                    } else {
                        met.first_from(rank + 1)
                    };
                    ends[vertex as usize] = wall.map_or(NONE, |wall| across[wall as usize]);
                }
                met.set(rank, !met.contains(rank));
            }
        }
        ends
    }
}

fn edge_at(polygon: &SimpleRectilinear, axis: Axis, half: u32) -> u32 {
    2 * half + u32::from(polygon.axis(0) != axis)
}

impl SimpleRectilinear {
    /// The polygon in rank space and in general position: each edge is moved to
    /// its rank among the parallel edges, with ties broken by index. The vertices
    /// keep their order. Takes O(n log n) time.
    ///
    /// ```
    /// use beaconry::{Polygon, SimpleRectilinear};
    /// let ell = Polygon::new([(0, 0), (900, 0), (900, 5), (7, 5), (7, 60), (0, 60)])?;
    /// let ranks = Polygon::new([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])?;
    /// assert_eq!(SimpleRectilinear::new(&ell)?.in_rank_space(), ranks);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_rank_space(&self) -> Polygon {
        let perturbed = Perturbed::new(self);
        let rank = |vertex, axis| i64::from(perturbed.rank(self.edge_along(vertex, axis)));
        let ring = (0..self.count())
            .map(|vertex| Point::from((rank(vertex, Axis::Y), rank(vertex, Axis::X))));
        Polygon::from_proved_ring(ring.collect())
    }
}
