//! What a certificate holds. The names are those of its JSON.

use super::links::Trees;
use super::mesh::{Position, Triangle};
use crate::arith::Point;
use crate::attraction::region::BeaconId;
use std::fmt;

/// A plan, some beacons, a claim about them, and its proof.
///
/// The program `beaconry-check` confirms it. That shares no code with this crate, and is
/// short enough to read, so an answer that it accepts does not rest on ours.
///
/// ```
/// use beaconry::{Point, Polygon, certify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let certificate = certify_cover(&cup, &[Point::from((2, 1))])?;
/// assert!(certificate.holds());
/// let claim = beaconry_check::check(certificate.to_json().as_bytes())?;
/// assert!(claim.ends_with("With 1 beacon, every point is attracted."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Certificate {
    pub(super) claim: Claim,
    pub(super) beacons: Vec<Located>,
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Covered,
    NotCovered {
        source: Located,
    },
    /// Without beacons there are no links.
    Routed {
        links: Option<Trees>,
    },
    NotRouted {
        source: Located,
        target: Located,
    },
}

/// A point, and a triangle that holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Located {
    pub point: Point,
    pub part: usize,
    pub triangle: Triangle,
}

impl Located {
    pub fn new(part: usize, position: &Position) -> Self {
        Self {
            point: position.point.clone(),
            part,
            triangle: position.face.triangle(),
        }
    }
}

/// One polygon of the plan, and its share of the proof.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Part {
    pub rings: Vec<Vec<Point>>,
    pub frame: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
    pub sources: Vec<(Triangle, BeaconId)>,
    pub targets: Vec<(Triangle, BeaconId)>,
}

impl Certificate {
    /// Whether it proves that the beacons cover or route. If not, it proves that they fail to.
    #[must_use]
    pub fn holds(&self) -> bool {
        matches!(self.claim, Claim::Covered | Claim::Routed { .. })
    }

    /// The file for a checker: one JSON object. The same input gives the same bytes.
    #[must_use]
    pub fn to_json(&self) -> String {
        super::json::Text(self).to_string()
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate")
            .field("holds", &self.holds())
            .field("beacons", &self.beacons.len())
            .finish_non_exhaustive()
    }
}
