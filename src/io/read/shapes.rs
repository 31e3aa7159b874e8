//! The results of reading that need no valid polygon: points, and raw shapes.

use super::found::{Area, Found, in_words};
use super::plan::keep_chosen;
use super::{MapFrame, Property, ReadError, ReadErrorKind, ReadOptions};
use crate::arith::Point;
use std::path::PathBuf;

/// The result of [`read_point_list`](super::read_point_list).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointList {
    /// The points, in the order of the file.
    pub points: Vec<Point>,
    /// What the user should be told: what was left out or assumed.
    pub notes: Vec<String>,
    /// The other files that were read, such as the attributes of a Shapefile.
    pub files: Vec<PathBuf>,
}

/// The result of [`read_shapes`](super::read_shapes). A caller that does not use
/// one kind of shape should tell its user so: no note here does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shapes {
    /// Each polygon as its rings, the outer one first. Nothing is checked: a ring
    /// may run either way, repeat its first point, or cross itself or another.
    pub polygons: Vec<Vec<Vec<Point>>>,
    /// Each line as its points. One that is closed ends with its first point.
    pub lines: Vec<Vec<Point>>,
    /// The points that stand alone.
    pub points: Vec<Point>,
    /// Whether the file is a drawing, whose polygons are only its closed polylines.
    pub is_drawing: bool,
    /// Whether the file is a grid, whose polygons are valid and do not overlap.
    pub is_grid: bool,
    /// Whether the coordinates are said to be longitude and latitude, or look so.
    pub in_degrees: bool,
    /// What the user should be told: what was left out, changed or assumed.
    pub notes: Vec<String>,
    /// The other files that were read, such as the image of a ROS map.
    pub files: Vec<PathBuf>,
    /// The layers or properties of the whole file, selected or not.
    pub properties: Vec<Property>,
    /// For a ROS map with a yaw, the polygons before they were turned.
    pub frame: Option<MapFrame>,
    /// The unit of length that a drawing declares, such as `millimetres`.
    pub unit: Option<String>,
}

pub(super) fn point_list(found: Found<'_>) -> Result<PointList, ReadError> {
    let Found {
        text: _,
        areas,
        free_areas,
        lines,
        points,
        mut notes,
        about,
    } = found;
    let polygons = areas.len() + free_areas.len();
    if let Some(others) = in_words([(polygons, "polygon"), (lines.len(), "line")]) {
        if points.is_empty() {
            let message = format!("the file holds no points, only {others}");
            return Err(ReadError::new(ReadErrorKind::NothingFound, message));
        }
        notes.push(format!("left out {others}: only points count"));
    }
    Ok(PointList {
        points,
        notes,
        files: about.files,
    })
}

pub(super) fn build(found: Found<'_>, options: &ReadOptions) -> Result<Shapes, ReadError> {
    let Found {
        text: _,
        areas,
        free_areas,
        mut lines,
        points,
        mut notes,
        mut about,
    } = found;
    let mut polygons = Vec::new();
    for Area { mut rings, .. } in areas {
        // A bare list does not say what it is, and two points can only be a line.
        if matches!(&rings[..], [only] if only.len() == 2) {
            lines.append(&mut rings);
        } else {
            polygons.push(rings);
        }
    }
    let is_grid = !free_areas.is_empty();
    for area in free_areas {
        polygons.push(area.rings().map(<[Point]>::to_vec).collect());
    }
    keep_chosen(&mut polygons, options, &mut notes)?;
    if let Some(frame) = &mut about.frame {
        frame.keep_part(options.part);
    }
    let outlines = polygons.iter().map(|rings| &rings[0]).chain(&lines);
    let in_degrees = !is_grid && about.in_degrees(outlines.map(Vec::as_slice));
    Ok(Shapes {
        polygons,
        lines,
        points,
        is_drawing: about.is_drawing,
        is_grid,
        in_degrees,
        notes,
        files: about.files,
        properties: about.properties,
        frame: about.frame,
        unit: about.unit,
    })
}
