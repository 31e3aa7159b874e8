//! The fewest beacons at any points, against brute force and the paper's counts.

use crate::for_polygons;
use crate::support::simulation::Simulation;
use crate::support::{Dice, point, points, polygon};
use beaconry::{
    Anywhere, Family, Location, Overlay, Parts, PlacementError, Point, Polygon, Progress, Region,
    Router, Search, generate, inverse_attraction_region, uncovered_region, verify_cover,
};
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// No test should depend on the speed of the machine.
fn patient() -> Anywhere<'static> {
    Anywhere::new().time_limit(Duration::from_secs(3600))
}

fn is_plain(plan: &Polygon, point: &Point) -> bool {
    Parts::new([plan.clone()]).served_by(point).is_ok()
}

/// The vertices, and the points half way between any two, that are in the plan.
fn dense_sites(plan: &Polygon) -> Vec<Point> {
    let vertices = plan.vertices();
    let mut sites = Vec::new();
    for (index, first) in vertices.iter().enumerate() {
        sites.extend(
            vertices[..=index]
                .iter()
                .map(|second| first.midpoint(second)),
        );
    }
    sites.sort();
    sites.dedup();
    let parts = Parts::new([plan.clone()]);
    sites.retain(|site| parts.served_by(site).is_ok());
    sites
}

/// Tries every way to attract the witnesses `left` with so many of the pieces.
fn choose(pieces: &BTreeMap<Vec<usize>, Point>, left: &[usize], most: usize) -> Option<Vec<Point>> {
    let Some(first) = left.first() else {
        return Some(Vec::new());
    };
    for (attracted, sample) in pieces
        .iter()
        .filter(|piece| most > 0 && piece.0.contains(first))
    {
        let rest: Vec<usize> = left
            .iter()
            .copied()
            .filter(|at| !attracted.contains(at))
            .collect();
        if let Some(mut others) = choose(pieces, &rest, most - 1) {
            others.push(sample.clone());
            return Some(others);
        }
    }
    None
}

/// The fewest beacons, by trying all choices among the faces, edges and vertices of the
/// overlay of inverse regions, until a smallest choice covers.
fn fewest_by_brute_force(plan: &Polygon) -> usize {
    let mut regions: Vec<Region> = Vec::new();
    let mut count = 1;
    for _ in 0..100 {
        let mut pieces = BTreeMap::new();
        for piece in Overlay::new(&regions).pieces() {
            pieces
                .entry(piece.inputs().collect())
                .or_insert_with(|| piece.sample());
        }
        let all: Vec<usize> = (0..regions.len()).collect();
        let Some(beacons) = choose(&pieces, &all, count) else {
            count += 1;
            continue;
        };
        let missed = uncovered_region(plan, &beacons).unwrap();
        let Some(sample) = missed.sample() else {
            return count;
        };
        let corner = plan.vertices().iter().find(|at| missed.contains(at));
        regions.push(inverse_attraction_region(plan, corner.unwrap_or(&sample)).unwrap());
    }
    panic!("brute force does not settle {plan:?}");
}

#[test]
fn a_cover_agrees_with_brute_force_over_the_arrangement() {
    for seed in 0..4 * crate::effort() {
        for (family, vertices) in [(Family::Random, 36), (Family::Maze, 24)] {
            let plan = generate(family, vertices, seed).unwrap();
            let minimum = patient().cover(&plan).unwrap();
            let fewest = fewest_by_brute_force(&plan);
            assert_eq!(
                (minimum.beacons.len(), minimum.lower_bound),
                (fewest, fewest)
            );
        }
    }
}

#[test]
fn no_cover_at_dense_sites_is_smaller() {
    for_polygons!(8, [AnyPolygon], |plan, dice| {
        let sites = dense_sites(plan);
        let count = dice.below(3);
        let keep = dice.pick(&sites, count);
        let minimum = patient().keep(&keep).cover(plan).unwrap();
        assert!(minimum.is_optimal() && verify_cover(plan, &minimum.beacons).unwrap().holds());
        assert!(keep.iter().all(|kept| minimum.beacons.contains(kept)));
        if let Ok(dense) = Search::new().sites(&sites).keep(&keep).cover(plan) {
            assert!(minimum.lower_bound <= dense.beacons.len());
        }
    });
}

#[test]
fn the_papers_families_need_what_it_says() {
    for reflex in 1..=10_usize {
        let counts = [
            (Family::CoverageSpiral, reflex.div_ceil(3)),
            (Family::Serpentine, reflex / 4 + 1),
        ];
        for (family, count) in counts {
            if family == Family::Serpentine && reflex % 2 == 1 {
                continue;
            }
            let plan = generate(family, 2 * reflex + 4, 0).unwrap();
            let minimum = patient().cover(&plan).unwrap();
            assert_eq!((minimum.beacons.len(), minimum.lower_bound), (count, count));
        }
    }
}

#[test]
fn the_office_is_settled_and_its_bounds_close_in() {
    let office: Polygon = include_str!("../../examples/office.wkt").parse().unwrap();
    let heard = Mutex::new(Vec::<Progress>::new());
    let observer = |progress| heard.lock().unwrap().push(progress);
    let minimum = patient().on_progress(&observer).cover(&office).unwrap();
    assert_eq!((minimum.beacons.len(), minimum.lower_bound), (6, 6));
    assert_eq!(
        Search::new()
            .sites(office.vertices())
            .cover(&office)
            .unwrap()
            .beacons
            .len(),
        7
    );
    let heard = heard.into_inner().unwrap();
    assert!(heard.is_sorted_by(|a, b| a.lower_bound <= b.lower_bound && a.best >= b.best));
    assert!(heard[0].lower_bound < minimum.lower_bound);
}

#[test]
fn a_beacon_leaves_the_walls_where_it_can() {
    let corner = polygon("0,0 8,0 8,4 4,4 4,8 0,8");
    let beacon = &patient().cover(&corner).unwrap().beacons[0];
    assert_eq!(corner.locate(beacon), Location::Inside);
    assert!(beacon.x().is_integer() && beacon.y().is_integer());
}

#[test]
fn a_beacon_that_serves_two_parts_counts_once() {
    // The bars cross away from their vertices, and the square touches one at a point.
    let bars = ["0,4 9,4 9,5 0,5", "4,0 5,0 5,9 4,9"].map(polygon);
    let crossing = patient().cover_parts(&Parts::new(bars.clone())).unwrap();
    assert_eq!((crossing.beacons.len(), crossing.lower_bound), (1, 1));
    let three = Parts::new([&bars[..], &[polygon("9,5 10,5 10,6 9,6")]].concat());
    let minimum = patient().cover_parts(&three).unwrap();
    assert_eq!((minimum.beacons.len(), minimum.lower_bound), (2, 2));

    for seed in 0..2 * crate::effort() {
        let overlapping = [0, 100].map(|more| generate(Family::Maze, 24, seed + more).unwrap());
        let parts = Parts::new(overlapping);
        let minimum = patient().cover_parts(&parts).unwrap();
        assert!(minimum.is_optimal() && parts.verify_cover(&minimum.beacons).unwrap().holds());
        let sites: Vec<Point> = parts.polygons().iter().flat_map(dense_sites).collect();
        let dense = Search::new().sites(&sites).cover_parts(&parts).unwrap();
        assert!(minimum.lower_bound <= dense.beacons.len());
    }
}

#[test]
fn a_stopped_search_still_gives_what_holds() {
    let maze = generate(Family::Maze, 80, 1).unwrap();
    let from = &maze.vertices()[0];
    let beacons_to = |to: &&Point| patient().journey(&maze, from, to).unwrap().lower_bound;
    let to = maze
        .vertices()
        .iter()
        .step_by(7)
        .max_by_key(beacons_to)
        .unwrap();
    let fewest = patient().cover(&maze).unwrap().beacons.len();
    assert!(beacons_to(&to) > 1);
    let flag = AtomicBool::new(true);
    for stopped in [
        patient().cancel_flag(&flag),
        Anywhere::new().time_limit(Duration::ZERO),
    ] {
        let minimum = stopped.cover(&maze).unwrap();
        assert!(minimum.lower_bound <= fewest);
        assert!(verify_cover(&maze, &minimum.beacons).unwrap().holds());
        let placed = stopped.journey(&maze, from, to).unwrap();
        assert!(placed.lower_bound == 1 && !placed.is_optimal());
        assert_arrives(&maze, from, placed.journey.via(), to);
    }
}

#[test]
fn a_point_outside_is_refused() {
    let (room, outside) = (polygon("0,0 2,0 0,2"), points("2,2"));
    let cover = patient().keep(&outside).cover(&room);
    assert!(matches!(cover, Err(PlacementError::Point(_))));
    let journey = patient().journey(&room, &point("0,0"), &outside[0]);
    assert!(matches!(journey, Err(PlacementError::Point(_))));
}

fn assert_arrives(plan: &Polygon, from: &Point, via: &[Point], to: &Point) {
    let simulation = Simulation::new(plan);
    let mut here = from;
    for next in via.iter().chain([to]) {
        assert!(is_plain(plan, next) && simulation.attracts(next, here));
        here = next;
    }
}

fn check_journeys(plan: &Polygon, dice: &mut Dice) {
    let sites = dense_sites(plan);
    let router = Router::new(plan, &sites).unwrap();
    for _ in 0..4 {
        let ends = dice.pick(&sites, 2);
        let placed = patient().journey(plan, &ends[0], &ends[1]).unwrap();
        assert!(placed.is_optimal());
        assert_arrives(plan, &ends[0], placed.journey.via(), &ends[1]);
        if let Some(dense) = router.journey(&ends[0], &ends[1]).unwrap() {
            assert!(placed.lower_bound <= dense.via().len(), "{plan:?} {ends:?}");
        }
    }
}

#[test]
fn no_journey_through_dense_sites_is_shorter() {
    for_polygons!(10, [AnyPolygon], check_journeys);
    for seed in 0..2 * crate::effort() {
        check_journeys(&generate(Family::Maze, 50, seed).unwrap(), &mut Dice(seed));
    }
}

/// A set that routes has the beacons of every journey. But the longest journeys, from end
/// to end, fall short of the ⌊2r/3⌋ that such a set needs among sites.
#[test]
fn the_routing_spiral_takes_a_beacon_for_every_two_turns_of_one_journey() {
    for reflex in 1..=12 {
        let spiral = generate(Family::RoutingSpiral, 2 * reflex + 4, 0).unwrap();
        let vertices = spiral.vertices();
        let inner = vertices.iter().position(|at| *at == point("0,0")).unwrap();
        let outer = (inner + vertices.len() / 2) % vertices.len();
        let placed = patient()
            .journey(&spiral, &vertices[inner], &vertices[outer])
            .unwrap();
        let back = patient()
            .journey(&spiral, &vertices[outer], &vertices[inner])
            .unwrap();
        assert!(placed.is_optimal() && back.is_optimal());
        assert_eq!(placed.lower_bound.max(back.lower_bound), reflex / 2);
    }
}
