//! A change of scale that gives every step of a polygon the same length.

use super::Polygon;
use crate::arith::{Axis, Point};
use num_rational::BigRational;

/// Maps each axis so that the distinct coordinates of a polygon's vertices become
/// 0, 1, 2 and so on, linearly in between. It keeps order, and so the shape of a
/// rectilinear polygon, but not straight lines: it is for schematic drawings.
///
/// ```
/// use beaconry::{Point, Polygon, RankSpace};
/// let ell = Polygon::new([(0, 0), (900, 0), (900, 5), (7, 5), (7, 60), (0, 60)])?;
/// assert_eq!(RankSpace::new(&ell).map(&Point::from((900, 1))).to_string(), "(2, 1/5)");
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RankSpace {
    /// For each axis, one vertex at each distinct coordinate, ascending.
    levels: [Vec<Point>; 2],
}

impl RankSpace {
    /// Takes O(n log n) time.
    pub fn new(polygon: &Polygon) -> Self {
        let levels = [Axis::X, Axis::Y].map(|axis| {
            let mut levels = polygon.vertices().to_vec();
            levels.sort_by(|a, b| axis.compare(a, b));
            levels.dedup_by(|a, b| axis.compare(a, b).is_eq());
            levels
        });
        Self { levels }
    }

    /// The image of any point. Beyond the polygon, the outermost scale goes on.
    pub fn map(&self, point: &Point) -> Point {
        let [x, y] = [Axis::X, Axis::Y].map(|axis| {
            let levels = &self.levels[axis as usize];
            let rank = levels[1..levels.len() - 1]
                .partition_point(|level| axis.compare(level, point).is_le());
            let [low, here, high] = [&levels[rank], point, &levels[rank + 1]]
                .map(|point| if axis == Axis::X { point.x() } else { point.y() });
            (here - &low) / (high - low) + BigRational::from_integer(rank.into())
        });
        Point::new(&x, &y).unwrap_or_else(|_| point.clone())
    }
}
