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

#[test]
fn a_swamp_is_floor_and_water_is_not() {
    let plan = read("type octile\nheight 1\nwidth 4\nmap\n.S.W\n").unwrap();
    assert_eq!(plan.parts, [polygon("0,0 3,0 3,1 0,1")]);
}

/// Reads a map whose image has a row of pixels over a black one.
fn ros_with(row: [u8; 3], yaml: &str, by_threshold: bool) -> Result<Plan, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    let pixels = [row, [0; 3]].concat();
    let pgm = [b"P5\n# made here\n3 2\n255\n", &pixels[..]].concat();
    std::fs::write(folder.path().join("map.pgm"), pgm).unwrap();
    for name in ["map.png", "map.bmp"] {
        image::save_buffer(
            folder.path().join(name),
            &pixels,
            3,
            2,
            image::ColorType::L8,
        )
        .unwrap();
    }
    let mut options = ReadOptions::default();
    options.directory = Some(folder.path().into());
    options.by_threshold = by_threshold;
    read_plan(yaml.as_bytes(), &options)
}

/// The row is white, grey 205 and black.
fn ros(name: &str, settings: &str) -> Result<Plan, ReadError> {
    ros_with(
        [254, 205, 0],
        &format!("image: {name}\nresolution: 0.05\n{settings}"),
        false,
    )
}

const UNIT_MAP: &str = "image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2\n";

#[test]
fn unknown_space_is_not_floor_unless_asked_for() {
    let plan = ros_with([254, 205, 0], UNIT_MAP, false).unwrap();
    assert_eq!(plan.parts, [polygon("0,1 1,1 1,2 0,2")]);
    assert!(
        matches!(&plan.notes[..], [note] if note.contains("Nav2") && note.contains("--by-threshold"))
    );
    assert!(plan.files[0].ends_with("map.pgm"));

    let plan = ros_with([254, 205, 0], UNIT_MAP, true).unwrap();
    assert_eq!(plan.parts, [polygon("0,1 2,1 2,2 0,2")]);
    // Under this threshold Nav2 agrees, and there is nothing to say.
    let plan = ros_with([254, 205, 0], &UNIT_MAP.replace("0.2", "0.196"), false).unwrap();
    assert!(plan.notes.is_empty());
}

#[test]
fn a_pixel_at_the_threshold_is_free() {
    let plan = ros_with([254, 204, 203], UNIT_MAP, false).unwrap();
    assert_eq!(plan.parts, [polygon("0,1 2,1 2,2 0,2")]);
}

#[test]
fn yaml_comes_in_many_styles() {
    for yaml in [
        "{image: map.pgm, resolution: 1, origin: [0,0,0], free_thresh: 0.2}".into(),
        r#"{"image": "map.pgm", "resolution": 1.0, "origin": [0, 0, 0], "free_thresh": 2e-1}"#
            .into(),
        UNIT_MAP.replace(": ", ":\t"),
        UNIT_MAP.replace(": ", " : "),
        UNIT_MAP.replace(" [0, 0, 0]", "\n- 0\n- +0.\n- !!float -.0"),
        format!("%YAML:1.0\n---\n{UNIT_MAP}negate: no\nmode: Trinary\n---\nresolution: 5"),
        format!(
            "home: &o [0, 0, 0]\nby: {{who: [me]}}\n{}",
            UNIT_MAP.replace("[0, 0, 0]", "*o")
        ),
        format!("{UNIT_MAP}resolution: 5"),
    ] {
        let plan = ros_with([254, 254, 0], &yaml, false).expect(&yaml);
        assert_eq!(plan.parts, [polygon("0,1 2,1 2,2 0,2")], "{yaml}");
    }
}

#[test]
fn a_yaw_turns_the_map_rigidly() {
    for step in -40..40 {
        let yaw = f64::from(step) * 0.317 + 0.001;
        let yaml = UNIT_MAP.replace("[0, 0, 0]", &format!("[7, -6.5, {yaw}]"));
        let plan = ros_with([254, 254, 0], &yaml, false).unwrap();
        let frame = plan.frame.unwrap();
        assert_eq!(frame.parts(), [polygon("0,1 2,1 2,2 0,2")]);
        assert_eq!(plan.parts[0].area().to_string(), "2");
        for (own, world) in frame.parts()[0].outer().iter().zip(plan.parts[0].outer()) {
            assert_eq!(frame.to_map(world), *own);
            let ((x, y), (world_x, world_y)) = (own.to_f64(), world.to_f64());
            let off_x = 7.0 + x * yaw.cos() - y * yaw.sin() - world_x;
            let off_y = -6.5 + x * yaw.sin() + y * yaw.cos() - world_y;
            assert!(off_x.hypot(off_y) <= 1e-6 * x.hypot(y), "{yaw}");
        }
    }
}

#[test]
fn a_ros_map_is_in_world_coordinates() {
    for (settings, expected) in [
        (
            "free_thresh: 0.196",
            "-1.1,2.05 -1.05,2.05 -1.05,2.1 -1.1,2.1",
        ),
        (
            "free_thresh: 0.25\nmode: scale",
            "-1.1,2.05 -1,2.05 -1,2.1 -1.1,2.1",
        ),
        (
            "free_thresh: 0.25\nnegate: 1",
            "-1.1,2 -0.95,2 -0.95,2.1 -1,2.1 -1,2.05 -1.1,2.05",
        ),
    ] {
        for image in ["map.pgm", "map.png", "map.bmp"] {
            let plan = ros(image, &format!("origin: [-1.1, 2, 0.0]\n{settings}")).unwrap();
            assert_eq!(plan.parts, [polygon(expected)], "{image} {settings}");
        }
    }
}

#[test]
fn a_faulty_map_names_the_cause() {
    let message = |name, settings| ros(name, settings).unwrap_err().to_string();
    assert!(
        message("map.pgm", "origin: [0, 0, 1e30]\nfree_thresh: 0.2")
            .starts_with("line 3, column 1: the yaw is past")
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
