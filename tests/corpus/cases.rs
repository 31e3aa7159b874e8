//! Answers from an independent simulation.

use crate::support::simulation::Simulation;
use crate::support::{Dice, checks, corpus};
use beaconry::*;
use serde_json::Value;

pub fn cases(name: &str, count: usize) -> Vec<(Polygon, Value)> {
    let case = |line: &String| {
        let plan = io::read_plan(line.as_bytes(), &io::ReadOptions::default());
        (
            plan.unwrap().parts.remove(0),
            serde_json::from_str(line).unwrap(),
        )
    };
    let cases: Vec<_> = corpus::lines(&format!("cases/{name}.jsonl"))
        .iter()
        .map(case)
        .collect();
    assert_eq!(cases.len(), count);
    cases
}

fn point(value: &Value) -> Point {
    format!(
        "{},{}",
        value[0].as_str().unwrap(),
        value[1].as_str().unwrap()
    )
    .parse()
    .unwrap()
}

pub fn points(value: &Value) -> Vec<Point> {
    value.as_array().unwrap().iter().map(point).collect()
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn paths() {
    let mut count = 0;
    for (polygon, case) in cases("paths", 22) {
        for query in case["queries"].as_array().unwrap() {
            let (from, to, mut ends) = (
                point(&query["from"]),
                point(&query["to"]),
                points(&query["ends"]),
            );
            ends.sort();
            let path = attraction_path(&polygon, &to, &from).unwrap();
            assert_eq!(
                (query["attracted"].as_bool(), &ends[..]),
                (Some(path.reached()), path.ends()),
                "{query}"
            );
            assert_eq!(
                attraction_region(&polygon, &to).unwrap().contains(&from),
                path.reached(),
                "{query}"
            );
            assert_eq!(
                inverse_attraction_region(&polygon, &from)
                    .unwrap()
                    .contains(&to),
                path.reached()
            );
            assert_eq!(Simulation::new(&polygon).ends(&to, &from), ends, "{query}");
            count += 1;
        }
    }
    assert_eq!(count, 558);
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn covers() {
    for (polygon, case) in cases("covers", 102) {
        let beacons = points(&case["beacons"]);
        assert_eq!(
            case["covered"],
            checks::cover_verdict(&polygon, &beacons, &mut Dice(0)),
            "{case}"
        );
        if let Some(missed) = case.get("a_missed_point") {
            assert!(
                uncovered_region(&polygon, &beacons)
                    .unwrap()
                    .contains(&point(missed)),
                "{case}"
            );
        }
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn proof_cases() {
    for (polygon, _) in cases("proof-cases", 18) {
        checks::theorems(&polygon);
        checks::defaults(&polygon);
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn routing_traps() {
    for (polygon, case) in cases("routing-traps", 4) {
        let (beacons, pair) = (points(&case["beacons"]), points(&case["a_failing_pair"]));
        assert!(
            !checks::route_verdict(&polygon, &beacons, &mut Dice(0)),
            "{case}"
        );
        assert_eq!(
            Router::new(&polygon, &beacons)
                .unwrap()
                .journey(&pair[0], &pair[1]),
            Ok(None)
        );
        checks::theorems(&polygon);
        checks::defaults(&polygon);
    }
}
