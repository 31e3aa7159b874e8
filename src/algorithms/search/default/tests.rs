//! The paths that only large polygons take, forced on small ones by small budgets.

use super::*;
use crate::algorithms::{Family, generate};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A hall with `count` hooks along its ceiling, each of which needs beacons of its own.
fn hall_of_hooks(count: i64) -> Polygon {
    let hook = [
        (5, 2),
        (5, 9),
        (0, 9),
        (0, 4),
        (3, 4),
        (3, 7),
        (2, 7),
        (2, 5),
        (1, 5),
        (1, 8),
    ];
    let mut ring = vec![(-1, 2), (-1, 0), (6 * count, 0), (6 * count, 2)];
    for index in (0..count).rev() {
        let outline = hook.into_iter().chain([(4, 8), (4, 2)]);
        ring.extend(outline.map(|(x, y)| (6 * index + x, y)));
    }
    Polygon::new(ring).unwrap()
}

fn hall_of_pillars(side: i64) -> Polygon {
    let square =
        |x: i64, y: i64, size| [(x, y), (x + size, y), (x + size, y + size), (x, y + size)];
    let pillars = (0..side * side).map(|at| square(3 * (at / side), 3 * (at % side), 1));
    Polygon::with_holes(square(-1, -1, 3 * side), pillars).unwrap()
}

#[test]
fn parts_of_regions_are_enough_for_a_placement_with_none_to_spare() {
    let families = [Family::Comb, Family::Random, Family::Maze];
    let mut polygons = families.map(|own| generate(own, 200, 1).unwrap()).to_vec();
    polygons.extend([hall_of_hooks(30), hall_of_pillars(5)]);
    for polygon in &polygons {
        for goal in [Goal::Cover, Goal::Route] {
            let budget = Budget::new(polygon, goal);
            let task = Task {
                polygon,
                goal,
                known: None,
                budget: Budget {
                    steps: 0,
                    sample_steps: 0,
                    proof_steps: 0,
                    windows: budget::Windows {
                        size: 6,
                        halo: 4,
                        ..budget.windows
                    },
                    ..budget
                },
                seed: 0,
                stopped: &|| false,
                overdue: &|| false,
            };
            let beacons = task.run(&mut drop).unwrap().unwrap().beacons;
            assert_eq!(goal.is_met(polygon, &beacons), Ok(true));
            for spare in 0..beacons.len() {
                let others = [&beacons[..spare], &beacons[spare + 1..]].concat();
                assert_eq!(goal.is_met(polygon, &others), Ok(false));
            }
        }
    }
}

/// Stops at a question with a given number, and is overdue so many questions later.
struct Countdown {
    asked: AtomicUsize,
    moment: usize,
    grace: usize,
}

impl Stops for Countdown {
    fn can_come(&self) -> bool {
        true
    }

    fn has_come(&self) -> bool {
        self.asked.fetch_add(1, Relaxed) >= self.moment
    }

    fn is_overdue(&self) -> bool {
        self.asked.fetch_add(1, Relaxed) >= self.moment.saturating_add(self.grace)
    }
}

#[test]
fn a_stop_at_any_moment_leaves_beacons_that_do_the_job() {
    for polygon in [hall_of_hooks(3), hall_of_pillars(3)] {
        for goal in [Goal::Cover, Goal::Route] {
            for step in 0..12 {
                let stops = Countdown {
                    asked: AtomicUsize::new(0),
                    moment: step * step * step,
                    grace: [0, 40, usize::MAX][step % 3],
                };
                let placement = place(&polygon, goal, 0, &stops, &mut drop).unwrap();
                assert_eq!(goal.is_met(&polygon, &placement.beacons), Ok(true));
                assert!(!placement.stopped_early || stops.asked.into_inner() > stops.moment);
            }
        }
    }
}

#[test]
fn along_pixel_steps_a_crude_routing_has_far_fewer_beacons_than_cells() {
    let plan = generate(Family::Staircase, 200, 1).unwrap();
    let beacons = crude::place(&plan, Goal::Route).unwrap();
    assert_eq!(Goal::Route.is_met(&plan, &beacons), Ok(true));
    assert!(
        10 * beacons.len() < plan.cells().count(),
        "{}",
        beacons.len()
    );
}
