//! The placements of `theorem` and `monotone`, which are promised not to change between
//! releases. A difference here is a break, not a snapshot to accept.

use crate::support::{mapped, polyominoes};
use beaconry::*;
use std::fmt::Write;

type Method = fn(&SimpleRectilinear) -> Result<Placement, PlacementError>;

const METHODS: [(&str, Method); 4] = [
    ("theorem cover", theorem_cover),
    ("theorem route", theorem_route),
    ("monotone cover", monotone_cover),
    ("monotone route", monotone_route),
];

const FAMILIES: [Family; 8] = [
    Family::Random,
    Family::Polyomino,
    Family::Maze,
    Family::Comb,
    Family::Staircase,
    Family::CoverageSpiral,
    Family::RoutingSpiral,
    Family::Serpentine,
];

/// `None` if the method does not take the polygon.
fn placed(method: Method, polygon: &Polygon) -> Option<Vec<String>> {
    match method(&SimpleRectilinear::new(polygon).unwrap()) {
        Ok(placement) => Some(placement.beacons.iter().map(Point::to_string).collect()),
        Err(PlacementError::Shape(_)) => None,
        Err(error) => panic!("{error}"),
    }
}

/// For each method: how many polygons it takes, the beacons in all, and the 64-bit
/// FNV-1a hash of their text.
fn digest(name: &str, polygons: &[Polygon], text: &mut String) {
    for (method_name, method) in METHODS {
        let (mut taken, mut count, mut hash) = (0, 0, 0xcbf2_9ce4_8422_2325_u64);
        for beacons in polygons.iter().filter_map(|own| placed(method, own)) {
            taken += 1;
            count += beacons.len();
            for byte in beacons.concat().bytes().chain([b'\n']) {
                hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
            }
        }
        if taken > 0 {
            let summary = format!("{taken} polygons, {count} beacons, {hash:016x}");
            writeln!(text, "{name}, {method_name}: {summary}").unwrap();
        }
    }
}

#[test]
fn small_placements_in_full() {
    let mut text = String::new();
    for family in FAMILIES {
        for vertices in [4, 12, 24] {
            let polygon = generate(family, vertices, 1).unwrap();
            for (name, method) in METHODS {
                if let Some(beacons) = placed(method, &polygon) {
                    writeln!(text, "{family} {vertices}, {name}: [{}]", beacons.join(" ")).unwrap();
                }
            }
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn many_placements_by_their_hashes() {
    let mut text = String::new();
    let mut polygons = Vec::new();
    polyominoes::for_each_simple(8, |polygon| polygons.push(polygon.clone()));
    digest("up to 8 cells", &polygons, &mut text);
    for family in FAMILIES {
        let mut sizes: Vec<usize> = (2..40).map(|quarter| 4 * quarter).collect();
        if !matches!(family, Family::CoverageSpiral | Family::RoutingSpiral) {
            sizes.extend([1000, 1004, 1008, 5000]);
        }
        polygons.clear();
        for vertices in sizes {
            let polygon = generate(family, vertices, vertices as u64).unwrap();
            // With x and y swapped, the ring runs the other way and other cuts are vertical.
            polygons.push(mapped(&polygon, |at| Point::new(&at.y(), &at.x()).unwrap()));
            polygons.push(polygon);
        }
        digest(&family.to_string(), &polygons, &mut text);
    }
    insta::assert_snapshot!(text);
}
