//! The shapes of a Shapefile.
//!
//! The records are cut out here and decoded by the `shapefile` crate, so that no
//! count in a damaged file is believed before it has been checked.

use super::attributes::{Attributes, companion};
use super::{SHAPEFILE_CODE, exact_point};
use crate::arith::{Point, signed_area};
use crate::io::read::nesting::{edges, nest, take};
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use num_traits::Signed;
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ReadableShape, Shape};
use std::io::Cursor;

const HEADER_BYTES: usize = 100;
/// Where the header has the length of the file.
const LENGTH_AT: usize = 24;
/// A record's number and length, or an index entry's offset and length.
const ENTRY_BYTES: usize = 8;
/// Where a record's counts start: after its type and its box.
const COUNTS_AT: usize = 36;
const POINT_BYTES: usize = 16;

pub fn read(reader: &mut Reader<'_>, bytes: &[u8]) -> Result<(), ReadError> {
    let file = reader.options.file.as_deref();
    let extension = file.and_then(|file| file.extension()).unwrap_or_default();
    if extension.eq_ignore_ascii_case("shx") {
        let message = "the file is the index of a Shapefile: give the .shp file";
        return Err(ReadError::new(ReadErrorKind::Unsupported, message));
    }
    let index = companion(reader, "shx")?;
    let records = records(bytes, index.as_deref())?;
    let mut attributes = Attributes::open(reader, records.len())?;
    if let Some(system) = companion(reader, "prj")? {
        reader.found.about.says_degrees = system.trim_ascii_start().starts_with(b"GEOGC");
    }
    for (index, record) in records.into_iter().enumerate() {
        let Some(properties) = attributes.of_record(index)? else {
            reader
                .left_out
                .add("what the .dbf file marks as deleted", "a record");
            continue;
        };
        if reader.selection.admits(&properties) {
            let shape = decode(record)
                .map_err(|cause| invalid(&format!("record {}: {cause}", index + 1)))?;
            add_shape(reader, &shape)?;
        }
    }
    Ok(())
}

fn invalid(cause: &str) -> ReadError {
    ReadError::new(
        ReadErrorKind::Malformed,
        format!("invalid Shapefile: {cause}"),
    )
}

/// A length or an offset, which the file gives in words of two bytes.
fn bytes_at(bytes: &[u8], at: usize) -> Option<usize> {
    let words = u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?);
    (words as usize).checked_mul(2)
}

fn count_at(record: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*record.get(at..)?.first_chunk()?) as usize)
}

fn is_whole(file: &[u8]) -> bool {
    let length = bytes_at(file, LENGTH_AT).unwrap_or(0);
    file.starts_with(&SHAPEFILE_CODE) && (HEADER_BYTES..=file.len()).contains(&length)
}

/// The content of each record. Editing a file in place can leave dead records in
/// it, so the index is followed where there is one.
fn records<'b>(bytes: &'b [u8], index: Option<&[u8]>) -> Result<Vec<&'b [u8]>, ReadError> {
    if !is_whole(bytes) {
        return Err(invalid("it is cut short, or its header is damaged"));
    }
    let record_at = |offset: usize, number: usize| {
        let length = bytes_at(bytes, offset.saturating_add(4));
        let content = length.and_then(|length| bytes[offset + ENTRY_BYTES..].get(..length));
        content.ok_or_else(|| invalid(&format!("record {number} runs past the end")))
    };
    let mut records = Vec::new();
    if let Some(index) = index {
        if !is_whole(index) {
            return Err(invalid("its .shx file is cut short, or damaged"));
        }
        for entry in index[HEADER_BYTES..].chunks(ENTRY_BYTES) {
            let offset = bytes_at(entry, 0).unwrap_or(bytes.len());
            records.push(record_at(offset, records.len() + 1)?);
        }
    } else {
        let mut offset = HEADER_BYTES;
        while offset < bytes.len() {
            let record = record_at(offset, records.len() + 1)?;
            offset += ENTRY_BYTES + record.len();
            records.push(record);
        }
    }
    Ok(records)
}

fn decode(record: &[u8]) -> Result<Shape, String> {
    if counts_fit(record) != Some(true) {
        return Err("its counts do not fit its length".into());
    }
    let length = i32::try_from(record.len()).map_err(|error| error.to_string())?;
    Shape::read_from(&mut Cursor::new(record), length).map_err(|error| error.to_string())
}

fn counts_fit(record: &[u8]) -> Option<bool> {
    let most_points = record.len() / POINT_BYTES;
    match count_at(record, 0)? {
        // Several points.
        8 | 18 | 28 => Some(count_at(record, COUNTS_AT)? <= most_points),
        // Lines, polygons and patches. Their parts must use every point.
        3 | 13 | 23 | 5 | 15 | 25 | 31 => {
            let parts = count_at(record, COUNTS_AT)?;
            let points = count_at(record, COUNTS_AT + 4)?;
            for part in 0..parts {
                let start = count_at(record, COUNTS_AT + 8 + 4 * part)?;
                if start > points || (part == 0 && start != 0) {
                    return Some(false);
                }
            }
            Some(points <= most_points && (parts > 0 || points == 0))
        }
        _ => Some(true),
    }
}

fn add_shape(reader: &mut Reader<'_>, shape: &Shape) -> Result<(), ReadError> {
    match shape {
        Shape::NullShape => {
            reader.without_geometry += 1;
            Ok(())
        }
        Shape::Point(point) => add_points(reader, &[*point]),
        Shape::PointM(point) => add_points(reader, &[*point]),
        Shape::PointZ(point) => add_points(reader, &[*point]),
        Shape::Multipoint(several) => add_points(reader, several.points()),
        Shape::MultipointM(several) => add_points(reader, several.points()),
        Shape::MultipointZ(several) => add_points(reader, several.points()),
        Shape::Polyline(line) => add_lines(reader, line.parts()),
        Shape::PolylineM(line) => add_lines(reader, line.parts()),
        Shape::PolylineZ(line) => add_lines(reader, line.parts()),
        Shape::Polygon(polygon) => add_rings(reader, polygon.rings()),
        Shape::PolygonM(polygon) => add_rings(reader, polygon.rings()),
        Shape::PolygonZ(polygon) => add_rings(reader, polygon.rings()),
        Shape::Multipatch(_) => {
            reader.left_out.add("surfaces in space", "a multipatch");
            Ok(())
        }
    }
}

fn exact(reader: &mut Reader<'_>, points: &[impl HasXY]) -> Result<Vec<Point>, ReadError> {
    points
        .iter()
        .map(|point| exact_point(reader, (point.x(), point.y()), ""))
        .collect()
}

fn add_points(reader: &mut Reader<'_>, points: &[impl HasXY]) -> Result<(), ReadError> {
    let points = exact(reader, points)?;
    reader.add_points(points);
    Ok(())
}

fn add_lines(reader: &mut Reader<'_>, lines: &[Vec<impl HasXY>]) -> Result<(), ReadError> {
    for line in lines {
        let line = exact(reader, line)?;
        reader.add_line(line);
    }
    Ok(())
}

/// Outer rings run clockwise, and holes the other way. The file does not say whose
/// hole each is, and not every program keeps to the rule, so nesting decides,
/// unless there is just one outer ring and it is the largest.
fn add_rings(reader: &mut Reader<'_>, given: &[PolygonRing<impl HasXY>]) -> Result<(), ReadError> {
    let mut rings = Vec::new();
    for ring in given {
        rings.push(exact(reader, ring.points())?);
    }
    let areas: Vec<_> = rings.iter().map(|ring| signed_area(edges(ring))).collect();
    let clockwise: Vec<_> = (0..rings.len())
        .filter(|&ring| areas[ring].is_negative())
        .collect();
    if let [outer] = clockwise[..]
        && areas.iter().all(|area| *area < areas[outer].abs())
    {
        rings[..=outer].rotate_right(1);
        reader.add_area("", rings);
        return Ok(());
    }
    for polygon in nest(&rings) {
        reader.add_area("", take(&mut rings, &polygon));
    }
    Ok(())
}
