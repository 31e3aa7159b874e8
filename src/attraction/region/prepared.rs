//! One beacon, prepared for many questions.

use super::flood::{Flood, UNLIMITED};
use super::wedge::{View, Wedge};
use crate::arith::Point;
use crate::polygon::cells::CellId;
use crate::polygon::{PointError, Polygon};
use crate::util::map_all;
use std::fmt;

/// A beacon that knows its region, and so tells at once whether it attracts a point.
///
/// Preparing takes the time and space of the [`attraction_region`](crate::attraction_region).
/// A question then costs one [`Polygon::locate`], which is O(log² n), and two binary
/// searches, however long the path is.
///
/// ```
/// use beaconry::{Point, Polygon, PreparedBeacon};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let beacon = PreparedBeacon::new(&cup, &Point::from((3, 2)))?;
/// assert!(beacon.attracts(&Point::from((0, 0)))?);
/// assert!(!beacon.attracts(&Point::from((0, 3)))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PreparedBeacon {
    polygon: Polygon,
    beacon: Point,
    /// By cell, and then counter-clockwise.
    wedges: Vec<(CellId, Wedge)>,
}

impl PreparedBeacon {
    /// Finds the beacon's region.
    ///
    /// # Errors
    /// The beacon is outside the polygon, or where rings touch.
    pub fn new(polygon: &Polygon, beacon: &Point) -> Result<Self, PointError> {
        PointError::guard(beacon, || {
            let place = polygon.cells().place(beacon)?;
            let mut flood = Flood::default();
            flood.run(polygon.cells(), &place, UNLIMITED);
            let mut wedges: Vec<_> = flood.wedges().collect();
            wedges.sort_by_key(|&(cell, _)| cell);
            Ok(Self {
                polygon: polygon.clone(),
                beacon: place.point,
                wedges,
            })
        })
    }

    /// Where the beacon stands.
    pub fn point(&self) -> &Point {
        &self.beacon
    }

    /// The same answer as [`attracts`](crate::attracts) gives.
    ///
    /// # Errors
    /// The point is outside the polygon, or where rings touch.
    pub fn attracts(&self, point: &Point) -> Result<bool, PointError> {
        PointError::guard(point, || {
            let cells = self.polygon.cells();
            let place = cells.place(point)?;
            let view = View {
                cells,
                beacon: &self.beacon,
            };
            // The wedges of a cell are apart, so only the first that does not end before
            // the point can hold it.
            let before = self.wedges.partition_point(|&(cell, wedge)| {
                cell < place.cell || (cell == place.cell && view.ends_before(wedge, &place.point))
            });
            let next = self.wedges.get(before);
            Ok(next.is_some_and(|&(cell, wedge)| {
                cell == place.cell && view.holds(wedge, &place.point)
            }))
        })
    }

    /// [`attracts`](Self::attracts) for each point, found on all cores.
    pub fn attracts_each(&self, points: &[Point]) -> Vec<Result<bool, PointError>> {
        map_all(points, |point| self.attracts(point))
    }
}

impl fmt::Debug for PreparedBeacon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedBeacon")
            .field("point", &self.beacon)
            .finish_non_exhaustive()
    }
}
