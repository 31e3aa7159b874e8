//! The triangles of a certificate. They fill a *frame* around the polygon, holes and all,
//! which shows a checker that the polygon is valid.

use super::sweep::{Vertex, triangulate};
use crate::arith::{CircleSide, Line, Point, in_circle, lexicographic_order, orientation};
use crate::polygon::cells::{Cells, CornerId, Side};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::{Lists, Proved, Random, Table, index_type, table_of};

/// Rounder triangles only make paths cross fewer of them, so the flips may end at any time.
const MOST_FLIPS_FOR_AN_EDGE: usize = 16;

index_type! {
    /// A position in the certificate's list.
    pub(super) struct Triangle;
}

index_type! {
    /// One of the three edges of a triangle, which is on its left.
    pub(super) struct Edge;
}

impl Triangle {
    pub fn edges(self) -> [Edge; 3] {
        [0, 1, 2].map(|position| Edge::new(3 * self.index() + position))
    }
}

impl Edge {
    pub fn triangle(self) -> Triangle {
        Triangle::new(self.index() / 3)
    }

    pub fn next(self) -> Self {
        self.triangle().edges()[(self.index() + 1) % 3]
    }

    pub fn previous(self) -> Self {
        self.triangle().edges()[(self.index() + 2) % 3]
    }
}

/// A corner, an open edge or an open triangle. Each place is in exactly one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    /// Named by the wall that leaves it.
    Corner(Edge),
    /// Named by a wall, or by the lesser of two twins.
    Between(Edge),
    Inside(Triangle),
}

impl Face {
    /// A triangle that has it.
    pub fn triangle(self) -> Triangle {
        match self {
            Self::Corner(edge) | Self::Between(edge) => edge.triangle(),
            Self::Inside(triangle) => triangle,
        }
    }

    /// A number below [`Mesh::face_count`], and no other face's.
    pub fn number(self) -> usize {
        match self {
            Self::Corner(edge) => 3 * edge.index(),
            Self::Between(edge) => 3 * edge.index() + 1,
            Self::Inside(triangle) => 9 * triangle.index() + 2,
        }
    }
}

/// A point with its face.
#[derive(Clone, Debug)]
pub(super) struct Position {
    pub point: Point,
    pub face: Face,
}

pub(super) struct Mesh<'a> {
    pub cells: &'a Cells,
    points: Table<Vertex, Point>,
    starts: Table<Edge, Vertex>,
    /// The edge that runs the other way. Those of the frame have none.
    twins: Table<Edge, Option<Edge>>,
    is_inner: Table<Triangle, bool>,
    /// For each edge of an inner triangle, the wall that leaves the corner at its start.
    leaving: Table<Edge, Option<Edge>>,
    wall_from: Table<CornerId, Edge>,
    is_touching: Table<Vertex, bool>,
}

impl<'a> Mesh<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let (cells, walls) = (polygon.cells(), &polygon.cells().walls);
        let count = polygon.vertices().len();
        let points: Table<Vertex, Point> = [polygon.vertices(), &frame(polygon)].concat().into();
        let ranked = lexicographic_order(&points.raw).into_iter();
        let mut order: Vec<Vertex> = ranked.map(|at| Vertex::new(at as usize)).collect();
        order.dedup_by(|later, first| {
            let is_same = points[*later] == points[*first];
            if is_same {
                *first = (*first).min(*later);
            }
            is_same
        });

        // Corner i is at vertex i, but a point where rings touch goes by its first vertex.
        let mut vertex_of: Table<CornerId, Vertex> = Vertex::all(walls.count()).collect();
        let mut is_touching: Table<Vertex, bool> = table_of(false, points.len());
        for &corner in walls.touching() {
            let rank = order.partition_point(|&vertex| points[vertex] < *walls.point(corner));
            vertex_of[corner] = order[rank];
            is_touching[order[rank]] = true;
        }
        let ends = |corner| [vertex_of[corner], vertex_of[walls.next(corner)]];
        let mut segments: Vec<[Vertex; 2]> = walls.corners().map(ends).collect();
        for side in 0..3 {
            segments.push([side, (side + 1) % 3].map(|tip| Vertex::new(count + tip)));
        }
        let starts: Table<Edge, Vertex> = triangulate(&points, &order, &segments).concat().into();

        let mut mesh = Self {
            cells,
            twins: Table::new(),
            is_inner: table_of(false, starts.len() / 3),
            leaving: table_of(None, starts.len()),
            wall_from: Table::new(),
            points,
            starts,
            is_touching,
        };
        mesh.join(&segments[..walls.count()]);
        mesh.round_off();
        mesh.find_corners();
        mesh
    }

    /// Finds the twins, the walls, and the triangles that are in the polygon.
    fn join(&mut self, walls: &[[Vertex; 2]]) {
        let end = |edge: Edge| self.starts[edge.next()];
        let mut leaving = Lists::new(self.points.len(), || {
            self.starts
                .iter_enumerated()
                .map(|(edge, &start)| (start, (end(edge), edge)))
        });
        leaving.sort_each_by(Ord::cmp);
        let between = |from: Vertex, to: Vertex| {
            let edges = leaving.of(from);
            let found = edges.binary_search_by_key(&to, |&(end, _)| end);
            found.ok().map(|position| edges[position].1)
        };
        let twin = |edge| between(end(edge), self.starts[edge]);
        self.twins = self.starts.keys().map(twin).collect();

        let mut is_wall: Table<Edge, bool> = table_of(false, self.starts.len());
        for &[from, to] in walls {
            let edge = between(from, to).proved("a wall is an edge of a triangle");
            self.wall_from.push(edge);
            is_wall[edge] = true;
        }
        let mut pending = vec![self.wall_from[CornerId::new(0)].triangle()];
        while let Some(triangle) = pending.pop() {
            if !std::mem::replace(&mut self.is_inner[triangle], true) {
                let doors = triangle.edges().into_iter().filter(|&edge| !is_wall[edge]);
                pending.extend(doors.map(|door| self.twin(door).triangle()));
            }
        }
    }

    /// Lawson's flips, toward the constrained Delaunay triangulation.
    fn round_off(&mut self) {
        // Flips renumber the inner edges, but leave the outer twins of the walls alone.
        let behind: Vec<Edge> = self.wall_from.iter().map(|&wall| self.twin(wall)).collect();
        let inner = self.triangles().flat_map(Triangle::edges);
        let mut pending: Vec<Edge> = inner.filter(|&edge| edge < self.twin(edge)).collect();
        let mut flips_left = MOST_FLIPS_FOR_AN_EDGE * self.starts.len();
        while flips_left > 0
            && let Some(edge) = pending.pop()
        {
            if self.is_wall(edge) {
                continue;
            }
            let twin = self.twin(edge);
            let [a, b, c, far] = [edge, edge.next(), edge.previous(), twin.previous()];
            let [a, b, c, far] = [a, b, c, far].map(|own| self.start(own));
            if in_circle(a, b, c, far) == Some(CircleSide::Inside) {
                pending.extend(self.flip(edge));
                flips_left -= 1;
            }
        }
        self.wall_from = behind.into_iter().map(|edge| self.twin(edge)).collect();
    }

    /// Takes the other diagonal of two triangles, and returns the edges around them.
    fn flip(&mut self, edge: Edge) -> [Edge; 4] {
        let twin = self.twin(edge);
        let around = [edge.next(), edge.previous(), twin.next(), twin.previous()];
        let before = around.map(|side| (self.starts[side], self.twin(side)));
        // Each side takes the place of the one before it.
        for (position, &side) in around.iter().enumerate() {
            let (start, outer) = before[(position + 1) % 4];
            self.starts[side] = start;
            self.twins[side] = Some(outer);
            self.twins[outer] = Some(side);
        }
        self.starts[edge] = before[3].0;
        self.starts[twin] = before[1].0;
        around
    }

    fn find_corners(&mut self) {
        for wall in self.wall_from.clone() {
            for edge in self.fan(wall).collect::<Vec<_>>() {
                self.leaving[edge] = Some(wall);
            }
        }
    }

    /// The edges that leave a corner with an inner triangle on their left, counter-clockwise.
    pub fn fan(&self, corner: Edge) -> impl Iterator<Item = Edge> {
        std::iter::successors(Some(corner), |edge| {
            let back = edge.previous();
            (!self.is_wall(back)).then(|| self.twin(back))
        })
    }

    pub fn frame(&self) -> &[Point] {
        &self.points.raw[self.points.len() - 3..]
    }

    /// The vertices of every triangle in the frame.
    pub fn listed(&self) -> Vec<[usize; 3]> {
        let vertices = |triangle: Triangle| triangle.edges().map(|edge| self.starts[edge].index());
        self.is_inner.keys().map(vertices).collect()
    }

    /// Those of the polygon.
    pub fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.is_inner.keys().filter(|&own| self.is_inner[own])
    }

    pub fn table<T: Clone>(&self, value: T) -> Table<Triangle, T> {
        table_of(value, self.is_inner.len())
    }

    pub fn face_count(&self) -> usize {
        3 * self.starts.len()
    }

    pub fn start(&self, edge: Edge) -> &Point {
        &self.points[self.starts[edge]]
    }

    pub fn ends(&self, edge: Edge) -> [&Point; 2] {
        [self.start(edge), self.start(edge.next())]
    }

    pub fn twin(&self, edge: Edge) -> Edge {
        self.twins[edge].proved("the frame is clear of the polygon")
    }

    /// For an edge of an inner triangle.
    pub fn is_wall(&self, edge: Edge) -> bool {
        !self.is_inner[self.twin(edge).triangle()]
    }

    pub fn is_touching(&self, corner: Edge) -> bool {
        self.is_touching[self.starts[corner]]
    }

    pub fn corner_at_start(&self, edge: Edge) -> Face {
        Face::Corner(self.leaving[edge].proved("an inner triangle has three corners"))
    }

    pub fn between_ends(&self, edge: Edge) -> Face {
        let has_lesser_twin = !self.is_wall(edge) && self.twin(edge) < edge;
        Face::Between(if has_lesser_twin {
            self.twin(edge)
        } else {
            edge
        })
    }

    /// The corners, the edges and the inside of an inner triangle.
    pub fn faces(&self, triangle: Triangle) -> [Face; 7] {
        let [a, b, c] = triangle.edges().map(|edge| self.corner_at_start(edge));
        let [ab, bc, ca] = triangle.edges().map(|edge| self.between_ends(edge));
        [a, b, c, ab, bc, ca, Face::Inside(triangle)]
    }

    pub fn closure(&self, face: Face) -> Convex {
        let node = |[from, to]: [&Point; 2]| (from.clone(), Line::joining(from, to));
        match face {
            Face::Corner(wall) => Convex::single(self.start(wall).clone()),
            Face::Between(edge) => {
                Convex::closed([edge, self.twin(edge)].map(|own| node(self.ends(own))))
            }
            Face::Inside(triangle) => {
                Convex::closed(triangle.edges().map(|own| node(self.ends(own))))
            }
        }
    }

    pub fn position(&self, place: &Place) -> Position {
        let face = match place.corner {
            Some(corner) => Face::Corner(self.wall_from[corner]),
            None => self.face_off_the_corners(place),
        };
        let point = place.point.clone();
        Position { point, face }
    }

    /// Walks from a corner of the place's cell, always over an edge that has the point behind
    /// it. Trying the edges from a random one on keeps that from going round in a circle.
    fn face_off_the_corners(&self, place: &Place) -> Face {
        let Place { point, cell, .. } = place;
        let cells = self.cells;
        let corner_in = |side| cells.stop(cells.stop_at_height(*cell, side, point)).corner;
        let near = corner_in(Side::Left).or_else(|| corner_in(Side::Right));
        let near = near.or_else(|| cells.corners_of(*cell).next());
        let mut triangle = self.wall_from[near.proved("a cell has a corner")].triangle();
        let side = |edge| orientation(self.start(edge), self.start(edge.next()), point);
        let mut random = Random::new(0);
        loop {
            let mut edges = triangle.edges();
            edges.rotate_left(random.below(3));
            match edges.into_iter().find(|&edge| side(edge).is_right()) {
                Some(edge) => triangle = self.twin(edge).triangle(),
                None => break,
            }
        }
        match triangle
            .edges()
            .into_iter()
            .find(|&edge| side(edge).is_collinear())
        {
            Some(edge) if self.is_inner[triangle] => self.between_ends(edge),
            Some(edge) => self.between_ends(self.twin(edge)),
            None => Face::Inside(triangle),
        }
    }
}

/// A triangle with the polygon well inside it.
fn frame(polygon: &Polygon) -> [Point; 3] {
    let (least, greatest) = polygon.bounds();
    let size = greatest.x() - least.x() + greatest.y() - least.y();
    let (left, low) = (least.x() - &size, least.y() - &size);
    let side = &size + &size + &size + &size;
    let (right, high) = (&left + &side, &low + &side);
    [(&left, &low), (&right, &low), (&left, &high)].map(|(x, y)| {
        let tip = Point::new(x, y).proved("a sum has a denominator");
        polygon.cells().over_own_denominator(&tip)
    })
}
