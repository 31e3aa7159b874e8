//! Finding decimal beacons that still do their job.

use super::mover::{Move, Mover, Trial, settle};
use crate::arith::Point;
use crate::polygon::Polygon;
use std::fmt;

/// How far a beacon moves, in decimal places below the size of the cells around it.
const FINENESS: [u32; 4] = [3, 9, 24, 72];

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
            self.beacon.brief()
        )
    }
}

impl std::error::Error for NoDecimalBeacon {}

/// Beacons that [`export`](crate::io::export) writes exactly, and that pass `check`.
///
/// `beacons` should pass `check`, which is as a rule an exact verdict. Those
/// that are decimals stay, and if all are, `check` is not called. Each other one
/// moves to a decimal point of `parts` close by, with as many digits as it takes.
/// The order is kept. For beacons that must also hold as doubles, see
/// [`portable_beacons`](super::portable_beacons).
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
    let mut movers = Vec::new();
    for (index, beacon) in beacons.iter().enumerate() {
        if !beacon.is_decimal() {
            let mover = parts
                .iter()
                .find_map(|part| Mover::new(index, part, beacon));
            movers.push(mover.ok_or_else(|| stuck(index))?);
        }
    }

    // `current` always passes.
    let mut current = beacons.to_vec();
    let try_moves = |moves: &[Move]| {
        let mut trial = current.clone();
        for Move { index, to } in moves {
            trial[*index] = to.clone();
        }
        if !check(&trial) {
            return Trial::Refused;
        }
        current = trial;
        Trial::Accepted
    };
    let candidates = |mover: &Mover, fineness| mover.candidates(fineness);
    settle(&movers, &FINENESS, candidates, try_moves).map_err(stuck)?;
    Ok(current)
}
