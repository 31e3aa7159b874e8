//! Points, segments, polygons, parts and regions.
//!
//! An unknown key is refused here, since it could hold geometry.

use super::fields::{Exact, Format, Omissible, Text};
use super::require;
use crate::algorithms::Parts;
use crate::arith::{Point, parse_number};
use crate::polygon::{Polygon, Region, Segment, SimpleRectilinear};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

/// `["1/2", "-3"]`: exact strings in lowest terms.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (Text(self.coordinate_text(0)), Text(self.coordinate_text(1))).serialize(serializer)
    }
}

/// A coordinate is an integer, or a string that [`parse_number`](crate::parse_number)
/// takes. A float is refused, since it has been rounded already.
///
/// ```
/// let point: beaconry::Point = serde_json::from_str(r#"["0.5", -3]"#)?;
/// assert_eq!(serde_json::to_string(&point)?, r#"["1/2","-3"]"#);
/// assert!(serde_json::from_str::<beaconry::Point>("[0.5, -3]").is_err());
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (Exact(x), Exact(y)) = Deserialize::deserialize(deserializer)?;
        Ok(Self::from_numbers(&x, &y))
    }
}

/// A list of two points.
impl Serialize for Segment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.from, &self.to).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Segment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (from, to) = Deserialize::deserialize(deserializer)?;
        Ok(Self { from, to })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polygon", expecting = "a polygon", deny_unknown_fields)]
struct PolygonKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    outer: Cow<'a, [Point]>,
    #[serde(default)]
    holes: Vec<Cow<'a, [Point]>>,
}

/// The keys `outer` and `holes`.
impl Serialize for Polygon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = PolygonKeys {
            format: Omissible::new(None, &serializer),
            outer: self.outer().into(),
            holes: self.holes().map(Cow::from).collect(),
        };
        keys.serialize(serializer)
    }
}

/// Checks the rings, as [`Polygon::with_holes`] does.
impl<'de> Deserialize<'de> for Polygon {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = PolygonKeys::deserialize(deserializer)?;
        let holes = keys.holes.into_iter().map(Cow::into_owned);
        Self::with_holes(keys.outer.into_owned(), holes).map_err(D::Error::custom)
    }
}

/// As its polygon.
impl Serialize for SimpleRectilinear {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.polygon().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for SimpleRectilinear {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&Polygon::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// A list of polygons.
impl Serialize for Parts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.polygons().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<Polygon>::deserialize(deserializer).map(Self::new)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Region", expecting = "a region", deny_unknown_fields)]
struct RegionKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    polygons: Cow<'a, [Polygon]>,
    #[serde(default)]
    segments: Cow<'a, [Segment]>,
    #[serde(default)]
    points: Cow<'a, [Point]>,
    #[serde(default)]
    excluded: ExcludedKeys<'a>,
    area: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Excluded", default, deny_unknown_fields)]
struct ExcludedKeys<'a> {
    segments: Cow<'a, [Segment]>,
    points: Cow<'a, [Point]>,
}

/// The keys `polygons`, `segments`, `points`, `excluded` and `area`.
impl Serialize for Region {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = RegionKeys {
            format: Omissible::new(None, &serializer),
            polygons: self.polygons().into(),
            segments: self.segments().into(),
            points: self.points().into(),
            excluded: ExcludedKeys {
                segments: self.excluded_segments().into(),
                points: self.excluded_points().into(),
            },
            area: Some(self.area().to_string()),
        };
        keys.serialize(serializer)
    }
}

/// Checks the lists, as [`Region::from_parts`] does, and the area if it is given.
impl<'de> Deserialize<'de> for Region {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = RegionKeys::deserialize(deserializer)?;
        let region = Self::from_parts(
            keys.polygons.into_owned(),
            keys.segments.into_owned(),
            keys.points.into_owned(),
            keys.excluded.segments.into_owned(),
            keys.excluded.points.into_owned(),
        )
        .map_err(D::Error::custom)?;
        let is_right = keys.area.is_none_or(|area| is_area_of(&area, &region));
        require(is_right, "`area` is not the area of the polygons")?;
        Ok(region)
    }
}

/// A sum over many denominators can have more digits than a number that is read
/// may have, so the text that we would write is taken without parsing.
fn is_area_of(text: &str, region: &Region) -> bool {
    let area = region.area();
    text == area.to_string() || parse_number(text).is_ok_and(|given| given == area)
}
