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

use super::reached::Reached;
use super::wedge::{Ray, Sector, View, Wedge};
use crate::attraction::motion::{DeadEnd, is_blocked, leads_nearer, slide_walls};
use crate::polygon::Place;
use crate::polygon::cells::{Arm, BySide, CellId, Cells, CornerId, Side, Span, StopId, WallId};
use crate::util::{CHECKING, Table, first_failing, index_type};
use rustc_hash::{FxHashMap, FxHashSet};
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
/// Clearing a hash table costs its capacity. A larger one is dropped instead, so that
/// one large flood does not slow down many small ones.
const KEPT_CAPACITY: usize = 1024;

index_type! {
    /// A cell that the flood has reached, in the order of first reaching.
    struct ReachedId;
}

/// The state of a flood. One value can run many, and keeps its memory.
#[derive(Default)]
pub(crate) struct Flood {
    reached: Table<ReachedId, Reached>,
    id_of_cell: FxHashMap<CellId, ReachedId>,
    /// Cells to spread from, on each side of the beacon. Taking them by their
    /// distance in x lets wedges join before they go on.
    queues: BySide<BinaryHeap<Reverse<(u32, ReachedId)>>>,
    /// The attracted corners, some twice, and how many have had their walls followed.
    corners: Vec<CornerId>,
    followed: usize,
    /// The walls of rule 2.
    walls: FxHashSet<WallId>,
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
        self.reset(budget);
        let view = View {
            cells,
            beacon: &beacon.point,
        };
        self.add(view, beacon.cell, Wedge::Whole);
        self.spread_all(view);
        !self.is_cut_short
    }

    /// Finds all the points that can end at a dead point.
    pub fn run_from_dead_end(&mut self, view: View, end: DeadEnd) {
        self.reset(UNLIMITED);
        self.is_one_way_enough = true;
        match end {
            DeadEnd::Corner(corner) => self.corners.push(corner),
            DeadEnd::Foot(wall) => {
                // Points slide to a foot from both ends of its wall.
                let ends = [wall.start(), view.cells.walls.end(wall)];
                self.walls.insert(wall);
                self.add_wall(view, wall, ends);
                for far in ends {
                    self.try_far_end(view, far);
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
            self.reached.iter().for_each(|reached| reached.check(view));
        }
    }

    /// The corners that the last run found attracted, some twice.
    pub fn corners(&self) -> &[CornerId] {
        &self.corners
    }

    /// The walls along which points slide to such a corner.
    pub fn walls(&self) -> impl Iterator<Item = WallId> {
        self.walls.iter().copied()
    }

    pub fn has_wall(&self, wall: WallId) -> bool {
        self.walls.contains(&wall)
    }

    /// The steps that the last run took.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// The wedges of the last run, each with its cell. Those of one cell come in a row.
    pub fn wedges(&self) -> impl Iterator<Item = (CellId, Wedge)> {
        self.reached
            .iter()
            .flat_map(|reached| reached.wedges().map(|wedge| (reached.cell, wedge)))
    }

    /// The wedges of the last run in one cell.
    pub fn wedges_in(&self, cell: CellId) -> impl Iterator<Item = Wedge> {
        let id = self.id_of_cell.get(&cell).into_iter();
        id.flat_map(|&id| self.reached[id].wedges())
    }

    fn reset(&mut self, budget: usize) {
        if self.id_of_cell.capacity() > KEPT_CAPACITY {
            self.id_of_cell = FxHashMap::default();
            self.walls = FxHashSet::default();
        }
        self.id_of_cell.clear();
        self.walls.clear();
        self.reached.clear();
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
    fn dequeue(&mut self, side: Side) -> Option<ReachedId> {
        let own = self.queues[side].pop();
        let Reverse((_, id)) = own.or_else(|| self.queues[side.opposite()].pop())?;
        Some(id)
    }

    /// Records an attracted wedge, and queues its cell if any of it is new.
    fn add(&mut self, view: View, cell: CellId, wedge: Wedge) {
        let id = *self
            .id_of_cell
            .entry(cell)
            .or_insert_with(|| self.reached.push_and_get_key(Reached::new(cell)));
        let reached = &mut self.reached[id];
        if reached.add(view, wedge) && !reached.is_queued {
            reached.is_queued = true;
            let (side, distance) = queue_position(view, cell);
            self.queues[side].push(Reverse((distance, id)));
        }
    }

    fn spread(&mut self, view: View, id: ReachedId) {
        let cell = self.reached[id].cell;
        for wedge in self.reached[id].take_fresh() {
            self.cross(view, cell, Side::Left, wedge);
            self.cross(view, cell, Side::Right, wedge);
        }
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
    fn cross(&mut self, view: View, cell: CellId, side: Side, wedge: Wedge) {
        let cells = view.cells;
        let from_beacon = Side::of(cells.side_point(cell, side).cmp_x(view.beacon));
        let faces_the_beacon = from_beacon == Some(side.opposite());
        if faces_the_beacon {
            return;
        }
        let stops = self.stops_to_visit(view, cell, side, wedge);
        self.spent += stops.len();
        for index in stops.clone() {
            let id = StopId::new(index);
            let stop = cells.stop(id);
            if let Some(corner) = stop.corner
                && view.holds(wedge, &stop.point)
            {
                self.corners.push(corner);
            }
            if index + 1 < stops.end
                && let Some(beyond) = stop.beside[side]
            {
                let door_holds_beacon = from_beacon.is_none()
                    && stop.point.cmp_y(view.beacon).is_le()
                    && cells.point(id.above()).cmp_y(view.beacon).is_ge();
                // Counter-clockwise is upward on the right, and downward on the left.
                let (first, last) = match side {
                    Side::Right => (id, id.above()),
                    Side::Left => (id.above(), id),
                };
                if door_holds_beacon {
                    self.add(view, beyond, wedge);
                } else if let Some(part) = view.narrow(wedge, first, last) {
                    self.add(view, beyond, Wedge::Within(part));
                }
            }
        }
    }

    /// The positions of a side's stops around the wedge; on a budget, of those nearest
    /// to the beacon.
    fn stops_to_visit(
        &mut self,
        view: View,
        cell: CellId,
        side: Side,
        wedge: Wedge,
    ) -> Range<usize> {
        let span = view.cells.span(cell, side);
        let stops = match wedge {
            Wedge::Within(sector) if span.stop_count() > FEW_STOPS => {
                stops_around(view, span, side, sector)
            }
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
                let stop = cells.stop_of(corner);
                let ray = Wedge::Within(Sector::closed(stop, stop));
                self.add(view, cells.cell_on_wall(wall, corner), ray);
            } else if self.walls.insert(wall) {
                self.add_wall(view, wall, [far; 2]);
                self.try_far_end(view, far);
            }
        }
    }

    /// Rule 3. A corner that is not blocked moves straight, so rule 1 decides on it.
    /// A fork is tried twice, and passes when its second wall has been added.
    fn try_far_end(&mut self, view: View, far: CornerId) {
        let walls = &view.cells.walls;
        let is_attracted = is_blocked(walls, far, view.beacon)
            && (self.is_one_way_enough
                || slide_walls(walls, far, view.beacon).all(|wall| self.walls.contains(&wall)));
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
        let ray = |through: StopId| Ray {
            through,
            is_included: !far_stops.contains(&through),
        };
        // Seen from behind, a wall runs clockwise.
        let behind = |from: StopId, to: StopId| {
            Wedge::Within(Sector {
                first: ray(to),
                last: ray(from),
            })
        };
        if cells.along(wall).is_empty() {
            let [from, to] = [wall.start(), cells.walls.end(wall)].map(|end| cells.stop_of(end));
            self.spent += 1;
            self.add(
                view,
                cells.cell_on_wall(wall, wall.start()),
                behind(from, to),
            );
            return;
        }
        let along = self.cells_to_visit(cells, wall, far_stops[0]);
        self.spent += along.len().max(1);
        for &id in along {
            let cell = cells.cell(id);
            let [left, right] = cell.sides.both();
            let wedge = if cell.floor == wall {
                behind(left.low, right.low)
            } else {
                behind(right.high, left.high)
            };
            self.add(view, id, wedge);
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

/// The positions of the stops from the last one below a sector to the first one above
/// it, as far as the span has them.
fn stops_around(view: View, span: Span, side: Side, sector: Sector) -> Range<usize> {
    let (lower, upper) = match side {
        Side::Right => (sector.first, sector.last),
        Side::Left => (sector.last, sector.first),
    };
    let height = |stop: usize, ray: Ray| match side {
        Side::Right => view.compare(StopId::new(stop), ray.through),
        Side::Left => view.compare(ray.through, StopId::new(stop)),
    };
    let (low, high) = (span.low.index(), span.high.index());
    let first = first_failing(low + 1..high + 1, |stop| height(stop, lower).is_lt()) - 1;
    let last = first_failing(first..high, |stop| height(stop, upper).is_le());
    first..last + 1
}
