//! Splitting text into rows and cells.
//!
//! Cells are slices of the text, which gives errors their place. A stray quote
//! is taken literally, where a CSV parser would swallow the rows after it.

use super::geometries::is_geometry;
use super::numbers::is_number;
use crate::io::read::corners::Gap;
use crate::io::read::text::starts_error_value;

/// More columns than a spreadsheet has. The rest of a row stays in one cell.
const MAX_CELLS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    Character(char),
    /// Any run of spaces and tabs.
    Spaces,
}

pub(super) const COMMA: Delimiter = Delimiter::Character(',');
pub(super) const SEMICOLON: Delimiter = Delimiter::Character(';');

/// The first wins a tie. The comma is last, because it is a decimal mark too.
pub(super) const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Character('\t'),
    SEMICOLON,
    Delimiter::Character('|'),
    Delimiter::Spaces,
    COMMA,
];

impl Delimiter {
    fn is(self, character: char) -> bool {
        match self {
            Self::Character(own) => character == own,
            Self::Spaces => character == ' ' || character == '\t',
        }
    }

    fn ends_cell(self, character: char) -> bool {
        character == '\n' || self.is(character)
    }
}

/// A row that holds anything.
pub(super) struct Row<'a> {
    /// At least one.
    pub cells: Vec<&'a str>,
    /// What was passed over just before it.
    pub gap: Gap,
    /// Whether it is a comment, a ruled line or a count of rows, and so no data.
    pub is_remark: bool,
}

impl<'a> Row<'a> {
    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub fn first_filled(&self) -> &'a str {
        self.cells
            .iter()
            .find(|cell| !cell.is_empty())
            .unwrap_or(&self.cells[0])
    }
}

/// The rows of data, after the first `start` rows of any kind.
pub(super) fn body(
    text: &str,
    delimiter: Delimiter,
    start: usize,
) -> impl Iterator<Item = Row<'_>> {
    let mut rows = Rows::new(text, delimiter).skip(start);
    std::iter::from_fn(move || {
        let mut row = rows.next()?;
        while row.is_remark {
            row = rows.next()?;
            row.gap = Gap::Comment;
        }
        Some(row)
    })
}

pub(super) struct Rows<'a> {
    rest: &'a str,
    delimiter: Delimiter,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut cells = Vec::new();
        let mut empty_rows = 0u32;
        while !self.rest.is_empty() {
            cells.clear();
            while self.add_cell(&mut cells) {}
            if cells.iter().any(|cell| !cell.is_empty()) {
                return Some(Row {
                    gap: if empty_rows == 0 {
                        Gap::None
                    } else {
                        Gap::Empty(empty_rows)
                    },
                    is_remark: is_comment(&cells, self.delimiter)
                        || is_decoration(&cells, self.delimiter),
                    cells,
                });
            }
            empty_rows = empty_rows.saturating_add(1);
        }
        None
    }
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, delimiter: Delimiter) -> Self {
        Self {
            rest: text,
            delimiter,
        }
    }

    /// Adds a cell, and tells whether the row goes on.
    fn add_cell(&mut self, cells: &mut Vec<&'a str>) -> bool {
        let is_spaced = self.delimiter == Delimiter::Spaces;
        let start = self
            .rest
            .trim_start_matches(|next| next == ' ' || (is_spaced && next == '\t'));
        let (cell, rest) = if cells.len() == MAX_CELLS {
            start.split_at(start.find('\n').unwrap_or(start.len()))
        } else if let Some(quoted) = self.quoted(start) {
            quoted
        } else {
            let end = start.find(|next| self.delimiter.ends_cell(next));
            start.split_at(end.unwrap_or(start.len()))
        };
        // Spaces at the end of a line start no cell.
        let is_nothing = is_spaced && start.len() == rest.len();
        if !is_nothing {
            cells.push(cell.trim());
        }
        self.rest = rest.get(1..).unwrap_or(rest);
        !rest.is_empty() && !rest.starts_with('\n')
    }

    /// What is between the quotes, and what follows, if they enclose a whole cell.
    fn quoted(&self, start: &'a str) -> Option<(&'a str, &'a str)> {
        // Spreadsheets keep a number from being reformatted by writing ="1.50".
        let inside = start.strip_prefix('=').unwrap_or(start).strip_prefix('"')?;
        let mut end = inside.find('"')?;
        // A doubled quote stands for one, and closes nothing.
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let rest =
            inside[end + 1..].trim_start_matches(|next| next == ' ' && !self.delimiter.is(next));
        let ends_cell = rest.is_empty() || rest.starts_with(|next| self.delimiter.ends_cell(next));
        ends_cell.then_some((&inside[..end], rest))
    }
}

fn is_comment(cells: &[&str], delimiter: Delimiter) -> bool {
    let first = cells[0];
    if first.starts_with("# ") || first.starts_with("//") || first.starts_with("```") {
        return true;
    }
    let Some(rest) = first.strip_prefix(['#', '%', '>']) else {
        return false;
    };
    if rest.is_empty() {
        // Between other delimiters, `#` heads a column of numbers.
        return delimiter == Delimiter::Spaces || cells.len() == 1;
    }
    // `#1` and `#A` may name a row, and `#N/A` and `####` stand for a number.
    let has_data = cells
        .iter()
        .any(|cell| is_number(cell) || is_geometry(cell));
    let is_overflow = cells.len() > 1 && delimiter != Delimiter::Spaces && rest.starts_with('#');
    !has_data
        && !is_overflow
        && !starts_error_value(first)
        && !rest.starts_with(|next: char| next.is_ascii_digit())
}

/// What `psql` and Markdown draw round a table: `---+---`, or `(2 rows)`.
fn is_decoration(cells: &[&str], delimiter: Delimiter) -> bool {
    // In CSV, a cell of dashes is a missing value.
    if cells.len() > 1 && (delimiter == COMMA || delimiter == SEMICOLON) {
        return false;
    }
    if cells[0].starts_with('(') && cells.len() <= 2 {
        let line = cells.join(" ");
        let count = line[1..]
            .strip_suffix(')')
            .and_then(|inside| inside.split_once(' '));
        return count.is_some_and(|(number, word)| {
            number.parse::<u64>().is_ok() && word.chars().all(char::is_alphabetic)
        });
    }
    let is_ruled = |cell: &&str| cell.chars().all(|next| "-+=:| ".contains(next));
    cells.iter().all(is_ruled) && cells.iter().any(|cell| cell.contains("---"))
}
