//! Certificates of a yes or a no, before the independent checker.

use crate::for_polygons;
use crate::support::certificates::{self, accepted, best_forgery, check, parsed};
use crate::support::simulation::Simulation;
use crate::support::{Dice, mapped, points, polygon};
use beaconry::*;

#[test]
fn the_checker_agrees_with_the_verdicts() {
    for_polygons!(15, [AnyPolygon, AnyRectilinear], certificates::verdicts);
}

#[test]
fn the_constructions_are_certified() {
    for_polygons!(6, [AnySimpleRectilinear], |polygon, _| {
        certificates::theorems(polygon)
    });
}

/// A default has no beacon to spare, so without one it fails, and often by little.
#[test]
fn a_default_is_certified_but_not_without_a_beacon() {
    for_polygons!(5, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        for mut beacons in [cover(polygon), route(polygon)].map(|own| own.unwrap().beacons) {
            certificates::agree_with_the_verdicts(polygon, &beacons);
            if !beacons.is_empty() {
                beacons.remove(dice.below(beacons.len()));
                certificates::agree_with_the_verdicts(polygon, &beacons);
            }
        }
    });
}

#[test]
fn an_altered_certificate_is_refused_or_true() {
    for_polygons!(5, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let [covering, routing] = [cover(polygon), route(polygon)].map(|own| own.unwrap().beacons);
        for certificate in [
            certify_cover(polygon, &covering),
            certify_cover(polygon, &covering[1..]),
            certify_route(polygon, &routing),
            certify_route(polygon, &covering),
        ] {
            let good = parsed(&certificate.unwrap());
            for _ in 0..6 {
                certificates::survives_tampering(&good, dice);
            }
        }
    });
}

/// The property above would be idle if the checker accepted all changes, or none.
#[test]
fn some_changes_are_harmless_and_many_are_not() {
    let plan = generate(Family::Random, 20, 1).unwrap();
    let good = parsed(&certify_route(&plan, &route(&plan).unwrap().beacons).unwrap());
    let dice = &mut Dice(1);
    let survivors = (0..60).filter(|_| certificates::survives_tampering(&good, dice));
    assert!((10..50).contains(&survivors.count()));
}

#[test]
fn a_miss_of_one_segment_or_one_point_cannot_be_certified() {
    for (plan, beacons, missed) in [
        (
            "0,0 2,0 2,-2 3,-2 3,1 -1,1 -1,-5 4,-5 4,-4 0,-4",
            "2,-2 4,-4",
            "piece (-1, 1) of",
        ),
        (
            "0,1 5,1 5,0 25,0 25,1 28,1 28,0 29,0 29,1 31,1 31,4 51,4 51,44 31,44 31,24 29,24 \
             29,4 25,4 25,24 28,24 28,44 5,44 5,4 0,4",
            "51,44 28,24",
            "piece (25, 4) of",
        ),
    ] {
        let (plan, beacons) = (polygon(plan), points(beacons));
        assert!(!certificates::of_cover(&plan, &beacons));
        let refusal = check(&best_forgery(&plan, &beacons, "covered")).unwrap_err();
        assert!(refusal.to_string().contains(missed), "{refusal}");
    }
}

#[test]
fn every_family_is_certified() {
    for family in
        "random polyomino maze comb staircase coverage-spiral routing-spiral serpentine pipes"
            .split(' ')
    {
        let plan = generate(family.parse().unwrap(), 60, 3).unwrap();
        certificates::defaults(&plan);
    }
}

#[test]
fn long_fractions_are_certified() {
    let skew = |at: &Point| {
        let [third, far] = ["1/3", "1e40"].map(|text| parse_number(text).unwrap());
        Point::new(&(at.x() + at.y() * &third + &far), &(at.y() * &third)).unwrap()
    };
    let plan = mapped(&generate(Family::Random, 24, 2).unwrap(), skew);
    certificates::agree_with_the_verdicts(&plan, &route(&plan).unwrap().beacons);
}

#[test]
fn a_beacon_in_a_shared_wall_serves_both_parts() {
    let parts = Parts::new([polygon("0,0 2,0 2,2 0,2"), polygon("2,0 4,0 4,2 2,2")]);
    let claim = |beacons| accepted(&parts.certify_cover(&points(beacons)).unwrap());
    assert!(claim("2,1").ends_with("With 1 beacon, every point is attracted."));
    assert!(claim("3,1 1,1").ends_with("With 2 beacons, every point is attracted."));
    assert!(claim("1,1").ends_with("in part 1."));
    let refusal = parts.certify_cover(&points("5,1")).unwrap_err();
    assert!(matches!(refusal, PointError::Outside { .. }));
}

/// The checker's own tests cannot ask this crate, so they have these answers in a file.
#[test]
fn the_answers_that_the_checker_is_tested_on_are_right() {
    let mut plan = polygon("0,0 1,0 0,1");
    let lines = include_str!("../../checker/tests/checker/known.txt").lines();
    for line in lines.filter(|line| !line.starts_with('#')) {
        let (kind, rest) = line.split_once(':').unwrap();
        if kind == "plan" {
            plan = polygon(rest);
        } else if let [source, attracting, others] =
            &rest.split(';').map(points).collect::<Vec<_>>()[..]
        {
            let simulation = Simulation::new(&plan);
            let attracts = |beacon| simulation.attracts(beacon, &source[0]);
            assert!(
                attracting.iter().all(attracts) && !others.iter().any(attracts),
                "{line}"
            );
        } else {
            assert_eq!(kind, word_for(&plan, &points(rest)), "{line}");
        }
    }
}

fn word_for(plan: &Polygon, beacons: &[Point]) -> &'static str {
    if verify_route(plan, beacons).unwrap().holds() {
        "routes"
    } else if verify_cover(plan, beacons).unwrap().holds() {
        "covers"
    } else {
        "fails"
    }
}
