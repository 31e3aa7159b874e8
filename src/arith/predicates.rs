//! Turns and angles of three points.

use super::formula::{
    Arithmetic, Construction, Cross, Formula, Incidence, big_sign, difference, filtered_sign, sign,
};
use super::point::Point;
use num_traits::ToPrimitive;
use std::cmp::Ordering;

/// Where a point lies from a directed line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// To the right: a clockwise turn.
    Right = -1,
    /// On the line.
    Collinear = 0,
    /// To the left: a counter-clockwise turn.
    Left = 1,
}

impl Orientation {
    #[inline(always)]
    pub(super) fn from_sign(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Right,
            Ordering::Equal => Self::Collinear,
            Ordering::Greater => Self::Left,
        }
    }

    /// `Greater` for a left turn.
    #[inline(always)]
    pub(crate) fn sign(self) -> Ordering {
        (self as i8).cmp(&0)
    }

    #[inline(always)]
    pub(crate) fn is_left(self) -> bool {
        self == Self::Left
    }

    #[inline(always)]
    pub(crate) fn is_right(self) -> bool {
        self == Self::Right
    }

    #[inline(always)]
    pub(crate) fn is_collinear(self) -> bool {
        self == Self::Collinear
    }
}

/// Where `c` lies from the line that runs from `a` to `b`, exactly.
///
/// Three points of which two are equal are collinear.
///
/// ```
/// use beaconry::{Orientation, Point, orientation};
/// let (a, b) = (Point::from((0, 0)), "2.1,1.2".parse()?);
/// assert_eq!(orientation(&a, &b, &"0.7,0.4".parse()?), Orientation::Collinear);
/// assert_eq!(orientation(&a, &b, &Point::from((0, 1))), Orientation::Left);
/// # Ok::<(), beaconry::NumberError>(())
/// ```
#[inline(always)]
pub fn orientation(a: &Point, b: &Point, c: &Point) -> Orientation {
    Orientation::from_sign(match integer_offsets(a, b, c) {
        Some([bx, by, cx, cy]) => (bx * cy).cmp(&(by * cx)),
        None => mixed_orientation(a, b, c),
    })
}

/// The sign of the dot product (b − a) · (c − a), exactly.
///
/// It is `Greater` when the angle at `a` is acute, and `Less` when it is obtuse.
/// It is `Equal` for a right angle, and when `b` or `c` equals `a`.
///
/// ```
/// use beaconry::{Point, dot_sign};
/// let (a, b) = (Point::from((0, 0)), "0.1,0.3".parse()?);
/// assert!(dot_sign(&a, &b, &Point::from((-3, 1))).is_eq());
/// assert!(dot_sign(&a, &b, &Point::from((1, 0))).is_gt());
/// # Ok::<(), beaconry::NumberError>(())
/// ```
#[inline]
pub fn dot_sign(a: &Point, b: &Point, c: &Point) -> Ordering {
    match integer_offsets(a, b, c) {
        Some([bx, by, cx, cy]) => (bx * cx).cmp(&-(by * cy)),
        None => sign::<Dot, 3>([&a.0, &b.0, &c.0]),
    }
}

/// Orders the directions from `centre` counter-clockwise, starting just after
/// straight down.
pub(crate) fn compare_directions(centre: &Point, a: &Point, b: &Point) -> Ordering {
    // The directions to greater points come first. Each half spans less than a
    // half turn, so within it the orientation is an order.
    (a < centre)
        .cmp(&(b < centre))
        .then_with(|| orientation(centre, b, a).sign())
}

/// Stage 1: positive multiples of b − a and c − a, when all three points share a
/// denominator or all their values are below 2^30. Each is below 2^63, so a product
/// of two fits.
#[inline(always)]
fn integer_offsets(a: &Point, b: &Point, c: &Point) -> Option<[i128; 4]> {
    const SHORT: i64 = 1 << 30;
    let (a, b, c) = (a.0.inline()?, b.0.inline()?, c.0.inline()?);
    if a[2] == b[2] && a[2] == c[2] {
        return Some([b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]].map(i128::from));
    }
    // Adding `SHORT` moves the short values to 0..2^31, and leaves a higher bit set
    // in any other. So one comparison tests all nine.
    let bits = |[x, y, w]: [i64; 3]| ((x + SHORT) | (y + SHORT) | (w + SHORT)) as u64;
    if bits(a) | bits(b) | bits(c) >= 2 * SHORT as u64 {
        return None;
    }
    let offset = |to: [i64; 3], axis: usize| i128::from(to[axis] * a[2] - a[axis] * to[2]);
    Some([offset(b, 0), offset(b, 1), offset(c, 0), offset(c, 1)])
}

/// Stages 2 to 5.
fn mixed_orientation(a: &Point, b: &Point, c: &Point) -> Ordering {
    let arguments = [&a.0, &b.0, &c.0];
    filtered_sign::<Determinant, 3>(arguments)
        .or_else(|| double_orientation(a, b, c))
        .unwrap_or_else(|| big_sign::<Determinant, 3>(arguments))
}

/// Stage 4.
#[cold]
fn double_orientation(a: &Point, b: &Point, c: &Point) -> Option<Ordering> {
    robust::orient2d(as_doubles(a)?, as_doubles(b)?, as_doubles(c)?).partial_cmp(&0.0)
}

/// The coordinates, if both are exactly doubles, multiples of 2^-126 and below
/// 2^126. No product that `robust` forms of such values leaves the normal range.
fn as_doubles(point: &Point) -> Option<robust::Coord<f64>> {
    let [x, y, w] = point.0.wide()?;
    let exact = |value: i128| value.to_f64().filter(|&double| double as i128 == value);
    let scale = w.unsigned_abs().is_power_of_two().then_some(w as f64)?;
    Some(robust::Coord {
        x: exact(x)? / scale,
        y: exact(y)? / scale,
    })
}

/// The determinant of three triples: the side of the third from the line of the others.
struct Determinant;

impl Formula<3> for Determinant {
    #[inline(always)]
    fn value<R: Arithmetic>([a, b, c]: [&[R; 3]; 3]) -> R {
        Incidence::value([&Cross::values(a, b), c])
    }
}

/// (b − a) · (c − a), times denominators.
struct Dot;

impl Formula<3> for Dot {
    #[inline(always)]
    fn value<R: Arithmetic>([a, b, c]: [&[R; 3]; 3]) -> R {
        let (to_b, to_c) = (difference(a, b), difference(a, c));
        to_b[0].times(&to_c[0]).plus(to_b[1].times(&to_c[1]))
    }
}
