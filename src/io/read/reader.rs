//! What the readers of all formats share: limits, errors, and what they found.

use super::error::{counted, quoted};
use super::{Position, ReadError, ReadErrorKind};
use crate::arith::{Number, Point};
use crate::polygon::{MAX_VERTICES, Polygon};

/// How deep collections may nest.
pub const MAX_NESTING: usize = 32;

/// The most that the exponents of one file may add up to, counting those beyond
/// ±40. Without it, a small file of numbers like `1e9999` could fill the memory.
pub const MAX_TOTAL_EXPONENT: usize = 10_000_000;
const ORDINARY_EXPONENT: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Plan,
    Points,
}

/// The unchecked rings of one polygon, the outer one first.
pub(super) struct Area<'a> {
    /// Where it starts in the text.
    pub place: &'a str,
    pub rings: Vec<Vec<Point>>,
}

/// Every `place` is a slice of `text`.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub wanted: Wanted,
    pub areas: Vec<Area<'a>>,
    /// Polygons that are valid already, and do not overlap.
    pub finished: Vec<Polygon>,
    pub points: Vec<Point>,
    pub lines: usize,
    pub notes: Vec<String>,
    pub files: Vec<std::path::PathBuf>,
    /// Whether the file says that its coordinates are longitude and latitude.
    pub in_degrees: bool,
    pub is_geojson: bool,
    points_read: usize,
    total_exponent: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, wanted: Wanted) -> Self {
        Self {
            text,
            wanted,
            areas: Vec::new(),
            finished: Vec::new(),
            points: Vec::new(),
            lines: 0,
            notes: Vec::new(),
            files: Vec::new(),
            in_degrees: false,
            is_geojson: false,
            points_read: 0,
            total_exponent: 0,
        }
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
        self.total_exponent += if exponent > ORDINARY_EXPONENT {
            exponent
        } else {
            0
        };
        if self.total_exponent <= MAX_TOTAL_EXPONENT {
            return Ok(());
        }
        let message =
            format!("the exponents add up to more than the limit of {MAX_TOTAL_EXPONENT}");
        Err(self.error(ReadErrorKind::TooLarge, place, message))
    }

    #[inline]
    pub fn point(&mut self, x: &str, y: &str) -> Result<Point, ReadError> {
        let numbers = (self.number(x, x)?, self.number(y, y)?);
        self.point_of(&numbers.0, &numbers.1, x)
    }

    #[inline]
    pub fn point_of(&mut self, x: &Number, y: &Number, place: &str) -> Result<Point, ReadError> {
        self.check_room(1, place)?;
        self.points_read += 1;
        Ok(Point::from_numbers(x, y))
    }

    /// Empty holes are dropped, and so is a polygon whose rings are all empty.
    pub fn add_area(&mut self, place: &'a str, mut rings: Vec<Vec<Point>>) {
        if rings.iter().any(|ring| !ring.is_empty()) {
            let mut outer = true;
            rings.retain(|ring| std::mem::take(&mut outer) || !ring.is_empty());
            self.areas.push(Area { place, rings });
        }
    }

    /// A bare list is a ring or a set of points, whichever is wanted.
    pub fn add_list(&mut self, place: &'a str, mut list: Vec<Point>) {
        match self.wanted {
            Wanted::Plan => self.add_area(place, vec![list]),
            Wanted::Points => self.points.append(&mut list),
        }
    }

    /// The shapes that are not of the kind wanted, as in "2 points and 1 line".
    pub fn unwanted(&self) -> Option<String> {
        let other = match self.wanted {
            Wanted::Plan => (self.points.len(), "point"),
            Wanted::Points => (self.areas.len(), "polygon"),
        };
        let present = [other, (self.lines, "line")]
            .into_iter()
            .filter(|&(count, _)| count > 0);
        let words: Vec<_> = present.map(|(count, noun)| counted(count, noun)).collect();
        (!words.is_empty()).then(|| words.join(" and "))
    }

    pub fn nothing_wanted(&self) -> ReadError {
        let wanted = if self.wanted == Wanted::Plan {
            "polygon"
        } else {
            "points"
        };
        let rest = self
            .unwanted()
            .map_or(": its geometry is empty".into(), |s| format!(", only {s}"));
        ReadError::new(
            ReadErrorKind::NothingFound,
            format!("the file holds no {wanted}{rest}"),
        )
    }
}
