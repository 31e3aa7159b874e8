//! Numbers as spreadsheets write them: decimal commas, and grouped thousands.

use super::rows::{Delimiter, SEMICOLON};
use crate::io::read::ReadError;
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use std::borrow::Cow;

const GROUP_SEPARATORS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The cell in the plain spelling, if it is a number with this decimal mark.
pub(super) fn respelled(cell: &str, mark: char) -> Option<Cow<'_, str>> {
    // A spreadsheet marks a number that is kept as text with an apostrophe.
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    let unsigned = cell.strip_prefix(['-', '+', '−', '–']).unwrap_or(cell);
    // The suffix is an exponent or a denominator.
    let suffix_at = unsigned.find(['e', 'E', '/']).unwrap_or(unsigned.len());
    let (mantissa, suffix) = unsigned.split_at(suffix_at);
    if !suffix.is_empty() {
        let digits = suffix[1..].strip_prefix(['-', '+']).unwrap_or(&suffix[1..]);
        if digits.is_empty() || !is_digits(digits) {
            return None;
        }
    }
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let has_digits = !whole.is_empty() || !decimals.is_empty();
    // A comma at the end separates cells, as in "1, 2".
    if !has_digits || !is_digits(decimals) || cell.ends_with(',') {
        return None;
    }
    if is_digits(whole) && cell.is_ascii() && !cell.contains(',') {
        return Some(cell.into());
    }
    if !is_digits(whole) && !is_grouped(whole) {
        return None;
    }
    let is_negative = unsigned.len() < cell.len() && !cell.starts_with('+');
    let sign = if is_negative { "-" } else { "" };
    let whole = whole.replace(GROUP_SEPARATORS, "");
    let point = if decimals.is_empty() { "" } else { "." };
    Some(format!("{sign}{whole}{point}{decimals}{suffix}").into())
}

/// One to three digits, and then threes, with one kind of separator.
fn is_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|next| GROUP_SEPARATORS.contains(next)) else {
        return false;
    };
    let fits = |(index, group): (usize, &str)| {
        is_digits(group) && (group.len() == 3 || (index == 0 && matches!(group.len(), 1 | 2)))
    };
    !whole.starts_with('0') && whole.split(separator).enumerate().all(fits)
}

pub(super) fn is_number(cell: &str) -> bool {
    respelled(cell, '.').is_some() || respelled(cell, ',').is_some()
}

pub(super) fn numeric_columns(cells: &[&str]) -> Vec<usize> {
    (0..cells.len())
        .filter(|&column| is_number(cells[column]))
        .collect()
}

/// The one decimal mark of all the coordinates. `1,234` can be read both ways,
/// so another cell, or the custom that goes with the delimiter, must decide.
pub(super) fn decimal_mark<'a>(
    reader: &Reader<'_>,
    cells: impl Iterator<Item = &'a str>,
    delimiter: Delimiter,
) -> Result<char, ReadError> {
    let customary = if delimiter == SEMICOLON { ',' } else { '.' };
    // The first cell that is a number under just one mark, and that mark.
    let mut proof = None::<(char, &str)>;
    // The first cell that is a number under both, and has the mark that is not customary.
    let mut doubtful = None;
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        let fits_point = respelled(cell, '.').is_some();
        let fits_comma = respelled(cell, ',').is_some();
        if fits_point == fits_comma {
            if fits_point && !cell.contains(customary) {
                doubtful.get_or_insert(cell);
            }
            continue;
        }
        let mark = if fits_point { '.' } else { ',' };
        let (earlier_mark, earlier) = *proof.get_or_insert((mark, cell));
        if earlier_mark != mark {
            let line = reader.line_of(earlier);
            let (this, earlier) = (quoted(cell), quoted(earlier));
            let message =
                format!("{this} and {earlier} in line {line} differ in their decimal mark");
            return Err(reader.ambiguous(cell, message));
        }
    }
    if let Some((mark, _)) = proof {
        return Ok(mark);
    }
    let Some(cell) = doubtful else {
        return Ok(customary);
    };
    let message = format!(
        "{} could be a decimal or hold a thousands separator: \
         remove the separator, or add a fourth decimal place",
        quoted(cell)
    );
    Err(reader.ambiguous(cell, message))
}
