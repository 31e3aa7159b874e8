//! The places where one beacon may stand, and what is sure about single points.

use super::answer::{Tolerance, ToleranceError};
use crate::arith::{Line, Point};
use crate::attraction::region::{Departure, Flood, Shortcut, UNLIMITED, View, failing_beacons};
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::{Convex, Half};
use crate::polygon::{Place, Segment};
use crate::util::{Proved, map_all};
use rustc_hash::FxHashSet;

/// A closed square with area. It lies in the polygon, and has no point where rings touch.
pub(crate) struct Square {
    pub centre: Place,
    /// Counter-clockwise from the lower left.
    pub tips: [Place; 4],
    pub shape: Convex,
    /// What it has in each cell that it meets.
    pub parts: Vec<(CellId, Convex)>,
}

/// A target with all that it attracts.
pub(crate) struct FloodedTarget<'a> {
    target: &'a Place,
    flood: Flood,
}

impl<'a> FloodedTarget<'a> {
    pub fn new(cells: &Cells, target: &'a Place) -> Self {
        let mut flood = Flood::default();
        flood.run(cells, target, UNLIMITED);
        Self { target, flood }
    }
}

impl Square {
    /// The tolerance must not be zero.
    pub fn new(
        cells: &Cells,
        beacon: &Point,
        tolerance: &Tolerance,
    ) -> Result<Self, ToleranceError> {
        let centre = cells.place(beacon)?;
        let offset = Point::new(tolerance.value(), tolerance.value())?;
        let [least, greatest] = [beacon.less(&offset), beacon.moved_by(&offset)]
            .map(|tip| cells.over_own_denominator(&tip.reduced()));
        let shape = Convex::rectangle(&least, &greatest);
        let parts = parts_in_cells(cells, &centre, &shape)?;
        let tips = std::array::from_fn(|index| {
            let tip = cells.place(&shape.nodes()[index].point);
            tip.proved("a square that no wall enters is in the polygon")
        });
        Ok(Self {
            centre,
            tips,
            shape,
            parts,
        })
    }

    /// The squares of all beacons. Refuses the first that has none.
    pub fn all(
        cells: &Cells,
        beacons: &[Point],
        tolerance: &Tolerance,
    ) -> Result<Vec<Self>, ToleranceError> {
        let squares = map_all(beacons, |beacon| Self::new(cells, beacon, tolerance));
        squares.into_iter().collect()
    }

    /// The centre, and then the tips.
    pub fn landmarks(&self) -> impl Iterator<Item = &Place> {
        std::iter::once(&self.centre).chain(&self.tips)
    }

    /// A point with the least x of the square, or with the greatest.
    pub fn side_point(&self, side: Side) -> &Point {
        match side {
            Side::Left => &self.tips[0].point,
            Side::Right => &self.tips[2].point,
        }
    }

    /// A position from which the beacon attracts none of `starts`, if there is one.
    pub fn position_that_misses(&self, cells: &Cells, starts: &[&Place]) -> Option<Point> {
        let mut left = vec![self.shape.clone()];
        for start in starts {
            let failing =
                |set| failing_beacons(cells, Departure::From(start), set, |_| Shortcut::None);
            left = left.into_iter().flat_map(failing).collect();
        }
        self.plainest_of(&left)
    }

    /// A position that none of some targets attracts, if there is one.
    pub fn position_missed_by(&self, cells: &Cells, targets: &[FloodedTarget]) -> Option<Point> {
        let mut left = Vec::new();
        for (cell, part) in &self.parts {
            let mut pieces = vec![part.clone()];
            for FloodedTarget { target, flood } in targets {
                let view = View {
                    cells,
                    beacon: &target.point,
                };
                for wedge in flood.wedges_in(*cell) {
                    view.carve(wedge, &mut pieces, drop);
                }
            }
            left.append(&mut pieces);
        }
        self.plainest_of(&left)
    }

    /// A point of some parts of the square. A landmark has the fewest digits.
    fn plainest_of(&self, pieces: &[Convex]) -> Option<Point> {
        let is_among = |place: &&Place| pieces.iter().any(|piece| piece.contains(&place.point));
        match self.landmarks().find(is_among) {
            Some(place) => Some(place.point.clone()),
            None => pieces
                .iter()
                .max_by_key(|piece| piece.dimension())
                .map(Convex::sample),
        }
    }
}

/// Follows the square from its centre through the doors that it meets. If it left the
/// polygon, a wall of one of those cells would enter its inside.
fn parts_in_cells(
    cells: &Cells,
    centre: &Place,
    shape: &Convex,
) -> Result<Vec<(CellId, Convex)>, ToleranceError> {
    let within = |mut set: Convex, half: Half| {
        for node in shape.nodes() {
            set = set.clip(&node.line, half)?;
        }
        Some(set)
    };
    let mut parts = Vec::new();
    let mut seen = FxHashSet::from_iter([centre.cell]);
    let mut pending = vec![centre.cell];
    while let Some(cell) = pending.pop() {
        for wall in cells.walls_of(cell) {
            let (from, to) = cells.walls.ends(wall);
            if within(segment(from, to), Half::Left).is_some() {
                let wall = Box::new(Segment {
                    from: from.clone(),
                    to: to.clone(),
                });
                return Err(ToleranceError::SquareOutside {
                    beacon: centre.point.clone(),
                    wall,
                });
            }
        }
        for corner in cells.corners_of(cell) {
            let at = cells.walls.point(corner);
            if cells.walls.is_touching(corner) && shape.contains(at) {
                return Err(ToleranceError::SquareAmbiguous {
                    beacon: centre.point.clone(),
                    at: at.clone(),
                });
            }
        }
        for door in Side::BOTH
            .into_iter()
            .flat_map(|side| cells.doors(cell, side))
        {
            let opening = segment(cells.point(door.gap), cells.point(door.gap.above()));
            if within(opening, Half::LeftOrOn).is_some() && seen.insert(door.beyond) {
                pending.push(door.beyond);
            }
        }
        let part = within(cells.shape(cell), Half::LeftOrOn);
        parts.push((cell, part.proved("a cell has its own doors")));
    }
    Ok(parts)
}

fn segment(from: &Point, to: &Point) -> Convex {
    let line = Line::joining(from, to);
    Convex::closed([(from.clone(), line.clone()), (to.clone(), line.reversed())])
}
