//! What the test programs and the fuzz targets share: naive versions of the
//! library in plain `BigRational`, and the checks that hold it to them.

#![allow(dead_code, reason = "each program uses a part")]

pub mod certificates;
pub mod checks;
pub mod corpus;
pub mod dead;
pub mod kernels;
pub mod naive;
pub mod polyominoes;
pub mod predicates;
pub mod reading;
pub mod sets;
pub mod simulation;
pub mod tolerance;
pub mod validity;

use beaconry::{Point, Polygon};

pub fn point(text: &str) -> Point {
    text.parse().unwrap()
}

/// Points written as `x,y x,y`.
pub fn points(text: &str) -> Vec<Point> {
    text.split_whitespace().map(point).collect()
}

/// Rings of such points, with `|` between them.
pub fn rings(text: &str) -> Vec<Vec<Point>> {
    text.split('|').map(points).collect()
}

pub fn polygon(text: &str) -> Polygon {
    let rings = rings(text);
    Polygon::with_holes(rings[0].clone(), rings[1..].to_vec()).unwrap()
}

/// The image of a polygon under a map that keeps it valid.
pub fn mapped(polygon: &Polygon, map: impl Fn(&Point) -> Point) -> Polygon {
    let holes = polygon.holes().map(|hole| hole.iter().map(&map));
    Polygon::with_holes(polygon.outer().iter().map(&map), holes).unwrap()
}

/// A small seeded generator (Knuth's MMIX constants).
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, items: &[T], count: usize) -> Vec<T> {
        (0..count)
            .map(|_| items[self.below(items.len())].clone())
            .collect()
    }

    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.below(256) as u8).collect()
    }
}
