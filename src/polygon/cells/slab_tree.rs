//! Which floors pass over each slab, in O(n log n) space.
//!
//! A *slab* is the strip between two neighbouring x coordinates of corners. This is
//! a segment tree over the slabs, laid out as a heap: node k has the children 2k and
//! 2k + 1, and the leaves come last. A floor is listed at the O(log n) nodes whose
//! slabs together are its own.

use super::ids::WallId;
use crate::util::Lists;
use smallvec::SmallVec;
use std::ops::Range;

pub(super) struct SlabTree {
    leaves: usize,
    floors: Lists<usize, WallId>,
}

impl SlabTree {
    /// Each node lists its floors in the order of `floors`.
    pub fn new(
        leaves: usize,
        floors: &[WallId],
        slabs_of: impl Fn(WallId) -> Range<usize>,
    ) -> Self {
        let entries = |&floor: &WallId| {
            let nodes = nodes_that_make_up(slabs_of(floor), leaves);
            nodes.into_iter().map(move |node| (node as usize, floor))
        };
        Self {
            leaves,
            floors: Lists::new(2 * leaves, || floors.iter().flat_map(entries)),
        }
    }

    /// Lists that between them have each floor over the slab once.
    pub fn lists_over(&self, slab: usize) -> impl Iterator<Item = &[WallId]> {
        let parent = |&node: &usize| (node > 1).then_some(node / 2);
        std::iter::successors(Some(self.leaves + slab), parent).map(|node| self.floors.of(node))
    }
}

/// Climbs from both ends of the range. A node whose sibling is outside the range is
/// taken, since its parent would be too wide.
fn nodes_that_make_up(slabs: Range<usize>, leaves: usize) -> SmallVec<[u32; 16]> {
    let (mut low, mut high) = ((leaves + slabs.start) as u32, (leaves + slabs.end) as u32);
    let mut nodes = SmallVec::new();
    while low < high {
        if low % 2 == 1 {
            nodes.push(low);
        }
        if high % 2 == 1 {
            nodes.push(high - 1);
        }
        (low, high) = (low.div_ceil(2), high / 2);
    }
    nodes
}
