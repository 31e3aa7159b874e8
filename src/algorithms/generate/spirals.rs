//! The spirals behind the lower bounds of Bae, Shin and Vigneron.

use crate::arith::{Number, Point};

/// The paper's lengths with ρ = 3 and ε = 1/(4r + 16), and a width of ε/2.
pub(super) fn coverage(reflex: usize) -> Vec<Point> {
    let half_epsilons = 8 * reflex as i64 + 32;
    let length = |edge: usize| {
        let pair = edge as u32 / 2;
        let exponent = match edge {
            0 | 1 | 3 => 0,
            _ if edge.is_multiple_of(2) => 2 * (pair / 3) + 1,
            _ => 2 * ((pair + 1) / 3),
        };
        Point::power_plus(3, exponent, 2 * i64::from(pair), half_epsilons)
    };
    corridor((0..reflex + 1).map(length), half_epsilons)
}

pub(super) fn routing(reflex: usize) -> Vec<Point> {
    corridor(
        (1..reflex as u32 + 2).map(|edge| Point::power_plus(2, edge * edge, 0, 1)),
        1,
    )
}

/// The spine turns right at each vertex, and has a corridor of width
/// 1/`denominator` on its left. Each length is given as a step to the east.
fn corridor(lengths: impl ExactSizeIterator<Item = Point>, denominator: i64) -> Vec<Point> {
    let small = |x, y| {
        Point::from_numbers(
            &Number::Small(x, denominator),
            &Number::Small(y, denominator),
        )
    };
    let (mut here, last) = (small(0, 0), lengths.len() - 1);
    let (mut spine, mut wall) = (vec![here.clone()], vec![small(0, 1)]);
    for (edge, length) in lengths.enumerate() {
        here = here.plus(&length.turned(edge));
        wall.push(here.plus(&small(i64::from(edge < last), 1).turned(edge)));
        spine.push(here.clone());
    }
    spine.into_iter().chain(wall.into_iter().rev()).collect()
}
