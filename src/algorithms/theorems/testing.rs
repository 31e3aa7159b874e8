//! Polygons that lead the inductions into each of their cases.

use crate::algorithms::{Family, generate};
use crate::arith::Point;
use crate::polygon::{Polygon, SimpleRectilinear};
use crate::util::Random;
use std::collections::BTreeSet;

/// A block hangs above a mushroom. Random polygons hardly ever have this shape, which
/// case (b)(iii) of the coverage proof needs for its bottom reflex edge.
#[rustfmt::skip]
const RARE: [(i64, i64); 22] = [
    (0, 0), (9, 0), (9, 3), (2, 3), (2, 5), (18, 5), (18, 3), (11, 3), (11, 0), (20, 0), (20, 20),
    (16, 20), (16, 18), (14, 18), (14, 16), (12, 16), (12, 8), (6, 8), (6, 10), (9, 10), (9, 20),
    (0, 20),
];

/// The sorted cases that `run` observes. It must return true for every polygon.
pub(crate) fn cases_reached<C: Ord>(
    polygons: u64,
    run: impl Fn(&SimpleRectilinear, &mut dyn FnMut(C)) -> bool,
) -> Vec<C> {
    let (mut reached, mut random) = (BTreeSet::new(), Random::new(1));
    for seed in 0..polygons {
        let vertices = 12 + 2 * random.below(9);
        let mut polygon = match seed % 10 {
            1 => Polygon::new(RARE).unwrap(),
            _ => generate(Family::Maze, vertices, seed).unwrap(),
        };
        for _ in 0..seed % 4 * 40 {
            polygon = with_an_edge_moved(&polygon, &mut random).unwrap_or(polygon);
        }
        let simple = SimpleRectilinear::new(&polygon).unwrap();
        assert!(
            run(&simple, &mut |case| _ = reached.insert(case)),
            "{polygon:?}"
        );
    }
    reached.into_iter().collect()
}

fn with_an_edge_moved(polygon: &Polygon, random: &mut Random) -> Option<Polygon> {
    let mut ring = polygon.outer().to_vec();
    ring.rotate_left(random.below(polygon.outer().len()));
    let step = random.below(9) as i64 - 4;
    let shift = Point::from(if ring[0].cmp_x(&ring[1]).is_eq() {
        (step, 0)
    } else {
        (0, step)
    });
    (ring[0], ring[1]) = (ring[0].moved_by(&shift), ring[1].moved_by(&shift));
    Polygon::new(ring)
        .ok()
        .filter(|moved| moved.outer().len() == polygon.outer().len())
}
