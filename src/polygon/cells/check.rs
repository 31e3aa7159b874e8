//! What must be true of the cells. It takes linear time.
//!
//! Each cell is a true trapezoid, each gap is the same seen from both sides, and
//! the cells along each wall cover it from end to end. So every edge of a cell is
//! either shared with one other cell or is boundary, and the cells tile the polygon.

use super::ids::{CellId, Side, StopId, WallId};
use super::trapezoids::Cells;
use crate::util::ensure;

impl Cells {
    pub(super) fn check(&self) {
        for cell in self.ids() {
            self.check_cell(cell);
        }
        for stop in self.stop_ids() {
            self.check_stop(stop);
        }
        for wall in self.walls.ids() {
            self.check_wall(wall);
        }
    }

    fn check_cell(&self, id: CellId) {
        let cell = self.cell(id);
        let [left, right] = cell.sides.both();
        let has_width = self.point(left.low).cmp_x(self.point(right.low)).is_lt();
        let has_height = left.low < left.high || right.low < right.high;
        ensure(has_width && has_height, "a cell has area");
        for side in Side::BOTH {
            let span = cell.sides[side];
            let is_on = |wall, stop| self.walls.side(wall, self.point(stop)).is_collinear();
            ensure(
                span.low <= span.high
                    && is_on(cell.floor, span.low)
                    && is_on(cell.ceiling, span.high),
                "a side runs from the floor up to the ceiling",
            );
            let column = self.walls.point(self.columns[cell.columns[side] as usize]);
            ensure(
                column.cmp_x(self.point(span.low)).is_eq(),
                "a side is in its column",
            );
            let names_the_cell = |gap| self.stop(gap).beside[side.opposite()] == Some(id);
            ensure(
                span.gaps().all(names_the_cell),
                "each gap in a side has the cell beside it",
            );
        }
    }

    fn check_stop(&self, id: StopId) {
        let stop = self.stop(id);
        if let Some(corner) = stop.corner {
            ensure(
                self.stop_of(corner) == id && *self.walls.point(corner) == stop.point,
                "a corner and its stop name each other",
            );
        }
        if stop.is_top_of_chord() {
            return;
        }
        let above = self.point(id.above());
        ensure(
            stop.point.cmp_x(above).is_eq() && stop.point.cmp_y(above).is_lt(),
            "a gap is vertical and has length",
        );
        for side in Side::BOTH {
            match stop.beside[side] {
                Some(cell) => {
                    let span = self.span(cell, side.opposite());
                    ensure(
                        span.low <= id && id < span.high,
                        "the cell beside a gap has it in a side",
                    );
                }
                None => {
                    let (from, to) = self.walls.ends(self.wall_in_gap(id, side));
                    ensure(
                        *from.min(to) == stop.point && from.max(to) == above,
                        "a gap that is no door is one whole wall",
                    );
                }
            }
        }
    }

    fn check_wall(&self, wall: WallId) {
        let (from, to) = self.walls.ends(wall);
        let mut reached = from.min(to);
        for &cell in self.along(wall) {
            ensure(
                self.side_point(cell, Side::Left).cmp_x(reached).is_eq(),
                "the cells along a wall follow one another",
            );
            reached = self.side_point(cell, Side::Right);
        }
        ensure(
            reached.cmp_x(from.max(to)).is_eq(),
            "the cells along a wall reach its end",
        );
    }
}

#[cfg(test)]
mod tests {
    use super::super::{CornerId, decompose};
    use super::*;
    use crate::polygon::cells::Walls;
    use crate::polygon::rings::Rings;
    use crate::util::guard;

    fn cup() -> Cells {
        let ring = [
            (0, 0),
            (3, 0),
            (3, 3),
            (2, 3),
            (2, 1),
            (1, 1),
            (1, 4),
            (0, 3),
        ];
        let walls = Walls::new(&Rings::new([ring.map(Into::into).to_vec()]), &[]);
        let mut order: Vec<CornerId> = walls.corners().collect();
        order.sort_by_key(|&corner| walls.point(corner));
        decompose(walls, order)
    }

    #[test]
    fn each_kind_of_damage_is_noticed() {
        let damages: [fn(&mut Cells); 4] = [
            |cells| cells.cells[CellId::new(0)].ceiling = cells.cells[CellId::new(1)].ceiling,
            |cells| cells.stops[StopId::new(2)].beside[Side::Right] = Some(CellId::new(2)),
            |cells| cells.stops[StopId::new(2)].point = (1, -1).into(),
            |cells| cells.stop_of_corner.raw.swap(0, 1),
        ];
        for (index, damage) in damages.into_iter().enumerate() {
            let mut cells = cup();
            damage(&mut cells);
            let check = || {
                cells.check();
                Ok(())
            };
            assert!(guard(check, drop).is_err(), "damage {index}");
        }
    }
}
