//! Well-known binary, and PostGIS's extension of it.

use super::{WKB_HEADER_BYTES, exact_point, wkb_type, wkb_word};
use crate::arith::Point;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use geo_traits::{
    CoordTrait, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};
use wkb::reader::Wkb;

/// The highest type that is made of straight lines.
const COLLECTION: u32 = 7;
/// The bit of the type which says that an SRID follows it.
const HAS_SRID: u32 = 0x2000_0000;
/// The SRID of longitude and latitude on WGS 84.
const DEGREES: u32 = 4326;

/// Reads geometries until no byte is left. They are written at `place`.
pub fn read<'a>(reader: &mut Reader<'a>, bytes: &[u8], place: &'a str) -> Result<(), ReadError> {
    let mut rest = bytes;
    while !rest.is_empty() {
        let offset = bytes.len() - rest.len();
        let Some(kind) = wkb_type(rest) else {
            let message = format!("invalid WKB: no geometry starts at byte {offset}");
            return Err(reader.malformed(place, message));
        };
        if kind > COLLECTION {
            let message = "curves and surfaces in WKB are not read: convert them to plain polygons";
            return Err(reader.error(ReadErrorKind::Unsupported, place, message));
        }
        if wkb_word(rest, 1).is_some_and(|code| code & HAS_SRID != 0) {
            reader.found.about.says_degrees = wkb_word(rest, WKB_HEADER_BYTES) == Some(DEGREES);
        }
        let geometry = Wkb::try_new(rest).map_err(|error| {
            reader.malformed(place, format!("invalid WKB from byte {offset}: {error}"))
        })?;
        Walk { reader, place }.geometry(&geometry, 0)?;
        rest = &rest[geometry.buf().len()..];
    }
    Ok(())
}

struct Walk<'r, 'a> {
    reader: &'r mut Reader<'a>,
    place: &'a str,
}

impl Walk<'_, '_> {
    fn geometry(&mut self, geometry: &Wkb<'_>, depth: usize) -> Result<(), ReadError> {
        self.reader.check_depth(depth, self.place)?;
        match geometry.as_type() {
            GeometryType::Point(point) => self.point(point)?,
            GeometryType::LineString(line) => self.line(line)?,
            GeometryType::Polygon(polygon) => self.polygon(polygon)?,
            GeometryType::MultiPoint(several) => {
                for point in several.points() {
                    self.point(&point)?;
                }
            }
            GeometryType::MultiLineString(several) => {
                for line in several.line_strings() {
                    self.line(&line)?;
                }
            }
            GeometryType::MultiPolygon(several) => {
                for polygon in several.polygons() {
                    self.polygon(&polygon)?;
                }
            }
            GeometryType::GeometryCollection(collection) => {
                for member in collection.geometries() {
                    self.geometry(member, depth + 1)?;
                }
            }
            _ => {
                return Err(self
                    .reader
                    .malformed(self.place, "invalid WKB: an unknown type"));
            }
        }
        Ok(())
    }

    fn point(&mut self, point: &impl PointTrait<T = f64>) -> Result<(), ReadError> {
        if let Some(position) = point.coord() {
            let point = exact_point(self.reader, position.x_y(), self.place)?;
            self.reader.add_points([point]);
        }
        Ok(())
    }

    fn positions(&mut self, line: &impl LineStringTrait<T = f64>) -> Result<Vec<Point>, ReadError> {
        line.coords()
            .map(|position| exact_point(self.reader, position.x_y(), self.place))
            .collect()
    }

    fn line(&mut self, line: &impl LineStringTrait<T = f64>) -> Result<(), ReadError> {
        let points = self.positions(line)?;
        self.reader.add_line(points);
        Ok(())
    }

    fn polygon(&mut self, polygon: &impl PolygonTrait<T = f64>) -> Result<(), ReadError> {
        let mut rings = Vec::new();
        for ring in polygon.exterior().into_iter().chain(polygon.interiors()) {
            rings.push(self.positions(&ring)?);
        }
        self.reader.add_area(self.place, rings);
        Ok(())
    }
}
