//! The routing theorem: ⌊(3n − 4)/8⌋ − 1 beacons.

mod induction;

use crate::algorithms::{Placement, PlacementError};
use crate::polygon::SimpleRectilinear;

/// Places at most ⌊(3n − 4)/8⌋ − 1 beacons that route between all pairs of points.
///
/// This is Theorem 4 of Bae, Shin and Vigneron, run on the true polygon so that it
/// holds with aligned vertices too. Each coordinate of a beacon is one of the
/// polygon's, or the mean of two. The time is O(n log n). The result is not
/// verified here; see [`verify_route`](crate::verify_route).
///
/// # Errors
/// None today; the type is that of every placement.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, theorem_route, verify_route};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let placement = theorem_route(&SimpleRectilinear::new(&cup)?)?;
/// assert_eq!((placement.beacons.len(), placement.bound), (1, Some(1)));
/// assert!(verify_route(&cup, &placement.beacons)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn theorem_route(polygon: &SimpleRectilinear) -> Result<Placement, PlacementError> {
    let beacons = induction::place(polygon.polygon().cells(), drop);
    Ok(Placement::new(
        beacons,
        Some((3 * polygon.count() as usize - 4) / 8 - 1),
    ))
}

#[cfg(test)]
mod tests {
    use super::induction::{Case::*, place};
    use crate::algorithms::theorems::testing::cases_reached;
    use crate::attraction::verify_route;

    #[test]
    fn every_case_is_reached_and_routes() {
        let reached = cases_reached(|simple, observe| {
            let beacons = place(simple.polygon().cells(), observe);
            beacons.len() < (3 * simple.count() as usize - 4) / 8
                && verify_route(simple.polygon(), &beacons).unwrap().holds()
        });
        let plain = [
            Aligned,
            EdgeAcross,
            PocketWithVertex,
            TwoRectangles,
            OtherPocketMonotone,
            SweepMeetsEdgeAcross,
        ];
        let forks = [false, true].map(|through_trunk| {
            [0, 1, 2].map(|swept| SweepMeetsFork {
                through_trunk,
                swept,
            })
        });
        assert_eq!(reached, [&plain, forks.as_flattened()].concat());
    }
}
