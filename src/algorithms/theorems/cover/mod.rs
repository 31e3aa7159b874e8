//! The coverage theorem: ⌊n/6⌋ beacons.

mod induction;
mod pieces;

use crate::algorithms::{Placement, PlacementError};
use crate::polygon::SimpleRectilinear;

/// Covers a simple rectilinear polygon with at most ⌊n/6⌋ beacons, all at reflex
/// vertices. A rectangle takes one, at a corner.
///
/// This is Theorem 2 of Bae, Shin and Vigneron. Aligned vertices are moved apart
/// symbolically, and the beacons go on the true vertices. The next cut is drawn
/// with a fixed seed, so the result is always the same, and the expected time is
/// O(n log n) on every polygon. The result is not verified here; see
/// [`verify_cover`](crate::verify_cover).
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
    let vertices = match polygon.count() {
        4 => vec![0],
        _ => induction::place(polygon, drop).map_err(|vertex| PlacementError::Internal {
            what: format!(
                "no case of the coverage theorem applies to the piece at {}",
                polygon.point(vertex)
            ),
        })?,
    };
    let beacons = vertices
        .into_iter()
        .map(|vertex| polygon.point(vertex).clone())
        .collect();
    Ok(Placement::new(
        beacons,
        Some((polygon.count() as usize / 6).max(1)),
    ))
}

#[cfg(test)]
mod tests {
    use super::induction::{Case::*, place};
    use crate::algorithms::theorems::testing::cases_reached;
    use crate::attraction::verify_cover;

    #[test]
    fn every_case_is_reached_and_covers() {
        let reached = cases_reached(|simple, observe| {
            let vertices = place(simple, observe).unwrap();
            let beacons: Vec<_> = vertices
                .iter()
                .map(|&at| simple.point(at).clone())
                .collect();
            beacons.len() <= simple.count() as usize / 6
                && verify_cover(simple.polygon(), &beacons).unwrap().holds()
        });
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
        assert_eq!(reached, all);
    }
}
