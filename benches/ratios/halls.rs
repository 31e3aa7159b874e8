//! Open halls, in which every beacon has a large region.

use beaconry::Polygon;

/// A corridor that leaves the hall's ceiling, and winds inward once.
const HOOK: [(i64, i64); 12] = [
    (5, 2),
    (5, 9),
    (0, 9),
    (0, 4),
    (3, 4),
    (3, 7),
    (2, 7),
    (2, 5),
    (1, 5),
    (1, 8),
    (4, 8),
    (4, 2),
];
const HOOK_WIDTH: i64 = 6;
pub const VERTICES_OF_A_HOOK: usize = HOOK.len();

/// A long hall with hooks, each of which needs beacons of its own.
pub fn hooks(count: usize) -> Polygon {
    let end = HOOK_WIDTH * count as i64;
    let mut ring = vec![(-1, 2), (-1, 0), (end, 0), (end, 2)];
    for index in (0..count as i64).rev() {
        ring.extend(HOOK.map(|(x, y)| (HOOK_WIDTH * index + x, y)));
    }
    Polygon::new(ring).unwrap()
}

/// A square hall with unit pillars, two units apart.
pub fn pillars(count: usize) -> Polygon {
    let square =
        |x: i64, y: i64, size| [(x, y), (x + size, y), (x + size, y + size), (x, y + size)];
    let side = (count as i64 - 1).isqrt() + 1;
    let pillars = (0..count as i64).map(|at| square(3 * (at / side), 3 * (at % side), 1));
    Polygon::with_holes(square(-1, -1, 3 * side + 2), pillars).unwrap()
}
