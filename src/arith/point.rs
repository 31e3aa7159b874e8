//! A point with rational coordinates.

use super::formula::{Construction, Formula, Ring, construct, minor, sign};
use super::number::{Number, NumberError, gcd, lowest_terms};
use super::triple::{INLINE_LIMIT, Triple};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive};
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
        let exact = |value| BigRational::from_float(value).ok_or(NumberError::NotFinite);
        Self::new(&exact(x)?, &exact(y)?)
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
        if let Some([x, y, w]) = self.0.inline()
            && (x.abs() | y.abs() | w) < 1 << 53
        {
            return (x as f64 / w as f64, y as f64 / w as f64);
        }
        let [x, y, w] = self.0.big().into_owned();
        let nearest = |value| {
            BigRational::new_raw(value, w.clone())
                .to_f64()
                .unwrap_or(f64::NAN)
        };
        (nearest(x), nearest(y))
    }

    /// A quick guess at the coordinates, which may be infinite or NaN. It may
    /// steer a search, but never decide anything.
    pub(crate) fn estimate(&self) -> (f64, f64) {
        let [x, y, w] = self.0.approx();
        (x / w, y / w)
    }

    fn coordinate(&self, axis: usize) -> BigRational {
        let values = self.0.big();
        lowest_terms(&values[axis], &values[2])
    }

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
            _ => Self(construct::<Corner>(&with_x.0, &with_y.0)).reduced(),
        }
    }

    pub(crate) fn midpoint(&self, other: &Self) -> Self {
        Self(construct::<Midpoint>(&self.0, &other.0)).reduced()
    }

    /// The nearest point with this many decimal places; a tie goes up.
    pub(crate) fn rounded(&self, places: u32) -> Self {
        let scale: BigInt = Pow::pow(&BigInt::from(10), places);
        let values = self.0.big();
        let round = |value: &BigInt| {
            let doubled: BigInt = value * &scale * 2 + &values[2];
            doubled.div_floor(&(&values[2] * 2))
        };
        Self(Triple::from_big([
            round(&values[0]),
            round(&values[1]),
            scale,
        ]))
        .reduced()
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
        model
            .0
            .inline()
            .and_then(|[_, _, w]| self.over(w))
            .unwrap_or_else(|| self.clone())
    }

    fn over(&self, denominator: i64) -> Option<Self> {
        let [x, y, w] = self.0.inline()?;
        if w == denominator || denominator % w != 0 {
            return None;
        }
        let factor = i128::from(denominator / w);
        let scaled = Triple::from_wide([x, y, w].map(|value| i128::from(value) * factor));
        scaled.inline().map(|_| Self(scaled))
    }

    #[inline(always)]
    pub(crate) fn cmp_x(&self, other: &Self) -> Ordering {
        self.cmp_along::<0>(other)
    }

    #[inline(always)]
    pub(crate) fn cmp_y(&self, other: &Self) -> Ordering {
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

/// Brings as many points as machine integers allow to one denominator. A point
/// that does not fit is left as it is, and slows down no other.
pub(crate) fn share_denominator(points: &mut [Point]) {
    let inline = || points.iter().filter_map(|point| point.0.inline());
    let (mut shared, mut previous, mut mixed) = (1i64, 0, false);
    for [_, _, w] in inline() {
        if w != previous {
            mixed |= previous != 0;
            previous = w;
            if shared % w != 0 {
                let wider = shared.checked_mul(w / shared.gcd(&w));
                shared = wider
                    .filter(|wider| wider.unsigned_abs() < INLINE_LIMIT >> 8)
                    .unwrap_or(shared);
            }
        }
    }
    if mixed {
        for point in points {
            if let Some(scaled) = point.over(shared) {
                *point = scaled;
            }
        }
    }
}

struct Difference<const AXIS: usize>;

impl<const AXIS: usize> Formula<2> for Difference<AXIS> {
    #[inline(always)]
    fn value<R: Ring>([a, b]: [&[R; 3]; 2]) -> R {
        minor(&a[AXIS], &b[2], &b[AXIS], &a[2])
    }
}

struct Corner;

impl Construction for Corner {
    fn values<R: Ring>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        [a[0].times(&b[2]), b[1].times(&a[2]), a[2].times(&b[2])]
    }
}

struct Midpoint;

impl Construction for Midpoint {
    fn values<R: Ring>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        [0, 1, 2].map(|axis| a[axis].times(&b[2]).plus(b[axis].times(&a[2])))
    }
}

impl From<(i64, i64)> for Point {
    #[inline]
    fn from((x, y): (i64, i64)) -> Self {
        Self(Triple::from_wide([x.into(), y.into(), 1]))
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

impl Point {
    /// x (axis 0) or y (axis 1) in lowest terms, as `7` or `-22/7`.
    pub(crate) fn coordinate_text(&self, axis: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| match self.0.inline() {
            Some(values) if values[axis] % values[2] == 0 => {
                write!(f, "{}", values[axis] / values[2])
            }
            Some(values) => {
                let divisor = values[axis].gcd(&values[2]);
                write!(f, "{}/{}", values[axis] / divisor, values[2] / divisor)
            }
            None => write!(f, "{}", self.coordinate(axis)),
        })
    }
}
