//! WKB and Shapefiles. The files are put together here, byte by byte.

use crate::left_out::selecting;
use crate::read;
use crate::support::{Dice, polygon, reading};
use beaconry::Point;
use beaconry::io::{Format, ReadOptions, read_plan, read_points};
use std::path::Path;

type Ring = [[f64; 2]; 4];

const CLOCKWISE: Ring = [[0.0, 0.0], [0.0, 8.0], [8.5, 0.0], [0.0, 0.0]];
const HOLE: Ring = [[1.0, 1.0], [2.0, 1.0], [1.0, 2.0], [1.0, 1.0]];
const APART: Ring = [[20.0, 0.0], [20.0, 1.0], [21.0, 0.0], [20.0, 0.0]];
const WITH_HOLE: &str = "0,0 0,8 8.5,0 | 1,1 2,1 1,2";

/// `heading` is the type, and the SRID if there is one.
fn wkb_polygon(big_endian: bool, heading: &[u32], heights: usize) -> Vec<u8> {
    let mut fields: Vec<Vec<u8>> = heading
        .iter()
        .chain(&[2])
        .map(|word| word.to_le_bytes().into())
        .collect();
    for ring in [CLOCKWISE, HOLE] {
        fields.push(4u32.to_le_bytes().into());
        for point in ring {
            let numbers = point.into_iter().chain(std::iter::repeat_n(7.0, heights));
            fields.extend(numbers.map(|number| number.to_le_bytes().into()));
        }
    }
    let mut bytes = vec![u8::from(!big_endian)];
    for mut field in fields {
        if big_endian {
            field.reverse();
        }
        bytes.extend(field);
    }
    bytes
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

#[test]
fn wkb_is_read_raw_in_hexadecimal_and_in_a_column() {
    let in_collection = [
        &[1, 7, 0, 0, 0, 1, 0, 0, 0],
        &wkb_polygon(true, &[3], 0)[..],
    ]
    .concat();
    for bytes in [
        wkb_polygon(false, &[3], 0),
        wkb_polygon(true, &[3], 0),
        wkb_polygon(false, &[3003], 2),
        wkb_polygon(false, &[0xa000_0003, 25832], 1),
        in_collection,
    ] {
        assert_eq!(read(&bytes).unwrap().parts, [polygon(WITH_HOLE)]);
        let hex = hex(&bytes);
        for text in [
            format!("{hex}\n"),
            format!("\\x{}", hex.to_lowercase()),
            format!("id,geom\n1,{hex}\n"),
            format!("{hex},hall\n"),
            format!(" id | geom\n----+-----\n  1 | {hex}\n(1 row)\n\n"),
            format!("  geom\n------\n {hex}\n(1 row)\n"),
        ] {
            assert_eq!(
                read(&text).expect(&text).parts,
                [polygon(WITH_HOLE)],
                "{text}"
            );
        }
        assert!(read(&bytes[..bytes.len() - 1]).is_err());
        assert!(read([&bytes[..], &[9]].concat()).is_err());
    }
}

#[test]
fn a_double_is_taken_at_its_exact_value() {
    let bytes = [
        &[1, 1, 0, 0, 0],
        &0.1f64.to_le_bytes()[..],
        &3f64.to_le_bytes(),
    ]
    .concat();
    let points = read_points(&bytes, &ReadOptions::default()).unwrap();
    assert_eq!(points, [Point::from_f64(0.1, 3.0).unwrap()]);
}

/// A record without rings is a null shape.
fn shp(records: &[&[Ring]]) -> Vec<u8> {
    let mut bytes = vec![0; 100];
    for (number, rings) in (1u32..).zip(records) {
        let count = rings.len() as u32;
        let mut content = vec![0; 4];
        if count > 0 {
            content[0] = 5;
            content.extend([0; 32]);
            let words = [count, 4 * count]
                .into_iter()
                .chain((0..count).map(|ring| 4 * ring));
            content.extend(words.flat_map(u32::to_le_bytes));
            content.extend(
                rings
                    .as_flattened()
                    .as_flattened()
                    .iter()
                    .flat_map(|number| number.to_le_bytes()),
            );
        }
        bytes.extend(number.to_be_bytes());
        bytes.extend((content.len() as u32 / 2).to_be_bytes());
        bytes.extend(content);
    }
    let words = bytes.len() as u32 / 2;
    bytes[..4].copy_from_slice(&9994u32.to_be_bytes());
    bytes[24..28].copy_from_slice(&words.to_be_bytes());
    bytes
}

/// One column, `USE`, of four letters. Each row starts with a space, or with `*` if it is deleted.
fn dbf(rows: &[&[u8; 5]]) -> Vec<u8> {
    let mut bytes = vec![0; 65];
    bytes[..12].copy_from_slice(&[3, 99, 1, 1, rows.len() as u8, 0, 0, 0, 65, 0, 5, 0]);
    bytes[32..35].copy_from_slice(b"USE");
    (bytes[43], bytes[48], bytes[64]) = (b'C', 4, b'\r');
    bytes.extend(rows.iter().copied().flatten());
    bytes
}

fn beside(folder: &Path, mut options: ReadOptions) -> ReadOptions {
    options.file = Some(folder.join("plan.shp"));
    options
}

#[test]
fn the_rings_of_a_shapefile_are_sorted_into_polygons() {
    let plan = read(shp(&[&[HOLE, APART, CLOCKWISE], &[], &[HOLE, CLOCKWISE]])).unwrap();
    assert_eq!(
        plan.parts,
        ["20,0 20,1 21,0", WITH_HOLE, WITH_HOLE].map(polygon)
    );
    assert!(plan.notes[0].contains("without geometry"));
}

#[test]
fn records_are_selected_by_their_attributes() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("plan.dbf");
    std::fs::write(&table, dbf(&[b"*caf\xe9", b" hall", b" caf\xe9"])).unwrap();
    let bytes = shp(&[&[HOLE], &[CLOCKWISE], &[APART]]);
    let plan = read_plan(&bytes, &beside(folder.path(), selecting("use=café"))).unwrap();
    assert_eq!(plan.parts, [polygon("20,0 20,1 21,0")]);
    assert_eq!(plan.files, [table]);
    assert!(plan.notes[0].contains("deleted"));

    let error = read_plan(
        &shp(&[&[HOLE]]),
        &beside(folder.path(), ReadOptions::default()),
    );
    assert!(
        error
            .unwrap_err()
            .to_string()
            .ends_with("it has 3 rows for 1 shape")
    );
}

#[test]
fn damaged_binary_files_never_panic() {
    let mut dice = Dice(11);
    let mut damaged = |mut bytes: Vec<u8>| {
        for _ in 0..=dice.below(2) {
            let at = dice.below(bytes.len());
            bytes[at] = [0, 1, 0x7f, 0xff, dice.below(256) as u8][dice.below(5)];
        }
        bytes
    };
    let folder = tempfile::tempdir().unwrap();
    let shapes = shp(&[&[CLOCKWISE, HOLE]]);
    for _ in 0..400 {
        reading::any_bytes(&damaged(wkb_polygon(false, &[3], 0)), &[Format::Wkb]);
        reading::any_bytes(&damaged(shapes.clone()), &[Format::Shapefile]);
        std::fs::write(folder.path().join("plan.dbf"), damaged(dbf(&[b" hall"]))).unwrap();
        reading::with_options(&shapes, &beside(folder.path(), ReadOptions::default()));
    }
}
