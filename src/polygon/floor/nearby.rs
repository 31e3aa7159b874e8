//! Finds the segments that may be near a place, in a tree of boxes.
//!
//! The boxes are doubles, rounded outward. So none is missed, and the caller decides
//! exactly about those that are found.

use crate::arith::Point;
use crate::polygon::Polygon;
use crate::polygon::rings::corners;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// The most segments in a box that is not divided.
const LEAF: usize = 4;
/// The most places at which crowding is measured.
const CROWDING_SAMPLES: usize = 64;

#[derive(Clone, Copy)]
struct FloatBox {
    least: [f64; 2],
    greatest: [f64; 2],
}

impl FloatBox {
    fn of([from, to]: [&Point; 2], margin: f64) -> Self {
        let around = |point: &Point| {
            let [least, greatest] = point.enclosure(margin);
            Self { least, greatest }
        };
        around(from).joined(around(to))
    }

    fn joined(self, other: Self) -> Self {
        Self {
            least: [0, 1].map(|axis| self.least[axis].min(other.least[axis])),
            greatest: [0, 1].map(|axis| self.greatest[axis].max(other.greatest[axis])),
        }
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        let overlap = |axis: usize| {
            self.least[axis] <= other.greatest[axis] && other.least[axis] <= self.greatest[axis]
        };
        overlap(0) && overlap(1)
    }
}

pub(super) struct Nearby<'a> {
    segments: Vec<[&'a Point; 2]>,
    /// The box and position of each segment. A range of these is a node of the tree,
    /// and its two halves are its children.
    leaves: Vec<(FloatBox, usize)>,
    /// The box of each node that is divided, at the start of its second half.
    nodes: Vec<FloatBox>,
}

fn middle(range: &Range<usize>) -> usize {
    range.start.midpoint(range.end)
}

impl<'a> Nearby<'a> {
    pub fn new(segments: Vec<[&'a Point; 2]>) -> Self {
        let nodes: Vec<FloatBox> = segments
            .iter()
            .map(|&ends| FloatBox::of(ends, 0.0))
            .collect();
        let mut tree = Self {
            leaves: nodes.iter().copied().zip(0..).collect(),
            nodes,
            segments,
        };
        tree.divide(0..tree.leaves.len());
        tree
    }

    /// Of the edges of polygons.
    pub fn edges(polygons: &'a [Polygon]) -> Self {
        let corners = polygons.iter().flat_map(Polygon::rings).flat_map(corners);
        Self::new(corners.map(|[_, from, to]| [from, to]).collect())
    }

    pub fn all(&self) -> &[[&'a Point; 2]] {
        &self.segments
    }

    fn divide(&mut self, range: Range<usize>) {
        if range.len() <= LEAF {
            return;
        }
        let leaves = &mut self.leaves[range.clone()];
        let extent = leaves
            .iter()
            .fold(leaves[0].0, |all, leaf| all.joined(leaf.0));
        let side = |axis: usize| extent.greatest[axis] - extent.least[axis];
        let axis = usize::from(side(1) > side(0));
        let centre = |leaf: &(FloatBox, usize)| leaf.0.least[axis] + leaf.0.greatest[axis];
        let middle = middle(&range);
        leaves.select_nth_unstable_by(middle - range.start, |a, b| centre(a).total_cmp(&centre(b)));
        self.nodes[middle] = extent;
        self.divide(range.start..middle);
        self.divide(middle..range.end);
    }

    /// The positions of all segments that come within `margin` of the box round two
    /// points, and of some others.
    pub fn positions(
        &self,
        ends: [&Point; 2],
        margin: f64,
    ) -> impl Iterator<Item = usize> + use<'_, 'a> {
        let wanted = FloatBox::of(ends, margin);
        let mut waiting: SmallVec<[Range<usize>; 32]> = smallvec![0..self.leaves.len()];
        let mut leaf = 0..0;
        std::iter::from_fn(move || {
            loop {
                if let Some(found) = leaf.find(|&at: &usize| self.leaves[at].0.meets(&wanted)) {
                    return Some(self.leaves[found].1);
                }
                let range = waiting.pop()?;
                if range.len() <= LEAF {
                    leaf = range;
                } else if self.nodes[middle(&range)].meets(&wanted) {
                    waiting.push(middle(&range)..range.end);
                    waiting.push(range.start..middle(&range));
                }
            }
        })
    }

    /// About how many segments are within `margin` of the start of one, on average.
    pub fn crowding(&self, margin: f64) -> usize {
        let stride = self.segments.len().div_ceil(CROWDING_SAMPLES).max(1);
        let samples = self.segments.iter().step_by(stride);
        let count = samples.len().max(1);
        let near = samples.map(|[start, _]| self.around(start, margin).count());
        near.sum::<usize>() / count
    }

    /// All segments that come within `margin` of a point, and some others.
    pub fn around(
        &self,
        point: &Point,
        margin: f64,
    ) -> impl Iterator<Item = [&'a Point; 2]> + use<'_, 'a> {
        self.positions([point; 2], margin)
            .map(|position| self.segments[position])
    }
}
