//! Seeded inputs, and the files that hand them to other processes.

use beaconry::{BigInt, BigRational, Family, Point, generate};
use std::fmt::Write;

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: i64) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as i64 % bound
    }

    pub fn bits(&mut self, count: usize) -> BigInt {
        (0..count / 20).fold(1.into(), |high: BigInt, _| {
            (high << 20) + self.below(1 << 20)
        }) >> 1
    }
}

pub fn ratio(above: impl Into<BigInt>, below: impl Into<BigInt>) -> BigRational {
    BigRational::new(above.into(), below.into())
}

pub fn ring(family: Family, vertices: usize) -> Vec<Point> {
    generate(family, vertices, 1).unwrap().outer().to_vec()
}

pub fn integers(point: &Point) -> (i64, i64) {
    let (x, y) = point.to_f64();
    (x as i64, y as i64)
}

/// A polyomino with each vertex moved by less than half a square, so no edge is level.
pub fn general_ring(vertices: usize) -> Vec<Point> {
    let mut dice = Dice(7);
    let shaken = |(x, y)| Point::from((1000 * x + dice.below(400), 1000 * y + dice.below(400)));
    ring(Family::Polyomino, vertices)
        .iter()
        .map(integers)
        .map(shaken)
        .collect()
}

/// Writes a `.pol` file, and returns its path.
pub fn save(name: &str, points: &[Point]) -> String {
    let mut text = format!("{}\n", points.len());
    for point in points {
        match integers(point) {
            (x, y) if *point == (x, y).into() => writeln!(text, "{x} {y}"),
            _ => writeln!(text, "{} {}", point.x(), point.y()),
        }
        .unwrap();
    }
    let path = format!("target/{name}.pol");
    std::fs::write(&path, text).unwrap();
    path
}
