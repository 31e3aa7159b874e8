//! Moving AI grids and ROS maps.

use crate::support::polygon;
use crate::{read, refusals};
use beaconry::io::{Plan, ReadError, ReadOptions, read_plan};

const GRID: &str = "type octile\nheight 3\nwidth 4\nmap\n.G@.\n.@.@\n@T..\n";

#[test]
fn cells_that_meet_at_a_corner_are_not_connected() {
    let plan = read(GRID).unwrap();
    assert_eq!(plan.parts, [polygon("2,0 4,0 4,1 3,1 3,2 2,2")]);
    assert_eq!(
        plan.notes,
        ["took the largest free area, of 3 cells, and left out 2 other areas with 4 cells"]
    );
    let mut options = ReadOptions::default();
    options.all_areas = true;
    assert_eq!(read_plan(GRID.as_bytes(), &options).unwrap().parts.len(), 3);
}

#[test]
fn blocks_that_meet_at_a_corner_are_rings_that_touch() {
    let plan = read("type octile\nheight 4\nwidth 4\nmap\n....\n.@..\n..@.\n....\n").unwrap();
    assert_eq!(
        plan.parts,
        [polygon(
            "0,0 4,0 4,4 0,4 | 1,2 1,3 2,3 2,2 | 2,1 2,2 3,2 3,1"
        )]
    );
}

/// The image has three pixels in a row over three black ones: white, grey 205, black.
fn ros(name: &str, settings: &str) -> Result<Plan, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    let pixels = [254, 205, 0, 0, 0, 0];
    std::fs::write(
        folder.path().join("map.pgm"),
        [b"P5\n# made here\n3 2\n255\n", &pixels[..]].concat(),
    )
    .unwrap();
    image::save_buffer(
        folder.path().join("map.png"),
        &pixels,
        3,
        2,
        image::ColorType::L8,
    )
    .unwrap();
    let mut options = ReadOptions::default();
    options.directory = Some(folder.path().into());
    read_plan(
        format!("image: {name}\nresolution: 0.05\n{settings}").as_bytes(),
        &options,
    )
}

#[test]
fn a_ros_map_is_in_world_coordinates() {
    for (settings, expected) in [
        (
            "free_thresh: 0.196",
            "-1.1,2.05 -1.05,2.05 -1.05,2.1 -1.1,2.1",
        ),
        (
            "free_thresh: 0.25\nmode: trinary",
            "-1.1,2.05 -1,2.05 -1,2.1 -1.1,2.1",
        ),
        (
            "free_thresh: 0.25\nnegate: 1",
            "-1.1,2 -0.95,2 -0.95,2.1 -1,2.1 -1,2.05 -1.1,2.05",
        ),
    ] {
        for image in ["map.pgm", "map.png"] {
            let plan = ros(image, &format!("origin: [-1.1, 2, 0.0]\n{settings}")).unwrap();
            assert_eq!(plan.parts, [polygon(expected)], "{image} {settings}");
        }
    }
}

#[test]
fn a_faulty_map_names_the_cause() {
    let message = |name, settings| ros(name, settings).unwrap_err().to_string();
    assert!(
        message("map.pgm", "origin: [0, 0, 1.57]\nfree_thresh: 0.2")
            .starts_with("line 3, column 1: the origin has a yaw")
    );
    assert!(message("gone.pgm", "origin: [0, 0, 0]\nfree_thresh: 0.2").contains("gone.pgm"));
    assert!(message("map.pgm", "origin: [0, 0, 0]").contains("free_thresh"));
    insta::assert_snapshot!(refusals(&[
        &GRID.replace("height 3", "height 4"),
        &GRID.replace("@T..", "@T."),
        &GRID.replace('T', "?"),
        &GRID.replace(['.', 'G'], "@"),
    ]));
}
