//! Numbers as spreadsheets write them: decimal commas, and grouped thousands.

use super::rows::{Delimiter, SEMICOLON};
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{Position, ReadError};
use std::borrow::Cow;

const GROUP_SEPARATORS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The cell in the plain spelling, if it is a number with this decimal mark.
pub(super) fn respelled(cell: &str, mark: char) -> Option<Cow<'_, str>> {
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    let unsigned = cell.strip_prefix(['-', '+', '−', '–']).unwrap_or(cell);
    let (mantissa, suffix) =
        unsigned.split_at(unsigned.find(['e', 'E', '/']).unwrap_or(unsigned.len()));
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let power = suffix
        .get(1..)
        .map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
    let valid = whole.len() + decimals.len() > 0
        && is_digits(decimals)
        // A comma at the end separates cells, as in "1, 2".
        && !cell.ends_with(',')
        && power.is_none_or(|power| !power.is_empty() && is_digits(power))
        && (is_digits(whole) || is_grouped(whole));
    valid.then(|| {
        if cell.is_ascii() && is_digits(whole) && !cell.contains(',') {
            return cell.into();
        }
        let sign = if unsigned.len() < cell.len() && !cell.starts_with('+') {
            "-"
        } else {
            ""
        };
        let point = if decimals.is_empty() { "" } else { "." };
        format!(
            "{sign}{}{point}{decimals}{suffix}",
            whole.replace(GROUP_SEPARATORS, "")
        )
        .into()
    })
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
    respelled(cell, '.')
        .or_else(|| respelled(cell, ','))
        .is_some()
}

/// The one decimal mark of all the coordinates. `1,234` can be read both ways,
/// so another cell, or the custom that goes with the delimiter, must decide.
pub(super) fn decimal_mark<'a>(
    reader: &Reader<'_>,
    cells: impl Iterator<Item = &'a str>,
    delimiter: Delimiter,
) -> Result<char, ReadError> {
    let (mut proof, mut doubtful) = (None::<(char, &str)>, [None, None]);
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        let mark = match (
            respelled(cell, '.').is_some(),
            respelled(cell, ',').is_some(),
        ) {
            (true, false) => '.',
            (false, true) => ',',
            (both, _) => {
                let first = &mut doubtful[usize::from(cell.contains(','))];
                *first = first.or(both.then_some(cell));
                continue;
            }
        };
        let (earlier_mark, earlier) = *proof.get_or_insert((mark, cell));
        if earlier_mark != mark {
            let line = Position::of(earlier, reader.text).map_or(0, |at| at.line);
            let (this, earlier) = (quoted(cell), quoted(earlier));
            let message =
                format!("{this} and {earlier} in line {line} differ in their decimal mark");
            return Err(reader.ambiguous(cell, message));
        }
    }
    let customary = if delimiter == SEMICOLON { ',' } else { '.' };
    let unusual = doubtful[usize::from(customary == '.')];
    match (proof, unusual) {
        (Some((mark, _)), _) => Ok(mark),
        (None, None) => Ok(customary),
        (None, Some(cell)) => Err(reader.ambiguous(
            cell,
            format!(
                "{} could be a decimal or hold a thousands separator: \
                 remove the separator, or add a fourth decimal place",
                quoted(cell)
            ),
        )),
    }
}
