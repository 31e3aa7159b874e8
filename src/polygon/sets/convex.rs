//! A bounded convex set in which each edge and each vertex is in or out.

use crate::arith::{Line, Orientation, Point};
use smallvec::SmallVec;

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

/// The part of the plane on one side of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Half {
    Left,
    LeftOrOn,
    Right,
    RightOrOn,
}

impl Half {
    fn complement(self) -> Self {
        match self {
            Self::Left => Self::RightOrOn,
            Self::LeftOrOn => Self::Right,
            Self::Right => Self::LeftOrOn,
            Self::RightOrOn => Self::Left,
        }
    }

    fn is_closed(self) -> bool {
        matches!(self, Self::LeftOrOn | Self::RightOrOn)
    }

    fn is_left(self) -> bool {
        matches!(self, Self::Left | Self::LeftOrOn)
    }
}

type Sides = SmallVec<[Orientation; 16]>;

impl Convex {
    /// From the vertices, each with the line to the next.
    pub fn closed(boundary: impl IntoIterator<Item = (Point, Line)>) -> Self {
        let node = |(point, line)| Node {
            point,
            line,
            has_point: true,
            has_edge: true,
        };
        Self {
            nodes: boundary.into_iter().map(node).collect(),
        }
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
        (self.nodes.len() > 1 || self.nodes[0].has_point).then_some(self)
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
        let mut common = Some(thin.clone());
        for (node, end) in thick.edges().filter(|_| thick.dimension() > 0) {
            common = common.and_then(|part| part.clip(&node.line, Half::LeftOrOn));
            if thick.dimension() == 1 {
                let cap = Line::perpendicular(&node.point, end);
                common = common.and_then(|part| part.clip(&cap, Half::LeftOrOn));
            }
        }
        // What lies in the closure is in the set at a vertex, or else all through its inside.
        common.is_some_and(|part| {
            thick.contains(&part.sample())
                || part
                    .nodes
                    .iter()
                    .any(|node| node.has_point && thick.contains(&node.point))
                || thick
                    .nodes
                    .iter()
                    .any(|node| node.has_point && part.contains(&node.point))
        })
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
        let estimates = self.nodes.iter().map(|node| node.point.estimate());
        let sum = estimates.fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
        let (x, y) = (
            sum.0 / self.nodes.len() as f64,
            sum.1 / self.nodes.len() as f64,
        );
        [1, 2, 10, 100, 10_000, 100_000_000, 1_000_000_000_000]
            .into_iter()
            .find_map(|scale: i64| {
                let near = |value: f64| {
                    crate::arith::Number::Small((value * scale as f64).round() as i64, scale)
                };
                let guess = Point::from_numbers(&near(x), &near(y));
                self.nodes
                    .iter()
                    .all(|node| node.line.side(&guess).is_left())
                    .then_some(guess)
            })
    }

    /// The part in one half of the plane.
    pub fn clip(self, line: &Line, half: Half) -> Option<Self> {
        let sides = self.sides(line);
        match uniform(&sides, half) {
            Some(inside) => inside.then_some(self),
            None => self.part(line, half, &sides, &self.crossings(line, &sides)),
        }
    }

    /// The part in one half of the plane, and the rest.
    pub fn split(self, line: &Line, half: Half) -> (Option<Self>, Option<Self>) {
        let sides = self.sides(line);
        match uniform(&sides, half) {
            Some(true) => (Some(self), None),
            Some(false) => (None, Some(self)),
            None => {
                let crossings = self.crossings(line, &sides);
                let part = |half| self.part(line, half, &sides, &crossings);
                (part(half), part(half.complement()))
            }
        }
    }

    /// The parts to the right of the line, on it, and to its left.
    pub fn split_three(self, line: &Line) -> [Option<Self>; 3] {
        let (left, rest) = self.split(line, Half::Left);
        let (right, on) = rest.map_or((None, None), |rest| rest.split(line, Half::Right));
        [right, on, left]
    }

    /// Moves the part that lies in both halves out of this set, and adds the
    /// rest to `rest`. A set that they miss is not divided.
    pub fn carve(self, halves: [(&Line, Half); 2], rest: &mut Vec<Self>) -> Option<Self> {
        let [(first, first_half), (second, second_half)] = halves;
        let misses = |line, half| uniform(&self.sides(line), half) == Some(false);
        if !misses(first, first_half) && !misses(second, second_half) {
            let (inside, beyond_first) = self.clone().split(first, first_half);
            if let Some((Some(both), beyond_second)) =
                inside.map(|part| part.split(second, second_half))
            {
                rest.extend(beyond_first.into_iter().chain(beyond_second));
                return Some(both);
            }
        }
        rest.push(self);
        None
    }

    fn sides(&self, line: &Line) -> Sides {
        self.nodes
            .iter()
            .map(|node| line.side(&node.point))
            .collect()
    }

    /// Where the line crosses edges in their middle, in the order of the edges.
    fn crossings(&self, line: &Line, sides: &Sides) -> SmallVec<[Point; 2]> {
        let crosses =
            |&index: &usize| sides[index] as i8 * (sides[(index + 1) % sides.len()] as i8) < 0;
        (0..sides.len())
            .filter(crosses)
            .filter_map(|index| self.nodes[index].line.intersection(line))
            .collect()
    }

    fn part(&self, line: &Line, half: Half, sides: &Sides, crossings: &[Point]) -> Option<Self> {
        let (closed, count) = (half.is_closed(), sides.len());
        let depth = |index: usize| sides[index % count] as i8 * if half.is_left() { 1 } else { -1 };
        if !closed && (0..count).all(|index| depth(index) <= 0) {
            return None;
        }
        let border = || {
            if half.is_left() {
                line.clone()
            } else {
                line.reversed()
            }
        };
        let mut crossings = crossings.iter().cloned();
        let mut nodes = Vec::with_capacity(count + 1);
        for (index, node) in self.nodes.iter().enumerate() {
            let (here, there) = (depth(index), depth(index + 1));
            if here >= 0 {
                let mut kept = node.clone();
                kept.has_point &= here > 0 || closed;
                if here == 0 && there < 0 {
                    (kept.line, kept.has_edge) = (border(), closed);
                } else if here == 0 && there == 0 {
                    kept.has_edge &= closed;
                }
                nodes.push(kept);
            }
            if here * there < 0 {
                let (point, has_point) = (crossings.next()?, closed && node.has_edge);
                let (line, has_edge) = if here > 0 {
                    (border(), closed)
                } else {
                    (node.line.clone(), node.has_edge)
                };
                nodes.push(Node {
                    point,
                    line,
                    has_point,
                    has_edge,
                });
            }
        }
        if count == 2 && nodes.len() == 3 {
            // A segment is crossed twice at one point. Drop the one that leaves along the line.
            nodes.remove(if depth(0) > 0 { 1 } else { 2 });
        } else if let [first, second] = &mut nodes[..] {
            // What is left is one edge of the original: the other node only closes it.
            let kept = (0..count).find(|&index| depth(index) >= 0 && depth(index + 1) >= 0)?;
            let (edge, back) = if self.nodes[kept].point == first.point {
                (first, second)
            } else {
                (second, first)
            };
            if !self.nodes[kept].has_edge {
                return Self::lone_end(edge, back);
            }
            (edge.line, edge.has_edge) = (self.nodes[kept].line.clone(), true);
            (back.line, back.has_edge) = (edge.line.reversed(), true);
        }
        match &nodes[..] {
            [] => None,
            [only] => only.has_point.then(|| Self::single(only.point.clone())),
            _ => Some(Self { nodes }),
        }
    }

    /// A convex set that lacks an edge has at most one of its ends.
    fn lone_end(first: &Node, second: &Node) -> Option<Self> {
        [first, second]
            .into_iter()
            .find(|node| node.has_point)
            .map(|node| Self::single(node.point.clone()))
    }
}

/// Whether the whole set is in the half, if all its vertices agree.
fn uniform(sides: &Sides, half: Half) -> Option<bool> {
    let inside = |side: &Orientation| match side {
        Orientation::Collinear => half.is_closed(),
        side => side.is_left() == half.is_left(),
    };
    let first = inside(&sides[0]);
    sides[1..]
        .iter()
        .all(|side| inside(side) == first)
        .then_some(first)
}
