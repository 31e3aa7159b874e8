//! Conversions from and to `geo-types`.

use super::{Polygon, PolygonError, RingId, Segment};
use crate::arith::{NumberError, Point};
use geo_types::{Coord, LineString, MultiPolygon};
use std::fmt;

/// Why a `geo-types` polygon is not a [`Polygon`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum GeoError {
    /// The point at position `index` of `ring` is infinite or NaN.
    #[non_exhaustive]
    NotFinite { ring: RingId, index: usize },
    /// The rings are not valid.
    Invalid(PolygonError),
    /// The polygon at position `part` of a multipolygon has this `error`.
    #[non_exhaustive]
    InPart { part: usize, error: Box<GeoError> },
}

impl fmt::Display for GeoError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite { ring, index } => write!(f, "point {index} of {ring} is not finite"),
            Self::Invalid(error) => error.fmt(f),
            Self::InPart { part, error } => write!(f, "polygon {}: {error}", part + 1),
        }
    }
}

impl std::error::Error for GeoError {}

/// Exact: each double means its binary value.
impl TryFrom<Coord<f64>> for Point {
    type Error = NumberError;

    fn try_from(Coord { x, y }: Coord<f64>) -> Result<Self, NumberError> {
        Self::from_f64(x, y)
    }
}

/// Exact: each double means its binary value.
impl TryFrom<geo_types::Point<f64>> for Point {
    type Error = NumberError;

    fn try_from(point: geo_types::Point<f64>) -> Result<Self, NumberError> {
        point.0.try_into()
    }
}

/// Exact: each double means its binary value.
///
/// ```
/// let triangle = geo_types::Polygon::new(vec![(0.0, 0.0), (0.5, 0.0), (0.0, 1.0)].into(), vec![]);
/// let exact = beaconry::Polygon::try_from(&triangle)?;
/// assert_eq!(exact.area().to_string(), "1/4");
/// assert_eq!(exact.to_geo(), triangle);
/// # Ok::<(), beaconry::GeoError>(())
/// ```
impl TryFrom<&geo_types::Polygon<f64>> for Polygon {
    type Error = GeoError;

    fn try_from(polygon: &geo_types::Polygon<f64>) -> Result<Self, GeoError> {
        let lines = std::iter::once(polygon.exterior()).chain(polygon.interiors());
        let mut rings = Vec::new();
        for (ring, line) in (0..).map(RingId).zip(lines) {
            rings.push(exact_ring(line, ring)?);
        }
        Self::from_rings(rings).map_err(GeoError::Invalid)
    }
}

fn exact_ring(line: &LineString<f64>, ring: RingId) -> Result<Vec<Point>, GeoError> {
    let mut points = Vec::with_capacity(line.0.len());
    for (index, &at) in line.0.iter().enumerate() {
        let point = Point::try_from(at).map_err(|_| GeoError::NotFinite { ring, index })?;
        points.push(point);
    }
    Ok(points)
}

/// Exact: each double means its binary value.
impl TryFrom<geo_types::Line<f64>> for Segment {
    type Error = NumberError;

    fn try_from(line: geo_types::Line<f64>) -> Result<Self, NumberError> {
        Ok(Self {
            from: line.start.try_into()?,
            to: line.end.try_into()?,
        })
    }
}

impl Segment {
    /// Each end is rounded as by [`Point::to_geo`].
    pub fn to_geo(&self) -> geo_types::Line<f64> {
        geo_types::Line::new(self.from.to_f64(), self.to.to_f64())
    }
}

impl Point {
    /// Each coordinate is rounded to the nearest double, with ties to even, and is
    /// infinite beyond their range. A rounded beacon may no longer do its job, so
    /// convert it back and verify it.
    pub fn to_geo(&self) -> geo_types::Point<f64> {
        self.to_f64().into()
    }
}

impl Polygon {
    /// Each vertex is rounded as by [`Point::to_geo`]. The result need not be valid.
    pub fn to_geo(&self) -> geo_types::Polygon<f64> {
        let line = |ring: &[Point]| ring.iter().map(Point::to_f64).collect::<LineString<f64>>();
        geo_types::Polygon::new(line(self.outer()), self.holes().map(line).collect())
    }

    /// A multipolygon of these parts, each rounded as by [`Polygon::to_geo`].
    ///
    /// ```
    /// use beaconry::Polygon;
    /// let parts = [Polygon::new([(0, 0), (1, 0), (0, 1)])?, Polygon::new([(2, 0), (3, 0), (2, 1)])?];
    /// let multi = Polygon::to_geo_multi(&parts);
    /// assert_eq!(Polygon::from_geo_multi(&multi)?, parts);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_geo_multi(parts: &[Self]) -> MultiPolygon<f64> {
        parts.iter().map(Self::to_geo).collect()
    }
}
