//! A prepared beacon answers as a fresh one does.

use crate::for_polygons;
use crate::support::checks::{awkward_points, telling_points};
use beaconry::{PreparedBeacon, attraction_region, attracts};

#[test]
fn a_prepared_beacon_agrees_with_following_the_point() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let mut probes = awkward_points(polygon, dice, 12);
        let beacon = probes[0].clone();
        probes.extend(telling_points(
            &attraction_region(polygon, &beacon).unwrap(),
        ));
        probes.extend_from_slice(polygon.vertices());
        let prepared = PreparedBeacon::new(polygon, &beacon).unwrap();
        for (probe, answer) in probes.iter().zip(prepared.attracts_each(&probes)) {
            assert_eq!(
                answer,
                attracts(polygon, &beacon, probe),
                "{probe} to {beacon} in {polygon:?}"
            );
        }
    });
}
