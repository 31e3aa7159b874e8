//! The beacon kernel of any simple polygon, by Biro's cones.

use crate::arith::Line;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::outline;
use crate::polygon::sets::{Convex, Half};
use crate::polygon::{Polygon, Region, ShapeError};
use crate::util::map_batches;

/// The places from which one beacon attracts the whole polygon.
///
/// It is the polygon less, for each reflex vertex, the open cone of points that
/// both its edges lead nearer to (Biro, *Beacon-Based Routing and Guarding*,
/// Theorem 5.2.8). The set is closed, and may be a segment, a point or empty.
/// Each of the r cones is taken out of each cell, in about O(nr) time;
/// [`rectilinear_kernel`](crate::rectilinear_kernel) is linear.
///
/// # Errors
/// The polygon has a hole. The cones are then not the answer, since both ways
/// round a pillar can arrive.
///
/// ```
/// use beaconry::{Polygon, kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert_eq!(kernel(&cup)?.area().to_string(), "3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel(polygon: &Polygon) -> Result<Region, ShapeError> {
    polygon.require_simple()?;
    let cells = polygon.cells();
    let walls = &cells.walls;
    let cone = |corner| {
        walls
            .around(corner)
            .map(|arm| Line::perpendicular(walls.point(corner), walls.point(arm.far)))
    };
    let cones: Vec<_> = walls
        .corners()
        .filter(|&corner| walls.is_reflex(corner))
        .map(cone)
        .collect();
    let pieces = map_batches(cells.count(), |batch| {
        // The cone that emptied one cell is the likeliest to empty the next.
        let mut first = 0;
        let outside = |cell: usize| {
            outside_cones(cells, CellId::new(cell), &cones, &mut first)
                .into_iter()
                .map(move |piece| (CellId::new(cell), piece))
        };
        batch.flat_map(outside).collect::<Vec<_>>()
    });
    Ok(outline(cells, pieces.concat()))
}

fn outside_cones(
    cells: &Cells,
    cell: CellId,
    cones: &[[Line; 2]],
    first: &mut usize,
) -> Vec<Convex> {
    let (mut pieces, mut rest) = (vec![cells.shape(cell)], Vec::new());
    for index in (*first..cones.len()).chain(0..*first) {
        for piece in pieces.drain(..) {
            piece.carve(
                cones[index].each_ref().map(|line| (line, Half::Left)),
                &mut rest,
            );
        }
        std::mem::swap(&mut pieces, &mut rest);
        if pieces.is_empty() {
            *first = index;
            break;
        }
    }
    pieces
}
