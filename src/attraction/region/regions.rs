//! Regions as exact sets.

use super::flood::{Flood, UNLIMITED};
use super::inverse::trace_set;
use super::sure_cells::sure_cells;
use super::wedge::View;
use super::windows;
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::polygon::cells::{Cells, LEFT, RIGHT};
use crate::polygon::sets::Convex;
use crate::polygon::sets::outline;
use crate::polygon::{Place, PointError, Polygon, Region};

/// Every point that `beacon` [`attracts`](crate::attracts).
///
/// The set need not be closed: a fork's ray is in it only if both ways arrive.
/// It is found by a flood from the beacon, so the time is O(k log k) for the k
/// cells that it reaches, not the size of the polygon. With holes or slanted
/// walls a cell can be passed once for each wedge that meets it.
///
/// # Errors
/// The beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, attraction_region};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = attraction_region(&cup, &Point::from((3, 2)))?;
/// assert_eq!(region.area().to_string(), "19/4");
/// // The ray that ends at the fork (1, 1) bounds the region, and is not in it.
/// assert!(!region.contains(&"0.5,0.75".parse()?));
/// assert!(region.contains(&"0.5,0.74".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn attraction_region(polygon: &Polygon, beacon: &Point) -> Result<Region, PointError> {
    let cells = polygon.cells();
    let place = cells.place(beacon)?;
    let (view, mut flood) = (
        View {
            cells,
            beacon: &place.point,
        },
        Flood::default(),
    );
    flood.run(cells, &place, UNLIMITED);
    if polygon.holes().len() == 0
        && let Some(region) = windows::region(polygon, &place.point, &flood)
    {
        return Ok(region);
    }
    let pieces = flood
        .wedges()
        .filter_map(|(cell, wedge)| Some((cell, view.piece(wedge, cell)?)));
    Ok(outline(cells, pieces.collect()))
}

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
    let cells = polygon.cells();
    Ok(outline(
        cells,
        inverse_pieces(polygon, &cells.place(point)?),
    ))
}

/// The inverse region in pieces. One on a door may be listed for either cell.
pub(crate) fn inverse_pieces(polygon: &Polygon, start: &Place) -> Vec<(u32, Convex)> {
    let cells = polygon.cells();
    let mut sure = vec![false; cells.cells.len()];
    if polygon.is_rectilinear() {
        sure_cells(cells, start, 2 * sure.len(), |cell| {
            sure[cell as usize] = true
        });
    }
    let (known, unknown): (Vec<u32>, Vec<u32>) =
        (0..cells.count()).partition(|&cell| sure[cell as usize]);
    let mut pieces: Vec<_> = known
        .into_iter()
        .map(|cell| (cell, cells.shape(cell)))
        .collect();
    let Some(frame) = frame_around(cells, &unknown) else {
        return pieces;
    };
    trace_set(cells, start, frame, |set, arrival| {
        if let Some(cell) = arrival.filter(|&cell| !sure[cell as usize]) {
            pieces.extend(
                cells
                    .without_touching(cell, set)
                    .into_iter()
                    .map(|piece| (cell, piece)),
            );
        }
    });
    for beacon in cells
        .walls
        .touching()
        .iter()
        .map(|&corner| cells.corner_place(corner))
    {
        if !sure[beacon.cell as usize] && arrives(cells, start, &beacon) {
            pieces.push((beacon.cell, Convex::single(beacon.point)));
        }
    }
    pieces
}

fn frame_around(cells: &Cells, chosen: &[u32]) -> Option<Convex> {
    let stops = || {
        chosen
            .iter()
            .flat_map(|&cell| [LEFT, RIGHT].map(|side| cells.cell(cell).sides[side]))
            .flatten()
    };
    let points = || stops().map(|stop| cells.point(stop));
    let least = Point::corner(points().min()?, points().min_by(|a, b| a.cmp_y(b))?);
    let greatest = Point::corner(points().max()?, points().max_by(|a, b| a.cmp_y(b))?);
    Some(Convex::rectangle(&least, &greatest))
}
