//! Rings that touch at a point: each side is a place of its own.

use crate::support::{point, points, polygon};
use beaconry::*;

/// A diamond whose lowest vertex stands on the floor, at (4, 0).
const ON_THE_FLOOR: &str = "0,0 8,0 8,8 0,8 | 4,0 6,2 4,4 2,2";
/// Two pillars that meet at (4, 4).
const PILLARS: &str = "0,0 8,0 8,8 0,8 | 2,2 4,2 4,4 2,4 | 4,4 6,4 6,6 4,6";

#[test]
fn nothing_passes_through_the_point() {
    let path = attraction_path(&polygon(ON_THE_FLOOR), &point("8,0"), &point("0,0")).unwrap();
    assert_eq!((path.reached(), path.ends()), (false, &points("4,0")[..]));
    let path = attraction_path(&polygon(PILLARS), &point("3,5"), &point("5,3")).unwrap();
    assert_eq!((path.reached(), path.ends()), (false, &points("4,4")[..]));
}

#[test]
fn a_beacon_or_a_query_there_is_ambiguous() {
    let (plan, there, elsewhere) = (polygon(PILLARS), point("4,4"), point("0,0"));
    let errors = [
        attracts(&plan, &there, &elsewhere).unwrap_err(),
        attracts(&plan, &elsewhere, &there).unwrap_err(),
        attraction_region(&plan, &there).unwrap_err(),
        inverse_attraction_region(&plan, &there).unwrap_err(),
        verify_cover(&plan, std::slice::from_ref(&there)).unwrap_err(),
        verify_route(&plan, std::slice::from_ref(&there)).unwrap_err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, PointError::Ambiguous { .. }) && *error.point() == there)
    );
    assert_eq!(plan.locate(&there), Location::Boundary);
}

#[test]
fn each_side_is_covered_and_routed_on_its_own() {
    let plan = polygon(ON_THE_FLOOR);
    let CoverVerdict::Missed { witness } = verify_cover(&plan, &points("0,0 0,4")).unwrap() else {
        panic!("the right side of the point has no beacon");
    };
    assert!(witness.x() > parse_number("4").unwrap());
    assert!(verify_cover(&plan, &points("0,0 8,0 4,8")).unwrap().holds());
    assert!(!verify_route(&plan, &points("0,0 8,0")).unwrap().holds());
    assert!(
        verify_route(&plan, &points("0,0 8,0 0,8 8,8"))
            .unwrap()
            .holds()
    );
}

#[test]
fn a_witness_can_be_asked_about() {
    for plan in [ON_THE_FLOOR, PILLARS].map(polygon) {
        for beacon in plan
            .vertices()
            .iter()
            .filter(|at| attracts(&plan, at, at).is_ok())
        {
            let beacons = [beacon.clone(), point("0,1")];
            let missed = uncovered_region(&plan, &beacons).unwrap();
            if let CoverVerdict::Missed { witness } = verify_cover(&plan, &beacons).unwrap() {
                assert_eq!(
                    attracts(&plan, beacon, &witness).is_ok(),
                    !missed.polygons().is_empty()
                );
            }
        }
    }
}
