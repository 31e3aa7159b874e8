//! Parts that share points.

use crate::Desk;
use serde_json::json;

#[test]
fn rooms_that_share_a_corner_need_one_beacon() {
    let desk = Desk::new();
    desk.write(
        "corner.wkt",
        "MULTIPOLYGON (((0 0, 2 0, 2 3, 0 3)), ((2 3, 5 3, 5 4, 2 4)))",
    );
    desk.write("shared.csv", "x,y\n2,3\n");
    for flags in [
        "--method minimum",
        "--sites shared.csv",
        "--keep shared.csv",
    ] {
        let found = desk.json(&format!("cover corner.wkt {flags} --svg out.svg"));
        assert_eq!(found["beacons"], json!([["2", "3"]]), "{flags}");
        assert!(found["lower_bound"] == 1 && found["free_lower_bound"] == 1);
        assert!(desk.read("out.svg").contains(">beacon<"));
    }
}

#[test]
fn a_beacon_where_rings_touch_serves_the_other_part() {
    let desk = Desk::new();
    desk.write(
        "pinch.wkt",
        "MULTIPOLYGON (((0 0, 6 0, 6 5, 0 5), (3 0, 4 1, 2 1)), ((3 0, 0 -2, 1 -4)))",
    );
    for method in ["auto", "minimum"] {
        for file in ["out.json", "out.geojson"] {
            desk.run(&format!("cover pinch.wkt --method {method} -o {file}"));
            let verdict = desk.json(&format!("verify cover pinch.wkt --beacons {file}"));
            assert_eq!(verdict["holds"], true);
        }
    }
    desk.write("some.csv", "x,y\n3,0\n0,0\n6,0\n6,5\n");
    assert_eq!(
        desk.run("verify cover pinch.wkt --beacons some.csv").status,
        0
    );
    assert_eq!(
        desk.run("verify cover pinch.wkt --beacons some.csv --part 1")
            .status,
        2
    );
    let run = desk.run("path pinch.wkt --from 0,0 --to 6,0 --beacons some.csv");
    assert!(run.status == 0 && run.err.contains("left out 1 beacon"));
}

#[test]
fn a_witness_that_two_parts_hold_names_its_own() {
    let desk = Desk::new();
    desk.write(
        "nested.wkt",
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9)), ((4 4, 5 4, 5 5)))",
    );
    let run = desk.run("verify cover nested.wkt --beacons low.csv");
    assert!(run.status == 1 && run.err.contains("part 2"), "{}", run.err);
}
