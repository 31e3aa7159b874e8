//! Simple rectilinear polygons, in the words of Bae, Shin and Vigneron.

use crate::arith::{Axis, Point, orientation};
use crate::polygon::rings::corners;
use crate::polygon::{EdgeId, Polygon, Segment, ShapeError, VertexId};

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
    reflex: Vec<bool>,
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
        (0..self.count())
            .filter(|&vertex| self.is_reflex(vertex))
            .map(VertexId)
    }

    /// The vertices with an interior angle of 90°.
    pub fn convex_vertices(&self) -> impl Iterator<Item = VertexId> {
        (0..self.count())
            .filter(|&vertex| !self.is_reflex(vertex))
            .map(VertexId)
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
    /// That is so exactly when no reflex edge runs across it.
    pub fn is_monotone(&self, axis: Axis) -> bool {
        self.reflex_edges_along(axis.other()).next().is_none()
    }

    /// The cut that extends a reflex vertex's edge along `axis`, from the vertex
    /// to the first point of the boundary. `None` for any other vertex. Takes
    /// linear time.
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
        self.shoot(vertex, axis).map(|(_, to)| Segment {
            from: self.point(vertex.0).clone(),
            to,
        })
    }

    /// The side of that [`cut`](Self::cut) that does not hold the extended edge.
    pub fn pocket(&self, vertex: VertexId, axis: Axis) -> Option<Self> {
        let (edge, end) = self.shoot(vertex, axis)?;
        let (first, last) = if self.axis(vertex.0) == axis {
            (self.next(edge), vertex.0)
        } else {
            (vertex.0, edge)
        };
        let chain = std::iter::successors(Some(first), |&at| (at != last).then(|| self.next(at)));
        let ring = chain.map(|at| self.point(at).clone()).chain([end]);
        Self::new(&Polygon::new(ring).ok()?).ok()
    }

    /// The edge across `axis` that the cut meets, and where.
    fn shoot(&self, VertexId(vertex): VertexId, axis: Axis) -> Option<(u32, Point)> {
        self.reflex.get(vertex as usize).filter(|&&reflex| reflex)?;
        let start = self.point(vertex);
        let heading = axis.compare(start, self.point(self.neighbour(vertex, axis)));
        let is_met = |&edge: &u32| {
            let level = |end: u32| axis.other().compare(self.point(end), start);
            self.axis(edge) != axis
                && axis.compare(self.point(edge), start) == heading
                && level(edge) != level(self.next(edge))
        };
        let nearer = |&a: &u32, &b: &u32| {
            let order = axis.compare(self.point(a), self.point(b));
            if heading.is_gt() {
                order
            } else {
                order.reverse()
            }
        };
        let edge = (0..self.count()).filter(is_met).min_by(nearer)?;
        let wall = self.point(edge);
        Some((
            edge,
            if axis == Axis::X {
                Point::corner(wall, start)
            } else {
                Point::corner(start, wall)
            },
        ))
    }

    fn edges_between(&self, reflex: bool) -> impl Iterator<Item = (EdgeId, Facing)> {
        let alike = move |&edge: &u32| {
            self.is_reflex(edge) == reflex && self.is_reflex(self.next(edge)) == reflex
        };
        (0..self.count()).filter(alike).map(|edge| {
            let facing = match (
                self.axis(edge),
                self.point(self.previous(edge)) < self.point(edge),
            ) {
                (Axis::X, true) => Facing::Top,
                (Axis::X, false) => Facing::Bottom,
                (Axis::Y, true) => Facing::Right,
                (Axis::Y, false) => Facing::Left,
            };
            (EdgeId(edge), facing)
        })
    }

    /// The reflex edges that run along `axis`, each from its lesser end to its greater.
    pub(crate) fn reflex_edges_along(&self, axis: Axis) -> impl Iterator<Item = [&Point; 2]> {
        self.reflex_edges()
            .filter(move |(edge, _)| self.axis(edge.0) == axis)
            .map(|(edge, _)| {
                let (from, to) = (self.point(edge.0), self.point(self.next(edge.0)));
                [from.min(to), from.max(to)]
            })
    }

    pub(crate) fn count(&self) -> u32 {
        self.reflex.len() as u32
    }

    #[inline]
    pub(crate) fn point(&self, vertex: u32) -> &Point {
        &self.polygon.vertices()[vertex as usize]
    }

    #[inline]
    pub(crate) fn is_reflex(&self, vertex: u32) -> bool {
        self.reflex[vertex as usize]
    }

    #[inline]
    pub(crate) fn axis(&self, edge: u32) -> Axis {
        if edge.is_multiple_of(2) {
            self.first_edge
        } else {
            self.first_edge.other()
        }
    }

    #[inline]
    pub(crate) fn next(&self, vertex: u32) -> u32 {
        if vertex + 1 == self.count() {
            0
        } else {
            vertex + 1
        }
    }

    #[inline]
    pub(crate) fn previous(&self, vertex: u32) -> u32 {
        vertex.checked_sub(1).unwrap_or(self.count() - 1)
    }

    /// The edge of a vertex that runs along `axis`.
    #[inline]
    pub(crate) fn edge_along(&self, vertex: u32, axis: Axis) -> u32 {
        if self.axis(vertex) == axis {
            vertex
        } else {
            self.previous(vertex)
        }
    }

    /// The other end of that edge.
    #[inline]
    pub(crate) fn neighbour(&self, vertex: u32, axis: Axis) -> u32 {
        if self.axis(vertex) == axis {
            self.next(vertex)
        } else {
            self.previous(vertex)
        }
    }
}
