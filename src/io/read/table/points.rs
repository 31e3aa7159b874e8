//! Tables with a corner, or a beacon, in each row.
//!
//! Once the data has begun, every row must be a point: a row that was skipped
//! would be a corner that is silently lost.

use super::header::Header;
use super::layout::{Columns, Layout};
use super::numbers::{decimal_mark, is_number, numeric_columns, respelled};
use super::rows::{COMMA, Delimiter, Row, body};
use super::{column_name, properties, report_other_geometries};
use crate::io::read::ReadError;
use crate::io::read::corners::{self, Corners, Gap, Label, slanted_edges};
use crate::io::read::error::{counted, quoted};
use crate::io::read::reader::{Reader, Wanted};

/// The most columns, beside x and y, that are looked at for a sign of where rings end.
const MAX_LABELS: usize = 64;
const SUMMARIES: [&str; 9] = [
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

/// A selected row, before the decimal mark of the table is known.
struct Corner<'a> {
    cells: [&'a str; 2],
    gap: Gap,
}

pub(super) fn read<'a>(reader: &mut Reader<'a>, layout: &Layout<'a>) -> Result<(), ReadError> {
    let (axes, names) = (layout.axes(), layout.names());
    let other_columns: Vec<_> = (0..layout.width)
        .filter(|column| !axes.contains(column))
        .collect();
    let mut corners = Corners::default();
    for &column in other_columns.iter().take(MAX_LABELS) {
        corners
            .labels
            .push(Label::named(names.get(column).unwrap_or(&"")));
    }

    let mut selected = Vec::new();
    let mut first_width = None;
    let mut gap = Gap::None;
    for row in body(reader.text, layout.delimiter, layout.start) {
        gap = gap.max(row.gap);
        // Joining files repeats their header.
        if row.cells == names {
            gap = Gap::Comment;
            continue;
        }
        if !reader
            .selection
            .admits(&properties(names, &row.cells, &axes))
        {
            gap = gap.max(Gap::Empty(1));
            continue;
        }
        reader.check_room(selected.len() + 1, row.cells[0])?;
        let cells = [
            coordinate(reader, &row, axes[0], "x")?,
            coordinate(reader, &row, axes[1], "y")?,
        ];
        check_not_summary(reader, &row.cells)?;
        match &layout.columns {
            Columns::Named(header) => {
                let first_width = *first_width.get_or_insert(row.cells.len());
                check_width(reader, &row.cells, header, layout.delimiter, first_width)?;
            }
            Columns::Unnamed { numeric, .. } => check_alike(reader, &row.cells, numeric, cells)?,
        }
        report_other_geometries(reader, names, &row.cells, &axes);
        for (label, &column) in corners.labels.iter_mut().zip(&other_columns) {
            label.cells.push(row.cell(column).into());
        }
        selected.push(Corner {
            cells,
            gap: std::mem::take(&mut gap),
        });
    }

    let mark = decimal_mark(
        reader,
        selected.iter().flat_map(|corner| corner.cells),
        layout.delimiter,
    )?;
    for Corner { cells: [x, y], gap } in &selected {
        let mut number =
            |cell: &str| reader.number(&respelled(cell, mark).unwrap_or(cell.into()), cell);
        let (x_value, y_value) = (number(x)?, number(y)?);
        corners.push(reader.point_of(&x_value, &y_value, x)?, x, *gap);
    }
    if names.is_empty() {
        drop_default_header(reader, layout, &selected, &mut corners)?;
    } else {
        for (index, &column) in other_columns.iter().enumerate() {
            if corners.labels.get(index).is_none_or(could_be_geometry) {
                reader
                    .left_out
                    .add("the numbers in other columns", &column_name(names, column));
            }
        }
    }
    corners::deliver(reader, corners)
}

/// A second pair of coordinates, a radius or a bulge would be a column of numbers.
/// Those that name things, count the rows, or are all zero are none of these.
fn could_be_geometry(label: &Label<'_>) -> bool {
    let mut cells = label.cells.iter().enumerate();
    let counts_from = |start: usize| {
        cells
            .clone()
            .all(|(row, cell)| cell.parse() == Ok(start + row))
    };
    if label.is_identifier() || counts_from(0) || counts_from(1) {
        return false;
    }
    cells.any(|(_, cell)| is_number(cell) && cell.contains(|next| ('1'..='9').contains(&next)))
}

/// pandas calls columns without names `0` and `1`, and that looks like a corner.
fn drop_default_header(
    reader: &mut Reader<'_>,
    layout: &Layout<'_>,
    rows: &[Corner<'_>],
    corners: &mut Corners<'_>,
) -> Result<(), ReadError> {
    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };
    let numbered = layout.axes().map(|axis| axis.to_string());
    if first.cells != numbered || reader.options.header == Some(false) {
        return Ok(());
    }
    if reader.options.header == Some(true) {
        corners.remove_first();
        return Ok(());
    }
    // pandas separates by spaces only on request, and a closed ring needs its first row.
    let points = &corners.points;
    if layout.delimiter == Delimiter::Spaces || points.first() == points.last() {
        return Ok(());
    }
    let wants_ring = reader.wanted == Wanted::Polygons;
    if wants_ring && rest.len() < 3 {
        return Ok(());
    }
    let row = format!("the first row, {},{}", first.cells[0], first.cells[1]);
    // pandas writes every number of a column of floats with a decimal point.
    let are_floats = rest
        .iter()
        .flat_map(|corner| corner.cells)
        .all(|cell| cell.contains('.'));
    let is_header = if are_floats {
        true
    } else if !wants_ring || slanted_edges(points) == 0 {
        false
    } else if slanted_edges(&points[1..]) == 0 {
        true
    } else {
        let message = format!(
            "{row}, could be a corner or the numbers of the columns: \
             choose with --header no or --header yes"
        );
        return Err(reader.ambiguous(first.cells[0], message));
    };
    if is_header {
        corners.remove_first();
    }
    let taken = if is_header {
        "a header that numbers the columns"
    } else {
        "a point"
    };
    let otherwise = match (wants_ring, is_header) {
        (true, true) => "--header no takes it as a point",
        (true, false) => "--header yes takes it as a header",
        (false, true) => "if it is a point, put x,y above it",
        (false, false) => "if it is a header, replace it by x,y",
    };
    reader.note(format!("took {row}, as {taken}; {otherwise}"));
    Ok(())
}

fn coordinate<'a>(
    reader: &Reader<'_>,
    row: &Row<'a>,
    column: usize,
    axis: &str,
) -> Result<&'a str, ReadError> {
    let cell = row.cell(column);
    if !cell.is_empty() {
        return Ok(cell);
    }
    let start = row.first_filled();
    let message = format!(
        "the row that starts with {} has no {axis}: fill it in, or delete the row",
        quoted(start)
    );
    Err(reader.malformed(start, message))
}

/// Sums under the columns would pass for one more corner.
fn check_not_summary(reader: &Reader<'_>, cells: &[&str]) -> Result<(), ReadError> {
    for cell in cells {
        let word = cell.trim_end_matches(':');
        if SUMMARIES
            .iter()
            .any(|label| word.eq_ignore_ascii_case(label))
        {
            let message = format!(
                "the row {} looks like a summary: delete or rename it",
                quoted(cell)
            );
            return Err(reader.ambiguous(cell, message));
        }
    }
    Ok(())
}

/// Cells too many or too few may have pushed the coordinates out of their columns.
fn check_width(
    reader: &Reader<'_>,
    cells: &[&str],
    header: &Header<'_>,
    delimiter: Delimiter,
    first_width: usize,
) -> Result<(), ReadError> {
    let width = header.names.len();
    let surplus = cells.get(width..).unwrap_or_default();
    // Nothing can push the first two columns, but a decimal comma can split them.
    let axes_are_safe =
        header.axes.iter().all(|&axis| axis < 2) && numeric_columns(surplus).is_empty();
    let is_sound = if surplus.is_empty() {
        // With spaces, a blank cell vanishes and pulls the later ones forward.
        cells.len() == width || delimiter != Delimiter::Spaces || axes_are_safe
    } else {
        let is_padding = cells.len() == first_width && surplus.iter().all(|cell| cell.is_empty());
        is_padding || (axes_are_safe && delimiter != COMMA)
    };
    if is_sound {
        return Ok(());
    }
    let hint = if delimiter == COMMA {
        " (with decimal commas, use semicolons)"
    } else {
        ""
    };
    let count = counted(cells.len(), "cell");
    let message = format!("this row has {count}, and the header has {width}{hint}");
    Err(reader.ambiguous(cells[0], message))
}

/// Without a header, only the pattern of numbers shows that nothing has shifted.
fn check_alike(
    reader: &Reader<'_>,
    cells: &[&str],
    numeric: &[usize],
    coordinates: [&str; 2],
) -> Result<(), ReadError> {
    // A coordinate that is no number gets a better message when it is parsed.
    if numeric_columns(cells) == numeric || numeric_columns(&coordinates).len() < 2 {
        return Ok(());
    }
    let message = "this row has numbers in other columns than most rows: \
                   mend it, or add a header that names x and y";
    Err(reader.ambiguous(cells[0], message))
}
