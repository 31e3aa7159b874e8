//! Builds valid polygons from the boundary of an area.

use crate::arith::{Point, lexicographic_order};
use crate::polygon::cells::Walls;
use crate::polygon::rings::{Rings, is_counter_clockwise, start_at_least};
use crate::polygon::validity::passes_do_not_cross;
use crate::polygon::validity::survey;
use crate::polygon::{Polygon, PolygonError};

/// The polygons bounded by closed chains that have the area on their left.
///
/// The chains may touch themselves and each other at points, but not cross or
/// overlap, and no point may follow itself. The polygons come in the order of
/// their least vertices, at which their rings start.
pub(crate) fn assemble(mut chains: Vec<Vec<Point>>) -> Result<Vec<Polygon>, PolygonError> {
    if let [chain] = &mut chains[..] {
        start_at_least(chain);
        match Polygon::from_rings(vec![chain.clone()]) {
            Err(PolygonError::SelfTouch { .. }) => {}
            other => return other.map(|polygon| vec![polygon]),
        }
    }
    let touching = Rings::new(chains);
    let meetings = survey(&touching, &lexicographic_order(&touching.points))?.meetings;
    meetings
        .iter()
        .try_for_each(|meeting| passes_do_not_cross(&touching, meeting))?;
    let mut simple = simple_rings(&Walls::new(&touching, &meetings));
    simple.iter_mut().for_each(|ring| start_at_least(ring));

    // A hole belongs with the edge just below it, which the sweep has met before.
    let rings = Rings::new(simple.iter().cloned());
    let mut owners = vec![None; simple.len()];
    let mut polygons = Vec::<Vec<Vec<Point>>>::new();
    for start in survey(&rings, &lexicographic_order(&rings.points))?.starts {
        let index = rings.ring_of(start.vertex);
        let ring = std::mem::take(&mut simple[index]);
        let around = start
            .edge_below
            .and_then(|edge| owners[rings.ring_of(edge)]);
        let owner = around
            .filter(|_| !is_counter_clockwise(&ring))
            .unwrap_or_else(|| {
                polygons.push(Vec::new());
                polygons.len() - 1
            });
        owners[index] = Some(owner);
        polygons[owner].push(ring);
    }
    polygons.into_iter().map(Polygon::from_rings).collect()
}

/// Follows the walls, and splits off a ring whenever they return to a point.
fn simple_rings(walls: &Walls) -> Vec<Vec<Point>> {
    let mut seen = vec![false; walls.count()];
    let mut rings = Vec::new();
    for first in walls.corners() {
        let (mut ring, mut corner) = (Vec::new(), first);
        let mut visited = std::collections::BTreeMap::new();
        while !std::mem::replace(&mut seen[corner.index()], true) {
            let point = walls.point(corner);
            if walls.is_touching(corner) {
                let position = *visited.entry(point.clone()).or_insert(ring.len());
                if position < ring.len() {
                    let closed: Vec<Point> = ring.split_off(position);
                    closed[1..]
                        .iter()
                        .for_each(|point| _ = visited.remove(point));
                    rings.push(closed);
                }
            }
            ring.push(point.clone());
            corner = walls.next(corner);
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}
