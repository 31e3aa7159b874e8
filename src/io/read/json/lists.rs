//! Bare lists: of points, of rings, of polygons or of objects.

use super::object::{is_among, properties};
use super::read_object;
use super::value::Value;
use crate::io::read::ReadError;
use crate::io::read::corners::{self, Corners, Gap, Label};
use crate::io::read::nesting::{nest, take};
use crate::io::read::reader::Reader;

/// The most keys of a point that are looked at for a sign of where rings end.
const MAX_LABELS: usize = 32;

/// A list inside `depth` objects.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    list: Value<'a>,
    depth: usize,
) -> Result<(), ReadError> {
    let opening = list
        .0
        .chars()
        .take_while(|&next| next == '[' || next.is_whitespace());
    reader.check_depth(opening.filter(|&next| next == '[').count(), list.0)?;
    let items = list.list(reader, "a list")?;
    read_items(reader, list.0, &items, depth)
}

/// The items of a list, or the lines of a file. The first says what all must be.
pub(super) fn read_items<'a>(
    reader: &mut Reader<'a>,
    place: &'a str,
    items: &[Value<'a>],
    depth: usize,
) -> Result<(), ReadError> {
    let Some(&first) = items.first() else {
        return Ok(());
    };
    match first.level() {
        Some(0) if first.is_object() => records(reader, items)?,
        None if first.is_object() => {
            for &item in items {
                read_object(reader, item, depth)?;
            }
        }
        Some(1) => rings(reader, items)?,
        Some(2) => {
            for &item in items {
                read_polygon(reader, item)?;
            }
        }
        _ => {
            reader.check_room(items.len(), place)?;
            let points = items
                .iter()
                .map(|item| item.point(reader))
                .collect::<Result<_, _>>()?;
            reader.add_list(place, points);
        }
    }
    Ok(())
}

/// One ring, or a list of rings with the outer one first.
pub(super) fn read_polygon<'a>(
    reader: &mut Reader<'a>,
    polygon: Value<'a>,
) -> Result<(), ReadError> {
    let rings = if polygon.level() == Some(1) {
        vec![polygon.points(reader)?]
    } else {
        polygon.rings(reader)?
    };
    reader.add_area(polygon.0, rings);
    Ok(())
}

/// Rings that may be parts or holes. Nesting settles it.
fn rings<'a>(reader: &mut Reader<'a>, items: &[Value<'a>]) -> Result<(), ReadError> {
    let mut rings = Vec::new();
    for item in items {
        rings.push(item.points(reader)?);
    }
    for polygon in nest(&rings) {
        reader.add_area(items[polygon[0]].0, take(&mut rings, &polygon));
    }
    Ok(())
}

/// Points as objects. They are the rows of a table, and their other keys may
/// divide them into rings as its columns do.
fn records<'a>(reader: &mut Reader<'a>, items: &[Value<'a>]) -> Result<(), ReadError> {
    let is_label = |key: &str| !is_among(key, &["x", "y"]);
    let mut corners = Corners::default();
    for (key, _) in properties(items[0]) {
        if is_label(&key) && corners.labels.len() < MAX_LABELS {
            corners.labels.push(Label::named(&key));
        }
    }
    for item in items {
        let mut own = if item.is_object() {
            properties(*item)
        } else {
            Vec::new()
        };
        own.retain(|(key, _)| is_label(key));
        if !reader.selection.admits(&own) {
            continue;
        }
        corners.push(item.point(reader)?, item.0, Gap::None);
        for label in &mut corners.labels {
            let entry = own.iter().find(|(key, _)| *key == label.name);
            label
                .cells
                .push(entry.map(|(_, value)| value.clone()).unwrap_or_default());
        }
    }
    corners::deliver(reader, corners)
}
