//! Simple rectilinear polygons, in the words of Bae, Shin and Vigneron.

use crate::arith::{Axis, Point, orientation};
use crate::polygon::rings::corners;
use crate::polygon::{EdgeId, Polygon, Segment, ShapeError, VertexId};
use crate::util::Proved;

/// A polygon without holes whose edges are all horizontal or vertical.
///
/// ```
/// use beaconry::{Axis, Polygon, SimpleRectilinear};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let cup = SimpleRectilinear::new(&cup)?;
/// assert_eq!(cup.reflex_vertices().count(), 2);
/// assert_eq!(cup.reflex_edges().count(), 1);
/// assert!(cup.is_monotone(Axis::X) && !cup.is_monotone(Axis::Y));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SimpleRectilinear {
    polygon: Polygon,
    /// For each vertex.
    reflex: Vec<bool>,
    /// The edges run along this axis and along the other by turns.
    first_edge: Axis,
}

/// The name of a convex or reflex edge: a top one has both its neighbours below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Facing {
    /// The edges next to it go down.
    Top,
    /// They go up.
    Bottom,
    /// They go right.
    Left,
    /// They go left.
    Right,
}

impl SimpleRectilinear {
    /// Checks the shape, in linear time.
    ///
    /// # Errors
    /// The polygon has a slanted edge or a hole.
    pub fn new(polygon: &Polygon) -> Result<Self, ShapeError> {
        polygon.require_rectilinear()?;
        polygon.require_simple()?;
        let ring = polygon.outer();
        // The ring runs counter-clockwise, so it turns right at a reflex vertex.
        let reflex = corners(ring)
            .map(|[a, b, c]| orientation(a, b, c).is_right())
            .collect();
        let first_edge = if ring[0].cmp_y(&ring[1]).is_eq() {
            Axis::X
        } else {
            Axis::Y
        };
        Ok(Self {
            polygon: polygon.clone(),
            reflex,
            first_edge,
        })
    }

    /// The same polygon, as the general type.
    pub fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    /// The vertices with an interior angle of 270°.
    pub fn reflex_vertices(&self) -> impl Iterator<Item = VertexId> {
        self.vertex_ids().filter(|&vertex| self.is_reflex(vertex))
    }

    /// The vertices with an interior angle of 90°.
    pub fn convex_vertices(&self) -> impl Iterator<Item = VertexId> {
        self.vertex_ids().filter(|&vertex| !self.is_reflex(vertex))
    }

    /// The edges between two reflex vertices.
    pub fn reflex_edges(&self) -> impl Iterator<Item = (EdgeId, Facing)> {
        self.edges_between(true)
    }

    /// The edges between two convex vertices.
    pub fn convex_edges(&self) -> impl Iterator<Item = (EdgeId, Facing)> {
        self.edges_between(false)
    }

    /// Whether every line across `axis` meets the polygon in one piece at most.
    /// That is so exactly when no reflex edge runs across it (Bae, Shin and
    /// Vigneron, Observation 1).
    pub fn is_monotone(&self, axis: Axis) -> bool {
        self.reflex_edges_along(axis.other()).next().is_none()
    }

    /// The cut that extends a reflex vertex's edge along `axis`, from the vertex
    /// to the first point of the boundary. `None` for any other vertex. Takes
    /// linear time.
    ///
    /// The cut ends at a vertex that is in its way. For cuts that never do, see
    /// [`Perturbed`](crate::Perturbed).
    ///
    /// ```
    /// use beaconry::{Axis, Polygon, SimpleRectilinear};
    /// let ell = SimpleRectilinear::new(&Polygon::new([(0, 0), (3, 0), (3, 1), (1, 1), (1, 2), (0, 2)])?)?;
    /// let vertex = ell.reflex_vertices().next().unwrap();
    /// assert_eq!(ell.cut(vertex, Axis::X).unwrap().to_string(), "(1, 1) to (0, 1)");
    /// assert_eq!(ell.pocket(vertex, Axis::X).unwrap().polygon().area().to_string(), "1");
    /// assert_eq!(ell.pocket(vertex, Axis::Y).unwrap().polygon().area().to_string(), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cut(&self, vertex: VertexId, axis: Axis) -> Option<Segment> {
        let edge = self.edge_met_by_cut(vertex, axis)?;
        Some(self.cut_to(vertex, edge))
    }

    /// The side of that [`cut`](Self::cut) that does not hold the extended edge.
    pub fn pocket(&self, vertex: VertexId, axis: Axis) -> Option<Self> {
        let edge = self.edge_met_by_cut(vertex, axis)?;
        let [first, last] = self.ends_of_pocket(vertex, edge);
        let mut ring: Vec<Point> = self
            .vertices_between(first, last)
            .map(|at| self.point(at).clone())
            .collect();
        ring.push(self.cut_to(vertex, edge).to);
        let pocket = Polygon::new(ring).proved("a cut leaves a simple polygon on each side");
        Some(Self::new(&pocket).proved("a pocket is simple and rectilinear"))
    }

    /// The nearest edge across `axis` that the cut from a reflex vertex meets.
    fn edge_met_by_cut(&self, vertex: VertexId, axis: Axis) -> Option<EdgeId> {
        if !self.has_reflex_vertex(vertex) {
            return None;
        }
        let start = self.point(vertex);
        // How a point that is further along the cut compares with a nearer one.
        let onward = axis.compare(start, self.point(self.neighbour(vertex, axis)));
        let mut nearest: Option<EdgeId> = None;
        for edge in self.edge_ids().filter(|&edge| self.axis(edge) != axis) {
            let [from, to] = self.ends(edge).map(|end| self.point(end));
            let is_ahead = axis.compare(from, start) == onward;
            let is_met = axis.other().compare(from, start) != axis.other().compare(to, start);
            let is_nearer = |old| axis.compare(self.point_on(old), from) == onward;
            if is_ahead && is_met && nearest.is_none_or(is_nearer) {
                nearest = Some(edge);
            }
        }
        Some(nearest.proved("a cut ends on the boundary"))
    }

    /// The segment from a vertex straight to the line of an edge.
    pub(super) fn cut_to(&self, vertex: VertexId, edge: EdgeId) -> Segment {
        let (from, on_edge) = (self.point(vertex), self.point_on(edge));
        let to = match self.axis(edge) {
            Axis::X => Point::corner(from, on_edge),
            Axis::Y => Point::corner(on_edge, from),
        };
        Segment {
            from: from.clone(),
            to,
        }
    }

    /// The first and the last vertex in the pocket of the cut from `vertex` to `edge`.
    /// One of the two is `vertex`.
    pub(super) fn ends_of_pocket(&self, vertex: VertexId, edge: EdgeId) -> [VertexId; 2] {
        let [before, after] = self.ends(edge);
        let extends_leaving_edge = self.axis(self.leaving(vertex)) != self.axis(edge);
        if extends_leaving_edge {
            [after, vertex]
        } else {
            [vertex, before]
        }
    }

    fn edges_between(&self, reflex: bool) -> impl Iterator<Item = (EdgeId, Facing)> {
        let is_wanted = move |&edge: &EdgeId| {
            let [from, to] = self.ends(edge);
            self.is_reflex(from) == reflex && self.is_reflex(to) == reflex
        };
        let edges = self.edge_ids().filter(is_wanted);
        edges.map(|edge| (edge, self.facing(edge)))
    }

    /// For an edge whose neighbours both go the same way, so that one of them tells.
    fn facing(&self, edge: EdgeId) -> Facing {
        let [start, _] = self.ends(edge);
        let neighbour_is_less = self.point(self.previous(start)) < self.point(start);
        match (self.axis(edge), neighbour_is_less) {
            (Axis::X, true) => Facing::Top,
            (Axis::X, false) => Facing::Bottom,
            (Axis::Y, true) => Facing::Right,
            (Axis::Y, false) => Facing::Left,
        }
    }

    /// The reflex edges that run along `axis`.
    pub(crate) fn reflex_edges_along(&self, axis: Axis) -> impl Iterator<Item = EdgeId> {
        let edges = self.reflex_edges().map(|(edge, _)| edge);
        edges.filter(move |&edge| self.axis(edge) == axis)
    }
}

/// Walking the ring, which runs counter-clockwise.
impl SimpleRectilinear {
    /// The paper's n, which is the number of edges too.
    #[inline]
    pub(crate) fn vertex_count(&self) -> usize {
        self.reflex.len()
    }

    pub(crate) fn vertex_ids(&self) -> impl Iterator<Item = VertexId> + use<> {
        (0..self.vertex_count() as u32).map(VertexId)
    }

    fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + use<> {
        (0..self.vertex_count() as u32).map(EdgeId)
    }

    /// From `first` round to `last`, both included.
    pub(super) fn vertices_between(
        &self,
        first: VertexId,
        last: VertexId,
    ) -> impl Iterator<Item = VertexId> {
        let step = move |&at: &VertexId| (at != last).then(|| self.next(at));
        std::iter::successors(Some(first), step)
    }

    #[inline]
    pub(crate) fn point(&self, vertex: VertexId) -> &Point {
        &self.polygon.vertices()[vertex.index()]
    }

    /// Some point of the edge, for the one coordinate that all of them share.
    #[inline]
    pub(crate) fn point_on(&self, edge: EdgeId) -> &Point {
        &self.polygon.vertices()[edge.index()]
    }

    #[inline]
    pub(crate) fn is_reflex(&self, vertex: VertexId) -> bool {
        self.reflex[vertex.index()]
    }

    /// As [`Self::is_reflex`], for a caller's id, which may be another polygon's.
    pub(super) fn has_reflex_vertex(&self, vertex: VertexId) -> bool {
        self.reflex.get(vertex.index()) == Some(&true)
    }

    /// The axis along which an edge runs.
    #[inline]
    pub(crate) fn axis(&self, edge: EdgeId) -> Axis {
        if edge.0.is_multiple_of(2) {
            self.first_edge
        } else {
            self.first_edge.other()
        }
    }

    #[inline]
    pub(crate) fn next(&self, vertex: VertexId) -> VertexId {
        if vertex.index() + 1 == self.vertex_count() {
            VertexId(0)
        } else {
            VertexId(vertex.0 + 1)
        }
    }

    #[inline]
    pub(crate) fn previous(&self, vertex: VertexId) -> VertexId {
        match vertex.0 {
            0 => VertexId(self.vertex_count() as u32 - 1),
            index => VertexId(index - 1),
        }
    }

    /// The edge that starts at a vertex.
    #[inline]
    pub(crate) fn leaving(&self, vertex: VertexId) -> EdgeId {
        EdgeId(vertex.0)
    }

    /// The vertices at which an edge starts and ends.
    #[inline]
    pub(crate) fn ends(&self, edge: EdgeId) -> [VertexId; 2] {
        let start = VertexId(edge.0);
        [start, self.next(start)]
    }

    /// Whether the edge that starts at a vertex is the one along `axis`.
    #[inline]
    pub(crate) fn leaves_along(&self, vertex: VertexId, axis: Axis) -> bool {
        self.axis(self.leaving(vertex)) == axis
    }

    /// The edge of a vertex that runs along `axis`.
    #[inline]
    pub(crate) fn edge_along(&self, vertex: VertexId, axis: Axis) -> EdgeId {
        if self.leaves_along(vertex, axis) {
            self.leaving(vertex)
        } else {
            self.leaving(self.previous(vertex))
        }
    }

    /// The other end of that edge.
    #[inline]
    pub(crate) fn neighbour(&self, vertex: VertexId, axis: Axis) -> VertexId {
        if self.leaves_along(vertex, axis) {
            self.next(vertex)
        } else {
            self.previous(vertex)
        }
    }
}
