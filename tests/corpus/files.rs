//! Small files that are easy to misread, and users' drawings, indoor plans and maps.

use crate::support::corpus;
use beaconry::io::{ReadOptions, read_plan, read_points, read_shapes};
use beaconry::{BigRational, Polygon};
use std::path::Path;

/// The rows of `cases/files/expected.tsv` that are read: the file, its parts, holes
/// and area, and a piece of a note that it must get.
const READ: [(&str, usize, usize, i32, &str); 27] = [
    ("blank-line-hole.txt", 1, 1, 23, "--rings one"),
    ("room.environment", 1, 1, 23, ""),
    ("interiors.json", 1, 1, 23, ""),
    ("rings.json", 1, 1, 23, ""),
    ("room-column.csv", 2, 0, 26, ""),
    ("polyid.csv", 2, 0, 200, ""),
    ("qgis-vertices.csv", 2, 0, 150, ""),
    ("pandas.csv", 1, 0, 64, "0,1"),
    ("two-geoms.csv", 1, 0, 100, "centroid"),
    ("two-polys.csv", 1, 0, 50, "bbox"),
    ("ogr-null.csv", 1, 1, 96, "without geometry"),
    ("swamp.map", 1, 0, 9, ""),
    ("thresh-equal.yaml", 1, 0, 4, ""),
    ("unknown-is-free.yaml", 1, 0, 6, "Nav2"),
    ("flow.yaml", 1, 0, 6, ""),
    ("tab.yaml", 1, 0, 6, ""),
    ("room-bmp.yaml", 1, 0, 6, ""),
    ("postgis.hex", 1, 1, 23, ""),
    ("postgis.csv", 1, 1, 23, ""),
    ("psql.txt", 1, 1, 23, ""),
    ("rs.geojsons", 2, 1, 27, ""),
    ("comment.wkt", 1, 0, 100, ""),
    ("foreign.geojson", 1, 0, 100, ""),
    ("room.dxf", 1, 0, 24, ""),
    ("yaw.yaml", 1, 0, 6, "yaw"),
    ("adjacent-rooms.wkt", 2, 0, 24, "--merge"),
    ("rooms-and-door.geojson", 3, 0, 48, "1 line"),
];

/// The rows that are refused, and a piece of the message.
const REFUSED: [(&str, &str); 7] = [
    ("first-ref.csv", "line 1,"),
    ("first-wkt-error.csv", "line 2,"),
    ("one-bad-part.wkt", "polygon 2"),
    ("crossing-message.wkt", "(2.00000"),
    ("room.topojson", "TopoJSON"),
    ("room.poly", "Triangle"),
    ("room.svg", "SVG"),
];

fn open(file: &Path) -> (Vec<u8>, ReadOptions) {
    let mut options = ReadOptions::default();
    options.directory = file.parent().map(Path::to_owned);
    options.file = Some(file.into());
    (std::fs::read(file).unwrap(), options)
}

fn case(name: &str) -> (Vec<u8>, ReadOptions) {
    open(&corpus::path("cases/files").join(name))
}

fn area(parts: &[Polygon]) -> BigRational {
    parts.iter().map(Polygon::area).sum()
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn each_small_file_is_read_rightly_or_refused() {
    for (name, parts, holes, size, note) in READ {
        let (bytes, options) = case(name);
        let plan = read_plan(&bytes, &options).expect(name);
        let found_holes: usize = plan.parts.iter().map(|part| part.holes().len()).sum();
        assert_eq!((plan.parts.len(), found_holes), (parts, holes), "{name}");
        assert_eq!(area(&plan.parts).to_string(), size.to_string(), "{name}");
        assert!(
            plan.notes.concat().contains(note),
            "{name}: {:?}",
            plan.notes
        );
    }
    for (name, piece) in REFUSED {
        let (bytes, options) = case(name);
        let message = read_plan(&bytes, &options).expect_err(name).to_string();
        assert!(message.contains(piece), "{name}: {message}");
    }
    let (bytes, options) = case("missing-comma.wkt");
    assert!(
        read_points(&bytes, &options)
            .unwrap_err()
            .position()
            .is_some()
    );

    let (bytes, mut options) = case("unknown-is-free.yaml");
    options.by_threshold = true;
    assert_eq!(
        area(&read_plan(&bytes, &options).unwrap().parts).to_string(),
        "22"
    );
    let (bytes, mut options) = case("one-bad-part.wkt");
    options.part = 1.try_into().ok();
    assert_eq!(
        area(&read_plan(&bytes, &options).unwrap().parts).to_string(),
        "12"
    );
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_drawing_indoor_plan_and_map_has_shapes() {
    let mut files = ["drawings", "indoor", "robot-maps"]
        .map(corpus::files)
        .concat();
    files.retain(|file| {
        ["dxf", "shp", "geojson", "yaml"]
            .iter()
            .any(|kind| file.extension().unwrap() == *kind)
    });
    assert_eq!(files.len(), 17);
    for file in files {
        let (bytes, options) = open(&file);
        let shapes =
            read_shapes(&bytes, &options).unwrap_or_else(|error| panic!("{file:?}: {error}"));
        assert!(shapes.polygons.len() + shapes.lines.len() > 0, "{file:?}");
        let is_in_degrees =
            file.ends_with("gare-de-l-est.geojson") || file.ends_with("imdf-unit.geojson");
        assert_eq!(shapes.in_degrees, is_in_degrees, "{file:?}");
    }
    let (bytes, options) = open(&corpus::path("data/drawings/walking_area.shp"));
    let thousandths =
        area(&read_plan(&bytes, &options).unwrap().parts) * BigRational::from_integer(1000.into());
    assert_eq!(thousandths.round().to_string(), "234346");
}
