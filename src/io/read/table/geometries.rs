//! Tables with a whole geometry in each row, as WKT or as WKB in hexadecimal.

use super::header::Header;
use super::layout::Sample;
use super::rows::{Row, body};
use super::{column_name, properties, report_other_geometries};
use crate::io::read::error::{listed, quoted};
use crate::io::read::reader::{Reader, Wanted};
use crate::io::read::text::starts_error_value;
use crate::io::read::{ReadError, ReadErrorKind, gis, wkt};

/// What programs call the column with a feature's own geometry.
const USUAL_NAMES: &[&str] = &[
    "geometry",
    "geom",
    "the_geom",
    "wkt",
    "wkb",
    "wkb_geometry",
    "shape",
    "st_astext",
    "st_asewkt",
];
/// What programs write where there is no geometry.
const NO_GEOMETRY: &[&str] = &["", "null", "\\n", "none", "nan", "na", "<null>"];
const SHOWN_COLUMNS: usize = 10;

/// Whether a cell is one geometry, from start to end.
pub(super) fn is_geometry(cell: &str) -> bool {
    (cell.ends_with([')', 'Y', 'y']) && wkt::starts(cell)) || gis::is_hex(cell)
}

/// Whether a cell is a geometry or was meant as one, and so is no name or title.
fn is_meant_as_geometry(cell: &str) -> bool {
    wkt::starts(cell) || gis::is_hex(cell) || cell.contains("((") || starts_error_value(cell)
}

fn is_among(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// A column that holds geometry.
struct Column {
    index: usize,
    has_points: bool,
    has_areas: bool,
}

pub(super) struct GeometryTable<'s, 'a> {
    sample: &'s Sample<'a>,
    columns: Vec<Column>,
    /// The row of the header, if there is one.
    header: Option<usize>,
    /// The first row of data.
    start: usize,
}

impl<'s, 'a> GeometryTable<'s, 'a> {
    /// The first delimiter that gives a geometry a cell of its own. One under which
    /// there is a header comes before others: `SRID=4326;POINT (1 2)` has a semicolon.
    pub fn find(samples: &'s [Sample<'a>]) -> Option<Self> {
        let tables = samples.iter().filter_map(Self::of);
        tables.min_by_key(|table| (table.names().len() < 2, table.keeps_commas()))
    }

    /// Whether cells end in commas, as they do when `1, hall` is split at its space.
    fn keeps_commas(&self) -> bool {
        let is_data = |row: &&Row<'_>| !row.is_remark && row.cells.len() > 1;
        let first = self.sample.rows[self.start..].iter().find(is_data);
        first.is_some_and(|row| row.cells[0].ends_with(','))
    }

    fn of(sample: &'s Sample<'a>) -> Option<Self> {
        let mut columns = Vec::<Column>::new();
        let mut first = None;
        for (number, row) in sample
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.is_remark)
        {
            for (index, cell) in row
                .cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| is_geometry(cell))
            {
                first.get_or_insert((number, index));
                let dimension = if gis::is_hex(cell) {
                    gis::hex_dimension(cell)
                } else {
                    wkt::dimension(cell)
                };
                let at = columns.partition_point(|column| column.index < index);
                if columns.get(at).is_none_or(|column| column.index != index) {
                    columns.insert(
                        at,
                        Column {
                            index,
                            has_points: false,
                            has_areas: false,
                        },
                    );
                }
                columns[at].has_points |= dimension == 0;
                columns[at].has_areas |= dimension == 2;
            }
        }
        let (first_row, column) = first?;
        let above = &sample.rows[..first_row];
        // A first geometry that is faulty must pass neither for a title nor for the header.
        let is_faulty = |row: &Row<'_>| !row.is_remark && is_meant_as_geometry(row.cell(column));
        let end = above.iter().position(is_faulty).unwrap_or(first_row);
        let width = sample.rows[first_row].cells.len();
        let header = find_header(&above[..end], column, width);
        let is_as_wide = |row: &Row<'_>| width > 1 && row.cells.len() == width;
        let start = match header {
            Some(row) => row + 1,
            None => above[..end].iter().position(is_as_wide).unwrap_or(end),
        };
        Some(Self {
            sample,
            columns,
            header,
            start,
        })
    }

    fn names(&self) -> &'s [&'a str] {
        self.header.map_or(&[], |row| &self.sample.rows[row].cells)
    }

    /// Beside x and y, a column of points says the same, and one of areas says more.
    pub fn beats_x_and_y(&self, reader: &Reader<'_>) -> bool {
        let has_more = self
            .columns
            .iter()
            .any(|column| column.has_areas || !column.has_points);
        reader.options.geometry_column.is_some() || (reader.wanted == Wanted::Polygons && has_more)
    }

    pub fn read(&self, reader: &mut Reader<'a>) -> Result<(), ReadError> {
        let column = self.choose_column(reader)?;
        let names = self.names();
        self.sample
            .report_titles(reader, self.header.unwrap_or(self.start));
        if let Some(header) = Header::of(names, false) {
            for axis in header.axes {
                reader
                    .left_out
                    .add("the numbers in other columns", &column_name(names, axis));
            }
        }
        for row in body(reader.text, self.sample.delimiter, self.start) {
            let is_header_again = row.cells == names;
            if is_header_again
                || !reader
                    .selection
                    .admits(&properties(names, &row.cells, &[column]))
            {
                continue;
            }
            if reader.options.geometry_column.is_none() {
                report_other_geometries(reader, names, &row.cells, &[column]);
            }
            let cell = row.cell(column);
            if column >= row.cells.len() && row.cells.iter().any(|cell| is_meant_as_geometry(cell))
            {
                let message = "this row has too few cells, and its geometry is out of place";
                return Err(reader.malformed(row.cells[0], message));
            } else if is_among(cell, NO_GEOMETRY) {
                reader.without_geometry += 1;
            } else if gis::is_hex(cell) {
                gis::read_hex(reader, cell)?;
            } else {
                wkt::read_cell(reader, cell)?;
            }
        }
        Ok(())
    }

    /// The column that the user names; or else the only one with the shapes that are
    /// wanted; or else the only one of those with a usual name.
    fn choose_column(&self, reader: &Reader<'_>) -> Result<usize, ReadError> {
        let names = self.names();
        let name = |column: usize| names.get(column).copied().unwrap_or_default();
        let list = |columns: &[usize]| {
            let names: Vec<_> = columns
                .iter()
                .map(|&column| column_name(names, column))
                .collect();
            listed(&names, SHOWN_COLUMNS)
        };
        let mut candidates: Vec<_> = self.columns.iter().map(|column| column.index).collect();
        if let Some(wanted) = &reader.options.geometry_column {
            let by_name = names
                .iter()
                .position(|name| name.eq_ignore_ascii_case(wanted));
            let by_number = candidates
                .iter()
                .copied()
                .find(|column| wanted.parse() == Ok(column + 1));
            return by_name.or(by_number).ok_or_else(|| {
                let message = format!(
                    "the table has no column {}; its geometry is in {}",
                    quoted(wanted),
                    list(&candidates)
                );
                ReadError::new(ReadErrorKind::NothingFound, message)
            });
        }
        let fits = |column: &&Column| match reader.wanted {
            Wanted::Polygons => column.has_areas,
            Wanted::Points => column.has_points,
        };
        let fitting: Vec<_> = self
            .columns
            .iter()
            .filter(fits)
            .map(|column| column.index)
            .collect();
        if !fitting.is_empty() {
            candidates = fitting;
        }
        let usual: Vec<_> = candidates
            .iter()
            .copied()
            .filter(|&column| is_among(name(column), USUAL_NAMES))
            .collect();
        match (&candidates[..], &usual[..]) {
            (&[only], _) | (_, &[only]) => Ok(only),
            _ => {
                let message = format!(
                    "there is geometry in {}: name one \"geometry\", or choose a plan's with --geometry-column",
                    list(&candidates)
                );
                let place = self.sample.rows[self.header.unwrap_or(self.start)].cells[0];
                Err(reader.ambiguous(place, message))
            }
        }
    }
}

/// Which of the rows above the first geometry is the header. The others are titles,
/// if they are above it, and rows without geometry, if they are below.
fn find_header(above: &[Row<'_>], column: usize, width: usize) -> Option<usize> {
    if let Some(row) = above
        .iter()
        .rposition(|row| is_among(row.cell(column), USUAL_NAMES))
    {
        return Some(row);
    }
    let mut header = None;
    let mut most_names = 0;
    for (index, row) in above.iter().enumerate() {
        let names = row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let could_be =
            !row.is_remark && row.cells.len() == width && !is_among(row.cell(column), NO_GEOMETRY);
        // A title fills fewer cells than the header, unless there is only one.
        if could_be && (names > most_names || width == 1) {
            (header, most_names) = (Some(index), names);
        }
    }
    header
}
