//! `.pol`, WKT, JSON and GeoJSON, in every encoding.

use crate::support::{Dice, points, polygon, reading};
use crate::{read, refusals};
use beaconry::io::{Format, ReadOptions, read_plan, read_points};

const TRIANGLES: [&str; 20] = [
    "3\n0 0\n21/10 0\n0 1e-1\n",
    "3 0/1 0/1 2.1 0 0 0.1",
    "POLYGON ((0 0, 2.1 0, 0 0.1, 0 0))",
    "srid=3857;polygonZM((0 0 1 2,2.1 0 1 NaN,0 .1 1 2))",
    "GEOMETRYCOLLECTION (POINT (9 9), MULTIPOLYGON (EMPTY, ((0 0, 2.1 0, 0 0.1))))",
    r#"{"format": 1, "outer": [["0", "0"], ["21/10", "0"], ["0", "1/10"]], "holes": []}"#,
    "[[0, 0], [2.1, 0], [0, 1E-1]]",
    r#"[{"x": 0, "y": 0}, {"y": 0, "x": 2.1}, {"x": 0, "y": 0.1}]"#,
    r#"{"id": "é", "bbox": {"min": [0, 0]}, "verts": [[0, 0], [0, 0.1], [2.1, 0]]}"#,
    r#"{"coordinates": [[[0, 0, 5], [2.1, 0, 5], [0, 0.1, 5]]], "type": "Polygon"}"#,
    r#"{"geometry": {"type": "MultiPolygon", "coordinates": [[[[0, 0], [2.1, 0], [0, 0.1]]]]}, "type": "Feature"}"#,
    r#"{"features": [{"geometry": {"type": "Polygon", "coordinates": [[[0, 0], [2.1, 0], [0, 0.1]]]}}]}"#,
    "x,y\n0,0\n2.1,0\n0,0.1\n",
    "Büro\n\nX;Y\n0;0\n2,1;0\n0;0,1\n",
    "0 0\n2.1 0\n0 0.1\n",
    "# plan\n-- of 2024\nPOLYGON ( // outer\n(0 0, 2.1 0, 0 0.1) /* no holes */)",
    "[[[0, 0], [2.1, 0], [0, 0.1]]]",
    "\x1e{\"format\": 7, \"type\": \"Polygon\", \"coordinates\": [[[0, 0], [2.1, 0], [0, 0.1]]]}\n",
    " id | st_astext\n----+----\n  1 | POLYGON((0 0,2.1 0,0 0.1))\n(1 row)\n",
    "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n70\n1\n10\n0\n20\n0\n10\n2.1\n20\n0\n10\n0\n20\n0.1\n0\nENDSEC\n",
];

#[test]
fn every_format_gives_the_exact_polygon_in_every_encoding() {
    let expected = [polygon("0,0 21/10,0 0,1/10")];
    for text in TRIANGLES
        .iter()
        .flat_map(|text| ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)))
    {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(bytes)
                .collect()
        };
        let encodings: [Vec<u8>; 6] = [
            text.clone().into(),
            format!("\u{feff}{text}").into(),
            text.chars().map(|latin| latin as u8).collect(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
        ];
        for bytes in encodings {
            assert_eq!(read(&bytes).expect(&text).parts, expected, "{text}");
        }
    }
}

#[test]
fn digits_beyond_a_double_are_kept() {
    let long = "0.10000000000000000000000000001";
    for text in TRIANGLES.iter().filter(|text| text.contains("0.1")) {
        assert_eq!(
            read(text.replace("0.1", long)).unwrap().parts,
            [polygon(&format!("0,0 2.1,0 0,{long}"))]
        );
    }
}

#[test]
fn each_refusal_names_the_cause_and_the_place() {
    insta::assert_snapshot!(refusals(&[
        "",
        "hello",
        "4\n0 0\n1 0\n0 1\n",
        "3\n0 0\n1 O\n0 1\n",
        "3\n0 0\n1 0\n0 1\n0\n7\n",
        "POLYGON ((0 0, 1 0, 0 1)",
        "POLYGON ((0 0, 1 0 0 1, 1 1))",
        "POLYGON ((0,5 0, 1 0, 0 1))",
        "CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 0 0))",
        "MULTIPOLYGON (((0 0, 1 0, 0 1)),\n((0 0, 2 2, 2 0, 0 2)))",
        "LINESTRING (0 0, 1 1)",
        "[[0, 0], [1, 0], [0, 1]",
        "[[0, 0], [1, null], [0, 1]]",
        "[[[0, 0], [1, 0], [0, 1]], [5, 5]]",
        r#"{"a": [[0, 0], [1, 0], [0, 1]], "b": [[0, 0], [2, 0], [0, 2]]}"#,
        r#"{"format": 2, "outer": [[0, 0], [1, 0], [0, 1]]}"#,
        r#"{"type": "Topology", "arcs": []}"#,
        "// exported\n[[0, 0], [1, 0], [0, 1]]",
        "[[0, 0], [1, 0], [0, 1], ]",
        "%PDF-1.7",
        "MULTIPOINT (1 1, 2 2 3 3)",
        "MULTIPOINT (1 1 2 2)",
        "POLYGON ((0 0, 1 0, 0 1))\n#VALUE!",
    ]));
}

#[test]
fn repair_is_offered_only_where_it_helps_and_reports_its_changes() {
    let spiked = "POLYGON ((0 0, 4 0, 9 0, 4 0, 0 3))";
    assert!(read(spiked).unwrap_err().is_repairable());
    assert!(
        !read("POLYGON ((0 0, 2 2, 2 0, 9 0, 2 0, 0 2))")
            .unwrap_err()
            .is_repairable()
    );
    let mut options = ReadOptions::default();
    options.repair = true;
    let plan = read_plan(spiked.as_bytes(), &options).unwrap();
    assert_eq!(plan.parts, [polygon("0,0 4,0 0,3")]);
    assert_eq!(
        plan.notes,
        ["repair: dropped the spike or cut of zero width from (4, 0) to (9, 0)"]
    );
}

#[test]
fn notes_tell_of_degrees_overlaps_and_what_was_left_out() {
    for (text, expected) in [
        (
            "POLYGON ((13.381 52.506, 13.382 52.506, 13.381 52.507))",
            "longitude and latitude",
        ),
        (
            "MULTIPOLYGON (((0 0, 2 0, 0 2)), ((1 0, 3 0, 1 2)))",
            "parts overlap",
        ),
        (TRIANGLES[4], "left out 1 point"),
    ] {
        assert!(
            matches!(&read(text).unwrap().notes[..], [note] if note.contains(expected)),
            "{text}"
        );
    }
    assert!(read(TRIANGLES[2]).unwrap().notes.is_empty());
}

#[test]
fn beacons_come_in_the_same_formats() {
    let points_of = |text: &str| read_points(text.as_bytes(), &ReadOptions::default());
    for text in [
        r#"{"count": 2, "beacons": [["1/2", "2"], ["3", "4"]]}"#,
        "MULTIPOINT (0.5 2, (3 4))",
        "POINT (0.5 2)\nPOINT (3 4)",
        r#"{"type": "MultiPoint", "coordinates": [[0.5, 2], [3, 4]]}"#,
        "name,x,y\nbeacon,0.5,2\nbeacon,3,4",
        "0.5 2\n3 4",
        "2\n1/2 2\n3 4",
    ] {
        assert_eq!(points_of(text), Ok(points("0.5,2 3,4")), "{text}");
    }
    for none in [
        r#"{"beacons": []}"#,
        "[]",
        "GEOMETRYCOLLECTION EMPTY",
        "name,x,y\n",
    ] {
        assert_eq!(points_of(none), Ok(vec![]), "{none}");
    }
    assert!(points_of(TRIANGLES[2]).is_err());
}

#[test]
fn damaged_files_never_panic() {
    let mut dice = Dice(6);
    for text in TRIANGLES.iter().cycle().take(3000) {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..=dice.below(3) {
            let at = dice.below(bytes.len());
            match dice.below(3) {
                0 => _ = bytes.remove(at),
                1 => bytes.insert(at, text.as_bytes()[dice.below(text.len())]),
                _ => bytes[at] = dice.below(256) as u8,
            }
        }
        reading::any_bytes(&bytes, Format::ALL);
    }
}
