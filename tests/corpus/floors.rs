//! Floors of real buildings and maps, beside areas that Shapely gives and the number of
//! beacons that its floors took.

use crate::support::corpus::path;
use beaconry::io::{ReadOptions, Shapes, read_shapes};
use beaconry::{BigRational, FloorBuilder, Polygon, is_full_of_cracks, parse_number};
use num_traits::ToPrimitive;

fn number(text: &str) -> BigRational {
    parse_number(text).unwrap()
}

fn shapes(name: &str, layer: Option<&str>) -> Shapes {
    let file = path(name);
    let mut options = ReadOptions::default();
    options.directory = file.parent().map(Into::into);
    options.all_areas = true;
    options
        .select
        .extend(layer.map(|layer| ("layer".into(), layer.into())));
    read_shapes(&std::fs::read(file).unwrap(), &options).unwrap()
}

fn builder(shapes: Shapes) -> FloorBuilder {
    let builder = FloorBuilder::new()
        .lines(shapes.lines)
        .drawing(shapes.is_drawing);
    shapes
        .polygons
        .into_iter()
        .fold(builder, FloorBuilder::rings)
}

fn largest(builder: FloorBuilder) -> Polygon {
    builder.build().unwrap().into_parts().remove(0)
}

#[track_caller]
fn assert_few(name: &str, beacons: usize, reference: usize) {
    let most = (reference + 1).max(reference * 6 / 5);
    assert!(
        beacons <= most,
        "{name}: {beacons} beacons, beside {reference}"
    );
}

#[track_caller]
fn assert_floor(name: &str, floor: &Polygon, area: f64, beacons: usize) {
    let own = floor.area().to_f64().unwrap();
    assert!(
        (own / area - 1.0).abs() <= 0.02,
        "{name}: area {own}, beside {area}"
    );
    assert_few(name, beaconry::cover(floor).unwrap().beacons.len(), beacons);
}

#[test]
#[ignore = "needs the corpus"]
fn a_mall_is_opened_by_its_doors_and_loses_its_fixtures() {
    let layer = |name: &str| shapes(&format!("data/indoor/UniMall_B1_{name}.geojson"), None);
    let rooms = builder(layer("Space")).walls(number("0.1"));
    assert_floor(
        "rooms",
        &largest(rooms.doors(layer("Opening").lines)),
        13_617.0,
        120,
    );
    let fixtures = layer("Fixture").polygons.into_iter();
    let hall = fixtures.fold(builder(layer("Floor")), FloorBuilder::obstacle_rings);
    assert_floor("hall", &largest(hall), 15_751.0, 3);
}

#[test]
#[ignore = "needs the corpus"]
fn drawings_give_floors() {
    for (name, layer, thickness, area, beacons) in [
        ("ENSAL", "Walls", "10", 4.288e7, 31),
        ("Learning_Center", "Walls", "100", 1.226e9, 26),
        (
            "floorplan",
            "xref-Bishop-Overland-08$0$A-WALL",
            "1",
            374_395.0,
            10,
        ),
    ] {
        let drawing = shapes(&format!("data/drawings/{name}.dxf"), Some(layer));
        assert_floor(
            name,
            &largest(builder(drawing).walls(number(thickness))),
            area,
            beacons,
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_clearance_takes_the_cracks_out_of_maps() {
    for (name, area, cover, route) in [
        ("grids/depot", 380.0, 3, 5),
        ("robot-maps/map_ics", 689.0, 11, 18),
        ("robot-maps/map_lab", 18.0, 3, 4),
        ("robot-maps/building_31", 872.0, 30, 54),
        ("robot-maps/warehouse", 1167.0, 8, 12),
        ("robot-maps/mtl", 207.0, 2, 4),
    ] {
        let map = builder(shapes(&format!("data/{name}.yaml"), None));
        let floor = largest(map.clearance(number("0.2")));
        assert_floor(name, &floor, area, cover);
        assert_few(name, beaconry::route(&floor).unwrap().beacons.len(), route);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn maps_are_full_of_cracks_and_plans_are_not() {
    for (name, expected) in [
        ("cases/files/cracks.yaml", true),
        ("data/grids/depot.yaml", true),
        ("data/robot-maps/map_ics.yaml", true),
        ("data/robot-maps/building_31.yaml", true),
        ("data/large/boxes.wkt", false),
        ("data/large/pillars.wkt", false),
    ] {
        let plan = largest(builder(shapes(name, None)));
        assert_eq!(is_full_of_cracks(&plan, &number("0.1")), expected, "{name}");
    }
}
