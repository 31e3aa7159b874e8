//! Paths and regions, against step-by-step simulation.

use crate::for_polygons;
use crate::support::{checks, point, points, polygon};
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
fn a_beacon_is_in_the_inverse_region_of_just_the_points_of_its_region() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let probes = checks::awkward_points(polygon, dice, 8);
        let regions: Vec<_> = probes
            .iter()
            .map(|at| attraction_region(polygon, at).unwrap())
            .collect();
        for start in &probes {
            let inverse = inverse_attraction_region(polygon, start).unwrap();
            for (beacon, region) in probes.iter().zip(&regions) {
                assert_eq!(
                    inverse.contains(beacon),
                    region.contains(start),
                    "{start} to {beacon}"
                );
            }
        }
    });
}

#[test]
fn a_beacon_at_any_corner_of_a_square_attracts_all_of_it() {
    let square = polygon("0,0 1,0 1,1 0,1");
    for corner in square.vertices() {
        assert_eq!(
            attraction_region(&square, corner).unwrap().polygons(),
            std::slice::from_ref(&square)
        );
        assert!(
            verify_cover(&square, std::slice::from_ref(corner))
                .unwrap()
                .holds()
        );
    }
    assert!(!verify_cover(&square, &[]).unwrap().holds());
}

#[test]
fn a_fork_counts_only_if_both_ways_arrive() {
    let cup = polygon("0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3");
    let path = attraction_path(&cup, &point("3,2"), &point("1,1")).unwrap();
    assert_eq!(
        (path.reached(), path.ends()),
        (false, &points("1,2 3,2")[..])
    );
    let pillar = polygon("0,0 9,0 9,9 0,9 | 4,4 5,4 5,5 4,5");
    assert!(attracts(&pillar, &point("8,8"), &point("1,1")).unwrap());
    assert_eq!(
        attraction_path(&pillar, &point("8,4.5"), &point("1,4.2"))
            .unwrap()
            .ends(),
        points("4,4.5")
    );
}
