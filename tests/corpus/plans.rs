//! Files as people have them: grids, house plans and GeoJSON.

use crate::support::corpus;
use beaconry::io::ReadErrorKind;
use beaconry::*;

#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn every_grid_and_plan_is_covered() {
    let mut files = ["grids", "plans"].map(corpus::files).concat();
    files.retain(|file| file.extension().unwrap() != "pgm");
    assert_eq!(files.len(), 32);
    let mut repaired = Vec::new();
    for file in &files {
        let plan = corpus::plan(file, false).unwrap_or_else(|error| {
            assert!(error.is_repairable(), "{file:?}: {error}");
            repaired.push(file.file_name().unwrap());
            corpus::plan(file, true).unwrap()
        });
        for part in &plan.parts {
            assert!(
                verify_cover(part, &cover(part).unwrap().beacons)
                    .unwrap()
                    .holds(),
                "{file:?}"
            );
        }
    }
    assert_eq!(repaired, ["house-3fa91d1c.json"]);
}

/// A file that the standard allows is refused only for holding no polygon, or for
/// edges that cross.
#[test]
#[ignore = "needs BEACONRY_CORPUS"]
fn the_geojson_suite_is_read_or_refused_with_a_cause() {
    let folders = [
        "valid",
        "problematic_structure",
        "problematic_geometries",
        "invalid_geometries",
        "invalid_structure",
    ];
    let counts = folders.map(|folder| {
        let mut counts = [0; 4];
        for file in corpus::files(&format!("geojson-suite/{folder}")) {
            counts[match corpus::plan(&file, false)
                .as_ref()
                .map_err(|error| (error.kind(), error.position()))
            {
                Ok(_) => 0,
                Err((ReadErrorKind::NothingFound, _)) => 1,
                Err((ReadErrorKind::Polygon(_), _)) => 2,
                Err((_, position)) => position.map(|_| 3).unwrap(),
            }] += 1;
        }
        counts
    });
    assert_eq!(
        counts,
        [
            [9, 13, 0, 0],
            [2, 2, 0, 0],
            [10, 2, 3, 0],
            [3, 0, 1, 1],
            [1, 9, 0, 18]
        ]
    );
}
