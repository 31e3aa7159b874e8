//! Union, intersection, difference and subset. Each is one overlay.

use super::canonical::Listed;
use super::region::{Region, Traces};
use crate::arith::{Point, compare_directions};
use crate::polygon::Polygon;
use crate::polygon::overlay::{Arrangement, Sketch};
use crate::polygon::rings::start_at_least;
use crate::util::Proved;

impl Region {
    /// The union of any number of closed polygons, by one sweep.
    ///
    /// It takes O((n + k) log n) time, for n vertices and k pairs of edges that meet.
    /// So do the operations on two regions.
    ///
    /// ```
    /// use beaconry::{Polygon, Region};
    /// let room = |x| Polygon::new([(x, 0), (x + 3, 0), (x + 3, 2), (x, 2)]);
    /// let floor = Region::union_of(&[room(0)?, room(2)?, room(5)?]);
    /// assert_eq!(floor.polygons(), [Polygon::new([(0, 0), (8, 0), (8, 2), (0, 2)])?]);
    /// # Ok::<(), beaconry::PolygonError>(())
    /// ```
    pub fn union_of<'a>(polygons: impl IntoIterator<Item = &'a Polygon>) -> Self {
        let mut sketch = Sketch::default();
        for polygon in polygons {
            sketch.polygon(polygon, &1);
        }
        Self::from_canonical_polygons(sketch.arrange().polygons(|&count| count > 0))
    }

    /// The points that are in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own || other)
    }

    /// The points that are in both sets. Polygons that only touch share a segment or
    /// a point.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own && other)
    }

    /// The points of this set that are not in the other. Taking away a closed set
    /// leaves an open edge; see [`Self::regularized`].
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own && !other)
    }

    /// The points that are in exactly one of the sets.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own != other)
    }

    /// Whether every point of this set is in the other.
    pub fn is_subset(&self, other: &Self) -> bool {
        let is_missed = |[own, other]: &[Listed; 2]| own.is_member() && !other.is_member();
        self.overlaid(other).find(is_missed).is_none()
    }

    /// Whether the sets share no point.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let is_shared = |[own, other]: &[Listed; 2]| own.is_member() && other.is_member();
        self.overlaid(other).find(is_shared).is_none()
    }

    /// The set with all of its boundary. Loose segments and points stay.
    #[must_use]
    pub fn closure(&self) -> Self {
        let mut sketch = Sketch::default();
        for polygon in &self.polygons {
            sketch.polygon(polygon, &1);
        }
        self.added.draw(&mut sketch, &1);
        for segment in self.segments() {
            sketch.dot(segment.from.clone(), 1);
            sketch.dot(segment.to.clone(), 1);
        }
        Self::select(&sketch.arrange(), |&count| count > 0)
    }

    /// The closure of the interior: the [`polygons`](Self::polygons) and nothing else.
    /// Libraries that know only polygons apply this after each operation.
    #[must_use]
    pub fn regularized(&self) -> Self {
        Self::from_canonical_polygons(self.polygons.clone())
    }

    /// The closed set of polygons that are in canonical form, as those of an overlay are.
    pub(crate) fn from_canonical_polygons(polygons: Vec<Polygon>) -> Self {
        Self::from_canonical(polygons, Traces::default(), Traces::default())
    }

    fn combined(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> Self {
        let is_member = |[own, other]: &[Listed; 2]| keep(own.is_member(), other.is_member());
        Self::select(&self.overlaid(other), is_member)
    }

    fn overlaid(&self, other: &Self) -> Arrangement<[Listed; 2]> {
        let mut sketch = Sketch::default();
        self.draw(&mut sketch, |listed| [listed, Listed::default()]);
        other.draw(&mut sketch, |listed| [Listed::default(), listed]);
        sketch.arrange()
    }
}

/// The closed polygon as a set. Its rings are put in canonical order.
impl From<&Polygon> for Region {
    fn from(polygon: &Polygon) -> Self {
        // No overlay is needed: the polygon is valid, so only its order can be wrong.
        let mut rings: Vec<Vec<Point>> = polygon.rings().map(<[Point]>::to_vec).collect();
        for ring in &mut rings {
            start_at_least(ring);
        }
        // Holes that share their least vertex do not overlap, so any edge of each tells.
        rings[1..].sort_by(|a, b| {
            let by_direction = || compare_directions(&a[0], &a[1], &b[1]);
            a[0].cmp(&b[0]).then_with(by_direction)
        });
        let ordered = if polygon.rings().eq(rings.iter().map(Vec::as_slice)) {
            polygon.clone()
        } else if polygon.has_touching_rings() {
            Polygon::from_rings(rings).proved("rings are valid in any order")
        } else {
            Polygon::from_proved_rings(rings)
        };
        Self::from_canonical_polygons(vec![ordered])
    }
}

/// The closed polygon as a set. Its rings are put in canonical order.
impl From<Polygon> for Region {
    fn from(polygon: Polygon) -> Self {
        Self::from(&polygon)
    }
}
