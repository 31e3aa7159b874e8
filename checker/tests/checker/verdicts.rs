//! A yes or a no is accepted exactly if it is true.

use crate::builder::{Part, Point, certificate, points};
use crate::{CUP, PINCHED, accepts, checked, refuses, with};
use serde_json::{Value, json};

/// beaconry's own tests hold each line to the simulation, or to the verdict.
const KNOWN: &str = include_str!("known.txt");

#[test]
fn each_known_answer_is_accepted_and_its_opposite_is_not() {
    let (mut part, mut count) = (Part::new(CUP), 0);
    for line in KNOWN.lines().filter(|line| !line.starts_with('#')) {
        let (kind, rest) = line.split_once(':').unwrap();
        let lists = || rest.split(';').map(points).collect::<Vec<_>>();
        match kind {
            "plan" => part = Part::new(rest),
            "source" => {
                let [source, attracting, others] = &lists()[..] else { panic!("{line}") };
                accepts(&part.no_cover(others, source[0]), "none attracts");
                for &beacon in attracting {
                    refuses(&part.no_cover(&[beacon], source[0]), "beacon 0 attracts");
                }
            }
            "routes" | "covers" | "fails" => {
                let beacons = points(rest);
                let covers = checked(&part.claim("covered", &beacons)).is_ok();
                assert_eq!(covers, kind != "fails" && !beacons.is_empty(), "{line}");
                assert_eq!(checked(&routing(&part, &beacons)).is_ok(), kind == "routes", "{line}");
            }
            _ => panic!("{line}"),
        }
        count += 1;
    }
    assert!(count > 100);
}

/// With trees of whatever links there are.
pub fn routing(part: &Part, beacons: &[Point]) -> Value {
    let certificate = part.claim("routed", beacons);
    if beacons.is_empty() {
        return certificate;
    }
    let mut links = json!({});
    for key in ["outward", "inward"] {
        let (mut tree, mut pending) = (Vec::new(), vec![0]);
        let mut unjoined: Vec<usize> = (1..beacons.len()).collect();
        while let Some(old) = pending.pop() {
            let link = |new| if key == "outward" { [old, new] } else { [new, old] };
            let holds = |[from, to]: [usize; 2]| {
                checked(&part.no_cover(&[beacons[to]], beacons[from])).is_err()
            };
            for new in unjoined.extract_if(.., |new| holds(link(*new))) {
                tree.push(link(new));
                pending.push(new);
            }
        }
        links[key] = json!(tree);
    }
    with(&certificate, "/links", links)
}

#[test]
fn a_triangle_that_is_left_out_is_missed() {
    let cup = Part::new(CUP);
    let good = routing(&cup, &points("3,2"));
    accepts(&good, "With 1 beacon, every point can be led to every other.");
    for key in ["sources", "targets"] {
        for (index, triangle) in cup.inner.iter().enumerate() {
            let mut short = good.clone();
            short["parts"][0][key].as_array_mut().unwrap().remove(index);
            refuses(&short, &format!("{key}: no step serves the piece"));
            refuses(&short, &format!("of triangle {triangle}"));
        }
        refuses(&with(&good, &format!("/parts/0/{key}/0/1"), json!(1)), "there is no beacon 1");
        refuses(&with(&good, &format!("/parts/0/{key}/0/0"), json!(99)), "has no triangle 99");
    }
}

#[test]
fn links_must_be_true_and_join_every_beacon_without_a_circle() {
    let good = routing(&Part::new(CUP), &points("3,2 0,6 0,4 6,6"));
    accepts(&good, "every point can be led");
    for (key, links, why) in [
        ("outward", json!([[0, 1], [0, 2], [1, 3]]), "beacon 3 does not attract beacon 1"),
        ("outward", json!([[0, 1], [0, 2]]), "outward links: beacon 3 is not joined"),
        ("inward", json!([[1, 0], [3, 0]]), "inward links: beacon 2 is not joined"),
        ("outward", json!([[0, 3], [1, 2], [2, 1]]), "beacon 1 is used before it is joined"),
        ("inward", json!([[3, 0], [1, 2], [2, 1]]), "beacon 2 is used before it is joined"),
        ("inward", json!([[0, 1], [0, 2], [0, 3]]), "beacon 1 is used before it is joined"),
        ("inward", json!([[4, 0]]), "there is no beacon 4"),
    ] {
        refuses(&with(&good, &format!("/links/{key}"), links), why);
    }
}

#[test]
fn a_pair_with_a_route_of_any_length_is_refused() {
    let (cup, [left, right]) = (Part::new(CUP), [[0, 6], [6, 6]]);
    accepts(&cup.no_route(&[], left, right), "there is no route from (0, 6) to (6, 6).");
    accepts(&cup.no_route(&points("0,4 6,4"), left, right), "there is no route");
    refuses(&cup.no_route(&[], left, [0, 0]), "(0, 0) attracts (0, 6)");
    refuses(&cup.no_route(&points("3,1"), left, right), "by way of (3, 1)");

    let snake = Part::new("0,0 6,0 6,8 8,8 8,0 10,0 10,10 4,10 4,2 2,2 2,10 0,10");
    let [start, end] = [[0, 10], [10, 0]];
    // More beacons than walls are looked through in another way.
    for copies in [1, 7] {
        let pair = |beacons| snake.no_route(&points(beacons).repeat(copies), start, end);
        refuses(&pair("7,9 5,5 3,1"), "a route leads");
        refuses(&pair("7,8 3,2"), "a route leads");
        accepts(&pair("7,9 5,5"), "no route");
    }
    let pinched = Part::new(PINCHED);
    let by_many = pinched.no_route(&[[6, 6]; 9], [0, 8], [4, 0]);
    let on_right =
        *pinched.holding([4, 0]).iter().find(|at| pinched.holding([6, 0]).contains(at)).unwrap();
    refuses(&with(&by_many, "/target/triangle", json!(on_right)), "by way of (6, 6)");
}

#[test]
fn each_side_of_a_point_where_rings_touch_is_a_place_of_its_own() {
    let pinched = Part::new(PINCHED);
    let (mut missed, mut unreached) = (Vec::new(), Vec::new());
    for triangle in pinched.holding([4, 0]) {
        let on_side = |certificate, key| checked(&with(&certificate, key, json!(triangle)));
        missed.extend(on_side(pinched.no_cover(&[[6, 0]], [4, 0]), "/source/triangle"));
        unreached.extend(on_side(pinched.no_route(&[], [6, 0], [4, 0]), "/target/triangle"));
    }
    for claims in [missed, unreached] {
        let is_left =
            |claim: &String| claim.contains("(4, 0), on the side with the wall to (2, 4)");
        assert!(!claims.is_empty() && claims.iter().all(is_left), "{claims:?}");
    }
}

#[test]
fn a_beacon_serves_just_the_parts_in_which_it_could_stand() {
    let parts = || [Part::new("4,0 3,-2 5,-2"), Part::new(PINCHED)];
    refuses(&certificate(&parts(), "covered", &points("4,-1")), "part 1: sources");
    refuses(&certificate(&parts(), "covered", &points("0,8 8,0 0,0")), "part 0: sources");
    // Only from (4, 0) could the right of the hole be attracted.
    refuses(&certificate(&parts(), "covered", &points("4,0 0,0")), "part 1: sources");
    accepts(&certificate(&parts(), "covered", &points("4,0 0,0 8,4")), "2 parts");
}

#[test]
fn the_keys_must_suit_the_claim() {
    let cup = Part::new(CUP);
    let unsuited = "are not as this claim needs them";
    refuses(&cup.claim("not-covered", &[]), unsuited);
    refuses(&cup.claim("routed", &points("3,2")), unsuited);
    refuses(&Part::new("0,0 2,0 0,2").claim("routed", &points("0,0")), unsuited);
    refuses(&with(&cup.no_cover(&[], [0, 0]), "/claim", json!("not-routed")), unsuited);
    refuses(&with(&cup.no_cover(&[], [0, 0]), "/claim", json!("covered")), unsuited);
    let two = [Part::new("0,0 1,0 0,1"), Part::new("5,5 6,5 5,6")];
    refuses(&certificate(&two, "routed", &[]), "routes stay within one polygon");
}
