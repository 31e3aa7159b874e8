//! JSON that a release wrote must open in every later one. Never change the files
//! in `tests/fixtures`; a new format gets a new folder.

use crate::Desk;
use serde_json::Value;

fn desk_with(names: &[&str]) -> Desk {
    let desk = Desk::new();
    for name in names {
        let path = format!(
            "{}/tests/fixtures/format-1/{name}",
            env!("CARGO_MANIFEST_DIR")
        );
        desk.write(name, &std::fs::read_to_string(path).unwrap());
    }
    desk
}

#[test]
fn format_1_plans_and_placements_open_whole() {
    let desk = desk_with(&["plan.json", "cover.json", "route.json", "minimum.json"]);
    let info = desk.json("info plan.json");
    assert_eq!(
        (&info["vertices"], &info["area"]),
        (&16.into(), &"453/800".into())
    );
    for (job, file) in [
        ("cover", "cover.json"),
        ("route", "route.json"),
        ("cover", "minimum.json"),
    ] {
        let stored: Value = serde_json::from_str(&desk.read(file)).unwrap();
        assert_eq!(
            desk.json(&format!("{job} plan.json --keep {file}"))["beacons"],
            stored["beacons"]
        );
        assert_eq!(
            desk.json(&format!("verify {job} plan.json --beacons {file}"))["holds"],
            true
        );
    }
}

#[test]
fn a_format_1_region_opens_as_a_plan() {
    let desk = desk_with(&["region.json"]);
    let (stored, info) = (
        serde_json::from_str::<Value>(&desk.read("region.json")).unwrap(),
        desk.json("info region.json"),
    );
    assert_eq!(
        (&info["area"], &info["holes"]),
        (&stored["area"], &1.into())
    );
}
