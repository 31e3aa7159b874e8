//! `cover --method anywhere`, `path --place`, and the pictures of what gets stuck.

use crate::Desk;
use beaconry::{DeadRegion, Minimum, PlacedJourney};
use serde_json::{from_value, json};

#[test]
fn the_office_is_covered_by_the_fewest_anywhere() {
    let desk = Desk::new();
    let found = desk.json("cover office.wkt --method anywhere --time-limit 3600 -o out.json");
    assert!(found["method"] == "anywhere" && found["optimal"] == true);
    assert!(found["lower_bound"].as_u64() > found["free_lower_bound"].as_u64());
    assert!(from_value::<Minimum>(found).unwrap().is_optimal());
    assert_eq!(
        desk.run("verify cover office.wkt --beacons out.json")
            .status,
        0
    );

    let kept = desk
        .run("cover cup.wkt --method anywhere --keep high.csv")
        .out;
    assert!(kept.starts_with("2 beacons") && kept.contains("(3, 2)"));
    assert!(kept.contains("wherever beacons stand") && !kept.contains("candidate"));
    let hurried = desk.json("cover office.wkt --method anywhere --time-limit 0");
    assert!(hurried["optimal"] == false && hurried["verified"] == true);
}

#[test]
fn beacons_are_placed_for_one_journey() {
    let desk = Desk::new();
    let found = desk.json("path cup.wkt --from 0,3 --to 3,3 --place");
    assert!(found["reached"] == true && found["optimal"] == true);
    let placed: PlacedJourney = from_value(found.clone()).unwrap();
    assert_eq!((placed.journey.via().len(), placed.lower_bound), (1, 1));
    assert_eq!(serde_json::to_value(&placed).unwrap()["via"], found["via"]);
    let direct = desk.json("path cup.wkt --from 0,3 --to 0,0 --place");
    assert!(direct["via"] == json!([]) && direct["lower_bound"] == 0);
}

#[test]
fn what_does_not_go_together_is_refused() {
    let desk = Desk::new();
    for (line, cause) in [
        ("route cup.wkt --method anywhere", "path --place"),
        ("cover cup.wkt --method anywhere --sites low.csv", "--sites"),
        (
            "cover cup.wkt --method anywhere --tolerance 0.1",
            "--tolerance",
        ),
        (
            "cover cup.wkt --method anywhere --keep fork.csv",
            "kept beacon",
        ),
        (
            "path cup.wkt --from 0,0 --to 1,1 --place --beacons low.csv",
            "--place",
        ),
        ("path cup.wkt --from 0,0 --to 1,1 --time-limit 1", "--place"),
        ("region cup.wkt --point 0,0 --dead", "--dead"),
    ] {
        let run = desk.run(line);
        assert!(
            run.status == 2 && run.err.contains(cause),
            "{line}: {}",
            run.err
        );
    }
}

#[test]
fn dead_regions_are_listed_saved_and_drawn() {
    let desk = Desk::new();
    let found = desk.json("region cup.wkt --beacon 3,2 --dead -o out.geojson --svg out.svg");
    assert_eq!(found["area"], "19/4");
    let dead: Vec<DeadRegion> = from_value(found["dead"].clone()).unwrap();
    assert_eq!((dead.len(), &dead[0].end), (1, &(1, 2).into()));
    assert_eq!(dead[0].region.area().to_string(), "9/4");
    assert_eq!(serde_json::to_value(&dead).unwrap(), found["dead"]);
    let saved = desk.read("out.geojson");
    assert!(saved.contains("dead region 1") && saved.contains("dead point 1"));
    assert!(desk.read("out.svg").contains("a patch for each dead point"));
    assert_eq!(
        desk.json("region cup.wkt --beacon 1.5,0.5 --dead")["dead"],
        json!([])
    );
}

#[test]
fn a_no_is_drawn_with_the_paths_that_get_stuck() {
    let desk = Desk::new();
    for job in ["cover", "route"] {
        let shows_failure = |beacons: &str| {
            let run = desk.run(&format!("verify {job} cup.wkt --beacons {beacons} --svg -"));
            run.out.contains("a path that gets stuck")
        };
        assert!(shows_failure("high.csv") && !shows_failure("low.csv"));
    }
}
