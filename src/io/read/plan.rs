//! From the rings that a reader found to valid polygons.

use super::reader::Reader;
use super::{Position, ReadError, ReadErrorKind};
use crate::polygon::Polygon;

/// The polygons of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// At least one polygon, in the order of the file. Parts are never merged:
    /// each is a domain of its own, even where two overlap or share a wall.
    pub parts: Vec<Polygon>,
    /// What the user should be told: what was left out, changed or assumed.
    pub notes: Vec<String>,
}

pub(super) fn build(found: Reader<'_>) -> Result<Plan, ReadError> {
    if found.areas.is_empty() {
        return Err(found.nothing_wanted());
    }
    let mut parts = Vec::new();
    let several = found.areas.len() > 1;
    for area in found.areas {
        parts.push(Polygon::from_rings(area.rings).map_err(|error| {
            let message = error.to_string();
            ReadError::new(ReadErrorKind::Polygon(error), message)
                .at(Position::of(area.place, found.text).filter(|_| several))
        })?);
    }
    Ok(Plan { parts, notes: found.notes })
}
