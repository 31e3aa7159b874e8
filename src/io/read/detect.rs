//! Recognising a text format by content.

use super::pol::{self, parse_count};
use super::reader::{Reader, Wanted};
use super::selection::Selection;
use super::text::after_comments;
use super::{Format, ReadError, ReadErrorKind, ReadOptions, dxf, foreign, gis, wkt};

/// No table has so many columns of bare numbers, so counting stops here.
const MANY_WORDS: usize = 64;
/// A count and three points.
const SHORTEST_POL: usize = 7;
/// How far into a file the keys of a grid map are looked for.
const HEAD_BYTES: usize = 16_384;

pub(super) fn format_of(text: &str) -> Result<Format, ReadError> {
    let start = after_comments(text);
    let head = &start[..start.floor_char_boundary(HEAD_BYTES)];
    foreign::refuse_markup(head)?;
    if is_ros(head) {
        Ok(Format::Ros)
    } else if is_json(head) {
        Ok(Format::Json)
    } else if wkt::starts(start) {
        Ok(Format::Wkt)
    } else if gis::is_hex_file(start) {
        Ok(Format::Wkb)
    } else if dxf::starts(text) {
        Ok(Format::Dxf)
    } else if is_moving_ai(head) {
        Ok(Format::MovingAi)
    } else if foreign::is_triangle(head) && !is_pol(text) {
        Err(foreign::triangle())
    } else {
        pol_or_table(text)
    }
}

/// JSON behind a comment counts, so that its error names the cause.
fn is_json(head: &str) -> bool {
    match head.strip_prefix('[') {
        // "[Ground floor]" is the title of a table.
        Some(rest) => !rest.trim_start().starts_with(char::is_alphabetic),
        None => head.starts_with('{'),
    }
}

fn is_ros(head: &str) -> bool {
    const PADDING: [char; 4] = [' ', '\t', '"', '\''];
    let has = |key: &str| {
        head.match_indices(key).any(|(at, _)| {
            let before = head[..at].trim_end_matches(PADDING);
            let after = head[at + key.len()..].trim_start_matches(PADDING);
            (before.is_empty() || before.ends_with(['\n', '{', ','])) && after.starts_with(':')
        })
    };
    if is_json(head) {
        // YAML may look like JSON, and JSON may carry a map's settings beside its
        // rings. The settings alone have just one list, the origin.
        return has("image") && has("free_thresh") && head.matches('[').count() <= 1;
    }
    (has("image") || has("free_thresh")) && (has("resolution") || has("origin"))
}

fn is_moving_ai(head: &str) -> bool {
    let has_line = |word: &str, length: usize| {
        head.lines().any(|line| {
            let mut words = line.split_whitespace();
            words.next() == Some(word) && words.count() + 1 == length
        })
    };
    head.split_whitespace().take(2).eq(["type", "octile"])
        || (has_line("height", 2) && has_line("map", 1))
}

fn is_pol(text: &str) -> bool {
    let options = ReadOptions::default();
    let mut reader = Reader::new(text, Wanted::Points, &options, Selection::default());
    pol::read(&mut reader).is_ok()
}

/// Both can be bare numbers. A `.pol` file starts with a count, and the rows of
/// a table are of one length. The first two lines decide.
fn pol_or_table(text: &str) -> Result<Format, ReadError> {
    if text
        .split_whitespace()
        .next()
        .and_then(parse_count)
        .is_none()
    {
        return Ok(Format::Table);
    }
    let is_word = |word: &str| word.starts_with(char::is_alphabetic);
    let mut lengths = Vec::new();
    let mut has_label = false;
    for line in text.lines().filter(|line| !line.trim().is_empty()).take(2) {
        let words: Vec<_> = line.split_whitespace().take(MANY_WORDS).collect();
        if line.contains([',', ';', '|']) || is_word(words[0]) {
            return Ok(Format::Table);
        }
        has_label |= words.iter().any(|word| is_word(word));
        lengths.push(words.len());
    }
    match lengths[..] {
        [2] | [2, 2] => return Ok(Format::Table),
        [1, ..] | [5..=MANY_WORDS] | [MANY_WORDS, ..] => return Ok(Format::Pol),
        _ => {}
    }
    if !is_pol(text) {
        // Long lines of bare numbers are more likely a faulty .pol file.
        let is_table = has_label || lengths.iter().all(|&length| length < SHORTEST_POL);
        return Ok(if is_table { Format::Table } else { Format::Pol });
    }
    match lengths[..] {
        [first, second] if first != second || first > 4 => Ok(Format::Pol),
        _ => Err(ReadError::new(
            ReadErrorKind::Ambiguous,
            "the numbers fit both a .pol file and a table: name the format, pol or table",
        )),
    }
}
