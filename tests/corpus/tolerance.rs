//! What a tolerance costs on real plans, and that it is kept.

use crate::support::{Dice, corpus};
use beaconry::*;

/// A debug build leaves out the two largest houses, and displaces less often.
const MOST_VERTICES: usize = if cfg!(debug_assertions) {
    500
} else {
    usize::MAX
};
const DISPLACEMENTS: usize = if cfg!(debug_assertions) { 10 } else { 1000 };

/// Each beacon moved by up to 0.02 in x and in y.
fn displaced(beacons: &[Point], dice: &mut Dice) -> Vec<Point> {
    let mut offset = || BigRational::new((dice.below(401) as i64 - 200).into(), 10_000.into());
    let moved =
        |beacon: &Point| Point::new(&(beacon.x() + offset()), &(beacon.y() + offset())).unwrap();
    beacons.iter().map(moved).collect()
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn two_centimetres_cost_few_beacons_and_no_displacement_fails() {
    let mut files = corpus::files("plans");
    files.retain(|file| file.extension().unwrap() == "json");
    files.push(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/office.wkt").into());
    assert_eq!(files.len(), 11);
    let tolerance = "0.02".parse().unwrap();
    let dice = &mut Dice(13);
    let (mut plain, mut tolerant) = ([0; 2], [0; 2]);
    for plan in files
        .iter()
        .flat_map(|file| corpus::plan(file, true).unwrap().parts)
    {
        if plan.vertices().len() > MOST_VERTICES {
            continue;
        }
        let covering = cover_within(&plan, &tolerance).unwrap().beacons;
        let routing = route_within(&plan, &tolerance).unwrap().beacons;
        for _ in 0..DISPLACEMENTS {
            assert!(
                verify_cover(&plan, &displaced(&covering, dice))
                    .unwrap()
                    .holds()
            );
            assert!(
                verify_route(&plan, &displaced(&routing, dice))
                    .unwrap()
                    .holds()
            );
        }
        plain[0] += cover(&plan).unwrap().beacons.len();
        plain[1] += route(&plan).unwrap().beacons.len();
        tolerant[0] += covering.len();
        tolerant[1] += routing.len();
    }
    println!("to cover and to route: {plain:?} without a tolerance, {tolerant:?} with it");
    assert!(plain[0] >= 30);
    assert!(100 * tolerant[0] <= 115 * plain[0] && 100 * tolerant[1] <= 130 * plain[1]);
}
