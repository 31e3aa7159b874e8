//! Lower bounds: the profiles, and each step of a count.

use crate::builder::{Part, Point, certificate, points, written};
use crate::verdicts::routing;
use crate::{CUP, PINCHED, accepts, checked, refuses, with};
use serde_json::{Value, json};

/// A cover of one thin triangle for each edge of a graph, with the nodes as sites. Demand i is
/// met by just the two ends of edge i.
fn graph(edges: &[[usize; 2]]) -> Value {
    let count = edges.concat().into_iter().max().unwrap() as i64 + 1;
    let sites: Vec<Point> = (0..count).map(|node| [2 * node, 2 * node * node]).collect();
    let (mut parts, mut demands) = (Vec::new(), Vec::new());
    for (index, edge) in edges.iter().enumerate() {
        let [[ax, ay], [bx, by]] = edge.map(|node| sites[node]);
        let (x, y) = ((ax + bx) / 2, (ay + by) / 2 + 1);
        let part = Part::new(&format!("{ax},{ay} {bx},{by} {x},{y}"));
        demands.push(json!({"source": with(&part.place([x, y]), "/part", json!(index))}));
        parts.push(part);
    }
    let bound = json!({"sites": written(&sites), "kept": [], "demands": demands});
    with(&certificate(&parts, "covered", &sites), "/bounds", json!([bound]))
}

fn argued(certificate: &Value, count: usize, steps: Value) -> Value {
    with(&with(certificate, "/bounds/0/lower_bound", json!(count)), "/bounds/0/steps", steps)
}

const FIVE_IN_A_CIRCLE: [[usize; 2]; 5] = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]];

#[test]
fn only_the_evident_is_plain() {
    let one = graph(&[[0, 1]]);
    let none = with(&one, "/bounds/0/demands", json!([]));
    accepts(&argued(&one, 1, json!(["plain"])), "at least 1, at the 2 listed sites.");
    accepts(&argued(&none, 0, json!(["plain"])), "at least 0");
    refuses(&argued(&one, 2, json!(["plain"])), "it is not plain that 2 are needed");
    refuses(&argued(&none, 1, json!(["plain"])), "it is not plain that 1 are needed");
    refuses(&argued(&one, 1, json!([])), "the steps leave a goal open");
    refuses(&argued(&one, 1, json!(["plain", "plain"])), "step 1: no goal is open");
}

#[test]
fn groups_must_be_open_apart_and_enough() {
    let path = graph(&[[0, 1], [1, 2], [2, 3]]);
    let split = |count, groups| argued(&path, count, json!([{"split": groups}, "plain", "plain"]));
    accepts(&split(2, json!([[[0], 1], [[2], 1]])), "at least 2");
    refuses(&split(3, json!([[[0], 1], [[2], 1]])), "the groups need 2, not 3");
    refuses(&split(3, json!([[[0], 1], [[2], 2]])), "step 2: it is not plain");
    refuses(&split(2, json!([[[0], 1], [[], 1]])), "step 2: it is not plain");
    refuses(&split(2, json!([[[0], 1], [[1], 1]])), "a beacon serves two groups");
    refuses(&split(2, json!([[[0], 1], [[0], 1]])), "demand 0 is listed twice");
    refuses(&split(3, json!([[[0], 1], [[7], 2]])), "demand 7 is not open");
}

#[test]
fn prices_prove_what_they_add_up_to_and_no_more() {
    let circle = graph(&FIVE_IN_A_CIRCLE);
    let priced = |count, prices: &[u32]| {
        let prices: Vec<_> = prices.iter().enumerate().collect();
        argued(&circle, count, json!([{"prices": prices}, "plain"]))
    };
    for price in [1, 3, u32::MAX] {
        accepts(&priced(3, &[price; 5]), "at least 3");
        refuses(&priced(4, &[price; 5]), "not plain");
    }
    refuses(&priced(3, &[1, 0, 1, 0, 0]), "not plain");
    refuses(&priced(3, &[]), "not plain");
    // A price for what is no demand counts for nothing.
    refuses(&priced(4, &[1, 1, 1, 1, 1, 100]), "not plain");
}

#[test]
fn both_sides_of_a_branch_must_be_shown() {
    let all_pairs = graph(&[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]);
    let rest = json!({"prices": [[3, 1], [4, 1], [5, 1]]});
    let apart = json!({"split": [[[0], 1], [[1], 1], [[2], 1]]});
    let steps = json!([{"branch": [0, 1, 2]}, rest, "plain", apart, "plain", "plain", "plain"]);
    accepts(&argued(&all_pairs, 3, steps.clone()), "at least 3");
    refuses(&argued(&all_pairs, 4, steps.clone()), "step 2: it is not plain that 3 are needed");
    let narrower = with(&steps, "/0/branch", json!([0, 1]));
    refuses(&argued(&all_pairs, 3, narrower), "step 3: a beacon serves two groups");
    refuses(
        &argued(&all_pairs, 3, json!([{"branch": [0, 1, 2]}, rest, "plain"])),
        "leave a goal open",
    );
}

#[test]
fn kept_beacons_count_once_and_only_if_they_meet_no_demand() {
    let path = graph(&[[0, 1], [2, 3]]);
    let path = with(&path, "/bounds/0/demands", json!([path["bounds"][0]["demands"][0]]));
    let keeping = |count, kept| {
        with(&argued(&path, count, json!(["plain"])), "/bounds/0/kept", written(&points(kept)))
    };
    accepts(
        &keeping(3, "4,8 6,18"),
        "at least 3, at the 4 listed sites, if they include the 2 kept.",
    );
    refuses(&keeping(3, "4,8 4,8"), "not plain");
    refuses(&keeping(2, "0,0"), "the kept beacon 0 attracts");
    refuses(&keeping(2, "50,50"), "a kept beacon is not among the beacons");
    let elsewhere = with(&keeping(1, ""), "/bounds/0/sites/3", json!(["50", "50"]));
    refuses(&elsewhere, "a beacon is not at a site");
}

/// Whether the checker agrees that no one beacon attracts both places, each in its part.
fn are_apart(parts: &[Part], beacons: &str, places: [(usize, Point); 2]) -> bool {
    let demand = |(part, point): (usize, Point)| json!({"source": with(&parts[part].place(point), "/part", json!(part))});
    let steps = json!([{"split": [[[0], 1], [[1], 1]]}, "plain", "plain"]);
    let bound =
        json!({"lower_bound": 2, "kept": [], "demands": places.map(demand), "steps": steps});
    let claimed = with(&certificate(parts, "covered", &points(beacons)), "/bounds", json!([bound]));
    match checked(&claimed) {
        Ok(claim) => claim.ends_with("at least 2, wherever they stand."),
        Err(refusal) if refusal.to_string().ends_with("a beacon serves two groups") => false,
        Err(refusal) => panic!("{refusal}"),
    }
}

#[test]
fn one_point_that_serves_two_demands_spoils_a_bound_for_anywhere() {
    let snake = || [Part::new("0,0 6,0 6,8 8,8 8,0 10,0 10,10 4,10 4,2 2,2 2,10 0,10")];
    assert!(are_apart(&snake(), "3,1 7,9", [(0, [0, 10]), (0, [10, 0])]));
    assert!(!are_apart(&snake(), "3,1 7,9", [(0, [0, 10]), (0, [5, 9])]));

    // The second triangle shares a vertex, an edge, some area, or nothing.
    for (other, beacons, is_apart) in [
        ("9,9 4,0 9,0", "0,0 9,9", false),
        ("9,9 0,4 4,0", "0,0 9,9", false),
        ("9,9 -1,2 2,-1", "0,0 9,9", false),
        ("9,9 2,3 3,2", "0,0 9,9", true),
    ] {
        let parts = [Part::new("0,0 4,0 0,4"), Part::new(other)];
        assert_eq!(are_apart(&parts, beacons, [(0, [0, 0]), (1, [9, 9])]), is_apart, "{other}");
    }
    // No beacon serves a polygon where its rings touch.
    let parts = [Part::new("4,0 3,-2 5,-2"), Part::new(PINCHED)];
    assert!(are_apart(&parts, "4,-1 0,0 8,4", [(0, [4, -1]), (1, [6, 0])]));
}

#[test]
fn a_journey_must_pass_the_sites_that_its_demand_names() {
    let (cup, sites) = (Part::new(CUP), points("3,2 3,1 0,4"));
    let triangles: Vec<usize> = sites.iter().map(|&site| cup.holding(site)[0]).collect();
    let demand =
        json!({"source": cup.place([0, 6]), "target": cup.place([6, 6]), "through": [0, 1]});
    let bound = json!({
        "lower_bound": 1, "sites": written(&sites), "triangles": triangles, "kept": [],
        "demands": [demand], "steps": ["plain"],
    });
    let good = with(&routing(&cup, &sites[..1]), "/bounds", json!([bound]));
    accepts(&good, "at least 1, at the 3 listed sites.");
    for (key, value, why) in [
        ("lower_bound", json!(2), "not plain"),
        ("demands/0/through", json!([0, 2]), "by way of (3, 1)"),
        ("demands/0/through", json!([0, 1, 3]), "there is no site 3"),
        ("demands/0/target", json!(null), "a demand has no target"),
        ("demands/0/target", cup.place([0, 0]), "(0, 0) attracts (0, 6)"),
        ("kept", written(&sites[..1]), "a kept beacon meets demand 0"),
        ("triangles", json!([]), "each site needs a triangle"),
        ("sites/2", json!(["3", "5"]), "does not hold (3, 5)"),
        ("sites", json!(null), "does not go with this claim"),
    ] {
        refuses(&with(&good, &format!("/bounds/0/{key}"), value), why);
    }
    refuses(
        &with(&cup.no_cover(&[], [0, 0]), "/bounds", json!([bound])),
        "does not go with this claim",
    );
}
