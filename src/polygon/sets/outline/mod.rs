//! Joins convex pieces into one [`Region`].
//!
//! The pieces do not overlap, so no edges cross, and each line can be dealt with on its
//! own. That is quicker than an overlay.
//!
//! | File | Holds |
//! |---|---|
//! | `mosaic` | The pieces, their edges, and what holds at a point |
//! | `outliner` | The walk along each line, which finds the boundary and the traces |
//! | `chains` | From the boundary's edges to closed chains |

mod chains;
mod mosaic;
mod outliner;

use super::region::Region;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::convex::Convex;
use mosaic::Mosaic;
use outliner::region_of;

/// The union of pieces, each with its cell. Those of one cell must be disjoint.
pub(crate) fn outline(cells: &Cells, mut pieces: Vec<(CellId, Convex)>) -> Region {
    pieces.sort_by_key(|piece| piece.0);
    region_of(Mosaic::InCells(cells, &pieces))
}

/// The union of disjoint pieces of which no two share any x. Each may have many
/// neighbours in its cell, so they are found by x instead.
pub(crate) fn outline_of_slices(mut slices: Vec<Convex>) -> Region {
    slices.sort_by(|a, b| {
        let (a, b) = (a.ends(), b.ends());
        a[0].cmp_x(b[0]).then_with(|| a[1].cmp_x(b[1]))
    });
    region_of(Mosaic::Slices(&slices))
}
