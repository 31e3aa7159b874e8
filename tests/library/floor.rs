//! Making a floor: merging, walls, doors, obstacles and clearance.

use crate::for_polygons;
use crate::support::{Dice, mapped, point, points, polygon, rings};
use beaconry::*;

fn number(text: &str) -> BigRational {
    parse_number(text).unwrap()
}

fn two_rooms() -> FloorBuilder {
    FloorBuilder::new().polygons(["0,0 4,0 4,3 0,3", "4,0 9,0 9,3 4,3"].map(polygon))
}

fn parts(builder: FloorBuilder) -> Vec<Polygon> {
    builder.areas(Areas::All).build().unwrap().into_parts()
}

fn notes(builder: FloorBuilder) -> Vec<String> {
    let floor = builder.build().unwrap();
    floor.notes().iter().map(FloorNote::to_string).collect()
}

fn has_at_most_places(polygon: &Polygon, places: i32) -> bool {
    let scale = number("10").pow(places);
    let is_short = |at: &Point| (at.x() * &scale).is_integer() && (at.y() * &scale).is_integer();
    polygon.vertices().iter().all(is_short)
}

#[test]
fn rooms_stand_alone_unless_merged() {
    assert_eq!(parts(two_rooms()).len(), 2);
    assert_eq!(parts(two_rooms().merge(true)), [polygon("0,0 9,0 9,3 0,3")]);
}

#[test]
fn a_hole_takes_away_what_it_covers_of_its_own_room() {
    let room = FloorBuilder::new().rings(rings("0,0 6,0 6,4 0,4 | 2,-1 2,2 3,2 3,-1"));
    assert_eq!(
        parts(room.clone()),
        [polygon("0,0 2,0 2,2 3,2 3,0 6,0 6,4 0,4")]
    );
    let patch = polygon("2,0 3,0 3,2 2,2");
    assert_eq!(
        parts(room.polygons([patch]).merge(true)),
        [polygon("0,0 6,0 6,4 0,4")]
    );
}

#[test]
fn walls_along_the_axes_are_exact() {
    let walled = two_rooms().walls(number("0.2")).doors([points("4,1 4,2")]);
    let expected = "0.1,0.1 3.9,0.1 3.9,1 4.1,1 4.1,0.1 8.9,0.1 8.9,2.9 4.1,2.9 4.1,2 3.9,2 \
                    3.9,2.9 0.1,2.9";
    assert_eq!(parts(walled), [polygon(expected)]);
}

#[test]
fn a_door_leads_across_a_gap_between_rooms_but_not_outdoors() {
    let rooms = ["0,0 4,0 4,3 0,3", "4.15,0 9,0 9,3 4.15,3"].map(polygon);
    let doors = ["4.1,1 4.1,2", "0,1 0,2"].map(points);
    let floor = parts(
        FloorBuilder::new()
            .polygons(rooms)
            .walls(number("0.2"))
            .doors(doors),
    );
    assert_eq!(floor.len(), 1);
    assert_eq!(floor[0].bounds().0, point("0,0.1"));
}

#[test]
fn a_bent_door_leaves_no_wedge_of_wall() {
    let rooms = ["0,0 4,0 5,2 4,4 0,4", "4,0 9,0 9,4 4,4 5,2"].map(polygon);
    for door in ["4.5,1 5,2 4.5,3", "4.5,3 5,2 4.5,1"] {
        let builder = FloorBuilder::new()
            .polygons(rooms.clone())
            .walls(number("0.2"));
        let floor = parts(builder.doors([points(door)]));
        assert_eq!((floor.len(), floor[0].holes().len()), (1, 0));
    }
}

#[test]
fn lines_alone_stand_on_their_hull_and_hairlines_are_closed() {
    let drawing = |gap_end: &str| {
        let lines = [
            "0,0 8,1 7,9 -1,8 0,0",
            "4,0.5 4,4",
            &format!("4,{gap_end} 3,8.5"),
        ];
        parts(
            FloorBuilder::new()
                .lines(lines.map(points))
                .walls(number("0.2")),
        )
    };
    // The two stubs are 0.005 apart, and then 0.1.
    assert_eq!((drawing("4.205").len(), drawing("4.3").len()), (2, 1));
    for part in drawing("4.205").iter().chain(&drawing("4.3")) {
        assert!(
            has_at_most_places(part, 3) && part.vertices().len() < 24,
            "{part:?}"
        );
    }
}

#[test]
fn the_closed_lines_of_a_drawing_are_not_its_floor() {
    let plan = FloorBuilder::new()
        .lines([points("0,0 9,0 9,9 0,9")])
        .walls(number("2"));
    let floor = plan.polygons([polygon("4,4 5,4 5,5 4,5")]).drawing(true);
    assert_eq!(
        parts(floor),
        [polygon("0,1 8,1 8,8 0,8 | 3,4 3,5 4,6 5,6 6,5 6,4 5,3 4,3")]
    );
}

/// The squared distance to the nearest wall, in plain fractions.
fn squared_distance(plan: &Polygon, point: &Point) -> BigRational {
    let mut distances = Vec::new();
    for ring in plan.rings() {
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (dx, dy) = (to.x() - from.x(), to.y() - from.y());
            let (x, y) = (point.x() - from.x(), point.y() - from.y());
            let share = (&x * &dx + &y * &dy) / (&dx * &dx + &dy * &dy);
            let share = share.clamp(number("0"), number("1"));
            distances.push((x - &share * dx).pow(2) + (y - &share * dy).pow(2));
        }
    }
    distances.into_iter().min().unwrap()
}

/// A point about `radius` from a vertex, where the floor's edge is likeliest to be wrong.
fn near_the_edge(plan: &Polygon, radius: &BigRational, dice: &mut Dice) -> Point {
    let vertex = &plan.vertices()[dice.below(plan.vertices().len())];
    let mut offset = || radius * BigRational::new((dice.below(49) as i64 - 24).into(), 20.into());
    Point::new(&(vertex.x() + offset()), &(vertex.y() + offset())).unwrap()
}

#[test]
fn a_clearance_keeps_its_sandwich() {
    for_polygons!(25, [AnyPolygon, AnyRectilinear], |plan, dice| {
        let radius = number(["0.5", "1", "0.2", "1/3", "0.47", "0.7071"][dice.below(6)]);
        let builder = FloorBuilder::new()
            .polygons([plan.clone()])
            .areas(Areas::All);
        let parts = match builder.clearance(radius.clone()).build() {
            Err(FloorError::NoRoom { .. }) => Vec::new(),
            floor => floor.unwrap().into_parts(),
        };
        let mut probes: Vec<_> = (0..12)
            .map(|_| near_the_edge(plan, &radius, dice))
            .collect();
        for part in &parts {
            probes.extend(dice.pick(part.vertices(), 3));
        }
        for probe in &probes {
            let holds = |area: &Polygon| area.locate(probe) != Location::Outside;
            let distance = squared_distance(plan, probe) / radius.pow(2);
            if parts.iter().any(holds) {
                assert!(holds(plan) && distance >= number("1"), "{probe}");
            } else {
                assert!(!holds(plan) || distance <= number("1.21"), "{probe}");
            }
        }
    });
}

#[test]
fn a_clearance_gives_few_vertices_and_short_decimals() {
    let cleared = |plan| {
        parts(
            FloorBuilder::new()
                .polygons([plan])
                .clearance(number("0.2")),
        )
    };
    assert_eq!(
        cleared(polygon("0,0 4,0 4,3 0,3")),
        [polygon("0.2,0.2 3.8,0.2 3.8,2.8 0.2,2.8")]
    );
    assert_eq!(
        cleared(polygon("0,0 4,0 4,2 2,2 2,4 0,4"))[0]
            .vertices()
            .len(),
        7
    );

    // A diagonal wall in pixels of 0.05.
    let stairs = (0..100).flat_map(|step| [(100 - step, step), (100 - step, step + 1)]);
    let in_pixels = Polygon::new(stairs.chain([(0, 100), (0, 0)])).unwrap();
    let pixel = number("0.05");
    let floor = cleared(mapped(&in_pixels, |at| {
        Point::new(&(at.x() * &pixel), &(at.y() * &pixel)).unwrap()
    }));
    assert!(
        floor[0].vertices().len() <= 5 && has_at_most_places(&floor[0], 3),
        "{floor:?}"
    );
}

#[test]
fn detail_that_is_fine_beside_the_robot_or_the_walls_is_smoothed_away() {
    // 400 teeth along one side of a square room.
    let teeth = (0..400).flat_map(|tooth| [(2 * tooth, 0), (2 * tooth + 1, 1)]);
    let plan = Polygon::new(teeth.chain([(800, 0), (800, 800), (0, 800)])).unwrap();
    let builder = FloorBuilder::new().polygons([plan]);
    for floor in [
        builder.clone().walls(number("400")),
        builder.clearance(number("200")),
    ] {
        let floor = parts(floor).remove(0);
        assert!(floor.vertices().len() <= 6, "{floor:?}");
        assert!(number("150000") < floor.area() && floor.area() <= number("184000"));
    }
}

#[test]
fn lengths_of_any_size_work() {
    let plan = polygon("0,0 8,1 4,3 7,9 -1,8");
    for (scale, shift, radius) in [
        ("1", "0", "1e-30"),
        ("1", "1e30", "0.5"),
        ("1e-400", "0", "5e-401"),
        ("1e400", "0", "5e399"),
    ] {
        let moved = |value: BigRational| value * number(scale) + number(shift);
        let plan = mapped(&plan, |at| {
            Point::new(&moved(at.x()), &moved(at.y())).unwrap()
        });
        let builder = FloorBuilder::new().polygons([plan.clone()]);
        let (thickness, radius) = (number(radius) * number("2"), number(radius));
        for floor in [builder.clone().walls(thickness), builder.clearance(radius)].map(parts) {
            let share = floor[0].area() / plan.area();
            assert!(floor.len() == 1 && number("0.6") < share && share < number("1"));
        }
    }
}

#[test]
fn areas_are_chosen_at_the_end() {
    let bar = polygon("3,-1 4,-1 4,9 3,9");
    let builder = two_rooms()
        .merge(true)
        .obstacles([bar])
        .clearance(number("1"));
    let largest = builder.clone().build().unwrap();
    assert_eq!(largest.parts(), [polygon("5,1 8,1 8,2 5,2")]);
    assert_eq!(largest.before_clearance(), [polygon("4,0 9,0 9,3 4,3")]);
    assert_eq!(
        notes(builder.areas(Areas::At(point("1,1")))),
        ["the floor has 2 separate areas; took one of size 1, and left out one of 3"]
    );
}

#[test]
fn nothing_is_left_out_in_silence() {
    let merged = || two_rooms().merge(true);
    let doors = ["4,1 4,2", "2,1 2,2"].map(points);
    let found = [
        merged().lines([points("1,1 2,2")]),
        merged().rings(rings("7,7 8,8")),
        merged().obstacle_rings(rings("1,1 2,2 2,1 1,2")),
        merged()
            .walls(number("0.1"))
            .lines(doors.clone())
            .doors(doors),
    ];
    assert_eq!(
        found.map(|builder| notes(builder).join("; ")),
        [
            "left out 1 line, since walls have no thickness",
            "left out 1 polygon without area, at (7, 7)",
            "1 ring meets itself, at (1.5, 1.5); all that such a ring winds round is taken as inside it",
            "1 door is on no wall, at (2, 1)",
        ]
    );
}

#[test]
fn each_way_to_have_no_floor_has_its_error() {
    let error = |builder: FloorBuilder| builder.build().unwrap_err();
    let line = || [points("0,0 1,1")];
    let at = |text| two_rooms().areas(Areas::At(point(text)));
    let undefined = || BigRational::new_raw(1.into(), 0.into());
    assert_eq!(error(FloorBuilder::new()), FloorError::NoArea);
    assert_eq!(
        error(FloorBuilder::new().lines(line())),
        FloorError::LinesWithoutWalls
    );
    assert_eq!(
        error(FloorBuilder::new().lines(line()).walls(number("1"))),
        FloorError::NoArea
    );
    assert_eq!(
        error(two_rooms().doors(line())),
        FloorError::DoorsWithoutWalls
    );
    assert_eq!(
        error(two_rooms().walls(number("0"))),
        FloorError::BadThickness
    );
    assert_eq!(
        error(two_rooms().walls(undefined())),
        FloorError::BadThickness
    );
    assert_eq!(
        error(two_rooms().clearance(number("-1"))),
        FloorError::BadClearance
    );
    assert_eq!(
        error(two_rooms().clearance(undefined())),
        FloorError::BadClearance
    );
    assert_eq!(
        error(two_rooms().obstacles([polygon("0,0 30,0 0,30")])),
        FloorError::AllObstacles
    );
    let worded = [
        two_rooms().walls(number("3")),
        two_rooms().clearance(number("1.5")),
        at("-1,0"),
        at("0.1,1").clearance(number("0.2")),
    ];
    assert_eq!(
        worded.map(|builder| error(builder).to_string()),
        [
            "walls 3 thick leave no floor; the thickness is in the plan's own unit",
            "a clearance of 1.5 leaves no floor; it is a radius, in the plan's own unit",
            "(-1, 0) is in no area of the floor",
            "(0.1, 1) is on the floor, but too near a wall for a clearance of 0.2",
        ]
    );
}

#[test]
fn thick_walls_have_about_their_thickness() {
    for_polygons!(15, [AnyPolygon], |plan, dice| {
        let radius = number(["0.05", "0.25", "1/7"][dice.below(3)]);
        let builder = FloorBuilder::new()
            .polygons([plan.clone()])
            .areas(Areas::All);
        let floor = match builder.walls(&radius * number("2")).build() {
            Err(FloorError::AllWalls { .. }) => return,
            floor => floor.unwrap(),
        };
        for part in floor.parts() {
            assert!(Region::from(part).is_subset(&plan.into()));
            for vertex in dice.pick(part.vertices(), 4) {
                let distance = squared_distance(plan, &vertex) / radius.pow(2);
                // A bevel is nearest, and the end of a closed hairline farthest.
                assert!(
                    number("0.48") < distance && distance < number("2.1"),
                    "{vertex}"
                );
            }
        }
    });
}
