//! Plans in degrees, and maps with a yaw. No local coordinate may reach the user.

use crate::Desk;
use beaconry::{BigRational, Point, Polygon, Region, parse_number, verify_cover};
use num_traits::ToPrimitive;
use serde_json::{Value, from_value};

/// The cup, at 60° north. A unit is 2·10⁻⁵ degrees east and 10⁻⁵ north, or 1.1 m.
const CUP: &str = "POLYGON ((10 60, 10.00006 60, 10.00006 60.00003, 10.00004 60.00003, \
                   10.00004 60.00001, 10.00002 60.00001, 10.00002 60.00003, 10 60.00003))";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("north.wkt", CUP);
    desk.write("arm.csv", "x,y\n10.00005,60.00002\n");
    desk.write("away.csv", "x,y\n10.1,60.2\n");
    desk.write("cup.pgm", "P2 3 3 255  254 0 254  254 0 254  254 254 254\n");
    // The cosine of this yaw is 4/5, and the sine 3/5.
    let yaml = "{image: cup.pgm, resolution: 1, origin: [100, 200, 0.6435011], free_thresh: 0.1}";
    desk.write("turned.yaml", yaml);
    desk
}

fn number(value: &Value) -> f64 {
    let exact: BigRational = parse_number(value.as_str().unwrap()).unwrap();
    exact.to_f64().unwrap()
}

/// Every point in an answer, however deep.
fn points_in(value: &Value, found: &mut Vec<Point>) {
    if let Ok(point) = from_value(value.clone()) {
        found.push(point);
    } else if let Some(items) = value.as_array() {
        for item in items {
            points_in(item, found);
        }
    } else if let Some(keys) = value.as_object() {
        for item in keys.values() {
            points_in(item, found);
        }
    }
}

#[test]
fn every_point_of_every_answer_is_in_the_users_plan() {
    let desk = desk();
    desk.write("world.csv", "x,y\n100.8,203.1\n");
    for (plan, beacons, from, to) in [
        (
            "north.wkt --lonlat",
            "arm.csv",
            "10,60.00003",
            "10.00005,60.00002",
        ),
        ("turned.yaml", "world.csv", "98.2,202.4", "100.8,203.1"),
    ] {
        desk.run(&format!("info {plan} -o plan.json"));
        let saved: Value = serde_json::from_str(&desk.read("plan.json")).unwrap();
        let floor = Region::from(from_value::<Polygon>(saved["polygons"][0].clone()).unwrap());
        assert!(floor.contains(&from.parse().unwrap()));
        for command in [
            format!("cover {plan} --method minimum"),
            format!("cover {plan} --method theorem"),
            format!("cover {plan} --sites {beacons}"),
            format!("route {plan} --keep {beacons}"),
            format!("verify cover {plan} --beacons {beacons} --uncovered"),
            format!("verify route {plan} --beacons {beacons} --tolerance 0.1"),
            format!("path {plan} --from {from} --to {to}"),
            format!("path {plan} --from {from} --to {to} --beacons {beacons}"),
            format!("region {plan} --beacon {to}"),
            format!("region {plan} --point {from}"),
            format!("kernel {plan}"),
        ] {
            let mut points = Vec::new();
            points_in(&desk.json(&command), &mut points);
            assert!(!points.is_empty(), "{command}");
            assert!(
                points.iter().all(|point| floor.contains(point)),
                "{command}"
            );
        }
    }
}

#[test]
fn lengths_and_areas_on_the_ground_are_metres() {
    let desk = desk();
    // At 60°, a degree is 55,800.0 m east and 111,412.3 m north.
    let (width, height) = (1.116, 1.114_123);
    let is_near = |found: &Value, right: f64| (number(&found["area"]) / right - 1.0).abs() < 1e-4;
    assert!(is_near(
        &desk.json("info north.wkt --lonlat"),
        7.0 * width * height
    ));
    let region = desk.json("region north.wkt --lonlat --beacon 10.00003,60");
    assert!(is_near(&region, 7.0 * width * height));
    assert_eq!(
        desk.run("info north.wkt --lonlat --clearance 0.5").status,
        0
    );
    assert_eq!(
        desk.run("info north.wkt --lonlat --clearance 0.7").status,
        2
    );
}

#[test]
fn attraction_is_judged_on_the_ground() {
    let desk = desk();
    // A unit is half as wide as it is high, which changes the slides along slanted walls.
    let ring = [(0, 0), (4, 0), (2, 1), (1, 2), (4, 2), (4, 4), (0, 4)];
    let degrees = ring.map(|(x, y)| format!("10.0000{x} 60.0000{y}"));
    desk.write("slant.wkt", &format!("POLYGON (({}))", degrees.join(", ")));
    let ground = Polygon::new(ring.map(|(x, y)| (x, 2 * y))).unwrap();
    let mut differences = 0;
    for (x, y) in [(2, 3), (3, 3), (4, 3), (3, 4), (4, 4), (2, 2)] {
        desk.write("one.csv", &format!("x,y\n10.0000{x},60.0000{y}\n"));
        let verify = "verify cover slant.wkt --beacons one.csv";
        let holds = desk.run(&format!("{verify} --lonlat")).status == 0;
        assert_eq!(
            holds,
            verify_cover(&ground, &[(x, 2 * y).into()]).unwrap().holds()
        );
        differences += usize::from(holds != (desk.run(verify).status == 0));
    }
    assert!(differences > 0);
}

#[test]
fn exports_hold_as_they_are_written() {
    let desk = desk();
    desk.write(
        "odd.yaml",
        &desk.read("turned.yaml").replace("0.6435011", "1"),
    );
    for plan in [
        "north.wkt --lonlat",
        "north.wkt --lonlat --clearance 0.2",
        "odd.yaml",
    ] {
        for (job, file) in [
            ("cover", "b.geojson"),
            ("route", "b.dxf"),
            ("route", "b.json"),
        ] {
            assert_eq!(desk.run(&format!("{job} {plan} -o {file}")).status, 0);
            let run = desk.run(&format!("verify {job} {plan} --beacons {file}"));
            assert_eq!(run.status, 0, "{job} {plan}: {}{}", run.err, run.out);
        }
    }
}

#[test]
fn a_tolerance_is_along_the_worlds_axes() {
    let desk = desk();
    // This is 0.5 from the walls, and a square of E reaches 1.4 E toward them.
    desk.write("middle.csv", "x,y\n100.9,201.3\n");
    let verify = "verify cover turned.yaml --beacons middle.csv --tolerance";
    assert_eq!(desk.run(&format!("{verify} 0.35")).status, 0);
    assert_eq!(desk.run(&format!("{verify} 0.36")).status, 2);
}

#[test]
fn messages_are_in_the_users_coordinates() {
    let desk = desk();
    desk.write("land.wkt", "POLYGON ((10 60, 10.1 60, 10 60.2))");
    desk.write("pole.wkt", "POLYGON ((0 89.9999, 1 89.9999, 0 90))");
    desk.write(
        "date.wkt",
        "POLYGON ((179.9999 0, -179.9999 0, -179.9999 0.0001))",
    );
    desk.write("grid.wkt", "POLYGON ((500 0, 501 0, 500 1))");
    desk.write("door.wkt", "LINESTRING (10.001 60, 10.001 60.00001)");
    let transcript = desk.transcript(&[
        "path north.wkt --lonlat --walls 0.1 --doors door.wkt \
         --from 10.00001,60.00002 --to 10.00001,60.000005",
        "info north.wkt --walls 0.1",
        "verify cover north.wkt --lonlat --beacons away.csv",
        "verify cover north.wkt --lonlat --beacons arm.csv --tolerance 0.6",
        "cover north.wkt --lonlat --keep away.csv",
        "info north.wkt --lonlat --at 10.1,60.2",
        "path turned.yaml --from 100,200 --to 1,2",
        "info land.wkt --lonlat",
        "info pole.wkt --lonlat",
        "info date.wkt --lonlat",
        "info grid.wkt --lonlat",
        "info turned.yaml --lonlat",
    ]);
    insta::assert_snapshot!(transcript);
}
