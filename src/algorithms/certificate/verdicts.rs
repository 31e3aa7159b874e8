//! The certificate of a yes or a no. It is made from the plan and the beacons alone.

use super::contents::{Certificate, Claim, Located, Part};
use super::links::trees;
use super::mesh::{Mesh, Position};
use super::rehearsal::Role;
use super::steps::{Districts, steps};
use crate::algorithms::Parts;
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::region::BeaconId;
use crate::attraction::{CoverVerdict, RouteVerdict, verify_cover, verify_route};
use crate::polygon::cells::Cells;
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{Proved, Table, map_large};

/// The verdict of [`verify_cover`], with a proof of it, be it a yes or a no.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, certify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let no = certify_cover(&cup, &[Point::from((3, 2))])?;
/// assert!(!no.holds());
/// assert!(no.to_json().starts_with(r#"{"format":1,"claim":"not-covered""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_cover(polygon: &Polygon, beacons: &[Point]) -> Result<Certificate, PointError> {
    PointError::guard(&polygon.vertices()[0], || {
        let all = BeaconId::all(beacons.len()).collect();
        of_cover(&[Layout::new(polygon, beacons, all)?], beacons.len())
    })
}

/// The verdict of [`verify_route`], with a proof of it, be it a yes or a no.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Polygon, certify_route};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert!(!certify_route(&cup, &[])?.holds());
/// assert!(certify_route(&cup, &["1.5,1".parse()?])?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_route(polygon: &Polygon, beacons: &[Point]) -> Result<Certificate, PointError> {
    PointError::guard(&polygon.vertices()[0], || {
        let all = BeaconId::all(beacons.len()).collect();
        of_route(&Layout::new(polygon, beacons, all)?)
    })
}

impl Parts {
    /// The verdict of [`verify_cover`](Self::verify_cover), with a proof of it. The checker
    /// refuses a plan of no parts.
    ///
    /// # Errors
    /// A beacon serves no part.
    pub fn certify_cover(&self, beacons: &[Point]) -> Result<Certificate, PointError> {
        let anywhere = Point::from((0, 0));
        PointError::guard(&anywhere, || {
            of_cover(&layouts(self, beacons)?, beacons.len())
        })
    }
}

/// One polygon in triangles, with the beacons that serve it.
pub(super) struct Layout<'a> {
    pub polygon: &'a Polygon,
    pub mesh: Mesh<'a>,
    beacons: Table<BeaconId, Position>,
    /// What each of those is among the beacons of the whole plan.
    in_plan: Table<BeaconId, BeaconId>,
}

pub(super) fn layouts<'a>(
    parts: &'a Parts,
    beacons: &[Point],
) -> Result<Vec<Layout<'a>>, PointError> {
    let mut shares = vec![Table::new(); parts.polygons().len()];
    for (beacon, point) in BeaconId::all(beacons.len()).zip(beacons) {
        for part in parts.served_by(point)? {
            shares[part].push(beacon);
        }
    }
    let pairs = parts.polygons().iter().zip(shares);
    pairs
        .map(|(polygon, share)| Layout::new(polygon, beacons, share))
        .collect()
}

impl<'a> Layout<'a> {
    fn new(
        polygon: &'a Polygon,
        all: &[Point],
        in_plan: Table<BeaconId, BeaconId>,
    ) -> Result<Self, PointError> {
        let points: Vec<Point> = in_plan.iter().map(|at| all[at.index()].clone()).collect();
        let places = polygon.cells().places(&points)?;
        let mesh = Mesh::new(polygon);
        let beacons = places.iter().map(|place| mesh.position(place)).collect();
        Ok(Self {
            polygon,
            mesh,
            beacons,
            in_plan,
        })
    }

    fn points(&self) -> Vec<Point> {
        self.beacons
            .iter()
            .map(|beacon| beacon.point.clone())
            .collect()
    }

    /// With no steps yet.
    fn part(&self) -> Part {
        Part {
            rings: self.polygon.rings().map(<[Point]>::to_vec).collect(),
            frame: self.mesh.frame().to_vec(),
            triangles: self.mesh.listed(),
            sources: Vec::new(),
            targets: Vec::new(),
        }
    }
}

pub(super) fn of_cover(layouts: &[Layout], count: usize) -> Result<Certificate, PointError> {
    let mut beacons = vec![None; count];
    for (part, layout) in layouts.iter().enumerate() {
        for (beacon, position) in layout.in_plan.iter().zip(&layout.beacons) {
            beacons[beacon.index()].get_or_insert_with(|| Located::new(part, position));
        }
    }
    let placed = |beacon: Option<Located>| beacon.proved("a beacon serves a part");
    let mut certificate = Certificate {
        claim: Claim::Covered,
        beacons: beacons.into_iter().map(placed).collect(),
        parts: layouts.iter().map(Layout::part).collect(),
        bounds: Vec::new(),
    };
    for (part, layout) in layouts.iter().enumerate() {
        if let Some(source) = first_miss(layout, part, &layout.points())? {
            certificate.claim = Claim::NotCovered { source };
            return Ok(certificate);
        }
    }
    for (
        part,
        Layout {
            mesh,
            beacons,
            in_plan,
            ..
        },
    ) in certificate.parts.iter_mut().zip(layouts)
    {
        part.sources = steps(mesh, beacons, &Districts::new(mesh, beacons), Role::Sources);
        for (_, beacon) in &mut part.sources {
            *beacon = in_plan[*beacon];
        }
    }
    Ok(certificate)
}

pub(super) fn of_route(layout: &Layout) -> Result<Certificate, PointError> {
    let Layout { mesh, beacons, .. } = layout;
    let mut part = layout.part();
    let claim = match verify_route(layout.polygon, &layout.points())? {
        RouteVerdict::Failed { source, target } => {
            let [source, target] = failing_sides(mesh, [&source, &target], &layout.points());
            Claim::NotRouted { source, target }
        }
        // The checker needs no help to see that no point is ever dead.
        RouteVerdict::Routed if beacons.is_empty() => Claim::Routed { links: None },
        RouteVerdict::Routed => {
            let districts = Districts::new(mesh, beacons);
            let roles = [Role::Sources, Role::Targets];
            let mut lists = map_large(&roles, |&role| steps(mesh, beacons, &districts, role));
            (part.sources, part.targets) = (lists.remove(0), lists.remove(0));
            let links = Some(trees(mesh, beacons, &districts));
            Claim::Routed { links }
        }
    };
    Ok(Certificate {
        claim,
        beacons: beacons.iter().map(|at| Located::new(0, at)).collect(),
        parts: vec![part],
        bounds: Vec::new(),
    })
}

/// A place of the layout's polygon that none of these beacons attracts, if there is one.
pub(super) fn first_miss(
    layout: &Layout,
    part: usize,
    beacons: &[Point],
) -> Result<Option<Located>, PointError> {
    let CoverVerdict::Missed { witness } = verify_cover(layout.polygon, beacons)? else {
        return Ok(None);
    };
    let cells = layout.mesh.cells;
    let is_missed = |side: &Place| {
        !places(cells, beacons)
            .iter()
            .any(|at| arrives(cells, side, at))
    };
    let source = layout.mesh.position(&side_of(cells, &witness, is_missed));
    Ok(Some(Located::new(part, &source)))
}

/// The places of a pair that a verdict gave. Where rings touch, it gives a source that no
/// beacon attracts, or a target that attracts none.
pub(super) fn failing_sides(
    mesh: &Mesh,
    [source, target]: [&Point; 2],
    beacons: &[Point],
) -> [Located; 2] {
    let (cells, mut beacons) = (mesh.cells, places(mesh.cells, beacons));
    let target = side_of(cells, target, |side| {
        !beacons.iter().any(|at| arrives(cells, at, side))
    });
    if beacons.is_empty() {
        beacons.push(target.clone());
    }
    let source = side_of(cells, source, |side| {
        !beacons.iter().any(|at| arrives(cells, side, at))
    });
    [source, target].map(|place| Located::new(0, &mesh.position(&place)))
}

fn places(cells: &Cells, beacons: &[Point]) -> Vec<Place> {
    cells
        .places(beacons)
        .proved("a verdict has taken these beacons")
}

/// The place of a witness; where rings touch, that of a side on which it `fails`.
fn side_of(cells: &Cells, witness: &Point, fails: impl Fn(&Place) -> bool) -> Place {
    cells.place(witness).unwrap_or_else(|_| {
        let corners = cells.walls.touching().iter();
        let sides = corners.map(|&corner| cells.corner_place(corner));
        let mut own = sides.filter(|side| side.point == *witness);
        own.find(fails)
            .proved("a witness fails on one of its sides")
    })
}
