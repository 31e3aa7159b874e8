//! Certificates of lower bounds, before the independent checker.

use crate::for_polygons;
use crate::support::certificates::{self, check, of_minimum, parsed};
use crate::support::{Dice, checks, mapped, points, polygon};
use beaconry::*;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

fn alone(polygon: &Polygon) -> Parts {
    Parts::new([polygon.clone()])
}

#[test]
fn every_kind_of_minimum_is_certified() {
    for_polygons!(4, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let count = dice.below(2);
        let keep = checks::awkward_points(polygon, dice, count);
        let search = Search::new().keep(&keep);
        let anywhere = Anywhere::new()
            .keep(&keep)
            .time_limit(Duration::from_secs(5));
        of_minimum(search.certified_cover(&alone(polygon)).unwrap());
        of_minimum(search.certified_route(polygon).unwrap());
        of_minimum(anywhere.certified_cover(&alone(polygon)).unwrap());
    });
}

#[test]
fn a_minimum_among_given_sites_is_certified() {
    for_polygons!(4, [AnyPolygon, AnyRectilinear], |polygon, dice| {
        let mut sites = checks::awkward_points(polygon, dice, 8);
        sites.extend(route(polygon).unwrap().beacons);
        let search = Search::new().sites(&sites);
        if verify_cover(polygon, &sites).unwrap().holds() {
            of_minimum(search.certified_cover(&alone(polygon)).unwrap());
            of_minimum(search.certified_route(polygon).unwrap());
        }
    });
}

#[test]
fn a_minimum_of_parts_that_meet_is_certified() {
    for_polygons!(4, [AnySimple, AnyRectilinear], |polygon, dice| {
        // The copy overlaps the polygon, touches it, or lies apart.
        let [from, to] = [0, 1].map(|_| dice.pick(polygon.vertices(), 1).remove(0));
        let moved = |at: &Point| {
            Point::new(&(at.x() + to.x() - from.x()), &(at.y() + to.y() - from.y())).unwrap()
        };
        let parts = Parts::new([polygon.clone(), mapped(polygon, moved)]);
        of_minimum(Search::new().certified_cover(&parts).unwrap());
        let anywhere = Anywhere::new().time_limit(Duration::from_secs(5));
        of_minimum(anywhere.certified_cover(&parts).unwrap());
    });
}

#[test]
fn an_altered_bound_is_refused_or_true() {
    let dice = &mut Dice(16);
    for seed in 0..2 * crate::effort() {
        let plan = generate(Family::Random, 26, seed).unwrap();
        for found in [
            Search::new().certified_cover(&alone(&plan)),
            Search::new().certified_route(&plan),
            Anywhere::new().certified_cover(&alone(&plan)),
        ] {
            let good = parsed(&found.unwrap().1);
            for _ in 0..12 {
                certificates::survives_tampering(&good, dice);
            }
            // Each is optimal, so no proof of more can be right.
            let mut raised = good.clone();
            certificates::raise_bound(&mut raised["bounds"][0], dice);
            assert!(check(&raised).is_err());
        }
    }
}

/// In the office, beacons anywhere beat those at the sites.
#[test]
fn a_bound_among_sites_does_not_pass_for_one_anywhere() {
    let office = include_bytes!("../../examples/office.wkt");
    let parts = Parts::new(
        io::read_plan(office, &io::ReadOptions::default())
            .unwrap()
            .parts,
    );
    let (_, certificate) = Search::new().certified_cover(&parts).unwrap();
    assert_eq!(certificate.lower_bound(), Some(7));
    let mut claimed = parsed(&certificate);
    claimed["bounds"][0]
        .as_object_mut()
        .unwrap()
        .remove("sites");
    assert!(
        check(&claimed)
            .unwrap_err()
            .to_string()
            .contains("bound 0: step")
    );
}

#[test]
fn a_search_that_is_cut_short_proves_the_bound_that_it_has() {
    let plan = generate(Family::Random, 60, 5).unwrap();
    let flag = AtomicBool::new(true);
    let search = Search::new().cancel_flag(&flag);
    let anywhere = Anywhere::new().time_limit(Duration::ZERO);
    for found in [
        search.certified_cover(&alone(&plan)),
        search.certified_route(&plan),
        anywhere.certified_cover(&alone(&plan)),
    ] {
        assert!(!of_minimum(found.unwrap()).is_optimal());
    }
}

#[test]
fn there_is_none_under_a_tolerance() {
    let (plan, tolerance) = (polygon("0,0 9,0 0,9"), "0.1".parse().unwrap());
    let sites = points("1,1");
    let search = Search::new().sites(&sites).tolerance(&tolerance);
    assert_eq!(
        search.certified_route(&plan),
        Err(PlacementError::NoCertificate)
    );
}

/// Real plans seldom need a branch. These have one thin triangle for each edge of a graph, and
/// its nodes as sites, so that a cover is a vertex cover.
#[test]
fn a_bound_that_takes_branches_is_certified() {
    let (dice, mut branches) = (&mut Dice(3), 0);
    let sites: Vec<Point> = (0..9)
        .map(|node| Point::from((2 * node, 2 * node * node)))
        .collect();
    for _ in 0..3 * crate::effort() {
        let mut parts = Vec::new();
        for (index, first) in sites.iter().enumerate() {
            for second in sites[..index].iter().filter(|_| dice.below(4) > 0) {
                let middle = first.midpoint(second);
                let above =
                    Point::new(&middle.x(), &(middle.y() + parse_number("0.01").unwrap())).unwrap();
                parts.push(Polygon::new([first.clone(), second.clone(), above]).unwrap());
            }
        }
        let parts = Parts::new(parts);
        let mut used = sites.clone();
        used.retain(|site| parts.served_by(site).is_ok());
        let found = Search::new().sites(&used).certified_cover(&parts).unwrap();
        branches += found.1.to_json().matches("branch").count();
        let mut raised = parsed(&found.1);
        certificates::raise_bound(&mut raised["bounds"][0], dice);
        assert!(of_minimum(found).is_optimal() && check(&raised).is_err());
    }
    assert!(branches > 0);
}
