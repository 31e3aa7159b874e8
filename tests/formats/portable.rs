//! Exported beacons hold as written and as doubles, or a note says that they do not.

use crate::support::{points, polygon};
use beaconry::io::{ExportFormat, Layer, PortableBeacons, export, portable_beacons};
use beaconry::*;

type Verdict = fn(&Polygon, &[Point]) -> bool;

fn covers(plan: &Polygon, beacons: &[Point]) -> bool {
    verify_cover(plan, beacons).is_ok_and(|verdict| verdict.holds())
}

fn routes(plan: &Polygon, beacons: &[Point]) -> bool {
    verify_route(plan, beacons).is_ok_and(|verdict| verdict.holds())
}

fn resaved(x: f64, y: f64) -> Point {
    format!("{x},{y}").parse().unwrap()
}

fn binary(x: f64, y: f64) -> Point {
    Point::from_f64(x, y).unwrap()
}

/// The numbers of an export as the standard library reads them, made points by `read`.
fn through_doubles(points: &[Point], read: fn(f64, f64) -> Point) -> Vec<Point> {
    let text = export(&[Layer::points("point", points)], ExportFormat::Csv).text;
    let point = |line: &str| {
        let cells: Vec<&str> = line.split(',').collect();
        read(cells[1].parse().unwrap(), cells[2].parse().unwrap())
    };
    text.lines().skip(1).map(point).collect()
}

fn holds_as_doubles(plan: &Polygon, beacons: &[Point], holds: Verdict) -> bool {
    [resaved, binary].into_iter().all(|read| {
        let beacons = through_doubles(beacons, read);
        let read_plan = Polygon::new(through_doubles(plan.outer(), read)).unwrap();
        holds(plan, &beacons) && holds(&read_plan, &beacons)
    })
}

fn exported(plan: &Polygon, beacons: &[Point], fixed: &[Point], holds: Verdict) -> PortableBeacons {
    let found = portable_beacons(&Parts::new([plan.clone()]), beacons, fixed, holds).unwrap();
    assert!(holds(plan, &found.beacons));
    assert_eq!(found.beacons.len(), beacons.len());
    assert_eq!(
        found.hold_as_doubles,
        holds_as_doubles(plan, &found.beacons, holds)
    );
    let warns = found.notes.iter().any(|note| note.contains("do not hold"));
    assert_eq!(warns, !found.hold_as_doubles);
    found
}

/// A generated plan, turned and scaled in doubles as a GIS would, and then saved.
fn slanted(seed: u64) -> Polygon {
    let family = [Family::Random, Family::Polyomino, Family::Maze][seed as usize % 3];
    let upright = generate(family, 24, seed).unwrap();
    let (along, across) = (1.0 / 3.0, (seed + 1) as f64 / 71.0);
    let turned = upright.outer().iter().map(|corner| {
        let (x, y) = corner.to_f64();
        resaved(x * along - y * across + 0.7, x * across + y * along)
    });
    Polygon::new(turned).unwrap()
}

#[test]
fn beacons_in_slanted_plans_of_full_doubles_hold_or_say_so() {
    let (mut fragile, mut warned) = (0, 0);
    for seed in 0..15 {
        let plan = slanted(seed);
        for (placement, holds) in [(cover(&plan), covers as Verdict), (route(&plan), routes)] {
            let beacons = placement.unwrap().beacons;
            fragile += usize::from(!holds_as_doubles(&plan, &beacons, holds));
            warned += usize::from(!exported(&plan, &beacons, &[], holds).hold_as_doubles);
        }
    }
    assert!(
        fragile >= 8 && 4 * warned <= fragile,
        "{warned} of {fragile}"
    );
}

#[test]
fn a_beacon_on_a_slanted_wall_steps_inside() {
    let notch = polygon("0,0 9,0 9,8 3.3333333333333335,4.666666666666667 0,8");
    let on_wall = points("3.300000000000000165,4.70000000000000033");
    assert_eq!(notch.locate(&on_wall[0]), Location::Boundary);
    assert!(!holds_as_doubles(&notch, &on_wall, routes));
    assert!(exported(&notch, &on_wall, &[], routes).hold_as_doubles);
}

#[test]
fn beacons_that_are_doubles_stay_and_cost_no_verdict() {
    let parts = Parts::new([polygon("0,0 2.5,0 0,1")]);
    let beacons = points("2.5,0");
    let found = portable_beacons(&parts, &beacons, &[], |_, _| unreachable!()).unwrap();
    assert!(found.beacons == beacons && found.hold_as_doubles && found.notes.is_empty());
}

#[test]
fn a_beacon_that_cannot_or_may_not_move_gets_a_note() {
    // The kernel is a segment at the height 1/10, where there is no double.
    let zigzag = polygon("0,0 3,0 3,0.1 4,0.1 4,0 5,0 5,2 2,2 2,0.1 1,0.1 1,2 0,2");
    let needed = points("2,0.1");
    let found = exported(&zigzag, &needed, &[], covers);
    assert!(found.beacons == needed && !found.hold_as_doubles);

    let (room, corner) = (polygon("0.3,0.3 2,0.3 0.3,2"), points("0.3,0.3"));
    assert!(exported(&room, &corner, &[], covers).hold_as_doubles);
    let found = exported(&room, &corner, &corner, covers);
    assert!(found.beacons == corner && !found.hold_as_doubles);

    let far = polygon("1e400,0 2e400,0 1e400,1");
    let found = portable_beacons(&Parts::new([far]), &points("1e400,0"), &[], covers).unwrap();
    assert!(!found.hold_as_doubles && found.notes.len() == 2);
}

#[test]
fn a_shared_beacon_is_doubled_only_if_no_decimal_can_stand_there() {
    for (wall, count) in [("1/3", 2), ("0.3", 1)] {
        let side = |far| polygon(&format!("{wall},0 {far},0 {wall},1"));
        let parts = Parts::new([side(-1), side(1)]);
        let found = portable_beacons(&parts, &points(&format!("{wall},0")), &[], covers).unwrap();
        assert_eq!(
            (found.beacons.len(), found.hold_as_doubles),
            (count, count == 2)
        );
        assert!(parts.verify_cover(&found.beacons).unwrap().holds());
    }
}
