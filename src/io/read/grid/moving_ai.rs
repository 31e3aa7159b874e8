//! The `.map` grids of the Moving AI benchmarks.

use super::{Cell, Grid, Lattice};
use crate::io::read::error::counted;
use crate::io::read::pol::parse_count;
use crate::io::read::reader::Reader;
use crate::io::read::{Position, ReadError, ReadErrorKind, ReadOptions};
use num_rational::BigRational;
use num_traits::{One, Signed};

/// Ground, ground again, and swamp, which can be entered from the ground.
const FREE: &str = ".GS";
/// Out of bounds, twice; trees; and water, which cannot be entered from the ground.
const BLOCKED: &str = "@OTW";

pub fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let mut lines = reader
        .text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let mut grid = read_heading(reader, &mut lines)?;
    let height = grid.height;
    for index in 0..height {
        let Some(row) = lines.next() else {
            let rows = counted(index, "row");
            let message = format!("the map ends after {rows}, but its height is {height}");
            return Err(reader.malformed(end_of(reader.text), message));
        };
        read_row(reader, row, grid.row_from_top(index))?;
    }
    if let Some(extra) = lines.next() {
        let message = format!("there are more rows than the height, {height}");
        return Err(reader.malformed(extra, message));
    }
    let lattice = lattice(reader.options)?;
    reader.found.free_areas = grid.free_areas(&lattice, reader)?;
    Ok(())
}

fn lattice(options: &ReadOptions) -> Result<Lattice, ReadError> {
    let cell_size = options.cell_size.clone().unwrap_or_else(BigRational::one);
    if !cell_size.is_positive() {
        let message = "the size of a cell must be above zero";
        return Err(ReadError::new(ReadErrorKind::Malformed, message));
    }
    let origin = match &options.grid_origin {
        Some(corner) => [corner.x(), corner.y()],
        None => Default::default(),
    };
    Ok(Lattice { origin, cell_size })
}

fn end_of(text: &str) -> &str {
    &text[text.len()..]
}

/// Reads up to the line `map`, and returns a blocked grid of the size given.
fn read_heading<'a>(
    reader: &Reader<'a>,
    lines: &mut impl Iterator<Item = &'a str>,
) -> Result<Grid, ReadError> {
    let (mut width, mut height) = (None, None);
    let last = loop {
        let line = lines.next().unwrap_or(end_of(reader.text));
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let size =
            || parse_count(value.trim()).ok_or_else(|| reader.expected("a size in cells", line));
        match &*key.to_ascii_lowercase() {
            "type" => {}
            "width" => width = Some(size()?),
            "height" => height = Some(size()?),
            "map" => break line,
            _ => return Err(reader.expected("type, height, width or map", line)),
        }
    };
    let (Some(width), Some(height)) = (width, height) else {
        return Err(reader.expected("both the height and the width first", last));
    };
    Grid::check_size(width, height).map_err(|error| error.at(Position::of(last, reader.text)))?;
    Ok(Grid::new(width, height))
}

fn read_row(reader: &Reader<'_>, row: &str, cells: &mut [Cell]) -> Result<(), ReadError> {
    if let Some(odd) = row.find(|symbol| !FREE.contains(symbol) && !BLOCKED.contains(symbol)) {
        let what = "a free cell (. G S) or a blocked one (@ O T W)";
        return Err(reader.expected(what, &row[odd..]));
    }
    if row.len() != cells.len() {
        let count = counted(row.len(), "cell");
        let message = format!("this row has {count}, but the width is {}", cells.len());
        return Err(reader.malformed(row, message));
    }
    for (cell, symbol) in cells.iter_mut().zip(row.chars()) {
        if FREE.contains(symbol) {
            *cell = Cell::Free;
        }
    }
    Ok(())
}
