//! Recognising a format by content.

use super::pol::{self, parse_count};
use super::reader::{Reader, Wanted};
use super::{Format, ReadError, ReadErrorKind, wkt};

/// No table has so many columns of bare numbers, so counting stops here.
const MANY_WORDS: usize = 64;
/// How far into a file the keys of a grid map are looked for.
const HEAD_BYTES: usize = 8192;

pub(super) fn format_of(text: &str, wanted: Wanted) -> Result<Format, ReadError> {
    let start = text.trim_start();
    let head = &start[..start.floor_char_boundary(HEAD_BYTES)];
    let has_key = |key: &str, then: &[char]| {
        head.lines().any(|line| {
            let rest = line.trim_start_matches([' ', '"', '\'']).strip_prefix(key);
            rest.is_some_and(|rest| rest.trim_start_matches(['"', '\'']).starts_with(then))
        })
    };
    let after_bracket = start.strip_prefix('[').map(str::trim_start);
    // JSON behind a comment or in a code fence is refused as JSON, which names the cause.
    let is_wrapped = ["//", "/*", "```"]
        .iter()
        .any(|mark| start.starts_with(mark))
        && head.lines().any(|line| line.starts_with(['{', '[']));
    if is_wrapped
        || start.starts_with('{')
        || after_bracket.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    {
        Ok(Format::Json)
    } else if wkt::starts(start) {
        Ok(Format::Wkt)
    } else if has_key("height", &[' ', '\t']) && head.lines().any(|line| line.trim() == "map")
        || head.split_whitespace().take(2).eq(["type", "octile"])
    {
        Ok(Format::MovingAi)
    } else if ["image", "free_thresh"]
        .iter()
        .any(|key| has_key(key, &[':']))
        && ["resolution", "origin"]
            .iter()
            .any(|key| has_key(key, &[':']))
    {
        Ok(Format::Ros)
    } else {
        pol_or_table(text, wanted)
    }
}

/// Both can be bare numbers. A `.pol` file starts with a count, and the rows of
/// a table are of one length.
fn pol_or_table(text: &str, wanted: Wanted) -> Result<Format, ReadError> {
    let lines = || text.lines().filter(|line| !line.trim().is_empty()).take(2);
    let words = |line| str::split_whitespace(line).take(MANY_WORDS);
    let lengths: Vec<_> = lines().map(|line| words(line).count()).collect();
    let counted = words(text).next().and_then(parse_count).is_some();
    let tabular = lines().any(|line| {
        line.contains([',', ';', '|'])
            || words(line)
                .next()
                .is_some_and(|word| word.starts_with(char::is_alphabetic))
    });
    let is_pol = || pol::read(&mut Reader::new(text, wanted)).is_ok();
    match lengths[..] {
        _ if !counted || tabular => Ok(Format::Table),
        [2] | [2, 2] => Ok(Format::Table),
        [1, ..] | [5..=MANY_WORDS] | [MANY_WORDS, ..] => Ok(Format::Pol),
        _ if !is_pol() => {
            let labelled = lines()
                .flat_map(words)
                .any(|word| word.starts_with(char::is_alphabetic));
            Ok(if labelled || lengths.iter().all(|&length| length < 7) {
                Format::Table
            } else {
                Format::Pol
            })
        }
        [first, second] if first != second || first > 4 => Ok(Format::Pol),
        _ => Err(ReadError::new(
            ReadErrorKind::Ambiguous,
            "the numbers fit both a .pol file and a table: name the format, pol or table",
        )),
    }
}
