//! The generated families.

use crate::support::checks;
use beaconry::*;

#[test]
fn every_family_is_valid_at_every_size_that_it_takes() {
    for &family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(family));
        for vertices in (0..70).chain([200]) {
            let possible =
                vertices >= 4 && vertices % if family == Family::Serpentine { 4 } else { 2 } == 0;
            let result = generate(family, vertices, vertices as u64);
            assert_eq!(result.is_ok(), possible, "{family} {vertices}");
            if let Ok(polygon) = result {
                assert_eq!(polygon.vertices().len(), vertices, "{family}");
                assert_eq!(
                    Polygon::new(polygon.outer().to_vec()).as_ref(),
                    Ok(&polygon),
                    "{family}"
                );
                checks::theorems(&polygon);
            }
        }
    }
}

#[test]
fn an_impossible_size_names_the_nearest_ones() {
    let message = |family, vertices| generate(family, vertices, 0).unwrap_err().to_string();
    assert_eq!(
        message(Family::Comb, 2),
        "comb cannot have 2 vertices: try 4"
    );
    assert_eq!(
        message(Family::Maze, 101),
        "maze cannot have 101 vertices: try 100 or 102"
    );
    assert!(message(Family::RoutingSpiral, usize::MAX).ends_with("try 1150"));
}

#[test]
fn a_coverage_spiral_of_1000_reflex_vertices_takes_334_beacons() {
    let spiral = generate(Family::CoverageSpiral, 2004, 0).unwrap();
    assert_eq!(
        Polygon::new(spiral.outer().to_vec())
            .unwrap()
            .reflex_count(),
        1000
    );
    // No beacon, wherever it stands, attracts two of the witnesses.
    assert_eq!(free_lower_bound(&spiral).count(), 334);
    let beacons = theorem_cover(&SimpleRectilinear::new(&spiral).unwrap())
        .unwrap()
        .beacons;
    assert_eq!(beacons.len(), 334);
    assert!(verify_cover(&spiral, &beacons).unwrap().holds());
}

#[test]
fn a_routing_spiral_of_100_reflex_vertices_is_routed() {
    let spiral = generate(Family::RoutingSpiral, 204, 0).unwrap();
    let beacons = theorem_route(&SimpleRectilinear::new(&spiral).unwrap())
        .unwrap()
        .beacons;
    assert!((66..=75).contains(&beacons.len()));
    assert!(verify_route(&spiral, &beacons).unwrap().holds());
}

#[test]
fn a_seed_always_gives_the_same_polygon() {
    let line = |&family: &Family| format!("{family}: {:?}", generate(family, 12, 1).unwrap());
    insta::assert_snapshot!(Family::ALL.iter().map(line).collect::<Vec<_>>().join("\n"));
}
