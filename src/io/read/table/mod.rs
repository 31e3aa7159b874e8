//! Tables, as spreadsheets, databases and GIS programs save them.
//!
//! A row holds either a whole geometry (`geometries`) or one corner (`points`). The
//! first rows decide which, and also the delimiter and the header (`layout`).
//!
//! May use `corners` and `gis`.

mod geometries;
mod header;
mod layout;
mod numbers;
mod points;
mod rows;

use super::error::quoted;
use super::reader::Reader;
use super::{ReadError, ReadErrorKind};
use geometries::GeometryTable;
use layout::Sample;
use rows::DELIMITERS;

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let samples = DELIMITERS.map(|delimiter| Sample::new(reader.text, delimiter));
    let named = samples
        .iter()
        .find_map(|sample| Some((sample, sample.header()?)));
    if let Some(table) = GeometryTable::find(&samples)
        && (named.is_none() || table.beats_x_and_y(reader))
    {
        return table.read(reader);
    }
    if let Some(column) = &reader.options.geometry_column {
        let message = format!(
            "--geometry-column names {}, but no column holds WKT or WKB",
            quoted(column)
        );
        return Err(ReadError::new(ReadErrorKind::NothingFound, message));
    }
    let layout = match named {
        Some((sample, (row, header))) => sample.named(reader, row, header)?,
        None => layout::unnamed(reader, &samples)?,
    };
    points::read(reader, &layout)
}

/// A column by its name, or else by its number.
fn column_name(names: &[&str], column: usize) -> String {
    match names.get(column) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => format!("column {}", column + 1),
    }
}

/// The keys and values of a row, other than those in the `used` columns.
fn properties<'a>(names: &[&'a str], cells: &[&'a str], used: &[usize]) -> Vec<(&'a str, &'a str)> {
    let mut properties = Vec::new();
    for (column, (&name, &cell)) in names.iter().zip(cells).enumerate() {
        if !used.contains(&column) && !geometries::is_geometry(cell) {
            properties.push((name, cell));
        }
    }
    properties
}

/// Reports every geometry of a row that is not in one of the `used` columns.
fn report_other_geometries(
    reader: &mut Reader<'_>,
    names: &[&str],
    cells: &[&str],
    used: &[usize],
) {
    for (column, cell) in cells.iter().enumerate() {
        let is_json =
            cell.starts_with(['{', '[']) && (cell.contains("coordinates") || cell.contains("[["));
        if !used.contains(&column) && (geometries::is_geometry(cell) || is_json) {
            let reason = "the geometry in other columns";
            reader.left_out.add(reason, &column_name(names, column));
        }
    }
}
