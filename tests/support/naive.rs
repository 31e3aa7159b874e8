//! Geometry by the textbook formulas, in `BigRational`.

use beaconry::{BigRational, Location, Point};
use num_traits::{Signed, Zero};
use std::cmp::Ordering;

pub type Number = BigRational;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Vector(pub Number, pub Number);

pub fn ratio(above: i64, below: i64) -> Number {
    Number::new(above.into(), below.into())
}

impl Vector {
    pub fn of(point: &Point) -> Self {
        Self(point.x(), point.y())
    }

    pub fn point(&self) -> Point {
        Point::new(&self.0, &self.1).unwrap()
    }

    pub fn to(&self, other: &Self) -> Self {
        Self(&other.0 - &self.0, &other.1 - &self.1)
    }

    pub fn cross(&self, other: &Self) -> Number {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    pub fn dot(&self, other: &Self) -> Number {
        &self.0 * &other.0 + &self.1 * &other.1
    }

    pub fn moved(&self, step: &Self, times: &Number) -> Self {
        Self(&self.0 + &step.0 * times, &self.1 + &step.1 * times)
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        self.moved(&self.to(other), &ratio(1, 2))
    }
}

/// `Greater` for a left turn.
pub fn turn(a: &Vector, b: &Vector, c: &Vector) -> Ordering {
    a.to(b).cross(&a.to(c)).cmp(&Number::zero())
}

pub fn on_segment(a: &Vector, b: &Vector, point: &Vector) -> bool {
    a.min(b) <= point && point <= a.max(b) && turn(a, b, point).is_eq()
}

pub fn edges(ring: &[Vector]) -> impl Iterator<Item = (&Vector, &Vector)> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

/// Counts the edges that a ray to the right crosses.
pub fn locate(rings: &[Vec<Vector>], point: &Vector) -> Location {
    let mut inside = false;
    for (a, b) in rings.iter().flat_map(|ring| edges(ring)) {
        if on_segment(a, b, point) {
            return Location::Boundary;
        } else if (a.1 > point.1) != (b.1 > point.1) {
            inside ^= turn(a, b, point).is_gt() == (&b.1 - &a.1).is_positive();
        }
    }
    if inside {
        Location::Inside
    } else {
        Location::Outside
    }
}

pub fn vectors<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Vec<Vec<Vector>> {
    rings
        .map(|ring| ring.iter().map(Vector::of).collect())
        .collect()
}
