//! Our own JSON, and plain lists of points.

use super::error::quoted;
use super::json_value::{Object, Value, documents};
use super::pol::parse_count;
use super::reader::{Reader, Wanted};
use super::{Format, ReadError, ReadErrorKind, geojson};
use crate::arith::{Number, NumberError};
use crate::io::JSON_FORMAT;

pub(super) fn read(reader: &mut Reader<'_>, format: Format) -> Result<(), ReadError> {
    let documents = documents(reader)?;
    if format == Format::GeoJson {
        return documents
            .iter()
            .try_for_each(|&value| geojson::read(reader, value, 0));
    }
    match documents[..] {
        [only] if only.is_list() => list(reader, only),
        _ => sequence(reader, reader.text, &documents),
    }
}

fn list<'a>(reader: &mut Reader<'a>, list: Value<'a>) -> Result<(), ReadError> {
    let opening = list
        .0
        .chars()
        .take_while(|&next| next == '[' || next.is_whitespace());
    match opening.filter(|&next| next == '[').count() {
        ..=2 => sequence(reader, list.0, &list.list(reader, "a list")?),
        depth => {
            reader.check_depth(depth, list.0)?;
            let message = "lists of rings could be parts or holes: use GeoJSON, \
                           or an object with \"outer\" and \"holes\"";
            Err(reader.ambiguous(list.0, message))
        }
    }
}

/// The items of a list, or the lines of a file: points, or objects of any kind.
fn sequence<'a>(
    reader: &mut Reader<'a>,
    place: &'a str,
    items: &[Value<'a>],
) -> Result<(), ReadError> {
    if items
        .first()
        .is_some_and(|first| first.is_object() && !is_point(*first))
    {
        return items.iter().try_for_each(|&item| object(reader, item));
    }
    let points = items
        .iter()
        .map(|item| item.point(reader))
        .collect::<Result<_, _>>()?;
    reader.add_list(place, points);
    Ok(())
}

fn object<'a>(reader: &mut Reader<'a>, value: Value<'a>) -> Result<(), ReadError> {
    let object = value.object(reader, "an object")?;
    check_version(reader, &object)?;
    let beacons = object.get(reader, "beacons")?;
    if let Some(beacons) = beacons.filter(|_| reader.wanted == Wanted::Points) {
        beacons
            .points(reader)
            .map(|points| reader.points.extend(points))
    } else if object.get(reader, "outer")?.is_some() {
        polygon(reader, value)
    } else if geojson::claims(reader, &object)? {
        geojson::read(reader, value, 0)
    } else if let Some(polygons) = object.get(reader, "polygons")? {
        region(reader, &object, polygons)
    } else if let Some(one) = object.get(reader, "polygon")?.filter(|one| one.is_object()) {
        polygon(reader, one)
    } else {
        only_list(reader, &object)
    }
}

/// Other programs use the key `format` too, so only a whole number counts.
fn check_version(reader: &Reader<'_>, object: &Object<'_>) -> Result<(), ReadError> {
    match object.get(reader, "format")? {
        Some(Value(version)) if parse_count(version) > Some(JSON_FORMAT as usize) => {
            let message = format!(
                "the file is in format {}, and this version of beaconry reads format {JSON_FORMAT}",
                quoted(version)
            );
            Err(reader.error(ReadErrorKind::Unsupported, version, message))
        }
        _ => Ok(()),
    }
}

fn polygon<'a>(reader: &mut Reader<'a>, value: Value<'a>) -> Result<(), ReadError> {
    let object = value.object(reader, "a polygon as an object with \"outer\"")?;
    let outer = object.require(reader, "outer")?;
    with_holes(reader, &object, outer)
}

fn with_holes<'a>(
    reader: &mut Reader<'a>,
    object: &Object<'a>,
    outer: Value<'a>,
) -> Result<(), ReadError> {
    let mut rings = vec![outer.points(reader)?];
    if let Some(holes) = object
        .get(reader, "holes")?
        .filter(|holes| !holes.is_null())
    {
        rings.append(&mut holes.rings(reader)?);
    }
    reader.add_area(object.place, rings);
    Ok(())
}

/// The output of `region` and `kernel`.
fn region<'a>(
    reader: &mut Reader<'a>,
    object: &Object<'a>,
    polygons: Value<'a>,
) -> Result<(), ReadError> {
    for item in polygons.list(reader, "a list of polygons")? {
        polygon(reader, item)?;
    }
    if let Some(segments) = object.get(reader, "segments")? {
        reader.lines += segments.list(reader, "a list of segments")?.len();
    }
    if let Some(points) = object.get(reader, "points")? {
        let points = points.points(reader)?;
        // The lone points of a region with area are not a set of beacons.
        if reader.wanted == Wanted::Plan || reader.areas.is_empty() {
            reader.points.extend(points);
        }
    }
    Ok(())
}

/// An object of some other program, with one list of points among its values.
fn only_list<'a>(reader: &mut Reader<'a>, object: &Object<'a>) -> Result<(), ReadError> {
    let holds_points = |value: Value<'_>| value.first().is_some_and(|item| is_point(item));
    let mut lists = object.entries().filter(|&(_, value)| holds_points(value));
    let nothing = |message| Err(reader.error(ReadErrorKind::NothingFound, object.place, message));
    match (lists.next(), lists.next()) {
        (Some((first, _)), Some((second, _))) => {
            let key = if reader.wanted == Wanted::Plan {
                "outer"
            } else {
                "beacons"
            };
            let (first, also) = (quoted(first), quoted(second));
            let message = format!("{first} and {also} both list points: name one \"{key}\"");
            Err(reader.ambiguous(second, message))
        }
        (Some(("beacons", _)), None) => nothing("the file holds beacons, and no polygon"),
        (Some((_, list)), None) if reader.wanted == Wanted::Plan => {
            with_holes(reader, object, list)
        }
        (Some((_, list)), None) => list
            .points(reader)
            .map(|points| reader.points.extend(points)),
        (None, _) => nothing("this object is not GeoJSON, and none of its values lists points"),
    }
}

/// Whether the value is meant as a point, though a number in it may be faulty.
fn is_point(value: Value<'_>) -> bool {
    let numeric =
        |value: &Value<'_>| Number::parse(value.text()).err() != Some(NumberError::Malformed);
    // The error is dropped, so it need not find its place in the whole text.
    let local = Reader::new(value.0, Wanted::Points);
    value
        .coordinates(&local)
        .is_ok_and(|pair| pair.iter().any(numeric))
}
