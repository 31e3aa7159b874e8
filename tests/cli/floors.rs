//! Floors from rooms, walls, doors, obstacles and a clearance.

use crate::Desk;
use serde_json::json;

const LEVELS: &str = "level;wkt
0;POLYGON ((0 0, 4 0, 4 3, 0 3))
0;POLYGON ((4 0, 9 0, 9 3, 4 3))
0;LINESTRING (4 1, 4 2)
1;POLYGON ((0 0, 9 0, 9 3, 0 3))
";
const CLINIC: &str = "clinic.dxf --where layer=Walls --walls 150 \
                      --doors clinic.dxf --doors-where layer=Doors \
                      --obstacles clinic.dxf --obstacles-where layer=Furniture";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("levels.csv", LEVELS);
    desk.write("stray.wkt", "LINESTRING (4 1, 4 2) LINESTRING (2 1, 2 2)");
    desk.write("box.wkt", "POLYGON ((1 -1, 2 -1, 2 2, 1 2))");
    desk.write("corner.csv", "x,y\n0,0\n");
    for name in ["clinic.dxf", "lab.yaml", "lab.png"] {
        let example = format!("{}/examples/{name}", env!("CARGO_MANIFEST_DIR"));
        std::fs::copy(example, desk.0.path().join(name)).unwrap();
    }
    desk
}

#[test]
fn each_step_gives_the_area_that_it_should() {
    let desk = desk();
    for (flags, parts, area) in [
        ("--merge", 1, "27"),
        ("--merge --obstacles box.wkt", 1, "25"),
        ("--walls 0.2", 1, "336/25"),
        ("--walls 0.2 --at 1,1", 1, "266/25"),
        ("--walls 0.2 --all-areas", 2, "602/25"),
        ("--walls 0.2 --doors levels.csv", 1, "607/25"),
        ("--merge --clearance 0.5", 1, "16"),
        ("--at 1,1", 1, "12"),
    ] {
        let info = desk.json(&format!("info levels.csv --where level=0 {flags}"));
        assert_eq!(
            (&info["parts"], &info["area"]),
            (&json!(parts), &json!(area)),
            "{flags}"
        );
    }
    desk.write(
        "over.wkt",
        "POLYGON ((0 0, 5 0, 5 3, 0 3), (1 -1, 2 -1, 2 2, 1 2))",
    );
    assert_eq!(desk.json("info over.wkt --merge")["area"], "13");
}

#[test]
fn notes_and_errors_name_the_flag_that_helps() {
    let transcript = desk().transcript(&[
        "info levels.csv --where level=0 --walls 0.2 --doors stray.wkt --clearance 0.6",
        "info levels.csv --where level=2 --merge",
        "info levels.csv --where level=1 --walls 0.2 --doors levels.csv",
        "info cup.wkt --clearance 2",
        "info cup.wkt --clearance -1",
        "info cup.wkt --walls 9",
        "info cup.wkt --doors stray.wkt",
        "info cup.wkt --walls 0.1 --doors box.wkt",
        "info cup.wkt --obstacles stray.wkt",
        "info cup.wkt --obstacles cup.wkt",
        "info cup.wkt --obstacles box.wkt -o box.wkt",
        "info stray.wkt --merge",
        "info cup.wkt --at 9,9",
        "info cup.wkt --clearance 0.2 --at 0.1,0.1",
        "verify cover cup.wkt --clearance 0.2 --beacons corner.csv",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_saved_floor_is_the_same_plan() {
    let desk = desk();
    for name in ["floor.json", "floor.wkt", "floor.geojson", "floor.dxf"] {
        let made = desk.json(&format!("info pillar.wkt --clearance 0.3 -o {name}"));
        let read = desk.json(&format!("info {name}"));
        for key in ["vertices", "holes", "parts", "area"] {
            assert_eq!(made[key], read[key], "{name}: {key}");
        }
    }
}

#[test]
fn a_map_full_of_cracks_takes_fewer_beacons_with_a_clearance() {
    let desk = desk();
    assert!(desk.run("info lab.yaml").err.contains("--clearance R"));
    let run = desk.run("cover lab.yaml --clearance 0.2 -o beacons.json --svg lab.svg");
    assert!(!run.err.contains("cracks"), "{}", run.err);
    assert!(run.out.contains("centre of a robot of radius 0.2"));
    assert!(desk.read("lab.svg").contains("the robot's centre"));

    let count = |flags: &str| desk.json(&format!("cover lab.yaml {flags}"))["count"].as_u64();
    assert!(count("--clearance 0.2").unwrap() < count("").unwrap());

    let verify = "verify cover lab.yaml --beacons beacons.json";
    let verdict = desk.json(&format!("{verify} --clearance 0.2"));
    assert_eq!(
        verdict,
        json!({"format": 1, "holds": true, "clearance": "1/5"})
    );
    assert_eq!(desk.run(verify).status, 1);
}

#[test]
fn beacons_for_a_drawing_are_saved_as_a_drawing() {
    let desk = desk();
    let placed = desk.json(&format!("cover {CLINIC} -o beacons.dxf"));
    let points = desk
        .read("beacons.dxf")
        .matches("POINT\n  8\nbeacon\n")
        .count();
    assert_eq!(placed["count"], points);
    assert_eq!(
        desk.run(&format!("verify cover {CLINIC} --beacons beacons.dxf"))
            .status,
        0
    );
    // The doors join all the rooms, so the holes are the pillar and the furniture.
    let info = desk.json(&format!("info {CLINIC}"));
    assert_eq!(info["holes"], 5);
}
