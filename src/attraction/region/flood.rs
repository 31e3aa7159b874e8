//! Finds what a beacon attracts, by flooding backward from it through the cells.
//!
//! Three facts drive it. A point that moves straight onto an attracted point is
//! attracted, so wedges pass through doors. A wall that leads to an attracted
//! corner is attracted, and sends out a wedge of its own. A blocked corner is
//! attracted once all its ways are.

use super::wedge::{Bound, View, Wedge};
use crate::attraction::motion::{is_blocked, leads_nearer, ways};
use crate::polygon::cells::{Cells, LEFT, RIGHT, first_failing};
use crate::polygon::{NONE, Place};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A budget that no flood uses up.
pub(crate) const UNLIMITED: usize = usize::MAX;

/// The state of a flood. One value can run many, and keeps its memory.
#[derive(Default)]
pub(crate) struct Flood {
    index_of_cell: FxHashMap<u32, u32>,
    reached: Vec<Reached>,
    /// Cells to spread from, on each side of the beacon. Taking them by their
    /// distance in x lets wedges join before they go on.
    queues: [BinaryHeap<Reverse<(u32, u32)>>; 2],
    /// The attracted corners, some twice, and how many have had their walls followed.
    corners: Vec<u32>,
    followed: usize,
    walls: FxHashSet<u32>,
    budget: usize,
    spent: usize,
    cut_short: bool,
}

struct Reached {
    cell: u32,
    queued: bool,
    /// In order and apart, each with whether it has yet to spread.
    wedges: SmallVec<[(Wedge, bool); 1]>,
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
        self.add(view, beacon.cell, Wedge::WHOLE);
        let mut side = LEFT;
        while let Some(Reverse((_, index))) = self.queues[side]
            .pop()
            .or_else(|| self.queues[1 - side].pop())
        {
            if self.spent >= budget {
                return false;
            }
            self.spread(view, index as usize);
            side = 1 - side;
        }
        !self.cut_short
    }

    /// The corners that the last run found attracted, some twice.
    pub fn corners(&self) -> &[u32] {
        &self.corners
    }

    /// The walls along which points slide to such a corner.
    pub fn walls(&self) -> impl Iterator<Item = u32> {
        self.walls.iter().copied()
    }

    pub fn has_wall(&self, wall: u32) -> bool {
        self.walls.contains(&wall)
    }

    /// The steps that the last run took.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// The wedges of the last run, each with its cell.
    pub fn wedges(&self) -> impl Iterator<Item = (u32, Wedge)> {
        self.reached
            .iter()
            .flat_map(|reached| reached.wedges.iter().map(|wedge| (reached.cell, wedge.0)))
    }

    fn reset(&mut self, budget: usize) {
        // Clearing a table costs its capacity, which one large run must not
        // pass on to many small ones.
        if self.index_of_cell.capacity() > 1024 {
            (self.index_of_cell, self.walls) = Default::default();
        }
        self.index_of_cell.clear();
        self.walls.clear();
        self.reached.clear();
        self.corners.clear();
        self.queues.iter_mut().for_each(BinaryHeap::clear);
        (self.budget, self.spent, self.followed, self.cut_short) = (budget, 0, 0, false);
    }

    fn add(&mut self, view: View, cell: u32, mut wedge: Wedge) {
        let index = *self
            .index_of_cell
            .entry(cell)
            .or_insert(self.reached.len() as u32);
        if index as usize == self.reached.len() {
            self.reached.push(Reached {
                cell,
                queued: false,
                wedges: SmallVec::new(),
            });
        }
        let reached = &mut self.reached[index as usize];
        let wedges = &mut reached.wedges;
        if wedges.first().is_some_and(|known| known.0.is_whole()) {
            return;
        } else if wedges.is_empty() || wedge.is_whole() {
            wedges.clear();
            wedges.push((wedge, true));
        } else {
            let start = wedges.partition_point(|known| view.is_apart(known.0, wedge));
            let met = wedges[start..]
                .iter()
                .take_while(|known| !view.is_apart(wedge, known.0))
                .count();
            wedge = wedges[start..start + met]
                .iter()
                .fold(wedge, |joined, known| view.join(known.0, joined));
            if met == 1 && wedges[start].0 == wedge {
                return;
            }
            wedges.drain(start..start + met);
            wedges.insert(start, (wedge, true));
        }
        if !std::mem::replace(&mut reached.queued, true) {
            let cell = view.cells.cell(cell);
            let offset = |side: usize| view.cells.point(cell.sides[side][0]).cmp_x(view.beacon);
            let (side, distance) = match offset(LEFT).is_ge() {
                true => (RIGHT, cell.columns[LEFT]),
                false if offset(RIGHT).is_le() => (LEFT, NONE - cell.columns[RIGHT]),
                false => (RIGHT, 0),
            };
            self.queues[side].push(Reverse((distance, index)));
        }
    }

    fn spread(&mut self, view: View, index: usize) {
        let reached = &mut self.reached[index];
        reached.queued = false;
        let cell = reached.cell;
        let fresh: SmallVec<[Wedge; 2]> = reached
            .wedges
            .iter_mut()
            .filter_map(|(wedge, fresh)| std::mem::take(fresh).then_some(*wedge))
            .collect();
        for wedge in fresh {
            self.cross(view, cell, LEFT, wedge);
            self.cross(view, cell, RIGHT, wedge);
        }
        while let Some(&corner) = self.corners.get(self.followed) {
            self.followed += 1;
            self.follow_walls(view, corner);
        }
    }

    /// Passes a wedge on through one side of its cell, unless that side faces the beacon.
    fn cross(&mut self, view: View, cell: u32, side: usize, wedge: Wedge) {
        let cells = view.cells;
        let offset = cells
            .point(cells.cell(cell).sides[side][0])
            .cmp_x(view.beacon);
        if if side == RIGHT {
            offset.is_lt()
        } else {
            offset.is_gt()
        } {
            return;
        }
        let stops = self.stops_to_visit(view, cell, side, wedge);
        self.spent += stops.len();
        for index in stops.clone() {
            let stop = cells.stop(index);
            if stop.corner != NONE && view.holds(wedge, &stop.point) {
                self.corners.push(stop.corner);
            }
            if index + 1 < stops.end && stop.beside[side] != NONE {
                let holds_beacon = offset.is_eq()
                    && stop.point.cmp_y(view.beacon).is_le()
                    && cells.point(index + 1).cmp_y(view.beacon).is_ge();
                let (first, last) = if side == RIGHT {
                    (index, index + 1)
                } else {
                    (index + 1, index)
                };
                let beyond = if holds_beacon {
                    Some(wedge)
                } else {
                    view.narrow(wedge, first, last)
                };
                beyond
                    .into_iter()
                    .for_each(|wedge| self.add(view, stop.beside[side], wedge));
            }
        }
    }

    /// The stops of a side around the wedge; on a budget, those nearest the beacon.
    fn stops_to_visit(&mut self, view: View, cell: u32, side: usize, wedge: Wedge) -> Range<u32> {
        let [low, high] = view.cells.cell(cell).sides[side];
        let mut stops = low..high + 1;
        if stops.len() > 4 && !wedge.is_whole() {
            let (lower, upper) = if side == RIGHT {
                (wedge.first, wedge.last)
            } else {
                (wedge.last, wedge.first)
            };
            let height = |stop: u32, ray: Bound| match side {
                RIGHT => view.compare(stop, ray.stop),
                _ => view.compare(ray.stop, stop),
            };
            let start = first_failing(low + 1..high + 1, |stop| height(stop, lower).is_lt()) - 1;
            stops = start..first_failing(start..high, |stop| height(stop, upper).is_le()) + 1;
        }
        let most = self.budget / 2;
        if stops.len() > most {
            self.cut_short = true;
            let level = view.cells.stop_at_height(cell, side, view.beacon);
            let start = level
                .saturating_sub(most as u32 / 2)
                .clamp(stops.start, stops.end - most as u32);
            stops = start..start + most as u32;
        }
        stops
    }

    /// From an attracted corner, takes in the walls that lead to it.
    fn follow_walls(&mut self, view: View, corner: u32) {
        let (cells, beacon) = (view.cells, view.beacon);
        let walls = &cells.walls;
        for (wall, far) in walls.around(corner) {
            if !walls.side(wall, beacon).is_right() {
                continue;
            }
            if leads_nearer(walls, corner, far, beacon) {
                // No door leads to this wall's cell, yet the corner is in it too.
                let stop = cells.stop_of(corner);
                self.add(
                    view,
                    cells.cell_on_wall(wall, corner),
                    Wedge::closed(stop, stop),
                );
            } else if self.walls.insert(wall) {
                self.add_wall(view, wall, far);
                if is_blocked(walls, far, beacon)
                    && ways(walls, far, beacon).all(|way| self.walls.contains(&way))
                {
                    if self.spent < self.budget {
                        self.corners.push(far);
                    } else {
                        self.cut_short = true;
                    }
                }
            }
        }
    }

    /// Adds the wedge behind a wall, all but its `far` end, to the cells along it.
    fn add_wall(&mut self, view: View, wall: u32, far: u32) {
        let cells = view.cells;
        let far_stop = cells.stop_of(far);
        let bound = |stop: u32| Bound {
            stop,
            closed: stop != far_stop,
        };
        // Seen from outside, a wall runs clockwise.
        let wedge = |from: u32, to: u32| Wedge {
            first: bound(to),
            last: bound(from),
        };
        let mut along = cells.along(wall);
        if along.is_empty() {
            let ends = wedge(cells.stop_of(wall), cells.stop_of(cells.walls.next(wall)));
            self.add(view, cells.cell_on_wall(wall, wall), ends);
        } else if along.len() > self.budget / 4 {
            self.cut_short = true;
            let far_is_left = cells.cell(along[0]).sides[LEFT].contains(&far_stop);
            along = &along[if far_is_left {
                along.len() - self.budget / 4
            } else {
                0
            }..][..self.budget / 4];
        }
        self.spent += along.len().max(1);
        for &index in along {
            let cell = cells.cell(index);
            let [left, right] = cell.sides;
            let part = if cell.floor == wall {
                wedge(left[0], right[0])
            } else {
                wedge(right[1], left[1])
            };
            self.add(view, index, part);
        }
    }
}
