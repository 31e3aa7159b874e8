//! The polygon cut into trapezoids by vertical chords through its corners.
//!
//! ```text
//!    +---------s3----------+
//!    |         :           |     The chord has the stops s0 to s3. Of those,
//!    |  upper  : door      |     s1 and s2 are corners.
//!    +---------s2          |
//!              |   right   |     The left side of the cell `right` has three
//!              | wall      |     gaps: a door, a wall and a door.
//!    +---------s1          |
//!    |  lower  : door      |
//!    +---------s0----------+
//! ```
//!
//! A *chord* is as long as the polygon allows, and may pass any number of aligned
//! corners, so no cell has zero width. Its *stops* are those corners and its two
//! ends. Between two stops lies a *gap*: a *door* between two cells, or a vertical
//! wall. A gap goes by the stop below it.

use super::ids::{BySide, CellId, CornerId, Side, Span, StopId, WallId};
use super::slab_tree::SlabTree;
use super::walls::Walls;
use crate::arith::{Line, Point};
use crate::polygon::convex::Convex;
use crate::util::{Lists, Proved, Table, table_of};
use std::sync::OnceLock;

/// A closed trapezoid or triangle with vertical sides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub floor: WallId,
    pub ceiling: WallId,
    pub sides: BySide<Span>,
    /// The rank of each side among the x coordinates of the corners.
    pub columns: BySide<u32>,
}

impl Cell {
    /// The stops at its four tips. Two are the same in a triangle.
    #[inline]
    pub fn tips(&self) -> [StopId; 4] {
        let [left, right] = self.sides.both();
        [left.low, left.high, right.low, right.high]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stop {
    pub point: Point,
    /// `None` where a chord ends in the middle of a wall.
    pub corner: Option<CornerId>,
    /// The cells to the left and right of the gap above. The top of a chord has neither.
    pub beside: BySide<Option<CellId>>,
}

impl Stop {
    /// Whether the gap above has a cell on both sides.
    #[inline]
    pub fn is_below_door(&self) -> bool {
        self.beside[Side::Left].is_some() && self.beside[Side::Right].is_some()
    }

    #[inline]
    pub fn is_top_of_chord(&self) -> bool {
        self.beside.both() == [None, None]
    }
}

/// A way out of a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Door {
    /// The stop below it.
    pub gap: StopId,
    pub beyond: CellId,
}

pub(crate) struct Cells {
    pub walls: Walls,
    pub(super) cells: Table<CellId, Cell>,
    /// Chord after chord, each from the bottom up.
    pub(super) stops: Table<StopId, Stop>,
    pub(super) stop_of_corner: Table<CornerId, StopId>,
    /// The corners by x, then y.
    pub(super) order: Vec<CornerId>,
    /// One corner at each distinct x, ascending.
    pub(super) columns: Vec<CornerId>,
    /// The floors, so that each comes before those above it.
    pub(super) floors_upward: Vec<WallId>,
    pub(super) along: Lists<WallId, CellId>,
    /// Built by the first query for a point that is not a corner.
    pub(super) floors_by_slab: OnceLock<SlabTree>,
}

impl Cells {
    pub fn count(&self) -> usize {
        self.cells.len()
    }

    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = CellId> + ExactSizeIterator + Clone + use<> {
        CellId::all(self.count())
    }

    /// A table with this value for each cell.
    pub fn table<T: Clone>(&self, value: T) -> Table<CellId, T> {
        table_of(value, self.count())
    }

    pub fn stop_count(&self) -> usize {
        self.stops.len()
    }

    pub fn stop_ids(&self) -> impl DoubleEndedIterator<Item = StopId> + Clone + use<> {
        StopId::all(self.stop_count())
    }

    #[inline]
    pub fn cell(&self, cell: CellId) -> &Cell {
        &self.cells[cell]
    }

    /// The stops along one side of a cell.
    #[inline]
    pub fn span(&self, cell: CellId, side: Side) -> Span {
        self.cell(cell).sides[side]
    }

    #[inline]
    pub fn stop(&self, stop: StopId) -> &Stop {
        &self.stops[stop]
    }

    #[inline]
    pub fn point(&self, stop: StopId) -> &Point {
        &self.stop(stop).point
    }

    /// A point with the x of one side of a cell: the lowest of that side.
    #[inline]
    pub fn side_point(&self, cell: CellId, side: Side) -> &Point {
        self.point(self.span(cell, side).low)
    }

    #[inline]
    pub fn stop_of(&self, corner: CornerId) -> StopId {
        self.stop_of_corner[corner]
    }

    /// The cells along a wall, from left to right; none for a vertical wall.
    #[inline]
    pub fn along(&self, wall: WallId) -> &[CellId] {
        self.along.of(wall)
    }

    /// The vertical wall in a gap, seen from a cell that has it on this side.
    #[inline]
    pub fn wall_in_gap(&self, gap: StopId, side: Side) -> WallId {
        // With the interior on their left, walls run up on a cell's right.
        let start = match side {
            Side::Right => gap,
            Side::Left => gap.above(),
        };
        let corner = self.stop(start).corner;
        corner
            .proved("a vertical wall starts at a corner")
            .leaving()
    }

    /// The cell to the left of a gap, or else the one to its right.
    #[inline]
    pub fn cell_at_gap(&self, gap: StopId) -> CellId {
        let [left, right] = self.stop(gap).beside.both();
        left.or(right).proved("a gap has a cell beside it")
    }

    /// The cell on this side of a stop, at the gap above it or else below it.
    pub fn beside_stop(&self, stop: StopId, side: Side) -> Option<CellId> {
        match self.stop(stop).beside[side] {
            // Before the foot of a chord comes the top of another, with no cell beside it.
            None if stop.index() > 0 => self.stop(stop.below()).beside[side],
            cell => cell,
        }
    }

    /// The cell that has both this corner and `wall`, which starts or ends there.
    #[inline]
    pub fn cell_on_wall(&self, wall: WallId, corner: CornerId) -> CellId {
        match *self.along(wall) {
            [] => {
                let ends = [wall.start(), self.walls.end(wall)].map(|end| self.stop_of(end));
                self.cell_at_gap(ends[0].min(ends[1]))
            }
            [first, ..] if self.span(first, Side::Left).ends_at(self.stop_of(corner)) => first,
            [.., last] => last,
        }
    }

    /// Some cell that has this corner.
    #[inline]
    pub fn cell_at_corner(&self, corner: CornerId) -> CellId {
        self.cell_on_wall(corner.leaving(), corner)
    }

    /// The doors in one side of a cell, upward.
    pub fn doors(&self, cell: CellId, side: Side) -> impl Iterator<Item = Door> {
        self.span(cell, side).gaps().filter_map(move |gap| {
            let beyond = self.stop(gap).beside[side]?;
            Some(Door { gap, beyond })
        })
    }

    /// The corners of some cells, in order and each once.
    pub fn corners_of_all<'a>(&self, cells: impl IntoIterator<Item = &'a CellId>) -> Vec<CornerId> {
        let mut corners = Vec::new();
        for &cell in cells {
            corners.extend(self.corners_of(cell));
        }
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// The floor, the ceiling and the vertical walls of a cell.
    pub fn walls_of(&self, cell: CellId) -> Vec<WallId> {
        let mut walls = vec![self.cell(cell).floor, self.cell(cell).ceiling];
        for side in Side::BOTH {
            for gap in self.span(cell, side).gaps() {
                if !self.stop(gap).is_below_door() {
                    walls.push(self.wall_in_gap(gap, side));
                }
            }
        }
        walls
    }

    /// The stop below each door of the polygon.
    pub fn all_doors(&self) -> impl Iterator<Item = StopId> {
        self.stop_ids()
            .filter(|&gap| self.stop(gap).is_below_door())
    }

    /// The point half way up a gap.
    pub fn middle_of(&self, gap: StopId) -> Point {
        self.point(gap).midpoint(self.point(gap.above()))
    }

    /// The cells beyond a cell's doors.
    pub fn neighbours(&self, cell: CellId) -> impl Iterator<Item = CellId> {
        let doors = self
            .doors(cell, Side::Left)
            .chain(self.doors(cell, Side::Right));
        doors.map(|door| door.beyond)
    }

    /// Whether the closed cell holds the point.
    #[inline]
    pub fn holds(&self, cell: CellId, point: &Point) -> bool {
        let cell = self.cell(cell);
        point.cmp_x(self.point(cell.sides[Side::Left].low)).is_ge()
            && point.cmp_x(self.point(cell.sides[Side::Right].low)).is_le()
            && !self.walls.is_behind(cell.floor, point)
            && !self.walls.is_behind(cell.ceiling, point)
    }

    /// The side of the cell on whose line the point lies, if any.
    pub fn side_at(&self, cell: CellId, point: &Point) -> Option<Side> {
        let is_on = |&side: &Side| self.side_point(cell, side).cmp_x(point).is_eq();
        Side::BOTH.into_iter().find(is_on)
    }

    /// The first stop of a side that is not below the point, or else its highest.
    pub fn stop_at_height(&self, cell: CellId, side: Side, point: &Point) -> StopId {
        self.span(cell, side)
            .first_failing_or_top(|stop| self.point(stop).cmp_y(point).is_lt())
    }

    /// The corners on the two sides of a cell.
    pub fn corners_of(&self, cell: CellId) -> impl Iterator<Item = CornerId> {
        let [left, right] = self.cell(cell).sides.both();
        let stops = left.stops().chain(right.stops());
        stops.filter_map(|stop| self.stop(stop).corner)
    }

    /// The parts of a set in `cell`, without any point where rings touch.
    pub fn without_touching(&self, cell: CellId, set: Convex) -> Vec<Convex> {
        let mut parts = vec![set];
        if self.walls.touching().is_empty() {
            return parts;
        }
        for corner in self.corners_of(cell) {
            if !self.walls.is_touching(corner) {
                continue;
            }
            let point = self.walls.point(corner);
            let holding: Vec<Convex> = parts.extract_if(.., |part| part.contains(point)).collect();
            for part in holding {
                // Only a vertex can be left out, and the cut makes one of the point.
                for slice in part
                    .split_three(&Line::horizontal(point))
                    .into_iter()
                    .flatten()
                {
                    parts.extend(slice.retain_vertices(|vertex| vertex != point));
                }
            }
        }
        parts
    }

    /// The closed cell as a set.
    pub fn shape(&self, cell: CellId) -> Convex {
        let cell = self.cell(cell);
        let [left, right] = cell.sides.both();
        let upward = |side: Span| Line::vertical(self.point(side.low));
        // Counter-clockwise, each edge with its start. A triangle lacks one side.
        let edges = [
            Some((left.low, self.walls.line(cell.floor))),
            (right.low != right.high).then(|| (right.low, upward(right))),
            Some((right.high, self.walls.line(cell.ceiling))),
            (left.low != left.high).then(|| (left.high, upward(left).reversed())),
        ];
        let edges = edges.into_iter().flatten();
        Convex::closed(edges.map(|(stop, line)| (self.point(stop).clone(), line)))
    }
}
