//! Areas from rings that need not be valid, and taking obstacles out of them.

use super::nearby::Nearby;
use super::report::FloorNote;
use crate::arith::Point;
use crate::polygon::overlay::Sketch;
use crate::polygon::{Polygon, PolygonError};

/// A room or an obstacle, as it was given.
#[derive(Clone, Debug)]
pub(super) enum Room {
    Valid(Polygon),
    /// The outer ring, and then the holes.
    Rings(Vec<Vec<Point>>),
}

impl Room {
    pub fn rings(&self) -> Vec<&[Point]> {
        match self {
            Self::Valid(polygon) => polygon.rings().collect(),
            Self::Rings(rings) => rings.iter().map(Vec::as_slice).collect(),
        }
    }
}

/// The areas of each room in turn.
pub(super) fn areas_of(rooms: &[Room], notes: &mut Vec<FloorNote>) -> Vec<Polygon> {
    let (mut areas, mut tangles, mut empty) = (Vec::new(), Vec::new(), Vec::new());
    for room in rooms {
        match room {
            Room::Valid(polygon) => areas.push(polygon.clone()),
            Room::Rings(rings) => {
                let own = inside_rings(rings, &mut tangles);
                if own.is_empty() {
                    empty.extend(rings.iter().flatten().next().cloned());
                }
                areas.extend(own);
            }
        }
    }
    if !tangles.is_empty() {
        notes.push(FloorNote::TangledRings { at: tangles });
    }
    if !empty.is_empty() {
        notes.push(FloorNote::EmptyPolygons { at: empty });
    }
    areas
}

/// What the first ring encloses, and no other does.
fn inside_rings(rings: &[Vec<Point>], tangles: &mut Vec<Point>) -> Vec<Polygon> {
    if let Ok(valid) = Polygon::validated(rings.to_vec()) {
        return vec![valid];
    }
    let Some((outer, holes)) = rings.split_first() else {
        return Vec::new();
    };
    let outer = inside_ring(outer, tangles);
    let holes = holes.iter().flat_map(|hole| inside_ring(hole, tangles));
    taken_from(&outer, &holes.collect::<Vec<_>>())
}

/// What a ring winds round, either way.
fn inside_ring(ring: &[Point], tangles: &mut Vec<Point>) -> Vec<Polygon> {
    use PolygonError::{Crossing, Overlap, SelfTouch, Spike};
    match Polygon::validated(vec![ring.to_vec()]) {
        Ok(valid) => return vec![valid],
        Err(Crossing { at, .. } | Overlap { at, .. } | SelfTouch { at, .. } | Spike { at, .. }) => {
            tangles.push(at);
        }
        // Any other fault has no place to report.
        Err(_) => {}
    }
    let mut sketch = Sketch::default();
    sketch.ring(ring, &1);
    sketch.arrange().polygons(|&winding| winding != 0)
}

/// The closure of what lies in some of `kept`, and in none of `taken`.
pub(super) fn taken_from(kept: &[Polygon], taken: &[Polygon]) -> Vec<Polygon> {
    let mut sketch = Sketch::default();
    for polygon in kept {
        sketch.polygon(polygon, &[1, 0]);
    }
    for polygon in taken {
        sketch.polygon(polygon, &[0, 1]);
    }
    let arrangement = sketch.arrange();
    arrangement.polygons(|&[kept, taken]| kept > 0 && taken == 0)
}

/// Each area on its own, less the obstacles.
pub(super) fn without_obstacles(areas: Vec<Polygon>, obstacles: &[Polygon]) -> Vec<Polygon> {
    if obstacles.is_empty() {
        return areas;
    }
    let diagonal = |polygon: &Polygon| Point::bounds_of(polygon.outer());
    let diagonals: Vec<[Point; 2]> = obstacles.iter().map(diagonal).collect();
    let nearby = Nearby::new(diagonals.iter().map(<[Point; 2]>::each_ref).collect());
    let mut left = Vec::new();
    for area in areas {
        let near = nearby.positions(diagonal(&area).each_ref(), 0.0);
        let near: Vec<Polygon> = near.map(|position| obstacles[position].clone()).collect();
        left.extend(taken_from(&[area], &near));
    }
    left
}
