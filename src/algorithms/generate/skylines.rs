//! Families that are a row of upright strips. From each to the next, one end moves.

use crate::arith::Point;
use crate::util::Random;

struct Strip {
    width: i64,
    bottom: i64,
    top: i64,
}

/// A number from `least` to `most`.
fn between(random: &mut Random, least: i64, most: i64) -> i64 {
    least + random.below((most - least + 1) as usize) as i64
}

/// ```text
///     #
///   # #   #
///   #######
/// ```
pub(super) fn comb(reflex: usize, random: &mut Random) -> Vec<Point> {
    const HALL_HEIGHT: i64 = 2;
    ring((0..=reflex).map(|index| {
        let is_tooth = index % 2 == 0;
        let top = if is_tooth {
            between(random, 4, 11)
        } else {
            HALL_HEIGHT
        };
        let width = between(random, 1, 2);
        Strip {
            width,
            bottom: 0,
            top,
        }
    }))
}

/// The top and the bottom rise in turn.
///
/// ```text
///       ###
///     ###
///   ###
/// ```
pub(super) fn staircase(reflex: usize, random: &mut Random) -> Vec<Point> {
    let (mut bottom, mut top) = (0, 2);
    // Where the top was before it last rose, which is where the bottom goes next.
    let mut landing = 0;
    ring((0..=reflex).map(|index| {
        if index % 2 == 1 {
            landing = top;
            top += between(random, 1, 3);
        } else {
            bottom = landing;
        }
        let width = between(random, 1, 3);
        Strip { width, bottom, top }
    }))
}

/// Walls rise and hang in turn, and overlap by half the room's height.
///
/// ```text
///   ####### #######
///   ### ### ### ###
///   ### ####### ###
/// ```
pub(super) fn serpentine(reflex: usize) -> Vec<Point> {
    const HEIGHT: i64 = 16;
    const GAP: i64 = 4;
    ring((0..=reflex).map(|index| {
        let (width, bottom, top) = match index % 4 {
            1 => (1, HEIGHT - GAP, HEIGHT),
            3 => (1, 0, GAP),
            _ => (GAP, 0, HEIGHT),
        };
        Strip { width, bottom, top }
    }))
}

/// The boundary of columns that stand side by side, from left to right.
fn ring(columns: impl Iterator<Item = Strip>) -> Vec<Point> {
    let (mut floor, mut ceiling) = (Vec::new(), Vec::new());
    let mut left = 0;
    for Strip { width, bottom, top } in columns {
        for (chain, height) in [(&mut floor, bottom), (&mut ceiling, top)] {
            match chain.last_mut() {
                // The end that did not move makes no corner: its edge gets longer.
                Some((end, level)) if *level == height => *end += width,
                _ => chain.extend([(left, height), (left + width, height)]),
            }
        }
        left += width;
    }
    floor.extend(ceiling.into_iter().rev());
    floor.into_iter().map(Point::from).collect()
}
