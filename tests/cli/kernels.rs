//! `kernel` in a plan with a hole.

use crate::Desk;
use serde_json::json;

#[test]
fn a_pillar_leaves_the_corners_and_the_diagonals() {
    let desk = Desk::new();
    let plan = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))";
    desk.write("room.wkt", plan);
    assert_eq!(desk.json("kernel room.wkt")["area"], "4");
    let inverse = desk.json("kernel room.wkt --inverse");
    assert_eq!(inverse["polygons"], json!([]));
    assert_eq!(inverse["segments"].as_array().unwrap().len(), 4);
}
