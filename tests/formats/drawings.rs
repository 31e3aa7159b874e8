//! DXF. A file is written here as its codes and values, with spaces between them.

use crate::left_out::selecting;
use crate::read;
use crate::support::{point, points, polygon};
use beaconry::Point;
use beaconry::io::{ReadErrorKind, ReadOptions, Shapes, read_plan, read_shapes};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

const ROOM: &str = "0 LWPOLYLINE 8 Walls 70 1 10 0 20 0 10 6.1 20 0 10 6.1 20 4 10 0 20 4";

fn dxf(blocks: &str, entities: &str) -> Vec<u8> {
    let text = format!(
        "999 test 0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC \
         0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    text.split_whitespace()
        .collect::<Vec<_>>()
        .join("\r\n")
        .into()
}

fn shapes(blocks: &str, entities: &str) -> Shapes {
    read_shapes(&dxf(blocks, entities), &ReadOptions::default()).unwrap()
}

#[test]
fn closed_polylines_are_polygons_and_nest_within_a_layer() {
    let pillar = "0 POLYLINE 8 WALLS 70 1 10 0 20 0 0 VERTEX 10 1 20 1 0 VERTEX 10 2 20 1 0 VERTEX 10 1 20 2 0 SEQEND";
    let desk = "0 LWPOLYLINE 8 B\\U+00FCro 10 3 20 1 10 4 20 1 10 3 20 2 10 3 20 1";
    let bytes = dxf(
        "",
        &format!("{ROOM} {pillar} {desk} 0 LINE 10 0 20 0 11 1 21 1"),
    );
    let plan = read(&bytes).unwrap();
    assert_eq!(
        plan.parts,
        ["0,0 6.1,0 6.1,4 0,4 | 1,1 2,1 1,2", "3,1 4,1 3,2"].map(polygon)
    );
    assert_eq!(plan.unit.as_deref(), Some("millimetres"));
    assert!(
        plan.notes
            .iter()
            .any(|note| note.starts_with("left out 1 line") && note.contains("--walls"))
    );
    assert_eq!(
        read_plan(&bytes, &selecting("layer=büro")).unwrap().parts,
        plan.parts[1..]
    );
    let error = read_plan(&bytes, &selecting("layer=Doors")).unwrap_err();
    assert!(error.to_string().contains("\"Büro\" (1)"), "{error}");
}

#[test]
fn entities_that_are_left_out_are_counted() {
    let others = "0 TEXT 0 TEXT 0 HATCH 0 LINE 67 1 0 CIRCLE 210 1 230 0 0 INSERT 2 gone 0 POLYLINE 70 64 0 LINE 60 1";
    let shapes = shapes("", &format!("{ROOM} {others}"));
    assert!(shapes.is_drawing && shapes.lines.is_empty());
    let notes = shapes.notes.join("\n");
    for expected in [
        "TEXT (2 times), HATCH",
        "paper space: LINE",
        "drawing: CIRCLE",
        "\"gone\"",
        "meshes",
        "invisible",
    ] {
        assert!(notes.contains(expected), "{notes}");
    }
}

#[test]
fn blocks_are_placed_exactly() {
    let blocks = "0 BLOCK 2 dot 10 1 20 1 0 POINT 8 0 10 2 20 1.5 0 ENDBLK \
                  0 BLOCK 2 Outer 0 INSERT 2 DOT 10 10 20 0 0 ENDBLK";
    for (insert, expected) in [
        ("2 dot 10 5 20 5", "6,5.5"),
        ("2 dot 10 5 20 5 41 0.1 42 -2 50 90", "6,5.1"),
        ("2 dot 10 5 20 5 230 -1", "-6,5.5"),
        (
            "2 dot 41 2 50 180 70 2 71 2 44 10 45 20",
            "-2,-0.5 -12,-0.5 -2,-20.5 -12,-20.5",
        ),
        ("2 outer 10 0 20 1 50 -90", "0.5,-10"),
        ("2 dot 50 30", "0.616025404,0.933012702"),
    ] {
        assert_eq!(
            shapes(blocks, &format!("0 INSERT {insert}")).points,
            points(expected),
            "{insert}"
        );
    }
    let two = dxf(blocks, "0 INSERT 8 A 2 outer 0 INSERT 8 B 2 dot");
    assert_eq!(
        read_shapes(&two, &selecting("layer=A")).unwrap().points,
        points("11,0.5")
    );
}

fn distance_to_line(line: &[Point], (x, y): (f64, f64)) -> f64 {
    let to_chord = |chord: &[Point]| {
        let ((x0, y0), (x1, y1)) = (chord[0].to_f64(), chord[1].to_f64());
        let (dx, dy) = (x1 - x0, y1 - y0);
        let share = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x0 + share * dx - x).hypot(y0 + share * dy - y)
    };
    line.windows(2).map(to_chord).fold(f64::INFINITY, f64::min)
}

/// Each curve comes with its own formula, for a parameter from 0 to 1.
#[test]
fn chords_keep_to_the_error_that_is_stated() {
    type Formula = fn(f64) -> (f64, f64);
    let quarter = format!(
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 {FRAC_1_SQRT_2} 41 1 10 2 20 0 10 2 20 2 10 0 20 2"
    );
    let curves: [(&str, Formula); 10] = [
        ("0 CIRCLE 10 1 20 2 40 3", |t| {
            (
                1.0 + 3.0 * (2.0 * PI * t).cos(),
                2.0 + 3.0 * (2.0 * PI * t).sin(),
            )
        }),
        ("0 ARC 10 0 20 0 40 2 50 270 51 90", |t| {
            (2.0 * (PI * t).sin(), -2.0 * (PI * t).cos())
        }),
        ("0 ARC 10 1 20 0 40 2 50 0 51 180 230 -1", |t| {
            (-1.0 - 2.0 * (PI * t).cos(), 2.0 * (PI * t).sin())
        }),
        ("0 LWPOLYLINE 10 0 20 0 42 1 10 4 20 0", |t| {
            (2.0 - 2.0 * (PI * t).cos(), -2.0 * (PI * t).sin())
        }),
        (
            "0 LWPOLYLINE 10 1 20 0 42 -2.414213562373095 10 0 20 1",
            |t| ((1.5 * PI * t).cos(), -(1.5 * PI * t).sin()),
        ),
        (
            "0 ELLIPSE 10 0 20 0 11 0 21 4 40 0.25 41 0 42 3.141592653589793",
            |t| (-(PI * t).sin(), 4.0 * (PI * t).cos()),
        ),
        ("0 INSERT 2 disc 41 50 42 2", |t| {
            (50.0 * (2.0 * PI * t).cos(), 2.0 * (2.0 * PI * t).sin())
        }),
        (&quarter, |t| {
            (2.0 * (PI * t / 2.0).cos(), 2.0 * (PI * t / 2.0).sin())
        }),
        // The parabola y = x² from 0 to 3, in two spans of unequal length.
        (
            "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 3 40 3 40 3 10 0 20 0 10 0.5 20 0 10 2 20 3 10 3 20 9",
            |t| (3.0 * t, 9.0 * t * t),
        ),
        // The natural spline through three points.
        ("0 SPLINE 71 3 11 -1 21 0 11 0 21 1 11 1 21 0", |t| {
            let x = 2.0 * t - 1.0;
            (x, 1.0 - 1.5 * x * x + 0.5 * x.abs().powi(3))
        }),
    ];
    for (entity, formula) in curves {
        for allowed in [None, Some("0.001")] {
            let mut options = ReadOptions::default();
            options.chord_error = allowed.map(|error| beaconry::parse_number(error).unwrap());
            let bytes = dxf("0 BLOCK 2 disc 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK", entity);
            let shapes = read_shapes(&bytes, &options).unwrap();
            let stated = shapes
                .notes
                .iter()
                .find_map(|note| note.split_once("at most ")?.1.split_once(';'));
            let stated = stated.unwrap().0;
            assert_eq!(allowed.unwrap_or(stated), stated);
            let stated: f64 = stated.parse().unwrap();
            let samples = (0..=500).map(|step| formula(f64::from(step) / 500.0));
            let worst = samples
                .map(|at| distance_to_line(&shapes.lines[0], at))
                .fold(0.0, f64::max);
            assert!(
                stated / 100.0 < worst && worst <= stated,
                "{entity}: {worst} and {stated}"
            );
        }
    }
}

#[test]
fn an_arc_ends_on_the_grid_and_a_circle_is_a_closed_line() {
    let lines = shapes(
        "",
        "0 ARC 10 0.1 20 0 40 0.9 50 90 51 180 0 CIRCLE 10 0 20 0 40 1",
    )
    .lines;
    assert_eq!(lines[0].first(), Some(&point("0.1,0.9")));
    assert_eq!(lines[0].last(), Some(&point("-0.8,0")));
    assert_eq!(lines[1].first(), lines[1].last());
    assert_eq!(lines[1].len(), 35);
}

#[test]
fn blocks_cannot_blow_up() {
    let mut doubling = "0 BLOCK 2 b0 0 ENDBLK".to_owned();
    for level in 0..30 {
        doubling += &format!(
            " 0 BLOCK 2 b{} 0 INSERT 2 b{level} 0 INSERT 2 b{level} 0 ENDBLK",
            level + 1
        );
    }
    for (blocks, entities) in [
        ("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a"),
        (
            "0 BLOCK 2 a 0 ENDBLK",
            "0 INSERT 2 a 70 2000000000 71 2000000000",
        ),
        (&doubling, "0 INSERT 2 b30"),
    ] {
        assert_eq!(
            *read(dxf(blocks, entities)).unwrap_err().kind(),
            ReadErrorKind::TooLarge
        );
    }
}

#[test]
fn a_damaged_drawing_is_refused_with_its_line() {
    let whole = dxf("", ROOM);
    for bytes in [
        whole[..whole.len() - 20].to_vec(),
        dxf("", &ROOM.replace("20 4 10 0", "10 0")),
        dxf("", &ROOM.replace("70 1", "90 5")),
        dxf("", &ROOM.replace("6.1", "6,1")),
        dxf("", "0 SPLINE 71 3 40 0 10 0 20 0"),
    ] {
        assert!(read(bytes).unwrap_err().position().is_some());
    }
}
