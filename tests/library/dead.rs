//! Where the points that are not attracted end up.

use crate::for_polygons;
use crate::support::{dead, point, points, polygon};
use beaconry::dead_regions;

#[test]
fn dead_regions_fill_the_rest_of_the_plan_and_agree_with_simulation() {
    for_polygons!(40, [AnyPolygon, AnyRectilinear], dead::regions);
}

#[test]
fn the_ray_to_a_fork_is_in_the_dead_regions_of_both_ways() {
    let plan = polygon("0,0 6,0 6,6 0,6 | 2,2 5,2 5,3 3,3 3,5 2,5");
    let dead = dead_regions(&plan, &point("4,4")).unwrap();
    let on_the_ray = dead.iter().filter(|own| own.region.contains(&point("1,1")));
    let ends: Vec<_> = on_the_ray.map(|own| own.end.clone()).collect();
    assert_eq!(ends, points("2,4 4,2"));
}
