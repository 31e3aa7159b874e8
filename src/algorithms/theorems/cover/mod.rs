//! The coverage theorem: ⌊n/6⌋ beacons. `docs/cover-proof.md` has the proof.
//!
//! | File | Holds |
//! |---|---|
//! | `chain` | Parts of the boundary |
//! | `partition` | The subpolygons, and the counts on either side of a cut |
//! | `cases` | The paper's cases |
//! | `candidates` | Where a step is worth trying |
//! | `induction` | The loop that joins these |

mod candidates;
mod cases;
mod chain;
mod induction;
mod partition;

use crate::algorithms::{Placement, PlacementError};
use crate::polygon::{SimpleRectilinear, VertexId};

/// Covers a simple rectilinear polygon with at most ⌊n/6⌋ beacons, all at reflex
/// vertices. A rectangle takes one, at a corner.
///
/// This is Theorem 2 of Bae, Shin and Vigneron. Aligned vertices are moved apart
/// symbolically ([`Perturbed`](crate::Perturbed)), and the beacons go on the true
/// vertices, where they provably still cover. The next cut is drawn
/// with a fixed seed, so the result is always the same, and the time is O(n² log n) at
/// worst. With truly random draws its expectation is O(n log n) on every polygon.
/// The result is not verified here; see [`verify_cover`](crate::verify_cover).
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, theorem_cover, verify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let placement = theorem_cover(&SimpleRectilinear::new(&cup)?)?;
/// assert_eq!((placement.beacons.len(), placement.bound), (1, Some(1)));
/// assert!(verify_cover(&cup, &placement.beacons)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn theorem_cover(polygon: &SimpleRectilinear) -> Result<Placement, PlacementError> {
    PlacementError::guard(|| {
        let vertices = match polygon.reflex_vertices().next() {
            None => vec![VertexId(0)],
            Some(_) => induction::place(polygon, induction::MOST_WASTED, drop),
        };
        let beacons = vertices.iter().map(|&at| polygon.point(at).clone());
        let bound = (polygon.vertex_count() / 6).max(1);
        Ok(super::within_bound(beacons.collect(), bound))
    })
}

#[cfg(test)]
mod tests {
    use super::cases::CoverCase::{self, *};
    use super::induction::{MOST_WASTED, place};
    use crate::algorithms::theorems::testing::cases_reached;
    use crate::attraction::verify_cover;

    fn cases_that_cover(polygons: u64, most_wasted: u32) -> Vec<CoverCase> {
        cases_reached(polygons, |simple, observe| {
            let vertices = place(simple, most_wasted, observe);
            let beacons: Vec<_> = vertices
                .iter()
                .map(|&at| simple.point(at).clone())
                .collect();
            beacons.len() <= simple.vertex_count() / 6
                && verify_cover(simple.polygon(), &beacons).unwrap().holds()
        })
    }

    #[test]
    fn every_case_is_reached_and_covers() {
        let all = [
            Base,
            SafeCut,
            EmptyPocket,
            PlainSide,
            CutAtSide,
            CutFromVertexAbove,
            CutFromEdgeAbove,
            Overlap,
        ];
        assert_eq!(cases_that_cover(20_000, MOST_WASTED), all);
    }

    #[test]
    fn the_scan_covers_without_any_draw() {
        let reached = cases_that_cover(2000, 0);
        assert!(reached.starts_with(&[Base, SafeCut, EmptyPocket, PlainSide]));
    }
}
