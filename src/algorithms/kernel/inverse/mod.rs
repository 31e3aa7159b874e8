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
//! | `holes` | The method for polygons with holes |

mod holes;
mod hull;
mod rays;
mod rectilinear;
mod sweep;

pub use rectilinear::rectilinear_inverse_kernel;

use crate::attraction::region::{Flood, UNLIMITED, View};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::{Convex, outline};
use crate::polygon::{Place, Polygon, Region, ShapeError};
use crate::util::{Proved, Random};

/// The points that every beacon attracts.
///
/// Without holes it is found as the intersection of the vertices' regions: where a point
/// fails for some beacon, it fails for one at a vertex. That is tested, also on degenerate
/// polygons, and not proved here. The set need not be closed, and is often empty.
/// The time is that of n regions, O(n² log n); see [`rectilinear_inverse_kernel`].
///
/// With holes the vertices are not enough. What some beacons' regions leave is then
/// divided exactly, by the beacons under which each wall and vertex in sight leads to a
/// dead point. That takes polynomial time. In most plans a few regions leave nothing.
///
/// # Errors
/// Only [`ShapeError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Point, Polygon, inverse_kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = inverse_kernel(&cup)?;
/// assert!(region.contains(&"1.5,0".parse()?) && !region.contains(&Point::from((0, 1))));
///
/// // Round a square pillar, just the extensions of its diagonals are left.
/// let pillar = [(1, 1), (2, 1), (2, 2), (1, 2)];
/// let room = Polygon::with_holes([(0, 0), (3, 0), (3, 3), (0, 3)], [pillar])?;
/// let region = inverse_kernel(&room)?;
/// assert!(region.polygons().is_empty() && region.segments().len() == 4);
/// assert_eq!(region.segments()[0].to_string(), "(0, 0) to (1, 1)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inverse_kernel(polygon: &Polygon) -> Result<Region, ShapeError> {
    ShapeError::guard(|| {
        let cells = polygon.cells();
        let pieces = if polygon.holes().len() == 0 {
            attracted_by_all_corners(cells)
        } else {
            holes::attracted_by_all(cells, &sifted(cells))
        };
        Ok(outline(cells, pieces))
    })
}

/// What is left of one cell.
struct CellRest {
    cell: CellId,
    pieces: Vec<Convex>,
}

fn attracted_by_all_corners(cells: &Cells) -> Vec<(CellId, Convex)> {
    // Far-apart vertices soon leave nothing, as a rule.
    let mut corners: Vec<_> = cells.walls.corners().collect();
    Random::new(0).shuffle(&mut corners);
    let beacons = corners.into_iter().map(|corner| cells.corner_place(corner));
    attracted_by_each(cells, beacons, usize::MAX)
}

/// A set that holds the inverse kernel, and as a rule little else. Beacons in the middle
/// of walls take away the most, since the far side of a pillar is dead for them.
fn sifted(cells: &Cells) -> Vec<(CellId, Convex)> {
    /// The sifting ends when so many beacons in a row have emptied no cell.
    const PATIENCE: usize = 200;
    let mut walls: Vec<_> = cells.walls.ids().collect();
    Random::new(0).shuffle(&mut walls);
    let beacons = walls.into_iter().map(|wall| {
        let (start, end) = cells.walls.ends(wall);
        let middle = cells.place(&start.midpoint(end));
        middle.proved("rings touch only at the ends of walls")
    });
    attracted_by_each(cells, beacons, PATIENCE)
}

/// The intersection of some regions. It takes no more of them once `patience` in a row
/// have emptied no cell.
fn attracted_by_each(
    cells: &Cells,
    beacons: impl Iterator<Item = Place>,
    patience: usize,
) -> Vec<(CellId, Convex)> {
    let whole = |cell| CellRest {
        cell,
        pieces: vec![cells.shape(cell)],
    };
    let mut rests: Vec<CellRest> = cells.ids().map(whole).collect();
    let (mut flood, mut in_vain) = (Flood::default(), 0);
    for beacon in beacons {
        let before = rests.len();
        keep_attracted(cells, &beacon, &mut flood, &mut rests);
        in_vain = if rests.len() < before { 0 } else { in_vain + 1 };
        if rests.is_empty() || in_vain == patience {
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
