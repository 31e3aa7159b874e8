//! Holds dead regions to the simulation.

use super::Dice;
use super::checks::{awkward_points, telling_points};
use super::simulation::Simulation;
use beaconry::*;

pub fn regions(polygon: &Polygon, dice: &mut Dice) {
    let beacon = &awkward_points(polygon, dice, 1)[0];
    let dead = dead_regions(polygon, beacon).unwrap();
    let attracted = attraction_region(polygon, beacon).unwrap();
    let simulation = Simulation::new(polygon);

    let mut whole = attracted.clone();
    let mut probes = awkward_points(polygon, dice, 4);
    for DeadRegion { end, region, .. } in &dead {
        assert!(region.contains(end), "{end} for {beacon} in {polygon:?}");
        // A point where rings touch can be attracted on one side and dead on another.
        let both = region.intersection(&attracted);
        assert!(both.polygons().is_empty() && both.segments().is_empty());
        assert!(both.points().iter().all(|point| !simulation.accepts(point)));
        whole = whole.union(region);
        probes.extend(dice.pick(&telling_points(region), 3));
    }
    assert_eq!(
        whole,
        Region::from(polygon.clone()),
        "{beacon} in {polygon:?}"
    );

    for probe in probes.iter().filter(|probe| simulation.accepts(probe)) {
        let holding = dead.iter().filter(|own| own.region.contains(probe));
        let found: Vec<Point> = holding.map(|own| own.end.clone()).collect();
        let mut ends = simulation.ends(beacon, probe);
        ends.retain(|end| end != beacon);
        assert_eq!(found, ends, "{probe} to {beacon} in {polygon:?}");
    }
}
