//! That the triangles tile the frame, and the rings make a valid polygon.

use crate::builder::{Part, points, written};
use crate::{CUP, PINCHED, accepts, refuses, with};
use serde_json::{Value, json};

/// With no beacons, any point is missed. So only the plan can be at fault.
fn about(rings: &str) -> Value {
    let part = Part::new(rings);
    let vertex = points(rings.split('|').next().unwrap())[0];
    let triangle = part.holding(vertex).first().copied().unwrap_or(0);
    let source = json!({"point": written(&[vertex])[0], "part": 0, "triangle": triangle});
    with(&part.claim("not-covered", &[]), "/source", source)
}

#[test]
fn rings_may_start_anywhere_run_either_way_and_touch() {
    for rings in [
        CUP,
        "4,2 4,6 6,6 6,0 0,0 0,6 2,6 2,2",
        "2,2 2,6 0,6 0,0 3,0 6,0 6,6 4,6 4,2",
        PINCHED,
        "0,0 8,0 8,8 0,8 | 2,4 4,4 4,0 | 6,0 7,3 6,3",
        "8,8 8,0 0,0 0,8 | 4,4 2,3 3,2 | 4,4 6,5 5,6 | 4,4 5,2 6,3 | 8,8 6,7 7,7",
    ] {
        accepts(&about(rings), "The plan is valid");
    }
    accepts(&about(PINCHED), "The plan is valid, and has 1 part, 1 hole and 7 edges.");
}

#[test]
fn each_fault_of_the_rings_is_refused() {
    let square = |holes: &str| format!("0,0 8,0 8,8 0,8 | {holes}");
    let inner_side = "does not have the interior on just its inner side";
    for (rings, why) in [
        ("0,0 4,0".into(), "fewer than three"),
        ("0,0 4,0 4,0 0,4".into(), "it repeats (4, 0)"),
        ("0,0 4,0 2,0".into(), "twice"),
        ("0,0 4,0 4,4 6,6 4,4 0,4".into(), "passes (4, 4) twice"),
        ("0,0 8,0 8,8 4,0 0,8".into(), "passes (4, 0) twice"),
        (square("1,1 3,1 2,2 3,3 1,3 2,2"), "ring 1: it passes (2, 2) twice"),
        // A hole on an edge; outside; in another; around the polygon; beside another.
        (square("2,0 4,0 3,1"), inner_side),
        (square("2,0 4,0 3,-1"), "shares the edge"),
        (square("9,1 12,1 9,4"), inner_side),
        (square("1,1 7,1 1,7 | 2,2 3,2 2,3"), inner_side),
        (square("-1,-1 20,-1 -1,20"), inner_side),
        (square("1,1 3,1 1,3 | 3,3 3,1 1,3"), inner_side),
        (square("1,1 3,1 1,3 | 1,1 3,1 1,3"), "shares the edge"),
        // A hole that cuts the interior in two; and one that crosses the ring at vertices.
        (square("4,0 5,4 4,8 3,4"), inner_side),
        (square("2,0 3,-1 4,0 3,1"), inner_side),
    ] {
        refuses(&about(&rings), why);
    }
}

#[test]
fn a_ring_must_run_along_the_triangles() {
    let crossed = written(&points("0,0 6,0 6,6 4,6 2,2 4,2 2,6 0,6"));
    refuses(&with(&about(CUP), "/plan/0/outer", crossed), "not counter-clockwise");

    // The triangles are sound in both, but are those of another order of the vertices.
    let mut bow = about("0,0 4,0 4,4 0,4");
    bow["plan"][0]["outer"].as_array_mut().unwrap().swap(2, 3);
    for triangle in bow["parts"][0]["triangles"].as_array_mut().unwrap() {
        for vertex in triangle.as_array_mut().unwrap() {
            *vertex = [0, 1, 3, 2, 4, 5, 6][vertex.as_u64().unwrap() as usize].into();
        }
    }
    refuses(&bow, "no edges of triangles lead from");
}

#[test]
fn triangles_that_do_not_tile_the_frame_are_refused() {
    let good = about(CUP);
    let changed = |change: fn(&mut Vec<Value>)| {
        let mut certificate = good.clone();
        change(certificate["parts"][0]["triangles"].as_array_mut().unwrap());
        certificate
    };
    refuses(&changed(|all| all.clear()), "no triangle has the edge");
    refuses(&changed(|all| _ = all.pop()), "no triangle has the edge");
    refuses(&changed(|all| all.push(all[0].clone())), "two triangles have the edge");
    refuses(&changed(|all| all[0] = json!([0, 2, 1])), "triangle 0 is not counter-clockwise");
    refuses(&changed(|all| all[0] = json!([2, 3, 6])), "triangle 0 is not counter-clockwise");
    refuses(&changed(|all| all[0][0] = 11.into()), "there is no vertex 11");
    let too_small = with(&good, "/parts/0/frame", written(&points("-1,-1 7,-1 -1,7")));
    refuses(&too_small, "is not counter-clockwise");
}

#[test]
fn each_polygon_and_each_beacon_needs_its_entry() {
    let good = Part::new(CUP).claim("covered", &points("4,2"));
    accepts(&good, "every point is attracted");
    refuses(&with(&good, "/plan", json!([])), "the plan has no polygon");
    refuses(&with(&good, "/parts", json!([])), "each polygon needs");
    refuses(&with(&good, "/places", json!([])), "each beacon needs");
    refuses(&with(&good, "/places/0/0", json!(1)), "there is no part 1");
}

#[test]
fn a_beacon_must_stand_where_it_is_said_to() {
    let (cup, pinched) = (Part::new(CUP), Part::new(PINCHED));
    let outside = cup.claim("covered", &points("4,2 3,4"));
    for triangle in (0..20).chain([usize::MAX]) {
        let why =
            if cup.inner.contains(&triangle) { "does not hold (3, 4)" } else { "has no triangle" };
        refuses(&with(&outside, "/places/1/1", json!(triangle)), why);
    }
    refuses(&pinched.claim("covered", &points("4,0")), "beacon 0: rings touch at (4, 0)");
}
