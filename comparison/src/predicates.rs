//! Predicates and constructions. All exact answers must agree.

use crate::inputs::{Dice, ratio, save};
use crate::measure::{best, cgal, peer_row, time};
use beaconry::{BigRational, Line, Point, orientation};
use geo::kernels::{Kernel, RobustKernel};
use num_traits::Signed;
use std::hint::black_box;

pub const CASES: usize = 4096;

pub type Pair = [BigRational; 2];

pub fn small(dice: &mut Dice) -> Pair {
    [0, 1].map(|_| ratio(dice.below(2_000_001) - 1_000_000, 1))
}

pub fn tenths_and_thirds(dice: &mut Dice) -> Pair {
    [10, 3].map(|below| ratio(dice.below(2_000_001) - 1_000_000, below))
}

pub fn large(dice: &mut Dice) -> Pair {
    [0, 1].map(|_| ratio(dice.bits(200), dice.bits(200)))
}

pub fn rows() {
    row("Orientation, small integers", small, Work::Turn);
    row(
        "Orientation, denominators 10 and 3",
        tenths_and_thirds,
        Work::Turn,
    );
    row("The same, collinear", tenths_and_thirds, Work::Collinear);
    row("Orientation, 200-bit rationals", large, Work::Turn);
    row("The same, collinear", large, Work::Collinear);
    row(
        "Intersect two lines, then orient against one",
        small,
        Work::Crossing,
    );
}

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Turn,
    Collinear,
    Crossing,
}

/// The time for one case, and a digest of the signs.
pub fn signs<T>(items: &[T], group: usize, sign: impl Fn(&[T]) -> i8) -> (f64, u64) {
    let digest = |items: &[T]| {
        items.chunks_exact(group).fold(0u64, |digest, case| {
            digest.wrapping_mul(3).wrapping_add((sign(case) + 1) as u64)
        })
    };
    let (seconds, digest) = best(|| black_box(items), digest);
    (seconds / CASES as f64, digest)
}

fn row(name: &str, draw: fn(&mut Dice) -> Pair, work: Work) {
    let (mut dice, group) = (Dice(1), if work == Work::Crossing { 4 } else { 3 });
    let mut exact: Vec<Pair> = (0..group * CASES).map(|_| draw(&mut dice)).collect();
    for case in exact.chunks_mut(3).filter(|_| work == Work::Collinear) {
        let along = ratio(2 + dice.below(5), 1);
        case[2] = [0, 1].map(|axis| &case[0][axis] + (&case[1][axis] - &case[0][axis]) * &along);
    }
    let points: Vec<Point> = exact
        .iter()
        .map(|[x, y]| Point::new(x, y).unwrap())
        .collect();
    let doubles: Vec<geo::Coord> = points.iter().map(|point| point.to_f64().into()).collect();
    let file = save("predicates", &points);

    let (ours, theirs, big, geo) = if work == Work::Crossing {
        let ours = signs(&points, 4, |p| {
            let lines = Line::through(&p[0], &p[1]).zip(Line::through(&p[2], &p[3]));
            lines
                .and_then(|(first, second)| Some(first.side(&first.intersection(&second)?) as i8))
                .unwrap_or(1)
        });
        let big = signs(&exact, 4, |p| {
            let (from, to) = (turn(&p[2], &p[3], &p[0]), turn(&p[2], &p[3], &p[1]));
            let along = &from / (&from - to);
            sign(turn(
                &p[0],
                &p[1],
                &[0, 1].map(|axis| &p[0][axis] + (&p[1][axis] - &p[0][axis]) * &along),
            ))
        });
        let geo = signs(&doubles, 4, |p| {
            let wedge = |a: geo::Coord, b: geo::Coord| a.x * b.y - a.y * b.x;
            let along = wedge(p[2] - p[0], p[3] - p[2]) / wedge(p[1] - p[0], p[3] - p[2]);
            geo_sign(p[0], p[1], p[0] + (p[1] - p[0]) * along)
        });
        (ours, cgal(&["crossing", &file]), big, geo)
    } else {
        (
            signs(&points, 3, |p| orientation(&p[0], &p[1], &p[2]) as i8),
            cgal(&["orientation", &file]),
            signs(&exact, 3, |p| sign(turn(&p[0], &p[1], &p[2]))),
            signs(&doubles, 3, |p| geo_sign(p[0], p[1], p[2])),
        )
    };
    assert!(
        ours.1 == theirs.1 && ours.1 == big.1,
        "{name}: the exact answers differ"
    );
    let geo = format!(
        "{}{}",
        time(geo.0),
        if geo.1 == ours.1 { "" } else { ", wrong" }
    );
    peer_row(name, ours.0, theirs.0, [geo, time(big.0)]);
}

fn turn(a: &Pair, b: &Pair, c: &Pair) -> BigRational {
    (&b[0] - &a[0]) * (&c[1] - &a[1]) - (&b[1] - &a[1]) * (&c[0] - &a[0])
}

fn sign(value: BigRational) -> i8 {
    i8::from(value.is_positive()) - i8::from(value.is_negative())
}

fn geo_sign(a: geo::Coord, b: geo::Coord, c: geo::Coord) -> i8 {
    match RobustKernel::orient2d(a, b, c) {
        geo::Orientation::CounterClockwise => 1,
        geo::Orientation::Clockwise => -1,
        geo::Orientation::Collinear => 0,
    }
}
