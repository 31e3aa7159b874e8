//! What the readers of all formats share: limits, errors, and what they found.

use super::error::{counted, listed, quoted};
use super::found::{Area, Found, LeftOut};
use super::selection::Selection;
use super::{Position, ReadError, ReadErrorKind, ReadOptions};
use crate::arith::{Number, Point};
use crate::polygon::MAX_VERTICES;

/// How deep collections may nest.
pub const MAX_NESTING: usize = 32;

/// The most that the exponents of one file may add up to, counting those beyond
/// ±40. Without it, a small file of numbers like `1e9999` could fill the memory.
pub const MAX_TOTAL_EXPONENT: usize = 10_000_000;
const ORDINARY_EXPONENT: usize = 40;

/// What a bare list of coordinates stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Polygons,
    Points,
}

/// Every `place` is a slice of `text`, by which an error finds its line.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub wanted: Wanted,
    pub options: &'a ReadOptions,
    pub selection: Selection,
    pub found: Found<'a>,
    pub left_out: LeftOut,
    /// How many features, rows or records have no geometry.
    pub without_geometry: usize,
    points_read: usize,
    total_exponent: usize,
}

impl<'a> Reader<'a> {
    pub fn new(
        text: &'a str,
        wanted: Wanted,
        options: &'a ReadOptions,
        selection: Selection,
    ) -> Self {
        Self {
            text,
            wanted,
            options,
            selection,
            found: Found {
                text,
                ..Found::default()
            },
            left_out: LeftOut::default(),
            without_geometry: 0,
            points_read: 0,
            total_exponent: 0,
        }
    }

    /// What was found, with a note on all that was not used.
    pub fn finish(self) -> Result<Found<'a>, ReadError> {
        const SHOWN_VALUES: usize = 10;
        let mut found = self.found;
        let properties = self.selection.properties();
        if let Some(failure) = self.selection.failure(&properties) {
            if !self.options.select_where_known {
                return Err(ReadError::new(ReadErrorKind::NothingFound, failure));
            }
            found.notes.push(failure);
        } else {
            let unused = self.selection.unused_values(&properties);
            if !unused.is_empty() {
                let unused = listed(&unused, SHOWN_VALUES);
                found
                    .notes
                    .push(format!("nothing in the file has {unused}"));
            }
        }
        found.about.properties = properties;
        found.notes.extend(self.left_out.notes());
        if self.without_geometry > 0 {
            let rows = counted(self.without_geometry, "row");
            let features = if self.without_geometry == 1 {
                "feature"
            } else {
                "features"
            };
            found
                .notes
                .push(format!("left out {rows} or {features} without geometry"));
        }
        Ok(found)
    }

    /// Tells the user, once.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.found.notes.contains(&note) {
            self.found.notes.push(note);
        }
    }

    /// Takes time linear in the text, so it is for errors and single notes.
    pub fn line_of(&self, place: &str) -> usize {
        Position::of(place, self.text).map_or(0, |at| at.line)
    }

    #[cold]
    pub fn error(&self, kind: ReadErrorKind, place: &str, message: impl Into<String>) -> ReadError {
        ReadError::new(kind, message).at(Position::of(place, self.text))
    }

    pub fn malformed(&self, place: &str, message: impl Into<String>) -> ReadError {
        self.error(ReadErrorKind::Malformed, place, message)
    }

    pub fn ambiguous(&self, place: &str, message: impl Into<String>) -> ReadError {
        self.error(ReadErrorKind::Ambiguous, place, message)
    }

    /// An empty `found` stands for the end of the text.
    pub fn expected(&self, what: &str, found: &str) -> ReadError {
        let shown = if found.is_empty() {
            "nothing more".into()
        } else {
            quoted(found)
        };
        self.malformed(found, format!("expected {what}, but found {shown}"))
    }

    pub fn check_depth(&self, depth: usize, place: &str) -> Result<(), ReadError> {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("the nesting is deeper than the limit of {MAX_NESTING}");
        Err(self.error(ReadErrorKind::TooLarge, place, message))
    }

    /// Fails unless there is room for `count` more points.
    #[inline]
    pub fn check_room(&self, count: usize, place: &str) -> Result<(), ReadError> {
        if count <= MAX_VERTICES - self.points_read {
            return Ok(());
        }
        let message = format!("there are more vertices than the limit of {MAX_VERTICES}");
        Err(self.error(ReadErrorKind::TooLarge, place, message))
    }

    /// Counts points towards the limit.
    #[inline]
    pub fn count_points(&mut self, count: usize, place: &str) -> Result<(), ReadError> {
        self.check_room(count, place)?;
        self.points_read += count;
        Ok(())
    }

    /// The number that `spelling` spells, which is written as `place`.
    #[inline]
    pub fn number(&mut self, spelling: &str, place: &str) -> Result<Number, ReadError> {
        let number = Number::parse(spelling).map_err(|error| {
            let message = format!("{}: {error}", quoted(place));
            self.error(ReadErrorKind::Number(error), place, message)
        })?;
        if matches!(number, Number::Big(_)) {
            self.charge_exponent(spelling, place)?;
        }
        Ok(number)
    }

    fn charge_exponent(&mut self, spelling: &str, place: &str) -> Result<(), ReadError> {
        let written = spelling
            .rsplit_once(['e', 'E'])
            .and_then(|(_, power)| power.parse().ok());
        let exponent = written.map_or(0, isize::unsigned_abs);
        if exponent > ORDINARY_EXPONENT {
            self.total_exponent += exponent;
        }
        if self.total_exponent <= MAX_TOTAL_EXPONENT {
            return Ok(());
        }
        let message =
            format!("the exponents add up to more than the limit of {MAX_TOTAL_EXPONENT}");
        Err(self.error(ReadErrorKind::TooLarge, place, message))
    }

    #[inline]
    pub fn point(&mut self, x: &str, y: &str) -> Result<Point, ReadError> {
        let x_value = self.number(x, x)?;
        let y_value = self.number(y, y)?;
        self.point_of(&x_value, &y_value, x)
    }

    #[inline]
    pub fn point_of(&mut self, x: &Number, y: &Number, place: &str) -> Result<Point, ReadError> {
        self.count_points(1, place)?;
        Ok(Point::from_numbers(x, y))
    }

    /// The first ring is the outer one. Empty holes are dropped, and so is a
    /// polygon whose rings are all empty.
    pub fn add_area(&mut self, place: &'a str, mut rings: Vec<Vec<Point>>) {
        if rings.iter().all(Vec::is_empty) {
            return;
        }
        let outer = rings.remove(0);
        rings.retain(|hole| !hole.is_empty());
        rings.insert(0, outer);
        self.found.areas.push(Area { place, rings });
    }

    pub fn add_line(&mut self, line: Vec<Point>) {
        if !line.is_empty() {
            self.found.lines.push(line);
        }
    }

    pub fn add_points(&mut self, points: impl IntoIterator<Item = Point>) {
        self.found.points.extend(points);
    }

    /// A bare list is a ring or a set of points, whichever is wanted.
    pub fn add_list(&mut self, place: &'a str, list: Vec<Point>) {
        match self.wanted {
            Wanted::Polygons => self.add_area(place, vec![list]),
            Wanted::Points => self.add_points(list),
        }
    }
}
