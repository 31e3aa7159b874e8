//! The inverse attraction region of a point, as an exact set.

use super::sure_cells::sure_cells;
use super::trace_set::{Fate, trace_set_unless};
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::{Convex, outline};
use crate::polygon::{Place, PointError, Polygon, Region};
use crate::util::Proved;

/// Every place from which a beacon [`attracts`](crate::attracts) `point`.
///
/// The set can have many components, and parts without area. All beacon
/// positions are traced at once, and split wherever their paths part, so the
/// time grows with the number of different paths: polynomial in n, and often
/// quadratic or worse in open plans with many holes.
///
/// # Errors
/// The point is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, inverse_attraction_region};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = inverse_attraction_region(&cup, &Point::from((0, 3)))?;
/// assert!(region.contains(&Point::from((3, 1))));
/// assert!(!region.contains(&"3,1.01".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inverse_attraction_region(polygon: &Polygon, point: &Point) -> Result<Region, PointError> {
    PointError::guard(point, || {
        let cells = polygon.cells();
        Ok(outline(
            cells,
            inverse_pieces(polygon, &cells.place(point)?),
        ))
    })
}

/// The inverse region in pieces. One on a door may be listed for either cell.
pub(crate) fn inverse_pieces(polygon: &Polygon, start: &Place) -> Vec<(CellId, Convex)> {
    inverse_pieces_unless(polygon, start, &|| false).proved("nothing stops it")
}

/// The same, or `None` once it is `stopped`.
pub(crate) fn inverse_pieces_unless(
    polygon: &Polygon,
    start: &Place,
    stopped: &dyn Fn() -> bool,
) -> Option<Vec<(CellId, Convex)>> {
    let cells = polygon.cells();
    let mut is_sure = cells.table(false);
    if polygon.is_rectilinear() {
        let each_cell_both_ways = 2 * cells.count();
        sure_cells(cells, start, each_cell_both_ways, |cell| {
            is_sure[cell] = true
        });
    }
    let (sure, doubtful): (Vec<CellId>, Vec<CellId>) = cells.ids().partition(|&cell| is_sure[cell]);
    let mut pieces: Vec<_> = sure
        .into_iter()
        .map(|cell| (cell, cells.shape(cell)))
        .collect();
    let Some(frame) = box_around(cells, &doubtful) else {
        return Some(pieces);
    };

    // The box has points outside the polygon too, but nothing arrives at those.
    let has_ended = trace_set_unless(cells, start, frame, stopped, |set, fate| {
        if let Fate::Arrives(cell) = fate
            && !is_sure[cell]
        {
            for piece in cells.without_touching(cell, set) {
                pieces.push((cell, piece));
            }
        }
    });
    if !has_ended {
        return None;
    }
    // A set of positions cannot tell the sides of a point where rings touch.
    for &corner in cells.walls.touching() {
        let beacon = cells.corner_place(corner);
        if !is_sure[beacon.cell] && arrives(cells, start, &beacon) {
            pieces.push((beacon.cell, Convex::single(beacon.point)));
        }
    }
    Some(pieces)
}

/// The bounding box of some cells, if there are any.
fn box_around(cells: &Cells, chosen: &[CellId]) -> Option<Convex> {
    if chosen.is_empty() {
        return None;
    }
    let tips = chosen.iter().flat_map(|&cell| cells.cell(cell).tips());
    let [least, greatest] = Point::bounds_of(tips.map(|stop| cells.point(stop)));
    Some(Convex::rectangle(&least, &greatest))
}
