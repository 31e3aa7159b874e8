//! Beacons that may be a little off.

use crate::for_polygons;
use crate::support::{Dice, point, points, polygon, tolerance};
use beaconry::arbitrary::{AnyPolygon, AnyRectilinear};
use beaconry::*;

#[test]
fn a_point_is_sure_exactly_when_every_position_attracts_it() {
    for_polygons!(
        25,
        [AnyPolygon, AnyRectilinear, AnySimple],
        tolerance::sure_regions
    );
}

#[test]
fn a_yes_survives_displacement_and_a_no_shows_one() {
    // How often each answer came: to cover, and to route.
    let (mut holds, mut fails, mut undecided) = ([0; 2], [0; 2], 0);
    let cases = 60 * crate::effort();
    for seed in 0..cases {
        let dice = &mut Dice(seed);
        let plan = any_plan(seed, dice);
        let (covers, routes) = tolerance::verdicts(&plan, dice);
        *(if covers.holds() {
            &mut holds[0]
        } else {
            &mut fails[0]
        }) += 1;
        match routes {
            TolerantVerdict::Holds => holds[1] += 1,
            TolerantVerdict::Fails { .. } => fails[1] += 1,
            TolerantVerdict::Undecided { .. } => undecided += 1,
        }
    }
    println!("holds {holds:?}, fails {fails:?}, undecided {undecided}");
    assert!(holds.iter().chain(&fails).all(|&count| count >= 3));
    assert!(undecided * 20 <= cases);
}

/// A beacon straight behind a thin pillar leaves a point dead, and one to either side does not.
#[test]
fn with_holes_the_four_tips_are_not_enough() {
    let plan = polygon("0,0 20,0 20,20 0,20 | 9.9,10 10.1,10 10.1,11 9.9,11");
    let (beacon, tolerance, start) = (point("10,3"), "1".parse().unwrap(), point("10,11.1"));
    for tip in points("9,2 11,2 11,4 9,4") {
        assert!(verify_cover(&plan, &[tip]).unwrap().holds());
    }
    assert!(
        !sure_region(&plan, &beacon, &tolerance)
            .unwrap()
            .contains(&start)
    );

    let off_centre = [point("10.5,3")];
    assert!(verify_cover(&plan, &off_centre).unwrap().holds());
    let verdict = verify_cover_within(&plan, &off_centre, &tolerance).unwrap();
    assert!(matches!(verdict, TolerantVerdict::Fails { .. }));
}

#[test]
fn a_square_must_lie_in_the_plan() {
    let plan = polygon("0,0 8,0 8,8 0,8 | 2,2 4,2 4,4 2,4 | 4,4 6,4 6,6 4,6");
    let refusal = |beacon: &str| {
        let verdict = verify_cover_within(&plan, &[point(beacon)], &"0.5".parse().unwrap());
        verdict.err().map(|error| error.to_string())
    };
    assert_eq!(refusal("0.5,0.5"), None);
    assert!(
        refusal("1,0.4")
            .unwrap()
            .contains("the wall from (0, 0) to (8, 0)")
    );
    assert!(
        refusal("4.5,3.5")
            .unwrap()
            .contains("(4, 4), where rings touch")
    );
    assert!(refusal("3,3").unwrap().contains("outside"));
}

#[test]
fn no_tolerance_is_the_ordinary_verdict() {
    let cup = polygon("0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3");
    let zero = "0".parse().unwrap();
    assert!(
        verify_cover_within(&cup, &points("2,1"), &zero)
            .unwrap()
            .holds()
    );
    assert!(
        !verify_cover_within(&cup, &points("3,2"), &zero)
            .unwrap()
            .holds()
    );
    assert!(
        verify_route_within(&cup, &points("1.5,1"), &zero)
            .unwrap()
            .holds()
    );
    assert!(!verify_route_within(&cup, &[], &zero).unwrap().holds());
}

#[test]
fn a_placement_holds_or_names_a_place_without_room() {
    let (mut placed, mut refused) = (0, 0);
    for seed in 0..20 * crate::effort() {
        let dice = &mut Dice(seed);
        let plan = any_plan(seed, dice);
        let tolerance: Tolerance = ["0.02", "0.3"][seed as usize / 2 % 2].parse().unwrap();
        let covers = cover_within(&plan, &tolerance).map(|cover| {
            let verdict = verify_cover_within(&plan, &cover.beacons, &tolerance);
            verdict.unwrap().holds()
        });
        let routes = route_within(&plan, &tolerance).map(|routing| {
            let verdict = verify_route_within(&plan, &routing.beacons, &tolerance);
            verdict.unwrap().holds()
        });
        for outcome in [covers, routes] {
            match outcome {
                Ok(true) => placed += 1,
                Err(PlacementError::NoRoom { .. }) => refused += 1,
                other => panic!("{other:?} in {plan:?}"),
            }
        }
    }
    println!("placed {placed}, refused {refused}");
    assert!(placed > 3 * refused);
}

#[test]
fn a_winding_crack_has_no_room_for_a_square() {
    // The crack is 0.1 wide and turns back twice, so its end is served only from within.
    let plan = polygon(
        "0,0 4,0 4,1 7,1 7,3 5,3 5,2 6,2 6,2.1 5.1,2.1 5.1,2.9 6.9,2.9 6.9,1.1 4,1.1 4,4 0,4",
    );
    let refusal = cover_within(&plan, &"0.1".parse().unwrap()).unwrap_err();
    let PlacementError::NoRoom { near, .. } = refusal else {
        panic!("{refusal}")
    };
    assert!(near.cmp_x(&point("4,0")).is_gt());

    // A square that is exactly as wide as the crack fits, and one that is smaller.
    for tolerance in ["0.05", "0.02"] {
        assert!(cover_within(&plan, &tolerance.parse().unwrap()).is_ok());
    }
}

#[test]
fn the_fewest_under_a_tolerance_are_those_of_brute_force() {
    let tolerance: Tolerance = "0.1".parse().unwrap();
    let plan = generate(Family::Serpentine, 12, 0).unwrap();
    let dice = &mut Dice(1);
    let mut sites = cover_within(&plan, &tolerance).unwrap().beacons;
    sites.extend(route_within(&plan, &tolerance).unwrap().beacons);
    sites.extend(crate::support::checks::awkward_points(&plan, dice, 30));
    sites.retain(|site| sure_region(&plan, site, &tolerance).is_ok());
    sites.truncate(7);
    let fewest = |holds: &dyn Fn(&[Point]) -> bool| {
        let subset = |mask: usize| -> Vec<Point> {
            let chosen = sites
                .iter()
                .enumerate()
                .filter(|(index, _)| mask >> index & 1 == 1);
            chosen.map(|(_, site)| site.clone()).collect()
        };
        (0..1 << sites.len())
            .map(subset)
            .filter(|beacons| holds(beacons))
            .map(|beacons| beacons.len())
            .min()
    };
    let search = Search::new().tolerance(&tolerance).sites(&sites);
    let cover = search.cover(&plan).unwrap();
    assert!(cover.is_optimal());
    assert_eq!(
        Some(cover.lower_bound),
        fewest(&|beacons| verify_cover_within(&plan, beacons, &tolerance)
            .unwrap()
            .holds())
    );
    let routing = search.route(&plan).unwrap();
    let least = fewest(&|beacons| {
        verify_route_within(&plan, beacons, &tolerance)
            .unwrap()
            .holds()
    });
    assert_eq!(Some(routing.beacons.len()), least);
    assert!(Some(routing.lower_bound) <= least);
}

fn any_plan(seed: u64, dice: &mut Dice) -> Polygon {
    let bytes = dice.bytes(12 + seed as usize % 30);
    match seed % 2 {
        0 => AnyPolygon::from_bytes(&bytes).polygon().clone(),
        _ => AnyRectilinear::from_bytes(&bytes).polygon().clone(),
    }
}
