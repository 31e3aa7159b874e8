//! The beacon kernel of any polygon, holes included.
//!
//! Every way ends at the beacon or at a dead point, and a dead point is not attracted
//! itself. So a beacon attracts everything exactly when no point is dead for it, and
//! that is a local question. The beacons for which one wall or one corner has a dead
//! point are its *dead zone*:
//!
//! ```text
//!         :  zone  :            :  zone
//!         :        :            :
//!    -----+--------+       -----+ . . . . .      A reflex corner has none. Where it
//!          the room         the |                blocks a point, one of its walls
//!                          room |                leads nearer.
//! ```

use crate::arith::Line;
use crate::attraction::motion::nearer_side;
use crate::polygon::Region;
use crate::polygon::cells::{CellId, Cells, CornerId, WallId, Walls};
use crate::polygon::sets::{Convex, Half, outline};
use crate::util::map_batches;

/// What three half-planes have in common.
struct DeadZone([(Line, Half); 3]);

impl DeadZone {
    /// The open strip behind a wall. The foot of the perpendicular is dead.
    fn of_wall(walls: &Walls, wall: WallId) -> Self {
        let (start, end) = (wall.start(), walls.end(wall));
        Self([
            (walls.line(wall), Half::Right),
            (nearer_side(walls, start, end), Half::Left),
            (nearer_side(walls, end, start), Half::Left),
        ])
    }

    /// The closed cone in which neither wall of a corner leads nearer, less the corner
    /// itself. That is not convex, so it comes as the part behind each wall.
    fn of_corner(walls: &Walls, corner: CornerId) -> [Self; 2] {
        let arms = walls.around(corner);
        arms.map(|arm| {
            Self([
                (walls.line(arm.wall), Half::Right),
                (nearer_side(walls, corner, arms[0].far), Half::RightOrOn),
                (nearer_side(walls, corner, arms[1].far), Half::RightOrOn),
            ])
        })
    }

    /// Adds to `rest` what a set has outside the zone, and returns whether it had
    /// anything inside. A set that the zone misses is not divided.
    fn take_out_of(&self, set: Convex, rest: &mut Vec<Convex>) -> bool {
        if self.is_plainly_apart_from(&set) {
            rest.push(set);
            return false;
        }
        let earlier = rest.len();
        let mut inside = set.clone();
        for (line, half) in &self.0 {
            let (within, beyond) = inside.split(line, *half);
            let Some(within) = within else {
                rest.truncate(earlier);
                rest.push(set);
                return false;
            };
            rest.extend(beyond);
            inside = within;
        }
        true
    }

    /// Whether one half-plane has none of the set's vertices.
    fn is_plainly_apart_from(&self, set: &Convex) -> bool {
        let misses = |(line, half): &(Line, Half)| {
            let mut sides = set.nodes().iter().map(|node| line.side(&node.point));
            !sides.any(|side| half.holds(side))
        };
        self.0.iter().any(misses)
    }
}

pub(super) fn outside_all_dead_zones(cells: &Cells) -> Region {
    let walls = &cells.walls;
    // The cones come first: they are wide, and cut a cell into fewer pieces than strips.
    let mut zones = Vec::new();
    for corner in walls.corners().filter(|&corner| !walls.is_reflex(corner)) {
        zones.extend(DeadZone::of_corner(walls, corner));
    }
    zones.extend(walls.ids().map(|wall| DeadZone::of_wall(walls, wall)));

    let pieces = map_batches(cells.count(), |batch| {
        let mut zones: Vec<&DeadZone> = zones.iter().collect();
        let mut pieces = Vec::new();
        for cell in batch.map(CellId::new) {
            for set in outside_zones(cells.shape(cell), &mut zones) {
                // Where rings touch, the other side is no further off, and never arrives.
                let parts = cells.without_touching(cell, set);
                pieces.extend(parts.into_iter().map(|part| (cell, part)));
            }
        }
        pieces
    });
    outline(cells, pieces.concat())
}

/// Takes the zones out of a set. Those that meet one cell are the likeliest to empty
/// the next, so they are moved to the front.
fn outside_zones(set: Convex, zones: &mut [&DeadZone]) -> Vec<Convex> {
    let (mut pieces, mut rest) = (vec![set], Vec::new());
    let mut front = 0;
    for index in 0..zones.len() {
        let mut is_met = false;
        for piece in pieces.drain(..) {
            is_met |= zones[index].take_out_of(piece, &mut rest);
        }
        std::mem::swap(&mut pieces, &mut rest);
        if is_met {
            zones.swap(front, index);
            front += 1;
        }
        if pieces.is_empty() {
            break;
        }
    }
    pieces
}

#[cfg(all(test, feature = "arbitrary"))]
mod tests {
    use super::outside_all_dead_zones;
    use crate::algorithms::arbitrary::AnySimple;
    use crate::algorithms::kernel;
    use crate::util::Random;

    #[test]
    fn without_holes_the_zones_leave_what_the_cones_leave() {
        let (mut random, mut not_empty) = (Random::new(3), 0);
        for length in 0..200 {
            let bytes: Vec<u8> = (0..length / 4).map(|_| random.below(256) as u8).collect();
            let any = AnySimple::from_bytes(&bytes);
            let found = outside_all_dead_zones(any.polygon().cells());
            assert_eq!(found, kernel(any.polygon()).unwrap(), "{any:?}");
            not_empty += usize::from(!found.is_empty());
        }
        assert!(not_empty > 50, "{not_empty}");
    }
}
