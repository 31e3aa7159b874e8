//! Routing with a proved bound. `docs/route-proof.md` has the proofs.
//!
//! Both constructions work on the true polygon, and cut it into xy-monotone subpolygons
//! under two rules. Every cut is a whole vertical chord, through all the vertices on
//! it, so it is a convex edge of each subpolygon. And every beacon is strictly inside a
//! door or a cell, so none stands on a fork.
//!
//! | File | Holds |
//! |---|---|
//! | `jogs` | Where floors and ceilings step in or out |
//! | `tee` | A chord with a trunk and two pockets, and the beacon that serves all three |
//! | `induction` | The paper's construction |
//! | `tight` | The construction with two beacons for three reflex vertices |

mod induction;
mod jogs;
mod tee;
mod tight;

use super::within_bound;
use crate::algorithms::{Placement, PlacementError};
use crate::polygon::SimpleRectilinear;

/// Places at most ⌊(3n − 4)/8⌋ − 1 beacons that route between all pairs of points.
///
/// This is Theorem 4 of Bae, Shin and Vigneron, run on the true polygon so that it
/// holds with aligned vertices too. Each coordinate of a beacon is one of the
/// polygon's, or the mean of two. The time is O(n log n). The result is not
/// verified here; see [`verify_route`](crate::verify_route). [`tight_route`] has a
/// better bound.
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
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
    PlacementError::guard(|| {
        let beacons = induction::place(polygon.polygon().cells(), drop);
        let bound = (3 * polygon.vertex_count() - 4) / 8 - 1;
        Ok(within_bound(beacons, bound))
    })
}

/// Places at most ⌊(n − 4)/3⌋ beacons that route between all pairs of points.
///
/// T. C. Shermer (arXiv:1507.03509) showed that so many always suffice in general
/// position, and that some polygons need them all. The construction here is another
/// one, which is proved for aligned vertices too. Each beacon is at the middle of a
/// vertical cut, or level with a reflex vertex, and none is on the boundary. The time
/// is O(n log n). The result is not verified here; see
/// [`verify_route`](crate::verify_route).
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Family, SimpleRectilinear, generate, tight_route, verify_route};
/// let maze = generate(Family::Maze, 100, 1)?;
/// let placement = tight_route(&SimpleRectilinear::new(&maze)?)?;
/// assert_eq!(placement.bound, Some(32));
/// assert!(placement.beacons.len() <= 32);
/// assert!(verify_route(&maze, &placement.beacons)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tight_route(polygon: &SimpleRectilinear) -> Result<Placement, PlacementError> {
    PlacementError::guard(|| {
        let beacons = tight::place(polygon.polygon(), drop);
        Ok(within_bound(beacons, (polygon.vertex_count() - 4) / 3))
    })
}

#[cfg(test)]
mod tests {
    use super::{induction, tight};
    use crate::algorithms::theorems::testing::cases_reached;
    use crate::algorithms::{Family, generate};
    use crate::attraction::verify_route;
    use std::collections::BTreeSet;

    #[test]
    fn every_case_is_reached_and_routes() {
        use induction::RouteCase::*;
        let reached = cases_reached(20_000, |simple, observe| {
            let beacons = induction::place(simple.polygon().cells(), observe);
            beacons.len() < (3 * simple.vertex_count() - 4) / 8
                && verify_route(simple.polygon(), &beacons).unwrap().holds()
        });
        let mut all = vec![
            Aligned,
            EdgeAcross,
            PocketWithVertex,
            TwoRectangles,
            OtherPocketMonotone,
            OtherPocketMeetsEdgeAcross,
        ];
        for through_trunk in [false, true] {
            for passed in 0..=2 {
                all.push(OtherPocketMeetsTee {
                    through_trunk,
                    passed,
                });
            }
        }
        assert_eq!(reached, all);
    }

    #[test]
    fn every_tight_case_is_reached_and_routes() {
        use tight::TightCase::*;
        let mut reached = BTreeSet::new();
        for seed in 0..1500 {
            let family = [Family::Pipes, Family::Pipes, Family::Polyomino][seed % 3];
            let vertices = 12 + 2 * (seed % 29);
            let polygon = generate(family, vertices, seed as u64).unwrap();
            let beacons = tight::place(&polygon, |case| _ = reached.insert(case));
            assert!(beacons.len() <= (vertices - 4) / 3, "{polygon:?}");
            assert!(
                verify_route(&polygon, &beacons).unwrap().holds(),
                "{polygon:?}"
            );
        }
        let all = [
            PlainTee, ShapeE, ShapeZ, Crowded, EdgeAcross, Hooked, Pair, Third, DrawnIn,
        ];
        assert_eq!(reached, BTreeSet::from(all));
    }
}
