//! Where the points that a beacon does not attract end up.

use super::flood::Flood;
use super::wedge::View;
use crate::arith::Point;
use crate::attraction::motion::{DeadEnd, dead_ends};
use crate::polygon::cells::Cells;
use crate::polygon::sets::outline;
use crate::polygon::{PointError, Polygon, Region};
use crate::util::map_all;

/// A dead point, and all the points that can end there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeadRegion {
    /// A convex corner, or the foot of the perpendicular from the beacon on a wall.
    pub end: Point,
    /// It has `end` itself.
    pub region: Region,
}

/// For each place where a point can get stuck under `beacon`, the points that can end there.
///
/// They are sorted by their ends. With the [`attraction_region`](crate::attraction_region),
/// which meets none of them, they make up the polygon. A point that comes to a fork may be
/// in several. The time is about that of as many attraction regions, of the same sizes.
///
/// # Errors
/// The beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, dead_regions};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let dead = dead_regions(&cup, &Point::from((3, 2)))?;
/// assert_eq!(dead.len(), 1);
/// assert_eq!(dead[0].end, Point::from((1, 2)));
/// assert_eq!(dead[0].region.area().to_string(), "9/4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn dead_regions(polygon: &Polygon, beacon: &Point) -> Result<Vec<DeadRegion>, PointError> {
    PointError::guard(beacon, || {
        let cells = polygon.cells();
        let beacon = cells.place(beacon)?.point;
        let ends: Vec<DeadEnd> = dead_ends(&cells.walls, &beacon).collect();
        let mut regions = map_all(&ends, |&end| dead_region(cells, &beacon, end));
        regions.sort_by(|a, b| a.end.cmp(&b.end));
        // Where rings touch, one point can be dead on several sides.
        regions.dedup_by(|later, first| {
            let is_same_end = later.end == first.end;
            if is_same_end {
                first.region = first.region.union(&later.region);
            }
            is_same_end
        });
        Ok(regions)
    })
}

fn dead_region(cells: &Cells, beacon: &Point, end: DeadEnd) -> DeadRegion {
    let view = View { cells, beacon };
    let mut flood = Flood::default();
    flood.run_from_dead_end(view, end);
    let pieces = flood
        .wedges()
        .filter_map(|(cell, wedge)| Some((cell, view.piece(wedge, cell)?)));
    DeadRegion {
        end: match end {
            DeadEnd::Corner(corner) => cells.walls.point(corner).clone(),
            DeadEnd::Foot(wall) => cells.walls.line(wall).foot(beacon).reduced(),
        },
        region: outline(cells, pieces.collect()),
    }
}
