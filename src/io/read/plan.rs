//! From the rings that a reader found to valid polygons.

use super::error::counted;
use super::found::{Area, Found, in_words};
use super::{MapFrame, Position, Property, ReadError, ReadErrorKind, ReadOptions};
use crate::polygon::validity::overlap;
use crate::polygon::{Change, Polygon, PolygonError, repair};
use std::path::PathBuf;

/// The polygons of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// At least one polygon, in the order of the file. Parts are never merged:
    /// each is a domain of its own, even where two overlap or share a wall.
    pub parts: Vec<Polygon>,
    /// Whether the file is a grid, whose parts are its free areas.
    pub is_grid: bool,
    /// What the user should be told: what was left out, changed or assumed.
    pub notes: Vec<String>,
    /// The other files that were read, such as the image of a ROS map.
    pub files: Vec<PathBuf>,
    /// The layers or properties of the whole file, selected or not.
    pub properties: Vec<Property>,
    /// For a ROS map with a yaw, the parts before they were turned.
    pub frame: Option<MapFrame>,
    /// The unit of length that a drawing declares, such as `millimetres`.
    pub unit: Option<String>,
}

/// The most changes that get a note each.
const LISTED_CHANGES: usize = 1000;
/// The most invalid polygons that get a note each.
const LISTED_FAULTS: usize = 20;

pub(in crate::io) const DEGREES: &str = "the coordinates look like longitude and latitude, but are taken as planar; \
                       angles and areas on the ground differ, and --lonlat works on the ground";
const WALLS: &str = "; --walls THICKNESS makes a floor from the lines of a drawing";

/// A polygon of the file that is not valid.
struct Fault<'a> {
    error: PolygonError,
    /// Which polygon it is, counted from one.
    number: usize,
    place: &'a str,
}

/// What `--part` counts: a valid polygon, or one that could not be made valid.
type Part<'a> = Result<Polygon, Fault<'a>>;

pub(super) fn build(found: Found<'_>, options: &ReadOptions) -> Result<Plan, ReadError> {
    let Found {
        text,
        areas,
        free_areas,
        lines,
        points,
        mut notes,
        mut about,
    } = found;
    let is_grid = !free_areas.is_empty();
    let others = in_words([(points.len(), "point"), (lines.len(), "line")]);
    let hint = if about.is_drawing && !lines.is_empty() {
        WALLS
    } else {
        ""
    };
    if areas.is_empty() && !is_grid {
        let error = no_polygon(others, hint, &notes);
        return Err(error.with_properties(&about.properties));
    }
    if let Some(others) = others {
        notes.push(format!("left out {others}: only polygons count{hint}"));
    }

    let has_several = areas.len() > 1;
    let mut candidates = validate(areas, options.repair, &mut notes);
    candidates.extend(free_areas.into_iter().map(Ok));
    keep_chosen(&mut candidates, options, &mut notes)?;
    if let Some(frame) = &mut about.frame {
        frame.keep_part(options.part);
    }
    let (mut parts, mut faults) = (Vec::new(), Vec::new());
    for candidate in candidates {
        match candidate {
            Ok(part) => parts.push(part),
            Err(fault) => faults.push(fault),
        }
    }
    let may_skip = !parts.is_empty() && !faults.iter().any(Fault::is_internal);
    if options.skip_invalid && may_skip {
        note_faults(&faults, &mut notes);
    } else if let Some(fault) = faults.into_iter().next() {
        let mut error = fault.into_error(text, has_several);
        if about.is_drawing {
            error = error.with_remark("--walls THICKNESS takes any outline as walls");
        }
        let error = if may_skip { error.skippable() } else { error };
        return Err(error.with_properties(&about.properties));
    }

    if !is_grid {
        if let Some(at) = overlap(&parts) {
            notes.push(format!(
                "parts overlap or share a wall at {}; they are not merged, and each stands alone: \
                 --merge joins them, and --walls THICKNESS keeps the walls between them",
                at.brief()
            ));
        }
        if about.in_degrees(parts.iter().map(Polygon::outer)) {
            notes.push(DEGREES.into());
        }
    }
    Ok(Plan {
        parts,
        is_grid,
        notes,
        files: about.files,
        properties: about.properties,
        frame: about.frame,
        unit: about.unit,
    })
}

/// An error has no notes, so it repeats one that says where the geometry went.
fn no_polygon(others: Option<String>, hint: &str, notes: &[String]) -> ReadError {
    let mut message = "the file holds no polygon".to_owned();
    if let Some(others) = others {
        message += &format!(", only {others}{hint}");
    } else if let Some(note) = notes.iter().find(|note| note.starts_with("left out")) {
        message += &format!("; {note}");
    } else {
        message += ": its geometry is empty";
    }
    ReadError::new(ReadErrorKind::NothingFound, message)
}

/// Repair may split one polygon into several parts.
fn validate<'a>(areas: Vec<Area<'a>>, mend: bool, notes: &mut Vec<String>) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    let mut changes = Vec::<Change>::new();
    for (index, Area { place, rings }) in areas.into_iter().enumerate() {
        let fault = |error| Fault {
            error,
            number: index + 1,
            place,
        };
        if !mend {
            parts.push(Polygon::from_rings(rings).map_err(fault));
            continue;
        }
        match repair(rings) {
            Ok(repaired) => {
                parts.extend(repaired.parts.into_iter().map(Ok));
                changes.extend(repaired.changes);
            }
            Err(error) => parts.push(Err(fault(error))),
        }
    }
    for change in changes.iter().take(LISTED_CHANGES) {
        notes.push(format!("repair: {change}"));
    }
    if changes.len() > LISTED_CHANGES {
        notes.push(format!("repair: made {} changes in all", changes.len()));
    }
    parts
}

/// Applies [`ReadOptions::part`].
pub(super) fn keep_chosen<T>(
    parts: &mut Vec<T>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(), ReadError> {
    let Some(number) = options.part else {
        return Ok(());
    };
    if number.get() > parts.len() {
        let count = counted(parts.len(), "part");
        let message = format!("there is no part {number}: the plan has {count}");
        return Err(ReadError::new(ReadErrorKind::NothingFound, message));
    }
    if parts.len() > 1 {
        notes.push(format!("took part {number} of {}", parts.len()));
    }
    *parts = vec![parts.swap_remove(number.get() - 1)];
    Ok(())
}

fn note_faults(faults: &[Fault<'_>], notes: &mut Vec<String>) {
    for Fault { error, number, .. } in faults.iter().take(LISTED_FAULTS) {
        notes.push(format!(
            "left out polygon {number}, which is not valid: {error}"
        ));
    }
    if faults.len() > LISTED_FAULTS {
        notes.push(format!("left out {} invalid polygons in all", faults.len()));
    }
}

impl Fault<'_> {
    fn is_internal(&self) -> bool {
        matches!(self.error, PolygonError::Internal { .. })
    }

    fn into_error(self, text: &str, has_several: bool) -> ReadError {
        if !has_several {
            return ReadError::invalid(self.error, "");
        }
        let which = format!("polygon {}: ", self.number);
        ReadError::invalid(self.error, &which).at(Position::of(self.place, text))
    }
}
