//! The beacon kernel of any simple polygon, by Biro's cones.
//!
//! With holes the cones are not the answer, since both ways round a pillar can arrive.

use crate::arith::Line;
use crate::polygon::Region;
use crate::polygon::cells::{CellId, Cells, CornerId, Walls};
use crate::polygon::sets::{Convex, Half, outline};
use crate::util::map_batches;

/// The beacons toward which both walls of a reflex corner lead. The points of one wall
/// then slide away from the corner, on the side from which there is no way back.
///
/// ```text
///              |##########
///              |## cone ##
///       corner +----------
/// ```
///
/// The cone is what is strictly left of both lines.
type Cone = [Line; 2];

fn cone_at(walls: &Walls, corner: CornerId) -> Cone {
    let arms = walls.around(corner);
    arms.map(|arm| Line::perpendicular(walls.point(corner), walls.point(arm.far)))
}

pub(super) fn outside_all_cones(cells: &Cells) -> Region {
    let walls = &cells.walls;
    let reflex = walls.corners().filter(|&corner| walls.is_reflex(corner));
    let cones: Vec<Cone> = reflex.map(|corner| cone_at(walls, corner)).collect();
    let pieces = map_batches(cells.count(), |batch| {
        let mut pieces = Vec::new();
        let mut first_cone = 0;
        for cell in batch.map(CellId::new) {
            for piece in outside_cones(cells.shape(cell), &cones, &mut first_cone) {
                pieces.push((cell, piece));
            }
        }
        pieces
    });
    outline(cells, pieces.concat())
}

/// Takes the cones out of a set, starting with the one at `first`. The cone that
/// empties one cell is the likeliest to empty the next, so it becomes the first.
fn outside_cones(set: Convex, cones: &[Cone], first: &mut usize) -> Vec<Convex> {
    let (mut pieces, mut rest) = (vec![set], Vec::new());
    for index in (*first..cones.len()).chain(0..*first) {
        let halves = cones[index].each_ref().map(|line| (line, Half::Left));
        for piece in pieces.drain(..) {
            piece.carve(halves, &mut rest);
        }
        std::mem::swap(&mut pieces, &mut rest);
        if pieces.is_empty() {
            *first = index;
            break;
        }
    }
    pieces
}
