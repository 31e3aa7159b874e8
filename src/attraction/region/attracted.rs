//! The attraction region of a beacon, as an exact set.

use super::flood::{Flood, UNLIMITED};
use super::wedge::View;
use super::windows;
use crate::arith::Point;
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
    PointError::guard(beacon, || {
        Ok(region_of(polygon, &polygon.cells().place(beacon)?))
    })
}

/// The region of a place, which may be one side of a point where rings touch.
pub(crate) fn region_of(polygon: &Polygon, beacon: &Place) -> Region {
    let cells = polygon.cells();
    let mut flood = Flood::default();
    flood.run(cells, beacon, UNLIMITED);
    if polygon.holes().len() == 0
        && let Some(region) = windows::region(polygon, &beacon.point, &flood)
    {
        return region;
    }
    let view = View {
        cells,
        beacon: &beacon.point,
    };
    let pieces = flood
        .wedges()
        .filter_map(|(cell, wedge)| Some((cell, view.piece(wedge, cell)?)));
    outline(cells, pieces.collect())
}
