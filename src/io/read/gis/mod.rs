//! The binary formats of GIS programs: WKB and Shapefiles.
//!
//! They store doubles, and each is taken at its exact value. Recognising them
//! needs no crate, so it works without the feature `io-gis`.

#[cfg(feature = "io-gis")]
mod attributes;
#[cfg(feature = "io-gis")]
mod shp;
#[cfg(feature = "io-gis")]
mod wkb;

#[cfg(feature = "io-gis")]
use self::wkb::read as read_raw_wkb;
#[cfg(feature = "io-gis")]
pub(super) use shp::read as read_shapefile;

use super::reader::Reader;
use super::text::after_comments;
use super::{Format, ReadError};

const SHAPEFILE_CODE: [u8; 4] = 9994u32.to_be_bytes();
/// A byte for the byte order, and four for the type.
const WKB_HEADER_BYTES: usize = 5;
/// The header, and a count of zero.
const SHORTEST_WKB_BYTES: usize = WKB_HEADER_BYTES + 4;

/// The type of the WKB geometry that starts here: 1 to 3 for a point, a line and a
/// polygon, 4 to 6 for several of them, 7 for a collection, and up to 17 for curves
/// and surfaces.
fn wkb_type(bytes: &[u8]) -> Option<u32> {
    /// PostGIS marks Z, M and an SRID in the highest bits.
    const FLAGS: u32 = 0xe000_0000;
    // ISO adds 1000 for Z, 2000 for M, and 3000 for both.
    let code = wkb_word(bytes, 1)? & !FLAGS;
    let kind = code % 1000;
    (code < 4000 && (1..=17).contains(&kind)).then_some(kind)
}

/// The four bytes at `offset`, in the byte order that the first byte gives.
fn wkb_word(bytes: &[u8], offset: usize) -> Option<u32> {
    let word = *bytes.get(offset..)?.first_chunk()?;
    match bytes[0] {
        0 => Some(u32::from_be_bytes(word)),
        1 => Some(u32::from_le_bytes(word)),
        _ => None,
    }
}

fn hex_type(word: &str) -> Option<u32> {
    wkb_type(&from_hex(hex_digits(word).get(..2 * WKB_HEADER_BYTES)?)?)
}

pub(super) fn binary_format(bytes: &[u8]) -> Option<Format> {
    if bytes.starts_with(&SHAPEFILE_CODE) {
        Some(Format::Shapefile)
    } else if wkb_type(bytes).is_some() {
        Some(Format::Wkb)
    } else {
        None
    }
}

/// Databases put `\x` or `0x` before the digits.
fn hex_digits(word: &str) -> &str {
    let bare = word.trim_start_matches('\\');
    let digits = bare.strip_prefix('x').or_else(|| bare.strip_prefix("0x"));
    digits.unwrap_or(word)
}

fn from_hex(digits: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(digits.len() / 2);
    for pair in digits.as_bytes().chunks(2) {
        let high = char::from(pair[0]).to_digit(16)?;
        let low = char::from(*pair.get(1)?).to_digit(16)?;
        bytes.push((high * 16 + low) as u8);
    }
    Some(bytes)
}

/// Whether a word or a cell is meant as WKB in hexadecimal.
pub(super) fn is_hex(word: &str) -> bool {
    let digits = hex_digits(word);
    digits.len() >= 2 * SHORTEST_WKB_BYTES
        && hex_type(word).is_some()
        && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Whether the first line is such a word, and not a row with more cells.
pub(super) fn is_hex_file(text: &str) -> bool {
    text.lines().next().is_some_and(|line| is_hex(line.trim()))
}

/// 0 for points, 1 for lines, and 2 for whatever may have area.
pub(super) fn hex_dimension(word: &str) -> usize {
    match hex_type(word) {
        Some(1 | 4) => 0,
        Some(2 | 5) => 1,
        _ => 2,
    }
}

/// Reads raw bytes, or words in hexadecimal.
pub(super) fn read_wkb(reader: &mut Reader<'_>, bytes: &[u8]) -> Result<(), ReadError> {
    if reader.text.is_empty() {
        return read_raw_wkb(reader, bytes, reader.text);
    }
    let mut rest = after_comments(reader.text);
    while let Some(word) = rest.split_whitespace().next() {
        read_hex(reader, word)?;
        rest = after_comments(&rest[word.len()..]);
    }
    Ok(())
}

pub(super) fn read_hex<'a>(reader: &mut Reader<'a>, word: &'a str) -> Result<(), ReadError> {
    match from_hex(hex_digits(word)) {
        Some(bytes) => read_raw_wkb(reader, &bytes, word),
        None => Err(reader.expected("WKB as pairs of hexadecimal digits", word)),
    }
}

/// The point at the exact values of two doubles.
#[cfg(feature = "io-gis")]
fn exact_point(
    reader: &mut Reader<'_>,
    (x, y): (f64, f64),
    place: &str,
) -> Result<crate::arith::Point, ReadError> {
    reader.count_points(1, place)?;
    crate::arith::Point::from_f64(x, y).map_err(|error| {
        let message = format!("the point ({x:?}, {y:?}): {error}");
        reader.error(super::ReadErrorKind::Number(error), place, message)
    })
}

#[cfg(not(feature = "io-gis"))]
fn read_raw_wkb(_: &mut Reader<'_>, _: &[u8], _: &str) -> Result<(), ReadError> {
    Err(ReadError::needs_feature("WKB", "io-gis"))
}

#[cfg(not(feature = "io-gis"))]
pub(super) fn read_shapefile(_: &mut Reader<'_>, _: &[u8]) -> Result<(), ReadError> {
    Err(ReadError::needs_feature("a Shapefile", "io-gis"))
}
