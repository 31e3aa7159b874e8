//! Dividing a convex set by a line.

use super::piece::{Convex, Node};
use crate::arith::{Line, Orientation, Point};
use crate::util::{Proved, broken};
use smallvec::SmallVec;

/// The part of the plane on one side of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Half {
    Left,
    LeftOrOn,
    Right,
    RightOrOn,
}

/// Where a vertex lies from a half of the plane.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Beyond,
    OnTheLine,
    Within,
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

    #[inline]
    fn depth(self, side: Orientation) -> Depth {
        match side {
            Orientation::Collinear => Depth::OnTheLine,
            side if side.is_left() == self.is_left() => Depth::Within,
            _ => Depth::Beyond,
        }
    }

    #[inline]
    pub fn holds(self, side: Orientation) -> bool {
        match side {
            Orientation::Collinear => self.is_closed(),
            side => side.is_left() == self.is_left(),
        }
    }

    /// Whether a whole set is in this half, if all its vertices agree.
    #[inline]
    fn holds_all(self, sides: &[Orientation]) -> Option<bool> {
        let first = self.holds(sides[0]);
        let agree = sides[1..].iter().all(|&side| self.holds(side) == first);
        agree.then_some(first)
    }
}

/// The side of a line on which each vertex lies.
type Sides = SmallVec<[Orientation; INLINE_SIDES]>;
const INLINE_SIDES: usize = 16;

impl Convex {
    /// The part in one half of the plane.
    pub fn clip(self, line: &Line, half: Half) -> Option<Self> {
        let sides = self.sides(line);
        match half.holds_all(&sides) {
            Some(inside) => inside.then_some(self),
            None => LineCut::new(&self, line, &sides).part(half),
        }
    }

    /// The part in one half of the plane, and the rest.
    pub fn split(self, line: &Line, half: Half) -> (Option<Self>, Option<Self>) {
        let sides = self.sides(line);
        self.split_by(line, &sides, half)
    }

    #[inline]
    fn split_by(
        self,
        line: &Line,
        sides: &[Orientation],
        half: Half,
    ) -> (Option<Self>, Option<Self>) {
        match half.holds_all(sides) {
            Some(true) => (Some(self), None),
            Some(false) => (None, Some(self)),
            None => {
                let cut = LineCut::new(&self, line, sides);
                (cut.part(half), cut.part(half.complement()))
            }
        }
    }

    /// The parts to the right of the line, on it, and to its left.
    pub fn split_three(self, line: &Line) -> [Option<Self>; 3] {
        let sides = self.sides(line);
        if sides.iter().all(|side| side.is_right()) {
            return [Some(self), None, None];
        }
        let (left, rest) = self.split_by(line, &sides, Half::Left);
        let (right, on) = rest.map_or((None, None), |rest| rest.split(line, Half::Right));
        [right, on, left]
    }

    /// Moves the part that lies in both halves out of this set, and adds the
    /// rest to `rest`. A set that they miss is not divided.
    pub fn carve(self, halves: [(&Line, Half); 2], rest: &mut Vec<Self>) -> Option<Self> {
        let [(first, first_half), (second, second_half)] = halves;
        let misses = |line, half: Half| half.holds_all(&self.sides(line)) == Some(false);
        if !misses(first, first_half)
            && !misses(second, second_half)
            && let (Some(inside), beyond_first) = self.clone().split(first, first_half)
            && let (Some(both), beyond_second) = inside.split(second, second_half)
        {
            rest.extend(beyond_first);
            rest.extend(beyond_second);
            return Some(both);
        }
        rest.push(self);
        None
    }

    #[inline]
    fn sides(&self, line: &Line) -> Sides {
        let nodes = self.nodes();
        // Filling in a list of the right length is much quicker than growing one.
        let mut sides = match nodes.len() {
            count @ ..=INLINE_SIDES => {
                Sides::from_buf_and_len([Orientation::Collinear; INLINE_SIDES], count)
            }
            count => Sides::from_elem(Orientation::Collinear, count),
        };
        for (side, node) in sides.iter_mut().zip(nodes) {
            *side = line.side(&node.point);
        }
        sides
    }
}

/// A line that meets a segment or a polygon. The parts on both sides share its crossings.
struct LineCut<'a> {
    nodes: &'a [Node],
    line: &'a Line,
    sides: &'a [Orientation],
    /// Where the line crosses edges in their middle, in the order of the edges.
    crossings: SmallVec<[Point; 2]>,
}

impl<'a> LineCut<'a> {
    fn new(set: &'a Convex, line: &'a Line, sides: &'a [Orientation]) -> Self {
        use Orientation::{Left, Right};
        let nodes = set.nodes();
        // The two edges of a segment are one.
        let edges = if nodes.len() == 2 { 1 } else { nodes.len() };
        let mut crossings = SmallVec::new();
        for index in 0..edges {
            if let (Left, Right) | (Right, Left) = (sides[index], sides[(index + 1) % sides.len()])
            {
                let crossing = nodes[index].line.intersection(line);
                crossings.push(crossing.proved("a line meets an edge whose ends it parts"));
            }
        }
        Self {
            nodes,
            line,
            sides,
            crossings,
        }
    }

    /// The part in a half that holds some of the vertices, but not all.
    fn part(&self, half: Half) -> Option<Convex> {
        let reaches_in = |&side: &Orientation| half.depth(side) == Depth::Within;
        if !self.sides.iter().any(reaches_in) {
            // The half holds a vertex, so it is closed.
            self.part_on_the_line()
        } else if self.nodes.len() == 2 {
            Some(self.part_of_segment(half))
        } else {
            Some(self.part_of_polygon(half))
        }
    }

    /// The line only touches the set, at a vertex or along an edge.
    ///
    /// ```text
    ///     ----o----        ----o===o----
    ///        / \              /     \
    /// ```
    fn part_on_the_line(&self) -> Option<Convex> {
        let count = self.nodes.len();
        let is_on = |index: usize| self.sides[index % count].is_collinear();
        let edge = (0..count).find(|&index| is_on(index) && is_on(index + 1));
        if let Some(index) = edge
            && self.nodes[index].has_edge
        {
            let start = self.nodes[index].clone();
            let end = &self.nodes[(index + 1) % count];
            let back = Node {
                point: end.point.clone(),
                line: start.line.reversed(),
                has_point: end.has_point,
                has_edge: true,
            };
            // The nodes keep their order, in which the last edge ends at the first.
            let is_last = index + 1 == count;
            let nodes = if is_last {
                [back, start]
            } else {
                [start, back]
            };
            return Some(Convex::from_nodes(nodes.into()));
        }
        // A convex set that lacks an edge has at most one of its ends.
        let vertex = (0..count).find(|&index| is_on(index) && self.nodes[index].has_point)?;
        Some(Convex::single(self.nodes[vertex].point.clone()))
    }

    /// One end is strictly within the half, and the other moves up to the line.
    ///
    /// ```text
    ///     o=======x - - - o
    ///     within  |  beyond
    /// ```
    fn part_of_segment(&self, half: Half) -> Convex {
        let mut nodes = self.nodes.to_vec();
        for (node, &side) in nodes.iter_mut().zip(self.sides) {
            match half.depth(side) {
                Depth::Within => {}
                Depth::OnTheLine => node.has_point &= half.is_closed(),
                Depth::Beyond => {
                    node.point = self.crossings[0].clone();
                    node.has_point = half.is_closed();
                }
            }
        }
        Convex::from_nodes(nodes)
    }

    /// Walks round the polygon, and takes a short cut along the line from where it
    /// leaves the half to where it enters again. That edge belongs if the half is closed.
    ///
    /// ```text
    ///             o
    ///            / \         beyond
    ///     ------x<==x------
    ///    enters/     \leaves
    ///         o------>o      within
    /// ```
    fn part_of_polygon(&self, half: Half) -> Convex {
        let closed = half.is_closed();
        let leaving_at = |point: Point, is_member: bool| Node {
            point,
            line: if half.is_left() {
                self.line.clone()
            } else {
                self.line.reversed()
            },
            has_point: closed && is_member,
            has_edge: closed,
        };
        let mut crossings = self.crossings.iter();
        let mut next_crossing = || match crossings.next() {
            Some(crossing) => crossing.clone(),
            None => broken("each edge that is crossed has its crossing"),
        };
        let count = self.nodes.len();
        let mut nodes = Vec::with_capacity(count + 1);
        for (index, node) in self.nodes.iter().enumerate() {
            let here = half.depth(self.sides[index]);
            let there = half.depth(self.sides[(index + 1) % count]);
            match (here, there) {
                (Depth::Within, Depth::Beyond) => {
                    nodes.push(node.clone());
                    nodes.push(leaving_at(next_crossing(), node.has_edge));
                }
                (Depth::Within, _) => nodes.push(node.clone()),
                (Depth::OnTheLine, Depth::Beyond) => {
                    nodes.push(leaving_at(node.point.clone(), node.has_point));
                }
                (Depth::OnTheLine, _) => nodes.push(Node {
                    has_point: closed && node.has_point,
                    has_edge: node.has_edge && (closed || there == Depth::Within),
                    ..node.clone()
                }),
                (Depth::Beyond, Depth::Within) => nodes.push(Node {
                    point: next_crossing(),
                    line: node.line.clone(),
                    has_point: closed && node.has_edge,
                    has_edge: node.has_edge,
                }),
                (Depth::Beyond, _) => {}
            }
        }
        Convex::from_nodes(nodes)
    }
}
