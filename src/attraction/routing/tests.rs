//! The shortcuts of the third condition against plain, exact tracing.

use super::strip::{Heights, Strip};
use super::{Misses, survey_targets, verify_route_unless};
use crate::arith::Point;
use crate::attraction::coverage::verify_cover_unless;
use crate::attraction::motion::arrives;
use crate::attraction::region::{Fate, trace_set};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::Random;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const HEIGHT: i64 = 30;

/// A hall with a floor of pixel steps. Its pillars are on a coarse grid, so that many are
/// in line, and some touch.
fn hall(random: &mut Random, width: i64, is_slanted: bool) -> Polygon {
    let mut outer = vec![(0, HEIGHT)];
    for x in 0..width {
        let y = x % 2 - 2 * random.below(2) as i64;
        outer.extend([(x, y), (x + 1, y)]);
    }
    outer.push((width, HEIGHT));
    let mut pillars: Vec<Vec<(i64, i64)>> = Vec::new();
    for _ in 0..width / 5 {
        let x = 3 * (1 + random.below(width as usize / 3 - 1)) as i64;
        let y = 3 * (1 + random.below(8)) as i64;
        let mut pillar = vec![(x, y), (x + 3, y), (x + 3, y + 3), (x, y + 3)];
        if is_slanted {
            pillar.remove(random.below(4));
        }
        pillars.push(pillar);
        if Polygon::with_holes(outer.clone(), pillars.clone()).is_err() {
            pillars.pop();
        }
    }
    Polygon::with_holes(outer, pillars).unwrap()
}

/// The cells beside its column of pillars are served in storeys.
fn colonnade() -> Polygon {
    let pillar = |y: i64| [(9, y), (10, y), (10, y + 1), (9, y + 1)];
    let pillars = (0..17).map(|index| pillar(2 * index));
    Polygon::with_holes([(0, -1), (20, -1), (20, 34), (0, 34)], pillars).unwrap()
}

fn some_places(cells: &Cells, random: &mut Random, width: i64, count: usize) -> Vec<Place> {
    let mut places = Vec::new();
    while places.len() < count {
        let x = random.below(2 * width as usize + 1);
        let y = 3 * random.below(2 * HEIGHT as usize / 3 + 1);
        places.extend(cells.place(&format!("{x}/2,{y}/2").parse().unwrap()));
    }
    places
}

fn is_served_exactly<'a>(
    cells: &Cells,
    cell: CellId,
    beacons: impl Iterator<Item = &'a Place>,
) -> bool {
    let mut left = cells.without_touching(cell, cells.shape(cell));
    for beacon in beacons {
        for piece in std::mem::take(&mut left) {
            trace_set(cells, beacon, piece, |set, fate| {
                if fate == Fate::Dies {
                    left.push(set);
                }
            });
        }
    }
    left.is_empty()
}

#[test]
fn a_survey_agrees_with_exact_tracing_of_each_cell() {
    let effort = std::env::var("BEACONRY_EFFORT").map_or(1, |text| text.parse().unwrap());
    let mut random = Random::new(14);
    let (mut strips, mut outcomes) = (0, [0; 2]);
    for case in 0..24 * effort {
        // The widest has several blocks.
        let width = if case == 1 { 120 } else { 20 };
        let plan = match case % 8 {
            7 => colonnade(),
            _ => hall(&mut random, width, case % 2 == 1),
        };
        let cells = plan.cells();
        let beacons = &some_places(cells, &mut random, width, 1 + case % 6)[..];
        let all: Vec<CellId> = cells.ids().collect();
        let survey = |misses| survey_targets(&plan, beacons, &all, misses, &|| false).unwrap();

        let full = survey(Misses::InEachBlock(usize::MAX));
        let mut listed: Vec<CellId> = full.served.iter().map(|(cell, _)| *cell).collect();
        listed.extend(full.missed.iter().map(|target| target.cell));
        listed.sort_unstable();
        assert_eq!(listed, all);
        for (cell, servers) in &full.served {
            let servers = servers.iter().map(|&beacon| &beacons[beacon]);
            assert!(is_served_exactly(cells, *cell, servers), "{case} {cell:?}");
        }
        for target in &full.missed {
            assert!(cells.holds(target.cell, &target.point) && !cells.is_touching(target));
            assert!(!beacons.iter().any(|own| arrives(cells, own, target)));
        }
        assert_eq!(survey(Misses::One).missed.len(), full.missed.len().min(1));

        outcomes[usize::from(full.missed.is_empty())] += 1;
        let strip_from = |cell| Strip::from(cells, cell, Heights::across(cells, cell), |_| true);
        strips += cells.ids().filter_map(strip_from).count();
    }
    assert!(
        strips > 50 && outcomes[0] > 3 && outcomes[1] > 3,
        "{strips} {outcomes:?}"
    );
}

/// It is stopped at just one question, so that nothing later can make up for passing that over.
#[test]
fn a_verdict_that_is_stopped_at_any_time_gives_no_answer() {
    let mut random = Random::new(3);
    let plan = hall(&mut random, 12, true);
    let places = some_places(plan.cells(), &mut random, 12, 5);
    let beacons: Vec<Point> = places.into_iter().map(|place| place.point).collect();
    for is_routing in [false, true] {
        let run = |stop_at: usize| {
            let asked = AtomicUsize::new(0);
            let stopped = || asked.fetch_add(1, Relaxed) == stop_at;
            let holds = if is_routing {
                let verdict = verify_route_unless(&plan, &beacons, &stopped).unwrap();
                verdict.map(|verdict| verdict.holds())
            } else {
                let verdict = verify_cover_unless(&plan, &beacons, &stopped).unwrap();
                verdict.map(|verdict| verdict.holds())
            };
            (holds, asked.into_inner())
        };
        let (holds, questions) = run(usize::MAX);
        assert!(holds == Some(true) && questions >= beacons.len());
        for stop_at in 0..questions {
            assert_eq!(run(stop_at).0, None);
        }
    }
}
