//! Follows one point under a whole convex set of beacon positions at once.
//!
//! This is the walk of `trace`, with each test replaced by a split of the set
//! along the line where that test changes its answer.

use crate::arith::{Line, Point};
use crate::attraction::motion::{
    Hit, cross_side, sideways_exit, vertical_exit, vertical_hit, wall_at_chord_end,
};
use crate::polygon::cells::{Cells, LEFT, RIGHT};
use crate::polygon::sets::{Convex, Half};
use crate::polygon::{NONE, Place};

/// Divides `beacons` by the fate of `start`. A part that attracts it is reported
/// with a cell that holds the part, and any other with `None`.
///
/// The verdict on a point where rings touch means nothing: it names no side.
pub(crate) fn trace_set(
    cells: &Cells,
    start: &Place,
    beacons: Convex,
    report: impl FnMut(Convex, Option<u32>),
) {
    let mut tracer = Tracer {
        cells,
        start,
        jobs: Vec::new(),
        forks: Forks::default(),
        report,
    };
    match start.corner {
        Some(corner) => tracer.push(Some(beacons), State::Corner(corner)),
        None => tracer.leave(beacons, NONE),
    }
    while let Some((set, state, forks)) = tracer.jobs.pop() {
        tracer.forks = forks;
        match state {
            State::Corner(corner) => tracer.at_corner(set, corner),
            State::Slide(wall) => tracer.slide(set, wall),
            State::Enter { origin, cell, side } => tracer.enter(set, origin, cell, side),
            State::Aim {
                origin,
                cell,
                side,
                stops,
            } => tracer.aim(set, origin, cell, side, stops),
        }
    }
}

/// An origin is the corner where a straight move began, or `NONE` for the start.
#[derive(Clone, Copy)]
enum State {
    Corner(u32),
    Slide(u32),
    /// Moving through a cell toward one side.
    Enter {
        origin: u32,
        cell: u32,
        side: usize,
    },
    /// Aimed beyond that side: above the stops before this range, below those after.
    Aim {
        origin: u32,
        cell: u32,
        side: usize,
        stops: (u32, u32),
    },
}

/// The forks that a set has met, and the second ways that it has yet to try.
#[derive(Clone, Default)]
struct Forks {
    met: Vec<u32>,
    untried: Vec<u32>,
}

struct Tracer<'a, F> {
    cells: &'a Cells,
    start: &'a Place,
    jobs: Vec<(Convex, State, Forks)>,
    /// Those of the job at hand.
    forks: Forks,
    report: F,
}

impl<'a, F: FnMut(Convex, Option<u32>)> Tracer<'a, F> {
    fn push(&mut self, set: Option<Convex>, state: State) {
        self.jobs
            .extend(set.map(|set| (set, state, self.forks.clone())));
    }

    fn die(&mut self, set: Option<Convex>) {
        set.into_iter().for_each(|set| (self.report)(set, None));
    }

    fn arrive(&mut self, set: Option<Convex>, cell: u32) {
        let Some(set) = set else { return };
        let mut forks = self.forks.clone();
        match forks.untried.pop() {
            Some(wall) => self.jobs.push((set, State::Slide(wall), forks)),
            None => (self.report)(set, Some(cell)),
        }
    }

    fn point(&self, origin: u32) -> &'a Point {
        if origin == NONE {
            &self.start.point
        } else {
            self.cells.walls.point(origin)
        }
    }

    /// The part strictly outside a wall, and the rest.
    fn outside(&self, set: Option<Convex>, wall: u32) -> (Option<Convex>, Option<Convex>) {
        set.map_or((None, None), |set| {
            set.split(&self.cells.wall_line(wall), Half::Right)
        })
    }

    /// The part that a move from `corner` toward `far` brings nearer, and the rest.
    fn nearer(
        &self,
        set: Option<Convex>,
        corner: u32,
        far: u32,
    ) -> (Option<Convex>, Option<Convex>) {
        let line = || Line::perpendicular(self.point(corner), self.point(far));
        set.map_or((None, None), |set| set.split(&line(), Half::Left))
    }

    fn slide(&mut self, set: Convex, wall: u32) {
        let (from, to) = (wall, self.cells.walls.next(wall));
        let (rest, at_from) = self.nearer(Some(set), from, to);
        let (at_foot, at_to) = self.nearer(rest, to, from);
        self.push(at_from, State::Corner(from));
        self.push(at_to, State::Corner(to));
        self.die(at_foot);
    }

    fn at_corner(&mut self, set: Convex, corner: u32) {
        let [(first, before), (second, after)] = self.cells.walls.around(corner);
        let (outside_first, mut free) = self.outside(Some(set), first);
        let (outside_both, outside_first) = self.outside(outside_first, second);
        if self.cells.walls.is_reflex(corner) {
            outside_first
                .into_iter()
                .for_each(|set| self.leave(set, corner));
        } else {
            let outside_second;
            (outside_second, free) = self.outside(free, second);
            for (set, wall, far) in [
                (outside_first, first, before),
                (outside_second, second, after),
            ] {
                let (sliding, dead) = self.nearer(set, corner, far);
                self.push(sliding, State::Slide(wall));
                self.die(dead);
            }
        }
        free.into_iter().for_each(|set| self.leave(set, corner));
        let (along_first, rest) = self.nearer(outside_both, corner, before);
        let (along_both, along_first) = self.nearer(along_first, corner, after);
        let (along_second, dead) = self.nearer(rest, corner, after);
        self.push(along_first, State::Slide(first));
        self.push(along_second, State::Slide(second));
        self.die(dead);
        if let Some(set) = along_both {
            // A fork that is met again has its second way in hand already.
            let mut forks = self.forks.clone();
            if !forks.met.contains(&corner) {
                forks.met.push(corner);
                forks.untried.push(second);
            }
            self.jobs.push((set, State::Slide(first), forks));
        }
    }

    /// Starts a straight move, from the start or from a corner that is not blocked.
    fn leave(&mut self, set: Convex, origin: u32) {
        let (cells, point) = (self.cells, self.point(origin));
        let [right, level, left] = set.split_three(&Line::vertical(point));
        for (side, set) in [(LEFT, left), (RIGHT, right)]
            .into_iter()
            .filter(|part| part.1.is_some())
        {
            if origin == NONE {
                self.leave_start(set, side);
                continue;
            }
            let (cell, tip) = sideways_exit(cells, origin, side);
            let (below, above) = match tip {
                Some((floor, _)) => self.outside(set, floor),
                None => (None, set),
            };
            self.push(above, State::Enter { origin, cell, side });
            self.push(
                below,
                State::Enter {
                    origin,
                    cell: tip.map_or(cell, |tip| tip.1),
                    side,
                },
            );
        }
        let Some(level) = level else { return };
        let [down, here, up] = level.split_three(&Line::horizontal(point));
        self.arrive(
            here,
            if origin == NONE {
                self.start.cell
            } else {
                cells.cell_on_wall(origin, origin)
            },
        );
        for (up, set) in [(false, down), (true, up)] {
            let Some(set) = set else { continue };
            let cell = if origin == NONE {
                self.start.cell
            } else {
                vertical_exit(cells, origin, up)
            };
            let ((beyond, within), state) = match vertical_hit(cells, point, cell, up) {
                Hit::Wall(wall) => (self.outside(Some(set), wall), State::Slide(wall)),
                Hit::Corner(corner) => {
                    let half = if up { Half::Left } else { Half::Right };
                    (
                        set.split(&Line::horizontal(self.point(corner)), half),
                        State::Corner(corner),
                    )
                }
            };
            self.push(beyond, state);
            self.arrive(within, cell);
        }
    }

    /// A start on the side toward which it moves is already through that side.
    fn leave_start(&mut self, set: Option<Convex>, side: usize) {
        let (cells, Place { point, cell, .. }) = (self.cells, self.start);
        let mut next = Ok(*cell);
        if cells.side_at(*cell, point) == Some(side) {
            let above = cells
                .stop_at_height(*cell, side, point)
                .max(cells.cell(*cell).sides[side][0] + 1);
            next = cross_side(cells, *cell, side, above);
        }
        self.push(
            set,
            next.map_or_else(State::Slide, |cell| State::Enter {
                origin: NONE,
                cell,
                side,
            }),
        );
    }

    fn enter(&mut self, set: Convex, origin: u32, cell: u32, side: usize) {
        let shape = self.cells.cell(cell);
        let [low, high] = shape.sides[side];
        let half = if side == RIGHT {
            Half::Right
        } else {
            Half::Left
        };
        let (beyond, mut within) = set.split(&Line::vertical(self.cells.point(low)), half);
        self.push(
            beyond,
            State::Aim {
                origin,
                cell,
                side,
                stops: (low, high + 1),
            },
        );
        for wall in [shape.floor, shape.ceiling] {
            let outside;
            (outside, within) = self.outside(within, wall);
            self.push(outside, State::Slide(wall));
        }
        self.arrive(within, cell);
    }

    fn aim(&mut self, set: Convex, origin: u32, cell: u32, side: usize, (start, end): (u32, u32)) {
        let cells = self.cells;
        let enter = |cell| State::Enter { origin, cell, side };
        if start == end {
            return self.push(
                Some(set),
                cross_side(cells, cell, side, start).map_or_else(State::Slide, enter),
            );
        }
        let stop = start + (end - start) / 2;
        let [mut below, on, mut above] =
            set.split_three(&Line::joining(self.point(origin), cells.point(stop)));
        if side == LEFT {
            std::mem::swap(&mut below, &mut above);
        }
        self.push(
            below,
            State::Aim {
                origin,
                cell,
                side,
                stops: (start, stop),
            },
        );
        self.push(
            above,
            State::Aim {
                origin,
                cell,
                side,
                stops: (stop + 1, end),
            },
        );
        match cells.stop(stop).corner {
            NONE => {
                let wall = wall_at_chord_end(cells, cell, side, stop);
                let (outside, inside) = self.outside(on, wall);
                self.push(outside, State::Slide(wall));
                self.push(inside, enter(cells.beside_stop(stop, side)));
            }
            corner => self.push(on, State::Corner(corner)),
        }
    }
}
