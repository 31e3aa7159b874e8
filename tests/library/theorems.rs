//! The paper's placements.

use crate::for_polygons;
use crate::support::{checks, polyominoes};
use beaconry::*;

#[test]
fn every_polyomino_of_up_to_nine_cells_is_covered_and_routed() {
    // The fixed polyominoes are sequence A001168 of the OEIS.
    let expected: usize = [1, 2, 6, 19, 63, 216, 760, 2725, 9910].iter().sum();
    assert_eq!(polyominoes::for_each_simple(9, checks::theorems), expected);
}

#[test]
fn stretched_polyominoes_are_covered_and_routed() {
    for_polygons!(1500, [AnySimpleRectilinear], |polygon, _| checks::theorems(
        polygon
    ));
}

#[test]
fn the_placements_pass_simulation_too() {
    for_polygons!(30, [AnySimpleRectilinear], |polygon, dice| {
        let simple = SimpleRectilinear::new(polygon).unwrap();
        assert!(checks::cover_verdict(
            polygon,
            &theorem_cover(&simple).unwrap().beacons,
            dice
        ));
        assert!(checks::route_verdict(
            polygon,
            &theorem_route(&simple).unwrap().beacons,
            dice
        ));
    });
}
