//! What a point does at a wall or a corner. `docs/model.md` has the rules in words.
//!
//! One rule is not here: a point is attracted only if *every* way arrives. Each walk
//! applies that itself, so a change to it must be made in all of these:
//!
//! | Where | How |
//! |---|---|
//! | `arrives` in `motion/trace.rs` | It fails at the first way that dies. |
//! | `path` in `motion/path.rs` | It looks for a leaf that has not arrived. |
//! | `try_far_end` in `region/flood.rs` | A fork waits for both its walls. |
//! | `arrive` in `region/trace_set.rs` | A set goes back to the second way of each fork. |
//! | `trace_leg` in `region/trace_set.rs` | It reports where both ways end. |
//! | `attracts` in `tests/support/simulation.rs` | The beacon must be the only end. |
//!
//! The methods for kernels and tolerances, and the theorems, rest on it in their proofs.

use crate::arith::{Line, Point, dot_sign};
use crate::polygon::cells::{Arm, CornerId, WallId, Walls};

/// Whether the straight way from a corner to the beacon leaves the polygon at once.
///
/// ```text
///   reflex: behind both walls       convex: behind either
///
///            |#######                   ####|
///      free  |# blocked                 ####|  free
///            +-------                   ####+-------
///      free     free                    ## blocked ##
/// ```
#[inline]
pub(super) fn is_blocked(walls: &Walls, corner: CornerId, beacon: &Point) -> bool {
    let arms = walls.around(corner);
    match arms.map(|arm| walls.is_behind(arm.wall, beacon)) {
        [true, true] => true,
        [false, false] => false,
        _ => !walls.is_reflex(corner),
    }
}

/// The walls along which a blocked point can leave a corner: those that have the
/// beacon strictly behind them and lead nearer to it. Two of them are a fork.
#[inline]
pub(super) fn slide_walls(
    walls: &Walls,
    corner: CornerId,
    beacon: &Point,
) -> impl Iterator<Item = WallId> {
    let can_slide = move |arm: &Arm| {
        walls.is_behind(arm.wall, beacon) && leads_nearer(walls, corner, arm.far, beacon)
    };
    let arms = walls.around(corner).into_iter();
    arms.filter(can_slide).map(|arm| arm.wall)
}

/// Whether a short step from `corner` toward `far` ends strictly nearer to the beacon.
#[inline]
pub(crate) fn leads_nearer(walls: &Walls, corner: CornerId, far: CornerId, beacon: &Point) -> bool {
    dot_sign(walls.point(corner), walls.point(far), beacon).is_gt()
}

/// The line that has strictly on its left the beacons for which [`leads_nearer`] holds.
pub(crate) fn nearer_side(walls: &Walls, corner: CornerId, far: CornerId) -> Line {
    Line::perpendicular(walls.point(corner), walls.point(far))
}

/// The corner to which a point slides along a wall. `None` if it dies on the
/// way, at the foot of the perpendicular from the beacon.
///
/// The point heads for that foot. If the foot is at an end of the wall or past it,
/// a step back from that end leads no nearer, wherever the slide began.
#[inline]
pub(super) fn slide_end(walls: &Walls, wall: WallId, beacon: &Point) -> Option<CornerId> {
    let (start, end) = (wall.start(), walls.end(wall));
    if !leads_nearer(walls, start, end, beacon) {
        Some(start)
    } else if !leads_nearer(walls, end, start, beacon) {
        Some(end)
    } else {
        None
    }
}

/// A place where a point is dead.
#[derive(Clone, Copy, Debug)]
pub(crate) enum DeadEnd {
    Corner(CornerId),
    /// The foot of the perpendicular from the beacon, in the middle of a wall.
    Foot(WallId),
}

/// Every place where a point is dead under this beacon.
pub(crate) fn dead_ends(walls: &Walls, beacon: &Point) -> impl Iterator<Item = DeadEnd> {
    let is_dead = |&corner: &CornerId| {
        is_blocked(walls, corner, beacon) && slide_walls(walls, corner, beacon).next().is_none()
    };
    let has_foot =
        |&wall: &WallId| walls.is_behind(wall, beacon) && slide_end(walls, wall, beacon).is_none();
    let corners = walls.corners().filter(is_dead).map(DeadEnd::Corner);
    corners.chain(walls.ids().filter(has_foot).map(DeadEnd::Foot))
}
