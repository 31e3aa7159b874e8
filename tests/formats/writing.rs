//! Exports, pictures and files.

use crate::read;
use crate::support::{point, points, polygon};
use beaconry::io::*;
use beaconry::*;

#[test]
fn a_region_is_exported_with_what_it_excludes() {
    let cup = polygon("0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3");
    let region = attraction_region(&cup, &point("2.5,2")).unwrap();
    let text = |format| {
        let exported = export(&[Layer::region("region", &region)], format);
        assert_eq!(
            read(&exported.text).unwrap().parts[0].vertices().len(),
            region.polygons()[0].vertices().len()
        );
        format!("{}notes: {:?}\n\n", exported.text, exported.notes)
    };
    insta::assert_snapshot!(
        [ExportFormat::GeoJson, ExportFormat::Wkt, ExportFormat::Csv]
            .map(text)
            .concat()
    );
}

#[test]
fn a_beacon_is_moved_to_where_its_decimals_still_work() {
    // Rounded to any number of places, 2/3 goes up and 1/3 goes down: behind the corner.
    let cup = polygon("0,0 1,0 1,3 2/3,3 2/3,2/3 1/3,2/3 1/3,3 0,3");
    let holds =
        |beacons: &[Point]| verify_cover(&cup, beacons).is_ok_and(|verdict| verdict.holds());
    assert!(holds(&points("2/3,2/3")) && !holds(&points("0.66666667,0.66666667")));
    let moved = decimal_beacons(std::slice::from_ref(&cup), &points("2/3,2/3"), holds).unwrap();
    for format in [ExportFormat::GeoJson, ExportFormat::Wkt, ExportFormat::Csv] {
        let exported = export(&[Layer::points("beacon", &moved)], format);
        assert!(exported.notes.is_empty());
        assert!(holds(
            &read_points(exported.text.as_bytes(), &ReadOptions::default()).unwrap()
        ));
    }
}

#[test]
fn a_beacon_that_no_decimal_can_replace_is_an_error() {
    // The kernel is a segment at the height 1/3.
    let zigzag = polygon("0,0 3,0 3,1/3 4,1/3 4,0 5,0 5,2 2,2 2,1/3 1,1/3 1,2 0,2");
    let holds =
        |beacons: &[Point]| verify_cover(&zigzag, beacons).is_ok_and(|verdict| verdict.holds());
    let error =
        decimal_beacons(std::slice::from_ref(&zigzag), &points("2,1/3"), holds).unwrap_err();
    assert_eq!(error.beacon, point("2,1/3"));
}

#[test]
fn names_stay_plain_text() {
    let (plan, at) = ([polygon("0,0 1,0 0,1")], points("0,0"));
    let csv = export(&[Layer::points("=1+1,\"\n", &at)], ExportFormat::Csv).text;
    assert_eq!(csv, "name,x,y\n\"'=1+1,\"\" \",0,0\n");
    let name = "</text><script>&\u{0}";
    let svg = Drawing::new(&plan)
        .title(name)
        .mark(name, &at[0])
        .to_string();
    assert_eq!(svg.matches("&lt;/text&gt;&lt;script&gt;&amp; <").count(), 2);
}

#[test]
fn a_picture_is_the_same_at_any_scale_and_offset() {
    let picture = |text: &str| Drawing::new(&[polygon(text)]).to_string();
    assert_eq!(picture("0,0 2e-400,0 0,1e-400"), picture("0,0 2,0 0,1"));
    assert_eq!(
        picture(&format!("1e500,0 1{}2,0 1e500,1", "0".repeat(499))),
        picture("0,0 2,0 0,1")
    );
    assert!(
        Drawing::new(&[])
            .schematic(true)
            .mark("far", &point("1e999,0"))
            .to_string()
            .ends_with("</svg>\n")
    );
}

#[test]
fn a_missed_segment_is_drawn_in_red() {
    let plan = [polygon("0,0 2,0 2,-2 3,-2 3,1 -1,1 -1,-5 4,-5 4,-4 0,-4")];
    let beacons = points("2,-2 4,-4");
    let (missed, shares) = (
        uncovered_region(&plan[0], &beacons).unwrap(),
        cover_shares(&plan[0], &beacons).unwrap(),
    );
    insta::assert_snapshot!(
        Drawing::new(&plan)
            .shares(&beacons, &shares)
            .missed(&missed)
    );
}

#[test]
fn a_failed_write_leaves_the_folder_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("kept.csv");
    write_file(&file, "first").unwrap();
    write_file(&file, "second").unwrap();
    let mut permissions = file.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&file, permissions).unwrap();
    assert!(
        write_file(&file, "third").is_err()
            && write_file(folder.path().join("no/such.csv"), "").is_err()
    );
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "second");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
