//! Choosing between one ring and several, and saying so.

use super::Corners;
use super::signs::{Division, TRIANGLE, divisions};
use crate::arith::Point;
use crate::io::read::nesting::{edges, nest, take};
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, TableRings};
use crate::polygon::validity::overlap;
use crate::polygon::{Polygon, repair};
use std::cmp::Ordering;
use std::ops::Range;

/// The most choices in one table that get a note each.
const MAX_NOTES: usize = 5;

/// How many edges of a ring are neither horizontal nor vertical.
pub fn slanted_edges(ring: &[Point]) -> usize {
    edges(ring)
        .filter(|(from, to)| from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne())
        .count()
}

/// What some rings would be, as a plan.
struct Reading {
    /// `None` if one of them is not valid.
    parts: Option<Vec<Polygon>>,
    slanted_edges: usize,
    has_hole: bool,
}

impl Reading {
    fn of(mut rings: Vec<Vec<Point>>, mend: bool) -> Self {
        let polygons = nest(&rings);
        let mut reading = Self {
            parts: None,
            slanted_edges: rings.iter().map(|ring| slanted_edges(ring)).sum(),
            has_hole: polygons.len() < rings.len(),
        };
        let mut parts = Vec::new();
        for polygon in polygons {
            match repair(take(&mut rings, &polygon)) {
                Ok(valid) if mend || valid.changes.is_empty() => parts.extend(valid.parts),
                _ => return reading,
            }
        }
        reading.parts = Some(parts);
        reading
    }

    fn is_valid(&self) -> bool {
        self.parts.is_some()
    }

    /// Whether these rings, from `division`, are likelier than the `one` ring.
    fn beats(&self, one: &Self, division: &Division) -> bool {
        if self.is_valid() != one.is_valid() {
            return self.is_valid();
        }
        // The readings differ only in the edges that close or join the rings. Those
        // of the wrong one run across the plan, and seldom along an axis.
        match self.slanted_edges.cmp(&one.slanted_edges) {
            Ordering::Less => true,
            Ordering::Greater => false,
            Ordering::Equal => {
                let overlaps = self
                    .parts
                    .as_ref()
                    .is_some_and(|parts| overlap(parts).is_some());
                (self.has_hole || division.is_deliberate) && !overlaps
            }
        }
    }
}

/// An id column is believed. If the rows are also valid as one ring, that is said;
/// and if they are valid only so, the user must choose.
pub(super) fn check_id_column(
    reader: &mut Reader<'_>,
    corners: &Corners<'_>,
    stretches: &[Range<usize>],
    column: &str,
) -> Result<(), ReadError> {
    let is_ring = |ring| Reading::of(vec![ring], reader.options.repair).is_valid();
    if reader.options.rings.is_some() || !is_ring(corners.points.clone()) {
        return Ok(());
    }
    if !corners.rings(stretches).into_iter().all(is_ring) {
        let message = format!(
            "the column {column} starts a new ring here, but the rows are valid only as one ring: \
             choose with --rings one or --rings several"
        );
        return Err(reader.ambiguous(corners.places[stretches[1].start], message));
    }
    reader.note(format!(
        "took the rows as {} rings, by the column {column}; they are also valid as one, \
         which --rings one takes",
        stretches.len()
    ));
    Ok(())
}

pub(super) struct Chooser<'c, 'a> {
    corners: &'c Corners<'a>,
    notes: usize,
}

impl<'c, 'a> Chooser<'c, 'a> {
    pub fn new(corners: &'c Corners<'a>) -> Self {
        Self { corners, notes: 0 }
    }

    /// The rings among these rows.
    pub fn divide(&mut self, reader: &mut Reader<'_>, rows: Range<usize>) -> Vec<Range<usize>> {
        let mut divisions = divisions(self.corners, rows.clone());
        // Nothing is in doubt unless there is room for a ring on each side of a sign.
        let leaves_room = |row: usize| row - rows.start >= TRIANGLE && rows.end - row >= TRIANGLE;
        if reader.options.rings != Some(TableRings::Several) {
            divisions.retain(|division| {
                division
                    .stretches
                    .iter()
                    .any(|stretch| leaves_room(stretch.start))
            });
        }
        if divisions.is_empty() {
            return vec![rows];
        }
        if reader.options.rings == Some(TableRings::Several) {
            let best = divisions.iter().position(Division::has_only_rings);
            return divisions.swap_remove(best.unwrap_or(0)).stretches;
        }

        let mend = reader.options.repair;
        let one = Reading::of(vec![self.corners.points[rows.clone()].to_vec()], mend);
        let mut rival = None;
        for division in divisions
            .iter()
            .filter(|division| division.has_only_rings())
        {
            let several = Reading::of(self.corners.rings(&division.stretches), mend);
            if several.beats(&one, division) {
                let also = if one.is_valid() {
                    "; they are also valid as one, which --rings one takes"
                } else {
                    ""
                };
                let taken = format!("{} rings, divided by", division.stretches.len());
                self.note(reader, &taken, division, also);
                return division.stretches.clone();
            }
            if several.is_valid() {
                rival.get_or_insert(division);
            }
        }
        let also = match rival {
            Some(_) => "; they are also valid as several, which --rings several takes",
            None => "; --rings several divides them there",
        };
        self.note(
            reader,
            "one ring, across",
            rival.unwrap_or(&divisions[0]),
            also,
        );
        vec![rows]
    }

    fn note(&mut self, reader: &mut Reader<'_>, taken: &str, division: &Division, also: &str) {
        self.notes += 1;
        if self.notes > MAX_NOTES {
            reader.note("made more such choices between one ring and several");
            return;
        }
        let line = reader.line_of(self.corners.places[division.stretches[1].start]);
        let sign = &division.sign;
        reader.note(format!(
            "took the rows as {taken} {sign} before line {line}{also}"
        ));
    }
}
