//! Finding decimal beacons that still do their job.

use crate::arith::Point;
use crate::polygon::cells::Arm;
use crate::polygon::{Place, Polygon};
use std::fmt;

/// How far a beacon moves, in decimal places below the size of the cells around it.
const FINENESS: [u32; 4] = [3, 9, 24, 72];
/// Further places for a point that must land in a narrow wedge.
const WEDGE_PLACES: [u32; 5] = [1, 4, 16, 64, 1024];
const STEPS: [[i8; 2]; 9] = [
    [0, 0],
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
];

/// No decimal point that was tried could take the place of a beacon.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoDecimalBeacon {
    /// The beacon that could not be moved.
    pub beacon: Point,
}

impl fmt::Display for NoDecimalBeacon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the beacon {} cannot be written in decimals: no decimal point that was tried \
             near it does its job. JSON holds it exactly",
            self.beacon
        )
    }
}

impl std::error::Error for NoDecimalBeacon {}

/// Beacons that [`export`](crate::io::export) writes exactly, and that pass `check`.
///
/// `beacons` should pass `check`, which is as a rule an exact verdict. Those
/// that are decimals stay, and if all are, `check` is not called. Each other one
/// moves to a decimal point of `parts` close by, with as many digits as it takes.
/// The order is kept.
///
/// One or two calls of `check` are usual, and fewer than 100 for each moved
/// beacon at worst. The search is not exhaustive, so an error does not prove
/// that there are no such beacons.
///
/// ```
/// use beaconry::{Point, Polygon, io::decimal_beacons};
/// let corner: Point = "1/3,1/3".parse()?;
/// let room = Polygon::new([corner.clone(), "2,1/3".parse()?, "1/3,2".parse()?])?;
/// let moved = decimal_beacons(&[room], &[corner], |_| true)?;
/// assert_eq!(moved, ["0.334,0.334".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decimal_beacons(
    parts: &[Polygon],
    beacons: &[Point],
    mut check: impl FnMut(&[Point]) -> bool,
) -> Result<Vec<Point>, NoDecimalBeacon> {
    let stuck = |index: usize| NoDecimalBeacon {
        beacon: beacons[index].clone(),
    };
    let movers: Vec<_> = (0..beacons.len())
        .filter(|&index| !beacons[index].is_decimal())
        .map(|index| Mover::new(index, parts, &beacons[index]).ok_or_else(|| stuck(index)))
        .collect::<Result<_, _>>()?;

    // `current` always passes. Groups are moved at once, and halved if that fails.
    let mut current = beacons.to_vec();
    let mut accept = |group: &[Mover<'_>], points: Vec<Point>| {
        let mut trial = current.clone();
        group
            .iter()
            .zip(points)
            .for_each(|(mover, point)| trial[mover.index] = point);
        check(&trial).then(|| current = trial).is_some()
    };
    let mut groups = vec![&movers[..]];
    while let Some(group) = groups.pop() {
        match group {
            [] => {}
            [mover] => {
                let mut candidates = FINENESS.iter().flat_map(|&fine| mover.candidates(fine));
                if !candidates.any(|point| accept(group, vec![point])) {
                    return Err(stuck(mover.index));
                }
            }
            _ => {
                let best = |fine| {
                    group
                        .iter()
                        .map(|m| m.candidates(fine).into_iter().next())
                        .collect()
                };
                if !FINENESS[..3]
                    .iter()
                    .filter_map(|&fine| best(fine))
                    .any(|to| accept(group, to))
                {
                    let (first, second) = group.split_at(group.len() / 2);
                    groups.extend([second, first]);
                }
            }
        }
    }
    Ok(current)
}

/// A beacon that is not a decimal, in the part that holds it.
struct Mover<'a> {
    index: usize,
    part: &'a Polygon,
    place: Place,
}

impl<'a> Mover<'a> {
    fn new(index: usize, parts: &'a [Polygon], beacon: &Point) -> Option<Self> {
        let place_in = |part: &'a Polygon| Some((part, part.cells().place(beacon).ok()?));
        parts
            .iter()
            .find_map(place_in)
            .map(|(part, place)| Self { index, part, place })
    }

    /// Decimal points of the part, the most promising first.
    fn candidates(&self, fineness: u32) -> Vec<Point> {
        let (cells, beacon) = (self.part.cells(), &self.place.point);
        let shapes: Vec<_> = cells
            .cells_at(beacon)
            .iter()
            .map(|&cell| cells.shape(cell))
            .collect();
        let around = shapes
            .iter()
            .flat_map(|shape| shape.nodes())
            .map(|node| &node.point);
        let resolve = |point| beacon.places_to_resolve(point, fineness);
        let places = around
            .filter(|&point| point != beacon)
            .map(resolve)
            .max()
            .unwrap_or(fineness);

        let inside = |point: &Point| cells.place(point).is_ok();
        // A beacon at a reflex corner works on both sides of it, and goes on doing
        // so only from the inner side of both walls.
        let walls = self.place.corner.map(|corner| cells.walls.around(corner));
        let faces_walls = |point: &Point| {
            walls
                .iter()
                .flatten()
                .all(|arm| !cells.walls.is_behind(arm.wall, point))
        };
        let settle = |exact: Point, fits: &dyn Fn(&Point) -> bool| {
            let places = beacon.places_to_resolve(&exact, 1);
            WEDGE_PLACES
                .iter()
                .map(|more| exact.to_decimal(places + more))
                .find(fits)
        };

        let nearest = beacon.to_decimal(places);
        let mut found: Vec<_> = STEPS
            .iter()
            .map(|&steps| nearest.stepped(steps, places))
            .filter(inside)
            .collect();
        if let Some(([Arm { far: before, .. }, Arm { far: after, .. }], corner)) =
            walls.zip(self.place.corner)
        {
            let between = cells.walls.point(before).midpoint(cells.walls.point(after));
            let exact = beacon.nudged(&between, cells.walls.is_reflex(corner), fineness);
            found.extend(settle(exact, &|point| faces_walls(point) && inside(point)));
        }
        for shape in &shapes {
            let corners = shape.nodes().iter().map(|node| node.point.clone());
            let middle = corners.reduce(|middle, corner| middle.midpoint(&corner));
            found
                .extend(middle.and_then(|to| settle(beacon.nudged(&to, false, fineness), &inside)));
        }
        found.sort_by_key(|point| !faces_walls(point));
        found
    }
}
