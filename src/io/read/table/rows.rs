//! Splitting text into rows and cells.
//!
//! Cells are slices of the text, which gives errors their place. A stray quote
//! is taken literally, where a CSV parser would swallow the rows after it.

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

/// The rows that hold anything.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    pub rest: &'a str,
    pub delimiter: Delimiter,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Vec<&'a str>;

    fn next(&mut self) -> Option<Vec<&'a str>> {
        let mut cells = Vec::new();
        while !self.rest.is_empty() && cells.iter().all(|cell: &&str| cell.is_empty()) {
            cells.clear();
            while self.cell(&mut cells) {}
        }
        cells.iter().any(|cell| !cell.is_empty()).then_some(cells)
    }
}

impl<'a> Rows<'a> {
    /// Adds a cell, and tells whether the row goes on.
    fn cell(&mut self, cells: &mut Vec<&'a str>) -> bool {
        let (delimiter, spaced) = (self.delimiter, self.delimiter == Delimiter::Spaces);
        let start = self
            .rest
            .trim_start_matches(|next| next == ' ' || (spaced && next == '\t'));
        let last = cells.len() == MAX_CELLS;
        let (cell, rest) = self.quoted(start).filter(|_| !last).unwrap_or_else(|| {
            let end = start.find(|next| {
                if last {
                    next == '\n'
                } else {
                    delimiter.ends_cell(next)
                }
            });
            start.split_at(end.unwrap_or(start.len()))
        });
        if !(spaced && start.len() == rest.len()) {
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
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let rest =
            inside[end + 1..].trim_start_matches(|next| next == ' ' && !self.delimiter.is(next));
        let ends = rest
            .chars()
            .next()
            .is_none_or(|next| self.delimiter.ends_cell(next));
        ends.then_some((&inside[..end], rest))
    }
}

/// A row that starts with `#` and a space. `#1` and `#N/A` are cells.
pub(super) fn is_comment(row: &[&str], delimiter: Delimiter) -> bool {
    row[0].starts_with("# ")
        || (row[0] == "#" && (delimiter == Delimiter::Spaces || row.len() == 1))
}
