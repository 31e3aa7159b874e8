//! Builds the cells in one sweep from left to right, in O(n log n) time.
//!
//! The sweep stops at each *column*: an x at which there are corners. There it
//! builds the chords from the bottom up, one stop at a time, and keeps track of the
//! cell on each side of the chord. A floor begins such a cell, and a ceiling
//! finishes it. Only floors are kept in the sweep's order, since a chord that starts
//! on a floor learns its ceiling from the cell on its left.

use super::ids::{BySide, CellId, CornerId, Side, Span, StopId, WallId};
use super::trapezoids::{Cell, Cells, Stop};
use super::walls::Walls;
use crate::arith::{Line, Point};
use crate::util::{CHECKING, Lists, Proved, Slot, SplayList, Table, table_of};
use std::cmp::Ordering;
use std::sync::OnceLock;

/// `order` lists the corners by x, then y.
pub(crate) fn decompose(walls: Walls, mut order: Vec<CornerId>) -> Cells {
    if !walls.touching().is_empty() {
        // A chord that ends at a touching point is finished before one starts there.
        for same_point in order.chunk_by_mut(|&a, &b| walls.point(a) == walls.point(b)) {
            same_point.sort_by_key(|&corner| !CornerEvent::of(&walls, corner).opens_down);
        }
    }
    let mut builder = Builder::new(&walls);
    let mut columns = Vec::new();
    let mut roles = Vec::new();
    for corners in order.chunk_by(|&a, &b| walls.point(a).cmp_x(walls.point(b)).is_eq()) {
        roles.clear();
        roles.extend(
            corners
                .iter()
                .map(|&corner| CornerEvent::of(&walls, corner)),
        );
        builder.column = columns.len() as u32;
        builder.sweep_column(&roles);
        columns.push(corners[0]);
    }

    let floors_upward =
        std::iter::successors(builder.lowest_floor, |&floor| builder.next_floor_up[floor])
            .collect();
    let along = Lists::new(walls.count(), || {
        let cells = builder.cells.iter_enumerated();
        cells.flat_map(|(id, cell)| [(cell.floor, id), (cell.ceiling, id)])
    });
    let stops_of_corners = builder.stop_of_corner.into_iter();
    let cells = Cells {
        stop_of_corner: stops_of_corners
            .map(|stop| stop.proved("each corner is on a chord"))
            .collect(),
        cells: builder.cells,
        stops: builder.stops,
        walls,
        order,
        columns,
        floors_upward,
        along,
        floors_by_slab: OnceLock::new(),
    };
    if CHECKING {
        cells.check();
    }
    cells
}

/// What a corner does to the sweep.
#[derive(Clone, Copy)]
struct CornerEvent {
    corner: CornerId,
    /// The floor and the ceiling that run from it to each side.
    floor: BySide<Option<WallId>>,
    ceiling: BySide<Option<WallId>>,
    /// Whether the closed polygon goes on straight down from it, and straight up.
    opens_down: bool,
    opens_up: bool,
}

impl CornerEvent {
    fn of(walls: &Walls, corner: CornerId) -> Self {
        let [arriving, leaving] = walls.around(corner);
        let point = walls.point(corner);
        let (before, after) = (walls.point(arriving.far), walls.point(leaving.far));
        let comes_from = Side::of(before.cmp_x(point));
        let goes_to = Side::of(after.cmp_x(point));

        // The interior is on a wall's left, so floors run right and ceilings run left.
        let (mut floor, mut ceiling) = (BySide::default(), BySide::default());
        match comes_from {
            Some(Side::Left) => floor[Side::Left] = Some(arriving.wall),
            Some(Side::Right) => ceiling[Side::Right] = Some(arriving.wall),
            None => {}
        }
        match goes_to {
            Some(Side::Left) => ceiling[Side::Left] = Some(leaving.wall),
            Some(Side::Right) => floor[Side::Right] = Some(leaving.wall),
            None => {}
        }

        // A reflex corner leaves more than half of all directions open, so it is closed
        // straight up or down only between two ceilings or two floors. Any other corner
        // is open only between two such walls, or along a vertical one.
        let is_reflex = walls.is_reflex(corner);
        let has_both = |pair: BySide<Option<WallId>>| pair.both().iter().all(Option::is_some);
        let has_wall_toward = |height: Ordering| {
            (comes_from.is_none() && before.cmp_y(point) == height)
                || (goes_to.is_none() && after.cmp_y(point) == height)
        };
        let (opens_down, opens_up) = if is_reflex {
            (!has_both(floor), !has_both(ceiling))
        } else {
            (
                has_both(ceiling) || has_wall_toward(Ordering::Less),
                has_both(floor) || has_wall_toward(Ordering::Greater),
            )
        };
        Self {
            corner,
            floor,
            ceiling,
            opens_down,
            opens_up,
        }
    }

    /// Whether it is the sharp end of a triangle, which is a chord all by itself.
    fn is_lone(&self) -> bool {
        !self.opens_down && !self.opens_up
    }
}

struct Builder<'a> {
    walls: &'a Walls,
    cells: Table<CellId, Cell>,
    stops: Table<StopId, Stop>,
    stop_of_corner: Table<CornerId, Option<StopId>>,
    /// The floors that the sweep line crosses, from the bottom up.
    crossed: SplayList<WallId>,
    slot_of_floor: Table<WallId, Option<Slot>>,
    last_cell_on_floor: Table<WallId, Option<CellId>>,
    /// All floors so far as a linked list, in which each comes before those above it.
    lowest_floor: Option<WallId>,
    next_floor_up: Table<WallId, Option<WallId>>,
    /// The cells to the left and right of the chord being built.
    beside: BySide<Option<CellId>>,
    column: u32,
}

impl<'a> Builder<'a> {
    fn new(walls: &'a Walls) -> Self {
        let count = walls.count();
        Self {
            walls,
            cells: Table::with_capacity(count / 2),
            stops: Table::with_capacity(count + count / 2),
            stop_of_corner: table_of(None, count),
            crossed: SplayList::new(),
            slot_of_floor: table_of(None, count),
            last_cell_on_floor: table_of(None, count),
            lowest_floor: None,
            next_floor_up: table_of(None, count),
            beside: BySide::default(),
            column: 0,
        }
    }

    /// `roles` are those of one column's corners, upward.
    fn sweep_column(&mut self, roles: &[CornerEvent]) {
        for floor in roles.iter().filter_map(|role| role.floor[Side::Left]) {
            let slot = self.slot_of_floor[floor].proved("a floor ends after it starts");
            self.crossed.remove(slot);
        }
        for role in roles.iter().filter(|role| !role.is_lone()) {
            let point = self.walls.point(role.corner);
            if self.is_in_chord() && !(role.opens_down && self.chord_reaches(point)) {
                self.end_on_ceiling(point);
            }
            if !self.is_in_chord() && role.opens_down {
                self.start_on_floor(point);
            }
            self.add_corner(role);
        }
        if self.is_in_chord() {
            self.end_on_ceiling(self.walls.point(roles[0].corner));
        }
        // Lone corners come last, since one may share its point with the middle of
        // another chord.
        for role in roles.iter().filter(|role| role.is_lone()) {
            self.add_corner(role);
        }
    }

    fn is_in_chord(&self) -> bool {
        self.beside.both() != [None, None]
    }

    /// Whether the chord being built gets as high as a point of its column.
    fn chord_reaches(&self, point: &Point) -> bool {
        match self.beside.both() {
            [Some(left), Some(_)] => !self.walls.is_behind(self.cells[left].ceiling, point),
            // It runs along a vertical wall, which ends at the very next corner.
            _ => true,
        }
    }

    /// Starts a chord in the middle of the floor under a point.
    fn start_on_floor(&mut self, point: &Point) {
        let walls = self.walls;
        let slot = self
            .crossed
            .highest(|floor| walls.side(floor, point).is_left())
            .proved("there is a floor under the interior");
        let floor = self.crossed.item(slot);
        let stop = self.add_stop(self.point_on(floor, point), None);
        self.begin(Side::Left, floor, stop);
        self.begin(Side::Right, floor, stop);
        self.stops[stop].beside = self.beside;
    }

    /// Ends the chord in the middle of the ceiling that both its cells share.
    fn end_on_ceiling(&mut self, in_column: &Point) {
        let left = self.beside[Side::Left].proved("a chord that meets a ceiling is a door");
        let ceiling = self.cells[left].ceiling;
        let stop = self.add_stop(self.point_on(ceiling, in_column), None);
        self.finish(Side::Left, ceiling, stop);
        self.finish(Side::Right, ceiling, stop);
    }

    /// Where a floor and a ceiling run from a corner to one side, their order matters:
    ///
    /// ```text
    ///   floor  \  :               ceiling \
    ///     solid > corner           the cell > corner
    ///  ceiling /  :                 floor /
    ///
    ///   finish, then begin        begin, then finish
    /// ```
    fn add_corner(&mut self, role: &CornerEvent) {
        let stop = self.add_stop(self.walls.point(role.corner).clone(), Some(role.corner));
        self.stop_of_corner[role.corner] = Some(stop);
        if let Some(floor) = role.floor[Side::Right] {
            self.insert_floor(floor);
        }
        for side in Side::BOTH {
            let mut ceiling = role.ceiling[side];
            if self.beside[side].is_some()
                && let Some(over_cell_below) = ceiling.take()
            {
                self.finish(side, over_cell_below, stop);
            }
            if let Some(floor) = role.floor[side] {
                self.begin(side, floor, stop);
            }
            if let Some(over_new_cell) = ceiling {
                self.finish(side, over_new_cell, stop);
            }
        }
        self.stops[stop].beside = self.beside;
    }

    fn insert_floor(&mut self, floor: WallId) {
        let walls = self.walls;
        let (start, end) = walls.ends(floor);
        // Where two floors start at one point, the far end tells which is lower.
        let below = self.crossed.highest(|other| {
            let at_start = walls.side(other, start).sign();
            at_start.then_with(|| walls.side(other, end).sign()).is_gt()
        });
        self.slot_of_floor[floor] = Some(self.crossed.insert(below, floor));
        let link = match below {
            Some(slot) => &mut self.next_floor_up[self.crossed.item(slot)],
            None => &mut self.lowest_floor,
        };
        let above = link.replace(floor);
        self.next_floor_up[floor] = above;
    }

    /// The chord comes alongside the cell over `floor`, on this side of itself. On
    /// its right that is a new cell.
    fn begin(&mut self, side: Side, floor: WallId, stop: StopId) {
        if side == Side::Right {
            // `finish` sets the ceiling, and a later chord the right side.
            let span = Span {
                low: stop,
                high: stop,
            };
            self.last_cell_on_floor[floor] = Some(self.cells.push_and_get_key(Cell {
                floor,
                ceiling: floor,
                sides: BySide::new(span, span),
                columns: BySide::new(self.column, self.column),
            }));
        }
        let id = self.last_cell_on_floor[floor].proved("a floor has a cell from its start");
        self.beside[side] = Some(id);
        let cell = &mut self.cells[id];
        cell.sides[side.opposite()].low = stop;
        cell.columns[side.opposite()] = self.column;
    }

    /// The chord reaches the top of the cell on this side of itself.
    fn finish(&mut self, side: Side, ceiling: WallId, stop: StopId) {
        let id = self.beside[side]
            .take()
            .proved("a ceiling has a cell under it");
        let cell = &mut self.cells[id];
        cell.sides[side.opposite()].high = stop;
        cell.ceiling = ceiling;
    }

    fn add_stop(&mut self, point: Point, corner: Option<CornerId>) -> StopId {
        self.stops.push_and_get_key(Stop {
            point,
            corner,
            beside: BySide::default(),
        })
    }

    /// The point of a floor or a ceiling that has the x of `in_column`.
    fn point_on(&self, wall: WallId, in_column: &Point) -> Point {
        let (from, to) = self.walls.ends(wall);
        if from.cmp_y(to).is_eq() {
            return Point::corner(in_column, from);
        }
        Line::joining(from, to)
            .intersection(&Line::vertical(in_column))
            .proved("a floor or a ceiling is not vertical")
    }
}
