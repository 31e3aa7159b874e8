//! Formats that people take for plans and that are not read. Each is named, with
//! a way to convert it.

use super::pol::parse_count;
use super::{ReadError, ReadErrorKind};

const OGR: &str = "convert it with GDAL, as in: ogr2ogr plan.geojson FILE";
const SAVE_AS_CSV: &str = "save the sheet as CSV";
const ROS_YAML: &str = "give the YAML file of its ROS map";

/// How a file starts, what it is, and what to do about it.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x89PNG", "a PNG image", ROS_YAML),
    (b"\xff\xd8\xff", "a JPEG image", ROS_YAML),
    (b"II*\0", "a TIFF image", ROS_YAML),
    (b"P5\n", "a PGM image", ROS_YAML),
    (b"P5\r", "a PGM image", ROS_YAML),
    (b"P2\n", "a PGM image", ROS_YAML),
    (b"P2\r", "a PGM image", ROS_YAML),
    (b"\xd0\xcf\x11\xe0", "an xls workbook", SAVE_AS_CSV),
    (b"\x1f\x8b", "compressed with gzip", "unpack it first"),
    (b"SQLite format", "a GeoPackage or other SQLite file", OGR),
    (b"fgb\x03", "FlatGeobuf", OGR),
    (b"%PDF", "PDF", "export the drawing as DXF"),
    (b"AutoCAD Binary DXF", "binary DXF", "save it as ASCII DXF"),
    (b"ISO-10303-21", "IFC or STEP", "export the plan as DXF"),
];

fn refusal(what: &str, remedy: &str) -> ReadError {
    let message = format!("the file is {what}, which is not read: {remedy}");
    ReadError::new(ReadErrorKind::Unsupported, message)
}

pub(super) fn topojson() -> ReadError {
    refusal("TopoJSON", OGR)
}

pub(super) fn esri_json() -> ReadError {
    refusal("Esri JSON", OGR)
}

pub(super) fn triangle() -> ReadError {
    let remedy = "convert it to a table, with each ring's vertices as x y in the order of its \
                  segments, and an empty line between rings";
    refusal("a .poly or .node file of Triangle", remedy)
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    for (start, what, remedy) in SIGNATURES {
        if bytes.starts_with(start) {
            return Err(refusal(what, remedy));
        }
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return Err(zip_archive(bytes));
    }
    // A table may start with the same letters as these, but has no zero byte.
    let is = |start: &[u8]| bytes.starts_with(start) && bytes.contains(&0);
    if is(b"AC10") {
        let remedy = "save it as DXF, or convert it with LibreDWG's dwg2dxf";
        Err(refusal("a DWG drawing", remedy))
    } else if is(b"BM") {
        Err(refusal("a BMP image", ROS_YAML))
    } else if is(b"PAR1") {
        Err(refusal("Parquet", OGR))
    } else {
        Ok(())
    }
}

/// The names of the files in an archive are not compressed.
fn zip_archive(bytes: &[u8]) -> ReadError {
    let has = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
    if has(b"xl/workbook") {
        refusal("an xlsx workbook", SAVE_AS_CSV)
    } else if has(b"opendocument.spreadsheet") {
        refusal("an ods workbook", SAVE_AS_CSV)
    } else {
        let remedy = "unpack it, or if it is an xlsx workbook, save the sheet as CSV";
        refusal("a zip archive", remedy)
    }
}

/// `head` is the start of the text.
pub(super) fn refuse_markup(head: &str) -> Result<(), ReadError> {
    let has_tag = ["<?xml", "<svg", "</", "/>"]
        .iter()
        .any(|tag| head.contains(tag));
    if !head.starts_with('<') || !has_tag {
        Ok(())
    } else if head.contains("<svg") {
        let remedy = "convert it to DXF, with Save As in Inkscape";
        Err(refusal("SVG", remedy))
    } else if head.contains("<kml") {
        Err(refusal("KML", OGR))
    } else if head.contains("<osm") {
        Err(refusal(
            "OpenStreetMap XML",
            &format!("{OGR} multipolygons"),
        ))
    } else {
        Err(refusal("GML or other XML", OGR))
    }
}

/// Triangle's files start with the count of vertices, the dimension 2, the count of
/// attributes and that of markers. Numbered vertices follow.
pub(super) fn is_triangle(text: &str) -> bool {
    const CHECKED_VERTICES: usize = 3;
    let uncommented = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or(line));
    let mut lines = uncommented.filter(|line| !line.trim().is_empty());
    let heading = lines.next().unwrap_or_default().split_whitespace();
    let counts: Vec<_> = heading.take(5).map(parse_count).collect();
    let [
        Some(vertices),
        Some(2),
        Some(attributes),
        Some(markers @ (0 | 1)),
    ] = counts[..]
    else {
        return false;
    };
    if vertices == 0 {
        // The vertices are in a .node file, and the heading of the segments is next.
        return lines
            .next()
            .is_some_and(|line| line.split_whitespace().count() == 2);
    }
    let width = attributes.saturating_add(3 + markers);
    let mut numbers = Vec::new();
    for line in lines.take(CHECKED_VERTICES) {
        if line.split_whitespace().count() != width {
            return false;
        }
        numbers.extend(line.split_whitespace().next().and_then(parse_count));
    }
    vertices >= CHECKED_VERTICES && (numbers == [0, 1, 2] || numbers == [1, 2, 3])
}
