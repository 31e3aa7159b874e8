//! Straight rays from one point, followed through the cells until walls end them.
//!
//! A fan is closed, and so are the doors that it passes. So it has every point that one
//! of its rays reaches, grazing included. A ray strictly inside it grazes nothing, unless it is
//! vertical.
//!
//! Fans pass only doors that are not straight above or below their apex. A vertical ray
//! along a chord is therefore not followed out of its first cells.

use crate::arith::{Line, Point, orientation};
use crate::polygon::cells::{CellId, Cells, CornerId, Side, StopId, WallId};
use crate::polygon::sets::{Convex, Half};
use smallvec::SmallVec;

/// The rays from `apex`, counter-clockwise from `first` to `last`, which span less than 180°.
#[derive(Clone)]
pub(crate) struct Fan {
    pub apex: Point,
    /// Both run away from the apex.
    first: Line,
    last: Line,
}

/// What is left of a fan that heads to one side. `None` is as steep as can be.
#[derive(Clone)]
struct Beam {
    lower: Option<Line>,
    upper: Option<Line>,
}

impl Fan {
    /// The rays from a point toward the closure of a set.
    pub fn toward(apex: &Point, set: &Convex) -> SmallVec<[Self; 1]> {
        if !set.closure_contains(apex) {
            return Self::spanning(apex, set).into_iter().collect();
        }
        // From its own rim a set can span 180°, but no quadrant of it can.
        let halves = set
            .clone()
            .split_three(&Line::vertical(apex))
            .into_iter()
            .flatten();
        let quadrants = halves
            .flat_map(|half| half.split_three(&Line::horizontal(apex)))
            .flatten();
        quadrants
            .filter_map(|part| Self::spanning(apex, &part))
            .collect()
    }

    /// `None` if the set is just the apex.
    fn spanning(apex: &Point, set: &Convex) -> Option<Self> {
        let mut vertices = set
            .nodes()
            .iter()
            .map(|node| &node.point)
            .filter(|&point| point != apex);
        let mut first = vertices.next()?;
        let mut last = first;
        for vertex in vertices {
            if orientation(apex, first, vertex).is_right() {
                first = vertex;
            } else if orientation(apex, last, vertex).is_left() {
                last = vertex;
            }
        }
        Some(Self::between(apex, first, last))
    }

    /// The rays from `apex` between those through two other points.
    pub fn between(apex: &Point, first: &Point, last: &Point) -> Self {
        Self {
            apex: apex.clone(),
            first: Line::joining(apex, first),
            last: Line::joining(apex, last),
        }
    }

    /// The same rays, turned by 180°.
    pub fn opposite(&self) -> Self {
        Self {
            apex: self.apex.clone(),
            first: self.first.reversed(),
            last: self.last.reversed(),
        }
    }

    /// The half-planes that have the fan in common. For a single ray that is its whole line.
    pub fn closed_halves(&self) -> [(&Line, Half); 2] {
        [(&self.first, Half::LeftOrOn), (&self.last, Half::RightOrOn)]
    }

    /// The half-planes that have the fan's inside in common.
    pub fn open_halves(&self) -> [(&Line, Half); 2] {
        [(&self.first, Half::Left), (&self.last, Half::Right)]
    }

    /// False if one border has all of the set's vertices outside.
    pub fn may_meet(&self, set: &Convex) -> bool {
        let vertices = || set.nodes().iter().map(|node| &node.point);
        !vertices().all(|vertex| self.first.side(vertex).is_right())
            && !vertices().all(|vertex| self.last.side(vertex).is_left())
    }

    /// What a set has in the fan's [closed halves](Self::closed_halves).
    pub fn part_of(&self, set: &Convex) -> Option<Convex> {
        if !self.may_meet(set) {
            return None;
        }
        let mut part = set.clone();
        for (line, half) in self.closed_halves() {
            part = part.clip(line, half)?;
        }
        Some(part)
    }

    pub fn is_single_ray(&self) -> bool {
        self.first.turn_to(&self.last).is_collinear()
    }

    pub fn has_vertical_ray(&self) -> bool {
        let heading = self.heading(&self.first);
        heading.is_none() || heading != self.heading(&self.last)
    }

    fn heading(&self, border: &Line) -> Option<Side> {
        // Seen along a line that heads right, straight up is a left turn.
        Side::of(border.turn_to(&Line::vertical(&self.apex)).sign())
    }

    /// The rays that head to one side, if there are any.
    fn beam(&self, side: Side) -> Option<Beam> {
        let [first, last] = [&self.first, &self.last]
            .map(|border| (self.heading(border) == Some(side)).then(|| border.clone()));
        if first.is_none() && last.is_none() {
            return None;
        }
        // Counter-clockwise is upward on the right, and downward on the left.
        let (lower, upper) = match side {
            Side::Right => (first, last),
            Side::Left => (last, first),
        };
        Some(Beam { lower, upper })
    }
}

/// Follows fans, and reports each cell with the part of a fan that gets there.
pub(crate) struct Spreader<'a, Filter, Report> {
    pub cells: &'a Cells,
    /// Whether a fan need be followed into a cell.
    pub may_enter: Filter,
    pub report: Report,
}

impl<Filter: Fn(CellId) -> bool, Report: FnMut(CellId, &Fan)> Spreader<'_, Filter, Report> {
    /// Follows a fan whose apex is this corner.
    pub fn spread_from(&mut self, corner: CornerId, fan: &Fan) {
        let mut around: SmallVec<[CellId; 4]> = self.cells.cells_around(corner).collect();
        around.sort_unstable();
        around.dedup();
        for cell in around {
            (self.report)(cell, fan);
            for side in Side::BOTH {
                self.follow(fan, cell, side, None);
            }
        }
    }

    /// Follows the rays from a point strictly behind a wall, from where they leave the
    /// wall. Returns their fan.
    pub fn spread_through(&mut self, wall: WallId, apex: &Point) -> Fan {
        let cells = self.cells;
        let (start, end) = cells.walls.ends(wall);
        // Seen from behind, a wall runs clockwise.
        let fan = Fan::between(apex, end, start);
        let vertical_wall = [cells.cell_on_wall(wall, wall.start())];
        let along = match cells.along(wall) {
            [] => &vertical_wall[..],
            along => along,
        };
        // On each side, the rays begin in the first cell that reaches past the apex.
        let offset = |cell: CellId, side| cells.side_point(cell, side).cmp_x(apex);
        let reaching_left = along.partition_point(|&cell| offset(cell, Side::Left).is_lt());
        let not_reaching_right = along.partition_point(|&cell| offset(cell, Side::Right).is_le());
        let firsts = [
            (along[..reaching_left].last(), Side::Left),
            (along.get(not_reaching_right), Side::Right),
        ];
        for (cell, side) in firsts {
            if let Some(&cell) = cell {
                (self.report)(cell, &fan);
                self.follow(&fan, cell, side, Some(wall));
            }
        }
        fan
    }

    /// Follows the rays that leave `cell` on one side. Rays that come out of the wall
    /// `source` farther along are carried from cell to cell under it, as one fan.
    fn follow(&mut self, fan: &Fan, cell: CellId, side: Side, source: Option<WallId>) {
        let cells = self.cells;
        let Some(beam) = fan.beam(side) else { return };
        if cells.side_point(cell, side).cmp_x(&fan.apex) != side.order() {
            return;
        }
        // `Greater` for a stop above the line, which heads to `side`.
        let height = |line: &Line, stop: StopId| match side {
            Side::Right => line.side(cells.point(stop)).sign(),
            Side::Left => line.side(cells.point(stop)).sign().reverse(),
        };
        let mut pending = vec![(cell, beam)];
        while let Some((cell, Beam { lower, upper })) = pending.pop() {
            let here = cells.cell(cell);
            let mut span = here.sides[side];
            if let Some(lower) = &lower {
                // The gaps wholly below the beam are passed over.
                let Some(reached) = span.first_failing(|stop| height(lower, stop).is_lt()) else {
                    continue;
                };
                if reached != span.low {
                    span.low = reached.below();
                }
            }
            for sill in span.gaps() {
                if upper
                    .as_ref()
                    .is_some_and(|upper| height(upper, sill).is_gt())
                {
                    break;
                }
                let Some(next) = cells.stop(sill).beside[side] else {
                    continue;
                };
                let there = cells.cell(next);
                let along_floor = source == Some(here.floor) && source == Some(there.floor);
                let along_ceiling = source == Some(here.ceiling) && source == Some(there.ceiling);
                if !(along_floor || along_ceiling || (self.may_enter)(next)) {
                    continue;
                }
                let lintel = sill.above();
                let through = |stop| Line::joining(&fan.apex, cells.point(stop));
                let lower = match &lower {
                    Some(line) if along_floor || height(line, sill).is_le() => line.clone(),
                    _ => through(sill),
                };
                let upper = match &upper {
                    Some(line) if along_ceiling || height(line, lintel).is_ge() => line.clone(),
                    _ => through(lintel),
                };
                let (first, last) = match side {
                    Side::Right => (lower.clone(), upper.clone()),
                    Side::Left => (upper.clone(), lower.clone()),
                };
                (self.report)(
                    next,
                    &Fan {
                        apex: fan.apex.clone(),
                        first,
                        last,
                    },
                );
                pending.push((
                    next,
                    Beam {
                        lower: Some(lower),
                        upper: Some(upper),
                    },
                ));
            }
        }
    }
}
