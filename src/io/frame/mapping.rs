//! An exact affine map of the plane.

use crate::arith::Point;
use crate::util::{Proved, ensure};
use num_rational::BigRational;
use num_traits::Signed;

/// Takes (x, y) to `offset` + x · `x_axis` + y · `y_axis`. It keeps the sense of every
/// turn, so valid rings stay valid, with the interior on the same side.
///
/// No other crate can name this type, which seals [`Located`](super::Located).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    x_axis: Point,
    y_axis: Point,
    offset: Point,
}

fn vector(x: &BigRational, y: &BigRational) -> Point {
    Point::new(x, y).proved("a computed fraction has a denominator")
}

impl Mapping {
    /// The matrix comes row by row.
    pub(super) fn new([[a, b], [c, d]]: [[BigRational; 2]; 2], offset: &Point) -> Self {
        Self {
            x_axis: vector(&a, &c),
            y_axis: vector(&b, &d),
            offset: offset.clone(),
        }
    }

    /// The factor by which areas grow.
    pub(super) fn determinant(&self) -> BigRational {
        self.x_axis.x() * self.y_axis.y() - self.y_axis.x() * self.x_axis.y()
    }

    pub(super) fn inverse(&self) -> Self {
        let (a, c) = (self.x_axis.x(), self.x_axis.y());
        let (b, d) = (self.y_axis.x(), self.y_axis.y());
        let determinant = self.determinant();
        ensure(determinant.is_positive(), "a frame is never mirrored");
        let rows = [[d, -b], [-c, a]].map(|row| row.map(|entry| entry / &determinant));
        let mut inverse = Self::new(rows, &Point::from((0, 0)));
        inverse.offset = inverse.offset.less(&inverse.apply(&self.offset));
        inverse
    }

    pub(super) fn apply(&self, point: &Point) -> Point {
        let along_x = self.x_axis.scaled(&point.x());
        let along_y = self.y_axis.scaled(&point.y());
        along_x.moved_by(&along_y).moved_by(&self.offset).reduced()
    }
}
