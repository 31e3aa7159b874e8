//! Follows all rays from a point through the cells, in search of a bad beacon.
//!
//! ```text
//!          +-----------s3
//!          |      . '  :          The stops of a cell's far side divide a sheaf into
//!          |  . '      s2---      open sectors and single rays. A sector goes on
//!   p  *   :  -  -  -  |####      through a door, or ends on a wall. A ray ends
//!          |  ' .      s1---      at a corner, or on a wall.
//!          +-----------s0
//! ```
//!
//! Every decision goes through the [`Inquiry`], or follows from those that did.

use super::bad_beacons::BadBeacons;
use super::inquiry::{Bearing, Inquiry, Ruling};
use crate::arith::{Line, Orientation, Point};
use crate::attraction::motion::{
    Beyond, Hit, Rise, cell_past_chord_end, cross_side, vertical_hit, wall_at_chord_end,
};
use crate::polygon::cells::{CellId, Cells, CornerId, Side, StopId, WallId};
use crate::polygon::sets::Convex;

/// Whether some beacon fails to attract a point of a cell.
pub(super) fn judge(bad: &BadBeacons, cell: CellId, point: &Point) -> Ruling {
    let mut lookout = Lookout {
        cells: bad.cells,
        bad,
        inquiry: Inquiry::new(point),
        sights: Vec::new(),
    };
    let fails = lookout.fails_in(cell);
    lookout.inquiry.ruling(fails)
}

/// The rays strictly between two bearings, which all head to one side.
#[derive(Clone, Copy)]
struct Sheaf<'a> {
    side: Side,
    lower: Bearing<'a>,
    upper: Bearing<'a>,
}

/// Some rays, and what they come to next.
#[derive(Clone, Copy)]
enum Sight<'a> {
    Sheaf(Sheaf<'a>, Beyond),
    /// The ray through a stop on this side of this cell.
    Stop(StopId, CellId, Side),
    Vertical(Rise, Hit),
    /// All the rays that are blocked at once, by a wall that the point is on.
    Underfoot(WallId),
}

struct Lookout<'a> {
    cells: &'a Cells,
    bad: &'a BadBeacons<'a>,
    inquiry: Inquiry<'a>,
    /// What is still to be looked at, each with the depth of the facts that lead to it.
    sights: Vec<(Sight<'a>, usize)>,
}

impl<'a> Lookout<'a> {
    fn push(&mut self, sight: Sight<'a>) {
        self.sights.push((sight, self.inquiry.depth()));
    }

    fn fails_in(&mut self, cell: CellId) -> bool {
        if let Some(corner) = self.start_in(cell) {
            return self.bad.any_for_start(corner);
        }
        while let Some((sight, depth)) = self.sights.pop() {
            self.inquiry.back_to(depth);
            if self.leads_to_bad_beacon(sight) {
                return true;
            }
        }
        false
    }

    /// Lists the first sights, unless the point is at a corner, which is returned.
    fn start_in(&mut self, cell: CellId) -> Option<CornerId> {
        let cells = self.cells;
        let mut first_sights = Vec::new();
        for wall in [cells.cell(cell).floor, cells.cell(cell).ceiling] {
            if self.inquiry.side_of(cells.walls.line(wall)).is_collinear() {
                first_sights.push(Sight::Underfoot(wall));
            }
        }
        for side in Side::BOTH {
            let mut ahead = Beyond::Cell(cell);
            let vertical = Line::vertical(cells.side_point(cell, side));
            if self.inquiry.side_of(vertical).is_collinear() {
                let (stop, is_at_stop) = self.place_on_side(cell, side);
                ahead = match cells.stop(stop).corner {
                    Some(corner) if is_at_stop => return Some(corner),
                    None if is_at_stop => Beyond::Cell(cell_past_chord_end(cells, stop, side)),
                    _ => cross_side(cells, cell, side, stop),
                };
            }
            let half_turn = Sheaf {
                side,
                lower: Bearing::Vertical(Rise::Down),
                upper: Bearing::Vertical(Rise::Up),
            };
            first_sights.push(match ahead {
                Beyond::Cell(_) => Sight::Sheaf(half_turn, ahead),
                Beyond::Wall(wall) => Sight::Underfoot(wall),
            });
        }
        for rise in [Rise::Down, Rise::Up] {
            let hit = vertical_hit(cells, self.inquiry.point, cell, rise);
            first_sights.push(Sight::Vertical(rise, hit));
        }
        // Each rests on all of the point's place in its cell.
        for sight in first_sights {
            self.push(sight);
        }
        None
    }

    /// For a point on a side of its cell: the first stop that is not below it, and
    /// whether it is at that stop.
    fn place_on_side(&mut self, cell: CellId, side: Side) -> (StopId, bool) {
        let cells = self.cells;
        let stop = cells.stop_at_height(cell, side, self.inquiry.point);
        let level = |stop| Line::horizontal(cells.point(stop));
        let is_at_stop = self.inquiry.side_of(level(stop)).is_collinear();
        if !is_at_stop {
            self.inquiry.side_of(level(stop.below()));
        }
        (stop, is_at_stop)
    }

    fn leads_to_bad_beacon(&mut self, sight: Sight<'a>) -> bool {
        let bad = self.bad;
        match sight {
            Sight::Sheaf(sheaf, Beyond::Cell(cell)) => {
                if !bad.has_none_past(cell, sheaf.side) {
                    self.divide(sheaf, cell);
                }
                false
            }
            Sight::Sheaf(sheaf, Beyond::Wall(wall)) => {
                // The sheaf and the bad beacons all lie beyond the wall's line, so they
                // are within one half-turn.
                let sector = match sheaf.side {
                    Side::Right => [sheaf.lower, sheaf.upper],
                    Side::Left => [sheaf.upper, sheaf.lower],
                };
                self.any(bad.of_wall(wall), |inquiry, set| {
                    inquiry.sector_meets(sector, set)
                })
            }
            Sight::Stop(stop, cell, side) => self.ray_is_bad(stop, cell, side),
            Sight::Vertical(rise, Hit::Wall(wall)) => {
                self.any_on_line(Bearing::Vertical(rise), bad.of_wall(wall))
            }
            Sight::Vertical(rise, Hit::Corner(corner)) => {
                bad.of_corner(corner).has_any_straight(rise)
            }
            Sight::Underfoot(wall) => !bad.of_wall(wall).is_empty(),
        }
    }

    /// Divides a sheaf at the stops of a cell's far side.
    fn divide(&mut self, sheaf: Sheaf<'a>, cell: CellId) {
        let (cells, side) = (self.cells, sheaf.side);
        // Seen along a ray, what is higher is on the left only if the ray heads right.
        let (higher, lower) = match side {
            Side::Right => (Orientation::Left, Orientation::Right),
            Side::Left => (Orientation::Right, Orientation::Left),
        };
        let mut rest = sheaf;
        let mut last = Beyond::Wall(cells.cell(cell).ceiling);
        for stop in cells.span(cell, side).stops() {
            let point = cells.point(stop);
            if self.inquiry.turn(sheaf.lower, point) != higher {
                continue;
            }
            let under = cross_side(cells, cell, side, stop);
            if self.inquiry.turn(sheaf.upper, point) != lower {
                last = under;
                break;
            }
            let upper = Bearing::Toward(point);
            self.push(Sight::Sheaf(Sheaf { upper, ..rest }, under));
            self.push(Sight::Stop(stop, cell, side));
            rest.lower = upper;
        }
        self.push(Sight::Sheaf(rest, last));
    }

    /// Whatever the ray does past its first corner is in that corner's bad beacons.
    fn ray_is_bad(&mut self, stop: StopId, cell: CellId, side: Side) -> bool {
        let (cells, bad) = (self.cells, self.bad);
        let walls = &cells.walls;
        let corner = match cells.stop(stop).corner {
            Some(corner) => corner,
            None => {
                let wall = wall_at_chord_end(cells, cell, side, stop);
                if !self.inquiry.side_of(walls.line(wall)).is_collinear() {
                    return self.any_on_line(Bearing::Toward(cells.point(stop)), bad.of_wall(wall));
                }
                // The point is on that wall, and the ray runs along it to its end.
                let (start, end) = walls.ends(wall);
                if end.cmp_x(start) == side.order() {
                    walls.end(wall)
                } else {
                    wall.start()
                }
            }
        };
        let bearing = Bearing::Toward(walls.point(corner));
        self.any_on_line(bearing, &bad.of_corner(corner).sideways[side])
    }

    /// The sets are all beyond what the ray meets, so its whole line may be tested.
    fn any_on_line(&mut self, bearing: Bearing, sets: &[Convex]) -> bool {
        self.any(sets, |inquiry, set| inquiry.line_meets(bearing, set))
    }

    fn any(&mut self, sets: &[Convex], meets: impl Fn(&mut Inquiry, &Convex) -> bool) -> bool {
        let depth = self.inquiry.depth();
        for set in sets {
            if meets(&mut self.inquiry, set) {
                return true;
            }
            self.inquiry.back_to(depth);
        }
        false
    }
}
