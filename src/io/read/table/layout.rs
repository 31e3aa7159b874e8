//! Working out, for a table of points, its first row of data and its columns.

use super::header::Header;
use super::numbers::{is_number, numeric_columns};
use super::rows::{DELIMITERS, Delimiter, Row, Rows};
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::text::starts_error_value;
use crate::io::read::{ReadError, ReadErrorKind};

/// How many rows are looked at. A title must end within them.
const SAMPLE_ROWS: usize = 200;
/// What a row of units, under the header, may hold.
const UNITS: &[&str] = &["", "m", "cm", "mm", "km", "ft", "in", "px", "deg"];
/// What programs write in place of a number that is missing.
const MISSING: &[&str] = &["nan", "inf", "-inf", "null", "none"];

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    /// How many rows come before the data.
    pub start: usize,
    pub width: usize,
    pub columns: Columns<'a>,
}

pub(super) enum Columns<'a> {
    Named(Header<'a>),
    /// Every row has numbers in just these columns, of which the `axes` are two.
    Unnamed {
        numeric: Vec<usize>,
        axes: [usize; 2],
    },
}

impl<'a> Layout<'a> {
    pub fn axes(&self) -> [usize; 2] {
        match &self.columns {
            Columns::Named(header) => header.axes,
            Columns::Unnamed { axes, .. } => *axes,
        }
    }

    pub fn names(&self) -> &[&'a str] {
        match &self.columns {
            Columns::Named(header) => &header.names,
            Columns::Unnamed { .. } => &[],
        }
    }
}

/// The first rows, as one delimiter splits them.
pub(super) struct Sample<'a> {
    pub delimiter: Delimiter,
    pub rows: Vec<Row<'a>>,
    /// For each row, the columns that hold numbers.
    numeric: Vec<Vec<usize>>,
}

/// The layout of a table without a header: that of the delimiter under which the
/// most rows have their numbers in the same columns.
pub(super) fn unnamed<'a>(
    reader: &mut Reader<'a>,
    samples: &[Sample<'a>],
) -> Result<Layout<'a>, ReadError> {
    let mut best = None;
    let mut most_alike = 0;
    for sample in samples {
        for columns in sample.numeric.iter().filter(|columns| columns.len() >= 2) {
            let alike = sample
                .numeric
                .iter()
                .filter(|&other| other == columns)
                .count();
            if alike > most_alike {
                most_alike = alike;
                best = Some((sample, columns));
            }
        }
    }
    if let Some((sample, numeric)) = best {
        return sample.unnamed(reader, numeric);
    }
    let first = reader.text.trim_start().lines().next().unwrap_or_default();
    let message = format!(
        "{} starts no format that is known, and no row has two numbers: \
         expected .pol, WKT, WKB, JSON, DXF, a table of x and y, or a grid map",
        quoted(first)
    );
    Err(reader.error(ReadErrorKind::Unsupported, first, message))
}

impl<'a> Sample<'a> {
    pub fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let rows: Vec<_> = Rows::new(text, delimiter).take(SAMPLE_ROWS).collect();
        let mut numeric = Vec::new();
        for row in &rows {
            numeric.push(if row.is_remark {
                Vec::new()
            } else {
                numeric_columns(&row.cells)
            });
        }
        Self {
            delimiter,
            rows,
            numeric,
        }
    }

    fn has_point(&self, row: usize, axes: [usize; 2]) -> bool {
        axes.iter().all(|axis| self.numeric[row].contains(axis))
    }

    /// Reports each of the first `count` rows that has a digit. It is taken for a
    /// title, but could be a corner or a geometry that is damaged past recognition.
    pub fn report_titles(&self, reader: &mut Reader<'_>, count: usize) {
        for row in &self.rows[..count] {
            let has_digit = |cell: &&str| cell.contains(|next: char| next.is_ascii_digit());
            if !row.is_remark && row.cells.iter().any(has_digit) {
                self.report_title(reader, row);
            }
        }
    }

    fn report_title(&self, reader: &mut Reader<'_>, row: &Row<'_>) {
        let start = row.first_filled();
        let name = format!(
            "line {} ({})",
            reader.line_of(start),
            quoted(row.cells.join(" ").trim())
        );
        reader
            .left_out
            .add("what is above the data, as a title", &name);
    }

    /// The header nearest above the first row that fits it, and its row. A title
    /// may look like one too.
    pub fn header(&self) -> Option<(usize, Header<'a>)> {
        let mut latest: Option<(usize, Header<'a>)> = None;
        for (index, row) in self.rows.iter().enumerate() {
            if let Some((_, header)) = &latest
                && self.has_point(index, header.axes)
            {
                return latest;
            }
            if let Some(header) = Header::of(&row.cells, self.delimiter == Delimiter::Spaces) {
                latest = Some((index, header));
            }
        }
        // A header with nothing under it is an empty table.
        latest.filter(|(index, _)| index + 1 == self.rows.len())
    }

    pub fn named(
        &self,
        reader: &mut Reader<'a>,
        row: usize,
        header: Header<'a>,
    ) -> Result<Layout<'a>, ReadError> {
        if let Some([first, second]) = header.rivals {
            let names = format!("{} and {}", quoted(first), quoted(second));
            let message = format!("the columns {names} name the same axis: rename one");
            return Err(reader.ambiguous(second, message));
        }
        if let Some(early) = (0..row).find(|&early| self.has_point(early, header.axes)) {
            let message = "this row has coordinates, but is above the header: move or delete it";
            return Err(reader.ambiguous(self.rows[early].cells[0], message));
        }
        self.report_titles(reader, row);
        reader.found.about.says_degrees = header.in_degrees;
        let is_unit = |cell: &str| {
            let bare = cell.trim_matches(['(', ')', '[', ']', '-', '=', ':']);
            !cell.is_empty() && UNITS.contains(&bare)
        };
        let below = self.rows.get(row + 1);
        let has_units =
            below.is_some_and(|below| header.axes.iter().all(|&axis| is_unit(below.cell(axis))));
        Ok(Layout {
            delimiter: self.delimiter,
            start: row + 1 + usize::from(has_units),
            width: header.names.len(),
            columns: Columns::Named(header),
        })
    }

    fn unnamed(&self, reader: &mut Reader<'a>, numeric: &[usize]) -> Result<Layout<'a>, ReadError> {
        let mut data: Vec<_> = (0..self.rows.len())
            .filter(|&row| self.numeric[row] == numeric)
            .collect();
        let good = data[0];
        // A default header of pandas, `0,1,2`, must not hide that the heights are equal.
        let numbers_columns = |row: usize| {
            numeric
                .iter()
                .all(|&at| self.rows[row].cell(at) == at.to_string())
        };
        if numeric.len() > 2
            && data.len() > 3
            && numbers_columns(good)
            && self.axes_among(numeric, &data).is_none()
        {
            data.remove(0);
        }
        let Some(axes) = self.axes_among(numeric, &data) else {
            let message = format!(
                "{} columns hold numbers: add a header that names x and y \
                 (with decimal commas, separate the columns by semicolons)",
                numeric.len()
            );
            return Err(reader.ambiguous(self.rows[good].cells[0], message));
        };
        if numeric.len() > 2 {
            let [x, y] = axes.map(|column| column + 1);
            reader.note(format!(
                "the table has no header: took columns {x} and {y} as x and y"
            ));
        }
        // Above its index, pandas leaves the first cell of the header empty.
        let is_header =
            |row: usize| matches!(self.rows[row].cells[..], ["", "0", "1", ..]) && axes == [1, 2];
        let faulty = (0..good).find(|&row| !is_header(row) && self.is_faulty_data(row, good, axes));
        let start = faulty.unwrap_or(good);
        self.report_titles(reader, start);
        Ok(Layout {
            delimiter: self.delimiter,
            start,
            width: self.rows[good].cells.len(),
            columns: Columns::Unnamed {
                numeric: numeric.to_vec(),
                axes,
            },
        })
    }

    /// Two numeric columns are x and y. A running number may come before them, and
    /// a constant height after.
    fn axes_among(&self, numeric: &[usize], data: &[usize]) -> Option<[usize; 2]> {
        let cells = |column: usize| data.iter().map(move |&row| self.rows[row].cell(column));
        let counts_from = |column, start: usize| {
            cells(column)
                .zip(start..)
                .all(|(cell, number)| cell.parse() == Ok(number))
        };
        let counts = |column| counts_from(column, 0) || counts_from(column, 1);
        let constant = |column| cells(column).all(|cell| cell == self.rows[data[0]].cell(column));
        match *numeric {
            [x, y] => Some([x, y]),
            [x, y, z] if constant(z) && !counts(x) && data.len() > 1 => Some([x, y]),
            [id, x, y] if counts(id) && !constant(y) && data.len() > 2 => Some([x, y]),
            [id, x, y, z] if counts(id) && constant(z) && data.len() > 2 => Some([x, y]),
            _ => None,
        }
    }

    /// Whether a row above the first good one is a mistyped corner, and no title.
    fn is_faulty_data(&self, index: usize, good: usize, axes: [usize; 2]) -> bool {
        let row = &self.rows[index];
        if row.is_remark {
            return false;
        }
        let coordinates = axes.map(|axis| row.cell(axis));
        let is_missing =
            |cell: &&str| starts_error_value(cell) || MISSING.contains(&&*cell.to_lowercase());
        if self.has_point(index, axes) || coordinates.iter().any(is_missing) {
            return true;
        }
        // "Floor,2" is a title, but "0,O" and "about 0,0" are half a point.
        let is_word = |cell: &&str| {
            let letters = cell.chars().filter(|next| next.is_alphabetic()).count();
            letters > 2 && !cell.contains(|next: char| next.is_ascii_digit())
        };
        let is_half_a_point = row.cells.len() == self.rows[good].cells.len()
            && coordinates.iter().any(|cell| is_number(cell))
            && !coordinates.iter().any(is_word);
        is_half_a_point || has_other_delimiter(row.cells[0])
    }
}

/// Whether a cell is several numbers, once it is split otherwise.
fn has_other_delimiter(cell: &str) -> bool {
    DELIMITERS.iter().any(|&delimiter| {
        let row = Rows::new(cell, delimiter).next();
        row.is_some_and(|row| row.cells.len() > 1 && row.cells.iter().all(|cell| is_number(cell)))
    })
}
