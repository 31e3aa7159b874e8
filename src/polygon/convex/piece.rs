//! A bounded convex set in which each edge and each vertex is in or out.

use super::cut::Half;
use crate::arith::{Line, Number, Orientation, Point};
use crate::util::CHECKING;

/// The denominators that a sample is tried with, from the shortest.
const SAMPLE_SCALES: [i64; 7] = [1, 2, 10, 100, 10_000, 100_000_000, 1_000_000_000_000];

/// A vertex, and the open edge from it to the next one.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub point: Point,
    /// The line of the edge, in its direction. New vertices are cut from these
    /// lines, never from earlier vertices, so their digits do not pile up.
    pub line: Line,
    pub has_point: bool,
    pub has_edge: bool,
}

/// Never empty. One node is a point and two are a segment, whose inside always
/// belongs. More are a polygon, counter-clockwise and with no straight angle,
/// whose interior always belongs.
#[derive(Clone, Debug)]
pub(crate) struct Convex {
    nodes: Vec<Node>,
}

impl Convex {
    /// Every set is made here, and checked.
    #[inline]
    pub(super) fn from_nodes(nodes: Vec<Node>) -> Self {
        let set = Self { nodes };
        if CHECKING {
            set.check();
        }
        set
    }

    /// From the vertices, each with the line to the next.
    pub fn closed(boundary: impl IntoIterator<Item = (Point, Line)>) -> Self {
        let node = |(point, line)| Node {
            point,
            line,
            has_point: true,
            has_edge: true,
        };
        Self::from_nodes(boundary.into_iter().map(node).collect())
    }

    /// The closed box with these least and greatest corners, which has area.
    pub fn rectangle(least: &Point, greatest: &Point) -> Self {
        let corners = [
            least.clone(),
            Point::corner(greatest, least),
            greatest.clone(),
            Point::corner(least, greatest),
        ];
        Self::closed((0..4).map(|at| {
            (
                corners[at].clone(),
                Line::joining(&corners[at], &corners[(at + 1) % 4]),
            )
        }))
    }

    pub fn single(point: Point) -> Self {
        let line = Line::vertical(&point);
        Self::closed([(point, line)])
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// 0 for a point, 1 for a segment and 2 for a polygon.
    pub fn dimension(&self) -> usize {
        self.nodes.len().min(3) - 1
    }

    /// The least and the greatest vertex.
    pub fn ends(&self) -> [&Point; 2] {
        let first = &self.nodes[0].point;
        self.nodes.iter().fold([first; 2], |[least, most], at| {
            [least.min(&at.point), most.max(&at.point)]
        })
    }

    /// Each node with the far end of its edge.
    pub fn edges(&self) -> impl Iterator<Item = (&Node, &Point)> {
        self.nodes
            .iter()
            .zip(self.nodes.iter().cycle().skip(1).map(|node| &node.point))
    }

    /// Leaves out the vertices that fail the test.
    pub fn retain_vertices(mut self, keep: impl Fn(&Point) -> bool) -> Option<Self> {
        for node in &mut self.nodes {
            node.has_point &= keep(&node.point);
        }
        let is_empty = self.nodes.len() == 1 && !self.nodes[0].has_point;
        (!is_empty).then(|| Self::from_nodes(self.nodes))
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.membership(point) == Some(true)
    }

    pub fn closure_contains(&self, point: &Point) -> bool {
        self.membership(point).is_some()
    }

    /// Whether the two sets share a point.
    pub fn meets(&self, other: &Self) -> bool {
        let (thin, thick) = if self.nodes.len() < other.nodes.len() {
            (self, other)
        } else {
            (other, self)
        };
        let Some(common) = thin.clone().within_closure_of(thick) else {
            return false;
        };
        // What lies in the closure is in the set at a vertex, or else all through its inside.
        thick.contains(&common.sample())
            || common.has_vertex_in(thick)
            || thick.has_vertex_in(&common)
    }

    /// The part in the closure of another set, or all of it if that is a point.
    fn within_closure_of(mut self, other: &Self) -> Option<Self> {
        if other.dimension() == 0 {
            return Some(self);
        }
        for (node, end) in other.edges() {
            self = self.clip(&node.line, Half::LeftOrOn)?;
            if other.dimension() == 1 {
                // The two edges of a segment leave its whole line, so cap the ends.
                self = self.clip(&Line::perpendicular(&node.point, end), Half::LeftOrOn)?;
            }
        }
        Some(self)
    }

    fn has_vertex_in(&self, other: &Self) -> bool {
        let mut nodes = self.nodes.iter();
        nodes.any(|node| node.has_point && other.contains(&node.point))
    }

    /// `None` outside the closure.
    fn membership(&self, point: &Point) -> Option<bool> {
        let mut member = true;
        for node in &self.nodes {
            match node.line.side(point) {
                Orientation::Right => return None,
                Orientation::Collinear if node.point == *point => return Some(node.has_point),
                Orientation::Collinear => member = node.has_edge,
                Orientation::Left => {}
            }
        }
        // The lines of a point or a segment do not bound it along their own direction.
        match &self.nodes[..] {
            [_] => None,
            [a, b] => (a.point.cmp(point) == point.cmp(&b.point)).then_some(true),
            _ => Some(member),
        }
    }

    /// A point of the set, away from its boundary, with few digits where it has area.
    pub fn sample(&self) -> Point {
        let point = |index: usize| &self.nodes[index].point;
        match self.nodes.len() {
            1 => point(0).reduced(),
            2 => point(0).midpoint(point(1)),
            count => self.round_sample().unwrap_or_else(|| {
                let middle = point(0).midpoint(point(count / 2));
                middle.midpoint(&point(1).midpoint(point(count - 1)))
            }),
        }
    }

    /// Guesses the middle in floating point, and checks the guess exactly.
    fn round_sample(&self) -> Option<Point> {
        let (mut x, mut y) = (0.0, 0.0);
        for node in &self.nodes {
            let estimate = node.point.estimate();
            x += estimate.0;
            y += estimate.1;
        }
        let count = self.nodes.len() as f64;
        for scale in SAMPLE_SCALES {
            let mean = |sum: f64| Number::Small((sum / count * scale as f64).round() as i64, scale);
            let guess = Point::from_numbers(&mean(x), &mean(y));
            let is_inside = |node: &Node| node.line.side(&guess).is_left();
            if self.nodes.iter().all(is_inside) {
                return Some(guess);
            }
        }
        None
    }
}
