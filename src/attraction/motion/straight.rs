//! The steps of a straight move among the cells: into the first cell, and from
//! each to the next.

use crate::arith::{Course, Point};
use crate::polygon::cells::{CellId, Cells, CornerId, Side, StopId, WallId};
use crate::util::Proved;
use std::cmp::Ordering;

/// What ends a straight move.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Hit {
    Corner(CornerId),
    /// The middle of a wall.
    Wall(WallId),
}

/// Where a move is once it has left a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Beyond {
    Cell(CellId),
    Wall(WallId),
}

/// The direction of a vertical move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rise {
    Down,
    Up,
}

impl Rise {
    /// The direction from b to a, given `a.cmp_y(b)`. `None` at the same height.
    pub fn of(order: Ordering) -> Option<Self> {
        match order {
            Ordering::Less => Some(Self::Down),
            Ordering::Equal => None,
            Ordering::Greater => Some(Self::Up),
        }
    }
}

/// The cell in which a free move leaves a corner to one side.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Exit {
    Only(CellId),
    /// Both walls run to that side. A move that is behind `floor` is in `lower`.
    ///
    /// ```text
    ///           upper  / floor
    ///        corner  <  solid
    ///           lower  \
    /// ```
    Either {
        upper: CellId,
        floor: WallId,
        lower: CellId,
    },
}

/// Where a free move leaves a corner to one side.
pub(crate) fn sideways_exit(cells: &Cells, corner: CornerId, side: Side) -> Exit {
    let walls = &cells.walls;
    let [arriving, leaving] = walls.around(corner).map(|arm| {
        let runs_there = walls.point(arm.far).cmp_x(walls.point(corner)) == side.order();
        runs_there.then_some(arm.wall)
    });
    // Floors run right, and ceilings run left.
    let (floor, ceiling) = match side {
        Side::Right => (leaving, arriving),
        Side::Left => (arriving, leaving),
    };
    match (floor, ceiling) {
        (Some(floor), Some(ceiling)) => Exit::Either {
            upper: cells.cell_on_wall(floor, corner),
            floor,
            lower: cells.cell_on_wall(ceiling, corner),
        },
        (Some(wall), None) | (None, Some(wall)) => Exit::Only(cells.cell_on_wall(wall, corner)),
        (None, None) => {
            let cell = cells.beside_stop(cells.stop_of(corner), side);
            Exit::Only(cell.proved("a move that is not blocked enters a cell"))
        }
    }
}

/// A cell along whose side a free move leaves a corner straight up or down.
pub(crate) fn vertical_exit(cells: &Cells, corner: CornerId, rise: Rise) -> CellId {
    let stop = cells.stop_of(corner);
    cells.cell_at_gap(match rise {
        Rise::Up => stop,
        Rise::Down => stop.below(),
    })
}

/// The first thing straight above or below a point of `cell`.
pub(crate) fn vertical_hit(cells: &Cells, origin: &Point, cell: CellId, rise: Rise) -> Hit {
    if let Some(stop) = next_stop(cells, origin, cell, rise)
        && let Some(corner) = cells.stop(stop).corner
    {
        return Hit::Corner(corner);
    }
    // Inside a cell, or where a chord ends without a corner, there is only the wall.
    Hit::Wall(match rise {
        Rise::Up => cells.cell(cell).ceiling,
        Rise::Down => cells.cell(cell).floor,
    })
}

/// For a point on a side of its cell: that side's next stop strictly above or below it.
fn next_stop(cells: &Cells, origin: &Point, cell: CellId, rise: Rise) -> Option<StopId> {
    let span = cells.span(cell, cells.side_at(cell, origin)?);
    let height = |stop| cells.point(stop).cmp_y(origin);
    match rise {
        Rise::Up => span.first_failing(|stop| height(stop).is_le()),
        Rise::Down => match span.first_failing(|stop| height(stop).is_lt()) {
            Some(level) if level == span.low => None,
            Some(level) => Some(level.below()),
            None => Some(span.high),
        },
    }
}

/// Where a line meets the vertical through one side of a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Aim {
    At(StopId),
    /// Below this stop, and above the side's stop before it, if there is one.
    Under(StopId),
    /// Above all of the side.
    OverTop,
}

/// Where a course, which runs toward `side`, meets that side of a cell.
#[inline(always)]
pub(crate) fn aim(cells: &Cells, course: &Course, cell: CellId, side: Side) -> Aim {
    // Heading right, what is below the line is on its right, and the other way round.
    let below = side.order().reverse();
    let span = cells.span(cell, side);
    let (mut low, mut high) = (span.low.index(), span.high.index() + 1);
    let mut found = Aim::OverTop;
    while low < high {
        let middle = StopId::new(low + (high - low) / 2);
        let turn = course.side(cells.point(middle)).sign();
        if turn == below {
            low = middle.index() + 1;
        } else {
            high = middle.index();
            found = if turn.is_eq() {
                Aim::At(middle)
            } else {
                Aim::Under(middle)
            };
        }
    }
    found
}

/// What a move from within a cell meets, if it is aimed just under a stop of a side.
#[inline]
pub(crate) fn cross_side(cells: &Cells, cell: CellId, side: Side, under: StopId) -> Beyond {
    if under == cells.span(cell, side).low {
        return Beyond::Wall(cells.cell(cell).floor);
    }
    let gap = under.below();
    match cells.stop(gap).beside[side] {
        Some(next) => Beyond::Cell(next),
        None => Beyond::Wall(cells.wall_in_gap(gap, side)),
    }
}

/// The floor or ceiling in whose middle a chord ends at this stop.
pub(crate) fn wall_at_chord_end(cells: &Cells, cell: CellId, side: Side, stop: StopId) -> WallId {
    let cell = cells.cell(cell);
    if stop == cell.sides[side].low {
        cell.floor
    } else {
        cell.ceiling
    }
}

/// The cell that a move enters if it runs along a wall past the end of a chord.
pub(crate) fn cell_past_chord_end(cells: &Cells, stop: StopId, side: Side) -> CellId {
    let cell = cells.beside_stop(stop, side);
    cell.proved("a chord that ends in the middle of a wall has cells on both sides")
}
