//! Sums and multiples of points, and boxes round them, in machine integers where those do.

use super::formula::{Arithmetic, Construction, construct};
use super::gcd::gcd;
use super::line::Line;
use super::point::Point;
use super::triple::Triple;
use crate::util::Proved;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

/// Two lines with coefficients below this cross at a point that is stored inline.
const SHORT_COEFFICIENT: i64 = 1 << 30;

impl Point {
    /// The sum of two points. A denominator that they share is kept, and among machine
    /// integers so is a multiple of the other. So the points of a ring go on sharing theirs.
    #[inline]
    pub(crate) fn moved_by(&self, offset: &Self) -> Self {
        let (Some(a), Some(b)) = (self.0.inline(), offset.0.inline()) else {
            return Self(large_sum(&self.0, &offset.0));
        };
        let shared = if a[2] == b[2] { a[2] } else { a[2].gcd(&b[2]) };
        let (a_factor, b_factor) = (i128::from(b[2] / shared), i128::from(a[2] / shared));
        let sum = |axis: usize| i128::from(a[axis]) * a_factor + i128::from(b[axis]) * b_factor;
        let denominator = i128::from(a[2]) * a_factor;
        Self(Triple::from_wide([sum(0), sum(1), denominator]))
    }

    /// The difference of two points.
    #[inline]
    pub(crate) fn less(&self, other: &Self) -> Self {
        self.moved_by(&other.mirrored([true; 2]))
    }

    /// The point times a number. Points that shared a denominator still do.
    pub(crate) fn scaled(&self, factor: &BigRational) -> Self {
        let (above, below) = (factor.numer(), factor.denom());
        if let (Some([x, y, w]), Ok(above), Ok(below @ 1..)) =
            (self.0.inline(), i64::try_from(above), i64::try_from(below))
        {
            let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
            let values = [product(x, above), product(y, above), product(w, below)];
            return Self(Triple::from_wide(values));
        }
        let (values, above) = (self.0.big(), above * below.signum());
        let values = [
            &values[0] * &above,
            &values[1] * &above,
            &values[2] * below.abs(),
        ];
        Self(Triple::from_big(values))
    }

    /// The least and the greatest corner of the box round one or more points.
    pub(crate) fn bounds_of<'a>(points: impl IntoIterator<Item = &'a Self>) -> [Self; 2] {
        let mut points = points.into_iter();
        let first = points.next().proved("a box is made round some points");
        let [mut left, mut right, mut bottom, mut top] = [first; 4];
        for point in points {
            left = std::cmp::min_by(left, point, |a, b| a.cmp_x(b));
            right = std::cmp::max_by(right, point, |a, b| a.cmp_x(b));
            bottom = std::cmp::min_by(bottom, point, |a, b| a.cmp_y(b));
            top = std::cmp::max_by(top, point, |a, b| a.cmp_y(b));
        }
        [Self::corner(left, bottom), Self::corner(right, top)]
    }
}

impl Line {
    /// The same line, in lowest terms unless it is short already.
    pub(crate) fn shortened(self) -> Self {
        let Some(values) = self.0.inline() else {
            let values = self.0.big();
            let divisor = gcd(&gcd(&values[0], &values[1]), &values[2]);
            let reduced = values.each_ref().map(|value| value / &divisor);
            return Self(Triple::from_big(reduced));
        };
        if values.iter().all(|value| value.abs() < SHORT_COEFFICIENT) {
            return self;
        }
        let divisor = values[0].gcd(&values[1]).gcd(&values[2]);
        let reduced = values.map(|value| i128::from(value / divisor));
        Self(Triple::from_wide(reduced))
    }
}

fn large_sum(first: &Triple, second: &Triple) -> Triple {
    if let (Some(a), Some(b)) = (first.wide(), second.wide()) {
        if a[2] == b[2] {
            // Values below 2^126 leave room for their sum.
            return Triple::from_wide([a[0] + b[0], a[1] + b[1], a[2]]);
        }
    } else {
        let (a, b) = (first.big(), second.big());
        if a[2] == b[2] {
            return Triple::from_big([&a[0] + &b[0], &a[1] + &b[1], a[2].clone()]);
        }
    }
    construct::<Sum>(first, second)
}

struct Sum;

impl Construction for Sum {
    fn values<R: Arithmetic>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
        let sum = |axis: usize| a[axis].times(&b[2]).plus(b[axis].times(&a[2]));
        [sum(0), sum(1), a[2].times(&b[2])]
    }
}
