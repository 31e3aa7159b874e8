//! Set operations on regions, and their canonical form.

use crate::support::sets::{self, from_own_parts};
use crate::support::{Dice, mapped, point, points, polygon};
use crate::{effort, for_polygons};
use beaconry::*;

fn region(text: &str) -> Region {
    Region::from(polygon(text))
}

fn segment(text: &str) -> Segment {
    let [from, to] = points(text).try_into().unwrap();
    Segment { from, to }
}

#[test]
fn operations_agree_with_membership_everywhere() {
    sets::seeded(100 * effort(), sets::operations);
}

#[test]
fn the_laws_of_sets_hold() {
    sets::seeded(100 * effort(), sets::laws);
}

#[test]
fn growing_and_shrinking_agree_with_placing_the_shape() {
    sets::seeded(25 * effort(), sets::minkowski);
}

#[test]
fn an_overlay_has_each_face_once() {
    // The frame is one face, in spite of its hole, until the bar cuts it in two.
    let frame = region("0,0 6,0 6,6 0,6 | 2,2 4,2 4,4 2,4");
    let bar = region("-1,2.5 7,2.5 7,3.5 -1,3.5");
    let faces = |overlay: Overlay| {
        let faces = overlay.pieces().filter(|piece| piece.dimension() == 2);
        let mut labels: Vec<Vec<usize>> = faces.map(|face| face.inputs().collect()).collect();
        labels.sort();
        format!("{labels:?}")
    };
    assert_eq!(faces(Overlay::new([&frame])), "[[], [0]]");
    assert_eq!(
        faces(Overlay::new([&frame, &bar])),
        "[[], [], [0], [0], [0, 1], [0, 1], [1], [1], [1]]"
    );
}

#[test]
fn a_union_splits_where_it_only_touches() {
    let squares = ["0,0 1,0 1,1 0,1", "1,1 2,1 2,2 1,2"].map(polygon);
    assert_eq!(Region::union_of(&squares).polygons(), squares);
    // Closing the ring at one point makes a hole that touches the outside.
    let hook = polygon("0,0 3,0 3,2 2,2 2,1 1,1 1,2 2,2.5 2,3 0,3");
    let latch = polygon("1,2 2,2 2,2.5");
    assert_eq!(
        Region::union_of([&hook, &latch]).polygons(),
        [polygon("0,0 3,0 3,2 2,2 2,3 0,3 | 1,1 1,2 2,2 2,1")]
    );
}

#[test]
fn a_shape_that_just_fits_leaves_a_point() {
    let square = polygon("-1,-1 1,-1 1,1 -1,1");
    let left = region("0,0 2,0 2,2 0,2").shrunk(&square).unwrap();
    assert_eq!(
        (left.points(), left.polygons()),
        (&points("1,1")[..], &[][..])
    );
    // A hole that the shape would cover, or would just fit, closes.
    for hole in ["4,4 5,4 5,5 4,5", "4,4 6,4 6,6 4,6"] {
        let frame = region(&format!("0,0 9,0 9,9 0,9 | {hole}"));
        assert_eq!(
            frame.grown(&square).unwrap(),
            region("-1,-1 10,-1 10,10 -1,10")
        );
    }
}

#[test]
fn a_loose_segment_gives_no_room() {
    let room = region("1,2 3,2 3,5 1,5");
    let wire = Region::from_parts([], [segment("1,0 5,2")], [], [], []).unwrap();
    let shrunk = room
        .union(&wire)
        .shrunk(&polygon("-0.5,0 0,-0.5 0.5,0 0,0.5"));
    assert_eq!(shrunk, Ok(region("1.5,2.5 2.5,2.5 2.5,4.5 1.5,4.5")));
}

#[test]
fn long_numbers_change_nothing() {
    let scale = parse_number("123456789012345678901234567/1000000000000000000000007").unwrap();
    let scaled = |at: &Point| Point::new(&(at.x() * &scale), &(at.y() * &scale)).unwrap();
    let shapes = ["0,0 7,1 3,2 2,6", "1,-1 5,5 0,3", "0,0 1,0 0,1"].map(polygon);
    let work = |[a, b, brush]: &[Polygon; 3]| {
        let rest = Region::from(a).difference(&b.into()).grown(brush).unwrap();
        rest.shrunk(brush).unwrap().polygons().to_vec()
    };
    let expected: Vec<_> = work(&shapes)
        .iter()
        .map(|part| mapped(part, scaled))
        .collect();
    assert!(!expected.is_empty());
    assert_eq!(work(&shapes.map(|shape| mapped(&shape, scaled))), expected);
}

#[test]
fn bad_parts_are_refused_with_their_place() {
    let room = || polygon("0,0 4,0 4,4 0,4");
    let errors = [
        Region::from_parts([], [segment("1,1 1,1")], [], [], []),
        Region::from_parts([room(), polygon("1,1 2,1 1,2")], [], [], [], []),
        Region::from_parts([room()], [], [point("2,0")], [segment("0,0 4,0")], []),
        Region::from_parts([room()], [], [], [segment("3,1 5,1")], []),
        Region::from(room()).grown(&polygon("0,0 3,0 1,1 0,3")),
    ];
    assert_eq!(
        errors.map(|error| error.unwrap_err().to_string()),
        [
            "a segment has both its ends at (1, 1)",
            "two polygons overlap next to (1, 1)",
            "(2, 0) is both included and excluded",
            "(4.5, 1) is excluded, but is in no polygon",
            "the shape is not convex at (1, 1)",
        ]
    );
}

fn assert_canonical(region: Region) {
    assert_eq!(region, from_own_parts(&region));
}

/// The same polygon, with each ring started elsewhere and the holes in reverse order.
fn relisted(polygon: &Polygon, dice: &mut Dice) -> Polygon {
    let mut rings: Vec<Vec<Point>> = polygon.rings().map(<[Point]>::to_vec).collect();
    for ring in &mut rings {
        let start = dice.below(ring.len());
        ring.rotate_left(start);
    }
    Polygon::with_holes(rings.remove(0), rings.into_iter().rev()).unwrap()
}

/// Vertices, and points halfway between two, where a beacon may stand.
fn places(polygon: &Polygon, dice: &mut Dice) -> Vec<Point> {
    let mut places = dice.pick(polygon.vertices(), 3);
    let two = BigRational::from_integer(2.into());
    for pair in dice.pick(polygon.vertices(), 6).chunks(2) {
        let (x, y) = (pair[0].x() + pair[1].x(), pair[0].y() + pair[1].y());
        places.push(Point::new(&(x / &two), &(y / &two)).unwrap());
    }
    places.retain(|at| attracts(polygon, at, at).is_ok());
    places
}

#[test]
fn a_polygon_has_one_region_however_it_is_listed() {
    for_polygons!(100, [AnyPolygon, AnyRectilinear], |plan, dice| {
        assert_eq!(Region::from(relisted(plan, dice)), Region::union_of([plan]));
    });
    let fan = polygon("0,0 9,0 9,9 0,9 | 1,4 5,6 5,7 | 1,4 5,1 5,2 | 1,4 1,8 2,8");
    assert_eq!(Region::from(&fan), Region::union_of([&fan]));
}

#[test]
fn regions_convert_to_and_from_geo() {
    let wire = Region::from_parts([], [segment("5,0 6,0")], [], [], []).unwrap();
    let (frame, corner) = (
        region("0,0 4,0 4,4 0,4 | 1,1 1,2 2,1"),
        region("0,0 -1,0 0,-1"),
    );
    let set = frame.difference(&corner).union(&wire);
    assert_eq!(Region::try_from(&set.to_geo()), Ok(frame));
    let [added, excluded] = set.to_geo_traces().map(|traces| traces.0);
    assert_eq!(added, [geo_types::Line::new((5.0, 0.0), (6.0, 0.0)).into()]);
    assert_eq!(excluded, [geo_types::Point::new(0.0, 0.0).into()]);

    let mut two = set.to_geo();
    let flat = vec![(0.0, 0.0), (1.0, 1.0)];
    two.0.push(geo_types::Polygon::new(flat.into(), vec![]));
    let error = Region::try_from(&two).unwrap_err().to_string();
    assert!(error.starts_with("polygon 2: "), "{error}");
}

#[test]
fn regions_of_attraction_are_canonical() {
    for_polygons!(30, [AnyPolygon, AnyRectilinear], |plan, dice| {
        let places = places(plan, dice);
        for place in &places {
            assert_canonical(attraction_region(plan, place).unwrap());
            assert_canonical(inverse_attraction_region(plan, place).unwrap());
        }
        let beacons = &places[..places.len().min(2)];
        assert_canonical(uncovered_region(plan, beacons).unwrap());
        cover_shares(plan, beacons)
            .unwrap()
            .into_iter()
            .for_each(assert_canonical);
    });
}

#[test]
fn kernels_are_canonical() {
    for_polygons!(60, [AnySimple, AnySimpleRectilinear], |plan, dice| {
        let plan = relisted(plan, dice);
        let (kernel, inverse) = (kernel(&plan).unwrap(), inverse_kernel(&plan).unwrap());
        if let Ok(rectilinear) = SimpleRectilinear::new(&plan) {
            assert_eq!(rectilinear_kernel(&rectilinear), kernel);
            assert_eq!(rectilinear_inverse_kernel(&rectilinear), inverse);
        }
        assert_canonical(kernel);
        assert_canonical(inverse);
    });
}

#[test]
fn paths_have_only_bends_and_do_not_depend_on_how_the_rings_are_listed() {
    for_polygons!(100, [AnyPolygon, AnyRectilinear], |plan, dice| {
        let (other, places) = (relisted(plan, dice), places(plan, dice));
        for beacon in &places {
            for start in &places {
                let path = attraction_path(plan, beacon, start).unwrap();
                assert_eq!(path, attraction_path(&other, beacon, start).unwrap());
                assert!(path.ends().is_sorted_by(|a, b| a < b));
                assert!(path.points().windows(2).all(|pair| pair[0] != pair[1]));
                for bend in path.points().windows(3) {
                    assert_ne!(
                        orientation(&bend[0], &bend[1], &bend[2]),
                        Orientation::Collinear
                    );
                }
            }
        }
    });
}
