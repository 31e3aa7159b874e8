//! Finds what a beacon attracts, by flooding backward from it through the cells.
//!
//! The flood starts with the beacon's own cell, and grows by three rules.
//!
//! 1. A point that moves straight onto an attracted point is attracted. So a wedge
//!    passes through doors, away from the beacon (`cross`).
//! 2. A wall along which points slide to an attracted corner is attracted, and so is
//!    all that moves straight onto it. It sends out a wedge of its own (`add_wall`).
//! 3. A blocked corner is attracted once all its ways are (`follow_walls`).
//!
//! ```text
//!              far +   . '     The corner is seen from the beacon (1). Points on
//!           #######|'  2       the wall slide down to it, so the wedge behind the
//!           #######|<-----     wall is attracted (2). If the wall is the only way
//!   beacon  -------+ corner    on from its far end, that is attracted too (3).
//!     *  . . . . .  1
//! ```
//!
//! Each rule only adds attracted points. And all are found: every way of an attracted
//! point is a finite chain of straight moves and slides, which the rules undo one by
//! one from the beacon's end.
//!
//! The same rules find the points that can end at a dead point. The flood then starts
//! there, and in rule 3 one way is enough.

use super::beam::{Beam, Border, Sighting};
use super::reached::Reached;
use super::seen::{Rank, Seen};
use super::wedge::{View, Wedge};
use crate::attraction::motion::{DeadEnd, leads_nearer};
use crate::polygon::Place;
use crate::polygon::cells::{Arm, BySide, CellId, Cells, CornerId, Side, Span, StopId, WallId};
use crate::util::{CHECKING, Table, first_failing};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A budget that no flood uses up.
pub(crate) const UNLIMITED: usize = usize::MAX;
/// The steps that cover a beacon's surroundings: the budget of a first flood.
pub(crate) const FIRST_BUDGET: usize = 48;
/// Each further flood gets so many times the steps of the one before.
pub(crate) const GROWTH: usize = 4;

/// One side of a cell may use up one part in so many of the budget, and so may one
/// wall. Otherwise a long one would leave nothing for the other directions.
const PARTS_FOR_A_SIDE: usize = 2;
const PARTS_FOR_A_WALL: usize = 4;
/// On a side with no more stops, visiting all is quicker than a search.
const FEW_STOPS: usize = 4;

/// A side of a cell that does not face the beacon.
#[derive(Clone, Copy)]
struct Exit {
    cell: CellId,
    side: Side,
    /// Whether it has the beacon's x.
    is_in_line: bool,
}

/// The state of a flood. One value can run many, and keeps its memory.
#[derive(Default)]
pub(crate) struct Flood {
    cells: Seen<CellId>,
    /// For each of those. Any others are left from earlier runs, for the sake of their memory.
    reached: Table<Rank, Reached>,
    /// The beams that are being spread.
    fresh: Vec<Beam>,
    /// Cells to spread from, on each side of the beacon. Taking them by their
    /// distance in x lets wedges join before they go on.
    queues: BySide<BinaryHeap<Reverse<(u32, Rank)>>>,
    /// The attracted corners, some twice, and how many have had their walls followed.
    corners: Vec<CornerId>,
    followed: usize,
    /// The walls of rule 2.
    walls: Seen<WallId>,
    /// Whether the flood started at a dead point.
    is_one_way_enough: bool,
    budget: usize,
    spent: usize,
    /// Whether something was passed over for the budget's sake.
    is_cut_short: bool,
}

impl Flood {
    /// Floods for about `budget` steps, and tells whether that was enough. If it
    /// was, the wedges of each cell are exactly what the beacon attracts there.
    /// If not, they are a part of that.
    pub fn run(&mut self, cells: &Cells, beacon: &Place, budget: usize) -> bool {
        self.reset(cells, budget);
        let view = View {
            cells,
            beacon: &beacon.point,
        };
        self.add(view, beacon.cell, None);
        self.spread_all(view);
        !self.is_cut_short
    }

    /// Finds all the points that can end at a dead point.
    pub fn run_from_dead_end(&mut self, view: View, end: DeadEnd) {
        self.reset(view.cells, UNLIMITED);
        self.is_one_way_enough = true;
        match end {
            DeadEnd::Corner(corner) => self.corners.push(corner),
            DeadEnd::Foot(wall) => {
                // Points slide to a foot from both ends of its wall.
                let ends = [wall.start(), view.cells.walls.end(wall)];
                self.walls.insert(wall);
                self.add_wall(view, wall, ends);
                for far in ends {
                    self.try_far_end(view, wall, far);
                }
            }
        }
        self.follow_new_corners(view);
        self.spread_all(view);
    }

    fn spread_all(&mut self, view: View) {
        // The two sides take turns, so that a small budget goes to both.
        let mut side = Side::Left;
        while let Some(next) = self.dequeue(side) {
            if self.spent >= self.budget {
                self.is_cut_short = true;
                break;
            }
            self.spread(view, next);
            side = side.opposite();
        }
        if CHECKING {
            for reached in self.all_reached() {
                reached.check(view);
            }
        }
    }

    /// The corners that the last run found attracted, some twice.
    pub fn corners(&self) -> &[CornerId] {
        &self.corners
    }

    /// The walls along which points slide to such a corner.
    pub fn walls(&self) -> impl Iterator<Item = WallId> {
        self.walls.keys().iter().copied()
    }

    pub fn has_wall(&self, wall: WallId) -> bool {
        self.walls.rank(wall).is_some()
    }

    /// The steps that the last run took.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// The wedges of the last run, each with its cell. Those of one cell come in a row.
    pub fn wedges(&self) -> impl Iterator<Item = (CellId, Wedge)> {
        self.all_reached()
            .iter()
            .flat_map(|reached| reached.wedges().map(|wedge| (reached.cell, wedge)))
    }

    /// The wedges of the last run in one cell.
    pub fn wedges_in(&self, cell: CellId) -> impl Iterator<Item = Wedge> {
        let rank = self.cells.rank(cell).into_iter();
        rank.flat_map(|rank| self.reached[rank].wedges())
    }

    fn all_reached(&self) -> &[Reached] {
        &self.reached.raw[..self.cells.keys().len()]
    }

    fn reset(&mut self, cells: &Cells, budget: usize) {
        self.cells.reset(cells.count());
        self.walls.reset(cells.walls.count());
        self.corners.clear();
        for side in Side::BOTH {
            self.queues[side].clear();
        }
        self.is_one_way_enough = false;
        self.budget = budget;
        self.spent = 0;
        self.followed = 0;
        self.is_cut_short = false;
    }

    /// The nearest waiting cell on this side, or else on the other.
    fn dequeue(&mut self, side: Side) -> Option<Rank> {
        let own = self.queues[side].pop();
        let Reverse((_, id)) = own.or_else(|| self.queues[side.opposite()].pop())?;
        Some(id)
    }

    /// Records an attracted wedge, and queues its cell if any of it is new. Here and
    /// below, a `beam` of `None` is all of a cell that holds the beacon.
    fn add(&mut self, view: View, cell: CellId, beam: Option<&Beam>) {
        let (id, is_first) = self.cells.insert(cell);
        if is_first {
            match self.reached.get_mut(id) {
                Some(old) => old.reuse(cell),
                None => self.reached.push(Reached::new(cell)),
            }
        }
        let reached = &mut self.reached[id];
        let is_new = match beam {
            Some(beam) => reached.add(view, beam),
            None => reached.add_whole(),
        };
        if is_new && !reached.is_queued {
            reached.is_queued = true;
            let (side, distance) = queue_position(view, cell);
            self.queues[side].push(Reverse((distance, id)));
        }
    }

    fn spread(&mut self, view: View, id: Rank) {
        let mut fresh = std::mem::take(&mut self.fresh);
        let reached = &mut self.reached[id];
        let (cell, is_whole) = (reached.cell, reached.take_fresh(&mut fresh));
        for side in Side::BOTH {
            let from_beacon = Side::of(view.cells.side_point(cell, side).cmp_x(view.beacon));
            let faces_the_beacon = from_beacon == Some(side.opposite());
            if faces_the_beacon {
                continue;
            }
            let exit = Exit {
                cell,
                side,
                is_in_line: from_beacon.is_none(),
            };
            if is_whole {
                self.cross(view, exit, None);
            }
            for beam in &fresh {
                self.cross(view, exit, Some(beam));
            }
        }
        self.fresh = fresh;
        self.follow_new_corners(view);
    }

    fn follow_new_corners(&mut self, view: View) {
        while let Some(&corner) = self.corners.get(self.followed) {
            self.followed += 1;
            self.follow_walls(view, corner);
        }
    }

    /// Rule 1: passes a wedge on through one side of its cell, and notes the corners
    /// that it holds there.
    fn cross(&mut self, view: View, exit: Exit, beam: Option<&Beam>) {
        let (cells, side) = (view.cells, exit.side);
        let stops = self.stops_to_visit(view, exit.cell, side, beam);
        self.spent += stops.len();
        // The stop before, if there is a door above it, and the cell beyond that.
        let mut sill: Option<(Sighting, CellId)> = None;
        for id in stops.map(StopId::new) {
            let (stop, here) = (cells.stop(id), Sighting::new(view, beam, id));
            if let Some((below, beyond)) = sill {
                let door_holds_beacon = exit.is_in_line
                    && cells.point(id.below()).cmp_y(view.beacon).is_le()
                    && stop.point.cmp_y(view.beacon).is_ge();
                // Counter-clockwise is upward on the right, and downward on the left.
                let (first, last) = match side {
                    Side::Right => (&below, &here),
                    Side::Left => (&here, &below),
                };
                if door_holds_beacon {
                    self.add(view, beyond, beam);
                } else if let Some(part) = first.part_up_to(last, beam) {
                    self.add(view, beyond, Some(&part));
                }
            }
            if let Some(corner) = stop.corner
                && here.is_in(beam)
            {
                self.corners.push(corner);
            }
            sill = stop.beside[side].map(|beyond| (here, beyond));
        }
    }

    /// The positions of a side's stops around the wedge; on a budget, of those nearest
    /// to the beacon.
    #[inline(always)]
    fn stops_to_visit(
        &mut self,
        view: View,
        cell: CellId,
        side: Side,
        beam: Option<&Beam>,
    ) -> Range<usize> {
        let span = view.cells.span(cell, side);
        let stops = match beam {
            Some(beam) if span.stop_count() > FEW_STOPS => stops_around(view, span, side, beam),
            _ => span.low.index()..span.high.index() + 1,
        };
        let most = self.budget / PARTS_FOR_A_SIDE;
        if stops.len() <= most {
            return stops;
        }
        self.is_cut_short = true;
        let level = view.cells.stop_at_height(cell, side, view.beacon).index();
        let centred = level.saturating_sub(most / 2);
        let start = centred.clamp(stops.start, stops.end - most);
        start..start + most
    }

    /// Rules 2 and 3: from an attracted corner, takes in the walls that lead to it.
    fn follow_walls(&mut self, view: View, corner: CornerId) {
        let (cells, beacon) = (view.cells, view.beacon);
        let walls = &cells.walls;
        for Arm { wall, far } in walls.around(corner) {
            if !walls.is_behind(wall, beacon) {
                // Nothing slides along this wall.
                continue;
            }
            if leads_nearer(walls, corner, far, beacon) {
                // Points on this wall slide away from the corner. No wedge need come to
                // the wall's cell, yet the corner's own ray is attracted there too.
                let border = view.border(cells.stop_of(corner), true);
                let ray = Beam {
                    first: border,
                    last: border,
                };
                self.add(view, cells.cell_on_wall(wall, corner), Some(&ray));
            } else if let (_, true) = self.walls.insert(wall) {
                self.add_wall(view, wall, [far; 2]);
                self.try_far_end(view, wall, far);
            }
        }
    }

    /// Rule 3, for a corner from which points can slide along `wall`. These are the cases
    /// of `is_blocked` and `slide_walls` that are left when one wall is known to be a way.
    ///
    /// A corner that is not blocked moves straight, so rule 1 decides on it. A fork is
    /// tried twice, and passes when its second wall has been added.
    fn try_far_end(&mut self, view: View, wall: WallId, far: CornerId) {
        let walls = &view.cells.walls;
        let [arriving, leaving] = walls.around(far);
        let other = if arriving.wall == wall {
            leaving
        } else {
            arriving
        };
        let is_attracted = if walls.is_behind(other.wall, view.beacon) {
            self.is_one_way_enough
                || !leads_nearer(walls, far, other.far, view.beacon)
                || self.has_wall(other.wall)
        } else {
            !walls.is_reflex(far)
        };
        if !is_attracted {
            return;
        }
        if self.spent < self.budget {
            self.corners.push(far);
        } else {
            self.is_cut_short = true;
        }
    }

    /// Rule 2: adds the wedge behind a wall to the cells along it. The ray through a
    /// `far` end, from which points slide away, is left out: that corner has a fate of its own.
    fn add_wall(&mut self, view: View, wall: WallId, far: [CornerId; 2]) {
        let cells = view.cells;
        let far_stops = far.map(|end| cells.stop_of(end));
        let border = |through: StopId| view.border(through, !far_stops.contains(&through));
        // Seen from behind, a wall runs clockwise.
        let behind = |from: StopId, to: StopId| Beam {
            first: border(to),
            last: border(from),
        };
        if cells.along(wall).is_empty() {
            let [from, to] = [wall.start(), cells.walls.end(wall)].map(|end| cells.stop_of(end));
            self.spent += 1;
            self.add(
                view,
                cells.cell_on_wall(wall, wall.start()),
                Some(&behind(from, to)),
            );
            return;
        }
        let along = self.cells_to_visit(cells, wall, far_stops[0]);
        self.spent += along.len().max(1);
        for &id in along {
            let cell = cells.cell(id);
            let [left, right] = cell.sides.both();
            let beam = if cell.floor == wall {
                behind(left.low, right.low)
            } else {
                behind(right.high, left.high)
            };
            self.add(view, id, Some(&beam));
        }
    }

    /// The cells along a floor or a ceiling; on a budget, those farthest from `far_stop`.
    fn cells_to_visit<'a>(
        &mut self,
        cells: &'a Cells,
        wall: WallId,
        far_stop: StopId,
    ) -> &'a [CellId] {
        let along = cells.along(wall);
        let most = self.budget / PARTS_FOR_A_WALL;
        if along.len() <= most {
            return along;
        }
        self.is_cut_short = true;
        if cells.span(along[0], Side::Left).ends_at(far_stop) {
            &along[along.len() - most..]
        } else {
            &along[..most]
        }
    }
}

/// The queue in which a cell waits, and a number that grows with its distance in x.
#[inline]
fn queue_position(view: View, cell: CellId) -> (Side, u32) {
    let columns = view.cells.cell(cell).columns;
    let offset = |side| view.cells.side_point(cell, side).cmp_x(view.beacon);
    if offset(Side::Left).is_ge() {
        (Side::Right, columns[Side::Left])
    } else if offset(Side::Right).is_le() {
        (Side::Left, u32::MAX - columns[Side::Right])
    } else {
        // Straight above or below the beacon.
        (Side::Right, 0)
    }
}

/// The positions of the stops from the last one below a beam to the first one above
/// it, as far as the span has them.
fn stops_around(view: View, span: Span, side: Side, beam: &Beam) -> Range<usize> {
    let (lower, upper) = match side {
        Side::Right => (&beam.first, &beam.last),
        Side::Left => (&beam.last, &beam.first),
    };
    let height = |stop: usize, border: &Border| {
        let order = view.order(&view.border(StopId::new(stop), true), border);
        match side {
            Side::Right => order,
            Side::Left => order.reverse(),
        }
    };
    let (low, high) = (span.low.index(), span.high.index());
    let first = first_failing(low + 1..high + 1, |stop| height(stop, lower).is_lt()) - 1;
    let last = first_failing(first..high, |stop| height(stop, upper).is_le());
    first..last + 1
}
