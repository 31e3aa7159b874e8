//! The default placements, the minima, and the lower bound for beacons anywhere.

use crate::for_polygons;
use crate::support::simulation::Simulation;
use crate::support::{Dice, checks, point, points, polygon, polyominoes};
use beaconry::*;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

#[test]
fn defaults_hold_and_have_no_beacon_to_spare() {
    for_polygons!(
        100,
        [AnyPolygon, AnyRectilinear, AnySimpleRectilinear],
        |polygon, _| { checks::defaults(polygon) }
    );
    polyominoes::for_each_simple(8, checks::defaults);
}

#[test]
fn larger_defaults_have_no_beacon_to_spare_either() {
    for family in [
        Family::Maze,
        Family::Comb,
        Family::Serpentine,
        Family::Random,
    ] {
        checks::defaults(&generate(family, 400, 2).unwrap());
    }
}

#[test]
fn defaults_pass_simulation_too() {
    for_polygons!(20, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        assert!(checks::cover_verdict(
            polygon,
            &cover(polygon).unwrap().beacons,
            dice
        ));
        assert!(checks::route_verdict(
            polygon,
            &route(polygon).unwrap().beacons,
            dice
        ));
    });
}

#[test]
fn the_tight_bound_holds_where_the_diagonal_of_a_corner_is_a_fork_ray() {
    let clamp = polygon("0,0 2,0 2,1 1,1 1,2 4,2 4,1 3,1 3,0 5,0 5,3 0,3");
    assert_eq!(route(&clamp).unwrap().beacons.len(), 2);
}

fn is_vertex(polygon: &Polygon, point: &Point) -> bool {
    polygon.vertices().contains(point)
}

#[test]
fn a_pocket_whose_corners_all_touch_gets_beacons_of_its_own() {
    // The pocket is the triangle of (0, 0), (10, 0) and (4, 4), with a slit at the last.
    let plan = polygon("-20,0 10,0 10,20 -20,20 | 0,0 4,4 0,3 | 4,4 0,6 0,5 | 10,0 0,14 -5,12");
    let mut vertices = plan.vertices().to_vec();
    vertices.retain(|vertex| attracts(&plan, vertex, vertex).is_ok());
    assert!(!verify_cover(&plan, &vertices).unwrap().holds());

    checks::defaults(&plan);
    let beacons = cover(&plan).unwrap().beacons;
    assert!(beacons.iter().any(|beacon| !is_vertex(&plan, beacon)));
}

#[test]
fn rings_that_touch_the_wall_get_both_defaults() {
    checks::defaults(&polygon("0,0 9,0 9,9 0,9 | 2,0 4,4 1,4 | 7,0 8,4 5,4"));
    checks::defaults(&polygon(
        "0,0 9,0 9,9 0,9 | 0,0 8,1 8,2 | 0,0 2,8 1,8 | 0,0 8,7 7,8",
    ));
}

#[test]
fn a_cover_is_at_vertices_whenever_those_can_cover() {
    for_polygons!(100, [AnyPolygon, AnyRectilinear], |polygon, _| {
        let mut vertices = polygon.vertices().to_vec();
        vertices.retain(|vertex| attracts(polygon, vertex, vertex).is_ok());
        if verify_cover(polygon, &vertices).unwrap().holds() {
            let beacons = cover(polygon).unwrap().beacons;
            assert!(beacons.iter().all(|beacon| is_vertex(polygon, beacon)));
        }
    });
}

#[test]
fn a_large_cover_is_at_vertices_with_few_reflex_ones_or_none() {
    let parabola: Vec<(i64, i64)> = (-2000..=2000).map(|x| (x, x * x)).collect();
    let convex = Polygon::new(parabola.clone()).unwrap();
    let sliver = [(-2000, 4_000_000), (1000, 3_999_999), (1000, 3_999_998)];
    let touched = Polygon::with_holes(parabola, [sliver]).unwrap();
    for plan in [convex, touched] {
        let beacons = cover(&plan).unwrap().beacons;
        assert!(beacons.iter().all(|beacon| is_vertex(&plan, beacon)));
    }
}

#[test]
fn no_routing_beacon_is_on_a_slanted_wall() {
    let plan = generate(Family::Random, 200, 5).unwrap();
    // Turned by the angle of the triangle with sides 3, 4 and 5.
    let turned = plan.outer().iter().map(|vertex| {
        let [cos, sin] = ["0.8", "0.6"].map(|text| parse_number(text).unwrap());
        let (x, y) = (vertex.x(), vertex.y());
        Point::new(&(&x * &cos - &y * &sin), &(&x * &sin + &y * &cos)).unwrap()
    });
    let turned = Polygon::new(turned.collect::<Vec<_>>()).unwrap();
    let beacons = route(&turned).unwrap().beacons;
    assert!(beacons.len() > 10);
    for beacon in &beacons {
        assert_ne!(turned.locate(beacon), Location::Boundary, "{beacon}");
    }
}

fn fewest_by_brute_force(
    sites: &[Point],
    kept: &[Point],
    works: impl Fn(&[Point]) -> bool,
) -> Option<usize> {
    let subset = |bits: u32| {
        let picked = sites
            .iter()
            .enumerate()
            .filter(|(at, _)| bits >> at & 1 == 1)
            .map(|at| at.1);
        picked
            .chain(kept)
            .cloned()
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect::<Vec<_>>()
    };
    let mut subsets: Vec<_> = (0..1 << sites.len()).map(subset).collect();
    subsets.sort_by_key(Vec::len);
    works(subsets.last()?).then(|| subsets.iter().find(|subset| works(subset)).map(Vec::len))?
}

fn minima_match_brute_force(polygon: &Polygon, dice: &mut Dice) {
    let (sites, count) = (checks::awkward_points(polygon, dice, 9), dice.below(3) / 2);
    let kept = checks::awkward_points(polygon, dice, count);
    let search = Search::new().sites(&sites).keep(&kept);
    let covers = fewest_by_brute_force(&sites, &kept, |some| {
        verify_cover(polygon, some).unwrap().holds()
    });
    let routes = fewest_by_brute_force(&sites, &kept, |some| {
        verify_route(polygon, some).unwrap().holds()
    });
    for (found, expected) in [
        (search.cover(polygon), covers),
        (search.route(polygon), routes),
    ] {
        match found {
            Ok(minimum) => {
                assert_eq!(
                    (Some(minimum.beacons.len()), minimum.is_optimal()),
                    (expected, true)
                );
                assert!(kept.iter().all(|beacon| minimum.beacons.contains(beacon)));
                assert!(
                    minimum
                        .beacons
                        .iter()
                        .all(|at| sites.contains(at) || kept.contains(at))
                );
            }
            Err(
                PlacementError::SitesCannotCover { .. } | PlacementError::SitesCannotRoute { .. },
            ) => {
                assert_eq!(expected, None);
            }
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn both_minima_match_brute_force() {
    for_polygons!(
        100,
        [AnyPolygon, AnyRectilinear, AnySimpleRectilinear],
        minima_match_brute_force
    );
}

#[test]
fn no_beacon_attracts_two_witnesses_of_the_free_bound() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let (witnesses, simulation) = (
            free_lower_bound(polygon).witnesses,
            Simulation::new(polygon),
        );
        assert!((1..=cover(polygon).unwrap().beacons.len()).contains(&witnesses.len()));
        for (index, witness) in witnesses.iter().enumerate().skip(1) {
            let region = inverse_attraction_region(polygon, witness).unwrap();
            checks::region_is(polygon, &region, dice, |beacon| {
                let attracts = simulation.attracts(beacon, witness);
                assert!(
                    !attracts
                        || !witnesses[..index]
                            .iter()
                            .any(|other| simulation.attracts(beacon, other))
                );
                attracts
            });
        }
    });
}

#[test]
fn the_tight_families_need_what_the_paper_says_with_beacons_anywhere() {
    for reflex in 1..=30usize {
        let spiral = generate(Family::CoverageSpiral, 2 * reflex + 4, 0).unwrap();
        assert_eq!(
            free_lower_bound(&spiral).count(),
            reflex.div_ceil(3),
            "{reflex}"
        );
        if let Ok(serpentine) = generate(Family::Serpentine, 2 * reflex + 4, 0) {
            assert_eq!(
                free_lower_bound(&serpentine).count(),
                reflex / 4 + 1,
                "{reflex}"
            );
        }
    }
}

#[test]
fn the_routing_spiral_needs_two_beacons_for_three_reflex_vertices() {
    for reflex in (0..=30).chain([100]) {
        let spiral = generate(Family::RoutingSpiral, 2 * reflex + 4, 0).unwrap();
        assert_eq!(
            route(&spiral).unwrap().beacons.len(),
            2 * reflex / 3,
            "{reflex}"
        );
        if reflex <= 30 {
            assert_eq!(
                Search::new().route(&spiral).unwrap().lower_bound,
                2 * reflex / 3,
                "{reflex}"
            );
        }
    }
}

#[test]
fn a_search_that_is_stopped_still_gives_a_verified_placement() {
    let (maze, cancelled) = (
        generate(Family::Polyomino, 600, 1).unwrap(),
        AtomicBool::new(true),
    );
    let fewest = Search::new().cover(&maze).unwrap().lower_bound;
    for search in [
        Search::new().time_limit(Duration::ZERO),
        Search::new().cancel_flag(&cancelled),
    ] {
        for search in [search, search.sites(maze.vertices())] {
            let minimum = search.cover(&maze).unwrap();
            assert!(verify_cover(&maze, &minimum.beacons).unwrap().holds());
            assert!(!minimum.is_optimal() && minimum.lower_bound <= fewest);
        }
        assert!(
            verify_route(&maze, &search.route(&maze).unwrap().beacons)
                .unwrap()
                .holds()
        );
    }
}

#[test]
fn the_bounds_close_in() {
    let (plan, seen) = (
        generate(Family::Random, 200, 3).unwrap(),
        Mutex::new(Vec::new()),
    );
    let observer = |progress: Progress| {
        seen.lock()
            .unwrap()
            .push((progress.lower_bound, progress.best))
    };
    let minimum = Search::new()
        .time_limit(Duration::MAX)
        .on_progress(&observer)
        .route(&plan)
        .unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(
        seen.len() > 1 && seen.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1),
        "{seen:?}"
    );
    assert_eq!(
        seen.last(),
        Some(&(minimum.lower_bound, minimum.beacons.len()))
    );
}

#[test]
fn sites_that_cannot_do_the_job_get_a_witness() {
    let (cup, sites) = (
        polygon("0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3"),
        points("3,3 3,2"),
    );
    let Err(PlacementError::SitesCannotCover { witness, .. }) =
        Search::new().sites(&sites).cover(&cup)
    else {
        panic!("the left arm is out of reach");
    };
    assert!(
        sites
            .iter()
            .all(|site| !Simulation::new(&cup).attracts(site, &witness))
    );
    let outside = Search::new().keep(&points("9,9")).route(&cup).unwrap_err();
    assert!(matches!(outside, PlacementError::Point(error) if *error.point() == point("9,9")));
}
