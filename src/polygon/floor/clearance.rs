//! The places where a disc fits.
//!
//! ```text
//!     wall  #########################   0
//!           -------------------------   R         nothing nearer is kept
//!           -._.-._.-._.-._.-._.-._.-   1.008 R   at most, after shrinking by a 32-gon
//!           _____...-----'''---...___   1.096 R   at most, after tidying
//!           -------------------------   1.1 R     everything farther is kept
//! ```

use super::lattice::{DecimalLattice, fraction};
use super::nearby::Nearby;
use super::sandwich::find_breach;
use super::tidy::tidied;
use crate::arith::{Point, Radius, share_denominator};
use crate::polygon::sets::Brush;
use crate::polygon::{Polygon, Region};
use crate::util::broken;
use num_rational::BigRational;

/// The first eighth of a polygon round the unit disc, in thousandths. Its sides along
/// the axes touch the disc, and its vertices are within 1.006 of the centre.
const EIGHTH: [(i64, i64); 4] = [(1000, 99), (962, 292), (887, 474), (777, 638)];

/// The least number of lattice steps in a radius.
pub(super) const STEPS_IN_RADIUS: i64 = 50;

/// With more walls than this within a radius of each, it pays to work in stages.
pub(super) const CROWDED: usize = 60;
const MOST_STAGES: usize = 6;

/// How deep a band tidying may give up, for a radius.
pub(super) fn slack(radius: &BigRational) -> BigRational {
    radius * fraction(88, 1000)
}

/// A polygon that holds the disc of a radius, and lies in one 1.008 times as large.
fn round_brush(radius: &BigRational) -> Brush {
    let mut corners = Vec::from(EIGHTH);
    corners.extend(EIGHTH.iter().rev().map(|&(x, y)| (y, x)));
    for index in 0..3 * corners.len() {
        let (x, y) = corners[index];
        corners.push((-y, x));
    }
    // A radius with many digits grows by a five hundredth at most.
    let scale = DecimalLattice::dividing(radius, 500).rounded_up(radius) / fraction(1000, 1);
    let scaled = |corner| Point::from(corner).scaled(&scale);
    let mut vertices: Vec<Point> = corners.into_iter().map(scaled).collect();
    share_denominator(&mut vertices);
    Brush::new(vertices)
}

/// The parts of an area that a positive clearance leaves.
pub(super) fn cleared(area: &Polygon, radius: &BigRational) -> Vec<Polygon> {
    let [least, greatest] = Point::bounds_of(area.outer());
    let size = greatest.less(&least);
    if size.x().min(size.y()) <= radius + radius {
        // No point is farther than the radius from the walls. Maps have many such specks.
        return Vec::new();
    }
    let mut parts = Region::from(area).polygons().to_vec();
    let mut rest = radius.clone();
    for stage in early_stages(area, radius) {
        parts = shrunk(
            parts,
            &stage,
            &DecimalLattice::dividing(&stage, STEPS_IN_RADIUS),
        );
        rest -= stage;
    }
    parts = shrunk(
        parts,
        &rest,
        &DecimalLattice::dividing(radius, STEPS_IN_RADIUS),
    );
    if let Some(breach) = find_breach(area, &parts, radius) {
        broken(&format!("the clearance keeps its promise, but {breach}"));
    }
    parts
}

fn shrunk(parts: Vec<Polygon>, radius: &BigRational, lattice: &DecimalLattice) -> Vec<Polygon> {
    let exact = Region::from_canonical_polygons(parts).shrunk_by(&round_brush(radius));
    tidied(exact.polygons(), lattice, &slack(radius))
}

/// Smaller radii to shrink by first, from the least. They add up to under half the radius.
///
/// The arcs round any two corners within a radius of each other cross, so a large disc
/// on a fine map would take quadratic time. Small discs first clear the detail away.
/// Shrinking by one disc and then another is shrinking by their sum, and the slack of
/// each is in proportion, so the sandwich is the same.
fn early_stages(area: &Polygon, radius: &BigRational) -> Vec<BigRational> {
    let walls = Nearby::edges(std::slice::from_ref(area));
    let (mut stages, mut stage) = (Vec::new(), radius.clone());
    while stages.len() < MOST_STAGES && walls.crowding(Radius::new(&stage).at_most()) > CROWDED {
        let quarter = stage / fraction(4, 1);
        stage = DecimalLattice::dividing(&quarter, 10).rounded_up(&quarter);
        stages.push(stage.clone());
    }
    stages.reverse();
    stages
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::rings::corners;

    #[test]
    fn the_round_brush_lies_between_its_two_discs() {
        let centre = Point::from((0, 0));
        for radius in [
            fraction(1, 5),
            fraction(500_001, 1_000_000),
            fraction(1000, 3),
        ] {
            let inner = Radius::new(&radius);
            let outer = Radius::new(&(&radius * fraction(1008, 1000)));
            for [_, from, to] in corners(round_brush(&radius).vertices()) {
                assert!(inner.compare_distance(&centre, [from, to]).is_ge());
                assert!(outer.compare_distance(&centre, [from, from]).is_le());
            }
        }
    }
}
