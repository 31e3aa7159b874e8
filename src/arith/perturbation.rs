//! An orientation under which no three distinct points are collinear.

use super::point::Point;
use super::predicates::{Orientation, orientation};

/// The [`orientation`] after a symbolic perturbation. It is `Collinear` only if
/// two of the points are equal.
///
/// Where the true orientation is a turn, this is the same turn. Three distinct
/// points of a line turn left when given in ascending order, and each swap of two
/// arguments reverses that.
///
/// The answers are consistent: for any finite set of points, all of them are the
/// true orientations of one set in general position, arbitrarily close to it and
/// in the same order by x. So an algorithm that is right in general position can
/// use this with the `Ord` of [`Point`], and needs no case for collinear points.
/// It then answers for the moved points: a convex hull, say, keeps some of the
/// points that lie on its edges.
///
/// # Why it is consistent
/// Number the points in ascending order, and move point i up by δ = ε^(4^i) and
/// left by δ², for a small enough ε > 0. Of collinear a < b < c, the moves of a
/// dwarf all others. Moving a up makes a left turn, unless the line is vertical.
/// Then it changes nothing, and moving a to the left makes a left turn:
///
/// ```text
///                            c
///     a'                     |
///     ↑                      b
///     a ---- b ---- c        |
///                       a' ← a
/// ```
///
/// This is the method of H. Edelsbrunner and E. P. Mücke, *Simulation of
/// Simplicity*, ACM Transactions on Graphics 9(1), 1990. Here a point's place in
/// the order serves as its index, so callers need none.
///
/// ```
/// use beaconry::{Orientation, Point, perturbed_orientation};
/// let [a, b, c] = [(0, 0), (1, 1), (2, 2)].map(Point::from);
/// assert_eq!(perturbed_orientation(&a, &b, &c), Orientation::Left);
/// assert_eq!(perturbed_orientation(&b, &a, &c), Orientation::Right);
/// assert_eq!(perturbed_orientation(&a, &a, &c), Orientation::Collinear);
/// ```
#[inline]
pub fn perturbed_orientation(a: &Point, b: &Point, c: &Point) -> Orientation {
    let turn = orientation(a, b, c);
    if !turn.is_collinear() {
        return turn;
    }
    // Each pair that is out of order is one swap, and an equal pair makes this zero.
    let parity = b.cmp(a) as i8 * c.cmp(b) as i8 * c.cmp(a) as i8;
    Orientation::from_sign(parity.cmp(&0))
}
