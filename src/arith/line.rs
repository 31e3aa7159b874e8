//! A directed line.

use super::formula::{
    Arithmetic, Construction, Cross, Formula, Incidence, construct, difference, minor, sign,
};
use super::gcd::gcd;
use super::point::Point;
use super::predicates::Orientation;
use super::triple::Triple;
use crate::util::ensure;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A directed line with exact coefficients.
///
/// Two lines are equal when they have the same points and run the same way.
///
/// ```
/// use beaconry::{Line, Orientation, Point};
/// let line = |a: (i64, i64), b: (i64, i64)| Line::through(&a.into(), &b.into()).unwrap();
/// let (first, second) = (line((0, 0), (3, 1)), line((1, 0), (1, 5)));
/// let crossing = first.intersection(&second).unwrap();
/// assert_eq!(crossing.to_string(), "(1, 1/3)");
/// assert_eq!(first.side(&crossing), Orientation::Collinear);
/// assert_eq!(first.side(&Point::from((0, 1))), Orientation::Left);
/// assert_eq!(first, line((6, 2), (9, 3)));
/// assert_eq!(first.reversed(), line((9, 3), (6, 2)));
/// ```
// The triple (a, b, c) has a·x + b·y + c > 0 on the left.
#[derive(Clone)]
pub struct Line(pub(super) Triple);

impl Line {
    /// The line from `from` to `to`, or `None` when they are equal.
    #[inline]
    pub fn through(from: &Point, to: &Point) -> Option<Self> {
        (from != to).then(|| Self::joining(from, to))
    }

    /// Where `point` lies from this line.
    #[inline]
    pub fn side(&self, point: &Point) -> Orientation {
        Orientation::from_sign(match (self.0.inline(), point.0.inline()) {
            (Some(line), Some(point)) => {
                Incidence::value([&line.map(i128::from), &point.map(i128::from)]).cmp(&0)
            }
            _ => sign::<Incidence, 2>([&self.0, &point.0]),
        })
    }

    /// Whether one line is a clone of the other, which takes no arithmetic to see.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Triple::Shared(own), Triple::Shared(other)) => Arc::ptr_eq(own, other),
            (own, other) => own.inline() == other.inline(),
        }
    }

    /// The one point on both lines, or `None` when they are parallel.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Point> {
        let crossing = cross(&self.0, &other.0);
        match crossing.sign(2) {
            Ordering::Greater => Some(Point(crossing)),
            Ordering::Less => Some(Point(crossing.negated())),
            Ordering::Equal => None,
        }
    }

    /// As [`Line::through`], for points known to differ.
    #[inline]
    pub(crate) fn joining(from: &Point, to: &Point) -> Self {
        // Lines along an axis stay short, and so do the points cut from them.
        if let (Some(a), Some(b)) = (from.0.inline(), to.0.inline())
            && a[2] == b[2]
            && (a[0] == b[0] || a[1] == b[1])
        {
            let [dx, dy] = [0, 1].map(|axis| i128::from((b[axis] - a[axis]).signum()));
            let [x, y, w] = a.map(i128::from);
            return Self(Triple::from_wide([-dy * w, dx * w, dy * x - dx * y]));
        }
        Self(cross(&from.0, &to.0))
    }

    /// The vertical line through `point`, running up.
    #[inline]
    pub(crate) fn vertical(point: &Point) -> Self {
        Self(match point.0.wide() {
            Some([x, _, w]) => Triple::from_wide([-w, 0, x]),
            None => {
                let values = point.0.big();
                Triple::from_big([-&values[2], 0.into(), values[0].clone()])
            }
        })
    }

    /// The horizontal line through `point`, running right.
    pub(crate) fn horizontal(point: &Point) -> Self {
        Self(match point.0.wide() {
            Some([_, y, w]) => Triple::from_wide([0, w, -y]),
            None => {
                let values = point.0.big();
                Triple::from_big([0.into(), values[2].clone(), -&values[1]])
            }
        })
    }

    /// The point of this line that is nearest to `point`: the foot of the
    /// perpendicular from it.
    ///
    /// ```
    /// use beaconry::{Line, Point};
    /// let line = Line::through(&(0, 0).into(), &(2, 1).into()).unwrap();
    /// assert_eq!(line.foot(&Point::from((1, 0))).to_string(), "(0.8, 0.4)");
    /// ```
    pub fn foot(&self, point: &Point) -> Point {
        let foot = construct::<Foot>(&self.0, &point.0);
        ensure(foot.sign(2).is_gt(), "a line has a direction");
        Point(foot)
    }

    /// The line through `foot` at a right angle to the direction of `toward`,
    /// which is on its left.
    pub(crate) fn perpendicular(foot: &Point, toward: &Point) -> Self {
        // Over one denominator the normal is a plain difference, and along an axis a unit.
        if let (Some(a), Some(b)) = (foot.0.inline(), toward.0.inline())
            && a[2] == b[2]
        {
            let mut normal = [b[0] - a[0], b[1] - a[1]];
            if normal.contains(&0) {
                normal = normal.map(i64::signum);
            }
            let ([dx, dy], [x, y, w]) = (normal.map(i128::from), a.map(i128::from));
            return Self(Triple::from_wide([dx * w, dy * w, -dx * x - dy * y]));
        }
        Self(construct::<Perpendicular>(&foot.0, &toward.0))
    }

    /// Which way `other` points, seen along this line.
    pub(crate) fn turn_to(&self, other: &Self) -> Orientation {
        Orientation::from_sign(sign::<Minor<0, 1>, 2>([&self.0, &other.0]))
    }

    /// The image under [`Point::mirrored`], with the same points on its left.
    pub(crate) fn mirrored(&self, [x, y]: [bool; 2]) -> Self {
        Self(self.0.negated_at([x, y, false]))
    }

    /// The same line, running the other way.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self(self.0.negated())
    }
}

#[inline]
fn cross(a: &Triple, b: &Triple) -> Triple {
    match (a.inline(), b.inline()) {
        (Some(a), Some(b)) => {
            Triple::from_wide(Cross::values(&a.map(i128::from), &b.map(i128::from)))
        }
        _ => construct::<Cross>(a, b),
    }
}

/// For the line (a, b, c), the point moves against the normal (a, b), by its value
/// a·x + b·y + c over a² + b².
struct Foot;

impl Construction for Foot {
    fn values<R: Arithmetic>(line: &[R; 3], point: &[R; 3]) -> [R; 3] {
        let [a, b, _] = line;
        let norm = a.times(a).plus(b.times(b));
        let height = Incidence::value([line, point]);
        [
            minor(&point[0], &norm, a, &height),
            minor(&point[1], &norm, b, &height),
            point[2].times(&norm),
        ]
    }
}

/// The normal is the way from `foot` to `toward`, and the constant puts `foot` on the line.
struct Perpendicular;

impl Construction for Perpendicular {
    fn values<R: Arithmetic>(foot: &[R; 3], toward: &[R; 3]) -> [R; 3] {
        let ([dx, dy], [back_x, _]) = (difference(foot, toward), difference(toward, foot));
        [
            dx.times(&foot[2]),
            dy.times(&foot[2]),
            minor(&back_x, &foot[0], &dy, &foot[1]),
        ]
    }
}

/// One of the three minors of two triples. That of the first two values is the cross
/// product of the normals, and so of the directions.
struct Minor<const I: usize, const J: usize>;

impl<const I: usize, const J: usize> Formula<2> for Minor<I, J> {
    fn value<R: Arithmetic>([a, b]: [&[R; 3]; 2]) -> R {
        minor(&a[I], &b[J], &a[J], &b[I])
    }
}

impl PartialEq for Line {
    fn eq(&self, other: &Self) -> bool {
        // One triple is a multiple of the other if all minors vanish, and a positive
        // multiple if the normals also have the same signs.
        let both = [&self.0, &other.0];
        sign::<Minor<0, 1>, 2>(both).is_eq()
            && sign::<Minor<0, 2>, 2>(both).is_eq()
            && sign::<Minor<1, 2>, 2>(both).is_eq()
            && self.0.sign(0) == other.0.sign(0)
            && self.0.sign(1) == other.0.sign(1)
    }
}

impl Eq for Line {}

impl Hash for Line {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let values = self.0.big();
        let divisor = gcd(&gcd(&values[0], &values[1]), &values[2]);
        for value in values.iter() {
            (value / &divisor).hash(state);
        }
    }
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = &*self.0.big();
        write!(f, "Line({a} x + {b} y + {c} = 0)")
    }
}
