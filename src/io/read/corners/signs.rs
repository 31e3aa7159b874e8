//! What could mark the start of a new ring in a list of corners.

use super::{Corners, Gap, Label, cut};
use crate::io::read::TableRings;
use crate::io::read::error::quoted;
use std::ops::Range;

/// The fewest corners of a ring.
pub(super) const TRIANGLE: usize = 3;

/// What the name of a column says of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// `part`: each value is a polygon.
    Part,
    /// `ring`: the first value in a part is its outer ring, and the others are holes.
    Ring,
    /// Such as `room` or `polygon_id`: each value is a polygon, if the values repeat.
    PartId,
    /// Such as `id` or `name`: each value is a ring, if the values repeat.
    RingId,
    Other,
}

impl Role {
    pub fn of(name: &str) -> Self {
        const PARTS: &[&str] = &[
            "part", "polygon", "poly", "room", "feature", "building", "zone", "level", "floor",
            "storey",
        ];
        const RINGS: &[&str] = &[
            "", "ring", "loop", "contour", "path", "shape", "object", "label", "group", "hole",
        ];
        let name = name.to_lowercase();
        match &*name {
            "part" | "polygon" | "vertex_part" => return Self::Part,
            "ring" | "vertex_part_ring" => return Self::Ring,
            "fid" => return Self::PartId,
            _ => {}
        }
        let letters = name.replace(|next: char| !next.is_alphabetic(), "");
        let mut suffixes = ["id", "name", "number", "no", "nr", "index"].into_iter();
        let stem = suffixes
            .find_map(|suffix| letters.strip_suffix(suffix))
            .unwrap_or(&letters);
        if PARTS.contains(&stem) {
            Self::PartId
        } else if RINGS.contains(&stem) && !letters.is_empty() {
            Self::RingId
        } else {
            Self::Other
        }
    }
}

impl Label<'_> {
    /// The value in each row. A blank means "as above", which is how merged cells
    /// are saved.
    fn filled(&self, rows: Range<usize>) -> Vec<&str> {
        let mut values = Vec::new();
        let mut latest = "";
        for cell in &self.cells[rows] {
            if !cell.is_empty() {
                latest = cell;
            }
            values.push(latest);
        }
        values
    }

    /// The runs of equal values.
    fn runs(&self, rows: Range<usize>) -> Vec<Range<usize>> {
        let values = self.filled(rows.clone());
        let first = rows.start;
        cut(rows, |row| values[row - first] != values[row - first - 1])
    }

    /// The runs in which whole numbers count up by one, each from the same start.
    fn counts(&self, rows: Range<usize>) -> Vec<Range<usize>> {
        let number = |row: usize| self.cells[row].parse::<u32>().ok().map(u64::from);
        let follows =
            |row: usize| number(row - 1).is_some_and(|before| number(row) == Some(before + 1));
        let start = number(rows.start);
        let is_count = start.is_some()
            && (rows.start + 1..rows.end).all(|row| follows(row) || number(row) == start);
        cut(rows, |row| is_count && !follows(row))
    }
}

/// Where columns start parts and rings by virtue of their names.
pub(super) struct Named<'c> {
    pub starts_part: Vec<bool>,
    pub starts_ring: Vec<bool>,
    pub has_ring_column: bool,
    /// The first column, other than `part` and `ring`, that started one.
    pub by_id: Option<&'c str>,
}

impl<'c> Named<'c> {
    pub fn find(corners: &'c Corners<'_>, choice: Option<TableRings>) -> Self {
        let count = corners.points.len();
        let mut named = Self {
            starts_part: vec![false; count],
            starts_ring: vec![false; count],
            has_ring_column: false,
            by_id: None,
        };
        let mut ring_column = None;
        let mut labels: Vec<_> = corners
            .labels
            .iter()
            .map(|label| (label, Role::of(&label.name)))
            .collect();
        // An id gets the credit only for what `part` and `ring` do not explain.
        labels.sort_by_key(|(_, role)| !matches!(role, Role::Part | Role::Ring));
        for (label, role) in labels {
            let is_id = matches!(role, Role::PartId | Role::RingId);
            if role == Role::Other || (is_id && choice == Some(TableRings::One)) {
                continue;
            }
            let runs = label.runs(0..count);
            if is_id && !groups_rows(label, &runs) {
                continue;
            }
            if role == Role::Ring {
                ring_column = Some(label);
            }
            for run in &runs[1..] {
                if is_id && !named.starts_ring[run.start] {
                    named.by_id.get_or_insert(&label.name);
                }
                named.starts_ring[run.start] = true;
                named.starts_part[run.start] |= matches!(role, Role::Part | Role::PartId);
            }
        }
        if let Some(label) = ring_column {
            named.has_ring_column = true;
            // Where the numbering of the rings starts again, so does a polygon.
            let values = label.filled(0..count);
            for (row, value) in values.iter().enumerate() {
                named.starts_part[row] |= named.starts_ring[row] && *value == values[0];
            }
        }
        named
    }
}

/// Whether every row has an id, and most share theirs with enough others for a ring.
/// An id of the corners themselves does not.
fn groups_rows(label: &Label<'_>, runs: &[Range<usize>]) -> bool {
    let in_rings: usize = runs
        .iter()
        .map(Range::len)
        .filter(|&length| length >= TRIANGLE)
        .sum();
    label.cells.iter().all(|cell| !cell.is_empty()) && 2 * in_rings > label.cells.len()
}

/// One way to divide some rows into rings.
pub(super) struct Division {
    pub stretches: Vec<Range<usize>>,
    /// What divides them, as in "an empty row".
    pub sign: String,
    /// Whether someone meant to mark something. An empty row may be an accident.
    pub is_deliberate: bool,
}

impl Division {
    pub fn has_only_rings(&self) -> bool {
        self.stretches
            .iter()
            .all(|stretch| stretch.len() >= TRIANGLE)
    }
}

/// Every division that has some sign in its favour, the likeliest first.
pub(super) fn divisions(corners: &Corners<'_>, rows: Range<usize>) -> Vec<Division> {
    let mut found = Vec::<Division>::new();
    let mut offer = |stretches: Vec<Range<usize>>, sign: &str, is_deliberate| {
        if stretches.len() > 1 && found.iter().all(|other| other.stretches != stretches) {
            found.push(Division {
                stretches,
                sign: sign.into(),
                is_deliberate,
            });
        }
    };
    offer(
        closed_rings(corners, rows.clone()),
        "a return to the first corner",
        true,
    );

    // First every gap counts. Failing that, only the widest do.
    let gaps = &corners.gaps[rows.start + 1..rows.end];
    let widest = gaps.iter().copied().max().unwrap_or_default();
    if widest != Gap::None {
        let is_comment = widest == Gap::Comment;
        let sign = if is_comment {
            "a comment"
        } else {
            "an empty row"
        };
        offer(
            cut(rows.clone(), |row| corners.gaps[row] != Gap::None),
            sign,
            is_comment,
        );
        offer(
            cut(rows.clone(), |row| corners.gaps[row] == widest),
            sign,
            is_comment,
        );
    }
    for label in &corners.labels {
        let sign = match &*label.name {
            "" => "a change in another column".into(),
            name => format!("a change in the column {}", quoted(name)),
        };
        for stretches in [label.runs(rows.clone()), label.counts(rows.clone())] {
            // Most columns change from row to row, and that is a sign of nothing.
            let is_regular = stretches.iter().all(|stretch| stretch.len() >= TRIANGLE);
            if is_regular && !label.cells[rows.start].is_empty() {
                offer(stretches, &sign, true);
            }
        }
    }
    found
}

/// The rings, if each ends with its first corner. Otherwise nothing.
fn closed_rings(corners: &Corners<'_>, rows: Range<usize>) -> Vec<Range<usize>> {
    let mut rings = Vec::new();
    let mut start = rows.start;
    for row in rows.clone() {
        if row >= start + TRIANGLE && corners.points[row] == corners.points[start] {
            rings.push(start..row + 1);
            start = row + 1;
        }
    }
    if start != rows.end {
        rings.clear();
    }
    rings
}
