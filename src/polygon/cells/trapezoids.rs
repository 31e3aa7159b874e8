//! The polygon cut into trapezoids by vertical chords through its corners.
//!
//! A chord is as long as the polygon allows, and may pass any number of aligned
//! corners, so no cell has zero width. Its *stops* are those corners and its two
//! ends. Between two stops lies a *gap*: a door between two cells, or a vertical
//! wall.

use super::locate::Locator;
use super::walls::Walls;
use crate::arith::{Line, Point};
use crate::polygon::ids::NONE;
use crate::polygon::sets::Convex;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// Indexes the left one of a pair.
pub(crate) const LEFT: usize = 0;
/// Indexes the right one of a pair.
pub(crate) const RIGHT: usize = 1;

/// A closed trapezoid or triangle with vertical sides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub floor: u32,
    pub ceiling: u32,
    /// The lowest and the highest stop of the left side, and of the right.
    pub sides: [[u32; 2]; 2],
    /// The rank of each side among the x coordinates of the corners.
    pub columns: [u32; 2],
}

impl Cell {
    pub fn stops(&self, side: usize) -> RangeInclusive<u32> {
        self.sides[side][0]..=self.sides[side][1]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stop {
    pub point: Point,
    /// `NONE` where a chord ends in the middle of a wall.
    pub corner: u32,
    /// The cells to the left and right of the gap above, or `NONE`.
    pub beside: [u32; 2],
}

pub(crate) struct Cells {
    pub walls: Walls,
    pub cells: Vec<Cell>,
    /// Chord after chord, each from the bottom up.
    pub stops: Vec<Stop>,
    pub(crate) stop_of_corner: Vec<u32>,
    /// The corners by x, then y.
    pub(crate) order: Vec<u32>,
    /// One corner at each distinct x, ascending.
    pub(crate) columns: Vec<u32>,
    /// The floors, so that each comes before those above it.
    pub(crate) floors_upward: Vec<u32>,
    pub(crate) along_starts: Vec<u32>,
    pub(crate) along: Vec<u32>,
    pub(crate) locator: OnceLock<Locator>,
}

impl Cells {
    pub fn count(&self) -> u32 {
        self.cells.len() as u32
    }

    #[inline]
    pub fn cell(&self, cell: u32) -> &Cell {
        &self.cells[cell as usize]
    }

    #[inline]
    pub fn stop(&self, stop: u32) -> &Stop {
        &self.stops[stop as usize]
    }

    #[inline]
    pub fn point(&self, stop: u32) -> &Point {
        &self.stop(stop).point
    }

    #[inline]
    pub fn stop_of(&self, corner: u32) -> u32 {
        self.stop_of_corner[corner as usize]
    }

    /// The cells along a wall, from left to right; none for a vertical wall.
    #[inline]
    pub fn along(&self, wall: u32) -> &[u32] {
        &self.along[self.along_starts[wall as usize] as usize
            ..self.along_starts[wall as usize + 1] as usize]
    }

    /// The vertical wall in the gap above `stop`, seen from a cell that has it
    /// on this side. Walls run up on a cell's right, and down on its left.
    #[inline]
    pub fn wall_in_gap(&self, stop: u32, side: usize) -> u32 {
        self.stop(if side == RIGHT { stop } else { stop + 1 })
            .corner
    }

    /// The cell on this side of a stop, at the gap above it or else below it.
    pub fn beside_stop(&self, stop: u32, side: usize) -> u32 {
        match self.stop(stop).beside[side] {
            NONE if stop > 0 => self.stop(stop - 1).beside[side],
            cell => cell,
        }
    }

    /// The cell that has both this corner and `wall`, which ends there.
    #[inline]
    pub fn cell_on_wall(&self, wall: u32, corner: u32) -> u32 {
        let stop = self.stop_of(corner);
        match self.along(wall) {
            [] => {
                let gap = self.stop_of(wall).min(self.stop_of(self.walls.next(wall)));
                self.stop(gap).beside[LEFT].min(self.stop(gap).beside[RIGHT])
            }
            [first, ..] if self.cell(*first).sides[LEFT].contains(&stop) => *first,
            [.., last] => *last,
        }
    }

    /// The doors in one side of a cell: the stop below each, and the cell beyond.
    pub fn doors(&self, cell: u32, side: usize) -> impl Iterator<Item = (u32, u32)> {
        let [low, high] = self.cell(cell).sides[side];
        (low..high)
            .map(move |stop| (stop, self.stop(stop).beside[side]))
            .filter(|door| door.1 != NONE)
    }

    pub fn neighbours(&self, cell: u32) -> impl Iterator<Item = u32> {
        self.doors(cell, LEFT)
            .chain(self.doors(cell, RIGHT))
            .map(|door| door.1)
    }

    /// Whether the closed cell holds the point.
    #[inline]
    pub fn holds(&self, cell: u32, point: &Point) -> bool {
        let cell = self.cell(cell);
        point.cmp_x(self.point(cell.sides[LEFT][0])).is_ge()
            && point.cmp_x(self.point(cell.sides[RIGHT][0])).is_le()
            && !self.walls.side(cell.floor, point).is_right()
            && !self.walls.side(cell.ceiling, point).is_right()
    }

    /// The side of the cell on whose line the point lies, if any.
    pub fn side_at(&self, cell: u32, point: &Point) -> Option<usize> {
        let sides = &self.cell(cell).sides;
        [LEFT, RIGHT]
            .into_iter()
            .find(|&side| self.point(sides[side][0]).cmp_x(point).is_eq())
    }

    /// The first stop of a side that is not below the point, or else its highest.
    pub fn stop_at_height(&self, cell: u32, side: usize, point: &Point) -> u32 {
        let [low, high] = self.cell(cell).sides[side];
        first_failing(low..high, |stop| self.point(stop).cmp_y(point).is_lt())
    }

    /// The parts of a set in `cell`, without any point where rings touch.
    pub fn without_touching(&self, cell: u32, set: Convex) -> Vec<Convex> {
        let mut parts = vec![set];
        if self.walls.touching().is_empty() {
            return parts;
        }
        for corner in self
            .corners_of(cell)
            .filter(|&corner| self.walls.is_touching(corner))
        {
            let point = self.walls.point(corner);
            let (holding, others): (Vec<_>, _) =
                parts.into_iter().partition(|part| part.contains(point));
            parts = others;
            // The cut makes a vertex of a point in the middle of a side.
            let cut = holding
                .into_iter()
                .flat_map(|part| part.split_three(&Line::horizontal(point)));
            parts.extend(
                cut.flatten()
                    .filter_map(|part| part.retain_vertices(|vertex| vertex != point)),
            );
        }
        parts
    }

    pub fn corners_of(&self, cell: u32) -> impl Iterator<Item = u32> {
        let stops = self
            .cell(cell)
            .stops(LEFT)
            .chain(self.cell(cell).stops(RIGHT));
        stops
            .map(|stop| self.stop(stop).corner)
            .filter(|&corner| corner != NONE)
    }

    pub fn wall_line(&self, wall: u32) -> Line {
        let (from, to) = self.walls.ends(wall);
        Line::joining(from, to)
    }

    /// The closed cell as a set.
    pub fn shape(&self, cell: u32) -> Convex {
        let Cell {
            floor,
            ceiling,
            sides: [left, right],
            ..
        } = *self.cell(cell);
        let vertical = |side: [u32; 2]| Line::vertical(self.point(side[0]));
        let edges = [
            Some((left[0], self.wall_line(floor))),
            (right[0] != right[1]).then(|| (right[0], vertical(right))),
            Some((right[1], self.wall_line(ceiling))),
            (left[0] != left[1]).then(|| (left[1], vertical(left).reversed())),
        ];
        Convex::closed(
            edges
                .into_iter()
                .flatten()
                .map(|(stop, line)| (self.point(stop).clone(), line)),
        )
    }
}

/// The first of `range` that fails the test, which must hold for a prefix.
#[inline]
pub(crate) fn first_failing(range: std::ops::Range<u32>, mut test: impl FnMut(u32) -> bool) -> u32 {
    let (mut low, mut high) = (range.start, range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        if test(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
