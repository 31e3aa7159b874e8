//! Whether a map has many places that are too narrow for any robot.

use super::nearby::Nearby;
use crate::arith::{Point, Radius, dot_sign, orientation};
use crate::polygon::Polygon;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// A plan is full of cracks if at least this many of its walls line one,
const FEWEST_WALLS: usize = 10;
/// and at least one in this many does.
const WALLS_FOR_EACH: usize = 25;

/// Whether many walls of a plan face another across a gap of at most `width`.
///
/// The beacons of such a plan mostly serve places that no robot can enter, so it
/// calls for a [`clearance`](crate::FloorBuilder::clearance). For a robot's map in
/// metres, 0.1 is a good width. How many is "many" may change, since this is only
/// advice. It takes O(n log n) time while few walls are that close to any one.
///
/// ```
/// use beaconry::{Polygon, is_full_of_cracks, parse_number};
/// let teeth = (0..9).flat_map(|k| [(2 * k, 9), (2 * k + 1, 9), (2 * k + 1, 5), (2 * k + 2, 5)]);
/// let comb = Polygon::new(teeth.chain([(18, 0), (0, 0)]))?;
/// assert!(is_full_of_cracks(&comb, &parse_number("1")?));
/// assert!(!is_full_of_cracks(&comb, &parse_number("0.9")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_full_of_cracks(plan: &Polygon, width: &BigRational) -> bool {
    if width.denom().is_zero() || !width.is_positive() {
        return false;
    }
    let walls = Nearby::edges(std::slice::from_ref(plan));
    let reach = Radius::new(width);
    let lines_a_crack = |&&[from, to]: &&[&Point; 2]| {
        let middle = from.midpoint(to);
        walls.around(&middle, reach.at_most()).any(|[start, end]| {
            // The floor is on the left of each wall, and walls that face run opposite ways.
            orientation(start, end, &middle).is_left()
                && [start, end]
                    .iter()
                    .any(|at| orientation(from, to, at).is_left())
                && reach.compare_distance(&middle, [start, end]).is_le()
                && dot_sign(from, to, &from.moved_by(&end.less(start))).is_lt()
        })
    };
    let enough = FEWEST_WALLS.max(walls.all().len() / WALLS_FOR_EACH);
    walls
        .all()
        .iter()
        .filter(lines_a_crack)
        .take(enough)
        .count()
        == enough
}
