//! Conversions between regions and `geo-types` multipolygons.

use super::region::Region;
use crate::arith::Point;
use crate::polygon::{GeoError, Polygon, Segment};
use geo_types::{Geometry, GeometryCollection, Line, MultiPolygon};

/// The union of the polygons, which may overlap. Each double means its binary value.
///
/// ```
/// use geo_types::{MultiPolygon, Rect};
/// let room = |x: f64| Rect::new((x, 0.0), (x + 1.5, 1.0)).to_polygon();
/// let floor = beaconry::Region::try_from(&MultiPolygon::new(vec![room(0.0), room(1.0)]))?;
/// assert_eq!(floor.area().to_string(), "5/2");
/// assert_eq!(floor.to_geo().0.len(), 1);
/// # Ok::<(), beaconry::GeoError>(())
/// ```
impl TryFrom<&MultiPolygon<f64>> for Region {
    type Error = GeoError;

    fn try_from(polygons: &MultiPolygon<f64>) -> Result<Self, GeoError> {
        Ok(Self::union_of(&Polygon::from_geo_multi(polygons)?))
    }
}

impl Polygon {
    /// Each polygon of a multipolygon, exactly and in order.
    ///
    /// # Errors
    /// [`GeoError::InPart`] names the first that is not valid.
    pub fn from_geo_multi(polygons: &MultiPolygon<f64>) -> Result<Vec<Self>, GeoError> {
        let convert = |(part, polygon)| {
            Self::try_from(polygon).map_err(|error| GeoError::InPart {
                part,
                error: Box::new(error),
            })
        };
        polygons.iter().enumerate().map(convert).collect()
    }
}

impl Region {
    /// The [`polygons`](Self::polygons), each rounded as by [`Polygon::to_geo`]. A
    /// multipolygon has no loose segments and no open edges; for those, see
    /// [`Self::to_geo_traces`].
    pub fn to_geo(&self) -> MultiPolygon<f64> {
        self.polygons().iter().map(Polygon::to_geo).collect()
    }

    /// What [`Self::to_geo`] leaves out, rounded: the segments and points that are in
    /// the set besides, and then those that are excluded from it.
    pub fn to_geo_traces(&self) -> [GeometryCollection<f64>; 2] {
        let line = |segment: &Segment| Line::new(segment.from.to_f64(), segment.to.to_f64());
        [&self.added, &self.excluded].map(|traces| {
            let lines = traces.segments.iter().map(line).map(Geometry::from);
            let points = traces.points.iter().map(Point::to_geo).map(Geometry::from);
            GeometryCollection(lines.chain(points).collect())
        })
    }
}
