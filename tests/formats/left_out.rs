//! Whatever could be geometry is used, or named in a note, or refused.

use crate::read;
use crate::support::polygon;
use beaconry::io::{ReadErrorKind, ReadOptions, read_plan, read_point_list, read_shapes};

const OUTER: &str = "[[0, 0], [9, 0], [9, 7], [0, 7]]";
const HOLE: &str = "[[2, 3], [4, 3], [4, 1]]";
const ISLAND: &str = "[[3.7, 2], [3.8, 2], [3.8, 2.5]]";

#[test]
fn holes_are_found_under_other_keys_and_by_nesting() {
    for text in [
        format!(r#"{{"exterior": {OUTER}, "interiors": [{HOLE}]}}"#),
        format!(r#"{{"obstacles": [{HOLE}], "walls": {OUTER}}}"#),
        format!(r#"{{"outer": {OUTER}, "holes": [], "inner": {HOLE}}}"#),
        format!(r#"{{"boundary": {OUTER}, "obstacles": [{{"id": 1, "points": {HOLE}}}]}}"#),
        format!(r#"{{"rings": [{OUTER}, {HOLE}]}}"#),
        format!("[{HOLE}, {OUTER}]"),
        format!("[[{OUTER}, {HOLE}]]"),
        format!("{OUTER}\n{HOLE}"),
    ] {
        let plan = read(&text).expect(&text);
        assert_eq!(
            plan.parts,
            [polygon("0,0 9,0 9,7 0,7 | 2,3 4,3 4,1")],
            "{text}"
        );
        assert_eq!(plan.notes, [""; 0], "{text}");
    }
    let nested = read(format!("[{ISLAND}, {OUTER}, {HOLE}]")).unwrap();
    let holes: Vec<_> = nested.parts.iter().map(|part| part.holes().len()).collect();
    assert_eq!(holes, [0, 1]);
}

#[test]
fn points_as_objects_are_divided_by_their_other_keys() {
    let corners = [
        (1, 0, 0),
        (1, 1, 0),
        (1, 0, 1),
        (2, 5, 5),
        (2, 6, 5),
        (2, 5, 6),
    ];
    let records = corners.map(|(room, x, y)| format!(r#"{{"room": {room}, "x": {x}, "y": {y}}}"#));
    let plan = read(format!("[{}]", records.join(","))).unwrap();
    assert_eq!(plan.parts, [polygon("0,0 1,0 0,1"), polygon("5,5 6,5 5,6")]);
}

#[test]
fn what_is_not_used_is_named() {
    let geometry = format!(r#"{{"type": "Polygon", "coordinates": [{OUTER}]}}"#);
    let wkt = "POLYGON ((0 0, 9 0, 9 7, 0 7))";
    for (text, named) in [
        (
            format!(r#"{{"outer": {OUTER}, "pillars": [{HOLE}]}}"#),
            "\"pillars\"",
        ),
        (
            format!(r#"{{"outer": {OUTER}, "more": {{"deep": ["{wkt}"]}}}}"#),
            "\"more\"",
        ),
        (
            format!(r#"{{"a": {OUTER}, "obstacles": [{{"x": 1, "y": 1, "r": 1}}]}}"#),
            "\"obstacles\"",
        ),
        (
            format!(r#"{{"type": "Polygon", "coordinates": [{OUTER}], "holes": [{HOLE}]}}"#),
            "\"holes\"",
        ),
        (
            format!(r#"{{"geometry": {geometry}, "properties": {{"stairs": {HOLE}}}}}"#),
            "\"stairs\"",
        ),
        (
            format!(r#"{{"features": [{{"geometry": null}}, {{"geometry": {geometry}}}]}}"#),
            "without geometry",
        ),
        (
            "[[0, 0, 1, 1], [9, 0, 1, 1], [9, 7, 1, 1], [0, 7, 1, 1]]".into(),
            "follows x and y",
        ),
        (
            format!("id;wkt\n1;\n2;{wkt}\n3;NULL"),
            "2 rows or features without",
        ),
        (
            "x,y,bulge\n0,0,0\n9,0,0.5\n9,7,0\n0,7,0".into(),
            "\"bulge\"",
        ),
        ("oops,3\n0,0\n9,0\n9,7\n0,7".into(), "line 1"),
    ] {
        let plan = read(&text).expect(&text);
        assert_eq!(plan.parts, [polygon("0,0 9,0 9,7 0,7")], "{text}");
        assert!(
            matches!(&plan.notes[..], [note] if note.contains(named)),
            "{text}: {:?}",
            plan.notes
        );
    }
}

#[test]
fn shapes_among_beacons_are_named() {
    let text = b"POINT (1 1) POLYGON ((0 0, 1 0, 0 1)) LINESTRING (0 0, 1 1)";
    let list = read_point_list(text, &ReadOptions::default()).unwrap();
    assert_eq!(
        list.notes,
        ["left out 1 polygon and 1 line: only points count"]
    );
    let ours = br#"{"format": 1, "free_witnesses": [["1", "2"]], "beacons": [["1", "1"]]}"#;
    assert!(
        read_point_list(ours, &ReadOptions::default())
            .unwrap()
            .notes
            .is_empty()
    );
}

#[test]
fn an_invalid_part_can_be_passed_by() {
    let text = b"MULTIPOLYGON (((0 0, 2 2, 2 0, 0 2)), ((5 0, 6 0, 5 1)))";
    assert!(read(text).unwrap_err().is_skippable());
    let mut options = ReadOptions::default();
    options.part = 2.try_into().ok();
    assert_eq!(
        read_plan(text, &options).unwrap().parts,
        [polygon("5,0 6,0 5,1")]
    );
    options.skip_invalid = true;
    options.part = 1.try_into().ok();
    assert!(!read_plan(text, &options).unwrap_err().is_skippable());
    options.part = None;
    let plan = read_plan(text, &options).unwrap();
    assert_eq!(plan.parts, [polygon("5,0 6,0 5,1")]);
    assert!(plan.notes[0].starts_with("left out polygon 1, which is not valid: "));
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_remedy() {
    let files: [(&[u8], &str, &str); 8] = [
        (
            br#"{"type": "Topology", "objects": {}, "arcs": []}"#,
            "TopoJSON",
            "ogr2ogr",
        ),
        (
            br#"{"features": [{"geometry": {"rings": []}}]}"#,
            "Esri JSON",
            "ogr2ogr",
        ),
        (
            br#"{"rings": [], "spatialReference": {}}"#,
            "Esri JSON",
            "ogr2ogr",
        ),
        (b"\xef\xbb\xbf<?xml version=\"1.0\"?>\n<svg/>", "SVG", "DXF"),
        (b"SQLite format 3\0", "GeoPackage", "ogr2ogr"),
        (b"PK\x03\x04\0xl/workbook.xml", "xlsx", "CSV"),
        (b"AC1027\0\0", "DWG", "DXF"),
        (
            b"# mesh\n3 2 0 1\n1 0 0 1\n2 1 0 1\n3 0 1 1\n",
            "Triangle",
            "table",
        ),
    ];
    for (bytes, name, remedy) in files {
        let error = read(bytes).unwrap_err();
        assert_eq!(*error.kind(), ReadErrorKind::Unsupported);
        let message = error.to_string();
        assert!(
            message.contains(name) && message.contains(remedy),
            "{message}"
        );
    }
}

/// Options from conditions such as `"level=0 use=hall"`.
pub fn selecting(conditions: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for condition in conditions.split(' ') {
        let (key, value) = condition.split_once('=').unwrap();
        options.select.push((key.into(), value.into()));
    }
    options
}

#[test]
fn features_rows_and_corners_are_selected_alike() {
    // Each room is a triangle whose area is its size.
    let rooms = [("0", "hall", 1), ("0.0", "café", 2), ("1", "hall", 4)];
    let (mut features, mut rows, mut corners) = (
        String::new(),
        "level;use;wkt\n".to_owned(),
        "level,use,x,y\n".to_owned(),
    );
    for (level, usage, size) in rooms {
        let escaped = usage.replace('é', "\\u00e9");
        features += &format!(
            r#"{{"properties": {{"level": {level}, "use": "{escaped}"}},
                "geometry": {{"type": "Polygon", "coordinates": [[[0, 0], [2, 0], [0, {size}]]]}}}}"#
        );
        rows += &format!("{level};{usage};POLYGON ((0 0, 2 0, 0 {size}))\n");
        corners += &format!("{level},{usage},0,0\n{level},{usage},2,0\n{level},{usage},0,{size}\n");
    }
    for text in [features, rows, corners] {
        let areas = |conditions| -> Vec<_> {
            let plan = read_plan(text.as_bytes(), &selecting(conditions)).expect(&text);
            plan.parts
                .iter()
                .map(|part| part.area().to_string())
                .collect()
        };
        assert_eq!(areas("level=0"), ["1", "2"]);
        assert_eq!(areas("level=0 use=café"), ["2"]);
        assert_eq!(areas("level=1 use=hall level=0"), ["1", "4"]);
        let message = |conditions| {
            read_plan(text.as_bytes(), &selecting(conditions))
                .unwrap_err()
                .to_string()
        };
        assert!(message("use=lab").contains("use: \"hall\""));
        assert!(message("floor=0").ends_with("\"level\", \"use\""));

        let mut options = selecting("floor=3 level=1");
        options.select_where_known = true;
        assert_eq!(
            read_shapes(text.as_bytes(), &options)
                .unwrap()
                .polygons
                .len(),
            1
        );
    }
    assert!(read_plan(OUTER.as_bytes(), &selecting("level=0")).is_err());
}

#[test]
fn a_space_after_each_comma_is_no_part_of_a_property() {
    let table = b"id, name, geom\n1, hall, \"POLYGON ((0 0, 4 0, 0 3, 0 0))\"\n2, den, \"POLYGON ((5 0, 6 0, 5 2, 5 0))\"\n";
    let plan = read_plan(table, &selecting("name=hall")).unwrap();
    assert_eq!(plan.parts.len(), 1);
    assert_eq!(plan.parts[0].area().to_string(), "6");
}
