//! The `.pol` format of the art gallery benchmarks.

use super::ReadError;
use super::error::counted;
use super::reader::Reader;
use crate::arith::Point;

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let mut words = Words(reader.text);
    let mut rings = vec![ring(reader, &mut words)?];
    if !words.0.trim_start().is_empty() {
        let what = format!(
            "the number of holes after the {} of a .pol file",
            listed(&rings[0])
        );
        for _ in 0..count(reader, words.next(), &what)? {
            rings.push(ring(reader, &mut words)?);
        }
    }
    let extra = words.next();
    if !extra.is_empty() {
        return Err(reader.expected("the end of the .pol file, by its counts", extra));
    }
    if rings.len() == 1 {
        reader.add_list(reader.text, rings.remove(0));
    } else {
        reader.add_area(reader.text, rings);
    }
    Ok(())
}

fn listed(ring: &[Point]) -> String {
    counted(ring.len(), "point")
}

fn ring(reader: &mut Reader<'_>, words: &mut Words<'_>) -> Result<Vec<Point>, ReadError> {
    let heading = words.next();
    let count = count(
        reader,
        heading,
        "the number of vertices in a ring of a .pol file",
    )?;
    reader.check_room(count, heading)?;
    // A point takes four bytes or more, so a false count reserves nothing.
    let mut ring = Vec::with_capacity(count.min(words.0.len() / 4));
    while ring.len() < count {
        let (x, y) = (words.next(), words.next());
        if y.is_empty() {
            let message = format!("the .pol file ends after {} of {count}", listed(&ring));
            return Err(reader.malformed(heading, message));
        }
        ring.push(reader.point(x, y)?);
    }
    Ok(ring)
}

fn count(reader: &Reader<'_>, word: &str, what: &str) -> Result<usize, ReadError> {
    parse_count(word).ok_or_else(|| reader.expected(what, word))
}

/// A count that is too large for `usize` is past every limit, so it saturates.
pub(super) fn parse_count(word: &str) -> Option<usize> {
    let digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| word.parse().unwrap_or(usize::MAX))
}

/// The text that is left.
struct Words<'a>(&'a str);

impl<'a> Words<'a> {
    /// Empty at the end of the text.
    #[inline]
    fn next(&mut self) -> &'a str {
        let rest = self.0.trim_ascii_start();
        let length = rest.bytes().position(|byte| byte.is_ascii_whitespace());
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        self.0 = after;
        word
    }
}
