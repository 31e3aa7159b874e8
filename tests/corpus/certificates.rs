//! Certificates for the public polygons and the known cases.
//!
//! Polygons of more than 200 vertices are taken only with `BEACONRY_EFFORT` set, which wants a
//! release build.

use crate::cases::{cases, points};
use crate::support::{certificates, corpus};
use beaconry::*;
use std::time::Duration;

const MOST_VERTICES: usize = 200;

fn plans() -> Vec<Parts> {
    let files = corpus::polygons_and_plans();
    assert_eq!(files.len(), 141 + 23);
    let mut plans: Vec<_> = files
        .iter()
        .map(|file| corpus::plan(file, true).unwrap().parts)
        .collect();
    if std::env::var_os("BEACONRY_EFFORT").is_none() {
        plans.retain(|parts| {
            parts
                .iter()
                .all(|part| part.vertices().len() <= MOST_VERTICES)
        });
    }
    assert!(plans.len() > 50);
    plans.into_iter().map(Parts::new).collect()
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_default_is_certified() {
    for plan in plans() {
        for part in plan.polygons() {
            certificates::defaults(part);
        }
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_coverage_minimum_is_certified() {
    let search = Search::new().time_limit(Duration::MAX);
    for plan in plans() {
        assert!(certificates::of_minimum(search.certified_cover(&plan).unwrap()).is_optimal());
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn a_known_cover_is_certified_and_a_known_miss_cannot_be() {
    for (polygon, case) in cases("covers", 102) {
        let beacons = points(&case["beacons"]);
        assert_eq!(case["covered"], certificates::of_cover(&polygon, &beacons));
        let forged = certificates::best_forgery(&polygon, &beacons, "covered");
        assert_eq!(case["covered"], certificates::check(&forged).is_ok());
    }
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_routing_traps_cannot_be_certified() {
    for (polygon, case) in cases("routing-traps", 4) {
        let beacons = points(&case["beacons"]);
        assert!(!certificates::of_route(&polygon, &beacons));
        let forged = certificates::best_forgery(&polygon, &beacons, "routed");
        assert!(certificates::check(&forged).is_err());
    }
}
