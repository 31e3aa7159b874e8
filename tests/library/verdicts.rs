//! The verdicts on coverage and routing.

use crate::support::{Dice, checks, point, points, polygon};
use crate::{effort, for_polygons};
use beaconry::*;

#[test]
fn a_miss_of_a_single_point_is_found() {
    let plan = polygon(
        "0,1 5,1 5,0 25,0 25,1 28,1 28,0 29,0 29,1 31,1 31,4 51,4 51,44 31,44 31,24 29,24 \
         29,4 25,4 25,24 28,24 28,44 5,44 5,4 0,4",
    );
    let beacons = points("51,44 28,24");
    let missed = uncovered_region(&plan, &beacons).unwrap();
    assert!(missed.polygons().is_empty() && missed.segments().is_empty());
    assert_eq!(
        verify_cover(&plan, &beacons),
        Ok(CoverVerdict::Missed {
            witness: point("25,4")
        })
    );
    assert!(!checks::cover_verdict(&plan, &beacons, &mut Dice(0)));
}

#[test]
fn a_miss_of_a_mere_segment_is_found() {
    // Both beacons are on one line with the fork (0, 0). Each takes one side of the
    // ray behind it, and neither takes the ray.
    let (plan, beacons) = (
        polygon("0,0 2,0 2,-2 3,-2 3,1 -1,1 -1,-5 4,-5 4,-4 0,-4"),
        points("2,-2 4,-4"),
    );
    let missed = uncovered_region(&plan, &beacons).unwrap();
    assert!(missed.polygons().is_empty() && missed.points() == points("-1,1 0,0"));
    assert_eq!(
        missed.segments(),
        [Segment {
            from: point("-1,1"),
            to: point("0,0")
        }]
    );
    assert!(!checks::cover_verdict(&plan, &beacons, &mut Dice(0)));
}

#[test]
fn verdicts_agree_with_simulation() {
    for_polygons!(
        40,
        [AnyPolygon, AnySimple, AnyRectilinear],
        checks::verdicts
    );
}

/// Random beacons miss by much or not at all. These sets are pared down until they
/// only just cover, so each one that fails misses little.
#[test]
fn near_misses_are_told_from_covers() {
    for_polygons!(100, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let mut beacons = checks::awkward_points(polygon, dice, 12);
        for index in (0..beacons.len()).rev() {
            let beacon = beacons.remove(index);
            let covered = uncovered_region(polygon, &beacons).unwrap().is_empty();
            assert_eq!(
                verify_cover(polygon, &beacons).unwrap().holds(),
                covered,
                "{beacons:?}"
            );
            beacons.extend((!covered).then_some(beacon));
        }
    });
}

#[test]
fn a_beacon_is_in_the_kernel_exactly_when_it_covers() {
    for_polygons!(100, [AnySimple, AnySimpleRectilinear], checks::kernels);
}

/// The verdicts grow regions only as far as they must, which small polygons never
/// test. Whole regions decide the same questions here.
#[test]
fn verdicts_on_large_polygons_agree_with_whole_regions() {
    let (mut dice, mut outcomes) = (Dice(5), [[0; 2]; 2]);
    for seed in 0..8 * effort() {
        for family in [
            Family::Comb,
            Family::Staircase,
            Family::Polyomino,
            Family::Maze,
            Family::Serpentine,
        ] {
            let plan = generate(family, 400, seed).unwrap();
            let plan = crate::support::mapped(&plan, |at| match seed % 2 {
                0 => at.clone(),
                _ => Point::new(&at.y(), &at.x()).unwrap(),
            });
            let mut beacons = theorem_route(&SimpleRectilinear::new(&plan).unwrap())
                .unwrap()
                .beacons;
            for _ in 0..[1, 3, beacons.len().saturating_sub(3)][dice.below(3)].min(beacons.len()) {
                beacons.swap_remove(dice.below(beacons.len()));
            }
            beacons.extend(dice.pick(plan.vertices(), 1));
            let covered = uncovered_region(&plan, &beacons).unwrap().is_empty();
            assert_eq!(
                verify_cover(&plan, &beacons).unwrap().holds(),
                covered,
                "{family} {seed}"
            );
            let router = Router::new(&plan, &beacons).unwrap();
            let routes = |from, to| router.journey(from, to).unwrap().is_some();
            let verdict = verify_route(&plan, &beacons).unwrap();
            match &verdict {
                RouteVerdict::Failed { source, target } => {
                    assert!(!routes(source, target), "{family} {seed}")
                }
                RouteVerdict::Routed => {
                    let mut all = beacons.iter().chain(plan.vertices());
                    assert!(
                        covered && all.all(|at| routes(at, &beacons[0]) && routes(&beacons[0], at))
                    );
                }
            }
            outcomes[0][usize::from(covered)] += 1;
            outcomes[1][usize::from(verdict.holds())] += 1;
        }
    }
    assert!(
        outcomes.as_flattened().iter().all(|&count| count >= 5),
        "{outcomes:?}"
    );
}

#[test]
fn the_empty_set_routes_only_without_a_hole_or_a_fold() {
    let holds = |text| checks::route_verdict(&polygon(text), &[], &mut Dice(0));
    assert!(holds("0,0 2,0 2,1 1,1 1,2 0,2") && holds("0,0 9,0 5,1 0,9"));
    // A beacon in the cone of one of a pillar's corners can still attract everything.
    for (x, y) in (1..8).flat_map(|x| (1..8).map(move |y| (x, y))) {
        let mut pillar = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        pillar.rotate_left((x + y) as usize % 4);
        let room = Polygon::with_holes([(0, 0), (9, 0), (9, 9), (0, 9)], [pillar]).unwrap();
        assert!(!verify_route(&room, &[]).unwrap().holds(), "{room:?}");
    }
    assert!(!holds("0,0 9,0 9,9 0,9 | 4,4 4,5 5,4") && !holds("0,0 9,0 9,9 5,1 0,9"));
}

#[test]
fn each_of_the_three_ways_to_fail_at_routing_is_found() {
    let holds =
        |plan, beacons| checks::route_verdict(&polygon(plan), &points(beacons), &mut Dice(0));
    let (cup, pillar) = (
        "0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3",
        "0,0 9,0 9,9 0,9 | 4,4 5,4 5,5 4,5",
    );
    assert!(!holds(cup, "3,3"), "a source is not covered");
    assert!(!holds(cup, "0,3 3,3"), "two beacons have no route");
    assert!(!holds(pillar, "9,7"), "a target attracts no beacon");
    assert!(holds(cup, "0,3 3,3 1.5,0") && holds(pillar, "8,8"));
}
