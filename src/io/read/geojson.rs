//! GeoJSON (RFC 7946). Members that do not bear on the geometry are not checked.

use super::error::quoted;
use super::json_value::{Object, Value};
use super::reader::Reader;
use super::{ReadError, ReadErrorKind};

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

/// Whether an object is meant as GeoJSON, though it may be faulty.
pub(super) fn claims(reader: &Reader<'_>, object: &Object<'_>) -> Result<bool, ReadError> {
    let typed = object
        .get(reader, "type")?
        .map(|kind| kind.text().to_ascii_lowercase());
    let has = |keys: &[&str]| object.entries().any(|(key, _)| keys.contains(&key));
    Ok(has(&["features", "geometry", "geometries"])
        || typed.is_some_and(|kind| TYPES.contains(&&*kind) || has(&["coordinates", "arcs"])))
}

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    value: Value<'a>,
    depth: usize,
) -> Result<(), ReadError> {
    reader.check_depth(depth, value.0)?;
    reader.is_geojson = true;
    let object = value.object(reader, "a GeoJSON object")?;
    let kind = match object.get(reader, "type")? {
        // Some exports leave the type out where a key tells it anyway.
        None if object.get(reader, "geometry")?.is_some() => "Feature",
        None if object.get(reader, "features")?.is_some() => "FeatureCollection",
        _ => object.require(reader, "type")?.text(),
    };
    if let Some(system) = object
        .get(reader, "crs")?
        .filter(|system| !system.is_null())
    {
        reader.in_degrees = ["CRS84", "4326"].iter().any(|name| system.0.contains(name));
    }
    let mut members = |key| {
        let members = object
            .require(reader, key)?
            .list(reader, &format!("a list of {key}"))?;
        members
            .into_iter()
            .try_for_each(|member| read(reader, member, depth + 1))
    };
    match &*kind.to_ascii_lowercase() {
        "featurecollection" => members("features"),
        "geometrycollection" => members("geometries"),
        "feature" => match object.require(reader, "geometry")? {
            geometry if geometry.is_null() => Ok(()),
            geometry => read(reader, geometry, depth + 1),
        },
        known if TYPES.contains(&known) => {
            let coordinates = object.require(reader, "coordinates")?;
            match known.strip_prefix("multi") {
                Some(single) => (coordinates
                    .list(reader, "a list of coordinates")?
                    .into_iter())
                .try_for_each(|member| geometry(reader, single, member)),
                None => geometry(reader, known, coordinates),
            }
        }
        _ => {
            let message = format!("{} is not a GeoJSON type", quoted(kind));
            Err(reader.error(ReadErrorKind::Unsupported, kind, message))
        }
    }
}

fn geometry<'a>(reader: &mut Reader<'a>, kind: &str, value: Value<'a>) -> Result<(), ReadError> {
    match kind {
        "polygon" => value
            .rings(reader)
            .map(|rings| reader.add_area(value.0, rings)),
        "linestring" => value
            .points(reader)
            .map(|line| reader.lines += line.len().min(1)),
        _ if value.list(reader, "a point as [x, y]")?.is_empty() => Ok(()),
        _ => value.point(reader).map(|point| reader.points.push(point)),
    }
}
