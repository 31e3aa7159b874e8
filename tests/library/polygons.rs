//! Validation, repair and point location.

use crate::support::{Dice, checks, mapped, point, points, polygon, rings};
use crate::{effort, for_polygons};
use beaconry::*;
use std::hash::{BuildHasher, RandomState};

fn fault(text: &str) -> PolygonError {
    let rings = rings(text);
    Polygon::with_holes(rings[0].clone(), rings[1..].to_vec()).unwrap_err()
}

#[test]
fn validation_agrees_with_the_quadratic_check() {
    let (mut dice, mut outcomes) = (Dice(1), [0; 2]);
    for _ in 0..1500 * effort() {
        let base = arbitrary::AnyPolygon::from_bytes(&dice.bytes(16));
        let mut rings: Vec<_> = base.polygon().rings().map(<[Point]>::to_vec).collect();
        let lattice = |dice: &mut Dice| Point::from((dice.below(8) as i64, dice.below(8) as i64));
        let ring = dice.below(rings.len());
        let at = dice.below(rings[ring].len());
        match dice.below(4) {
            0 => rings[ring][at] = lattice(&mut dice),
            1 => rings[ring].insert(at, dice.pick(base.polygon().vertices(), 1).remove(0)),
            2 => rings.push((0..3).map(|_| lattice(&mut dice)).collect()),
            _ => rings = vec![(0..at + 2).map(|_| lattice(&mut dice)).collect()],
        }
        outcomes[usize::from(checks::validation(&rings))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 150), "{outcomes:?}");
}

#[test]
fn location_and_cells_agree_with_ray_casting() {
    for_polygons!(60, [AnyPolygon, AnyRectilinear], checks::location);
}

#[test]
fn a_bow_tie_crosses_from_whichever_vertex_it_starts() {
    for (text, crossing) in [
        ("40,90 90,90 10,10 90,10", "770/13,770/13"),
        ("0,0 2,2 2,0 0,2", "1,1"),
        ("0,0 1,1 2,2 2,0 1,1 0,2", "1,1"),
    ] {
        let mut ring = points(text);
        for turn in 0..2 * ring.len() {
            ring.rotate_left(1);
            if turn == ring.len() {
                ring.reverse();
            }
            let error = Polygon::new(ring.clone()).unwrap_err();
            assert!(
                matches!(&error, PolygonError::Crossing { at, .. } if *at == point(crossing)),
                "{error}"
            );
            assert!(repair([ring.clone()]).is_err());
        }
    }
}

#[test]
fn points_level_with_a_vertex_or_on_a_decimal_edge_are_located() {
    let unclosed = polygon("1,3 4,3 3,1 2,1");
    for outside in points("0,2 0,3 0,1 5,3 4,1") {
        assert_eq!(unclosed.locate(&outside), Location::Outside);
    }
    let sliver = polygon("0,0 2.1,1.2 0,5");
    assert_eq!(sliver.locate(&point("0.7,0.4")), Location::Boundary);
    assert_eq!(sliver.locate(&point("1.4,0.8")), Location::Boundary);
    assert_eq!(
        sliver.locate(&point("0.7,0.4000000000000000000000001")),
        Location::Inside
    );
    assert_eq!(
        sliver.locate(&point("0.7,0.3999999999999999999999999")),
        Location::Outside
    );
}

#[test]
fn direction_closing_repeats_and_collinear_vertices_are_accepted() {
    for text in [
        "0,0 0,2 2,2 2,0",
        "0,0 2,0 2,2 0,2 0,0",
        "0,0 0,0 1,0 2,0 2,2 2,2 0,2 0,1",
    ] {
        assert_eq!(polygon(text).vertices(), points("0,0 2,0 2,2 0,2"));
    }
}

#[test]
fn each_fault_names_its_place() {
    let faults = [
        "0,0 1,1 0,0",
        "0,0 4,0 9,0 4,0 0,3",
        "0,0 2,2 2,0 0,2",
        "0,0 4,0 4,4 0,4 | 0,1 0,2 1,1",
        "0,0 4,0 4,4 2,0 0,4",
        "0,0 4,0 4,4 0,4 | 5,5 6,5 6,6",
        "0,0 4,0 4,4 0,4 | 0,2 2,1 4,2",
    ];
    insta::assert_snapshot!(faults.map(|text| fault(text).to_string()).join("\n"));
    let slanted = SimpleRectilinear::new(&polygon("0,0 4,0 4,4 1,4")).unwrap_err();
    assert!(slanted.to_string().contains("(1, 4) to (0, 0)"));
    let outside = verify_cover(&polygon("0,0 4,0 4,4"), &points("1,0 0,1")).unwrap_err();
    assert_eq!(outside.to_string(), "(0, 1) is outside the polygon");
}

#[test]
fn repair_splits_a_ring_that_touches_itself() {
    let repaired = repair(rings("0,0 4,0 4,4 2,0 0,4")).unwrap();
    assert_eq!(
        repaired.parts,
        [polygon("0,0 2,0 0,4"), polygon("2,0 4,0 4,4")]
    );
    let keyhole = repair(rings("0,0 6,0 6,6 0,6 0,3 2,3 3,4 4,3 3,2 2,3 0,3")).unwrap();
    assert_eq!(
        (keyhole.parts[0].holes().len(), keyhole.parts[0].area()),
        (1, parse_number("34").unwrap())
    );
}

#[test]
fn rank_space_keeps_the_turns_and_leaves_no_two_edges_aligned() {
    for_polygons!(50, [AnySimpleRectilinear], |polygon, _| {
        let simple = SimpleRectilinear::new(polygon).unwrap();
        let ranked = Polygon::new(simple.in_rank_space().outer().to_vec()).unwrap();
        assert!(
            SimpleRectilinear::new(&ranked)
                .unwrap()
                .reflex_vertices()
                .eq(simple.reflex_vertices())
        );
        let columns: std::collections::BTreeSet<_> = ranked.outer().iter().map(Point::x).collect();
        assert_eq!(2 * columns.len(), polygon.vertices().len());
    });
}

#[test]
fn ids_lead_around_each_ring() {
    for_polygons!(40, [AnyPolygon], |polygon, _| {
        let mut walked = polygon.vertex_ids().zip(polygon.edges());
        for (index, ring) in polygon.rings().enumerate() {
            for at in 0..ring.len() {
                let [before, here, after] =
                    [ring.len() - 1, 0, 1].map(|by| &ring[(at + by) % ring.len()]);
                let (vertex, segment) = walked.next().unwrap();
                assert_eq!(segment, Segment::new(here, after));
                assert_eq!(polygon.vertex(vertex), Some(here));
                assert_eq!(polygon.ring_of(vertex).map(RingId::index), Some(index));
                let [arriving, leaving] = polygon.edges_at(vertex).unwrap();
                assert_eq!(polygon.edge(arriving), Some(Segment::new(before, here)));
                assert_eq!(polygon.edge_ends(arriving).unwrap()[1], vertex);
                assert_eq!(polygon.edge_ids().nth(vertex.index()), Some(leaving));
                let turns_right = orientation(before, here, after) == Orientation::Right;
                assert_eq!(polygon.is_reflex(vertex), Some(turns_right));
                assert_eq!(
                    polygon.reflex_vertices().any(|id| id == vertex),
                    turns_right
                );
            }
        }
        assert!(walked.next().is_none());
    });
}

#[test]
fn an_id_past_the_end_names_nothing() {
    let (square, triangle) = (polygon("0,0 1,0 1,1 0,1"), polygon("0,0 1,0 0,1"));
    let vertex = square.vertex_ids().next_back().unwrap();
    assert_eq!(triangle.vertex(vertex), None);
    assert_eq!(triangle.is_reflex(vertex), None);
    assert_eq!(triangle.edges_at(vertex), None);
    assert_eq!(triangle.ring_of(vertex), None);
    let edge = square.edge_ids().next_back().unwrap();
    assert_eq!(
        (triangle.edge(edge), triangle.edge_ends(edge)),
        (None, None)
    );
}

#[test]
fn equal_polygons_hash_alike_however_their_numbers_are_spelled() {
    let hasher = RandomState::new();
    let hash = |text| hasher.hash_one(polygon(text));
    assert_eq!(hash("0,0 0.50,0 0,1"), hash("0,0 0,3/3 1/2,0 0.25,0"));
    assert_ne!(hash("0,0 0.50,0 0,1"), hash("0,0 1,0 0,1"));
}

#[test]
fn a_crossing_in_degrees_is_named_by_rounded_decimals() {
    let message =
        fault("7.1000003,51.2 7.1000117,51.2000083 7.1000101,51.2 7.1,51.2000067").to_string();
    let (_, place) = message.split_once(" cross at ").unwrap();
    let near = point(place.strip_suffix(" (rounded)").unwrap());
    assert!(!message.contains('/') && place.len() < 45, "{message}");
    let first = Line::through(&point("7.1000003,51.2"), &point("7.1000117,51.2000083"));
    let second = Line::through(&point("7.1000101,51.2"), &point("7.1,51.2000067"));
    let exact = first.unwrap().intersection(&second.unwrap()).unwrap();
    assert!(near.squared_distance(&exact) < parse_number("1e-20").unwrap());
}

#[test]
fn a_bad_part_of_a_multipolygon_is_named() {
    let mut multi = Polygon::to_geo_multi(&[polygon("0,0 1,0 0,1"), polygon("2,0 3,0 2,1")]);
    multi.0[1].exterior_mut(|ring| ring.0[1].x = f64::INFINITY);
    assert_eq!(
        Polygon::from_geo_multi(&multi).unwrap_err().to_string(),
        "polygon 2: point 1 of the outer ring is not finite"
    );
    let segment = Segment::new(point("0.5,1"), (2, 3));
    assert_eq!(Segment::try_from(segment.to_geo()), Ok(segment));
}

#[test]
fn a_polygon_reads_back_from_its_text() {
    for_polygons!(30, [AnyPolygon], |polygon, dice| {
        let scale = ["1", "1/3", "1e-30", "1e30"][dice.below(4)];
        let scale = parse_number(scale).unwrap();
        let scaled = mapped(polygon, |at| {
            Point::new(&(at.x() * &scale), &(at.y() * &scale)).unwrap()
        });
        assert_eq!(scaled.to_string().parse(), Ok(scaled));
    });
}

#[test]
fn a_text_that_is_not_plainly_one_polygon_is_refused() {
    use io::ReadErrorKind::{Ambiguous, Malformed, NothingFound};
    let kind = |text: &str| text.parse::<Polygon>().unwrap_err().kind().clone();
    assert_eq!(kind("POINT (0 0)"), NothingFound);
    assert_eq!(kind("POLYGON EMPTY"), NothingFound);
    assert_eq!(kind("[[0, 0], [1, 0], [0, 1]]"), Malformed);
    assert_eq!(
        kind("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 6 0, 5 1)))"),
        Ambiguous
    );
    assert_eq!(
        kind("POLYGON ((0 0, 1 0, 0 1)) LINESTRING (0 0, 1 1)"),
        Ambiguous
    );
    assert_eq!(kind("POLYGON ((0 0 1 0, 2 0 2 1, 2 2 0 2))"), Ambiguous);
    let crossed = kind("POLYGON ((0 0, 2 2, 2 0, 0 2))");
    assert!(matches!(
        crossed,
        io::ReadErrorKind::Polygon(PolygonError::Crossing { .. })
    ));
    for plain in [
        "SRID=4326;POLYGON ((0 0, 1 0, 0 1))",
        "MULTIPOLYGON Z (((0 0 7, 1 0 7, 0 1 7)))",
    ] {
        assert_eq!(plain.parse(), Ok(polygon("0,0 1,0 0,1")));
    }
}
