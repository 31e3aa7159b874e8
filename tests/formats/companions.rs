//! Files of several pieces, given in memory.

use beaconry::io::{ReadErrorKind, ReadOptions, read_plan};

const MAP: &str = include_str!("../../examples/lab.yaml");
const IMAGE: &[u8] = include_bytes!("../../examples/lab.png");

fn with_companion(name: &str, bytes: &[u8]) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.companions = Some([(name.to_owned(), bytes.to_vec())].into());
    options
}

#[test]
fn an_image_in_memory_gives_the_plan_of_the_one_on_disk() {
    let mut on_disk = ReadOptions::default();
    on_disk.directory = Some("examples".into());
    let expected = read_plan(MAP.as_bytes(), &on_disk).unwrap();
    for path in ["lab.png", "/home/robot/lab.png", r"maps\lab.png"] {
        let map = MAP.replace("lab.png", path);
        let plan = read_plan(map.as_bytes(), &with_companion("lab.png", IMAGE)).unwrap();
        assert_eq!(plan.parts, expected.parts, "{path}");
    }
}

#[test]
fn the_disk_is_not_read_for_an_image_that_was_not_given() {
    let mut options = with_companion("other.png", IMAGE);
    options.directory = Some("examples".into());
    let error = read_plan(MAP.as_bytes(), &options).unwrap_err();
    assert_eq!(*error.kind(), ReadErrorKind::Image);
    assert_eq!(
        error.to_string(),
        "line 2, column 1: cannot read the image \"lab.png\": it is not among the files given"
    );
}

#[test]
fn a_shapefile_finds_its_table_in_memory() {
    let shapes = include_bytes!("../../fuzz/seeds/read_shp/hole.shp");
    let mut options = with_companion("rooms.DBF", b"not a table");
    options.file = Some("folder/rooms.shp".into());
    let error = read_plan(shapes, &options).unwrap_err();
    assert!(
        error.to_string().contains(".dbf file is invalid"),
        "{error}"
    );
    options.file = Some("halls.shp".into());
    assert_eq!(read_plan(shapes, &options).unwrap().parts.len(), 1);
}
