//! Sorting bare rings into outer rings and holes, by which lies in which.
//!
//! ```text
//! +-------------+
//! | +-------+   |  +---+     A and D lie in nothing: each starts a polygon.
//! | | +---+ |   |  | D |     B lies in A, and is its hole.
//! | | | C | | A |  +---+     C lies in a hole, and starts a polygon again.
//! | | +---+ |   |
//! | +---B---+   |
//! +-------------+
//! ```
//!
//! This only proposes polygons. Each is validated afterwards like any other.

use super::found::Bounds;
use crate::arith::{Point, signed_area};
use crate::polygon::{Location, Polygon, repair};
use num_rational::BigRational;
use num_traits::Signed;
use std::cell::OnceCell;

/// For each polygon the indices of its rings, the outer one first. Polygons, and
/// the holes of each, are in the order of the input.
pub(super) fn nest(rings: &[Vec<Point>]) -> Vec<Vec<usize>> {
    if rings.len() == 1 {
        return vec![vec![0]];
    }
    let measured: Vec<_> = rings.iter().map(|ring| Measured::new(ring)).collect();
    // From west to east, and the larger first: a ring comes after all round it.
    let mut order: Vec<usize> = (0..rings.len()).collect();
    order.sort_by(|&a, &b| {
        let (a, b) = (&measured[a], &measured[b]);
        let by_west = a.bounds.west.total_cmp(&b.bounds.west);
        by_west.then_with(|| b.area.cmp(&a.area))
    });

    let mut hole_of = vec![None::<usize>; rings.len()];
    // The rings so far that reach as far east as the sweep has come.
    let mut open = Vec::<usize>::new();
    for index in order {
        let ring = &measured[index];
        open.retain(|&other| measured[other].bounds.east >= ring.bounds.west);
        // Of the rings round this one, the innermost came last.
        let around = open.iter().rfind(|&&other| measured[other].holds(ring));
        hole_of[index] = around.copied().filter(|&other| hole_of[other].is_none());
        open.push(index);
    }

    let mut polygons = vec![Vec::new(); rings.len()];
    for (index, outer) in hole_of.into_iter().enumerate() {
        match outer {
            Some(outer) => polygons[outer].push(index),
            None => polygons[index].insert(0, index),
        }
    }
    polygons.retain(|polygon| !polygon.is_empty());
    polygons
}

/// Moves the rings with these indices out.
pub(super) fn take(rings: &mut [Vec<Point>], indices: &[usize]) -> Vec<Vec<Point>> {
    let mut taken = Vec::new();
    for &index in indices {
        taken.push(std::mem::take(&mut rings[index]));
    }
    taken
}

/// Each point of a ring with the next one.
pub(super) fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

struct Measured<'a> {
    points: &'a [Point],
    bounds: Bounds,
    area: BigRational,
    /// What the ring encloses, or `None` if it crosses itself.
    inside: OnceCell<Option<Vec<Polygon>>>,
}

impl<'a> Measured<'a> {
    fn new(points: &'a [Point]) -> Self {
        Self {
            points,
            bounds: Bounds::of(points),
            area: signed_area(edges(points)).abs(),
            inside: OnceCell::new(),
        }
    }

    fn holds(&self, other: &Self) -> bool {
        if !self.bounds.may_hold(&other.bounds) || self.area <= other.area {
            return false;
        }
        let enclose = || repair([self.points.to_vec()]).ok().map(|done| done.parts);
        let Some(parts) = self.inside.get_or_init(enclose) else {
            // This ring will be refused or left out. What may be its holes must go
            // with it, and not become floor.
            return true;
        };
        let is_covered = |point: &Point| {
            parts
                .iter()
                .any(|part| part.locate(point) != Location::Outside)
        };
        // A ring that fills a notch has all its corners on the boundary, so the
        // middles of its edges are tried too.
        edges(other.points).all(|(from, to)| is_covered(from) && is_covered(&from.midpoint(to)))
    }
}
