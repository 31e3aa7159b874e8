//! The parts of a plan, and which of them a point serves.

use super::boxes::{Bounds, BoxTree};
use crate::algorithms::{Placement, PlacementError, cover};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, verify_cover};
use crate::polygon::{PointError, Polygon};
use crate::util::map_all;

/// Several polygons that are covered together. They may touch or overlap.
///
/// No point moves from one part into another. A beacon *serves* every part in
/// which it could stand if that part were alone: one that holds it, and whose own
/// rings do not touch there. A beacon is refused only if it serves no part.
///
/// ```
/// use beaconry::{Parts, Point, Polygon};
/// let square = |at: i64| Polygon::new([(at, at), (at + 1, at), (at + 1, at + 1), (at, at + 1)]);
/// let parts = Parts::new([square(0)?, square(1)?]);
/// let shared = Point::from((1, 1));
/// assert_eq!(parts.served_by(&shared)?, [0, 1]);
/// assert!(parts.verify_cover(&[shared])?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parts {
    polygons: Vec<Polygon>,
    tree: BoxTree,
}

impl Parts {
    /// Indexes the polygons by their bounding boxes.
    pub fn new(polygons: impl Into<Vec<Polygon>>) -> Self {
        let polygons: Vec<Polygon> = polygons.into();
        let boxes: Vec<Bounds> = polygons.iter().map(bounds_of).collect();
        let tree = BoxTree::new(&boxes);
        Self { polygons, tree }
    }

    /// The parts, in the order given.
    pub fn polygons(&self) -> &[Polygon] {
        &self.polygons
    }

    /// The positions, ascending, of the parts that a beacon here serves. Each part
    /// whose bounding box holds the point costs one point location.
    ///
    /// # Errors
    /// It serves none: it is outside them all, or else only where rings touch.
    pub fn served_by(&self, beacon: &Point) -> Result<Vec<usize>, PointError> {
        PointError::guard(beacon, || {
            let mut served = Vec::new();
            let mut refusal = PointError::Outside {
                point: beacon.clone(),
            };
            for part in self.near(&Bounds::around(beacon, [])) {
                match self.polygons[part].cells().place(beacon) {
                    Ok(_) => served.push(part),
                    Err(PointError::Outside { .. }) => {}
                    Err(error @ PointError::Ambiguous { .. }) => refusal = error,
                    Err(error @ PointError::Internal { .. }) => return Err(error),
                }
            }
            if served.is_empty() {
                return Err(refusal);
            }
            Ok(served)
        })
    }

    /// For each part, the beacons that serve it, in the order given.
    ///
    /// # Errors
    /// The first beacon that serves no part.
    pub fn share_out(&self, beacons: &[Point]) -> Result<Vec<Vec<Point>>, PointError> {
        let mut shares = vec![Vec::new(); self.polygons.len()];
        let served = map_all(beacons, |beacon| self.served_by(beacon));
        for (beacon, parts) in beacons.iter().zip(served) {
            for part in parts? {
                shares[part].push(beacon.clone());
            }
        }
        Ok(shares)
    }

    /// Decides whether each part is covered by the beacons that serve it. A
    /// witness is a point that is missed in the first part that is not.
    ///
    /// # Errors
    /// A beacon serves no part.
    pub fn verify_cover(&self, beacons: &[Point]) -> Result<CoverVerdict, PointError> {
        for (part, own) in self.polygons.iter().zip(self.share_out(beacons)?) {
            let verdict = verify_cover(part, &own)?;
            if !verdict.holds() {
                return Ok(verdict);
            }
        }
        Ok(CoverVerdict::Covered)
    }

    /// What [`cover`] places in each part, so no part relies on another's beacons.
    /// `bound` is the sum of theirs.
    ///
    /// # Errors
    /// Only [`PlacementError::Internal`], which would be a bug.
    pub fn cover(&self) -> Result<Placement, PlacementError> {
        let (mut beacons, mut bounds) = (Vec::new(), Vec::new());
        for part in &self.polygons {
            let placement = cover(part)?;
            beacons.extend(placement.beacons);
            bounds.push(placement.bound);
        }
        Ok(Placement::new(beacons, bounds.into_iter().sum()))
    }

    /// Whether a beacon serves any part. A bug is not taken for a refusal.
    #[cfg(feature = "optimize")]
    pub(super) fn accepts(&self, beacon: &Point) -> bool {
        match self.served_by(beacon) {
            Ok(_) => true,
            Err(PointError::Outside { .. } | PointError::Ambiguous { .. }) => false,
            Err(PointError::Internal { what, .. }) => crate::util::broken(&what),
        }
    }

    /// The parts whose bounding boxes meet this one.
    pub(super) fn near(&self, bounds: &Bounds) -> Vec<usize> {
        self.tree.meeting(bounds)
    }
}

pub(super) fn bounds_of(polygon: &Polygon) -> Bounds {
    Bounds::around(&polygon.outer()[0], polygon.outer())
}
