//! Builds the cells in one sweep from left to right, in O(n log n) time.

use super::trapezoids::{Cell, Cells, LEFT, RIGHT, Stop};
use super::walls::Walls;
use crate::arith::{Line, Point, orientation};
use crate::polygon::ids::NONE;
use crate::polygon::validity::{Slot, Status};
use crate::util::group_by_key;
use std::cmp::Ordering;
use std::sync::OnceLock;

/// `order` lists the corners by x, then y.
pub(crate) fn decompose(walls: Walls, mut order: Vec<u32>) -> Cells {
    let count = walls.count() as usize;
    if !walls.touching().is_empty() {
        // A chord that ends at a touching point is finished before one starts there.
        for same_point in order.chunk_by_mut(|&a, &b| walls.point(a) == walls.point(b)) {
            same_point.sort_by_key(|&corner| !Shape::of(&walls, corner).down);
        }
    }
    let mut builder = Builder {
        walls: &walls,
        cells: Vec::with_capacity(count / 2),
        stops: Vec::with_capacity(count + count / 2),
        stop_of_corner: vec![NONE; count],
        floors: Status::new(),
        open: vec![(NONE, NONE); count],
        next_floor_up: vec![NONE; count + 1],
        beside: [NONE; 2],
        column: 0,
    };
    let (mut columns, mut shapes) = (Vec::new(), Vec::new());
    for corners in order.chunk_by(|&a, &b| walls.point(a).cmp_x(walls.point(b)).is_eq()) {
        shapes.clear();
        shapes.extend(corners.iter().map(|&corner| Shape::of(&walls, corner)));
        builder.column = columns.len() as u32;
        builder.sweep_column(&shapes);
        columns.push(corners[0]);
    }
    let Builder {
        cells,
        stops,
        stop_of_corner,
        next_floor_up,
        ..
    } = builder;
    let upward = |&floor: &u32| Some(next_floor_up[floor as usize]).filter(|&next| next != NONE);
    let floors_upward = std::iter::successors(upward(&walls.count()), upward).collect();
    let (along_starts, along) = group_by_key(count, || {
        (0..)
            .zip(&cells)
            .flat_map(|(index, cell)| [(cell.floor, index), (cell.ceiling, index)])
    });
    let locator = OnceLock::new();
    Cells {
        walls,
        cells,
        stops,
        stop_of_corner,
        order,
        columns,
        floors_upward,
        along_starts,
        along,
        locator,
    }
}

/// What a corner does to the sweep.
#[derive(Clone, Copy)]
struct Shape {
    corner: u32,
    /// The floor and the ceiling that leave it on each side, or `NONE`.
    floor: [u32; 2],
    ceiling: [u32; 2],
    /// Whether the closed polygon goes on straight down, and straight up.
    down: bool,
    up: bool,
}

impl Shape {
    fn of(walls: &Walls, corner: u32) -> Self {
        let (previous, point) = (walls.previous(corner), walls.point(corner));
        let (before, after) = (walls.point(previous), walls.point(walls.next(corner)));
        let (comes, goes) = (before.cmp_x(point), after.cmp_x(point));
        let wall_if = |condition: bool, wall: u32| if condition { wall } else { NONE };
        // A vertical direction is open if it is on the inner side of both walls,
        // or of either at a reflex corner.
        let reflex = orientation(before, point, after).is_right();
        let open = |inner: Ordering| {
            let (first, second) = (comes != inner.reverse(), goes != inner);
            if reflex {
                first || second
            } else {
                first && second
            }
        };
        let along = |height: Ordering| {
            [(comes, before), (goes, after)]
                .iter()
                .any(|(x, end)| x.is_eq() && end.cmp_y(point) == height)
        };
        let vertical = comes.is_eq() || goes.is_eq();
        let goes_on = |inner: Ordering, height: Ordering| {
            if vertical {
                reflex || along(height)
            } else {
                open(inner)
            }
        };
        Self {
            corner,
            floor: [
                wall_if(comes.is_lt(), previous),
                wall_if(goes.is_gt(), corner),
            ],
            ceiling: [
                wall_if(goes.is_lt(), corner),
                wall_if(comes.is_gt(), previous),
            ],
            down: goes_on(Ordering::Greater, Ordering::Less),
            up: goes_on(Ordering::Less, Ordering::Greater),
        }
    }
}

struct Builder<'a> {
    walls: &'a Walls,
    cells: Vec<Cell>,
    stops: Vec<Stop>,
    stop_of_corner: Vec<u32>,
    floors: Status,
    /// For each floor that the sweep line crosses: its slot and its last cell.
    open: Vec<(Slot, u32)>,
    /// A list of all floors so far, upward. Its head is the last entry.
    next_floor_up: Vec<u32>,
    /// The cells to the left and right of the chord being built.
    beside: [u32; 2],
    column: u32,
}

impl Builder<'_> {
    fn sweep_column(&mut self, shapes: &[Shape]) {
        for shape in shapes.iter().filter(|shape| shape.floor[LEFT] != NONE) {
            self.floors.remove(self.open[shape.floor[LEFT] as usize].0);
        }
        for shape in shapes.iter().filter(|shape| shape.down || shape.up) {
            let point = self.walls.point(shape.corner);
            if self.beside != [NONE; 2] && !(shape.down && self.chord_reaches(point)) {
                self.end_on_ceiling(point);
            }
            if self.beside == [NONE; 2] && shape.down {
                self.start_on_floor(point);
            }
            self.add_corner(shape);
        }
        if self.beside != [NONE; 2] {
            self.end_on_ceiling(self.walls.point(shapes[0].corner));
        }
        // The tips of triangles are chords of their own. They come last, since one
        // may share its point with the middle of another chord.
        for shape in shapes.iter().filter(|shape| !shape.down && !shape.up) {
            self.add_corner(shape);
        }
    }

    fn chord_reaches(&self, point: &Point) -> bool {
        self.beside.contains(&NONE)
            || !self
                .walls
                .side(self.cells[self.beside[LEFT] as usize].ceiling, point)
                .is_right()
    }

    fn start_on_floor(&mut self, point: &Point) {
        let walls = self.walls;
        if let Some(slot) = self
            .floors
            .highest(|floor| walls.side(floor, point).is_left())
        {
            let floor = self.floors.edge(slot);
            let stop = self.add_stop(self.point_on(floor, point), NONE);
            self.begin(LEFT, floor, stop);
            self.begin(RIGHT, floor, stop);
            self.stops[stop as usize].beside = self.beside;
        }
    }

    fn end_on_ceiling(&mut self, in_column: &Point) {
        let ceiling = self.cells[self.beside[LEFT] as usize].ceiling;
        let stop = self.add_stop(self.point_on(ceiling, in_column), NONE);
        self.finish(LEFT, ceiling, stop);
        self.finish(RIGHT, ceiling, stop);
    }

    fn add_corner(&mut self, shape: &Shape) {
        let stop = self.add_stop(self.walls.point(shape.corner).clone(), shape.corner);
        self.stop_of_corner[shape.corner as usize] = stop;
        if shape.floor[RIGHT] != NONE {
            self.insert_floor(shape.floor[RIGHT]);
        }
        for side in [LEFT, RIGHT] {
            let (floor, ceiling) = (shape.floor[side], shape.ceiling[side]);
            let ends_a_cell_below = ceiling != NONE && self.beside[side] != NONE;
            if ends_a_cell_below {
                self.finish(side, ceiling, stop);
            }
            if floor != NONE {
                self.begin(side, floor, stop);
            }
            if ceiling != NONE && !ends_a_cell_below {
                self.finish(side, ceiling, stop);
            }
        }
        self.stops[stop as usize].beside = self.beside;
    }

    fn insert_floor(&mut self, floor: u32) {
        let walls = self.walls;
        let (start, end) = walls.ends(floor);
        let below = self.floors.highest(|other| {
            walls
                .side(other, start)
                .sign()
                .then_with(|| walls.side(other, end).sign())
                .is_gt()
        });
        self.open[floor as usize].0 = self.floors.insert(below, floor);
        let under = below.map_or(walls.count(), |slot| self.floors.edge(slot));
        self.next_floor_up[floor as usize] =
            std::mem::replace(&mut self.next_floor_up[under as usize], floor);
    }

    /// The chord comes alongside the cell over `floor`, which is new on the right.
    fn begin(&mut self, side: usize, floor: u32, stop: u32) {
        let last = &mut self.open[floor as usize].1;
        if side == RIGHT {
            *last = self.cells.len() as u32;
            self.cells.push(Cell {
                floor,
                ceiling: NONE,
                sides: [[NONE; 2]; 2],
                columns: [NONE; 2],
            });
        }
        self.beside[side] = *last;
        let cell = &mut self.cells[*last as usize];
        cell.sides[1 - side][0] = stop;
        cell.columns[1 - side] = self.column;
    }

    fn finish(&mut self, side: usize, ceiling: u32, stop: u32) {
        let cell = &mut self.cells[std::mem::replace(&mut self.beside[side], NONE) as usize];
        cell.sides[1 - side][1] = stop;
        cell.ceiling = ceiling;
    }

    fn add_stop(&mut self, point: Point, corner: u32) -> u32 {
        self.stops.push(Stop {
            point,
            corner,
            beside: [NONE; 2],
        });
        self.stops.len() as u32 - 1
    }

    fn point_on(&self, wall: u32, in_column: &Point) -> Point {
        let (from, to) = self.walls.ends(wall);
        let slanted = from.cmp_y(to).is_ne();
        let crossing =
            slanted.then(|| Line::joining(from, to).intersection(&Line::vertical(in_column)));
        crossing
            .flatten()
            .unwrap_or_else(|| Point::corner(in_column, from))
    }
}
