//! Time limits, cancel flags, observers and seeds.

use crate::for_polygons;
use crate::support::polygon;
use beaconry::*;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

#[test]
fn with_no_time_at_all_the_beacons_still_do_the_job() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], |polygon, _| {
        let hurried = Placer::new().time_limit(Duration::ZERO);
        let covering = hurried.cover(polygon).unwrap().beacons;
        assert!(verify_cover(polygon, &covering).unwrap().holds());
        let routing = hurried.route(polygon).unwrap();
        assert!(verify_route(polygon, &routing.beacons).unwrap().holds());
        assert_eq!(routing.stopped_early, !routing.beacons.is_empty());
        assert!(
            routing
                .guarantee
                .is_none_or(|most| routing.beacons.len() <= most)
        );
    });
}

#[test]
fn a_crude_cover_leaves_the_vertices_only_where_it_must() {
    let hurried = Placer::new().time_limit(Duration::ZERO);
    let are_vertices = |plan: &Polygon| {
        let beacons = hurried.cover(plan).unwrap().beacons;
        beacons.iter().all(|at| plan.vertices().contains(at))
    };
    assert!(are_vertices(&polygon(
        "0,0 9,0 9,9 0,9 | 2,0 4,4 1,4 | 7,0 8,4 5,4"
    )));
    let pocket = "-20,0 10,0 10,20 -20,20 | 0,0 4,4 0,3 | 4,4 0,6 0,5 | 10,0 0,14 -5,12";
    assert!(!are_vertices(&polygon(pocket)));
}

#[test]
fn an_observer_sees_the_count_fall_and_changes_nothing() {
    let plan = generate(Family::Random, 100, 3).unwrap();
    let seen = Mutex::new(Vec::new());
    let observer = |progress| seen.lock().unwrap().push(progress);
    let never = AtomicBool::new(false);
    let placer = Placer::new().on_progress(&observer).cancel_flag(&never);
    let placement = placer
        .time_limit(Duration::from_secs(3600))
        .route(&plan)
        .unwrap();
    assert_eq!(placement, route(&plan).unwrap());
    assert!(!placement.stopped_early);

    let seen: Vec<Progress> = seen.into_inner().unwrap();
    assert!(seen.is_sorted_by(|a, b| a.best >= b.best), "{seen:?}");
    assert!(seen.iter().all(|at| at.estimate <= at.best));
    assert!(seen[0].best > placement.beacons.len());
    assert_eq!(seen[seen.len() - 1].best, placement.beacons.len());
}

#[test]
fn a_stop_after_the_first_choice_keeps_that_choice() {
    let plan = generate(Family::Random, 200, 3).unwrap();
    let flag = AtomicBool::new(false);
    let cancel = |progress: Progress| {
        if progress.estimate < progress.best {
            flag.store(true, Relaxed);
        }
    };
    let placer = Placer::new().cancel_flag(&flag).on_progress(&cancel);
    let placement = placer.cover(&plan).unwrap();
    assert!(placement.stopped_early);
    assert!(verify_cover(&plan, &placement.beacons).unwrap().holds());
    let crude = placer.cover(&plan).unwrap();
    assert!(placement.beacons.len() < crude.beacons.len());
}

#[test]
fn a_seed_picks_among_placements() {
    let plan = generate(Family::Random, 100, 4).unwrap();
    let with_seed = |seed| Placer::new().seed(seed).route(&plan).unwrap();
    let first = with_seed(1);
    assert_eq!(first, with_seed(1));
    assert!((2..6).any(|seed| with_seed(seed) != first));
    let fewest = |seed| Search::new().seed(seed).cover(&plan).unwrap().beacons.len();
    assert_eq!(fewest(1), fewest(2));
}

#[test]
fn the_guarantee_stands_beside_the_papers_bound() {
    let placement = route(&generate(Family::Maze, 100, 1).unwrap()).unwrap();
    assert_eq!((placement.bound, placement.guarantee), (Some(36), Some(32)));
    let pillar = route(&polygon("0,0 9,0 9,9 0,9 | 2,2 4,2 4,4 2,4")).unwrap();
    assert_eq!((pillar.bound, pillar.guarantee), (None, None));
}
