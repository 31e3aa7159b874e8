//! What a venue does beyond the commands, whose tests cover the rest of it.

use beaconry::io::{
    Answer, FloorOptions, FloorPlan, Frame, Job, Method, PlaceOptions, Placed, ReadOptions, Venue,
    VenueCause, read_floor, read_plan,
};
use beaconry::{BigRational, Point, PointError, Polygon, parse_number};

fn point(text: &str) -> Point {
    text.parse().unwrap()
}

fn in_degrees(text: &str) -> Venue {
    let mut options = FloorOptions::default();
    options.lonlat = true;
    Venue::new(read_floor(text.as_bytes(), &options).unwrap()).unwrap()
}

#[test]
fn a_floor_without_parts_is_no_venue() {
    let error = Venue::new(FloorPlan::default()).unwrap_err();
    assert!(matches!(error.cause(), VenueCause::Request(_)));
}

#[test]
fn an_error_that_is_passed_on_is_converted_once() {
    let venue = in_degrees("POLYGON ((10 60, 10.001 60, 10 60.001))");
    let outside = point("10.002,60");
    let error = venue.dead_regions(&outside).unwrap_err();
    let VenueCause::Point(PointError::Outside { point, .. }) = error.cause() else {
        panic!("{error}");
    };
    assert_eq!(*point, outside);
}

#[test]
fn an_area_in_degrees_is_measured_on_the_ground() {
    let venue = in_degrees("POLYGON ((10 60, 10.001 60, 10 60.001))");
    assert_eq!(venue.kernel().unwrap().area(), venue.area());
    assert_eq!(venue.area().round().to_string(), "3108");
}

#[test]
fn the_stored_json_of_a_venue_is_its_plan() {
    let venue = in_degrees("POLYGON ((10 60, 10.001 60, 10 60.001))");
    let plan = read_plan(venue.json().as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(plan.parts, venue.parts());
}

#[test]
fn beacons_from_elsewhere_are_not_called_verified() {
    let venue = Venue::from(Polygon::new([(0, 0), (4, 0), (0, 3)]).unwrap());
    let placed = Placed::new(venue, Job::Cover, vec![point("1/3,1/3")]);
    assert!(placed.json().contains(r#""verified": false"#));
    let (written, _) = placed.portable_beacons().unwrap();
    assert_eq!(written, [point("0.333,0.333")]);
}

#[test]
fn sites_that_cannot_route_under_a_tolerance_come_with_their_verdict() {
    let cup: Polygon = "POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3))"
        .parse()
        .unwrap();
    let venue = Venue::from(cup).within("0.1".parse().unwrap());
    let sites = [point("0.5,2.5")];
    let mut options = PlaceOptions::default();
    options.sites = Some(&sites);
    assert_eq!(
        options.method_for(Job::Route, true).unwrap(),
        Method::Minimum
    );
    let error = venue.place(Job::Route, &options).unwrap_err();
    let VenueCause::SitesFail(failed) = error.cause() else {
        panic!("{error}");
    };
    assert_eq!(failed.verdict().displaced().map(<[_]>::len), Some(1));
}

#[test]
fn a_frame_only_scales_or_turns() {
    let through = |images: [&str; 3], lonlat| Frame::through(&images.map(point), lonlat);
    let turned = through(["1,1", "1.6,1.8", "0.2,1.6"], false).unwrap();
    assert_eq!(turned.to_user(&point("5,0")), point("4,5"));
    for images in [
        ["0,0", "0,1", "1,0"],
        ["0,0", "0,0", "0,0"],
        ["0,0", "1,0", "1,1"],
    ] {
        assert_eq!(
            (through(images, false), through(images, true)),
            (None, None)
        );
    }
}

#[test]
fn a_grid_takes_a_cell_size_and_an_origin() {
    let map = b"type octile\nheight 2\nwidth 3\nmap\n@@@\n@..\n";
    let mut options = ReadOptions::default();
    options.cell_size = Some(parse_number("0.5").unwrap());
    options.grid_origin = Some(point("-1,10"));
    let plan = read_plan(map, &options).unwrap();
    assert_eq!(
        plan.parts[0].bounds(),
        (point("-0.5,10"), point("0.5,10.5"))
    );
    options.cell_size = Some(BigRational::default());
    assert!(read_plan(map, &options).is_err());
}
