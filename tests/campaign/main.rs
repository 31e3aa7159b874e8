//! The long runs: `cargo test --release --test campaign -- --ignored`.

#[path = "../support/mod.rs"]
mod support;

mod kernels;
mod tight;

use beaconry::arbitrary::AnySimpleRectilinear;
use beaconry::*;
use std::collections::BTreeSet;
use support::naive::Vector;
use support::{Dice, checks, mapped, polyominoes};

#[test]
#[ignore = "a long run"]
fn every_polyomino_of_up_to_twelve_cells() {
    let mut simple = 0;
    let all = polyominoes::for_each_simple(12, |polygon| {
        checks::theorems(polygon);
        checks::defaults(polygon);
        simple += 1;
    });
    // Sums of sequences A001168 and A006724 of the OEIS.
    assert_eq!((all, simple), (691_277, 644_712));
}

fn stretched(polygon: &Polygon, dice: &mut Dice) -> Polygon {
    let side = polygon.vertices().len();
    let lines = [0, 1].map(|_| {
        let ends = (0..4 * side).scan(0, |at, _| {
            *at += [1, 1, 2, 3, 10, 1000][dice.below(6)];
            Some(*at)
        });
        ends.collect::<Vec<i64>>()
    });
    mapped(polygon, |at| {
        (
            lines[0][at.to_f64().0 as usize],
            lines[1][at.to_f64().1 as usize],
        )
            .into()
    })
}

#[test]
#[ignore = "a long run"]
fn a_hundred_thousand_larger_degenerate_polygons() {
    let mut dice = Dice(2015);
    for seed in 0..100_000 {
        let size = 20 + 2 * dice.below(90);
        let polygon = match seed % 3 {
            0 => {
                AnySimpleRectilinear::from_bytes(&[vec![1 | seed as u8], dice.bytes(size)].concat())
                    .polygon()
                    .clone()
            }
            1 => stretched(&generate(Family::Polyomino, size, seed).unwrap(), &mut dice),
            _ => stretched(&generate(Family::Maze, size, seed).unwrap(), &mut dice),
        };
        checks::theorems(&polygon);
        if seed % 10 == 0 {
            assert!(
                route(&polygon).unwrap().beacons.len() <= (polygon.vertices().len() - 4) / 3,
                "{polygon:?}"
            );
        }
    }
}

/// The sites are a 5 by 5 grid in each corner square, and points along both walls
/// and the middle of each leg, spaced evenly and ever closer to its ends.
#[test]
#[ignore = "a long run"]
fn the_routing_spiral_needs_two_thirds_among_dense_sites() {
    for reflex in 2..=12 {
        let spiral = generate(Family::RoutingSpiral, 2 * reflex + 4, 0).unwrap();
        let corners: Vec<_> = spiral.outer().iter().map(Vector::of).collect();
        let across = |turn: usize, quarters| {
            let (inner, outer) = (&corners[turn], &corners[corners.len() - 1 - turn]);
            inner.moved(&inner.to(outer), &support::naive::ratio(quarters, 4))
        };
        let mut sites = BTreeSet::new();
        for turn in 0..=reflex {
            sites.extend(
                (0..25).map(|at| Vector(across(turn, at % 5).0, across(turn, at / 5).1).point()),
            );
            let shares = (1..8).map(|eighths| support::naive::ratio(eighths, 8));
            let tiny = (1..=8).map(|step| {
                BigRational::new(
                    1.into(),
                    BigInt::from(1) << (step * (turn + 2).pow(2) / 8 + 3),
                )
            });
            for (share, quarters) in shares
                .chain(tiny)
                .flat_map(|share| [0, 2, 4].map(|at| (share.clone(), at)))
            {
                let (from, to) = (across(turn, quarters), across(turn + 1, quarters));
                sites.extend([
                    from.moved(&from.to(&to), &share).point(),
                    to.moved(&to.to(&from), &share).point(),
                ]);
            }
        }
        let sites: Vec<_> = sites
            .into_iter()
            .chain(route(&spiral).unwrap().beacons)
            .collect();
        let minimum = Search::new()
            .time_limit(std::time::Duration::MAX)
            .sites(&sites)
            .route(&spiral)
            .unwrap();
        assert_eq!(minimum.lower_bound, 2 * reflex / 3, "{} sites", sites.len());
    }
}
