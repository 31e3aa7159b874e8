//! The `.map` grids of the Moving AI benchmarks.

use super::{Cell, Frame, Grid};
use crate::io::read::error::counted;
use crate::io::read::pol::parse_count;
use crate::io::read::reader::Reader;
use crate::io::read::{Position, ReadError, ReadOptions};
use num_rational::BigRational;

pub fn read(reader: &mut Reader<'_>, options: &ReadOptions) -> Result<(), ReadError> {
    let end = &reader.text[reader.text.len()..];
    let mut lines = reader
        .text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let (mut width, mut height) = (None, None);
    let last = loop {
        let line = lines.next().unwrap_or(end);
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, end));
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
    let Some((width, height)) = width.zip(height) else {
        return Err(reader.expected("both the height and the width first", last));
    };
    Grid::check_size(width, height).map_err(|error| error.at(Position::of(last, reader.text)))?;

    let mut grid = Grid::new(width, height);
    for index in 0..height {
        let row = lines.next().ok_or_else(|| {
            let rows = counted(index, "row");
            reader.malformed(
                end,
                format!("the map ends after {rows}, but its height is {height}"),
            )
        })?;
        if let Some(odd) = row.find(|symbol| !".G@OTSW".contains(symbol)) {
            return Err(reader.expected(
                "a free cell (. G) or a blocked one (@ O T S W)",
                &row[odd..],
            ));
        } else if row.len() != width {
            let cells = counted(row.len(), "cell");
            return Err(reader.malformed(
                row,
                format!("this row has {cells}, but the width is {width}"),
            ));
        }
        for (cell, symbol) in grid.row_from_top(index).iter_mut().zip(row.bytes()) {
            *cell = if matches!(symbol, b'.' | b'G') {
                Cell::Free
            } else {
                Cell::Blocked
            };
        }
    }
    if let Some(extra) = lines.next() {
        return Err(reader.malformed(
            extra,
            format!("there are more rows than the height, {height}"),
        ));
    }
    let frame = Frame {
        origin: Default::default(),
        cell_size: BigRational::from_integer(1.into()),
    };
    grid.deliver(&frame, reader, options)
}
