//! A polygon in triangles, which prove that it is valid.
//!
//! The triangles fill a *frame* around the polygon, its holes too. Each is given
//! counter-clockwise, so an edge has its triangle on its left.

use crate::format::{Part, Polygon};
use crate::geometry::{Line, Piece, Point, Side, Surround};
use crate::{Checked, ensure, item};
use std::collections::{BTreeMap, BTreeSet};

/// Edge i of triangle t runs from its vertex i to the next, and has the number 3t + i.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge(usize);

impl Edge {
    pub fn triangle(self) -> usize {
        self.0 / 3
    }

    pub fn next(self) -> Self {
        edges_of(self.triangle())[(self.0 + 1) % 3]
    }

    pub fn previous(self) -> Self {
        self.next().next()
    }
}

pub fn edges_of(triangle: usize) -> [Edge; 3] {
    [0, 1, 2].map(|index| Edge(3 * triangle + index))
}

/// Each place of the polygon is in exactly one face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    /// Named by the wall that leaves it. Where rings touch, each side is a corner.
    Corner(Edge),
    /// Without its ends. Of the two directions, [`Mesh::face_on`] picks one.
    Edge(Edge),
    /// Without its boundary.
    Triangle(usize),
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub point: &'a Point,
    pub face: Face,
}

pub struct Mesh<'a> {
    /// The vertices of the rings, and then those of the frame.
    points: Vec<&'a Point>,
    /// For each edge: the vertex at its start, its line, and the edge that runs against it.
    starts: Vec<usize>,
    lines: Vec<Line>,
    twins: Vec<Edge>,
    /// Ring after ring, with the interior on their left.
    pub walls: Vec<Edge>,
    is_wall: Vec<bool>,
    /// For each vertex, how many rings pass it.
    passes: Vec<usize>,
    /// For each edge of a triangle in the polygon, the corner at its start.
    corners: Vec<Option<Edge>>,
}

/// Each edge, under its two vertices.
type Edges = BTreeMap<[usize; 2], Edge>;

impl<'a> Mesh<'a> {
    pub fn new(polygon: &'a Polygon, part: &'a Part) -> Checked<Self> {
        let rings: Vec<_> = [&polygon.outer].into_iter().chain(&polygon.holes).collect();
        let points: Vec<&Point> = rings.iter().copied().flatten().chain(&part.frame).collect();
        // The frame, clockwise, is a last triangle that stands for all the plane outside it.
        let mut starts = part.triangles.concat();
        starts.extend([1, 2, 3].map(|back| points.len() - back));
        let mut mesh = Self {
            lines: Vec::new(),
            twins: Vec::new(),
            walls: Vec::new(),
            is_wall: vec![false; starts.len()],
            passes: vec![0; points.len()],
            corners: vec![None; starts.len()],
            points,
            starts,
        };
        let edges = mesh.join_triangles(&part.triangles)?;

        // A point where rings touch goes by its first number.
        let mut numbers = BTreeMap::new();
        for (number, &point) in mesh.points.iter().enumerate() {
            numbers.entry(point).or_insert(number);
        }
        for (index, ring) in rings.into_iter().enumerate() {
            let ring = ring.iter().map(|point| numbers[point]).collect();
            let added = mesh.add_ring(ring, index == 0, &edges);
            added.map_err(|why| format!("ring {index}: {why}"))?;
        }
        mesh.find_interior()?;
        Ok(mesh)
    }

    /// Counter-clockwise triangles whose edges cancel, but for the frame's, tile the frame.
    fn join_triangles(&mut self, triangles: &[[usize; 3]]) -> Checked<Edges> {
        for (index, triangle) in triangles.iter().enumerate() {
            let [a, b, c] = triangle.map(|vertex| item(&self.points, vertex, "vertex"));
            let turn = Line::through(a?, b?).side(c?);
            ensure!(turn == Side::Left, "triangle {index} is not counter-clockwise");
        }
        let all = (0..self.starts.len()).map(Edge);
        let mut edges = Edges::new();
        for edge in all.clone() {
            let [from, to] = self.ends(edge);
            let is_new = edges.insert(self.vertices(edge), edge).is_none();
            ensure!(is_new, "two triangles have the edge from {from} to {to}");
            self.lines.push(Line::through(from, to));
        }
        for edge in all {
            let ([from, to], [start, end]) = (self.ends(edge), self.vertices(edge));
            let Some(&twin) = edges.get(&[end, start]) else {
                return Err(format!("no triangle has the edge from {to} to {from}"));
            };
            self.twins.push(twin);
        }
        Ok(edges)
    }

    /// A ring that runs along edges, and comes to no vertex twice, is simple.
    fn add_ring(&mut self, mut ring: Vec<usize>, is_outer: bool, edges: &Edges) -> Checked {
        let count = ring.len();
        ensure!(count >= 3, "it has fewer than three vertices");
        // A simple ring turns at its least vertex the way that it runs.
        let least = (0..count).min_by_key(|&at| self.points[ring[at]]).unwrap_or(0);
        let [a, b, c] = [count - 1, 0, 1].map(|step| self.points[ring[(least + step) % count]]);
        if (Line::through(a, b).side(c) == Side::Left) != is_outer {
            ring.reverse();
        }
        let mut passed = BTreeSet::new();
        for index in 0..count {
            let (mut at, end) = (ring[index], ring[(index + 1) % count]);
            ensure!(at != end, "it repeats {}", self.points[at]);
            // It takes several edges where other rings touch it.
            while at != end {
                let (from, to) = (self.points[at], self.points[end]);
                ensure!(passed.insert(at), "it passes {from} twice");
                let mut leaving = edges.range([at, 0]..[at + 1, 0]).map(|(_, &edge)| edge);
                let Some(wall) = leaving.find(|&edge| self.leads_to(edge, to)) else {
                    return Err(format!("no edges of triangles lead from {from} to {to}"));
                };
                ensure!(!self.is_wall(wall), "it shares the edge from {from} to {to}");
                self.is_wall[wall.0] = true;
                self.walls.push(wall);
                self.passes[at] += 1;
                at = self.vertices(wall)[1];
            }
        }
        Ok(())
    }

    /// Whether an edge ends on the segment from its start to `goal`.
    fn leads_to(&self, edge: Edge, goal: &Point) -> bool {
        let [from, to] = self.ends(edge);
        self.line(edge).side(goal) == Side::On && (to == goal || from.cmp(to) == to.cmp(goal))
    }

    /// The interior is what can be reached from the outer ring without crossing a wall.
    fn find_interior(&mut self) -> Checked {
        let mut is_inside = vec![false; self.starts.len() / 3];
        let mut pending = vec![self.walls[0].triangle()];
        while let Some(triangle) = pending.pop() {
            if !std::mem::replace(&mut is_inside[triangle], true) {
                let doors = edges_of(triangle).into_iter().filter(|&edge| !self.is_wall(edge));
                pending.extend(doors.map(|door| self.twin(door).triangle()));
            }
        }
        for &wall in &self.walls {
            let [from, to] = self.ends(wall);
            ensure!(
                is_inside[wall.triangle()] && !is_inside[self.twin(wall).triangle()],
                "the edge from {from} to {to} does not have the interior on just its inner side"
            );
        }
        for wall in self.walls.clone() {
            for edge in self.fan(wall) {
                self.corners[edge.0] = Some(wall);
            }
        }
        Ok(())
    }

    /// The edges that leave a corner with a triangle of it on their left, counter-clockwise.
    pub fn fan(&self, corner: Edge) -> Vec<Edge> {
        let (mut fan, mut edge) = (vec![corner], corner);
        while !self.is_wall(edge.previous()) {
            edge = self.twin(edge.previous());
            fan.push(edge);
        }
        fan
    }

    fn vertices(&self, edge: Edge) -> [usize; 2] {
        [self.starts[edge.0], self.starts[edge.next().0]]
    }

    pub fn ends(&self, edge: Edge) -> [&'a Point; 2] {
        self.vertices(edge).map(|vertex| self.points[vertex])
    }

    pub fn line(&self, edge: Edge) -> &Line {
        &self.lines[edge.0]
    }

    pub fn twin(&self, edge: Edge) -> Edge {
        self.twins[edge.0]
    }

    pub fn is_wall(&self, edge: Edge) -> bool {
        self.is_wall[edge.0]
    }

    pub fn is_where_rings_touch(&self, face: Face) -> bool {
        matches!(face, Face::Corner(wall) if self.passes[self.starts[wall.0]] > 1)
    }

    /// The corner at the start of an edge, whose triangle is in the polygon.
    pub fn corner_at(&self, edge: Edge) -> Face {
        Face::Corner(self.corners[edge.0].expect("each inner triangle is in three fans"))
    }

    /// The face of an edge, whose triangle is in the polygon.
    pub fn face_on(&self, edge: Edge) -> Face {
        if self.is_wall(edge) {
            return Face::Edge(edge);
        }
        Face::Edge(edge.min(self.twin(edge)))
    }

    /// The triangles of the polygon.
    pub fn triangles(&self) -> impl Iterator<Item = usize> {
        (0..self.starts.len() / 3).filter(|triangle| self.corners[3 * triangle].is_some())
    }

    /// The three corners, the three edges and the inside of a triangle of the polygon.
    pub fn faces(&self, triangle: usize) -> Checked<Vec<Face>> {
        let corner = self.corners.get(triangle.saturating_mul(3));
        ensure!(matches!(corner, Some(Some(_))), "the polygon has no triangle {triangle}");
        let mut faces = edges_of(triangle).map(|edge| self.corner_at(edge)).to_vec();
        faces.extend(edges_of(triangle).map(|edge| self.face_on(edge)));
        faces.push(Face::Triangle(triangle));
        Ok(faces)
    }

    /// A box that holds the given walls.
    pub fn surround(&self, walls: &[Edge]) -> Surround {
        Surround::new(walls.iter().flat_map(|&wall| self.ends(wall)))
    }

    pub fn piece(&self, face: Face) -> Piece {
        match face {
            Face::Corner(wall) => Piece::new(&self.ends(wall)[..1]),
            Face::Edge(edge) => Piece::new(&self.ends(edge)),
            Face::Triangle(index) => Piece::new(&edges_of(index).map(|edge| self.ends(edge)[0])),
        }
    }

    /// Where rings touch, this tells the side.
    pub fn describe(&self, Place { point, face }: Place) -> String {
        match face {
            Face::Corner(wall) if self.is_where_rings_touch(face) => {
                format!("{point}, on the side with the wall to {}", self.ends(wall)[1])
            }
            _ => point.to_string(),
        }
    }

    /// The place of a point that a triangle of the polygon is said to hold.
    pub fn place<'p>(&self, point: &'p Point, triangle: usize) -> Checked<Place<'p>> {
        use Side::{Left, On};
        let faces = self.faces(triangle)?;
        let face = match edges_of(triangle).map(|edge| self.line(edge).side(point)) {
            [On, Left, On] => faces[0],
            [On, On, Left] => faces[1],
            [Left, On, On] => faces[2],
            [On, Left, Left] => faces[3],
            [Left, On, Left] => faces[4],
            [Left, Left, On] => faces[5],
            [Left, Left, Left] => faces[6],
            _ => return Err(format!("triangle {triangle} does not hold {point}")),
        };
        Ok(Place { point, face })
    }
}
