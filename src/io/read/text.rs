//! From bytes in any common encoding to text whose lines end in `\n`.

use super::{ReadError, ReadErrorKind};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Files that people take for plans: how each starts, and what to do about it.
const OTHER_FILES: &[(&[&[u8]], &str)] = &[
    (
        &[b"\x89PNG", b"P5\n", b"P5\r", b"P2\n", b"P2\r"],
        "an image: give its ROS map's YAML file",
    ),
    (
        &[b"PK\x03\x04", b"\xd0\xcf\x11\xe0"],
        "a workbook or an archive: save it as CSV, or unpack it",
    ),
    (&[b"\x1f\x8b"], "compressed: unpack it first"),
    (
        &[b"\0\0\x27\x0a", b"SQLite format"],
        "a binary GIS file: export it as GeoJSON or WKT",
    ),
    (
        &[b"%PDF", b"<?xml", b"<svg"],
        "PDF or XML: export it as GeoJSON, WKT or CSV",
    ),
];

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let starts = |magic: &&[u8]| bytes.starts_with(magic);
    if let Some((_, what)) = OTHER_FILES
        .iter()
        .find(|(magics, _)| magics.iter().any(starts))
    {
        return Err(ReadError::new(
            ReadErrorKind::Unsupported,
            format!("the file is {what}"),
        ));
    }
    let mut text = characters(bytes);
    // Joining files leaves byte-order marks inside, and DOS ends a file with ^Z.
    if text.as_bytes().contains(&b'\r') || text.ends_with('\x1a') || text.contains('\u{feff}') {
        let plain = text.trim_end_matches('\x1a').replace('\u{feff}', "");
        text = plain
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into();
    }
    if text.as_bytes().contains(&0) {
        let message = "the file is not text: it holds a zero byte";
        Err(ReadError::new(ReadErrorKind::Unsupported, message))
    } else if text.trim_start().is_empty() {
        Err(ReadError::new(
            ReadErrorKind::NothingFound,
            "the file is empty",
        ))
    } else {
        Ok(text)
    }
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    let utf32 = |rest: &[u8], value: fn([u8; 4]) -> u32| {
        let decode = |unit: &[u8]| unit.try_into().ok().map(value).and_then(char::from_u32);
        rest.chunks(4)
            .map(|unit| decode(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => return utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => return utf32(rest, u32::from_be_bytes),
        _ => {}
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    match marked.or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => encoding.decode_with_bom_removal(bytes).0,
        // Numbers and syntax are ASCII, so a wrong guess at the code page can
        // only garble names.
        None => std::str::from_utf8(bytes).map_or_else(
            |_| WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Cow::Borrowed,
        ),
    }
}

/// In UTF-16, every other byte of ASCII is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(512);
    let mostly_zero =
        |half: usize| pairs().filter(|pair| pair[half] == 0).count() * 2 > pairs().len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}
