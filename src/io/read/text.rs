//! From bytes in any common encoding to text whose lines end in `\n`.

use super::{ReadError, ReadErrorKind};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Starts each record of a GeoJSON text sequence (RFC 8142).
const RECORD_SEPARATOR: char = '\x1e';
/// Ends a file in DOS.
const END_OF_FILE: char = '\x1a';
/// Joining files leaves these inside the text.
const BYTE_ORDER_MARK: char = '\u{feff}';

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let mut text = characters(bytes);
    let needs_cleaning = text.contains('\r')
        || text.contains(RECORD_SEPARATOR)
        || text.contains(BYTE_ORDER_MARK)
        || text.ends_with(END_OF_FILE);
    if needs_cleaning {
        text = text
            .trim_end_matches(END_OF_FILE)
            .replace(BYTE_ORDER_MARK, "")
            .replace(RECORD_SEPARATOR, " ")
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

/// Whether a line starts with the mark of a comment, or is a fence of Markdown.
pub(super) fn starts_comment(line: &str) -> bool {
    if let Some(rest) = line.strip_prefix("--") {
        // Two signs before a number are a typing error.
        return !rest.starts_with(|next: char| next.is_ascii_digit());
    }
    line.starts_with("//")
        || line.starts_with("```")
        || (line.starts_with('#') && !starts_error_value(line))
}

/// Whether the text starts with what a spreadsheet writes for a formula that
/// failed, such as `#REF!`, `#NAME?` or `#N/A`, in any language.
pub(super) fn starts_error_value(text: &str) -> bool {
    const NOT_AVAILABLE: [&str; 5] = ["N/A", "NV", "N/D", "N/B", "Н/Д"];
    let Some(rest) = text.strip_prefix('#') else {
        return text.starts_with("Err:");
    };
    let in_name = |next: char| next.is_uppercase() || "/0_¡¿".contains(next);
    let after = rest.trim_start_matches(in_name);
    let name = &rest[..rest.len() - after.len()];
    NOT_AVAILABLE.contains(&name) || (!name.is_empty() && after.starts_with(['!', '?']))
}

/// The text from the first thing that is neither white space nor a comment.
pub(super) fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        if starts_comment(rest) {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if rest.starts_with("/*")
            && let Some((_, after)) = rest.split_once("*/")
        {
            rest = after;
        } else {
            return rest;
        }
        rest = rest.trim_start();
    }
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => return utf32(rest, u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => return utf32(rest, u32::from_be_bytes).into(),
        _ => {}
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(bytes)) {
        return encoding.decode_with_bom_removal(bytes).0;
    }
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        // Numbers and syntax are ASCII, so a wrong guess at the code page can
        // only garble names.
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

fn utf32(bytes: &[u8], value: fn([u8; 4]) -> u32) -> String {
    let mut text = String::new();
    for unit in bytes.chunks(4) {
        let character = unit.try_into().ok().map(value).and_then(char::from_u32);
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    text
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
