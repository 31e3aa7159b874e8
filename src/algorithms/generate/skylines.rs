//! Families that are a row of columns. From each to the next, one end moves.

use crate::arith::Point;
use crate::util::Random;

struct Column {
    width: i64,
    bottom: i64,
    top: i64,
}

pub(super) fn comb(reflex: usize, random: &mut Random) -> Vec<Point> {
    ring((0..=reflex).map(|index| {
        let top = if index % 2 == 0 {
            4 + random.below(8) as i64
        } else {
            2
        };
        Column {
            width: 1 + random.below(2) as i64,
            bottom: 0,
            top,
        }
    }))
}

pub(super) fn staircase(reflex: usize, random: &mut Random) -> Vec<Point> {
    let (mut bottom, mut landing, mut top) = (0, 0, 2);
    ring((0..=reflex).map(|index| {
        if index % 2 == 1 {
            (landing, top) = (top, top + 1 + random.below(3) as i64);
        } else {
            bottom = landing;
        }
        Column {
            width: 1 + random.below(3) as i64,
            bottom,
            top,
        }
    }))
}

/// Walls rise and hang in turn, and overlap by half the room's height.
pub(super) fn serpentine(reflex: usize) -> Vec<Point> {
    ring((0..=reflex).map(|index| match index % 4 {
        1 => Column {
            width: 1,
            bottom: 12,
            top: 16,
        },
        3 => Column {
            width: 1,
            bottom: 0,
            top: 4,
        },
        _ => Column {
            width: 4,
            bottom: 0,
            top: 16,
        },
    }))
}

fn ring(columns: impl Iterator<Item = Column>) -> Vec<Point> {
    let (mut floor, mut ceiling, mut left) = (Vec::new(), Vec::new(), 0);
    for Column { width, bottom, top } in columns {
        for (chain, height) in [(&mut floor, bottom), (&mut ceiling, top)] {
            match chain.last_mut() {
                Some((end, level)) if *level == height => *end += width,
                _ => chain.extend([(left, height), (left + width, height)]),
            }
        }
        left += width;
    }
    floor
        .into_iter()
        .chain(ceiling.into_iter().rev())
        .map(Point::from)
        .collect()
}
