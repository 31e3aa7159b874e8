//! What a certificate holds. The names are those of its JSON.

use super::links::Trees;
use super::mesh::{Position, Triangle};
use crate::algorithms::hitting::Step;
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
    /// That of the search comes first.
    pub(super) bounds: Vec<Bound>,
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

/// That no fewer than `count` beacons do the job.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Bound {
    pub count: usize,
    /// `None` for beacons anywhere.
    pub sites: Option<Vec<Point>>,
    /// For routing, one that holds each site.
    pub triangles: Vec<Triangle>,
    pub kept: Vec<Point>,
    pub demands: Vec<Need>,
    pub steps: Vec<Step>,
}

/// Why a demand must be met.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Need {
    pub source: Located,
    /// For routing: a target, and the sites of which each route to it passes one.
    pub journey: Option<(Located, Vec<usize>)>,
}

impl Certificate {
    /// Whether it proves that the beacons cover or route. If not, it proves that they fail to.
    #[must_use]
    pub fn holds(&self) -> bool {
        matches!(self.claim, Claim::Covered | Claim::Routed { .. })
    }

    /// If it comes from a search for the fewest, the bound that it proves among that search's
    /// sites and with its kept beacons.
    #[must_use]
    pub fn lower_bound(&self) -> Option<usize> {
        self.bounds.iter().map(|bound| bound.count).max()
    }

    /// The bound that it proves for any cover, wherever the beacons stand and whichever are kept.
    #[must_use]
    pub fn free_lower_bound(&self) -> Option<usize> {
        let is_free = |bound: &&Bound| bound.sites.is_none() && bound.kept.is_empty();
        self.bounds.iter().find(is_free).map(|bound| bound.count)
    }

    /// The file for a checker: one JSON object. The same input gives the same bytes.
    #[must_use]
    pub fn to_json(&self) -> String {
        super::json::Text(self).to_string()
    }
}

#[cfg(feature = "io-text")]
impl Certificate {
    /// Whether it speaks of this job, these parts and these beacons, in any order of the beacons.
    pub(crate) fn is_about(
        &self,
        parts: &[crate::polygon::Polygon],
        beacons: &[Point],
        is_routing: bool,
    ) -> bool {
        let own: std::collections::BTreeSet<&Point> =
            self.beacons.iter().map(|at| &at.point).collect();
        let is_same =
            |(own, other): (&Part, &crate::polygon::Polygon)| own.rings.iter().eq(other.rings());
        matches!(self.claim, Claim::Routed { .. }) == is_routing
            && own == beacons.iter().collect()
            && self.parts.len() == parts.len()
            && self.parts.iter().zip(parts).all(is_same)
    }

    /// The same proof under a map that keeps attraction and the sense of each turn.
    pub(crate) fn mapped(&self, map: impl Fn(&Point) -> Point) -> Self {
        let mut image = self.clone();
        let mut places: Vec<&mut Located> = image.beacons.iter_mut().collect();
        let mut points: Vec<&mut Point> = Vec::new();
        match &mut image.claim {
            Claim::Covered | Claim::Routed { .. } => {}
            Claim::NotCovered { source } => places.push(source),
            Claim::NotRouted { source, target } => places.extend([source, target]),
        }
        for part in &mut image.parts {
            points.extend(part.rings.iter_mut().flatten().chain(&mut part.frame));
        }
        for bound in &mut image.bounds {
            points.extend(bound.sites.iter_mut().flatten().chain(&mut bound.kept));
            for Need { source, journey } in &mut bound.demands {
                places.push(source);
                places.extend(journey.as_mut().map(|(target, _)| target));
            }
        }
        points.extend(places.into_iter().map(|place| &mut place.point));
        for point in points {
            *point = map(point);
        }
        image
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate")
            .field("holds", &self.holds())
            .field("beacons", &self.beacons.len())
            .field("lower_bound", &self.lower_bound())
            .finish_non_exhaustive()
    }
}
