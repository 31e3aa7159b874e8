//! The kernel and the inverse kernel of polygons with holes.

use crate::support::kernels::{inverse_kernel_is_right, kernel_is_right, room_with_pillars};
use crate::support::simulation::Simulation;
use crate::support::{Dice, checks, point, polygon};
use crate::{effort, for_polygons};
use beaconry::*;

/// How many answers had area, and how many had parts without.
fn kinds(rooms: u64, answer: impl Fn(&Polygon, &mut Dice) -> Region) -> [usize; 2] {
    let (mut dice, mut counts) = (Dice(15), [0, 0]);
    for _ in 0..rooms * effort() {
        if let Some(room) = room_with_pillars(&mut dice) {
            let region = answer(&room, &mut dice);
            counts[0] += usize::from(!region.polygons().is_empty());
            counts[1] += usize::from(!region.points().is_empty());
        }
    }
    counts
}

#[test]
fn a_beacon_among_pillars_is_in_the_kernel_exactly_when_it_covers() {
    let [with_area, _] = kinds(30, kernel_is_right);
    assert!(with_area > 10, "{with_area}");
}

#[test]
fn a_point_among_pillars_is_in_the_inverse_kernel_exactly_when_all_attract_it() {
    let [with_area, without] = kinds(60, inverse_kernel_is_right);
    assert!(with_area > 2 && without > 2, "{with_area} {without}");
}

#[test]
fn both_are_right_in_degenerate_polygons() {
    for_polygons!(8, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        kernel_is_right(polygon, dice);
        checks::inverse_kernels(polygon, dice);
    });
}

#[test]
fn both_are_right_where_rings_touch() {
    for rings in [
        "0,0 8,0 8,8 0,8 | 4,0 5,1 4,2 3,1",
        "0,0 8,0 8,8 0,8 | 2,2 4,2 4,4 2,4 | 4,4 6,4 6,6 4,6",
        "0,0 8,0 8,8 0,8 | 0,0 3,1 4,4 1,3",
        "0,0 8,0 8,8 0,8 | 4,4 1,5 1,3 | 4,4 5,7 3,7",
    ] {
        let (plan, dice) = (polygon(rings), &mut Dice(1));
        let places = kernel_is_right(&plan, dice);
        inverse_kernel_is_right(&plan, dice);
        let simulation = Simulation::new(&plan);
        let mut touching = plan.vertices().iter().filter(|at| !simulation.accepts(at));
        assert!(touching.clone().count() > 0 && !touching.any(|at| places.contains(at)));
    }
}

#[test]
fn with_a_hole_the_vertices_are_not_enough() {
    let room = polygon("0,0 5,0 5,5 0,5 | 2,2 3,2 3,3 2,3");
    let start = point("1,1.5");
    assert!(
        room.vertices()
            .iter()
            .all(|at| attracts(&room, at, &start).unwrap())
    );
    assert!(!attracts(&room, &point("3,2.9"), &start).unwrap());
    assert!(!inverse_kernel(&room).unwrap().contains(&start));
}
