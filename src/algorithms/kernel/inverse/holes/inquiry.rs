//! Tests of one point against fixed lines, with a record of those that an answer rests on.

use crate::arith::{Line, Orientation, Point};
use crate::attraction::motion::Rise;
use crate::polygon::sets::Convex;

/// The point is on this side of this line.
pub(super) struct Fact {
    pub line: Line,
    pub side: Orientation,
}

/// An answer for a point, which holds for every point of its cell that shares the facts.
pub(super) struct Ruling {
    pub fails: bool,
    pub facts: Vec<Fact>,
}

/// A direction from the point.
#[derive(Clone, Copy)]
pub(super) enum Bearing<'a> {
    /// Toward a fixed point, which has another x.
    Toward(&'a Point),
    Vertical(Rise),
}

impl Bearing<'_> {
    /// The fixed line that has a point on the same side as that point's ray has `target`.
    /// `None` if every such ray passes through the target.
    fn line_for(self, target: &Point) -> Option<Line> {
        match self {
            Self::Toward(through) => Line::through(through, target),
            Self::Vertical(Rise::Down) => Some(Line::vertical(target)),
            Self::Vertical(Rise::Up) => Some(Line::vertical(target).reversed()),
        }
    }
}

/// A failure rests only on the facts that lead to it. Fewer facts settle more of a set,
/// so those of the rays that were harmless are kept apart.
pub(super) struct Inquiry<'a> {
    pub point: &'a Point,
    /// The facts that lead to the rays at hand.
    leading: Vec<Fact>,
    of_harmless_rays: Vec<Fact>,
}

impl<'a> Inquiry<'a> {
    pub fn new(point: &'a Point) -> Self {
        Self {
            point,
            leading: Vec::new(),
            of_harmless_rays: Vec::new(),
        }
    }

    pub fn depth(&self) -> usize {
        self.leading.len()
    }

    /// Sets aside the facts that were noted since an earlier [`Self::depth`].
    pub fn back_to(&mut self, depth: usize) {
        self.of_harmless_rays.extend(self.leading.drain(depth..));
    }

    pub fn ruling(mut self, fails: bool) -> Ruling {
        if !fails {
            self.leading.append(&mut self.of_harmless_rays);
        }
        Ruling {
            fails,
            facts: self.leading,
        }
    }

    /// The point's side of a line, which is noted.
    pub fn side_of(&mut self, line: Line) -> Orientation {
        let side = line.side(self.point);
        self.leading.push(Fact { line, side });
        side
    }

    /// On which side of a ray from the point a fixed point lies. This is noted.
    pub fn turn(&mut self, bearing: Bearing, target: &Point) -> Orientation {
        match bearing.line_for(target) {
            Some(line) => self.side_of(line),
            None => Orientation::Collinear,
        }
    }

    /// The same, without a note.
    fn peek(&self, bearing: Bearing, target: &Point) -> Orientation {
        let line = bearing.line_for(target);
        line.map_or(Orientation::Collinear, |line| line.side(self.point))
    }

    fn vertex_on<'b>(&self, side: Orientation, of: Bearing, set: &'b Convex) -> Option<&'b Point> {
        let mut vertices = set.nodes().iter().map(|node| &node.point);
        vertices.find(|vertex| self.peek(of, vertex) == side)
    }

    fn note_all_vertices(&mut self, bearing: Bearing, set: &Convex) {
        for node in set.nodes() {
            self.turn(bearing, &node.point);
        }
    }

    /// Whether a set meets a ray strictly between two bearings, counter-clockwise. All
    /// these directions must be within one half-turn. The sector is open, so it does not
    /// matter which of its sides the set holds.
    pub fn sector_meets(&mut self, [first, last]: [Bearing; 2], set: &Convex) -> bool {
        let Some(past_first) = self.vertex_on(Orientation::Left, first, set) else {
            self.note_all_vertices(first, set);
            return false;
        };
        let Some(before_last) = self.vertex_on(Orientation::Right, last, set) else {
            self.note_all_vertices(last, set);
            return false;
        };
        self.turn(first, past_first);
        self.turn(last, before_last);
        true
    }

    /// Whether a set meets the line of a bearing.
    pub fn line_meets(&mut self, bearing: Bearing, set: &Convex) -> bool {
        if let Some(left) = self.vertex_on(Orientation::Left, bearing, set)
            && let Some(right) = self.vertex_on(Orientation::Right, bearing, set)
        {
            self.turn(bearing, left);
            self.turn(bearing, right);
            return true;
        }
        // The line only touches the set, if that, so its open and closed sides decide.
        self.note_all_vertices(bearing, set);
        let is_on = |vertex| self.peek(bearing, vertex).is_collinear();
        set.edges().any(|(node, end)| {
            let has_edge_on = node.has_edge && set.dimension() > 0 && is_on(end);
            is_on(&node.point) && (node.has_point || has_edge_on)
        })
    }
}
