//! What a point does at a wall or a corner.

use crate::arith::{Point, dot_sign};
use crate::polygon::cells::Walls;

/// Whether the straight way from a corner to the beacon leaves the polygon at once.
#[inline]
pub(crate) fn is_blocked(walls: &Walls, corner: u32, beacon: &Point) -> bool {
    match walls
        .around(corner)
        .map(|(wall, _)| walls.side(wall, beacon).is_right())
    {
        [true, true] => true,
        [false, false] => false,
        _ => !walls.is_reflex(corner),
    }
}

/// The walls along which a blocked point can leave a corner: those that have the
/// beacon strictly outside and lead nearer to it. Two of them are a fork.
#[inline]
pub(crate) fn ways(walls: &Walls, corner: u32, beacon: &Point) -> impl Iterator<Item = u32> {
    let is_way = move |&(wall, far): &(u32, u32)| {
        walls.side(wall, beacon).is_right() && leads_nearer(walls, corner, far, beacon)
    };
    walls
        .around(corner)
        .into_iter()
        .filter(is_way)
        .map(|way| way.0)
}

#[inline]
pub(crate) fn leads_nearer(walls: &Walls, corner: u32, far: u32, beacon: &Point) -> bool {
    dot_sign(walls.point(corner), walls.point(far), beacon).is_gt()
}

/// The corner to which a point slides along a wall. `None` if it dies on the
/// way, at the foot of the perpendicular from the beacon.
#[inline]
pub(crate) fn slide_end(walls: &Walls, wall: u32, beacon: &Point) -> Option<u32> {
    let (from, to) = (wall, walls.next(wall));
    [(from, to), (to, from)]
        .into_iter()
        .find(|&(end, far)| !leads_nearer(walls, end, far, beacon))
        .map(|end| end.0)
}
