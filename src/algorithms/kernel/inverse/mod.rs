//! The inverse kernel: the points that every beacon attracts.
//!
//! `docs/inverse-kernel.md` proves the method for rectilinear polygons.
//!
//! | File | Holds |
//! |---|---|
//! | `hull` | The beacons behind a door that can matter |
//! | `rays` | The split rays that can still matter |
//! | `sweep` | The shadows of those rays, in one of four mirror images |
//! | `rectilinear` | The kernel less all shadows |

mod hull;
mod rays;
mod rectilinear;
mod sweep;

pub use rectilinear::rectilinear_inverse_kernel;

use crate::attraction::region::{Flood, UNLIMITED, View};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::{Convex, outline};
use crate::polygon::{Place, Polygon, Region, ShapeError};
use crate::util::Random;

/// The points of a simple polygon that every beacon attracts.
///
/// It is found as the intersection of the vertices' regions: where a point fails
/// for some beacon, it fails for one at a vertex. That follows from Kostitsyna,
/// Kouhestani, Langerman and Rappaport (arXiv:1803.05946) in general position, and is
/// tested on degenerate polygons. The set need not be closed, and is often empty.
/// The time is that of n regions, O(n² log n); see [`rectilinear_inverse_kernel`].
///
/// # Errors
/// The polygon has a hole.
///
/// ```
/// use beaconry::{Point, Polygon, inverse_kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = inverse_kernel(&cup)?;
/// assert!(region.contains(&"1.5,0".parse()?) && !region.contains(&Point::from((0, 1))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inverse_kernel(polygon: &Polygon) -> Result<Region, ShapeError> {
    ShapeError::guard(|| {
        polygon.require_simple()?;
        let cells = polygon.cells();
        Ok(outline(cells, attracted_by_all_corners(cells)))
    })
}

/// What is left of one cell.
struct CellRest {
    cell: CellId,
    pieces: Vec<Convex>,
}

fn attracted_by_all_corners(cells: &Cells) -> Vec<(CellId, Convex)> {
    let whole = |cell| CellRest {
        cell,
        pieces: vec![cells.shape(cell)],
    };
    let mut rests: Vec<CellRest> = cells.ids().map(whole).collect();
    // Far-apart vertices soon leave nothing, as a rule.
    let mut corners: Vec<_> = cells.walls.corners().collect();
    Random::new(0).shuffle(&mut corners);
    let mut flood = Flood::default();
    for corner in corners {
        keep_attracted(cells, &cells.corner_place(corner), &mut flood, &mut rests);
        if rests.is_empty() {
            break;
        }
    }
    let mut all = Vec::new();
    for CellRest { cell, pieces } in rests {
        all.extend(pieces.into_iter().map(|piece| (cell, piece)));
    }
    all
}

/// Drops from `rests`, which are sorted by cell, whatever a beacon does not attract.
fn keep_attracted(cells: &Cells, beacon: &Place, flood: &mut Flood, rests: &mut Vec<CellRest>) {
    flood.run(cells, beacon, UNLIMITED);
    let view = View {
        cells,
        beacon: &beacon.point,
    };
    let mut attracted = vec![Vec::new(); rests.len()];
    for (cell, wedge) in flood.wedges() {
        if let Ok(index) = rests.binary_search_by_key(&cell, |rest| rest.cell) {
            let keep = |piece| attracted[index].push(piece);
            view.carve(wedge, &mut rests[index].pieces, keep);
        }
    }
    for (rest, pieces) in rests.iter_mut().zip(attracted) {
        rest.pieces = pieces;
    }
    rests.retain(|rest| !rest.pieces.is_empty());
}
