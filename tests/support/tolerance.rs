//! Holds the verdicts under a tolerance to their definitions.

use super::Dice;
use super::checks::{awkward_points, telling_points};
use super::simulation::Simulation;
use beaconry::*;

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn moved(point: &Point, by: [BigRational; 2]) -> Point {
    let [x, y] = by;
    Point::new(&(point.x() + x), &(point.y() + y)).unwrap()
}

/// The closed square, as a set.
fn square(beacon: &Point, tolerance: &Tolerance) -> Region {
    let tips = [(-1, -1), (1, -1), (1, 1), (-1, 1)].map(|(x, y)| {
        moved(
            beacon,
            [x, y].map(|sign| tolerance.value() * fraction(sign, 1)),
        )
    });
    Region::from(Polygon::new(tips).unwrap())
}

/// A position in the square, often on its rim.
fn position(beacon: &Point, tolerance: &Tolerance, dice: &mut Dice) -> Point {
    let steps = [-6, -6, -4, -3, -1, 0, 2, 3, 5, 6, 6];
    moved(
        beacon,
        [0, 1].map(|_| tolerance.value() * fraction(dice.pick(&steps, 1)[0], 6)),
    )
}

/// A tolerance, and up to `count` beacons whose squares fit. Many of those squares are
/// flush with a wall, or in line with vertices.
pub fn fitting(polygon: &Polygon, dice: &mut Dice, count: usize) -> (Tolerance, Vec<Point>) {
    let (least, greatest) = polygon.bounds();
    let width = (greatest.x() - least.x()).min(greatest.y() - least.y());
    let sizes = [fraction(1, 2), fraction(1, 4), width * fraction(1, 24)];
    let tolerance = Tolerance::new(&dice.pick(&sizes, 1)[0]).unwrap();
    let (plan, mut beacons) = (Region::from(polygon.clone()), Vec::new());
    for anchor in awkward_points(polygon, dice, 6 * count) {
        let offset = [0, 1]
            .map(|_| tolerance.value() * fraction(dice.pick(&[-2, -1, -1, 0, 1, 1, 2], 1)[0], 1));
        let beacon = moved(&anchor, offset);
        let is_inside = square(&beacon, &tolerance).is_subset(&plan);
        match sure_region(polygon, &beacon, &tolerance) {
            Ok(_) => {
                assert!(is_inside, "{beacon} {tolerance:?} in {polygon:?}");
                beacons.push(beacon);
            }
            Err(ToleranceError::SquareAmbiguous { at, .. }) => {
                assert!(attracts(polygon, &at, &at).is_err())
            }
            Err(ToleranceError::Point(_)) => assert!(attracts(polygon, &beacon, &beacon).is_err()),
            Err(error) => assert!(
                !is_inside && matches!(error, ToleranceError::SquareOutside { .. }),
                "{error} in {polygon:?}"
            ),
        }
        if beacons.len() == count {
            break;
        }
    }
    (tolerance, beacons)
}

/// A point is sure exactly when its inverse region holds the whole square.
pub fn sure_regions(polygon: &Polygon, dice: &mut Dice) {
    let (tolerance, beacons) = fitting(polygon, dice, 1);
    let Some(beacon) = beacons.first() else {
        return;
    };
    let (sure, positions) = (
        sure_region(polygon, beacon, &tolerance).unwrap(),
        square(beacon, &tolerance),
    );
    let context = format!("{beacon} {tolerance:?} in {polygon:?}");

    // As sets: no position misses anything that is sure.
    let mut common = Region::from(polygon.clone());
    let mut tried = positions.polygons()[0].outer().to_vec();
    tried.extend((0..3).map(|_| position(beacon, &tolerance, dice)));
    for (index, at) in tried.iter().enumerate() {
        common = common.intersection(&attraction_region(polygon, at).unwrap());
        // In a simple polygon the four tips are known to be enough.
        if index == 3 && polygon.holes().len() == 0 {
            assert_eq!(common, sure, "{context}");
        }
    }
    assert!(sure.is_subset(&common), "{context}");

    let rim = telling_points(&sure);
    let mut probes = dice.pick(&rim, rim.len().min(10));
    probes.extend(awkward_points(polygon, dice, 4));
    probes.extend(telling_points(&common.difference(&sure)));
    for probe in probes {
        if let Ok(inverse) = inverse_attraction_region(polygon, &probe) {
            assert_eq!(
                sure.contains(&probe),
                positions.is_subset(&inverse),
                "{probe} for {context}"
            );
        }
    }
}

/// Checks both verdicts on some beacons, and returns them.
pub fn verdicts(
    polygon: &Polygon,
    dice: &mut Dice,
) -> (TolerantVerdict<CoverVerdict>, TolerantVerdict<RouteVerdict>) {
    let count = 1 + dice.below(7);
    let (tolerance, beacons) = fitting(polygon, dice, count);
    let context = format!("{beacons:?} {tolerance:?} in {polygon:?}");
    let is_displacement = |displaced: &[Point]| {
        let mut pairs = beacons.iter().zip(displaced);
        displaced.len() == beacons.len()
            && pairs.all(|(own, at)| square(own, &tolerance).contains(at))
    };
    let covers = verify_cover_within(polygon, &beacons, &tolerance).unwrap();
    let routes = verify_route_within(polygon, &beacons, &tolerance).unwrap();
    match &covers {
        TolerantVerdict::Fails { displaced, verdict } => {
            assert!(is_displacement(displaced) && !verdict.holds(), "{context}");
            assert_eq!(verify_cover(polygon, displaced).as_ref(), Ok(verdict));
        }
        other => assert!(other.holds(), "{context}"),
    }
    if let TolerantVerdict::Fails { displaced, verdict } = &routes {
        assert!(is_displacement(displaced) && !verdict.holds(), "{context}");
        assert_eq!(verify_route(polygon, displaced).as_ref(), Ok(verdict));
    }

    let simulation = Simulation::new(polygon);
    for round in 0..12 {
        let displaced: Vec<Point> = beacons
            .iter()
            .map(|beacon| position(beacon, &tolerance, dice))
            .collect();
        if covers.holds() {
            assert!(
                verify_cover(polygon, &displaced).unwrap().holds(),
                "{displaced:?} of {context}"
            );
            let start = &awkward_points(polygon, dice, 1)[0];
            assert!(
                displaced
                    .iter()
                    .any(|beacon| simulation.attracts(beacon, start)),
                "{start} for {context}"
            );
        }
        if routes.holds() {
            assert!(
                verify_route(polygon, &displaced).unwrap().holds(),
                "{displaced:?} of {context}"
            );
            let pair = awkward_points(polygon, dice, 2);
            assert!(
                round > 0 || simulation.hops(&displaced, &pair[0], &pair[1]).is_some(),
                "{pair:?} for {context}"
            );
        }
    }
    (covers, routes)
}
