//! DXF files, in the form of release 12, which every CAD program reads.
//!
//! That form needs no handles or tables, and has no unit, so a program lays the file
//! over a drawing without scaling it.

use super::geometry::Geometry;
use super::layer::Feature;
use crate::arith::Point;
use std::fmt::{self, Display, Formatter};

/// The most characters in the name of a layer.
const LONGEST_NAME: usize = 31;
/// The value of `$PDMODE` that shows a point as a cross in a circle, and not as a dot.
const CROSS_IN_CIRCLE: u8 = 34;
/// The value of `$PDSIZE` that makes those marks 2% of the view.
const MARK_SIZE: i8 = -2;
const RED: u8 = 1;

/// The group codes, each of which says what the line after it holds.
mod code {
    pub const KIND: u8 = 0;
    pub const TEXT: u8 = 1;
    pub const NAME: u8 = 2;
    pub const LAYER: u8 = 8;
    pub const VARIABLE: u8 = 9;
    pub const X: u8 = 10;
    pub const Y: u8 = 20;
    pub const Z: u8 = 30;
    pub const SIZE: u8 = 40;
    pub const COLOUR: u8 = 62;
    pub const HAS_VERTICES: u8 = 66;
    pub const FLAGS: u8 = 70;
}

pub(super) fn dxf(features: &[Feature<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        pair(f, code::KIND, "SECTION")?;
        pair(f, code::NAME, "HEADER")?;
        pair(f, code::VARIABLE, "$ACADVER")?;
        pair(f, code::TEXT, "AC1009")?;
        pair(f, code::VARIABLE, "$PDMODE")?;
        pair(f, code::FLAGS, CROSS_IN_CIRCLE)?;
        pair(f, code::VARIABLE, "$PDSIZE")?;
        pair(f, code::SIZE, MARK_SIZE)?;
        pair(f, code::KIND, "ENDSEC")?;
        pair(f, code::KIND, "SECTION")?;
        pair(f, code::NAME, "ENTITIES")?;
        for feature in features {
            entities(f, &layer_name(&feature.name()), &feature.geometry)?;
        }
        pair(f, code::KIND, "ENDSEC")?;
        pair(f, code::KIND, "EOF")
    })
}

fn entities(f: &mut Formatter<'_>, layer: &str, geometry: &Geometry) -> fmt::Result {
    match geometry {
        Geometry::Point(point) => {
            start(f, "POINT", layer)?;
            position(f, point)?;
        }
        Geometry::Line(points) => polyline(f, layer, points, false)?,
        Geometry::Polygon(rings) => {
            for ring in rings {
                polyline(f, layer, ring, true)?;
            }
        }
        Geometry::Multi(members) => {
            for member in members {
                entities(f, layer, member)?;
            }
        }
    }
    Ok(())
}

fn polyline(f: &mut Formatter<'_>, layer: &str, points: &[Point], is_closed: bool) -> fmt::Result {
    start(f, "POLYLINE", layer)?;
    pair(f, code::HAS_VERTICES, 1)?;
    // The polyline's own point only gives its height.
    position(f, &Point::from((0, 0)))?;
    pair(f, code::FLAGS, u8::from(is_closed))?;
    for point in points {
        start(f, "VERTEX", layer)?;
        position(f, point)?;
    }
    start(f, "SEQEND", layer)
}

fn start(f: &mut Formatter<'_>, kind: &str, layer: &str) -> fmt::Result {
    pair(f, code::KIND, kind)?;
    pair(f, code::LAYER, layer)?;
    pair(f, code::COLOUR, RED)
}

fn position(f: &mut Formatter<'_>, point: &Point) -> fmt::Result {
    pair(f, code::X, point.decimal_text(0))?;
    pair(f, code::Y, point.decimal_text(1))?;
    pair(f, code::Z, 0)
}

fn pair(f: &mut Formatter<'_>, code: u8, value: impl Display) -> fmt::Result {
    writeln!(f, "{code:>3}\n{value}")
}

/// The words of a name, joined by underscores. The end of a long one is kept, since
/// that tells what is excluded from what is not.
fn layer_name(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        return "0".into();
    }
    let joined = words.join("_");
    joined[joined.len().saturating_sub(LONGEST_NAME)..].into()
}
