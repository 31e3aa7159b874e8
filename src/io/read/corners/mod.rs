//! From a list of corners to rings.
//!
//! A table may hold one ring or several, and need not say which. `signs` finds what
//! could divide it. Columns named `part` and `ring` are believed, and so are those
//! named like an id. For any other sign both readings are tried, and `choice` takes
//! one and says so.

mod choice;
mod signs;

pub(super) use choice::slanted_edges;

use super::error::quoted;
use super::nesting::{nest, take};
use super::reader::{Reader, Wanted};
use super::{ReadError, TableRings};
use crate::arith::Point;
use signs::Role;
use std::borrow::Cow;
use std::ops::Range;

/// What stands between a corner and the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    #[default]
    None,
    /// So many empty rows.
    Empty(u32),
    Comment,
}

/// A column beside the coordinates.
pub(super) struct Label<'a> {
    pub name: String,
    /// One for each corner.
    pub cells: Vec<Cow<'a, str>>,
}

#[derive(Default)]
pub(super) struct Corners<'a> {
    pub points: Vec<Point>,
    places: Vec<&'a str>,
    gaps: Vec<Gap>,
    pub labels: Vec<Label<'a>>,
}

impl Label<'_> {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            cells: Vec::new(),
        }
    }

    /// Whether the column's name says that it numbers or names things.
    pub fn is_identifier(&self) -> bool {
        Role::of(&self.name) != Role::Other
    }
}

impl<'a> Corners<'a> {
    /// The caller adds a cell to each label.
    pub fn push(&mut self, point: Point, place: &'a str, gap: Gap) {
        self.points.push(point);
        self.places.push(place);
        self.gaps.push(gap);
    }

    pub fn remove_first(&mut self) {
        self.points.remove(0);
        self.places.remove(0);
        self.gaps.remove(0);
        for label in &mut self.labels {
            label.cells.remove(0);
        }
    }

    fn rings(&self, stretches: &[Range<usize>]) -> Vec<Vec<Point>> {
        let ring = |stretch: &Range<usize>| self.points[stretch.clone()].to_vec();
        stretches.iter().map(ring).collect()
    }
}

/// Cuts `whole` before each row for which `starts` holds.
fn cut(whole: Range<usize>, starts: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut start = whole.start;
    for row in whole.start + 1..whole.end {
        if starts(row) {
            stretches.push(start..row);
            start = row;
        }
    }
    stretches.push(start..whole.end);
    stretches
}

/// Hands the reader the corners, as points or as polygons.
pub(super) fn deliver<'a>(reader: &mut Reader<'a>, corners: Corners<'a>) -> Result<(), ReadError> {
    if reader.wanted == Wanted::Points || corners.points.is_empty() {
        reader.add_points(corners.points);
        return Ok(());
    }
    let named = signs::Named::find(&corners, reader.options.rings);
    let whole = 0..corners.points.len();
    if let Some(column) = named.by_id {
        let stretches = cut(whole.clone(), |row| named.starts_ring[row]);
        choice::check_id_column(reader, &corners, &stretches, &quoted(column))?;
    }
    let mut chooser = choice::Chooser::new(&corners);
    for part in cut(whole, |row| named.starts_part[row]) {
        let mut stretches = cut(part, |row| named.starts_ring[row]);
        if named.has_ring_column {
            reader.add_area(
                corners.places[stretches[0].start],
                corners.rings(&stretches),
            );
            continue;
        }
        if reader.options.rings != Some(TableRings::One) {
            for stretch in std::mem::take(&mut stretches) {
                stretches.extend(chooser.divide(reader, stretch));
            }
        }
        let mut rings = corners.rings(&stretches);
        for polygon in nest(&rings) {
            let place = corners.places[stretches[polygon[0]].start];
            reader.add_area(place, take(&mut rings, &polygon));
        }
    }
    Ok(())
}
