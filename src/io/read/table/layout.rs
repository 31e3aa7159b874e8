//! Working out a table's delimiter, its first row of data, and its columns.

use super::header::Header;
use super::numbers::is_number;
use super::rows::{DELIMITERS, Delimiter, Rows, is_comment};
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind, wkt};
use std::cmp::Reverse;

/// How many rows are looked at. A title must end within them.
const SAMPLE_ROWS: usize = 200;
/// What a row of units, under the header, may hold.
const UNITS: &[&str] = &["", "m", "cm", "mm", "km", "ft", "in", "px", "deg"];
/// What programs write in place of a number that is missing.
const MISSING: &[&str] = &["nan", "inf", "null", "none"];

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    /// How many rows come before the data.
    pub skip: usize,
    pub columns: Columns<'a>,
}

pub(super) enum Columns<'a> {
    /// Each row has a geometry in this column.
    Wkt(usize),
    Named(Header<'a>),
    /// Every row has numbers in just these columns, of which the `axes` are two.
    Unnamed {
        numeric: Vec<usize>,
        axes: [usize; 2],
    },
}

struct Sample<'a> {
    delimiter: Delimiter,
    rows: Vec<Vec<&'a str>>,
    /// For each row, the columns that hold numbers.
    numeric: Vec<Vec<usize>>,
}

pub(super) fn numeric_columns(row: &[&str]) -> Vec<usize> {
    (0..row.len())
        .filter(|&column| is_number(row[column]))
        .collect()
}

pub(super) fn find<'a>(reader: &mut Reader<'a>) -> Result<Layout<'a>, ReadError> {
    let samples = DELIMITERS.map(|delimiter| Sample::new(reader.text, delimiter));
    let named = samples
        .iter()
        .find_map(|sample| Some((sample, sample.header()?)));
    // Beside x and y, a column of points says the same, and one of areas says more.
    let wanted = |cell: &str| named.is_none() || cell.contains("((");
    if let Some(layout) = samples.iter().find_map(|sample| sample.geometries(wanted)) {
        return Ok(layout);
    } else if let Some((sample, (row, header))) = named {
        return sample.named(reader, row, header);
    }
    let usual = samples
        .iter()
        .filter_map(|sample| Some((sample, sample.usual_columns()?)));
    match usual.min_by_key(|(_, (_, count))| Reverse(*count)) {
        Some((sample, (numeric, _))) => sample.unnamed(reader, numeric),
        None => {
            let first = reader.text.trim_start().lines().next().unwrap_or_default();
            let message = format!(
                "{} starts no format that is known, and no row has two numbers: \
                 expected .pol, WKT, JSON, a table of x and y, or a grid map",
                quoted(first)
            );
            Err(reader.error(ReadErrorKind::Unsupported, first, message))
        }
    }
}

impl<'a> Sample<'a> {
    fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let rows: Vec<_> = Rows {
            rest: text,
            delimiter,
        }
        .take(SAMPLE_ROWS)
        .collect();
        let numbers = |row: &Vec<_>| {
            if is_comment(row, delimiter) {
                vec![]
            } else {
                numeric_columns(row)
            }
        };
        Self {
            delimiter,
            numeric: rows.iter().map(numbers).collect(),
            rows,
        }
    }

    fn layout(&self, skip: usize, columns: Columns<'a>) -> Layout<'a> {
        Layout {
            delimiter: self.delimiter,
            skip,
            columns,
        }
    }

    fn has_point(&self, row: usize, axes: [usize; 2]) -> bool {
        axes.iter().all(|axis| self.numeric[row].contains(axis))
    }

    fn geometries(&self, wanted: impl Fn(&str) -> bool) -> Option<Layout<'a>> {
        let whole =
            |cell: &&str| wkt::starts(cell) && cell.ends_with([')', 'Y', 'y']) && wanted(cell);
        let column = self
            .rows
            .iter()
            .find_map(|row| row.iter().position(whole))?;
        // A first geometry that is misspelled must not pass for a title.
        let meant = |cell: &&str| wkt::starts(cell) || cell.contains("((");
        let first = self
            .rows
            .iter()
            .position(|row| row.get(column).is_some_and(meant))?;
        Some(self.layout(first, Columns::Wkt(column)))
    }

    /// The header nearest above the first row that fits it. A title may look
    /// like one too.
    fn header(&self) -> Option<(usize, Header<'a>)> {
        let mut latest: Option<(usize, Header<'a>)> = None;
        for (index, row) in self.rows.iter().enumerate() {
            if latest
                .as_ref()
                .is_some_and(|(_, header)| self.has_point(index, header.axes))
            {
                return latest;
            }
            let header = Header::of(row, self.delimiter == Delimiter::Spaces);
            latest = header.map(|header| (index, header)).or(latest);
        }
        latest.filter(|(index, _)| index + 1 == self.rows.len())
    }

    fn named(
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
            return Err(reader.ambiguous(self.rows[early][0], message));
        }
        reader.in_degrees = header.in_degrees;
        let is_unit = |cell: &&str| {
            let bare = cell.trim_matches(['(', ')', '[', ']', '-', '=', ':']);
            !cell.is_empty() && UNITS.contains(&bare)
        };
        let below = self.rows.get(row + 1);
        let units = below.is_some_and(|row| {
            header
                .axes
                .iter()
                .all(|&at| row.get(at).is_some_and(is_unit))
        });
        Ok(self.layout(row + 1 + usize::from(units), Columns::Named(header)))
    }

    /// The most frequent set of two or more numeric columns, and how often it occurs.
    fn usual_columns(&self) -> Option<(&[usize], usize)> {
        let count = |columns| {
            self.numeric
                .iter()
                .filter(|&other| other == columns)
                .count()
        };
        let sets = self.numeric.iter().filter(|columns| columns.len() >= 2);
        sets.map(|columns| (&columns[..], count(columns)))
            .min_by_key(|&(_, count)| Reverse(count))
    }

    fn unnamed(&self, reader: &mut Reader<'a>, numeric: &[usize]) -> Result<Layout<'a>, ReadError> {
        let data: Vec<_> = (0..self.rows.len())
            .filter(|&row| self.numeric[row] == numeric)
            .collect();
        let column = |column: usize| data.iter().map(move |&row| &self.rows[row][column]);
        let counts = |at| {
            (0..2).any(|from: usize| {
                column(at)
                    .zip(from..)
                    .all(|(cell, index)| cell.parse() == Ok(index))
            })
        };
        let constant = |at| column(at).all(|cell| *cell == self.rows[data[0]][at]);
        let axes = match *numeric {
            [x, y] => Some([x, y]),
            [x, y, z] if constant(z) && !counts(x) && data.len() > 1 => Some([x, y]),
            [id, x, y] if counts(id) && !constant(y) && data.len() > 2 => Some([x, y]),
            [id, x, y, z] if counts(id) && constant(z) && data.len() > 2 => Some([x, y]),
            _ => None,
        };
        let Some(axes) = axes else {
            let message = format!(
                "{} columns hold numbers: add a header that names x and y \
                 (with decimal commas, separate the columns by semicolons)",
                numeric.len()
            );
            return Err(reader.ambiguous(self.rows[data[0]][0], message));
        };
        if numeric.len() > 2 {
            let [x, y] = axes.map(|column| column + 1);
            reader.notes.push(format!(
                "the table has no header: took columns {x} and {y} as x and y"
            ));
        }
        let first = (0..data[0]).find(|&row| self.is_faulty_data(row, data[0], axes));
        Ok(self.layout(
            first.unwrap_or(data[0]),
            Columns::Unnamed {
                numeric: numeric.to_vec(),
                axes,
            },
        ))
    }

    /// Whether a row above the first good one is a mistyped corner, and no title.
    fn is_faulty_data(&self, row: usize, good: usize, axes: [usize; 2]) -> bool {
        let cells = &self.rows[row];
        let is_word = |cell: &str| {
            cell.chars().filter(|next| next.is_alphabetic()).count() > 2
                && !MISSING.contains(&&*cell.to_lowercase())
        };
        let half_a_point = cells.len() == self.rows[good].len()
            && axes.iter().any(|axis| self.numeric[row].contains(axis))
            && !axes.iter().any(|&axis| is_word(cells[axis]));
        let split_otherwise = DELIMITERS.iter().any(|&delimiter| {
            let cells = Rows {
                rest: cells[0],
                delimiter,
            }
            .next()
            .unwrap_or_default();
            cells.len() > 1 && cells.iter().all(|cell| is_number(cell))
        });
        self.has_point(row, axes) || half_a_point || split_otherwise
    }
}
