//! One polygon from a string.

use super::{Format, ReadError, ReadErrorKind, ReadOptions, read_shapes};
use crate::polygon::Polygon;
use std::str::FromStr;

/// Reads the well-known text of exactly one polygon, as `Display` writes it. Needs
/// the feature `io-text`, which is part of `io`.
///
/// Z and M are not used. This has no way to say that anything else was left out, so a
/// text with more in it is refused. [`read_plan`](super::read_plan) reads those.
///
/// ```
/// use beaconry::Polygon;
/// let triangle: Polygon = "POLYGON ((0 0, 0.5 0, 0 1/3, 0 0))".parse()?;
/// assert_eq!(triangle.area().to_string(), "1/12");
/// assert_eq!(triangle.to_string().parse(), Ok(triangle));
/// assert!("POLYGON ((0 0, 1 0, 0 1)) POINT (5 5)".parse::<Polygon>().is_err());
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
impl FromStr for Polygon {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let options = ReadOptions {
            format: Some(Format::Wkt),
            ..ReadOptions::default()
        };
        let mut shapes = read_shapes(text.as_bytes(), &options)?;
        let Some(rings) = shapes.polygons.pop() else {
            let message = "the text holds no polygon";
            return Err(ReadError::new(ReadErrorKind::NothingFound, message));
        };
        let others = shapes.polygons.len() + shapes.lines.len() + shapes.points.len();
        if others > 0 {
            let message = "the text holds more than one shape: read it with io::read_plan";
            return Err(ReadError::new(ReadErrorKind::Ambiguous, message));
        }
        // A note means that the reader had to assume something, as when a comma may be missing.
        if let Some(note) = shapes.notes.first() {
            let message = format!("the text needs a guess that only io::read_plan makes: {note}");
            return Err(ReadError::new(ReadErrorKind::Ambiguous, message));
        }
        Self::from_rings(rings).map_err(|error| ReadError::invalid(error, ""))
    }
}
