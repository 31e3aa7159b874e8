//! The bound for beacons anywhere, in parts that meet.
//!
//! No beacon attracts two witnesses of one part, but a beacon that serves two
//! parts may attract one in each. It then stands in both their inverse regions.
//! So a witness is kept only if its region misses those kept in other parts.

use super::boxes::{Bounds, BoxTree};
use super::plan::{Parts, bounds_of};
use crate::arith::Point;
use crate::attraction::region::inverse_pieces;
use crate::polygon::PointError;
use crate::polygon::sets::Convex;
use std::cmp::Reverse;

/// Those of each part's witnesses that still need a beacon each.
pub(super) fn independent(
    parts: &Parts,
    witnesses: &[Vec<Point>],
) -> Result<Vec<Point>, PointError> {
    // The first part keeps all of its own, so the bound is at least that of any part.
    let mut order: Vec<usize> = (0..witnesses.len()).collect();
    order.sort_by_key(|&part| Reverse(witnesses[part].len()));

    let mut kept = Vec::new();
    let mut claims: Vec<KeptRegions> = order.iter().map(|_| KeptRegions::new(Vec::new())).collect();
    for part in order {
        let polygon = &parts.polygons()[part];
        let neighbours = parts.near(&bounds_of(polygon));
        let mut pieces = Vec::new();
        for witness in &witnesses[part] {
            let region = inverse_pieces(polygon, &polygon.cells().place(witness)?);
            let collides = neighbours
                .iter()
                .any(|&other| region.iter().any(|(_, piece)| claims[other].meets(piece)));
            if !collides {
                kept.push(witness.clone());
                pieces.extend(region.into_iter().map(|(_, piece)| piece));
            }
        }
        claims[part] = KeptRegions::new(pieces);
    }
    Ok(kept)
}

/// The inverse regions of the witnesses that one part has kept.
struct KeptRegions {
    pieces: Vec<Convex>,
    tree: BoxTree,
}

impl KeptRegions {
    fn new(pieces: Vec<Convex>) -> Self {
        let boxes: Vec<_> = pieces.iter().map(bounds_of_piece).collect();
        let tree = BoxTree::new(&boxes);
        Self { pieces, tree }
    }

    fn meets(&self, piece: &Convex) -> bool {
        let near = self.tree.meeting(&bounds_of_piece(piece));
        near.into_iter().any(|own| self.pieces[own].meets(piece))
    }
}

fn bounds_of_piece(piece: &Convex) -> Bounds {
    let nodes = piece.nodes();
    Bounds::around(&nodes[0].point, nodes.iter().map(|node| &node.point))
}
