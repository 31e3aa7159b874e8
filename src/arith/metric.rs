//! Distances and circles.

use super::formula::{Arithmetic, minor};
use super::gcd::lowest_terms;
use super::offsets::{OffsetFormula, offset_sign};
use super::point::Point;
use super::predicates::{Orientation, orientation};
use num_rational::BigRational;
use std::cmp::Ordering;

/// Compares the distance from `from` to `a` with that from `from` to `b`, exactly.
///
/// ```
/// use beaconry::{Point, compare_distances};
/// let origin = Point::from((0, 0));
/// assert!(compare_distances(&origin, &"0.3,0.4".parse()?, &"0.5,0".parse()?).is_eq());
/// assert!(compare_distances(&origin, &(2, 2).into(), &(3, 0).into()).is_lt());
/// # Ok::<(), beaconry::NumberError>(())
/// ```
#[inline]
pub fn compare_distances(from: &Point, a: &Point, b: &Point) -> Ordering {
    offset_sign::<Farther, 2>(from, [a, b])
}

/// Compares the distance between one pair of points with that between another.
#[inline]
pub(crate) fn compare_lengths([a, b]: [&Point; 2], [c, d]: [&Point; 2]) -> Ordering {
    offset_sign::<Longer, 3>(a, [b, c, d])
}

impl Point {
    /// The square of the distance to another point, exactly. To compare two
    /// distances, [`compare_distances`] is much faster.
    ///
    /// ```
    /// let point: beaconry::Point = "1/2,1".parse()?;
    /// assert_eq!(point.squared_distance(&(0, 0).into()).to_string(), "5/4");
    /// # Ok::<(), beaconry::NumberError>(())
    /// ```
    pub fn squared_distance(&self, other: &Self) -> BigRational {
        let (offset, below) = self.offset_to(other);
        lowest_terms(&squared_length(&offset), &(&below * &below))
    }
}

/// Where a point lies from a circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CircleSide {
    /// Nearer to the centre than the radius.
    Inside,
    /// On the circle.
    On,
    /// Farther from the centre than the radius.
    Outside,
}

/// Where `point` lies from the circle through `a`, `b` and `c`, exactly.
///
/// The order of the three does not matter. If they are collinear, as when two are
/// equal, they determine no circle and the answer is `None`.
///
/// ```
/// use beaconry::{CircleSide, Point, in_circle};
/// let [a, b, c] = [(1, 0), (0, 1), (-1, 0)].map(Point::from);
/// assert_eq!(in_circle(&a, &b, &c, &"0.6,-0.8".parse()?), Some(CircleSide::On));
/// assert_eq!(in_circle(&c, &b, &a, &(0, 0).into()), Some(CircleSide::Inside));
/// assert_eq!(in_circle(&a, &a, &c, &b), None);
/// # Ok::<(), beaconry::NumberError>(())
/// ```
#[inline]
pub fn in_circle(a: &Point, b: &Point, c: &Point, point: &Point) -> Option<CircleSide> {
    let turn = orientation(a, b, c);
    if turn == Orientation::Collinear {
        return None;
    }
    let sign = offset_sign::<Lifted, 3>(point, [a, b, c]);
    Some(if sign.is_eq() {
        CircleSide::On
    } else if sign == turn.sign() {
        CircleSide::Inside
    } else {
        CircleSide::Outside
    })
}

#[inline(always)]
fn squared_length<R: Arithmetic>([x, y]: &[R; 2]) -> R {
    x.times(x).plus(y.times(y))
}

/// Positive if the first offset is the longer.
struct Farther;

impl OffsetFormula<2> for Farther {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn value<R: Arithmetic + Clone>([a, b]: &[[R; 2]; 2]) -> R {
        squared_length(a).minus(squared_length(b))
    }
}

/// Positive if the first offset is longer than the way from the second to the third.
struct Longer;

impl OffsetFormula<3> for Longer {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn value<R: Arithmetic + Clone>([b, c, d]: &[[R; 2]; 3]) -> R {
        let way = |axis: usize| d[axis].clone().minus(c[axis].clone());
        squared_length(b).minus(squared_length(&[way(0), way(1)]))
    }
}

/// The determinant of the rows (x, y, x² + y²).
///
/// Lifted to the paraboloid z = x² + y², a circle lies in a plane, and its inside
/// lies below that plane. So for offsets that turn left, the determinant is
/// positive exactly when the origin is inside their circle.
struct Lifted;

impl OffsetFormula<3> for Lifted {
    const DEGREE: u32 = 4;

    #[inline(always)]
    fn value<R: Arithmetic + Clone>([a, b, c]: &[[R; 2]; 3]) -> R {
        let cross = |p: &[R; 2], q: &[R; 2]| minor(&p[0], &q[1], &p[1], &q[0]);
        let first = squared_length(a).times(&cross(b, c));
        let second = squared_length(b).times(&cross(c, a));
        let third = squared_length(c).times(&cross(a, b));
        first.plus(second).plus(third)
    }
}
