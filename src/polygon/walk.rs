//! The vertices and edges of a polygon, one by one and by their ids.

use super::{EdgeId, Polygon, RingId, Segment, VertexId};
use crate::arith::{Point, orientation};

impl Polygon {
    /// The ids of the [`vertices`](Self::vertices), in the same order.
    ///
    /// An id is only a position. A method that takes one gives `None` if it is past
    /// this polygon's last, and cannot tell whether it came from another polygon.
    ///
    /// ```
    /// let ell = beaconry::Polygon::new([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])?;
    /// let notch = ell.vertex_ids().find(|&id| ell.is_reflex(id) == Some(true)).unwrap();
    /// assert_eq!(ell.vertex(notch), Some(&(1, 1).into()));
    /// let [arriving, leaving] = ell.edges_at(notch).unwrap();
    /// assert_eq!(ell.edge(arriving).unwrap().to_string(), "(2, 1) to (1, 1)");
    /// assert_eq!(ell.edge_ends(leaving).unwrap()[0], notch);
    /// # Ok::<(), beaconry::PolygonError>(())
    /// ```
    pub fn vertex_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = VertexId> + ExactSizeIterator + use<> {
        self.boundary().vertices()
    }

    /// The ids of the [`edges`](Self::edges), in the same order.
    pub fn edge_ids(&self) -> impl DoubleEndedIterator<Item = EdgeId> + ExactSizeIterator + use<> {
        self.boundary().edges()
    }

    /// The edges of the outer ring, and then of each hole. Each starts at the vertex
    /// of its own position, and has the interior on its left.
    ///
    /// ```
    /// use beaconry::{Polygon, Segment};
    /// let triangle = Polygon::new([(0, 0), (4, 0), (0, 3)])?;
    /// let longest = triangle.edges().max_by(Segment::cmp_length);
    /// assert_eq!(longest, Some(Segment::new((4, 0), (0, 3))));
    /// # Ok::<(), beaconry::PolygonError>(())
    /// ```
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = Segment> + ExactSizeIterator {
        self.edge_ids().map(|edge| self.boundary().segment(edge))
    }

    /// The point of a vertex, or `None` if this polygon has no such vertex.
    pub fn vertex(&self, vertex: VertexId) -> Option<&Point> {
        self.vertices().get(vertex.index())
    }

    /// The ends of an edge, or `None` if this polygon has no such edge.
    pub fn edge(&self, edge: EdgeId) -> Option<Segment> {
        self.has(edge.start())
            .then(|| self.boundary().segment(edge))
    }

    /// The vertex at which an edge starts, and the one at which it ends.
    pub fn edge_ends(&self, edge: EdgeId) -> Option<[VertexId; 2]> {
        self.has(edge.start())
            .then(|| [edge.start(), self.boundary().end(edge)])
    }

    /// The edge that arrives at a vertex, and the one that leaves it.
    pub fn edges_at(&self, vertex: VertexId) -> Option<[EdgeId; 2]> {
        self.has(vertex)
            .then(|| [self.boundary().arriving(vertex), vertex.leaving()])
    }

    /// The ring of a vertex. Its index is its position in [`rings`](Self::rings).
    pub fn ring_of(&self, vertex: VertexId) -> Option<RingId> {
        self.has(vertex).then(|| self.boundary().ring_of(vertex))
    }

    /// Whether a vertex has an interior angle above 180° in its own ring. If not, it
    /// is convex: no vertex is straight.
    pub fn is_reflex(&self, vertex: VertexId) -> Option<bool> {
        self.has(vertex).then(|| self.turns_right_at(vertex))
    }

    /// The vertices that are [reflex](Self::is_reflex), in order.
    pub fn reflex_vertices(&self) -> impl Iterator<Item = VertexId> {
        self.vertex_ids()
            .filter(|&vertex| self.turns_right_at(vertex))
    }

    /// How many vertices have an interior angle above 180° in their own ring.
    pub fn reflex_count(&self) -> usize {
        self.reflex_vertices().count()
    }

    fn has(&self, vertex: VertexId) -> bool {
        vertex.index() < self.vertices().len()
    }

    #[inline]
    fn turns_right_at(&self, vertex: VertexId) -> bool {
        let rings = self.boundary();
        let (before, after) = (rings.previous(vertex), rings.next(vertex));
        orientation(rings.point(before), rings.point(vertex), rings.point(after)).is_right()
    }
}
