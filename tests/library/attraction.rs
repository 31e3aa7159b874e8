//! Paths, regions and verdicts, against step-by-step simulation.

use crate::support::{Dice, checks, point, points, polygon};
use crate::{effort, for_polygons};
use beaconry::*;

#[test]
fn paths_agree_with_simulation() {
    for_polygons!(80, [AnyPolygon, AnyRectilinear], checks::paths);
}

#[test]
fn regions_and_inverse_regions_agree_with_simulation() {
    for_polygons!(50, [AnyPolygon, AnySimple, AnyRectilinear], checks::regions);
}

#[test]
fn an_outline_from_windows_equals_one_from_pieces() {
    for_polygons!(400, [AnySimple, AnySimpleRectilinear], |polygon, dice| {
        for beacon in checks::awkward_points(polygon, dice, 6).chunks(1) {
            let (quick, joined) = (
                attraction_region(polygon, &beacon[0]).unwrap(),
                cover_shares(polygon, beacon).unwrap(),
            );
            checks::same_set(&quick, &joined[0], polygon);
            assert_eq!(quick.polygons(), joined[0].polygons());
        }
    });
}

#[test]
fn verdicts_agree_with_simulation() {
    for_polygons!(40, [AnyPolygon, AnySimple, AnyRectilinear], checks::verdicts);
}

#[test]
fn a_beacon_is_in_the_kernel_exactly_when_it_covers() {
    for_polygons!(100, [AnySimple, AnySimpleRectilinear], checks::kernels);
}

#[test]
fn a_beacon_is_in_the_inverse_region_of_just_the_points_of_its_region() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let probes = checks::awkward_points(polygon, dice, 8);
        let regions: Vec<_> =
            probes.iter().map(|at| attraction_region(polygon, at).unwrap()).collect();
        for start in &probes {
            let inverse = inverse_attraction_region(polygon, start).unwrap();
            for (beacon, region) in probes.iter().zip(&regions) {
                assert_eq!(inverse.contains(beacon), region.contains(start), "{start} to {beacon}");
            }
        }
    });
}

/// The verdicts grow regions only as far as they must, which small polygons never
/// test. Whole regions decide the same questions here.
#[test]
fn verdicts_on_large_polygons_agree_with_whole_regions() {
    let (mut dice, mut outcomes) = (Dice(5), [[0; 2]; 2]);
    for seed in 0..8 * effort() {
        for family in
            [Family::Comb, Family::Staircase, Family::Polyomino, Family::Maze, Family::Serpentine]
        {
            let plan = generate(family, 400, seed).unwrap();
            let plan = crate::support::mapped(&plan, |at| match seed % 2 {
                0 => at.clone(),
                _ => Point::new(&at.y(), &at.x()).unwrap(),
            });
            let mut beacons =
                theorem_route(&SimpleRectilinear::new(&plan).unwrap()).unwrap().beacons;
            for _ in 0..[1, 3, beacons.len().saturating_sub(3)][dice.below(3)].min(beacons.len()) {
                beacons.swap_remove(dice.below(beacons.len()));
            }
            beacons.extend(dice.pick(plan.vertices(), 1));
            let covered = uncovered_region(&plan, &beacons).unwrap().is_empty();
            assert_eq!(verify_cover(&plan, &beacons).unwrap().holds(), covered, "{family} {seed}");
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
    assert!(outcomes.as_flattened().iter().all(|&count| count >= 5), "{outcomes:?}");
}

#[test]
fn a_beacon_at_any_corner_of_a_square_attracts_all_of_it() {
    let square = polygon("0,0 1,0 1,1 0,1");
    for corner in square.vertices() {
        assert_eq!(
            attraction_region(&square, corner).unwrap().polygons(),
            std::slice::from_ref(&square)
        );
        assert!(verify_cover(&square, std::slice::from_ref(corner)).unwrap().holds());
    }
    assert!(!verify_cover(&square, &[]).unwrap().holds());
}

#[test]
fn a_fork_counts_only_if_both_ways_arrive() {
    let cup = polygon("0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3");
    let path = attraction_path(&cup, &point("3,2"), &point("1,1")).unwrap();
    assert_eq!((path.reached(), path.ends()), (false, &points("1,2 3,2")[..]));
    let pillar = polygon("0,0 9,0 9,9 0,9 | 4,4 5,4 5,5 4,5");
    assert!(attracts(&pillar, &point("8,8"), &point("1,1")).unwrap());
    assert_eq!(
        attraction_path(&pillar, &point("8,4.5"), &point("1,4.2")).unwrap().ends(),
        points("4,4.5")
    );
}

#[test]
fn a_miss_of_a_single_point_is_found() {
    let plan = polygon(
        "0,1 5,1 5,0 25,0 25,1 28,1 28,0 29,0 29,1 31,1 31,4 51,4 51,44 31,44 31,24 29,24 \
         29,4 25,4 25,24 28,24 28,44 5,44 5,4 0,4",
    );
    let beacons = points("51,44 28,24");
    let missed = uncovered_region(&plan, &beacons).unwrap();
    assert!(missed.polygons().is_empty() && missed.segments().is_empty());
    assert_eq!(verify_cover(&plan, &beacons), Ok(CoverVerdict::Missed { witness: point("25,4") }));
    assert!(!checks::cover_verdict(&plan, &beacons, &mut Dice(0)));
}

#[test]
fn a_miss_of_a_mere_segment_is_found() {
    // Both beacons are on one line with the fork (0, 0). Each takes one side of the
    // ray behind it, and neither takes the ray.
    let (plan, beacons) =
        (polygon("0,0 2,0 2,-2 3,-2 3,1 -1,1 -1,-5 4,-5 4,-4 0,-4"), points("2,-2 4,-4"));
    let missed = uncovered_region(&plan, &beacons).unwrap();
    assert!(missed.polygons().is_empty() && missed.points() == points("-1,1 0,0"));
    assert_eq!(missed.segments(), [Segment { from: point("-1,1"), to: point("0,0") }]);
    assert!(!checks::cover_verdict(&plan, &beacons, &mut Dice(0)));
}
