//! Moving the decimal beacons of one polygon to where they also hold as doubles.

use super::doubles::{Double, survives};
use super::mover::{Move, Mover, Trial, settle};
use crate::arith::Point;
use crate::polygon::{Location, Polygon};

/// How far a beacon moves, in decimal places below the size of the cells around
/// it. A double could not tell a finer move from none.
const FINENESS: [u32; 4] = [3, 6, 9, 12];
/// One attempt may check so many vertices in all, or make `LEAST_CHECKS` checks.
const VERTEX_BUDGET: usize = 2_000_000;
const LEAST_CHECKS: usize = 24;

type Check<'a> = &'a mut dyn FnMut(&Polygon, &[Point]) -> bool;

/// A way in which beacons that hold as written fail as doubles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    InExactPlan(Double),
    /// In the plan whose corners went the same way.
    InReadPlan(Double),
    PlanNotValid,
}

pub(super) struct Hardened {
    pub beacons: Vec<Point>,
    pub flaws: Vec<Flaw>,
}

impl Hardened {
    fn fails(&self, double: Double) -> bool {
        self.flaws.contains(&Flaw::InExactPlan(double))
            || self.flaws.contains(&Flaw::InReadPlan(double))
    }

    /// Less is better. Saving a file again is the commoner fate, so it counts first.
    fn rank(&self) -> (bool, usize) {
        (self.fails(Double::Resaved), self.flaws.len())
    }
}

/// `exact` and `written` both pass `check`, and the latter are decimals. A beacon
/// that `stays` is not moved.
pub(super) fn harden(
    part: &Polygon,
    exact: &[Point],
    written: Vec<Point>,
    stays: &[bool],
    check: Check,
) -> Hardened {
    let task = Task {
        part,
        read_plans: Double::BOTH.map(|double| double.polygon(part)),
        exact,
        written: &written,
        stays,
    };
    let mut best = task.judge(written.clone(), check);
    for doubles in [&Double::BOTH[..], &[Double::Resaved]] {
        for leaves_walls in [false, true] {
            if !doubles.iter().any(|&double| best.fails(double)) {
                break;
            }
            let Some(moved) = task.attempt(doubles, leaves_walls, check) else {
                break;
            };
            let found = task.judge(moved, check);
            if found.rank() < best.rank() {
                best = found;
            }
        }
    }
    best
}

struct Task<'a> {
    part: &'a Polygon,
    /// The part after each of [`Double::BOTH`].
    read_plans: [Option<Polygon>; 2],
    exact: &'a [Point],
    written: &'a [Point],
    stays: &'a [bool],
}

impl Task<'_> {
    fn read_plan(&self, double: Double) -> Option<&Polygon> {
        self.read_plans[double as usize].as_ref()
    }

    /// Finds the flaws of beacons that hold as written. Every note rests on this
    /// alone, and not on how the beacons were found.
    fn judge(&self, beacons: Vec<Point>, check: Check) -> Hardened {
        let mut flaws = Vec::new();
        for double in Double::BOTH {
            let read = double.points(&beacons);
            let mut holds_in = |plan: &Polygon| match &read {
                Some(read) => (*read == beacons && plan == self.part) || check(plan, read),
                None => false,
            };
            if !holds_in(self.part) {
                flaws.push(Flaw::InExactPlan(double));
            }
            match self.read_plan(double) {
                Some(plan) if plan == self.part || holds_in(plan) => {}
                Some(_) => flaws.push(Flaw::InReadPlan(double)),
                None => flaws.push(Flaw::PlanNotValid),
            }
        }
        Hardened { beacons, flaws }
    }

    /// Seeks beacons that hold in the exact plan, as written and as these doubles.
    /// Walls shift a little in a plan that is read as doubles, so the attempt that
    /// `leaves_walls` moves a beacon off them even where it could stay.
    fn attempt(&self, doubles: &[Double], leaves_walls: bool, check: Check) -> Option<Vec<Point>> {
        let mut movers = Vec::new();
        for (index, beacon) in self.exact.iter().enumerate() {
            let has_room = self.has_room(beacon, doubles);
            if self.stays[index] {
                if !has_room {
                    return None;
                }
            } else if !survives(beacon) || !has_room || (leaves_walls && self.is_on_wall(beacon)) {
                movers.push(Mover::new(index, self.part, beacon)?);
            }
        }

        // A beacon that has not moved yet is taken at its exact place, and not as
        // doubles. So the start passes, and a failure is the fault of the last move.
        let mut places: Vec<Option<Point>> = vec![None; self.exact.len()];
        let mut checks_left = (VERTEX_BUDGET / self.part.vertices().len()).max(LEAST_CHECKS);
        let candidates =
            |mover: &Mover, fineness| self.candidates(mover, fineness, doubles, leaves_walls);
        let try_moves = |moves: &[Move]| {
            let mut trial = places.clone();
            for Move { index, to } in moves {
                trial[*index] = Some(to.clone());
            }
            for beacons in self.readings(&trial, doubles) {
                if checks_left == 0 {
                    return Trial::GivenUp;
                }
                checks_left -= 1;
                if !check(self.part, &beacons) {
                    return Trial::Refused;
                }
            }
            places = trial;
            Trial::Accepted
        };
        settle(&movers, &FINENESS, candidates, try_moves).ok()?;
        Some(self.filled(&places, |point| Some(point.clone())))
    }

    /// The sets that a trial stands for, less those that need no check.
    fn readings(&self, trial: &[Option<Point>], doubles: &[Double]) -> Vec<Vec<Point>> {
        let mut all = vec![self.filled(trial, |point| Some(point.clone()))];
        for double in doubles {
            all.push(self.filled(trial, |point| double.point(point)));
        }
        all.dedup();
        all.retain(|beacons| beacons != self.exact);
        all
    }

    /// Each beacon as it is read at its new place, or else at its exact one.
    fn filled(
        &self,
        places: &[Option<Point>],
        read: impl Fn(&Point) -> Option<Point>,
    ) -> Vec<Point> {
        let either = |(place, exact): (&Option<Point>, &Point)| {
            place.as_ref().and_then(&read).unwrap_or(exact.clone())
        };
        places.iter().zip(self.exact).map(either).collect()
    }

    /// Decimal points for a beacon, the most promising first.
    fn candidates(
        &self,
        mover: &Mover,
        fineness: u32,
        doubles: &[Double],
        leaves_walls: bool,
    ) -> Vec<Point> {
        let mut found = vec![self.written[mover.index].clone()];
        found.extend(mover.short_candidates(fineness));
        found.extend(mover.candidates(fineness));
        let mut distinct = Vec::new();
        for point in found {
            if !distinct.contains(&point) && self.has_room(&point, doubles) {
                distinct.push(point);
            }
        }
        distinct.sort_by_cached_key(|point| {
            let mut read = doubles.iter().filter_map(|double| double.point(point));
            let faces_walls = mover.faces_walls(point) && read.all(|at| mover.faces_walls(&at));
            let is_clear = mover.is_clear_of_walls(point) && !self.is_on_wall(point);
            (!faces_walls, leaves_walls && !is_clear)
        });
        distinct
    }

    /// Whether a beacon can stand at this point, as each double and in each plan.
    fn has_room(&self, point: &Point, doubles: &[Double]) -> bool {
        doubles.iter().all(|&double| {
            let Some(read) = double.point(point) else {
                return false;
            };
            let fits = |plan: &Polygon| plan.cells().place(&read).is_ok();
            fits(self.part) && self.read_plan(double).is_none_or(fits)
        })
    }

    fn is_on_wall(&self, point: &Point) -> bool {
        self.part.locate(point) == Location::Boundary
    }
}
