//! Beacons that are a little off.

use crate::Desk;
use beaconry::{CoverVerdict, Point, RouteVerdict, TolerantVerdict, parse_number};
use num_traits::Signed;
use serde_json::{from_value, json};

#[test]
fn a_no_has_displaced_beacons_that_the_ordinary_verdict_rejects() {
    let desk = Desk::new();
    desk.write(
        "pair.wkt",
        &format!("POLYGON ((5 0, 6 0, 6 1, 5 1)) {}", desk.read("cup.wkt")),
    );
    desk.write("one.csv", "x,y\n2.5,0.95\n");
    desk.write("left.csv", "x,y\n0.85,0.5\n");
    desk.write("both.csv", "x,y\n5.5,0.5\n2.5,0.95\n");
    for (claim, file, given) in [
        ("cover cup.wkt", "one.csv", &["2.5,0.95"][..]),
        ("route cup.wkt", "left.csv", &["0.85,0.5"]),
        ("cover pair.wkt", "both.csv", &["5.5,0.5", "2.5,0.95"]),
    ] {
        let verify = format!("verify {claim} --beacons {file} --tolerance");
        assert_eq!(desk.run(&format!("{verify} 0.05")).status, 0);
        assert_eq!(desk.run(&format!("{verify} 0.1 --svg no.svg")).status, 1);
        assert!(desk.read("no.svg").contains("where a beacon may stand"));

        let no = desk.json(&format!("{verify} 0.1"));
        let displaced: Vec<Point> = from_value(no["displaced"].clone()).unwrap();
        assert_eq!(displaced.len(), given.len());
        for (moved, text) in displaced.iter().zip(given) {
            let place: Point = text.parse().unwrap();
            let off = (moved.x() - place.x())
                .abs()
                .max((moved.y() - place.y()).abs());
            assert!(off <= parse_number("0.1").unwrap());
        }
        desk.write("moved.json", &json!({"beacons": displaced}).to_string());
        assert_eq!(
            desk.run(&format!("verify {claim} --beacons moved.json"))
                .status,
            1
        );

        let is_cover = from_value::<TolerantVerdict<CoverVerdict>>(no.clone()).is_ok();
        let is_route = from_value::<TolerantVerdict<RouteVerdict>>(no).is_ok();
        assert_eq!(
            (is_cover, is_route),
            (claim.starts_with("cover"), claim.starts_with("route"))
        );
    }
}

/// No sure link joins the third beacon to the others, yet no displacement that is tried cuts it off.
#[test]
fn a_routing_that_is_neither_proved_nor_refuted_is_undecided() {
    let desk = Desk::new();
    desk.write(
        "court.wkt",
        "POLYGON ((0 0, 12 0, 12 12, 0 12), (4 4, 8 4, 8 8, 4 8))",
    );
    desk.write("b.csv", "x,y\n10,6\n8,2\n1,11\n");
    let verify = "verify route court.wkt --beacons b.csv --tolerance 1";
    let run = desk.run(verify);
    assert_eq!(run.status, 4, "{}{}", run.err, run.out);
    assert!(run.out.starts_with("Undecided"));
    let answer = desk.json(verify);
    assert_eq!(answer.get("holds"), Some(&json!(null)));
    assert_eq!(answer["near"], json!(["1", "11"]));
}

#[test]
fn a_square_serves_only_the_parts_that_hold_all_of_it() {
    let desk = Desk::new();
    desk.write(
        "lap.wkt",
        "POLYGON ((0 0, 4 0, 4 2, 0 2)) POLYGON ((2 0, 6 0, 6 2, 2 2))",
    );
    for (beacons, status) in [("3,1", 0), ("3.95,1", 1), ("3.95,1\n1,1", 0), ("3,0.05", 2)] {
        desk.write("b.csv", &format!("x,y\n{beacons}\n"));
        let run = desk.run("verify cover lap.wkt --beacons b.csv --tolerance 0.1");
        assert_eq!(run.status, status, "{beacons}: {}{}", run.err, run.out);
    }
}

#[test]
fn verdicts_are_stored_whole_and_checked_when_read() {
    type Verdict = TolerantVerdict<CoverVerdict>;
    let near = Point::from((1, 2));
    let no = Verdict::Fails {
        displaced: vec![(3, 4).into()],
        verdict: CoverVerdict::Missed {
            witness: near.clone(),
        },
    };
    for verdict in [Verdict::Holds, no, Verdict::Undecided { near }] {
        assert_eq!(from_value::<Verdict>(json!(verdict)).unwrap(), verdict);
        let bytes = postcard::to_allocvec(&verdict).unwrap();
        assert_eq!(postcard::from_bytes::<Verdict>(&bytes).unwrap(), verdict);
    }
    for keys in [
        json!({}),
        json!({"holds": false, "witness": [1, 2]}),
        json!({"holds": true, "displaced": []}),
        json!({"holds": true, "near": [1, 2]}),
    ] {
        assert!(from_value::<Verdict>(keys.clone()).is_err(), "{keys}");
    }
}

#[test]
fn placed_beacons_are_short_decimals_that_hold_as_written() {
    let desk = Desk::new();
    desk.write(
        "north.wkt",
        "POLYGON ((10 60, 10.0002 60, 10.0001 60.0001, 10.0002 60.0002, 10 60.0002))",
    );
    for plan in ["fork.pol", "north.wkt --lonlat"] {
        for (job, method) in [("cover", "auto"), ("route", "auto"), ("cover", "minimum")] {
            let task = format!("{job} {plan} --tolerance 0.02");
            let run = desk.run(&format!("{task} --method {method} -o b.csv"));
            assert_eq!((run.status, &*run.err), (0, ""), "{task}");
            assert!(!run.out.contains("rounded"), "{}", run.out);
            assert_eq!(
                desk.run(&format!("verify {task} --beacons b.csv")).status,
                0
            );
        }
    }
}

#[test]
fn what_cannot_be_placed_is_explained() {
    let desk = Desk::new();
    let crack = "POLYGON ((0 0, 4 0, 4 1, 5 1, 5 3, 4.5 3, 4.5 2, 4.51 2, 4.51 2.99, 4.99 2.99, \
                 4.99 1.01, 4 1.01, 4 4, 0 4))";
    desk.write("crack.wkt", crack);
    desk.write("edge.csv", "x,y\n2.5,0.95\n");
    desk.write("third.csv", "x,y\n4/3,1/3\n");
    let transcript = desk.transcript(&[
        "cover crack.wkt --tolerance 0.02",
        "cover crack.wkt --tolerance 0.02 --clearance 0.2",
        "cover cup.wkt --tolerance 0.1 --sites edge.csv",
        "cover cup.wkt --tolerance 0.1 --sites third.csv -o b.csv",
        "verify cover cup.wkt --tolerance 0.1 --beacons b.csv",
        "cover cup.wkt --tolerance 0.6 --keep low.csv",
        "cover cup.wkt --tolerance 0.1 --method theorem",
        "cover cup.wkt --tolerance -1",
    ]);
    insta::assert_snapshot!(transcript);
}
