//! Answers do not depend on the frame: the eight symmetries, translation and scale.

use crate::for_polygons;
use crate::support::naive::{Number, ratio};
use crate::support::{Dice, checks, mapped};
use beaconry::*;

fn similarity(dice: &mut Dice, symmetry: usize) -> (impl Fn(&Point) -> Point + use<>, Number) {
    let numbers = [
        "1",
        "1/3",
        "0.1",
        "1000000007",
        "4611686018427387903",
        "1e40",
        "7e-330",
        "3e310",
    ];
    let [scale, dx, dy] = [0; 3].map(|_| parse_number(dice.pick(&numbers, 1)[0]).unwrap());
    let area = &scale * &scale;
    let map = move |point: &Point| {
        let flip = |bit: usize| ratio(if symmetry & bit == 0 { 1 } else { -1 }, 1) * &scale;
        let (x, y) = (point.x() * flip(1) + &dx, point.y() * flip(2) - &dy);
        if symmetry & 4 == 0 {
            Point::new(&x, &y)
        } else {
            Point::new(&y, &x)
        }
        .unwrap()
    };
    (map, area)
}

#[test]
fn regions_and_verdicts_are_invariant() {
    for_polygons!(8, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let beacons = checks::awkward_points(polygon, dice, 3);
        let answers = |polygon: &Polygon, beacons: &[Point], unit: Number| {
            let regions = [
                attraction_region(polygon, &beacons[0]),
                inverse_attraction_region(polygon, &beacons[1]),
                uncovered_region(polygon, &beacons[1..]),
            ];
            let shapes = regions.map(Result::unwrap).map(|region| {
                (
                    region.area() / &unit,
                    region.segments().len(),
                    region.excluded_segments().len(),
                )
            });
            let covers = verify_cover(polygon, beacons).unwrap().holds();
            (
                shapes,
                covers,
                verify_route(polygon, beacons).unwrap().holds(),
            )
        };
        let expected = answers(polygon, &beacons, ratio(1, 1));
        for symmetry in 0..8 {
            let (map, unit) = similarity(dice, symmetry);
            let moved: Vec<_> = beacons.iter().map(&map).collect();
            assert_eq!(answers(&mapped(polygon, &map), &moved, unit), expected);
        }
    });
}

#[test]
fn theorems_and_kernels_hold_in_every_frame() {
    for_polygons!(12, [AnySimpleRectilinear], |polygon, dice| {
        for symmetry in 0..8 {
            let (map, unit) = similarity(dice, symmetry);
            let moved = mapped(polygon, map);
            checks::theorems(&moved);
            let kernel_area = rectilinear_kernel(&SimpleRectilinear::new(&moved).unwrap()).area();
            assert_eq!(kernel_area / unit, kernel(polygon).unwrap().area());
        }
    });
}
