//! What a point does at a wall or a corner. `docs/model.md` has the rules in words.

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
pub(crate) fn is_blocked(walls: &Walls, corner: CornerId, beacon: &Point) -> bool {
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
pub(crate) fn ways(
    walls: &Walls,
    corner: CornerId,
    beacon: &Point,
) -> impl Iterator<Item = WallId> {
    let is_way = move |arm: &Arm| {
        walls.is_behind(arm.wall, beacon) && leads_nearer(walls, corner, arm.far, beacon)
    };
    let arms = walls.around(corner).into_iter();
    arms.filter(is_way).map(|arm| arm.wall)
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
        is_blocked(walls, corner, beacon) && ways(walls, corner, beacon).next().is_none()
    };
    let has_foot =
        |&wall: &WallId| walls.is_behind(wall, beacon) && slide_end(walls, wall, beacon).is_none();
    let corners = walls.corners().filter(is_dead).map(DeadEnd::Corner);
    corners.chain(walls.ids().filter(has_foot).map(DeadEnd::Foot))
}
