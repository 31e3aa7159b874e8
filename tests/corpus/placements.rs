//! Placements in the public polygons.

use crate::support::{checks, corpus};
use beaconry::*;
use std::time::Duration;

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_theorems_hold() {
    let files = corpus::files("rectilinear");
    assert_eq!(files.len(), 87);
    files
        .iter()
        .for_each(|file| checks::theorems(&corpus::polygon(file)));
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_fewest_at_vertices_are_the_known_ones() {
    let rows = corpus::lines("cases/fewest.tsv");
    assert_eq!(rows[1..].len(), 27);
    for row in rows[1..]
        .iter()
        .map(|row| row.split('\t').collect::<Vec<_>>())
    {
        let polygon = corpus::polygon(&corpus::path("data").join(row[0]));
        let minimum = Search::new()
            .time_limit(Duration::MAX)
            .sites(polygon.vertices())
            .cover(&polygon)
            .unwrap();
        assert_eq!(
            (Ok(minimum.beacons.len()), minimum.is_optimal()),
            (row[2].parse(), true),
            "{row:?}"
        );
    }
}

/// Routing optima are proved here only up to 200 vertices; `benches/corpus_table.rs` does all.
#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_defaults_are_close_to_the_optima() {
    let (search, mut sums, mut routed) = (Search::new().time_limit(Duration::MAX), [[0; 2]; 2], 0);
    for polygon in corpus::files("rectilinear")
        .iter()
        .map(|file| corpus::polygon(file))
    {
        let mut add = |job: usize, default: Placement, minimum: Minimum| {
            assert!(minimum.is_optimal() && minimum.beacons.len() <= default.beacons.len());
            sums[job] = [
                sums[job][0] + default.beacons.len(),
                sums[job][1] + minimum.beacons.len(),
            ];
        };
        add(0, cover(&polygon).unwrap(), search.cover(&polygon).unwrap());
        if polygon.vertices().len() <= 200 {
            add(1, route(&polygon).unwrap(), search.route(&polygon).unwrap());
            routed += 1;
        }
    }
    assert_eq!(routed, 30);
    assert!(
        100 * sums[0][0] <= 105 * sums[0][1] && 100 * sums[1][0] <= 110 * sums[1][1],
        "{sums:?}"
    );
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_simple_rectilinear_polygon_gets_both_defaults() {
    both_defaults(&["rectilinear"], 87);
}

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_other_polygon_gets_both_defaults() {
    both_defaults(&["rectilinear-holes", "general", "general-holes"], 54);
}

fn both_defaults(folders: &[&str], count: usize) {
    let files: Vec<_> = folders
        .iter()
        .flat_map(|folder| corpus::files(folder))
        .collect();
    assert_eq!(files.len(), count);
    for (file, polygon) in files.iter().map(|file| (file, corpus::polygon(file))) {
        assert!(
            verify_cover(&polygon, &cover(&polygon).unwrap().beacons)
                .unwrap()
                .holds(),
            "{file:?}"
        );
        let beacons = route(&polygon).unwrap().beacons;
        assert!(
            verify_route(&polygon, &beacons).unwrap().holds(),
            "{file:?}"
        );
        if SimpleRectilinear::new(&polygon).is_ok() {
            assert!(
                beacons.len() <= (polygon.vertices().len() - 4) / 3,
                "{file:?}"
            );
        }
    }
}
