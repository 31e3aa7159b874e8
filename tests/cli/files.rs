//! `--output` and `--svg`.

use crate::Desk;

#[test]
fn beacons_hold_as_they_are_written_in_every_format() {
    let desk = Desk::new();
    desk.write(
        "thirds.pol",
        "8  0 0 1 0 1 3 2/3 3 2/3 2/3 1/3 2/3 1/3 3 0 3",
    );
    for job in ["cover", "route"] {
        for file in ["out.json", "out.geojson", "out.WKT", "out.csv"] {
            let run = desk.run(&format!(
                "{job} thirds.pol --method theorem --output {file}"
            ));
            assert_eq!(
                (run.status, run.err.contains("decimal")),
                (0, file != "out.json"),
                "{}",
                run.err
            );
            assert_eq!(
                desk.run(&format!("verify {job} thirds.pol --beacons {file}"))
                    .status,
                0,
                "{job} {file}"
            );
        }
    }
}

#[test]
fn a_failed_run_leaves_earlier_files_alone() {
    let desk = Desk::new();
    desk.write(
        "zigzag.pol",
        "12  0 0 3 0 3 1/3 4 1/3 4 0 5 0 5 2 2 2 2 1/3 1 1/3 1 2 0 2",
    );
    for (line, status) in [
        ("zigzag.pol", 2),
        ("pillar.wkt --method theorem", 2),
        ("cup.wkt --sites high.csv", 1),
    ] {
        let files = ["out.csv", "out.svg"];
        files.iter().for_each(|file| desk.write(file, "earlier"));
        assert_eq!(
            desk.run(&format!("cover {line} -o out.csv --svg out.svg"))
                .status,
            status,
            "{line}"
        );
        assert_eq!(files.map(|file| desk.read(file)), ["earlier"; 2]);
    }
}

#[test]
fn every_command_draws_what_it_found() {
    let desk = Desk::new();
    for (line, legend) in [
        ("info two.wkt", "two.wkt"),
        ("cover two.wkt", "each beacon's share"),
        ("route office.wkt", "routing graph"),
        ("verify cover fork.pol --beacons fork.csv", "missed"),
        ("verify route cup.wkt --beacons high.csv", "source"),
        ("path cup.wkt --from 0,3 --to 3,3", "dead point"),
        (
            "path cup.wkt --from 0,3 --to 3,3 --beacons low.csv",
            "trajectory",
        ),
        ("region cup.wkt --beacon 3,2", "not in the set"),
        ("region cup.wkt --point 0,3", "inverse attraction region"),
        ("kernel fork.pol", "kernel"),
        (
            "generate routing-spiral --vertices 40 --schematic",
            "not to scale",
        ),
    ] {
        let run = desk.run(&format!("{line} --svg out.svg -o out.geojson"));
        assert!(
            run.status < 2 && desk.read("out.svg").contains(legend),
            "{line}: {}",
            run.err
        );
        let exported: serde_json::Value = serde_json::from_str(&desk.read("out.geojson")).unwrap();
        assert_eq!(exported["type"], "FeatureCollection");
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let desk = Desk::new();
    desk.run("cover office.wkt --svg office.svg");
    assert!(desk.read("office.svg") == include_str!("../../docs/figures/office.svg"));
}

#[test]
fn an_export_holds_once_a_tool_has_saved_it_again() {
    let desk = Desk::new();
    desk.write(
        "notch.wkt",
        "POLYGON ((0 0, 9 0, 9 8, 3.3333333333333335 4.666666666666667, 0 8))",
    );
    for job in ["cover", "route"] {
        let run = desk.run(&format!("{job} notch.wkt -o out.csv"));
        assert!(!run.err.contains("not hold"), "{}", run.err);
        let mut resaved = String::from("x,y\n");
        for row in desk.read("out.csv").lines().skip(1) {
            let numbers = row.split(',').skip(1).map(|cell| cell.parse().unwrap());
            let numbers: Vec<f64> = numbers.collect();
            resaved += &format!("{},{}\n", numbers[0], numbers[1]);
        }
        desk.write("resaved.csv", &resaved);
        let run = desk.run(&format!("verify {job} notch.wkt --beacons resaved.csv"));
        assert_eq!(run.status, 0, "{}", run.err);
    }
}
