//! `--time-limit` and `--seed`.

use crate::Desk;

#[test]
fn a_time_limit_leaves_the_default_with_verified_beacons_and_says_so() {
    let desk = Desk::new();
    for job in ["cover", "route"] {
        let run = desk.run(&format!("{job} office.wkt --time-limit 0 -o crude.json"));
        assert!(run.err.contains("stopped at a limit"), "{}", run.err);
        let verdict = desk.run(&format!("verify {job} office.wkt --beacons crude.json"));
        assert_eq!((run.status, verdict.status), (0, 0));
        assert_eq!(
            desk.json(&format!("{job} office.wkt --time-limit 0"))["stopped_early"],
            true
        );
    }
}

#[test]
fn a_limit_that_is_not_hit_changes_nothing() {
    let desk = Desk::new();
    let unlimited = desk.json("route office.wkt");
    assert_eq!(
        desk.json("route office.wkt --time-limit 3600 --seed 0"),
        unlimited
    );
    assert!(unlimited.get("stopped_early").is_none());
}

#[test]
fn every_method_takes_a_seed_and_a_limit() {
    let desk = Desk::new();
    for method in ["auto", "theorem", "monotone", "tight", "minimum"] {
        let result = desk.json(&format!(
            "route cup.wkt --method {method} --seed 7 --time-limit 60"
        ));
        assert_eq!(result["verified"], true, "{method}");
    }
}
