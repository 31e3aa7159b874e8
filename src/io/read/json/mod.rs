//! JSON: our own, GeoJSON, and the plain lists and objects of other programs.
//!
//! `value` and `object` take the text apart. This file finds the geometry in an
//! object, and `lists` that in a list. May use `corners` and `gis`.

mod geojson;
mod lists;
mod object;
mod value;

use super::error::quoted;
use super::pol::parse_count;
use super::reader::{Reader, Wanted};
use super::{ReadError, ReadErrorKind};
use crate::arith::Point;
use crate::io::JSON_FORMAT;
use geojson::Context;
use object::{Object, is_among, properties};
use value::{Value, documents};

/// Keys for the outer ring, which win over other lists of points.
const OUTER_KEYS: &[&str] = &["exterior", "shell", "boundary", "outline"];
/// Keys for a list of holes. The first is ours.
const HOLES_KEYS: &[&str] = &["holes", "interiors", "obstacles", "inners", "inner_rings"];
/// Keys for a list of holes, or for just one.
const HOLE_KEYS: &[&str] = &["inner", "interior", "hole", "obstacle"];
/// What our results hold beside their beacons or polygons, and is known to be neither.
const OUR_OTHER_KEYS: &[&str] = &["free_witnesses", "excluded"];

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let documents = documents(reader)?;
    match documents[..] {
        [only] if only.is_list() => lists::read(reader, only, 0),
        _ => lists::read_items(reader, reader.text, &documents, 0),
    }
}

pub(super) fn read_geojson(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    for document in documents(reader)? {
        geojson::read(reader, document, Context::default())?;
    }
    Ok(())
}

/// An object of any kind, inside `depth` others.
fn read_object<'a>(
    reader: &mut Reader<'a>,
    value: Value<'a>,
    depth: usize,
) -> Result<(), ReadError> {
    reader.check_depth(depth, value.0)?;
    Object::read(reader, value, "an object", |reader, object| {
        let has_beacons = reader.wanted == Wanted::Points && object.peek("beacons").is_some();
        let has_outer = object.peek("outer").is_some();
        // This comes before the version: other programs use the key `format` too.
        if !has_beacons && !has_outer && geojson::claims(object) {
            return geojson::read_object(reader, object, Context::default());
        }
        if check_version(reader, object)? {
            object.ignore(OUR_OTHER_KEYS);
        }
        // It only repeats the extent of the geometry.
        object.ignore(&["bbox"]);
        if has_beacons {
            let beacons = object.require(reader, "beacons")?.points(reader)?;
            reader.add_points(beacons);
            Ok(())
        } else if !has_outer && object.peek("polygons").is_some() {
            region(reader, object, depth)
        } else if !has_outer && object.peek("polygon").is_some_and(Value::is_object) {
            let polygon = object.require(reader, "polygon")?;
            read_object(reader, polygon, depth + 1)
        } else {
            polygon_or_points(reader, object, depth)
        }
    })
}

/// Whether the object has our mark: a `format` that is a whole number.
fn check_version(reader: &Reader<'_>, object: &Object<'_>) -> Result<bool, ReadError> {
    let Some(Value(written)) = object.peek("format") else {
        return Ok(false);
    };
    let version = parse_count(written);
    if version > Some(JSON_FORMAT as usize) {
        let message = format!(
            "the file is in format {}, and this version of beaconry reads format {JSON_FORMAT}",
            quoted(written)
        );
        return Err(reader.error(ReadErrorKind::Unsupported, written, message));
    }
    Ok(version.is_some())
}

/// The output of `region` and `kernel`, or another program's list of polygons.
fn region<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
    depth: usize,
) -> Result<(), ReadError> {
    let polygons = object
        .require(reader, "polygons")?
        .list(reader, "a list of polygons")?;
    for &polygon in &polygons {
        if polygon.is_object() {
            read_object(reader, polygon, depth + 1)?;
        } else if reader.selection.admits_all() {
            lists::read_polygon(reader, polygon)?;
        }
    }
    if let Some(segments) = object.take(reader, "segments")? {
        for segment in segments.rings(reader)? {
            reader.add_line(segment);
        }
    }
    // The lone points of a region with area are not a set of beacons.
    if (reader.wanted == Wanted::Polygons || polygons.is_empty())
        && let Some(points) = object.take(reader, "points")?
    {
        let points = points.points(reader)?;
        reader.add_points(points);
    }
    Ok(())
}

/// An object with one main list, and perhaps holes.
fn polygon_or_points<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
    depth: usize,
) -> Result<(), ReadError> {
    let key = main_key(reader, object)?;
    let list = object.require(reader, key)?;
    let is_ours = key == "outer";
    if !is_ours && (list.level() != Some(1) || reader.wanted == Wanted::Points) {
        return lists::read(reader, list, depth + 1);
    }
    let holes = take_holes(reader, object)?;
    if !is_ours && holes.is_empty() && list.first().is_some_and(Value::is_object) {
        // Other keys of these points may divide them into rings.
        return lists::read(reader, list, depth + 1);
    }
    // The keys of an object that is the whole file are nothing to choose by.
    let is_whole_file = object.place.len() == reader.text.trim().len();
    if !is_whole_file && !reader.selection.admits(&properties(Value(object.place))) {
        object.ignore_all();
        return Ok(());
    }
    let mut rings = vec![list.points(reader)?];
    rings.extend(holes);
    reader.add_area(object.place, rings);
    Ok(())
}

/// The key of the outer ring, or else that of the only list of points, or else that
/// of the only list of rings.
fn main_key<'a>(reader: &Reader<'_>, object: &Object<'a>) -> Result<&'a str, ReadError> {
    if object.peek("outer").is_some() {
        return Ok("outer");
    }
    let wants_polygons = reader.wanted == Wanted::Polygons;
    let (mut of_points, mut of_rings) = (Vec::new(), Vec::new());
    for (key, value) in object.unused() {
        if is_among(key, HOLE_KEYS) || is_among(key, HOLES_KEYS) {
            continue;
        }
        match value.level() {
            Some(1) if wants_polygons && is_among(key, OUTER_KEYS) => return Ok(key),
            Some(1) => of_points.push(key),
            Some(2 | 3) => of_rings.push(key),
            _ => {}
        }
    }
    let nothing = |message| Err(reader.error(ReadErrorKind::NothingFound, object.place, message));
    let candidates = if of_points.is_empty() {
        of_rings
    } else {
        of_points
    };
    match candidates[..] {
        [] => {
            // A file of obstacles may hold nothing else.
            let mut lists = object.unused().filter(|(_, value)| value.level() > Some(0));
            match (lists.next(), lists.next()) {
                (Some((only, _)), None) if only != "holes" => Ok(only),
                _ => nothing("this object is not GeoJSON, and none of its values lists points"),
            }
        }
        ["beacons"] => nothing("the file holds beacons, and no polygon"),
        [only] => Ok(only),
        [first, second, ..] => {
            let key = if wants_polygons { "outer" } else { "beacons" };
            let both = format!("{} and {}", quoted(first), quoted(second));
            Err(reader.ambiguous(
                second,
                format!("{both} both list points: name one \"{key}\""),
            ))
        }
    }
}

/// The rings under every key that stands for holes. A value of another shape, such
/// as obstacles given by centre and radius, is not taken, and so gets a note.
fn take_holes<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
) -> Result<Vec<Vec<Point>>, ReadError> {
    let mut holes = Vec::new();
    let unused: Vec<_> = object
        .unused()
        .filter(|(_, value)| !value.is_null())
        .collect();
    for (key, value) in unused {
        if !is_among(key, HOLES_KEYS) && !is_among(key, HOLE_KEYS) {
            continue;
        }
        let of_objects = value.first().and_then(ring_key).is_some();
        if key.eq_ignore_ascii_case("holes") || value.level() == Some(2) || of_objects {
            for hole in object
                .require(reader, key)?
                .list(reader, "a list of rings")?
            {
                holes.push(read_hole(reader, hole)?);
            }
        } else if value.level() == Some(1) && is_among(key, HOLE_KEYS) {
            holes.push(object.require(reader, key)?.points(reader)?);
        }
    }
    Ok(holes)
}

/// The key of an object's only list of points.
fn ring_key(value: Value<'_>) -> Option<&str> {
    if !value.is_object() {
        return None;
    }
    let items = value.items();
    let mut lists = items
        .chunks_exact(2)
        .filter(|entry| entry[1].level() == Some(1));
    let only = lists.next()?;
    lists.next().is_none().then(|| only[0].text())
}

/// A list of points, or an object with one.
fn read_hole<'a>(reader: &mut Reader<'a>, hole: Value<'a>) -> Result<Vec<Point>, ReadError> {
    let Some(key) = ring_key(hole) else {
        return hole.points(reader);
    };
    Object::read(reader, hole, "a hole", |reader, object| {
        object.require(reader, key)?.points(reader)
    })
}
