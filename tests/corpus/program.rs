//! The rows of `cases/files/expected.tsv` that place beacons or make a floor, through
//! the program.

use crate::support::corpus;
use beaconry::{Point, Polygon, Tolerance, attracts, parse_number, sure_region, verify_cover};
use serde_json::{Value, from_value, json};
use std::process::Command;

/// Runs a command among the small files. A word `@name` is that file in `scratch`.
fn answer(line: &str, scratch: &tempfile::TempDir) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_beaconry"));
    for word in line.split_whitespace() {
        match word.strip_prefix('@') {
            Some(name) => command.arg(scratch.path().join(name)),
            None => command.arg(word),
        };
    }
    command
        .arg("--json")
        .current_dir(corpus::path("cases/files"));
    let output = command.output().unwrap();
    serde_json::from_slice(&output.stdout).expect(line)
}

fn beacons(line: &str) -> Vec<Point> {
    let placed = answer(line, &tempfile::tempdir().unwrap());
    from_value(placed["beacons"].clone()).unwrap()
}

fn polygon(name: &str) -> Polygon {
    corpus::polygon(&corpus::path("cases/files").join(name))
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn floors_have_the_expected_size() {
    let scratch = tempfile::tempdir().unwrap();
    let rooms = "rooms-and-door.geojson --where level=0 --walls 0.1 --doors rooms-and-door.geojson";
    for (line, expected) in [
        ("info yaw.yaml", json!({"area": "6"})),
        (
            "info adjacent-rooms.wkt --merge",
            json!({"parts": 1, "vertices": 4, "area": "24"}),
        ),
        ("info obstacle-over-wall.wkt --merge", json!({"area": "22"})),
        (&format!("info {rooms} --all-areas"), json!({"parts": 1})),
        (&format!("cover {rooms}"), json!({"count": 1})),
        (
            "cover corner-to-corner.wkt --method minimum",
            json!({"lower_bound": 1}),
        ),
    ] {
        let found = answer(line, &scratch);
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&found[key], value, "{line}: {key}");
        }
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn saved_beacons_hold() {
    let scratch = tempfile::tempdir().unwrap();
    for task in [
        "cover own-cover-refused.wkt",
        "route notch-doubles.wkt",
        "cover yaw.yaml",
        "cover lonlat.wkt --lonlat",
    ] {
        answer(&format!("{task} -o @b.geojson"), &scratch);
        // Reading and writing JSON takes every number through a double.
        let file = scratch.path().join("b.geojson");
        let through: Value = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
        std::fs::write(file, through.to_string()).unwrap();
        let verdict = answer(&format!("verify {task} --beacons @b.geojson"), &scratch);
        assert_eq!(verdict["holds"], true, "{task}");
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn beacons_are_in_the_world_on_the_ground_and_in_the_room() {
    let in_world = verify_cover(&polygon("yaw.yaml"), &beacons("cover yaw.yaml"));
    assert!(in_world.unwrap().holds());

    // At 60°, a degree east is 0.5008 of a degree north.
    let ratio = parse_number("0.5008").unwrap();
    let scaled = |points: &[Point]| -> Vec<Point> {
        let scale = |point: &Point| Point::new(&(point.x() * &ratio), &point.y()).unwrap();
        points.iter().map(scale).collect()
    };
    let ground = Polygon::new(scaled(polygon("lonlat.wkt").outer())).unwrap();
    let placed = scaled(&beacons("cover lonlat.wkt --lonlat"));
    assert!(verify_cover(&ground, &placed).unwrap().holds());

    assert_eq!(beacons("cover cracks.yaml --clearance 0.05").len(), 1);
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_corners_of_a_square_are_not_enough() {
    let plan = polygon("corners-are-not-enough.pol");
    let point = |text: &str| text.parse::<Point>().unwrap();
    let start = point("5/2,11/4");
    for corner in ["1,1/4", "3/2,1/4", "3/2,3/4", "1,3/4"] {
        assert!(attracts(&plan, &point(corner), &start).unwrap());
    }
    assert!(!attracts(&plan, &point("13/12,2/3"), &start).unwrap());
    let tolerance: Tolerance = "1/4".parse().unwrap();
    let sure = sure_region(&plan, &point("5/4,1/2"), &tolerance).unwrap();
    assert!(!sure.contains(&start));
}
