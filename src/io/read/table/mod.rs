//! Tables of corners, as spreadsheets and GIS programs save them.
//!
//! Once the data has begun, every row must be a point: a row that was skipped
//! would be a corner that is silently lost.

mod header;
mod layout;
mod numbers;
mod rows;

use super::error::{counted, quoted};
use super::reader::{Reader, Wanted};
use super::{ReadError, wkt};
use crate::arith::Point;
use header::Header;
use layout::{Columns, numeric_columns};
use numbers::{decimal_mark, respelled};
use rows::{COMMA, Delimiter, Rows, is_comment};

/// A stretch of rows with the same part and the same ring.
struct Run<'a> {
    keys: [&'a str; 2],
    cells: Vec<[&'a str; 2]>,
}

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let layout = layout::find(reader)?;
    let delimiter = layout.delimiter;
    let rows = Rows {
        rest: reader.text,
        delimiter,
    }
    .skip(layout.skip);
    let mut rows = rows.filter(|row| !is_comment(row, delimiter));
    let (axes, keys) = match &layout.columns {
        Columns::Wkt(column) => {
            return rows.try_for_each(|row| wkt::read(reader, cell(reader, &row, *column, "WKT")?));
        }
        Columns::Named(header) => (header.axes, [header.part, header.ring]),
        Columns::Unnamed { axes, .. } => (*axes, [None; 2]),
    };
    let (mut runs, mut first_width) = (Vec::<Run<'_>>::new(), None);
    for (index, row) in rows.enumerate() {
        reader.check_room(index + 1, row[0])?;
        let cells = [
            cell(reader, &row, axes[0], "x")?,
            cell(reader, &row, axes[1], "y")?,
        ];
        check_not_summary(reader, &row)?;
        match &layout.columns {
            Columns::Named(header) => {
                check_width(
                    reader,
                    &row,
                    header,
                    delimiter,
                    *first_width.get_or_insert(row.len()),
                )?;
            }
            Columns::Unnamed { numeric, .. } => check_alike(reader, &row, numeric, cells)?,
            Columns::Wkt(_) => {}
        }
        let keys = keys.map(|key| {
            key.and_then(|column| row.get(column).copied())
                .unwrap_or("")
        });
        match runs.last_mut() {
            // A blank key means "as above", which is how merged cells are saved.
            Some(run) if (0..2).all(|key| ["", run.keys[key]].contains(&keys[key])) => {
                run.cells.push(cells);
            }
            _ => runs.push(Run {
                keys,
                cells: vec![cells],
            }),
        }
    }
    add_runs(reader, &runs, delimiter, keys[1].is_some())
}

fn cell<'a>(
    reader: &Reader<'_>,
    row: &[&'a str],
    column: usize,
    what: &str,
) -> Result<&'a str, ReadError> {
    row.get(column)
        .copied()
        .filter(|cell| !cell.is_empty())
        .ok_or_else(|| {
            let start = row.iter().find(|cell| !cell.is_empty()).unwrap_or(&row[0]);
            let message = format!(
                "the row that starts with {} has no {what}: fill it in, or delete the row",
                quoted(start)
            );
            reader.malformed(start, message)
        })
}

/// Sums under the columns would pass for one more corner.
fn check_not_summary(reader: &Reader<'_>, row: &[&str]) -> Result<(), ReadError> {
    const LABELS: [&str; 9] = [
        "total",
        "totals",
        "subtotal",
        "grand total",
        "sum",
        "summe",
        "gesamt",
        "average",
        "mean",
    ];
    let is_label = |cell: &&&str| {
        LABELS
            .iter()
            .any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
    };
    row.iter().find(is_label).map_or(Ok(()), |label| {
        Err(reader.ambiguous(
            label,
            format!(
                "the row {} looks like a summary: delete or rename it",
                quoted(label)
            ),
        ))
    })
}

/// Surplus cells may have pushed the coordinates out of their columns.
fn check_width(
    reader: &Reader<'_>,
    row: &[&str],
    header: &Header<'_>,
    delimiter: Delimiter,
    first_width: usize,
) -> Result<(), ReadError> {
    let surplus = row.get(header.width..).unwrap_or_default();
    let padding = row.len() == first_width && surplus.iter().all(|cell| cell.is_empty());
    let leading = header.axes.iter().all(|&axis| axis < 2) && numeric_columns(surplus).is_empty();
    // With spaces, a blank cell vanishes and pulls the later ones forward.
    let short = delimiter == Delimiter::Spaces && row.len() < header.width && !leading;
    if !short && (surplus.is_empty() || padding || (leading && delimiter != COMMA)) {
        return Ok(());
    }
    let hint = if delimiter == COMMA {
        " (with decimal commas, use semicolons)"
    } else {
        ""
    };
    let (cells, width) = (counted(row.len(), "cell"), header.width);
    Err(reader.ambiguous(
        row[0],
        format!("this row has {cells}, and the header has {width}{hint}"),
    ))
}

/// Without a header, only the pattern of numbers shows that nothing has shifted.
fn check_alike(
    reader: &Reader<'_>,
    row: &[&str],
    numeric: &[usize],
    coordinates: [&str; 2],
) -> Result<(), ReadError> {
    // A coordinate that is no number gets a better message when it is parsed.
    if numeric_columns(row) == numeric || numeric_columns(&coordinates).len() < 2 {
        return Ok(());
    }
    let message = "this row has numbers in other columns than most rows: \
                   mend it, or add a header that names x and y";
    Err(reader.ambiguous(row[0], message))
}

fn add_runs<'a>(
    reader: &mut Reader<'a>,
    runs: &[Run<'a>],
    delimiter: Delimiter,
    has_rings: bool,
) -> Result<(), ReadError> {
    let cells = runs
        .iter()
        .flat_map(|run| run.cells.as_flattened())
        .copied();
    let mark = decimal_mark(reader, cells, delimiter)?;
    let point = |reader: &mut Reader<'_>, cells: &[&str; 2]| -> Result<Point, ReadError> {
        let [x, y] =
            cells.map(|cell| reader.number(&respelled(cell, mark).unwrap_or(cell.into()), cell));
        reader.point_of(&x?, &y?, cells[0])
    };
    for part in runs.chunk_by(|a, b| has_rings && ["", a.keys[0]].contains(&b.keys[0])) {
        let ring = |run: &Run<'_>| run.cells.iter().map(|cells| point(reader, cells)).collect();
        let rings: Vec<Vec<Point>> = part.iter().map(ring).collect::<Result<_, _>>()?;
        match reader.wanted {
            Wanted::Plan => reader.add_area(part[0].cells[0][0], rings),
            Wanted::Points => reader.points.extend(rings.into_iter().flatten()),
        }
    }
    Ok(())
}
