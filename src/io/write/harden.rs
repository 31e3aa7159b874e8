//! Moving the decimal beacons of one polygon to where they also hold as doubles.
//!
//! Moves are tried group by group, so a failed check must be the fault of the last
//! group. A beacon that has not had its turn therefore gets a *stand-in*, which
//! does its job in any case.

use super::doubles::{Double, survives};
use super::mover::{Move, Mover, Trial, settle};
use crate::arith::Point;
use crate::polygon::{Location, Polygon};

/// How far a beacon moves, in decimal places below the size of the cells around
/// it. A double could not tell a finer move from none.
const FINENESS: [u32; 4] = [3, 6, 9, 12];

type Check<'a> = &'a mut dyn FnMut(&Polygon, &[Point]) -> bool;

/// A way in which beacons that hold as written fail as doubles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    InExactPlan(Double),
    /// In the plan whose corners went the same way.
    InReadPlan(Double),
    PlanNotValid,
}

/// What takes the place of a beacon that has not had its turn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum StandIn {
    /// The beacon itself, never rounded. That is cheap, but is sure to work only in
    /// the exact plan, so the other plans are left for the final judgement.
    Exact,
    /// All its first candidates at once, since more beacons never do harm. That
    /// works in a plan whose walls have shifted too, if any of them does.
    Cloud,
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
        for stand_in in [StandIn::Exact, StandIn::Cloud] {
            if !doubles.iter().any(|&double| best.fails(double)) {
                break;
            }
            let Some(moved) = task.attempt(doubles, stand_in, check) else {
                continue;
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

    /// Seeks beacons that hold as written and as these doubles.
    fn attempt(&self, doubles: &[Double], stand_in: StandIn, check: Check) -> Option<Vec<Point>> {
        // Walls shift in a plan that is read as doubles, so it is safer off them.
        let leaves_walls = stand_in == StandIn::Cloud;
        let candidates =
            |mover: &Mover, fineness| self.candidates(mover, fineness, doubles, leaves_walls);
        // For each beacon, its decimal points so far. With none, it is taken exactly.
        let mut places: Vec<Vec<Point>> = Vec::new();
        let mut movers = Vec::new();
        for (index, beacon) in self.exact.iter().enumerate() {
            let has_room = self.has_room(beacon, doubles);
            let is_safe = has_room && survives(beacon) && stand_in == StandIn::Exact;
            if self.stays[index] && !has_room {
                return None;
            } else if self.stays[index] || is_safe {
                places.push(vec![beacon.clone()]);
            } else {
                let mover = Mover::new(index, self.part, beacon)?;
                places.push(match stand_in {
                    StandIn::Exact => Vec::new(),
                    StandIn::Cloud => candidates(&mover, FINENESS[0]),
                });
                movers.push(mover);
            }
        }

        let mut budget = Budget::new(self.part);
        let mut judge = |places: &[Vec<Point>]| {
            for (plan, beacons) in self.cases(places, doubles, stand_in) {
                if !budget.spend(beacons.len()) {
                    return Trial::GivenUp;
                } else if !check(plan, &beacons) {
                    return Trial::Refused;
                }
            }
            Trial::Accepted
        };
        if judge(&places) != Trial::Accepted {
            return None;
        }
        let try_moves = |moves: &[Move]| {
            let mut trial = places.clone();
            for Move { index, to } in moves {
                trial[*index] = vec![to.clone()];
            }
            let outcome = judge(&trial);
            if outcome == Trial::Accepted {
                places = trial;
            }
            outcome
        };
        settle(&movers, &FINENESS, candidates, try_moves).ok()?;
        Some(places.concat())
    }

    /// The plans and beacons that a trial has to check, each pair once.
    fn cases(
        &self,
        places: &[Vec<Point>],
        doubles: &[Double],
        stand_in: StandIn,
    ) -> Vec<(&Polygon, Vec<Point>)> {
        let mut cases = vec![(self.part, self.filled(places, |point| Some(point.clone())))];
        for &double in doubles {
            let read = self.filled(places, |point| double.point(point));
            cases.push((self.part, read.clone()));
            if let (StandIn::Cloud, Some(plan)) = (stand_in, self.read_plan(double)) {
                cases.push((plan, read));
            }
        }
        cases.dedup();
        cases.retain(|(plan, beacons)| *plan != self.part || beacons != self.exact);
        cases
    }

    /// Each beacon's decimal points as they are read, or else the exact beacon.
    fn filled(&self, places: &[Vec<Point>], read: impl Fn(&Point) -> Option<Point>) -> Vec<Point> {
        let mut beacons = Vec::new();
        for (own, exact) in places.iter().zip(self.exact) {
            if own.is_empty() {
                beacons.push(exact.clone());
            }
            beacons.extend(own.iter().filter_map(&read));
        }
        beacons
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

/// The checks that one attempt may still make, counted by their vertices and beacons.
struct Budget {
    left: usize,
    vertices: usize,
}

impl Budget {
    fn new(part: &Polygon) -> Self {
        /// A second or two of verdicts.
        const WORK: usize = 200_000;
        /// Even the largest plan gets about so many checks.
        const LEAST_CHECKS: usize = 12;
        let vertices = part.vertices().len();
        let left = WORK.max(LEAST_CHECKS * vertices);
        Self { left, vertices }
    }

    /// Whether a check of so many beacons is still paid for.
    fn spend(&mut self, beacons: usize) -> bool {
        let is_paid = self.left > 0;
        self.left = self.left.saturating_sub(self.vertices + beacons);
        is_paid
    }
}
