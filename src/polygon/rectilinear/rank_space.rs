//! A change of scale that gives every step of a polygon the same length.

use crate::arith::{Axis, Point};
use crate::polygon::Polygon;

/// Maps each axis so that the distinct coordinates of a polygon's vertices become
/// 0, 1, 2 and so on, linearly in between. It keeps order, and so the shape of a
/// rectilinear polygon, but not straight lines: it is for schematic drawings.
///
/// ```
/// use beaconry::{Point, Polygon, RankSpace};
/// let ell = Polygon::new([(0, 0), (900, 0), (900, 5), (7, 5), (7, 60), (0, 60)])?;
/// assert_eq!(RankSpace::new(&ell).map(&Point::from((900, 1))).to_string(), "(2, 0.2)");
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
        Self::of_all(std::slice::from_ref(polygon))
    }

    /// There must be at least one polygon.
    pub(crate) fn of_all(polygons: &[Polygon]) -> Self {
        let levels = [Axis::X, Axis::Y].map(|axis| {
            let mut levels: Vec<_> = polygons
                .iter()
                .flat_map(Polygon::vertices)
                .cloned()
                .collect();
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
            // Only the inner levels count, so that the outer two steps go on for ever.
            let inner = &levels[1..levels.len() - 1];
            let rank = inner.partition_point(|level| axis.compare(level, point).is_le());
            point.interpolated(axis, [&levels[rank], &levels[rank + 1]], rank)
        });
        Point::from_numbers(&x, &y)
    }

    /// The lines of the levels that lie strictly between two points.
    #[cfg(feature = "io-text")]
    pub(crate) fn levels_between<'a>(
        &'a self,
        a: &'a Point,
        b: &'a Point,
    ) -> impl Iterator<Item = crate::arith::Line> {
        use crate::arith::Line;
        [Axis::X, Axis::Y].into_iter().flat_map(move |axis| {
            let levels = &self.levels[axis as usize];
            let [low, high] = if axis.compare(a, b).is_lt() {
                [a, b]
            } else {
                [b, a]
            };
            let first = levels.partition_point(|level| axis.compare(level, low).is_le());
            let line = match axis {
                Axis::X => Line::vertical,
                Axis::Y => Line::horizontal,
            };
            levels[first..]
                .iter()
                .take_while(move |level| axis.compare(level, high).is_lt())
                .map(line)
        })
    }
}
