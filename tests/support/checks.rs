//! Invariants, for property tests and fuzzing alike. A failure prints the polygon.

use super::naive::{self, Vector, edges, ratio};
use super::simulation::Simulation;
use super::{Dice, validity};
use beaconry::*;
use std::collections::BTreeSet;

/// Returns whether the rings are valid.
pub fn validation(rings: &[Vec<Point>]) -> bool {
    let result = Polygon::with_holes(rings[0].clone(), rings[1..].to_vec());
    let expected = validity::is_valid(&naive::vectors(rings.iter().map(Vec::as_slice)));
    assert_eq!(result.is_ok(), expected, "{rings:?} gave {result:?}");
    match repair(rings.to_vec()) {
        Ok(repaired) => {
            assert_eq!(repaired.changes.is_empty(), expected, "{rings:?}");
            for part in &repaired.parts {
                assert!(
                    validity::is_valid(&naive::vectors(part.rings())),
                    "{rings:?}"
                );
            }
        }
        Err(_) => assert!(!expected, "{rings:?}"),
    }
    expected
}

/// Points of a polygon that tend to be degenerate: vertices, points of edges, and
/// points on the lines through two vertices.
pub fn awkward_points(polygon: &Polygon, dice: &mut Dice, count: usize) -> Vec<Point> {
    let (simulation, vertices) = (Simulation::new(polygon), polygon.vertices());
    let candidates = std::iter::repeat_with(|| {
        let first = dice.below(vertices.len());
        let second = (first + [1, 2, dice.below(vertices.len())][dice.below(3)]) % vertices.len();
        let (a, b) = (Vector::of(&vertices[first]), Vector::of(&vertices[second]));
        match dice.below(6) {
            0 => Vector(a.0, b.1),
            kind => a.moved(&a.to(&b), &ratio([0, 0, 3, 2, 9][kind - 1], 6)),
        }
    });
    candidates
        .map(|at| at.point())
        .filter(|at| simulation.accepts(at))
        .take(count)
        .collect()
}

/// Points on a region's own boundary, where being open or closed matters, and in it.
pub fn telling_points(region: &Region) -> Vec<Point> {
    let mut all: BTreeSet<Point> = region
        .points()
        .iter()
        .chain(region.excluded_points())
        .cloned()
        .collect();
    for segment in region.segments().iter().chain(region.excluded_segments()) {
        let middle = Vector::of(&segment.from)
            .midpoint(&Vector::of(&segment.to))
            .point();
        all.extend([segment.from.clone(), middle, segment.to.clone()]);
    }
    for ring in naive::vectors(region.polygons().iter().flat_map(Polygon::rings)) {
        all.extend(edges(&ring).flat_map(|(a, b)| [a.point(), a.midpoint(b).point()]));
    }
    all.into_iter().collect()
}

/// Holds a region to its definition, at awkward points and on its own boundary.
pub fn region_is(
    polygon: &Polygon,
    region: &Region,
    dice: &mut Dice,
    member: impl Fn(&Point) -> bool,
) {
    let (simulation, own) = (Simulation::new(polygon), telling_points(region));
    let mut probes = awkward_points(polygon, dice, 8);
    probes.extend(dice.pick(&own, own.len().min(12)));
    for probe in probes.iter().filter(|probe| simulation.accepts(probe)) {
        assert_eq!(
            region.contains(probe),
            member(probe),
            "{probe} in {region:?} of {polygon:?}"
        );
    }
}

pub fn location(polygon: &Polygon, dice: &mut Dice) {
    let simulation = Simulation::new(polygon);
    for _ in 0..20 {
        let [a, b] = [0, 1].map(|_| Vector::of(&dice.pick(polygon.vertices(), 1)[0]));
        for probe in [
            a.midpoint(&b),
            Vector(a.0.clone(), a.midpoint(&b).1),
            Vector(b.0, a.1),
        ] {
            let probe = probe.point();
            assert_eq!(
                polygon.locate(&probe),
                simulation.locate(&probe),
                "{probe} {polygon:?}"
            );
            assert_eq!(
                attracts(polygon, &probe, &probe).is_ok(),
                simulation.accepts(&probe)
            );
        }
    }
    let cells = polygon
        .convex_cells()
        .map(|cell| Polygon::new(cell).unwrap());
    let area: BigRational = cells
        .inspect(|cell| assert_eq!(cell.reflex_count(), 0))
        .map(|cell| cell.area())
        .sum();
    assert_eq!(area, polygon.area(), "{polygon:?}");
}

pub fn paths(polygon: &Polygon, dice: &mut Dice) {
    let simulation = Simulation::new(polygon);
    for pair in awkward_points(polygon, dice, 16).chunks(2) {
        let (beacon, start) = (&pair[0], &pair[1]);
        let (path, ends) = (
            attraction_path(polygon, beacon, start).unwrap(),
            simulation.ends(beacon, start),
        );
        let reached = ends == [beacon.clone()];
        assert_eq!(
            (path.ends(), path.reached()),
            (&ends[..], reached),
            "{start} to {beacon} in {polygon:?}"
        );
        assert_eq!(attracts(polygon, beacon, start), Ok(reached));
        let last = path.points().last().unwrap();
        assert!(path.points()[0] == *start && ends.contains(last) && (last == beacon) == reached);
    }
}

pub fn regions(polygon: &Polygon, dice: &mut Dice) {
    let (simulation, fixed) = (
        Simulation::new(polygon),
        &awkward_points(polygon, dice, 1)[0],
    );
    let region = attraction_region(polygon, fixed).unwrap();
    region_is(polygon, &region, dice, |start| {
        simulation.attracts(fixed, start)
    });
    // A share is always joined from convex pieces, and a region often is not.
    same_set(
        &region,
        &cover_shares(polygon, std::slice::from_ref(fixed)).unwrap()[0],
        polygon,
    );
    let inverse = inverse_attraction_region(polygon, fixed).unwrap();
    region_is(polygon, &inverse, dice, |beacon| {
        simulation.attracts(beacon, fixed)
    });
}

/// Returns the verdict.
pub fn cover_verdict(polygon: &Polygon, beacons: &[Point], dice: &mut Dice) -> bool {
    let simulation = Simulation::new(polygon);
    let is_missed = |point: &Point| {
        !beacons
            .iter()
            .any(|beacon| simulation.attracts(beacon, point))
    };
    let (verdict, missed) = (
        verify_cover(polygon, beacons).unwrap(),
        uncovered_region(polygon, beacons).unwrap(),
    );
    assert_eq!(
        verdict.holds(),
        missed.is_empty(),
        "{beacons:?} in {polygon:?}"
    );
    region_is(polygon, &missed, dice, is_missed);
    if let CoverVerdict::Missed { witness } = &verdict {
        assert!(missed.contains(witness), "{beacons:?} in {polygon:?}");
        assert!(
            !simulation.accepts(witness) || is_missed(witness),
            "{beacons:?} in {polygon:?}"
        );
    }
    let shares = cover_shares(polygon, beacons).unwrap();
    assert_eq!(
        shares
            .iter()
            .chain([&missed])
            .map(Region::area)
            .sum::<BigRational>(),
        polygon.area()
    );
    verdict.holds()
}

/// Returns the verdict.
pub fn route_verdict(polygon: &Polygon, beacons: &[Point], dice: &mut Dice) -> bool {
    let (simulation, router) = (
        Simulation::new(polygon),
        Router::new(polygon, beacons).unwrap(),
    );
    let verdict = verify_route(polygon, beacons).unwrap();
    if let RouteVerdict::Failed { source, target } = &verdict
        && simulation.accepts(source)
        && simulation.accepts(target)
    {
        assert_eq!(
            simulation.hops(beacons, source, target),
            None,
            "{beacons:?} in {polygon:?}"
        );
    }
    for pair in awkward_points(polygon, dice, 6).chunks(2) {
        let hops = simulation.hops(beacons, &pair[0], &pair[1]);
        let journey = router.journey(&pair[0], &pair[1]).unwrap();
        assert_eq!(
            journey.map(|found| found.via().len()),
            hops,
            "{pair:?} by {beacons:?} in {polygon:?}"
        );
        assert!(
            hops.is_some() || !verdict.holds(),
            "{pair:?} by {beacons:?} in {polygon:?}"
        );
    }
    if verdict.holds() {
        // Where an inverse region ends, its complement is likeliest to be missed.
        for beacon in dice.pick(beacons, beacons.len().min(2)) {
            let rim = telling_points(&inverse_attraction_region(polygon, &beacon).unwrap());
            for target in rim.iter().filter(|target| simulation.accepts(target)) {
                assert!(
                    router.journey(&beacon, target).unwrap().is_some(),
                    "{beacons:?} in {polygon:?}"
                );
            }
        }
    }
    verdict.holds()
}

pub fn verdicts(polygon: &Polygon, dice: &mut Dice) -> [bool; 2] {
    let count = dice.below(7);
    let beacons = awkward_points(polygon, dice, count);
    [
        cover_verdict(polygon, &beacons, dice),
        route_verdict(polygon, &beacons, dice),
    ]
}

/// The proved placements are within their bounds, and pass their verdicts.
pub fn theorems(polygon: &Polygon) {
    let (simple, n) = (
        SimpleRectilinear::new(polygon).unwrap(),
        polygon.vertices().len(),
    );
    let within = |placement: Placement, bound: usize| {
        assert!(
            placement.beacons.len() <= bound && placement.bound == Some(bound),
            "{polygon:?}"
        );
        placement.beacons
    };
    let covers = |beacons: &[Point]| {
        assert_eq!(
            verify_cover(polygon, beacons),
            Ok(CoverVerdict::Covered),
            "{beacons:?} in {polygon:?}"
        )
    };
    let routes = |beacons: &[Point]| {
        assert_eq!(
            verify_route(polygon, beacons),
            Ok(RouteVerdict::Routed),
            "{beacons:?} in {polygon:?}"
        )
    };
    let beacons = within(theorem_cover(&simple).unwrap(), (n / 6).max(1));
    let reflex: BTreeSet<_> = simple
        .reflex_vertices()
        .map(|at| &polygon.vertices()[at.index()])
        .collect();
    assert!(
        n == 4 || beacons.iter().all(|beacon| reflex.contains(beacon)),
        "{polygon:?}"
    );
    covers(&beacons);
    routes(&within(
        theorem_route(&simple).unwrap(),
        (3 * n - 4) / 8 - 1,
    ));
    routes(&within(tight_route(&simple).unwrap(), (n - 4) / 3));
    if simple.is_monotone(Axis::X) || simple.is_monotone(Axis::Y) {
        covers(&within(monotone_cover(&simple).unwrap(), (n + 4) / 8));
        routes(&within(monotone_route(&simple).unwrap(), n / 4 - 1));
    } else {
        assert!(monotone_cover(&simple).is_err() && monotone_route(&simple).is_err());
    }
}

pub fn same_set(first: &Region, second: &Region, polygon: &Polygon) {
    let rings = |region: &Region| {
        let rings = region.polygons().iter().flat_map(Polygon::rings);
        rings
            .map(|ring| ring.iter().cloned().collect())
            .collect::<BTreeSet<BTreeSet<_>>>()
    };
    assert_eq!(rings(first), rings(second), "{polygon:?}");
    assert_eq!(
        (first.segments(), first.points()),
        (second.segments(), second.points()),
        "{polygon:?}"
    );
    assert_eq!(
        first.excluded_segments(),
        second.excluded_segments(),
        "{polygon:?}"
    );
    assert_eq!(
        first.excluded_points(),
        second.excluded_points(),
        "{polygon:?}"
    );
}

/// For a simple polygon.
pub fn kernels(polygon: &Polygon, dice: &mut Dice) {
    let cones = kernel(polygon).unwrap();
    region_is(polygon, &cones, dice, |beacon| {
        verify_cover(polygon, std::slice::from_ref(beacon))
            .unwrap()
            .holds()
    });
    let is_all = cones.area() == polygon.area();
    assert_eq!(
        verify_route(polygon, &[]).unwrap().holds(),
        is_all,
        "{polygon:?}"
    );
    if let Ok(simple) = SimpleRectilinear::new(polygon) {
        same_set(&rectilinear_kernel(&simple), &cones, polygon);
    }
}

/// For a simple polygon.
pub fn inverse_kernels(polygon: &Polygon, dice: &mut Dice) {
    let by_regions = inverse_kernel(polygon).unwrap();
    region_is(polygon, &by_regions, dice, |point| {
        let beacons = inverse_attraction_region(polygon, point).unwrap();
        beacons.area() == polygon.area()
            && beacons.excluded_segments().is_empty()
            && beacons.excluded_points().is_empty()
    });
    if let Ok(simple) = SimpleRectilinear::new(polygon) {
        same_set(&rectilinear_inverse_kernel(&simple), &by_regions, polygon);
    }
}

/// The default placements hold, beat the theorems, and have no beacon to spare.
pub fn defaults(polygon: &Polygon) {
    let (covering, routing) = (
        cover(polygon).unwrap().beacons,
        route(polygon).unwrap().beacons,
    );
    let covers = |beacons: &[Point]| verify_cover(polygon, beacons).unwrap().holds();
    let routes = |beacons: &[Point]| verify_route(polygon, beacons).unwrap().holds();
    for (beacons, works) in [
        (&covering, &covers as &dyn Fn(&[Point]) -> bool),
        (&routing, &routes),
    ] {
        assert!(works(beacons), "{polygon:?}");
        for spare in 0..beacons.len() {
            assert!(
                !works(&[&beacons[..spare], &beacons[spare + 1..]].concat()),
                "{polygon:?}"
            );
        }
    }
    if let Ok(simple) = SimpleRectilinear::new(polygon) {
        assert!(
            covering.len() <= theorem_cover(&simple).unwrap().beacons.len(),
            "{polygon:?}"
        );
        assert!(
            routing.len() <= theorem_route(&simple).unwrap().beacons.len(),
            "{polygon:?}"
        );
        assert!(
            routing.len() <= (polygon.vertices().len() - 4) / 3,
            "{polygon:?}"
        );
    }
}
