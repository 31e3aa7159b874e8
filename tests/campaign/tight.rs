//! The tight routing alone, against its bound and its verdict.

use crate::support::{Dice, mapped, polyominoes};
use beaconry::arbitrary::AnyPipes;
use beaconry::*;
use std::collections::BTreeMap;

/// Returns whether the placement needs all that the bound allows.
fn check(polygon: &Polygon) -> bool {
    let placement = tight_route(&SimpleRectilinear::new(polygon).unwrap()).unwrap();
    let bound = (polygon.vertices().len() - 4) / 3;
    assert!(placement.beacons.len() <= bound, "{polygon:?}");
    let verdict = verify_route(polygon, &placement.beacons);
    assert_eq!(verdict, Ok(RouteVerdict::Routed), "{polygon:?}");
    placement.beacons.len() == bound
}

#[test]
#[ignore = "a long run"]
fn on_every_polyomino_of_up_to_twelve_cells() {
    let (mut simple, mut at_bound) = (0, 0);
    polyominoes::for_each_simple(12, |polygon| {
        simple += 1;
        at_bound += usize::from(check(polygon));
    });
    assert_eq!(simple, 644_712);
    println!("{at_bound} of {simple} polyominoes take all that the bound allows");
}

#[test]
#[ignore = "a long run"]
fn on_a_hundred_thousand_stretched_pipes_and_bars() {
    let (mut dice, mut at_bound) = (Dice(1507), 0);
    for seed in 0..100_000 {
        let size = 12 + 2 * dice.below(50);
        let polygon = match seed % 3 {
            0 => AnyPipes::from_bytes(&dice.bytes(size)).polygon().clone(),
            1 => stretched(&generate(Family::Pipes, size, seed).unwrap(), &mut dice),
            _ => stretched(&bars(size / 4, &mut dice), &mut dice),
        };
        at_bound += usize::from(check(&polygon));
    }
    println!("{at_bound} of 100000 pipes and bars take all that the bound allows");
}

/// Bars that each start in an earlier one. They are one or two squares thick, so many
/// of their edges are aligned.
fn bars(count: usize, dice: &mut Dice) -> Polygon {
    let mut squares = vec![(0, 0)];
    let mut polygon = polyominoes::outline(&squares).unwrap();
    for _ in 0..count {
        let (x, y) = squares[dice.below(squares.len())];
        let (dx, dy) = [(1, 0), (0, 1), (-1, 0), (0, -1)][dice.below(4)];
        let thickness = if dice.below(4) == 0 { 2 } else { 1 };
        let mut grown = squares.clone();
        for along in 0..=1 + dice.below(6) as i64 {
            for across in 0..thickness {
                grown.push((x + along * dx + across * dy, y + along * dy + across * dx));
            }
        }
        grown.sort_unstable();
        grown.dedup();
        // The outline starts at the origin, so the least square goes there.
        let least = grown[0];
        for square in &mut grown {
            *square = (square.0 - least.0, square.1 - least.1);
        }
        if let Some(simple) = polyominoes::outline(&grown) {
            (squares, polygon) = (grown, simple);
        }
    }
    polygon
}

/// Gives each step between two coordinates a new length, from 1 to 1000.
fn stretched(polygon: &Polygon, dice: &mut Dice) -> Polygon {
    let [columns, rows] = [Point::x, Point::y].map(|coordinate| {
        let values = polygon.vertices().iter().map(coordinate);
        let mut lines: BTreeMap<_, i64> = values.map(|value| (value, 0)).collect();
        let mut position = 0;
        for line in lines.values_mut() {
            *line = position;
            position += [1, 1, 2, 3, 30, 1000][dice.below(6)];
        }
        lines
    });
    mapped(polygon, |at| (columns[&at.x()], rows[&at.y()]).into())
}
