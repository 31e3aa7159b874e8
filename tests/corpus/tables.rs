//! Test tables of other projects.

use crate::support::{checks, corpus, point};
use beaconry::io::{ReadErrorKind, ReadOptions, read_plan, read_points};
use beaconry::*;

fn rows(name: &str, separator: char, count: usize) -> Vec<Vec<String>> {
    let lines = corpus::lines(&format!("data/tables/{name}"));
    assert_eq!(lines.len(), count);
    lines
        .iter()
        .map(|line| line.split(separator).map(str::to_owned).collect())
        .collect()
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn orientation_as_decimals_and_as_doubles() {
    for row in rows("orient2d.txt", ' ', 1000) {
        let decimals = [1, 3, 5].map(|at| point(&format!("{},{}", row[at], row[at + 1])));
        let doubles = [1, 3, 5].map(|at| {
            Point::from_f64(row[at].parse().unwrap(), row[at + 1].parse().unwrap()).unwrap()
        });
        for [a, b, c] in [decimals, doubles] {
            assert_eq!(Ok(orientation(&a, &b, &c) as i8), row[7].parse(), "{row:?}");
        }
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn point_location() {
    for row in rows("point_location.tsv", '\t', 21) {
        let point = &read_points(row[2].as_bytes(), &ReadOptions::default()).unwrap()[0];
        let location = read_plan(row[3].as_bytes(), &ReadOptions::default())
            .unwrap()
            .parts[0]
            .locate(point);
        assert_eq!(format!("{location:?}").to_lowercase(), row[1], "{row:?}");
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn polygon_validity() {
    let mut empty = Vec::new();
    for row in rows("polygon_validity.tsv", '\t', 332) {
        match read_plan(row[2].as_bytes(), &ReadOptions::default()) {
            Err(error) if *error.kind() == ReadErrorKind::NothingFound => {
                empty.push(row[0].clone())
            }
            result => assert_eq!(result.is_ok().to_string(), row[1], "{row:?}"),
        }
    }
    // These are valid and empty. A `Polygon` has area, so they are refused as holding none.
    assert_eq!(
        empty,
        ["general/TestValid.xml#16", "general/TestValid2.xml#747"]
    );
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn chip_layouts_are_covered_and_routed() {
    let mut valid = 0;
    for row in rows("sky130.tsv", '\t', 1157) {
        match read_plan(row[1].as_bytes(), &ReadOptions::default()) {
            Ok(plan) => {
                checks::theorems(&plan.parts[0]);
                valid += 1;
            }
            Err(error) => assert!(
                matches!(error.kind(), ReadErrorKind::Polygon(_)) && error.is_repairable(),
                "{error}"
            ),
        }
    }
    assert_eq!(valid, 1153);
}
