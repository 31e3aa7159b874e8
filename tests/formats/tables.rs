//! Tables of corners, as spreadsheets save them.

use crate::support::polygon;
use crate::{read, refusals};
use beaconry::io::{ReadOptions, TableRings, read_plan};

#[test]
fn the_corners_are_found_among_titles_and_other_columns() {
    for text in [
        "0,0\n1500.5,0\n0,-2",
        "0\t0\n\n1500.5\t0\n0\t-2\n\t\n",
        "Ground floor, 2nd draft\n\nname,y,x,note\na,0,0,\nb,0,1500.5,\"door, left\"\nc,-2,0,\n,,,\n",
        "sep=;\nNr;X (m);Y (m)\n1;0;0\n2;1.500,5;0\n3;0;−2\n",
        "Easting\tNorthing\nm\tm\n0\t0\n1,500.5\t0\n0\t-2\n",
        "# x y\n0 0\n1500.5   0\n0 -2\n",
        "name, x, y\na, 0, 0\nb, 1500.5, 0\nc, 0, -2\n",
        "```csv\n0,0\n1500.5,0\n0,-2\n```\n",
        "0, 0\n1500.5, 0\n0, -2\n",
        "1 0 0\n2 1500.5 0\n3 0 -2\n",
        "id,WKT\n7,\"POLYGON ((0 0, 1500.5 0, 0 -2))\"\n",
        "\"x\",\"y\"\n\"0\",\"0\"\n=\"1500.5\",\"0\"\n\"0\",\"-2\"\n",
    ] {
        assert_eq!(
            read(text).expect(text).parts,
            [polygon("0,0 1500.5,0 0,-2")],
            "{text}"
        );
    }
}

#[test]
fn part_and_ring_columns_make_several_polygons_and_holes() {
    let text = "part,ring,x,y\n1,0,0,0\n,,9,0\n,,0,9\n1,1,1,1\n1,1,1,2\n1,1,2,1\n2,0,9,9\n2,0,9,8\n2,0,8,9";
    assert_eq!(
        read(text).unwrap().parts,
        [polygon("0,0 9,0 0,9 | 1,1 1,2 2,1"), polygon("9,9 9,8 8,9")]
    );
}

#[test]
fn a_doubtful_table_is_never_guessed() {
    insta::assert_snapshot!(refusals(&[
        "x;y\n0;0\n1.234;0\n0;2\n",
        "x;y\n0;0\n1.5;0\n0;2,5\n",
        "x,y\n0,0\n1,5,0\n0,2\n",
        "x,y\n0,0\n4,\n4,4\n0,4\n",
        "x,y\n0,0\n4,0\n4,4\n0,4\nTotal,8\n",
        "name,x,y\na,0,0\nb,4,0\nc,4,1\nSum:,8,1\n",
        "0,O\n4,0\n4,4\n0,4\n",
        "5,0,7\n4,0,2\n4,4,9\n",
        "x1,y1,x2,y2\n0,0,1,1\n4,0,2,2\n4,4,3,3\n",
        "#REF!,0\n4,0\n4,4\n0,4\n",
        "about 0,0\n4,0\n4,4\n0,4\n",
        "#N/A;#N/A\n4;0\n4;4\n0;4\n",
        "name,wkt\na,#VALUE!\nb,\"POLYGON ((0 0, 1 0, 0 1))\"\n",
        "name,area\na,oops\nb,\"POLYGON ((0 0, 1 0, 0 1))\"\n",
        "0,1\n2,0\n7,1\n5,6\n",
        "a;b\nPOLYGON ((0 0, 1 0, 0 1));POLYGON ((0 0, 2 0, 0 2))\n",
        "name,x,y\ns,0,0\ns,2,0\ns,4,0\nn,4,4\nn,2,4\nn,0,4\n",
    ]));
}

const OUTER: &str = "0,0\n9,0\n9,7\n0,7\n";
const HOLE: &str = "2,3\n4,3\n4,1\n2,1\n";
const APART: &str = "12,7\n12,0\n15,0\n15,7\n";

/// Puts a cell before each row.
fn labelled(label: &str, rows: &str) -> String {
    rows.lines().map(|row| format!("{label},{row}\n")).collect()
}

#[test]
fn rings_are_never_fused() {
    let with_hole = vec![polygon("0,0 9,0 9,7 0,7 | 2,3 4,3 4,1 2,1")];
    let two_parts = vec![polygon("0,0 9,0 9,7 0,7"), polygon("12,7 12,0 15,0 15,7")];
    for (second, expected) in [(HOLE, with_hole), (APART, two_parts)] {
        let both = |first, other| labelled(first, OUTER) + &labelled(other, second);
        let counted = |rows: &str| -> String {
            rows.lines()
                .zip(1..)
                .map(|(row, n)| format!("{n},{row}\n"))
                .collect()
        };
        for text in [
            format!("{OUTER}\n{second}"),
            format!("x,y\n{OUTER},\n{second}"),
            format!("// outer\n{OUTER}// next\n{second}").replace(',', " "),
            format!("{OUTER}#next\n{second}"),
            format!("x,y\n{OUTER}x,y\n{second}"),
            format!("{OUTER}0,0\n{second}{}", second.lines().next().unwrap()),
            format!("{}\n\n{second}", OUTER.replacen('\n', "\n\n", 1)),
            format!("name,x,y\n{}", both("a", "b")),
            format!("ring_id,x,y\n{}", both("1", "2")),
            format!("Raum,x,y\n{}", both("a", "b")),
            format!("corner,x,y\n{}{}", counted(OUTER), counted(second)),
            both("a", "b"),
        ] {
            assert_eq!(read(&text).expect(&text).parts, expected, "{text}");
        }
    }
}

#[test]
fn a_room_inside_a_room_is_no_hole() {
    let text = format!("room,x,y\n{}{}", labelled("a", OUTER), labelled("b", HOLE));
    assert_eq!(read(text).unwrap().parts.len(), 2);
}

#[test]
fn an_empty_row_anywhere_in_one_ring_is_harmless() {
    let ring = "0,0 6,0 6,2 4,2 4,4 8,4 8,6 2,6 2,3 0,3";
    let rows: Vec<_> = ring.split(' ').collect();
    for at in 0..rows.len() {
        let text = format!("{}\n\n{}", rows[..at].join("\n"), rows[at..].join("\n"));
        assert_eq!(read(&text).unwrap().parts, [polygon(ring)], "{text}");
    }
}

#[test]
fn where_both_readings_are_valid_there_is_a_note_and_a_choice() {
    let text = format!("{OUTER}\n{HOLE}");
    assert!(
        matches!(&read(&text).unwrap().notes[..], [note] if note.contains("line 6") && note.contains("--rings one"))
    );
    let mut options = ReadOptions::default();
    for (rings, holes) in [(TableRings::One, 0), (TableRings::Several, 1)] {
        options.rings = Some(rings);
        let plan = read_plan(text.as_bytes(), &options).unwrap();
        assert_eq!(plan.parts[0].holes().len(), holes);
        assert!(plan.notes.is_empty());
    }
}

#[test]
fn a_default_header_is_told_from_a_corner() {
    let square = [polygon("2,2 5,2 5,5 2,5")];
    for text in [
        "0,1\n2,2\n5,2\n5,5\n2,5",
        ",0,1\n0,2,2\n1,5,2\n2,5,5\n3,2,5",
        "0,1,2\n2,2,0\n5,2,0\n5,5,0\n2,5,0",
    ] {
        let plan = read(text).expect(text);
        assert_eq!(plan.parts, square, "{text}");
        assert!(
            plan.notes
                .iter()
                .any(|note| note.contains("0,1") || note.contains("0 1"))
        );
    }
    assert_eq!(
        read("0,1\n4,1\n4,3\n0,3").unwrap().parts,
        [polygon("0,1 4,1 4,3 0,3")]
    );
    let mut options = ReadOptions::default();
    for (header, vertices) in [(true, 3), (false, 4)] {
        options.header = Some(header);
        let plan = read_plan(b"0,1\n2,0\n7,1\n5,6", &options).unwrap();
        assert_eq!(plan.parts[0].vertices().len(), vertices);
    }
}

#[test]
fn the_geometry_column_is_found_by_its_shapes_or_its_name() {
    let (small, large) = ("POLYGON ((0 0, 1 0, 0 1))", "POLYGON ((0 0, 2 0, 0 2))");
    for text in [
        format!("middle;outline\nPOINT (1 1);{large}"),
        format!("box;geom\n{small};{large}"),
    ] {
        let plan = read(&text).unwrap();
        assert_eq!(plan.parts, [polygon("0,0 2,0 0,2")]);
        assert!(matches!(&plan.notes[..], [note] if note.contains("other columns")));
    }
    let mut options = ReadOptions::default();
    for column in ["Box", "1"] {
        options.geometry_column = Some(column.into());
        let plan = read_plan(format!("box;geom\n{small};{large}").as_bytes(), &options);
        assert_eq!(plan.unwrap().parts, [polygon("0,0 1,0 0,1")]);
    }
}
