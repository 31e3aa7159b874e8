//! The placements with a proved bound.

use crate::for_polygons;
use crate::support::{checks, point, points, polygon, polyominoes};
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

#[test]
fn stretched_pipes_are_covered_and_routed() {
    for_polygons!(800, [AnyPipes], |polygon, _| checks::theorems(polygon));
}

#[test]
fn the_tight_routing_passes_simulation_too() {
    for_polygons!(15, [AnyPipes], |polygon, dice| {
        let placement = tight_route(&SimpleRectilinear::new(polygon).unwrap()).unwrap();
        assert!(checks::route_verdict(polygon, &placement.beacons, dice));
    });
}

#[test]
fn each_step_of_the_tight_routing_is_needed() {
    // The upper pocket bends down, so no lifted beacon serves it.
    let hooked = polygon("0,0 9,0 9,9 0,9 0,3 1,3 1,8 7,8 7,1 0,1");
    assert!(!routes(&hooked, "8,8") && !routes(&hooked, "8,1"));
    assert_eq!(tight(&hooked), points("7,0.5 7,8.5"));

    // Both tees have the long corridor as their upper pocket.
    let pair = polygon("0,0 3,0 3,1 2,1 2,4 10,4 10,1 9,1 9,0 12,0 12,5 0,5");
    assert!(!routes(&pair, "1,1 11,1"));
    assert_eq!(tight(&pair), points("1,4 11,4"));

    // From half way across the trunk, the way up the middle pocket's shaft misses its door.
    let steep =
        polygon("0,0 70,0 70,1 64,1 64,2 66,2 66,40 65,40 65,3 64,3 64,41 70,41 70,42 0,42");
    let [lifted, in_top_door] = <[Point; 2]>::try_from(tight(&steep)).unwrap();
    assert_eq!(in_top_door, point("64,41.5"));
    assert!(!routes(&steep, "32,1 64,41.5"));
    let shaft = point("65.5,40");
    assert!(!attracts(&steep, &shaft, &point("32,1")).unwrap());
    assert!(attracts(&steep, &shaft, &lifted).unwrap());
    checks::theorems(&steep);
}

fn tight(polygon: &Polygon) -> Vec<Point> {
    let placement = tight_route(&SimpleRectilinear::new(polygon).unwrap());
    placement.unwrap().beacons
}

fn routes(polygon: &Polygon, beacons: &str) -> bool {
    verify_route(polygon, &points(beacons)).unwrap().holds()
}
