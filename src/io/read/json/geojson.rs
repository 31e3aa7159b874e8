//! GeoJSON (RFC 7946). Members that do not bear on the geometry are not checked.

use super::object::{Object, is_among, properties};
use super::value::Value;
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind, foreign};

/// The types, in lower case.
const TYPES: [&str; 9] = [
    "featurecollection",
    "feature",
    "geometrycollection",
    "point",
    "multipoint",
    "linestring",
    "multilinestring",
    "polygon",
    "multipolygon",
];

/// Whether an object is meant as GeoJSON or a relative of it, though it may be faulty.
pub(super) fn claims(object: &Object<'_>) -> bool {
    if object.has_any(&["features", "geometry", "geometries", "spatialReference"]) {
        return true;
    }
    object.peek("type").is_some_and(|kind| {
        is_among(kind.text(), &TYPES) || object.has_any(&["coordinates", "arcs"])
    })
}

/// Where an object stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    depth: usize,
    /// Whether it is inside a feature that is selected.
    in_feature: bool,
}

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    value: Value<'a>,
    context: Context,
) -> Result<(), ReadError> {
    reader.check_depth(context.depth, value.0)?;
    Object::read(reader, value, "a GeoJSON object", |reader, object| {
        read_object(reader, object, context)
    })
}

pub(super) fn read_object<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
    context: Context,
) -> Result<(), ReadError> {
    reader.found.about.is_geojson = true;
    let kind = type_of(reader, object)?;
    if let Some(system) = object.take(reader, "crs")?
        && !system.is_null()
    {
        reader.found.about.says_degrees = system.0.contains("CRS84") || system.0.contains("4326");
    }
    // It only repeats the extent of the geometry.
    object.ignore(&["bbox"]);
    let inner = Context {
        depth: context.depth + 1,
        ..context
    };
    match &*kind.to_ascii_lowercase() {
        "featurecollection" => members(reader, object, "features", inner),
        "geometrycollection" => members(reader, object, "geometries", inner),
        "feature" => feature(reader, object, inner),
        "topology" => Err(foreign::topojson()),
        known if TYPES.contains(&known) => {
            let coordinates = object.require(reader, "coordinates")?;
            if !context.in_feature && !reader.selection.admits_all() {
                return Ok(());
            }
            let Some(single) = known.strip_prefix("multi") else {
                return geometry(reader, known, coordinates);
            };
            for member in coordinates.list(reader, "a list of coordinates")? {
                geometry(reader, single, member)?;
            }
            Ok(())
        }
        _ => {
            let message = format!("{} is not a GeoJSON type", quoted(kind));
            Err(reader.error(ReadErrorKind::Unsupported, kind, message))
        }
    }
}

fn type_of<'a>(reader: &Reader<'_>, object: &mut Object<'a>) -> Result<&'a str, ReadError> {
    if object.peek("type").is_none() {
        if object.has_any(&["spatialReference", "geometryType", "rings", "paths"]) {
            return Err(foreign::esri_json());
        }
        // Some exports leave the type out where a key tells it anyway.
        if object.peek("geometry").is_some() {
            return Ok("Feature");
        }
        if object.peek("features").is_some() {
            return Ok("FeatureCollection");
        }
    }
    Ok(object.require(reader, "type")?.text())
}

fn members<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
    key: &str,
    context: Context,
) -> Result<(), ReadError> {
    let members = object.require(reader, key)?;
    for member in members.list(reader, &format!("a list of {key}"))? {
        read(reader, member, context)?;
    }
    Ok(())
}

fn feature<'a>(
    reader: &mut Reader<'a>,
    object: &mut Object<'a>,
    context: Context,
) -> Result<(), ReadError> {
    let geometry = object.require(reader, "geometry")?;
    let given = object.peek("properties").filter(|given| given.is_object());
    let mut own = given.map(properties).unwrap_or_default();
    if let Some(id) = object.peek("id")
        && id.is_scalar()
        && !own.iter().any(|(key, _)| key == "id")
    {
        own.push(("id".into(), id.unescaped()));
    }
    if !reader.selection.admits(&own) {
        object.ignore_all();
        return Ok(());
    }
    if let Some(given) = given {
        // Nothing is taken from them, so each that could hold geometry gets its note.
        Object::read(reader, given, "properties", |_, _| Ok(()))?;
        object.ignore(&["properties"]);
    }
    if geometry.is_null() {
        reader.without_geometry += 1;
        return Ok(());
    }
    let inside = Context {
        in_feature: true,
        ..context
    };
    read(reader, geometry, inside)
}

fn geometry<'a>(reader: &mut Reader<'a>, kind: &str, value: Value<'a>) -> Result<(), ReadError> {
    if kind == "polygon" {
        let rings = value.rings(reader)?;
        reader.add_area(value.0, rings);
    } else if kind == "linestring" {
        let line = value.points(reader)?;
        reader.add_line(line);
    } else if !value.list(reader, "a point as [x, y]")?.is_empty() {
        let point = value.point(reader)?;
        reader.add_points([point]);
    }
    Ok(())
}
