//! Decimal points near a beacon, and the search for some that will do.

use crate::arith::{Orientation, Point};
use crate::polygon::{Place, Polygon};

/// Further places for a point that must land in a narrow wedge.
const WEDGE_PLACES: [u32; 5] = [1, 4, 16, 64, 1024];
/// To a point of the decimal grid, and to its eight neighbours.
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

/// A beacon that may have to move, in a part that it serves.
///
/// A move's *fineness* is its length, in decimal places below the size of the
/// cells around the beacon.
pub(super) struct Mover<'a> {
    /// Its position in the list of beacons.
    pub index: usize,
    part: &'a Polygon,
    place: Place,
}

impl<'a> Mover<'a> {
    /// `None` if the beacon has no place in this part.
    pub fn new(index: usize, part: &'a Polygon, beacon: &Point) -> Option<Self> {
        let place = part.cells().place(beacon).ok()?;
        Some(Self { index, part, place })
    }

    /// Decimal points of the part, the most promising first. A coordinate that is a
    /// decimal is kept where it can be.
    pub fn candidates(&self, fineness: u32) -> Vec<Point> {
        let beacon = &self.place.point;
        let places = self.places(fineness);
        let mut found = self.around(&beacon.to_decimal(places), places);

        // The grid can miss a narrow wedge, so aim into it: first between the walls
        // of a corner, and then toward the middle of each cell.
        let walls = &self.part.cells().walls;
        if let Some(corner) = self.place.corner {
            let [before, after] = walls.around(corner).map(|arm| walls.point(arm.far));
            let aim = beacon.nudged(&before.midpoint(after), walls.is_reflex(corner), fineness);
            found.extend(self.rounded_until(&aim, |at| self.faces_walls(at) && self.fits(at)));
        }
        for corners in self.cells_around() {
            if let Some(middle) = corners
                .into_iter()
                .reduce(|so_far, next| so_far.midpoint(&next))
            {
                let aim = beacon.nudged(&middle, false, fineness);
                found.extend(self.rounded_until(&aim, |at| self.fits(at)));
            }
        }
        found.sort_by_key(|point| !self.faces_walls(point));
        found
    }

    /// Points of the part with no more digits than the move needs.
    pub fn short_candidates(&self, fineness: u32) -> Vec<Point> {
        let places = self.places(fineness);
        self.around(&self.place.point.rounded(places), places)
    }

    /// A beacon at a reflex corner works on both sides of it, and goes on doing so
    /// only from the inner side of both walls.
    ///
    /// ```text
    ///   #####|
    ///   #####|   behind the lower wall
    ///   -----b . . . . .
    ///        .   faces both
    /// ```
    pub fn faces_walls(&self, point: &Point) -> bool {
        self.sides(point).all(|side| !side.is_right())
    }

    /// Whether it faces the walls of the corner, and is on the line of neither.
    pub fn is_clear_of_walls(&self, point: &Point) -> bool {
        self.sides(point).all(|side| side.is_left())
    }

    /// Where a point lies from each wall of the corner, if the beacon is at one.
    fn sides(&self, point: &Point) -> impl Iterator<Item = Orientation> {
        let walls = &self.part.cells().walls;
        let around = self.place.corner.map(|corner| walls.around(corner));
        let around = around.into_iter().flatten();
        around.map(move |arm| walls.side(arm.wall, point))
    }

    fn fits(&self, point: &Point) -> bool {
        self.part.cells().place(point).is_ok()
    }

    /// The corners of each cell that holds the beacon.
    fn cells_around(&self) -> Vec<Vec<Point>> {
        let cells = self.part.cells();
        let mut all = Vec::new();
        for cell in cells.cells_at(&self.place.point) {
            let shape = cells.shape(cell);
            all.push(
                shape
                    .nodes()
                    .iter()
                    .map(|node| node.point.clone())
                    .collect(),
            );
        }
        all
    }

    /// The decimal places of a move of this fineness.
    fn places(&self, fineness: u32) -> u32 {
        let beacon = &self.place.point;
        let corners = self.cells_around().concat();
        let others = corners.iter().filter(|&corner| corner != beacon);
        let places = others.map(|corner| beacon.places_to_resolve(corner, fineness));
        places.max().unwrap_or(fineness)
    }

    fn around(&self, centre: &Point, places: u32) -> Vec<Point> {
        let grid = STEPS.iter().map(|&steps| centre.stepped(steps, places));
        grid.filter(|point| self.fits(point)).collect()
    }

    /// The coarsest rounding of `aim` that is good.
    fn rounded_until(&self, aim: &Point, is_good: impl Fn(&Point) -> bool) -> Option<Point> {
        let places = self.place.point.places_to_resolve(aim, 1);
        let mut roundings = WEDGE_PLACES
            .iter()
            .map(|more| aim.to_decimal(places + more));
        roundings.find(is_good)
    }
}

/// A new place for the beacon at a position in the list.
#[derive(Clone, PartialEq)]
pub(super) struct Move {
    pub index: usize,
    pub to: Point,
}

/// What became of some moves that were tried together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trial {
    Accepted,
    Refused,
    /// There is no time for more trials.
    GivenUp,
}

/// Gets a move accepted for every mover, or returns the index of one that is stuck.
///
/// Each trial costs a verdict, and most first candidates will do. So a group is
/// moved at once, and halved if that fails. Only a lone mover tries the others.
pub(super) fn settle(
    movers: &[Mover],
    finenesses: &[u32],
    candidates: impl Fn(&Mover, u32) -> Vec<Point>,
    mut try_moves: impl FnMut(&[Move]) -> Trial,
) -> Result<(), usize> {
    let moves_of = |mover: &Mover, fineness| {
        let index = mover.index;
        let points = candidates(mover, fineness).into_iter();
        points.map(move |to| Move { index, to })
    };
    let mut groups = vec![movers];
    'groups: while let Some(group) = groups.pop() {
        let Some(first) = group.first() else {
            continue;
        };
        let mut refused: Vec<Vec<Move>> = Vec::new();
        for &fineness in finenesses {
            let mut trials: Vec<Vec<Move>> = Vec::new();
            if group.len() == 1 {
                trials.extend(moves_of(first, fineness).map(|only| vec![only]));
            } else {
                let best = group.iter().map(|mover| moves_of(mover, fineness).next());
                trials.extend(best.collect::<Option<Vec<Move>>>());
            }
            for moves in trials {
                if refused.contains(&moves) {
                    continue;
                }
                match try_moves(&moves) {
                    Trial::Accepted => continue 'groups,
                    Trial::Refused => refused.push(moves),
                    Trial::GivenUp => return Err(first.index),
                }
            }
        }
        if group.len() == 1 {
            return Err(first.index);
        }
        let (front, back) = group.split_at(group.len() / 2);
        groups.extend([back, front]);
    }
    Ok(())
}
