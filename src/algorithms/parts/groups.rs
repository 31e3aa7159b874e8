//! The groups of parts that meet.
//!
//! If two polygons have a point in common, then one holds a vertex of the other,
//! or two of their walls cross:
//!
//! ```text
//!   +---+            +-------+          +--+
//!   |   |            | +---+ |       +--x--x--+
//!   +---x---+        | x---+ |       +--x--x--+
//!       +---+        +-------+          +--+
//! ```
//!
//! So no beacon serves two groups, and counts and bounds add up over groups.

use super::boxes::{Bounds, BoxTree};
use super::plan::{Parts, bounds_of};
use crate::arith::Point;
use crate::polygon::rings::corners;
use crate::polygon::validity::crossing;
use crate::polygon::{Location, Polygon};
use std::cell::OnceCell;

/// Parts that are joined by a chain of common points.
pub(super) struct Group {
    /// Positions in the plan, ascending.
    pub members: Vec<usize>,
    /// The points where the walls of two members cross.
    pub crossings: Vec<Point>,
}

/// The groups, in the order of their first members.
pub(super) fn groups(parts: &Parts) -> Vec<Group> {
    let polygons = parts.polygons();
    let outlines: Vec<OnceCell<Outline>> = polygons.iter().map(|_| OnceCell::new()).collect();
    let mut neighbours = vec![Vec::new(); polygons.len()];
    let mut crossings = vec![Vec::new(); polygons.len()];
    // Each pair is taken once, from its smaller part, so that a hall with many
    // rooms is not walked once for each room.
    let size = |part: usize| (polygons[part].vertices().len(), part);
    for (small, polygon) in polygons.iter().enumerate() {
        for large in parts.near(&bounds_of(polygon)) {
            if size(large) <= size(small) {
                continue;
            }
            let outline = outlines[large].get_or_init(|| Outline::new(&polygons[large]));
            if outline.meets(polygon, &mut crossings[small]) {
                neighbours[small].push(large);
                neighbours[large].push(small);
            }
        }
    }

    let mut groups = Vec::new();
    let mut is_taken = vec![false; polygons.len()];
    for first in 0..polygons.len() {
        let mut group = Group {
            members: Vec::new(),
            crossings: Vec::new(),
        };
        let mut pending = vec![first];
        while let Some(part) = pending.pop() {
            if !is_taken[part] {
                is_taken[part] = true;
                group.members.push(part);
                group.crossings.append(&mut crossings[part]);
                pending.extend(&neighbours[part]);
            }
        }
        if !group.members.is_empty() {
            group.members.sort_unstable();
            groups.push(group);
        }
    }
    groups
}

/// A polygon with its edges in a tree.
struct Outline<'a> {
    polygon: &'a Polygon,
    edges: Vec<(&'a Point, &'a Point)>,
    tree: BoxTree,
}

impl<'a> Outline<'a> {
    fn new(polygon: &'a Polygon) -> Self {
        let edges: Vec<_> = edges_of(polygon).collect();
        let boxes: Vec<_> = edges
            .iter()
            .map(|&(from, to)| Bounds::around(from, [to]))
            .collect();
        Self {
            polygon,
            edges,
            tree: BoxTree::new(&boxes),
        }
    }

    /// Whether the polygons have a point in common. Adds where their walls cross.
    fn meets(&self, other: &Polygon, crossings: &mut Vec<Point>) -> bool {
        let known = crossings.len();
        for (from, to) in edges_of(other) {
            for edge in self.tree.meeting(&Bounds::around(from, [to])) {
                if let Some(point) = crossing(self.edges[edge], (from, to)) {
                    crossings.push(point);
                }
            }
        }
        let holds = |polygon: &Polygon, point: &Point| polygon.locate(point) != Location::Outside;
        // Each vertex starts an edge, whose box then meets any box that holds the vertex.
        let near = self.tree.meeting(&bounds_of(other));
        crossings.len() > known
            || other.vertices().iter().any(|at| holds(self.polygon, at))
            || near.iter().any(|&edge| holds(other, self.edges[edge].0))
    }
}

fn edges_of(polygon: &Polygon) -> impl Iterator<Item = (&Point, &Point)> {
    polygon
        .rings()
        .flat_map(corners)
        .map(|[_, from, to]| (from, to))
}
