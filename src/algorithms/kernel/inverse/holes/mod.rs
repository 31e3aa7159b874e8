//! The points that every beacon attracts, in a polygon that may have holes.
//!
//! A point moves straight until it meets a wall or a corner, and from then on its fate
//! no longer depends on where it came from. So it fails exactly when some ray from it
//! meets a wall or a corner first, and goes on to a beacon that is *bad* for that.
//! `docs/kernels-with-holes.md` has the argument.
//!
//! That is decided for one sample of a convex set, by tests that are each the side of a
//! fixed line. The same answer holds wherever those sides are the same. So that part of
//! the set is settled, and the rest is tried again.
//!
//! | File | Holds |
//! |---|---|
//! | `bad_beacons` | For each wall and corner, the beacons under which it leads to death |
//! | `inquiry` | The sides of lines on which an answer rests |
//! | `sight` | The walk over all rays from a point |

mod bad_beacons;
mod inquiry;
mod sight;

use crate::arith::Orientation;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::util::{Proved, map_large};
use bad_beacons::BadBeacons;
use inquiry::{Fact, Ruling};

/// The parts of some pieces of cells that every beacon attracts.
pub(super) fn attracted_by_all(
    cells: &Cells,
    pieces: &[(CellId, Convex)],
) -> Vec<(CellId, Convex)> {
    if pieces.is_empty() {
        return Vec::new();
    }
    let bad = BadBeacons::new(cells);
    let found = map_large(pieces, |(cell, piece)| {
        let mut attracted = Vec::new();
        let mut open = vec![piece.clone()];
        // The lines are from a finite set, and each round settles a whole face, edge or
        // vertex of their arrangement. So this ends.
        while let Some(set) = open.pop() {
            let Ruling { fails, facts } = sight::judge(&bad, *cell, &set.sample());
            let settled = where_all_hold(set, &facts, &mut open);
            if !fails {
                attracted.push((*cell, settled));
            }
        }
        attracted
    });
    found.concat()
}

/// The part of a set in which the facts about its sample hold. The rest goes to `open`.
fn where_all_hold(mut set: Convex, facts: &[Fact], open: &mut Vec<Convex>) -> Convex {
    for Fact { line, side } in facts {
        let [right, on, left] = set.split_three(line);
        let (own, others) = match side {
            Orientation::Right => (right, [on, left]),
            Orientation::Collinear => (on, [right, left]),
            Orientation::Left => (left, [right, on]),
        };
        open.extend(others.into_iter().flatten());
        set = own.proved("the sample is in the part that its own facts leave");
    }
    set
}

#[cfg(all(test, feature = "arbitrary"))]
mod tests {
    use super::super::attracted_by_all_corners;
    use super::attracted_by_all;
    use crate::algorithms::arbitrary::{AnyPolygon, AnySimple};
    use crate::polygon::sets::outline;
    use crate::polygon::{Polygon, Region};
    use crate::util::Random;

    /// By the rays alone, with no first sifting by some beacons' regions.
    fn from_whole_cells(polygon: &Polygon) -> Region {
        let cells = polygon.cells();
        let whole: Vec<_> = cells.ids().map(|cell| (cell, cells.shape(cell))).collect();
        outline(cells, attracted_by_all(cells, &whole))
    }

    fn bytes(count: usize, random: &mut Random) -> Vec<u8> {
        (0..count).map(|_| random.below(256) as u8).collect()
    }

    #[test]
    fn without_holes_the_rays_leave_what_the_corners_leave() {
        let (mut random, mut not_empty) = (Random::new(4), 0);
        for round in 0..60 {
            let any = AnySimple::from_bytes(&bytes(4 + round / 3, &mut random));
            let cells = any.polygon().cells();
            let found = from_whole_cells(any.polygon());
            assert_eq!(
                found,
                outline(cells, attracted_by_all_corners(cells)),
                "{any:?}"
            );
            not_empty += usize::from(!found.is_empty());
        }
        assert!(not_empty > 20, "{not_empty}");
    }

    #[test]
    fn the_first_sifting_changes_nothing() {
        let mut random = Random::new(5);
        for round in 0..60 {
            let any = AnyPolygon::from_bytes(&bytes(4 + round / 4, &mut random));
            let sifted = crate::algorithms::inverse_kernel(any.polygon()).unwrap();
            assert_eq!(from_whole_cells(any.polygon()), sifted, "{any:?}");
        }
    }
}
