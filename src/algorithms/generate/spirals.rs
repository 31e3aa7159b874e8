//! The spirals behind the lower bounds of Bae, Shin and Vigneron.

use crate::arith::{Number, Point};

/// The paper's lengths with ρ = 3 and ε = 1/(4r + 16), and a width of ε/2.
pub(super) fn coverage(reflex: usize) -> Vec<Point> {
    const RHO: u32 = 3;
    // This many widths make one unit, and two of them make ε.
    let widths = 8 * reflex as i64 + 32;
    let length = |edge: usize| {
        let pair = edge as u32 / 2;
        let exponent = match edge {
            0 | 1 | 3 => 0,
            _ if edge.is_multiple_of(2) => 2 * (pair / 3) + 1,
            _ => 2 * ((pair + 1) / 3),
        };
        // Each pair of edges is ε longer, so that the spiral clears its last round.
        Number::power_plus(RHO, exponent, 2 * i64::from(pair), widths)
    };
    corridor((0..reflex + 1).map(length), widths)
}

/// Edge k has the length 2^(k²), and the width is one.
pub(super) fn routing(reflex: usize) -> Vec<Point> {
    let length = |edge: u32| Number::power_plus(2, edge * edge, 0, 1);
    corridor((1..reflex as u32 + 2).map(length), 1)
}

/// The spine starts to the east and turns right at each vertex. It has a corridor of
/// width 1/`denominator` on its left.
///
/// ```text
///     +---------+  wall
///     o------+  |
///     spine  |  |
/// ```
fn corridor(lengths: impl ExactSizeIterator<Item = Number>, denominator: i64) -> Vec<Point> {
    let widths = |count| Number::Small(count, denominator);
    let small = |x, y| Point::from_numbers(&widths(x), &widths(y));
    let last = lengths.len() - 1;
    let mut here = small(0, 0);
    let mut spine = vec![here.clone()];
    let mut wall = vec![small(0, 1)];
    for (edge, length) in lengths.enumerate() {
        // Steps are laid out as if the edge ran east, and then turned into place.
        here = here.moved_by(&Point::from_numbers(&length, &widths(0)).turned(edge));
        // The wall runs one width past each turn, and stops level with the end.
        let to_wall = if edge < last {
            small(1, 1)
        } else {
            small(0, 1)
        };
        wall.push(here.moved_by(&to_wall.turned(edge)));
        spine.push(here.clone());
    }
    spine.extend(wall.into_iter().rev());
    spine
}
