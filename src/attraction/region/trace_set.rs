//! Follows one point under a whole convex set of beacon positions at once.
//!
//! This is the walk of `motion::trace`, with each test replaced by a split of the set
//! along the line where that test changes its answer. Every test is the side of a line
//! through corners or the start, so the parts stay convex. They also stay disjoint, and
//! each step hands on all that it was given, so the fates divide up the whole set.

use super::doors::{Ahead, Until, through_doors};
use crate::arith::{Line, Point};
use crate::attraction::motion::{
    Beyond, Exit, Hit, Rise, cell_past_chord_end, cross_side, nearer_side, sideways_exit,
    vertical_exit, vertical_hit, wall_at_chord_end,
};
use crate::polygon::Place;
use crate::polygon::cells::{Arm, CellId, Cells, CornerId, Side, Span, StopId, WallId};
use crate::polygon::sets::{Convex, Half};
use std::cell::Cell;

/// Passing so many doors without a split costs about as much as one step of a walk.
const DOORS_IN_A_STEP: usize = 12;

/// What becomes of the start under each beacon of some set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// Every way reaches the beacon. This cell holds the whole set.
    Arrives(CellId),
    /// Some way does not.
    Dies,
}

/// How the point that is followed begins.
#[derive(Clone, Copy)]
pub(crate) enum Departure<'a> {
    From(&'a Place),
    /// Anywhere in the middle of a wall, for the beacons that are behind that wall. Any
    /// other does not press the point against it, and counts as arriving.
    Along(WallId),
}

/// What the caller knows or wants of the ways that come to a corner, under all the beacons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcut {
    /// They are followed on.
    None,
    Arrives,
    Dies,
    /// They end here, and their beacons are not reported.
    Dropped,
}

/// Divides `beacons` by the fate of `start`, and reports each part.
///
/// The fate for a point where rings touch means nothing: it names no side.
#[cfg(any(test, feature = "optimize"))]
pub(crate) fn trace_set(
    cells: &Cells,
    start: &Place,
    beacons: Convex,
    report: impl FnMut(Convex, Fate),
) {
    trace_with(
        cells,
        Departure::From(start),
        beacons,
        |_| Shortcut::None,
        report,
    );
}

/// As [`trace_set`], but it gives up once it is `stopped`. Tells whether it came to its
/// end; if not, some parts were never reported.
#[must_use]
pub(crate) fn trace_set_unless(
    cells: &Cells,
    start: &Place,
    beacons: Convex,
    stopped: &dyn Fn() -> bool,
    report: impl FnMut(Convex, Fate),
) -> bool {
    let has_stopped = Cell::new(false);
    let shortcut = |_| {
        has_stopped.set(has_stopped.get() || stopped());
        if has_stopped.get() {
            Shortcut::Dropped
        } else {
            Shortcut::None
        }
    };
    trace_with(cells, Departure::From(start), beacons, shortcut, report);
    !has_stopped.get()
}

/// The parts of `beacons` under which the point dies; in one piece, if that is all
/// that were followed.
pub(crate) fn failing_beacons(
    cells: &Cells,
    departure: Departure,
    beacons: Convex,
    shortcut: impl Fn(CornerId) -> Shortcut,
) -> Vec<Convex> {
    let followed = match departure {
        Departure::From(_) => Some(beacons),
        Departure::Along(wall) => beacons.clip(&cells.walls.line(wall), Half::Right),
    };
    let Some(followed) = followed else {
        return Vec::new();
    };
    let (mut failing, mut any_arrive) = (Vec::new(), false);
    trace_with(
        cells,
        departure,
        followed.clone(),
        shortcut,
        |set, fate| match fate {
            Fate::Dies => failing.push(set),
            Fate::Arrives(_) => any_arrive = true,
        },
    );
    if any_arrive { failing } else { vec![followed] }
}

/// As [`trace_set`], from any departure and with shortcuts. After [`Shortcut::Arrives`], or
/// along a wall, the cell of an arrival means nothing. Where ways are dropped and the
/// departure is along a wall, all the beacons must be behind that wall.
pub(crate) fn trace_with(
    cells: &Cells,
    departure: Departure,
    beacons: Convex,
    shortcut: impl Fn(CornerId) -> Shortcut,
    report: impl FnMut(Convex, Fate),
) {
    walk_set(cells, departure, beacons, shortcut, |_| true, report);
}

/// As [`trace_set`], but a part that is not wanted may be dropped on the way.
pub(super) fn trace_wanted(
    cells: &Cells,
    start: &Place,
    beacons: Convex,
    is_wanted: impl Fn(&Convex) -> bool,
    report: impl FnMut(Convex, Fate),
) {
    let (departure, no_shortcut) = (Departure::From(start), |_| Shortcut::None);
    walk_set(cells, departure, beacons, no_shortcut, is_wanted, report);
}

fn walk_set(
    cells: &Cells,
    departure: Departure,
    beacons: Convex,
    shortcut: impl Fn(CornerId) -> Shortcut,
    is_wanted: impl Fn(&Convex) -> bool,
    report: impl FnMut(Convex, Fate),
) {
    let mut walk = SetWalk {
        cells,
        jobs: Vec::new(),
        forks: Forks::default(),
        until: Until::FirstBeacon,
        doors: 0,
        report,
    };
    match departure {
        Departure::From(start) => match start.corner {
            Some(corner) => walk.push(Some(beacons), Step::AtCorner(corner)),
            None => walk.leave(Some(beacons), Origin::Start(start)),
        },
        Departure::Along(wall) => {
            let (behind, others) = walk.behind(Some(beacons), wall);
            walk.push(behind, Step::Slide(wall));
            walk.arrive(others, cells.cell_at_corner(wall.start()));
        }
    }
    while let Some(WalkJob { set, step, forks }) = walk.jobs.pop() {
        walk.forks = forks;
        match step {
            Step::AtCorner(_) | Step::Cross(_) if !is_wanted(&set) => {}
            Step::AtCorner(corner) => match shortcut(corner) {
                Shortcut::None => walk.at_corner(set, corner),
                Shortcut::Arrives => walk.arrive(Some(set), cells.cell_at_corner(corner)),
                Shortcut::Dies => walk.die(Some(set)),
                Shortcut::Dropped => {}
            },
            Step::Slide(wall) => walk.slide(set, wall),
            Step::Cross(crossing) => walk.cross(set, crossing),
            Step::Aim(crossing, stops) => walk.aim(set, crossing, stops),
        }
    }
}

/// Where one leg ends, under each beacon of a set. Both ways of a fork are taken, so the
/// parts may overlap.
#[derive(Default)]
pub(crate) struct LegEnds {
    pub at_corners: Vec<(CornerId, Convex)>,
    pub dead: Vec<Convex>,
    pub has_arrivals: bool,
    /// The work that it took, in steps that each divide a set a few times.
    pub steps: usize,
}

/// As [`trace_set`], but only as far as the next corner.
pub(crate) fn trace_leg(cells: &Cells, start: &Place, beacons: Convex) -> LegEnds {
    let mut ends = LegEnds::default();
    let mut walk = SetWalk {
        cells,
        jobs: Vec::new(),
        forks: Forks::default(),
        until: Until::LastBeacon,
        doors: 0,
        report: |set, fate| match fate {
            Fate::Dies => ends.dead.push(set),
            Fate::Arrives(_) => ends.has_arrivals = true,
        },
    };
    match start.corner {
        Some(corner) => walk.at_corner(beacons, corner),
        None => walk.leave(Some(beacons), Origin::Start(start)),
    }
    while let Some(WalkJob { set, step, forks }) = walk.jobs.pop() {
        ends.steps += 1;
        for wall in forks.untried {
            walk.push(Some(set.clone()), Step::Slide(wall));
        }
        match step {
            Step::AtCorner(corner) => ends.at_corners.push((corner, set)),
            Step::Slide(wall) => walk.slide(set, wall),
            Step::Cross(crossing) => walk.cross(set, crossing),
            Step::Aim(crossing, stops) => walk.aim(set, crossing, stops),
        }
    }
    ends.steps += 1 + walk.doors / DOORS_IN_A_STEP;
    ends
}

/// A vertical line runs up, so its halves are named as the sides are.
fn half_toward(side: Side) -> Half {
    match side {
        Side::Right => Half::Right,
        Side::Left => Half::Left,
    }
}

/// Where a straight move began.
#[derive(Clone, Copy)]
enum Origin<'a> {
    /// At the start, which is no corner.
    Start(&'a Place),
    Corner(CornerId),
}

/// A straight move through a cell, toward one of its sides.
#[derive(Clone, Copy)]
struct Crossing<'a> {
    origin: Origin<'a>,
    cell: CellId,
    side: Side,
}

/// What the point does next, under every beacon of a set.
#[derive(Clone, Copy)]
enum Step<'a> {
    AtCorner(CornerId),
    Slide(WallId),
    Cross(Crossing<'a>),
    /// The beacons are beyond the side. The move passes above the side's stops that
    /// come before this span, and below those after it.
    Aim(Crossing<'a>, Span),
}

struct WalkJob<'a> {
    set: Convex,
    step: Step<'a>,
    forks: Forks,
}

/// The forks that a set has met, and the second ways that it has yet to try.
#[derive(Clone, Default)]
struct Forks {
    met: Vec<CornerId>,
    untried: Vec<WallId>,
}

/// A set of beacon positions, which a split may have left empty.
type Part = Option<Convex>;

struct SetWalk<'a, F> {
    cells: &'a Cells,
    jobs: Vec<WalkJob<'a>>,
    /// Those of the job at hand.
    forks: Forks,
    /// With `LastBeacon`, an arrival is reported with a cell that need not hold its set.
    /// So only [`trace_leg`] uses that, which hands on no cells.
    until: Until,
    /// How many were passed without a split.
    doors: usize,
    report: F,
}

impl<'a, F: FnMut(Convex, Fate)> SetWalk<'a, F> {
    fn push(&mut self, part: Part, step: Step<'a>) {
        if let Some(set) = part {
            let forks = self.forks.clone();
            self.jobs.push(WalkJob { set, step, forks });
        }
    }

    fn die(&mut self, part: Part) {
        if let Some(set) = part {
            (self.report)(set, Fate::Dies);
        }
    }

    /// One way has arrived. The set goes back to its latest fork, if one has a way left.
    fn arrive(&mut self, part: Part, cell: CellId) {
        let Some(set) = part else { return };
        let mut forks = self.forks.clone();
        match forks.untried.pop() {
            Some(wall) => {
                let step = Step::Slide(wall);
                self.jobs.push(WalkJob { set, step, forks });
            }
            None => (self.report)(set, Fate::Arrives(cell)),
        }
    }

    fn point(&self, origin: Origin<'a>) -> &'a Point {
        match origin {
            Origin::Start(start) => &start.point,
            Origin::Corner(corner) => self.cells.walls.point(corner),
        }
    }

    /// The part strictly behind a wall, and the rest.
    fn behind(&self, part: Part, wall: WallId) -> (Part, Part) {
        match part {
            Some(set) => set.split(&self.cells.walls.line(wall), Half::Right),
            None => (None, None),
        }
    }

    /// The part that a step from `corner` toward `far` brings nearer, and the rest.
    fn nearer(&self, part: Part, corner: CornerId, far: CornerId) -> (Part, Part) {
        match part {
            Some(set) => set.split(&nearer_side(&self.cells.walls, corner, far), Half::Left),
            None => (None, None),
        }
    }

    /// The lines across a wall's ends divide the beacons by where the slide ends:
    ///
    /// ```text
    ///       start +-----------+ end
    ///    at_start :  at_foot  : at_end
    /// ```
    fn slide(&mut self, set: Convex, wall: WallId) {
        let (start, end) = (wall.start(), self.cells.walls.end(wall));
        let (rest, at_start) = self.nearer(Some(set), start, end);
        let (at_foot, at_end) = self.nearer(rest, end, start);
        self.push(at_start, Step::AtCorner(start));
        self.push(at_end, Step::AtCorner(end));
        self.die(at_foot);
    }

    /// The cases of `is_blocked`.
    fn at_corner(&mut self, set: Convex, corner: CornerId) {
        let origin = Origin::Corner(corner);
        let [first, second] = self.cells.walls.around(corner);
        let (behind_first, before_first) = self.behind(Some(set), first.wall);
        let (behind_both, behind_first_only) = self.behind(behind_first, second.wall);
        if self.cells.walls.is_reflex(corner) {
            self.leave(behind_first_only, origin);
            self.leave(before_first, origin);
        } else {
            let (behind_second_only, free) = self.behind(before_first, second.wall);
            self.slide_or_die(behind_first_only, corner, first);
            self.slide_or_die(behind_second_only, corner, second);
            self.leave(free, origin);
        }
        self.slide_fork_or_die(behind_both, corner);
    }

    /// The cases of `slide_walls`, for beacons that are behind both of the corner's walls.
    fn slide_fork_or_die(&mut self, part: Part, corner: CornerId) {
        let [first, second] = self.cells.walls.around(corner);
        let (along_first, not_along_first) = self.nearer(part, corner, first.far);
        let (along_both, along_first_only) = self.nearer(along_first, corner, second.far);
        let (along_second_only, dead) = self.nearer(not_along_first, corner, second.far);
        self.push(along_first_only, Step::Slide(first.wall));
        self.push(along_second_only, Step::Slide(second.wall));
        self.die(dead);
        if let Some(set) = along_both {
            // A fork that is met again has its second way in hand already.
            let mut forks = self.forks.clone();
            if !forks.met.contains(&corner) {
                forks.met.push(corner);
                forks.untried.push(second.wall);
            }
            let step = Step::Slide(first.wall);
            self.jobs.push(WalkJob { set, step, forks });
        }
    }

    /// For beacons that are behind just this one of the corner's walls.
    fn slide_or_die(&mut self, part: Part, corner: CornerId, arm: Arm) {
        let (sliding, dead) = self.nearer(part, corner, arm.far);
        self.push(sliding, Step::Slide(arm.wall));
        self.die(dead);
    }

    /// Starts a straight move, from the start or from a corner that is not blocked.
    fn leave(&mut self, part: Part, origin: Origin<'a>) {
        let Some(set) = part else { return };
        let point = self.point(origin);
        let [right, same_x, left] = set.split_three(&Line::vertical(point));
        self.leave_sideways(left, origin, Side::Left);
        self.leave_sideways(right, origin, Side::Right);

        let Some(same_x) = same_x else { return };
        let [down, here, up] = same_x.split_three(&Line::horizontal(point));
        let own_cell = match origin {
            Origin::Start(start) => start.cell,
            Origin::Corner(corner) => self.cells.cell_at_corner(corner),
        };
        self.arrive(here, own_cell);
        self.leave_vertically(down, origin, Rise::Down);
        self.leave_vertically(up, origin, Rise::Up);
    }

    fn leave_sideways(&mut self, part: Part, origin: Origin<'a>, side: Side) {
        if part.is_none() {
            return;
        }
        let cross = |cell| Step::Cross(Crossing { origin, cell, side });
        let corner = match origin {
            Origin::Corner(corner) => corner,
            Origin::Start(start) => {
                let step = match self.beyond_start(start, side) {
                    Beyond::Cell(cell) => cross(cell),
                    Beyond::Wall(wall) => Step::Slide(wall),
                };
                return self.push(part, step);
            }
        };
        match sideways_exit(self.cells, corner, side) {
            Exit::Only(cell) => self.push(part, cross(cell)),
            Exit::Either {
                upper,
                floor,
                lower,
            } => {
                let (below, above) = self.behind(part, floor);
                self.push(above, cross(upper));
                self.push(below, cross(lower));
            }
        }
    }

    /// A start on the side toward which it moves is already through that side.
    fn beyond_start(&self, start: &Place, side: Side) -> Beyond {
        let (cells, Place { point, cell, .. }) = (self.cells, start);
        if cells.side_at(*cell, point) != Some(side) {
            return Beyond::Cell(*cell);
        }
        // At the foot of the side, the start counts with the gap above it.
        let second_stop = cells.span(*cell, side).low.above();
        let under = cells.stop_at_height(*cell, side, point).max(second_stop);
        cross_side(cells, *cell, side, under)
    }

    fn leave_vertically(&mut self, part: Part, origin: Origin<'a>, rise: Rise) {
        let Some(set) = part else { return };
        let cells = self.cells;
        let cell = match origin {
            Origin::Start(start) => start.cell,
            Origin::Corner(corner) => vertical_exit(cells, corner, rise),
        };
        let ((past, within), step) = match vertical_hit(cells, self.point(origin), cell, rise) {
            Hit::Wall(wall) => (self.behind(Some(set), wall), Step::Slide(wall)),
            Hit::Corner(corner) => {
                let level = Line::horizontal(cells.walls.point(corner));
                let past = match rise {
                    Rise::Up => Half::Left,
                    Rise::Down => Half::Right,
                };
                (set.split(&level, past), Step::AtCorner(corner))
            }
        };
        self.push(past, step);
        self.arrive(within, cell);
    }

    /// A beacon that is not beyond the far side is in the cell, or behind its floor or
    /// its ceiling.
    fn cross(&mut self, set: Convex, mut crossing: Crossing<'a>) {
        let (Some(set), ahead) = self.pass_doors(set, &mut crossing) else {
            return;
        };
        let cell = self.cells.cell(crossing.cell);
        let span = cell.sides[crossing.side];
        let far_side = Line::vertical(self.cells.point(span.low));
        let (beyond, near) = set.split(&far_side, half_toward(crossing.side));
        let step = match ahead {
            Ahead::Under(stop) => self.step_under(crossing, stop),
            Ahead::Among(stops) => Step::Aim(crossing, stops),
        };
        self.push(beyond, step);
        let (under_floor, near) = self.behind(near, cell.floor);
        self.push(under_floor, Step::Slide(cell.floor));
        let (over_ceiling, within) = self.behind(near, cell.ceiling);
        self.push(over_ceiling, Step::Slide(cell.ceiling));
        self.arrive(within, crossing.cell);
    }

    /// Carries a move on for as long as it passes the same doors under all the beacons.
    /// Gives those of them that it has not passed, and where it is aimed.
    fn pass_doors(&mut self, set: Convex, crossing: &mut Crossing<'a>) -> (Part, Ahead) {
        let (cells, side) = (self.cells, crossing.side);
        let origin = self.point(crossing.origin);
        let passage = through_doors(cells, origin, (crossing.cell, side), &set, self.until);
        crossing.cell = passage.cell;
        self.doors += passage.doors;
        if passage.doors == 0 || self.until == Until::FirstBeacon {
            return (Some(set), passage.ahead);
        }
        let entry = Line::vertical(cells.side_point(passage.cell, side.opposite()));
        let (rest, passed) = set.split(&entry, half_toward(side));
        self.arrive(passed, passage.cell);
        (rest, passage.ahead)
    }

    /// One step of a binary search among the stops, for all the beacons at once.
    fn aim(&mut self, set: Convex, crossing: Crossing<'a>, stops: Span) {
        let Span { low, high } = stops;
        let middle = StopId::new(low.index() + stops.stop_count() / 2);
        let ray = Line::joining(self.point(crossing.origin), self.cells.point(middle));
        let [right, on, left] = set.split_three(&ray);
        let (below, above) = match crossing.side {
            Side::Right => (right, left),
            Side::Left => (left, right),
        };
        if below.is_some() {
            let step = if middle == low {
                self.step_under(crossing, middle)
            } else {
                let high = middle.below();
                Step::Aim(crossing, Span { low, high })
            };
            self.push(below, step);
        }
        if above.is_some() {
            let step = if middle == high {
                self.step_over(crossing, middle)
            } else {
                let low = middle.above();
                Step::Aim(crossing, Span { low, high })
            };
            self.push(above, step);
        }
        self.meet_stop(on, crossing, middle);
    }

    /// What follows a move that is aimed just under a stop.
    fn step_under(&self, crossing: Crossing<'a>, stop: StopId) -> Step<'a> {
        match cross_side(self.cells, crossing.cell, crossing.side, stop) {
            Beyond::Cell(cell) => Step::Cross(Crossing { cell, ..crossing }),
            Beyond::Wall(wall) => Step::Slide(wall),
        }
    }

    fn step_over(&self, crossing: Crossing<'a>, stop: StopId) -> Step<'a> {
        let cell = self.cells.cell(crossing.cell);
        if stop == cell.sides[crossing.side].high {
            Step::Slide(cell.ceiling)
        } else {
            self.step_under(crossing, stop.above())
        }
    }

    /// For beacons toward which the move is aimed exactly at a stop.
    fn meet_stop(&mut self, part: Part, crossing: Crossing<'a>, stop: StopId) {
        let cells = self.cells;
        if let Some(corner) = cells.stop(stop).corner {
            return self.push(part, Step::AtCorner(corner));
        }
        let wall = wall_at_chord_end(cells, crossing.cell, crossing.side, stop);
        let (blocked, passing) = self.behind(part, wall);
        self.push(blocked, Step::Slide(wall));
        let cell = cell_past_chord_end(cells, stop, crossing.side);
        self.push(passing, Step::Cross(Crossing { cell, ..crossing }));
    }
}
