//! From the rings that a reader found to valid polygons.

use super::reader::Reader;
use super::{Position, ReadError};
use crate::polygon::validity::overlap;
use crate::polygon::{Polygon, PolygonError, repair};
use std::path::PathBuf;

/// The polygons of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// At least one polygon, in the order of the file. Parts are never merged:
    /// each is a domain of its own, even where two overlap or share a wall.
    pub parts: Vec<Polygon>,
    /// What the user should be told: what was left out, changed or assumed.
    pub notes: Vec<String>,
    /// The other files that were read, such as the image of a ROS map.
    pub files: Vec<PathBuf>,
}

/// The most changes that get a note each.
const LISTED_CHANGES: usize = 1000;

pub(super) fn build(mut found: Reader<'_>, mend: bool) -> Result<Plan, ReadError> {
    if !found.finished.is_empty() {
        return Ok(Plan {
            parts: found.finished,
            notes: found.notes,
            files: found.files,
        });
    } else if found.areas.is_empty() {
        return Err(found.nothing_wanted());
    }
    let left_out = found
        .unwanted()
        .map(|shapes| format!("left out {shapes}: only polygons count"));
    found.notes.extend(left_out);
    let several = found.areas.len() > 1;
    let (mut parts, mut changes) = (Vec::new(), Vec::new());
    for (index, area) in found.areas.into_iter().enumerate() {
        let invalid = |error: PolygonError| {
            let which = if several {
                format!("polygon {}: ", index + 1)
            } else {
                String::new()
            };
            ReadError::invalid(error, &which).at(several
                .then(|| Position::of(area.place, found.text))
                .flatten())
        };
        if mend {
            let mut repaired = repair(area.rings).map_err(invalid)?;
            parts.append(&mut repaired.parts);
            changes.append(&mut repaired.changes);
        } else {
            parts.push(Polygon::from_rings(area.rings).map_err(invalid)?);
        }
    }
    let mut notes = found.notes;
    notes.extend(
        changes
            .iter()
            .take(LISTED_CHANGES)
            .map(|change| format!("repair: {change}")),
    );
    if changes.len() > LISTED_CHANGES {
        notes.push(format!("repair: made {} changes in all", changes.len()));
    }
    notes.extend(overlap(&parts).map(|at| {
        format!("parts overlap or share a wall at {at}; they are not merged, and each stands alone")
    }));
    if found.in_degrees || looks_like_degrees(&parts, found.is_geojson) {
        notes.push(DEGREES.into());
    }
    Ok(Plan {
        parts,
        notes,
        files: found.files,
    })
}

const DEGREES: &str = "the coordinates look like longitude and latitude, but are taken as planar; \
                       angles and areas on the ground differ, so project the plan for true results";

/// Whether the plan is within the range of degrees, and either far smaller than
/// its distance from the origin or, in GeoJSON, given to many places. Doubles
/// will do: this decides only a note.
fn looks_like_degrees(parts: &[Polygon], is_geojson: bool) -> bool {
    let spans = parts.iter().map(|part| {
        let (low, high) = part.bounds();
        (low.to_f64(), high.to_f64())
    });
    let (mut in_range, mut small) = (true, true);
    for ((west, south), (east, north)) in spans {
        in_range &= west >= -180.0 && east <= 180.0 && south >= -90.0 && north <= 90.0;
        let size = (east - west).max(north - south);
        small &= size < 0.5 && size * 20.0 < west.abs().max(south.abs());
    }
    let fine = || {
        parts
            .iter()
            .flat_map(Polygon::outer)
            .take(100)
            .any(|at| at.rounded(3) != *at)
    };
    in_range && (small || (is_geojson && fine()))
}
