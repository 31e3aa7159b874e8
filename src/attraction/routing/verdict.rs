//! The exact verdict on routing.

use super::connectivity::unlinked_pair;
use super::targets::unreachable_places;
use crate::arith::{Line, Point};
use crate::attraction::coverage::{missed_places, plainest};
use crate::attraction::region::BeaconsByCell;
use crate::polygon::cells::Cells;
use crate::polygon::sets::Half;
use crate::polygon::{Place, PointError, Polygon};

/// Whether beacons route between all pairs of points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RouteVerdict {
    /// Every point can be routed to every other.
    Routed,
    /// Some pair cannot. It has a point where rings touch only if every such pair does.
    Failed {
        /// Where the failing journey starts.
        source: Point,
        /// Where it cannot get to.
        target: Point,
    },
}

impl RouteVerdict {
    /// Whether all pairs are routed.
    pub fn holds(&self) -> bool {
        *self == Self::Routed
    }
}

/// Decides whether every point can be routed to every other through the beacons.
///
/// A route activates beacons one at a time, each until the point reaches it, and
/// last the target, which acts as a beacon. All pairs are decided, not a sample:
/// a set that is not empty routes exactly when it covers the polygon, each beacon
/// can be routed to each other, and every point attracts some beacon. The empty
/// set routes exactly when every point attracts every other.
///
/// The time is about linear when each point has a beacon near it, and can be
/// quadratic or worse when beacons are few and far.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, verify_route};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert!(!verify_route(&cup, &[])?.holds());
/// assert!(verify_route(&cup, &["1.5,1".parse()?])?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_route(polygon: &Polygon, beacons: &[Point]) -> Result<RouteVerdict, PointError> {
    let failure = failing_pair(polygon, &polygon.cells().places(beacons)?);
    Ok(failure.map_or(RouteVerdict::Routed, |[source, target]| {
        RouteVerdict::Failed {
            source: source.point,
            target: target.point,
        }
    }))
}

pub(crate) fn failing_pair(polygon: &Polygon, beacons: &[Place]) -> Option<[Place; 2]> {
    let cells = polygon.cells();
    let Some(any) = beacons.first() else {
        return unattracted_pair(polygon);
    };
    let uncovered =
        plainest(cells, missed_places(cells, beacons)).map(|source| [source, any.clone()]);
    if uncovered
        .as_ref()
        .is_some_and(|pair| !cells.is_touching(&pair[0]))
    {
        return uncovered;
    }
    let by_cell = BeaconsByCell::new(cells, beacons);
    let unlinked = unlinked_pair(cells, beacons, &by_cell)
        .map(|(source, target)| [source, target].map(|beacon| beacons[beacon].clone()));
    let unreachable = || {
        plainest(cells, unreachable_places(polygon, beacons, &by_cell))
            .map(|target| [any.clone(), target])
    };
    unlinked.or_else(unreachable).or(uncovered)
}

/// A point, and another that does not attract it.
///
/// A hole's wall is dead for a beacon straight behind it. In a simple polygon a
/// beacon misses something exactly when it is outside the cone of a reflex vertex
/// (Biro), and in a rectilinear one the ends of reflex edges are enough (Bae, Shin
/// and Vigneron, Lemma 2).
fn unattracted_pair(polygon: &Polygon) -> Option<[Place; 2]> {
    let cells = polygon.cells();
    let walls = &cells.walls;
    let ahead = |corner: u32, far: u32| Line::perpendicular(walls.point(corner), walls.point(far));
    let target = if polygon.holes().len() > 0 {
        let (wall, end) = (
            polygon.outer().len() as u32,
            walls.next(polygon.outer().len() as u32),
        );
        place_left_of(
            cells,
            &[
                ahead(wall, end),
                ahead(end, wall),
                cells.wall_line(wall).reversed(),
            ],
        )
    } else {
        let matters = |&corner: &u32| {
            walls.is_reflex(corner)
                && (!polygon.is_rectilinear() || walls.is_reflex(walls.next(corner)))
        };
        (0..walls.count()).filter(matters).find_map(|corner| {
            place_left_of(
                cells,
                &walls.around(corner).map(|(_, far)| ahead(corner, far)),
            )
        })
    }?;
    let source = plainest(cells, missed_places(cells, std::slice::from_ref(&target)))?;
    Some([source, target])
}

/// An inner point of the polygon that is strictly left of all the lines.
fn place_left_of(cells: &Cells, lines: &[Line]) -> Option<Place> {
    let may_meet = |&cell: &u32| {
        let corners = cells.cell(cell).sides.as_flattened();
        lines.iter().all(|line| {
            corners
                .iter()
                .any(|&stop| line.side(cells.point(stop)).is_left())
        })
    };
    (0..cells.count()).filter(may_meet).find_map(|cell| {
        let part = lines
            .iter()
            .try_fold(cells.shape(cell), |part, line| part.clip(line, Half::Left))?;
        Some(cells.place_in(cell, part.sample()))
    })
}
