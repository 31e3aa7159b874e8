//! The kernel and the inverse kernel of any polygon, against their definitions.
//!
//! Each is compared with a verdict at one point of every face, edge and vertex of an
//! arrangement: that of the answer, the polygon, and lines that its vertices give.

use super::naive::{Vector, ratio};
use super::simulation::Simulation;
use super::{Dice, polygon};
use beaconry::*;

/// The part of the plane left of the line from a to b, well beyond the plans here.
fn half_plane(a: &Vector, b: &Vector) -> Region {
    let along = a.to(b);
    let across = Vector(-along.1.clone(), along.0.clone());
    let far = |from: &Vector, way: &Vector, sign: i64| from.moved(way, &ratio(sign * 1000, 1));
    let (back, ahead) = (far(a, &along, -1), far(a, &along, 1));
    let ring = [
        &back,
        &ahead,
        &far(&ahead, &across, 1),
        &far(&back, &across, 1),
    ];
    Region::from(Polygon::new(ring.map(Vector::point)).unwrap())
}

/// One point of each piece of the arrangement, in the polygon and not where rings touch.
/// Its lines pass through two vertices, or cross an edge at its end.
fn samples(polygon: &Polygon, answer: &Region, lines: usize, dice: &mut Dice) -> Vec<Point> {
    let vertices: Vec<Vector> = polygon.vertices().iter().map(Vector::of).collect();
    let mut regions = vec![Region::from(polygon), answer.clone()];
    for _ in 0..lines {
        let first = dice.below(vertices.len());
        let step = [1, 1 + dice.below(vertices.len() - 1)][dice.below(2)];
        let (a, b) = (&vertices[first], &vertices[(first + step) % vertices.len()]);
        let along = a.to(b);
        let across = a.moved(&Vector(-along.1, along.0), &ratio(1, 1));
        if a.point() != b.point() {
            regions.push(half_plane(a, if step == 1 { &across } else { b }));
        }
    }
    let simulation = Simulation::new(polygon);
    let overlay = Overlay::new(&regions);
    let points = overlay.pieces().map(|piece| piece.sample());
    points.filter(|at| simulation.accepts(at)).collect()
}

pub fn kernel_is_right(polygon: &Polygon, dice: &mut Dice) -> Region {
    let answer = kernel(polygon).unwrap();
    for beacon in samples(polygon, &answer, 3, dice) {
        let covers = verify_cover(polygon, std::slice::from_ref(&beacon)).unwrap();
        assert_eq!(
            answer.contains(&beacon),
            covers.holds(),
            "{beacon} in {polygon:?}"
        );
    }
    answer
}

/// A point outside the answer comes with a beacon that the simulation finds to fail.
pub fn inverse_kernel_is_right(polygon: &Polygon, dice: &mut Dice) -> Region {
    let answer = inverse_kernel(polygon).unwrap();
    let simulation = Simulation::new(polygon);
    for start in samples(polygon, &answer, 2, dice) {
        let attracting = inverse_attraction_region(polygon, &start).unwrap();
        let overlay = Overlay::new([&Region::from(polygon), &attracting]);
        let others = overlay.pieces().filter(|piece| piece.inputs().eq([0]));
        let failing = others
            .map(|piece| piece.sample())
            .find(|at| simulation.accepts(at));
        assert_eq!(
            answer.contains(&start),
            failing.is_none(),
            "{start} in {polygon:?}"
        );
        if let Some(beacon) = failing {
            assert!(
                !simulation.attracts(&beacon, &start),
                "{start} in {polygon:?}"
            );
        }
    }
    answer
}

/// A room with one or two convex pillars, most of whose angles are not acute. Random
/// holes hardly ever leave either kernel any point.
pub fn room_with_pillars(dice: &mut Dice) -> Option<Polygon> {
    const ROOMS: [&str; 4] = [
        "0,0 12,0 12,12 0,12",
        "6,-2 14,6 6,14 -2,6",
        "0,0 12,0 12,9 9,9 9,12 0,12",
        "0,0 6,2 12,0 13,10 2,12",
    ];
    const PILLARS: [&[(i64, i64)]; 8] = [
        &[(0, 0), (2, 0), (2, 2), (0, 2)],
        &[(0, 0), (3, 0), (3, 1), (0, 1)],
        &[(1, 0), (2, 1), (1, 2), (0, 1)],
        &[(0, 1), (3, 0), (6, 1), (3, 2)],
        &[(0, 1), (2, 0), (3, 1), (3, 2), (2, 3)],
        // A sharp front and a blunt back leave the inverse kernel some area.
        &[(0, 2), (5, 0), (7, 1), (7, 3), (5, 4)],
        &[(0, 1), (4, 0), (5, 1), (4, 2)],
        &[(0, 0), (4, 1), (5, 3), (1, 2)],
    ];
    let room = polygon(ROOMS[dice.below(ROOMS.len())]);
    let mut holes = Vec::new();
    for _ in 0..1 + dice.below(4) / 3 {
        let (x, y) = (dice.below(9) as i64, dice.below(9) as i64);
        let is_turned = dice.below(2) == 0;
        let place = |&(a, b): &(i64, i64)| {
            if is_turned {
                (x + b, y + a)
            } else {
                (x + a, y + b)
            }
        };
        let pillar = PILLARS[dice.below(PILLARS.len())];
        holes.push(pillar.iter().map(place).collect::<Vec<_>>());
    }
    Polygon::with_holes(room.outer().to_vec(), holes).ok()
}
