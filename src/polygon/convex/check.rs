//! The invariants of a convex set.

use super::piece::Convex;
use crate::util::ensure;

impl Convex {
    /// Takes time quadratic in the number of vertices, which is small.
    pub(super) fn check(&self) {
        let nodes = self.nodes();
        ensure(!nodes.is_empty(), "a convex set has a vertex");
        for (index, node) in nodes.iter().enumerate() {
            let next = (index + 1) % nodes.len();
            for (position, other) in nodes.iter().enumerate() {
                let side = node.line.side(&other.point);
                if position == index || position == next {
                    ensure(side.is_collinear(), "an edge's line holds both its ends");
                } else {
                    ensure(side.is_left(), "other vertices are left of an edge");
                }
            }
        }
        match nodes {
            [only] => ensure(only.has_point, "a convex set is not empty"),
            [first, second] => {
                ensure(first.point != second.point, "a segment has two ends");
                ensure(
                    first.has_edge && second.has_edge,
                    "a segment has its inside",
                );
                for (node, end) in self.edges() {
                    // Facing along an edge, the line that caps its start runs to the right.
                    let cap = crate::arith::Line::perpendicular(&node.point, end);
                    let turn = node.line.turn_to(&cap);
                    ensure(turn.is_right(), "an edge's line runs toward its end");
                }
            }
            _ => {
                for (index, node) in nodes.iter().enumerate() {
                    let has_ends = node.has_point && nodes[(index + 1) % nodes.len()].has_point;
                    ensure(
                        node.has_edge || !has_ends,
                        "a convex set joins its vertices",
                    );
                }
            }
        }
    }
}
