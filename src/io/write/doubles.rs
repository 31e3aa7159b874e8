//! What becomes of written numbers in a tool that reads them as doubles.

use crate::arith::Point;
use crate::polygon::Polygon;
use crate::polygon::validity::rings_with_contacts;

/// The two values that a number can have once it has been a double. For `0.1`
/// they are 1/10 and 3602879701896397/2^55.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Double {
    /// The shortest decimal that gives the same double, which a JSON tool writes back.
    Resaved,
    /// The double itself, which a program computes with.
    Binary,
}

impl Double {
    pub const BOTH: [Self; 2] = [Self::Resaved, Self::Binary];

    /// `None` beyond the range of doubles.
    pub fn point(self, point: &Point) -> Option<Point> {
        let (x, y) = point.to_f64();
        // Most plans have small whole numbers, and need no conversion.
        if *point == Point::from((i64::from(x as i32), i64::from(y as i32))) {
            return Some(point.clone());
        }
        match self {
            Self::Resaved => format!("{x:e},{y:e}").parse().ok(),
            Self::Binary => Point::from_f64(x, y).ok(),
        }
    }

    pub fn points(self, points: &[Point]) -> Option<Vec<Point>> {
        points.iter().map(|point| self.point(point)).collect()
    }

    /// `None` if it is no longer valid.
    pub fn polygon(self, polygon: &Polygon) -> Option<Polygon> {
        let rings = rings_with_contacts(polygon);
        let read = rings.iter().map(|ring| self.points(ring));
        let read: Vec<_> = read.collect::<Option<_>>()?;
        if read == rings {
            return Some(polygon.clone());
        }
        Polygon::from_rings(read).ok()
    }
}

/// Whether a point is the same after it has been a pair of doubles.
pub(super) fn survives(point: &Point) -> bool {
    let is_same = |double: Double| double.point(point).as_ref() == Some(point);
    Double::BOTH.into_iter().all(is_same)
}
