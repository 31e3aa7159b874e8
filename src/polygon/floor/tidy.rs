//! Gives up a thin band along the boundary of an area, for fewer vertices and short
//! decimals.

use super::lattice::DecimalLattice;
use super::nearby::Nearby;
use super::shortcuts::{NewCorner, OldVertex, shortest_ring};
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::polygon::overlay::Sketch;
use crate::polygon::rings::corners;
use crate::util::map_all;
use num_rational::BigRational;
use std::collections::BTreeSet;

/// Below this many steps from its first vertex, doubles place a vertex to within a
/// thousandth of a step.
const MOST_STEPS: f64 = 1e12;
/// The depth in steps that is enough to reach a point of the lattice.
pub(super) const LEAST_DEPTH: f64 = 2.0;

/// A part of the polygons that lacks only points within `depth` of their boundary.
///
/// That it is a part is exact. The depth is kept to within the error of doubles, so
/// a caller who makes a promise of it must check it.
pub(super) fn tidied(
    polygons: &[Polygon],
    lattice: &DecimalLattice,
    depth: &BigRational,
) -> Vec<Polygon> {
    tidied_by_steps(polygons, lattice, lattice.steps_in(depth))
}

/// The same, for a depth in steps of the lattice.
pub(super) fn tidied_by_steps(
    polygons: &[Polygon],
    lattice: &DecimalLattice,
    depth: f64,
) -> Vec<Polygon> {
    let rings: Vec<&[Point]> = polygons.iter().flat_map(Polygon::rings).collect();
    let mut rings = map_all(&rings, |ring| TidyRing::new(ring, lattice, depth));
    let parts = enclosed(polygons, &rings);

    // In a narrow place the new edges of both sides cross, and close it. Keeping
    // closer to the old ones there leaves it open, unless it is a hairline.
    let chosen: BTreeSet<&Point> = rings.iter().flat_map(|ring| &ring.points).collect();
    let vertices = parts.iter().flat_map(Polygon::vertices);
    let crossings = vertices.filter(|vertex| !chosen.contains(vertex));
    let crossings: Vec<[&Point; 2]> = crossings.map(|crossing| [crossing; 2]).collect();
    if crossings.is_empty() {
        return parts;
    }
    let crossings = Nearby::new(crossings);
    for ring in &mut rings {
        ring.keep_closer_at(&crossings, lattice);
    }
    enclosed(polygons, &rings)
}

/// What the new rings wind round, within the old polygons. As a rule that is all of it.
fn enclosed(polygons: &[Polygon], rings: &[TidyRing]) -> Vec<Polygon> {
    let mut sketch = Sketch::default();
    for polygon in polygons {
        sketch.polygon(polygon, &[1, 0]);
    }
    for ring in rings {
        sketch.ring(&ring.points, &[0, 1]);
    }
    sketch.arrange().polygons(|&[old, new]| old > 0 && new > 0)
}

/// A ring, and the one that stands in for it.
struct TidyRing<'a> {
    old: &'a [Point],
    /// A point of the lattice, from which `vertices` are measured.
    origin: Point,
    vertices: Vec<OldVertex>,
    corners: Vec<NewCorner>,
    points: Vec<Point>,
}

impl<'a> TidyRing<'a> {
    fn new(old: &'a [Point], lattice: &DecimalLattice, depth: f64) -> Self {
        let origin = lattice.snapped(&old[0]);
        let vertex = |point: &Point| OldVertex {
            at: lattice.in_steps(&point.less(&origin)),
            depth,
        };
        let mut ring = Self {
            old,
            vertices: old.iter().map(vertex).collect(),
            origin,
            corners: Vec::new(),
            points: old.to_vec(),
        };
        let mut coordinates = ring.vertices.iter().flat_map(|vertex| vertex.at);
        if coordinates.all(|steps| steps.abs() < MOST_STEPS) {
            ring.choose_corners(lattice);
        }
        ring
    }

    fn choose_corners(&mut self, lattice: &DecimalLattice) {
        self.corners = shortest_ring(&self.vertices);
        let point = |corner: &NewCorner| match corner.on_lattice {
            Some(steps) => self.origin.moved_by(&lattice.vector(steps)),
            None => self.old[corner.vertex].clone(),
        };
        self.points = self.corners.iter().map(point).collect();
    }

    /// Chooses again, with the least depth along each new edge that holds a crossing.
    fn keep_closer_at(&mut self, crossings: &Nearby, lattice: &DecimalLattice) {
        let mut has_changed = false;
        for (index, [_, from, to]) in corners(&self.points).take(self.corners.len()).enumerate() {
            let is_on_edge = |position: usize| {
                let [crossing, _] = crossings.all()[position];
                crate::arith::orientation(from, to, crossing).is_collinear()
            };
            if !crossings.positions([from, to], 0.0).any(is_on_edge) {
                continue;
            }
            has_changed = true;
            let first = self.corners[index].vertex;
            let last = self.corners[(index + 1) % self.corners.len()].vertex;
            let count = self.vertices.len();
            for passed in 0..=(last + count - first) % count {
                let vertex = &mut self.vertices[(first + passed) % count];
                vertex.depth = vertex.depth.min(LEAST_DEPTH);
            }
        }
        if has_changed {
            self.choose_corners(lattice);
        }
    }
}
