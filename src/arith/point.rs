//! A point with rational coordinates.

use super::formula::{Arithmetic, Construction, Formula, construct, difference, minor, sign};
use super::gcd::{gcd, lowest_terms};
use super::number::{Number, NumberError};
use super::triple::{INLINE_LIMIT, Triple};
use crate::util::Proved;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// A point of the plane, with exact rational coordinates.
///
/// Points are ordered by x, then by y. Cloning one never copies digits.
///
/// ```
/// use beaconry::Point;
/// let point: Point = "0.5,-22/7".parse()?;
/// assert_eq!(point.to_string(), "(0.5, -22/7)");
/// assert_eq!(Point::from_f64(3.0, 4.0)?, Point::from((3, 4)));
/// assert_ne!(Point::from_f64(0.1, 0.0)?, "0.1,0".parse()?);
/// # Ok::<(), beaconry::NumberError>(())
/// ```
// The triple is (x·w, y·w, w) for some w > 0, not always the least one.
#[derive(Clone)]
pub struct Point(pub(super) Triple);

impl Point {
    /// The point (x, y). Fails only for a zero denominator, which
    /// `BigRational::new_raw` can make.
    pub fn new(x: &BigRational, y: &BigRational) -> Result<Self, NumberError> {
        Ok(Self::from_numbers(
            &Number::from_rational(x)?,
            &Number::from_rational(y)?,
        ))
    }

    /// The point at the exact binary values of two finite doubles.
    pub fn from_f64(x: f64, y: f64) -> Result<Self, NumberError> {
        Ok(Self::from_numbers(
            &Number::from_f64(x)?,
            &Number::from_f64(y)?,
        ))
    }

    /// The x coordinate, in lowest terms.
    pub fn x(&self) -> BigRational {
        self.coordinate(0)
    }

    /// The y coordinate, in lowest terms.
    pub fn y(&self) -> BigRational {
        self.coordinate(1)
    }

    /// The nearest doubles; infinite where a coordinate is beyond their range.
    pub fn to_f64(&self) -> (f64, f64) {
        // Such integers are exactly doubles, so only the division rounds.
        if let Some([x, y, w]) = self.0.inline()
            && (x.abs() | y.abs() | w) < 1 << f64::MANTISSA_DIGITS
        {
            return (x as f64 / w as f64, y as f64 / w as f64);
        }
        let [x, y, w] = self.0.big().into_owned();
        let nearest = |value| {
            BigRational::new_raw(value, w.clone())
                .to_f64()
                .proved("a denominator is not zero")
        };
        (nearest(x), nearest(y))
    }

    /// A quick guess at the coordinates, which may be infinite or NaN. It may steer a
    /// search, but decides nothing except through this bound, as in `radius.rs`.
    ///
    /// If both are below 2^400 in magnitude, each is off by at most 2^-50 of itself plus
    /// 2^-590. For `Triple::approx` is off by 2^-52 of each value, and the division adds
    /// 2^-53. It also drops a value below 2^-1000, but only where the largest is about 1,
    /// and the denominator is then above 2^-402.
    pub(crate) fn estimate(&self) -> (f64, f64) {
        let [x, y, w] = self.0.approx();
        (x / w, y / w)
    }

    /// One for a point in machine integers, and else about its length in words.
    pub(crate) fn words(&self) -> usize {
        if self.0.inline().is_some() {
            return 1;
        }
        let [x, y, w] = &*self.0.big();
        2 + x.bits().max(y.bits()).max(w.bits()) as usize / 64
    }

    /// The offset to another point, as two numerators and their denominator.
    pub(super) fn offset_to(&self, other: &Self) -> ([BigInt; 2], BigInt) {
        let (from, to) = (self.0.big(), other.0.big());
        (difference(&from, &to), &from[2] * &to[2])
    }

    pub(super) fn coordinate(&self, axis: usize) -> BigRational {
        let values = self.0.big();
        lowest_terms(&values[axis], &values[2])
    }

    /// The point (x, y), over the least common multiple of the two denominators.
    #[inline]
    pub(crate) fn from_numbers(x: &Number, y: &Number) -> Self {
        if let (&Number::Small(x, x_below), &Number::Small(y, y_below)) = (x, y) {
            let shared = if x_below == y_below {
                x_below
            } else {
                x_below.gcd(&y_below)
            };
            let (x_factor, y_factor) = (i128::from(y_below / shared), i128::from(x_below / shared));
            return Self(Triple::from_wide([
                i128::from(x) * x_factor,
                i128::from(y) * y_factor,
                i128::from(x_below) * x_factor,
            ]));
        }
        let ((x, x_below), (y, y_below)) = (x.parts(), y.parts());
        let shared = gcd(&x_below, &y_below);
        let (x_factor, y_factor) = (y_below / &shared, &x_below / shared);
        Self(Triple::from_big([
            x * &x_factor,
            y * y_factor,
            x_below * x_factor,
        ]))
    }

    /// The point with the x of one point and the y of another.
    #[inline]
    pub(crate) fn corner(with_x: &Self, with_y: &Self) -> Self {
        match (with_x.0.inline(), with_y.0.inline()) {
            (Some([x, _, w]), Some([_, y, other])) if w == other => {
                Self(Triple::from_wide([x, y, w].map(i128::from)))
            }
            _ => Self(construct::<BoxCorner>(&with_x.0, &with_y.0)).reduced(),
        }
    }

    /// The point half way to another.
    ///
    /// ```
    /// use beaconry::Point;
    /// let middle = Point::from((0, 0)).midpoint(&"1,2/3".parse()?);
    /// assert_eq!(middle.to_string(), "(0.5, 1/3)");
    /// # Ok::<(), beaconry::NumberError>(())
    /// ```
    #[must_use]
    pub fn midpoint(&self, other: &Self) -> Self {
        Self(construct::<Midpoint>(&self.0, &other.0)).reduced()
    }

    /// The same point over its least denominator.
    pub(crate) fn reduced(&self) -> Self {
        if let Some([x, y, w]) = self.0.inline() {
            let divisor = w.gcd(&x).gcd(&y);
            return Self(Triple::from_wide(
                [x, y, w].map(|value| i128::from(value / divisor)),
            ));
        }
        let values = self.0.big();
        let divisor = gcd(&gcd(&values[2], &values[0]), &values[1]);
        Self(Triple::from_big(
            values.each_ref().map(|value| value / &divisor),
        ))
    }

    /// The same point over the denominator of `model`, if that fits: points
    /// that share one take the integer path of every predicate.
    pub(crate) fn like(&self, model: &Self) -> Self {
        let Some([_, _, w]) = model.0.inline() else {
            return self.clone();
        };
        self.over(w).unwrap_or_else(|| self.clone())
    }

    /// The same point over a larger multiple of its denominator, if it stays inline.
    fn over(&self, denominator: i64) -> Option<Self> {
        let [x, y, w] = self.0.inline()?;
        if w == denominator || denominator % w != 0 {
            return None;
        }
        let factor = i128::from(denominator / w);
        let scaled = Triple::from_wide([x, y, w].map(|value| i128::from(value) * factor));
        scaled.inline().map(|_| Self(scaled))
    }

    /// Compares the x coordinates, exactly, and much faster than through [`Point::x`].
    ///
    /// ```
    /// use beaconry::Point;
    /// let (a, b): (Point, Point) = ("1/3,5".parse()?, "0.333,10/2".parse()?);
    /// assert!(a.cmp_x(&b).is_gt() && a.cmp_y(&b).is_eq());
    /// # Ok::<(), beaconry::NumberError>(())
    /// ```
    #[inline(always)]
    pub fn cmp_x(&self, other: &Self) -> Ordering {
        self.cmp_along::<0>(other)
    }

    /// Compares the y coordinates; see [`Point::cmp_x`].
    #[inline(always)]
    pub fn cmp_y(&self, other: &Self) -> Ordering {
        self.cmp_along::<1>(other)
    }

    #[inline(always)]
    fn cmp_along<const AXIS: usize>(&self, other: &Self) -> Ordering {
        match (self.0.inline(), other.0.inline()) {
            (Some(a), Some(b)) if a[2] == b[2] => a[AXIS].cmp(&b[AXIS]),
            (Some(a), Some(b)) => (i128::from(a[AXIS]) * i128::from(b[2]))
                .cmp(&(i128::from(b[AXIS]) * i128::from(a[2]))),
            _ => self.cmp_large::<AXIS>(other),
        }
    }

    #[inline(never)]
    fn cmp_large<const AXIS: usize>(&self, other: &Self) -> Ordering {
        sign::<Difference<AXIS>, 2>([&self.0, &other.0])
    }
}

/// A shared denominator stays below this, which leaves eight bits for coordinates.
const SHARED_LIMIT: u64 = INLINE_LIMIT >> 8;

/// Brings as many points as machine integers allow to one denominator. A point
/// that does not fit is left as it is, and slows down no other.
pub(crate) fn share_denominator(points: &mut [Point]) {
    let mut shared = 1i64;
    let mut previous = None;
    let mut is_mixed = false;
    for [_, _, w] in points.iter().filter_map(|point| point.0.inline()) {
        if previous == Some(w) {
            continue;
        }
        is_mixed |= previous.is_some();
        previous = Some(w);
        if shared % w != 0
            && let Some(multiple) = shared.checked_mul(w / shared.gcd(&w))
            && multiple.unsigned_abs() < SHARED_LIMIT
        {
            shared = multiple;
        }
    }
    if is_mixed {
        for point in points {
            if let Some(scaled) = point.over(shared) {
                *point = scaled;
            }
        }
    }
}

/// One coordinate of the first point less that of the second, times both denominators.
struct Difference<const AXIS: usize>;

impl<const AXIS: usize> Formula<2> for Difference<AXIS> {
    #[inline(always)]
    fn value<R: Arithmetic>([a, b]: [&[R; 3]; 2]) -> R {
        minor(&a[AXIS], &b[2], &b[AXIS], &a[2])
    }
}

/// The x of the first point, with the y of the second.
struct BoxCorner;

impl Construction for BoxCorner {
    fn values<R: Arithmetic>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        [a[0].times(&b[2]), b[1].times(&a[2]), a[2].times(&b[2])]
    }
}

/// Over one denominator, the sum of two triples has twice that denominator.
struct Midpoint;

impl Construction for Midpoint {
    fn values<R: Arithmetic>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        [0, 1, 2].map(|axis| a[axis].times(&b[2]).plus(b[axis].times(&a[2])))
    }
}

impl From<(i64, i64)> for Point {
    #[inline]
    fn from((x, y): (i64, i64)) -> Self {
        Self(Triple::from_wide([x.into(), y.into(), 1]))
    }
}

/// Lets a polygon be made of borrowed points.
impl From<&Point> for Point {
    #[inline]
    fn from(point: &Point) -> Self {
        point.clone()
    }
}

/// Reads `X,Y`, or `(X, Y)` as `Display` writes it. Each number is read as
/// [`parse_number`](crate::parse_number) does.
impl FromStr for Point {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim();
        let bracketed = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let (x, y) = bracketed
            .unwrap_or(text)
            .split_once(',')
            .ok_or(NumberError::NotAPair)?;
        if y.contains(',') {
            return Err(NumberError::NotAPair);
        }
        Ok(Self::from_numbers(
            &Number::parse(x.trim())?,
            &Number::parse(y.trim())?,
        ))
    }
}

impl Ord for Point {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        self.cmp_x(other).then_with(|| self.cmp_y(other))
    }
}

impl PartialOrd for Point {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Point {}

impl Hash for Point {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Equal points have equal triples only in lowest terms.
        let reduced = self.reduced();
        match reduced.0.wide() {
            Some(values) => values.hash(state),
            None => reduced.0.big().hash(state),
        }
    }
}

/// Exact: a decimal where there is one, and else a fraction in lowest terms.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.decimal_text(0), self.decimal_text(1))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
