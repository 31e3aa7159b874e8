//! The `serde` feature.

use crate::support::{point, points, polygon};
use beaconry::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const CUP: &str = "0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3";

/// The JSON of a value that comes back the same from text and from a binary format.
fn round_trip<T: Serialize + DeserializeOwned + std::fmt::Debug>(value: &T) -> Value {
    let text = serde_json::to_string(value).unwrap();
    let bytes = postcard::to_allocvec(value).unwrap();
    let from_text: T = serde_json::from_str(&text).expect(&text);
    let from_bytes: T = postcard::from_bytes(&bytes).expect(&text);
    for read in [from_text, from_bytes] {
        assert_eq!(format!("{read:?}"), format!("{value:?}"));
    }
    serde_json::from_str(&text).unwrap()
}

#[track_caller]
fn refuses<T: DeserializeOwned + std::fmt::Debug>(value: Value, cause: &str) {
    let error = serde_json::from_str::<T>(&value.to_string()).unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
}

fn stored<T: DeserializeOwned>(name: &str) -> T {
    let path = format!(
        "{}/tests/fixtures/format-1/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn values_have_the_shapes_of_our_json() {
    let cup = polygon(CUP);
    let (high, left) = (point("3,2"), point("0,3"));
    assert_eq!(round_trip(&point("0.5,-44/14")), json!(["1/2", "-22/7"]));
    let (from, to) = (high.clone(), left.clone());
    assert_eq!(
        round_trip(&Segment { from, to }),
        json!([["3", "2"], ["0", "3"]])
    );
    assert_eq!(
        round_trip(&polygon("0,0 4,0 0,3")),
        json!({"outer": [["0", "0"], ["4", "0"], ["0", "3"]], "holes": []})
    );
    assert_eq!(
        round_trip(&attraction_path(&cup, &high, &left).unwrap()),
        json!({
            "reached": false,
            "path": [["0", "3"], ["1", "8/3"], ["1", "2"]],
            "ends": [["1", "2"]],
        })
    );
    assert_eq!(round_trip(&CoverVerdict::Covered), json!({"holds": true}));
    assert_eq!(
        round_trip(&CoverVerdict::Missed { witness: high }),
        json!({"holds": false, "witness": ["3", "2"]})
    );
    round_trip(&SimpleRectilinear::new(&cup).unwrap());
    round_trip(&Parts::new([cup.clone(), cup]));
}

#[test]
fn every_result_comes_back_as_it_went() {
    let pillars = [points("4,0 6,2 2,2"), points("4,4 5,4 5,16/3")];
    let mut plans = vec![
        Polygon::with_holes(points("0,0 8,0 8,8 0,8"), pillars).unwrap(),
        polygon("0,0 2,0 2,-2 3,-2 3,1 -1,1 -1,-5 4,-5 4,-4 0,-4"),
    ];
    plans.extend((0..4).map(|seed| generate(Family::Polyomino, 20, seed).unwrap()));
    for plan in &plans {
        round_trip(plan);
        round_trip(&free_lower_bound(plan));
        round_trip(&Search::new().cover(plan).unwrap());
        round_trip(&Search::new().route(plan).unwrap());
        let placement = route(plan).unwrap();
        round_trip(&placement);
        let router = Router::new(plan, &placement.beacons).unwrap();
        for beacon in plan.outer() {
            let alone = [beacon.clone()];
            round_trip(&verify_cover(plan, &alone).unwrap());
            round_trip(&verify_route(plan, &alone).unwrap());
            round_trip(&attraction_region(plan, beacon).unwrap());
            round_trip(&inverse_attraction_region(plan, beacon).unwrap());
            round_trip(&uncovered_region(plan, &alone).unwrap());
            for start in plan.outer() {
                round_trip(&attraction_path(plan, beacon, start).unwrap());
                round_trip(&router.journey(start, beacon).unwrap().unwrap());
            }
        }
    }
}

#[test]
fn what_the_first_release_wrote_is_read() {
    let plan: Polygon = stored("plan.json");
    assert_eq!(plan.area().to_string(), "453/800");
    let (covering, routing): (Placement, Placement) = (stored("cover.json"), stored("route.json"));
    assert!(verify_cover(&plan, &covering.beacons).unwrap().holds());
    assert!(verify_route(&plan, &routing.beacons).unwrap().holds());
    let minimum: Minimum = stored("minimum.json");
    assert_eq!(minimum.free_lower_bound, Some(stored("minimum.json")));
    assert_eq!(
        stored::<Region>("region.json").polygons()[0].holes().len(),
        1
    );
}

#[test]
fn a_shape_that_is_not_valid_is_refused() {
    refuses::<Point>(json!(["1/0", "0"]), "zero");
    refuses::<Point>(json!([0.1, 0]), "exact number in a string");
    refuses::<Point>(json!([1, 2, 3]), "trailing");
    let square = json!([[0, 0], [4, 0], [4, 4], [0, 4]]);
    refuses::<Polygon>(
        json!({"outer": [[0, 0], [1, 1], [1, 0], [0, 1]]}),
        "cross at",
    );
    refuses::<Polygon>(json!({"outer": square, "interiors": []}), "interiors");
    refuses::<Polygon>(json!({"format": 2, "outer": square}), "format 2");
    refuses::<SimpleRectilinear>(json!({"outer": [[0, 0], [1, 0], [0, 1]]}), "slanted");
    let room = json!({"outer": square});
    refuses::<Region>(json!({"polygons": [room], "area": "15"}), "area");
    refuses::<Region>(json!({"polygons": [room, room]}), "overlap");
    refuses::<Region>(
        json!({"polygons": [room], "excluded": {"points": [[5, 5]]}}),
        "(5, 5)",
    );
}

#[test]
fn a_result_whose_keys_disagree_is_refused() {
    let (a, b) = (json!([0, 0]), json!([1, 0]));
    refuses::<CoverVerdict>(json!({"holds": false}), "witness");
    refuses::<CoverVerdict>(json!({"holds": true, "witness": a}), "witness");
    refuses::<CoverVerdict>(json!({"holds": null}), "boolean");
    refuses::<CoverVerdict>(json!({"holds": false, "source": a, "target": b}), "routing");
    refuses::<RouteVerdict>(json!({"holds": false, "source": a}), "target");
    refuses::<Path>(json!({"reached": true, "path": [], "ends": []}), "start");
    refuses::<Path>(
        json!({"reached": false, "path": [a], "ends": [b]}),
        "end in",
    );
    refuses::<Path>(
        json!({"reached": true, "path": [a], "ends": [a, b]}),
        "one end",
    );
    refuses::<Journey>(
        json!({"reached": true, "path": [a], "ends": [a], "via": [b]}),
        "pass",
    );
    refuses::<Placement>(json!({"count": 2, "beacons": [a]}), "count");
    refuses::<Placement>(json!({"bound": 1, "beacons": [a, b]}), "bound");
    refuses::<Minimum>(json!({"lower_bound": 2, "beacons": [a]}), "lower bound");
    refuses::<Minimum>(
        json!({"lower_bound": 1, "optimal": true, "beacons": [a, b]}),
        "optimal",
    );
    refuses::<FreeLowerBound>(
        json!({"free_lower_bound": 2, "free_witnesses": [a]}),
        "number of",
    );
}
