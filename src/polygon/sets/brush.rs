//! A convex polygon that is drawn along a ring: their convolution.
//!
//! Walk round the ring, and keep to the vertex of the brush that reaches farthest to
//! the right. Where the ring turns left, that means going forward along the brush;
//! where it turns right, backward.
//!
//! ```text
//!          .------.                    ring: ====
//!         /        \   forward         convolution: ----
//!        |  +====+  |
//!        |  |    |  |_
//!        |  |    | _|_)______     backward, which makes a loop that counts twice
//!        |  |    +==========
//! ```
//!
//! The result winds round a point x as often as the shape has components in the
//! mirrored brush placed at x, less the holes that lie wholly in there (Guibas,
//! Ramshaw and Stolfi, *A kinetic framework for computational geometry*, 1983).
//! Without such holes, it is positive exactly in the Minkowski sum.
//!
//! On the strokes and at their ends, the count is that of the *open* brush. So it is
//! zero wherever the brush only touches the shape, even from both sides of a gap that
//! it fills exactly. All counts are doubled, since each end of a stroke adds a half.

use crate::arith::{Orientation, Point, compare_directions, orientation};
use crate::polygon::overlay::{Count, Jump, Sketch};
use crate::polygon::rings::{corners, start_at_least};
use crate::polygon::{Polygon, Segment};
use crate::util::ensure;

/// A convex polygon with area.
pub(crate) struct Brush {
    /// Counter-clockwise, from the least.
    vertices: Vec<Point>,
    /// From each vertex to the next, and so in the order of [`compare_directions`].
    headings: Vec<Point>,
    /// The width and the height.
    size: Point,
}

/// One stroke of a convolution.
struct BrushMove {
    to: Point,
    /// Whether the walker faces toward lesser points. It may be moving backward.
    faces_left: bool,
    /// Whether the walker turned left, or else right, just before this move.
    turned_left: bool,
}

impl Brush {
    /// From the true corners of a convex ring that runs counter-clockwise.
    pub fn new(mut vertices: Vec<Point>) -> Self {
        let is_convex = corners(&vertices).all(|[a, b, c]| orientation(a, b, c).is_left());
        ensure(is_convex, "a brush is convex");
        start_at_least(&mut vertices);
        let headings = corners(&vertices).map(|[_, from, to]| to.less(from));
        Self {
            headings: headings.collect(),
            size: size_of_ring(&vertices),
            vertices,
        }
    }

    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// Adds a positive multiple of `unit` in the interior of the Minkowski sum with a
    /// polygon, except where the brush only touches it, and nothing elsewhere.
    pub fn draw_polygon<C: Count>(&self, sketch: &mut Sketch<C>, polygon: &Polygon, unit: &C) {
        self.draw_ring(sketch, polygon.outer(), unit);
        for hole in polygon.holes() {
            // A hole that is lower or narrower than the brush cannot hold it, and is
            // filled. No other hole fits in the open brush, so none upsets the count.
            let size = size_of_ring(hole);
            if size.cmp_x(&self.size).is_ge() && size.cmp_y(&self.size).is_ge() {
                self.draw_ring(sketch, hole, unit);
            }
        }
    }

    /// The same for a closed segment, which is a ring of no width.
    pub fn draw_segment<C: Count>(&self, sketch: &mut Sketch<C>, segment: &Segment, unit: &C) {
        self.draw_ring(sketch, &[segment.from.clone(), segment.to.clone()], unit);
    }

    /// The same for a point.
    pub fn draw_point<C: Count>(&self, sketch: &mut Sketch<C>, point: &Point, unit: &C) {
        let edges = 0..self.vertices.len();
        let moves: Vec<_> = edges
            .map(|edge| self.along_edge(point, edge, true))
            .collect();
        draw_moves(sketch, &moves, unit);
    }

    /// The vertices that reach farthest to the right of a heading: the rear one and the
    /// front one of a parallel edge, or else one vertex twice.
    pub fn farthest_right(&self, heading: &Point) -> [&Point; 2] {
        let front = self.vertex_for(heading);
        let rear = self.before(front);
        let is_parallel = compare_directions(&origin(), &self.headings[rear], heading).is_eq();
        [if is_parallel { rear } else { front }, front].map(|vertex| &self.vertices[vertex])
    }

    fn draw_ring<C: Count>(&self, sketch: &mut Sketch<C>, ring: &[Point], unit: &C) {
        let mut moves = Vec::with_capacity(3 * ring.len());
        let mut vertex = self.vertex_for(&ring[0].less(&ring[ring.len() - 1]));
        for [before, point, after] in corners(ring) {
            // Turning straight back is half a turn to the left.
            let turned_left = orientation(before, point, after) != Orientation::Right;
            // A turn is at most half a turn, so it never passes all edges of the brush.
            let target = self.vertex_for(&after.less(point));
            while vertex != target {
                if turned_left {
                    moves.push(self.along_edge(point, vertex, true));
                    vertex = self.after(vertex);
                } else {
                    vertex = self.before(vertex);
                    moves.push(self.along_edge(point, vertex, false));
                }
            }
            moves.push(BrushMove {
                to: after.moved_by(&self.vertices[vertex]),
                faces_left: after < point,
                turned_left,
            });
        }
        draw_moves(sketch, &moves, unit);
    }

    /// The move along an edge of the brush, while that stands at `point`.
    fn along_edge(&self, point: &Point, edge: usize, forward: bool) -> BrushMove {
        let end = if forward { self.after(edge) } else { edge };
        BrushMove {
            to: point.moved_by(&self.vertices[end]),
            faces_left: self.headings[edge] < origin(),
            turned_left: forward,
        }
    }

    /// The vertex that comes after every edge with at most this heading.
    fn vertex_for(&self, heading: &Point) -> usize {
        let is_passed = |edge: &Point| compare_directions(&origin(), edge, heading).is_le();
        self.headings.partition_point(is_passed) % self.vertices.len()
    }

    fn after(&self, vertex: usize) -> usize {
        (vertex + 1) % self.vertices.len()
    }

    fn before(&self, vertex: usize) -> usize {
        (vertex + self.vertices.len() - 1) % self.vertices.len()
    }
}

/// Draws a closed walk so that it bounds an open set.
///
/// A stroke counts as the side to the walker's right does. A dot is measured from just
/// below it. So on an open convex polygon it must take 2 away along the top, where the
/// walker faces left, and nothing along the bottom or at the two extreme vertices:
///
/// ```text
///              -1 -1
///         -1 .---o---. -1          Each end of a stroke that faces left takes 1,
///      +1   o         o   +1       and each left turn through the vertical gives 1.
///            '---o---'
/// ```
///
/// Any other walk is a sum and difference of such polygons, and the rule is linear.
fn draw_moves<C: Count>(sketch: &mut Sketch<C>, moves: &[BrushMove], unit: &C) {
    let doubled = unit.plus(unit);
    let signed = |is_positive: bool| {
        if is_positive {
            unit.clone()
        } else {
            unit.negated()
        }
    };
    let mut previous = &moves[moves.len() - 1];
    let mut from = sketch.dot(previous.to.clone(), C::default());
    for step in moves {
        let to = sketch.dot(step.to.clone(), C::default());
        if step.faces_left != previous.faces_left {
            sketch.mark(from, &signed(step.turned_left));
        }
        let moves_left = step.to < previous.to;
        if step.faces_left {
            sketch.mark(from, &signed(!moves_left));
            sketch.mark(to, &signed(!moves_left));
        }
        let is_backward = moves_left != step.faces_left;
        let jump = Jump {
            across: doubled.clone(),
            onto: if is_backward {
                doubled.clone()
            } else {
                C::default()
            },
        };
        sketch.stroke(from, to, jump);
        (previous, from) = (step, to);
    }
}

fn origin() -> Point {
    Point::from((0, 0))
}

fn size_of_ring(ring: &[Point]) -> Point {
    let [least, greatest] = Point::bounds_of(ring);
    greatest.less(&least)
}
