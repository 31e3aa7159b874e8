//! Builds valid polygons from the boundary of an area.

use crate::arith::Point;
use crate::polygon::cells::{CornerId, Walls};
use crate::polygon::rings::{Rings, is_counter_clockwise, start_at_least};
use crate::polygon::validity::{passes_do_not_cross, survey};
use crate::polygon::{Polygon, PolygonError};
use crate::util::{Proved, Table, table_of};
use std::collections::BTreeMap;

/// The polygons bounded by closed chains that have the area on their left.
///
/// The chains may touch themselves and each other at points, but not cross or
/// overlap, and no point may follow itself. The polygons come in the order of
/// their least vertices, at which their rings start.
pub(crate) fn assemble(mut chains: Vec<Vec<Point>>) -> Result<Vec<Polygon>, PolygonError> {
    // Most often there is one chain, and it is simple.
    if let [chain] = &mut chains[..] {
        start_at_least(chain);
        match Polygon::from_rings(vec![chain.clone()]) {
            Ok(polygon) => return Ok(vec![polygon]),
            Err(PolygonError::SelfTouch { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    let touching = Rings::new(chains);
    let meetings = survey(&touching, &touching.sweep_order())?.meetings;
    for meeting in &meetings {
        passes_do_not_cross(&touching, meeting)?;
    }
    let walls = Walls::new(&touching, &meetings);
    let mut simple = Vec::new();
    for walk in closed_walks(&walls) {
        split_into_simple_rings(&walk, &walls, &mut simple);
    }
    for ring in &mut simple {
        start_at_least(ring);
    }
    let groups = group_by_polygon(simple)?;
    groups.into_iter().map(Polygon::from_rings).collect()
}

/// The corners of each cycle of the walls.
pub(super) fn closed_walks(walls: &Walls) -> Vec<Vec<CornerId>> {
    let mut is_seen: Table<CornerId, bool> = table_of(false, walls.count());
    let mut walks = Vec::new();
    for mut corner in walls.corners() {
        let mut walk = Vec::new();
        while !is_seen[corner] {
            is_seen[corner] = true;
            walk.push(corner);
            corner = walls.next(corner);
        }
        if !walk.is_empty() {
            walks.push(walk);
        }
    }
    walks
}

/// Splits off a ring whenever the walk returns to a point. A walk goes around one
/// connected area, so the loops that come off are its holes and its outer ring.
///
/// ```text
///   +-----------+
///   |   +---+   |     one walk passes * twice:
///   |    \ /    |     between the two visits lies the hole
///   +-----*-----+
/// ```
fn split_into_simple_rings(walk: &[CornerId], walls: &Walls, rings: &mut Vec<Vec<Point>>) {
    let mut ring: Vec<Point> = Vec::new();
    // Where in `ring` the points are that can come again.
    let mut positions = BTreeMap::new();
    for &corner in walk {
        let point = walls.point(corner);
        if walls.is_touching(corner) {
            let position = *positions.entry(point.clone()).or_insert(ring.len());
            if position < ring.len() {
                let closed = ring.split_off(position);
                for passed in &closed[1..] {
                    positions.remove(passed);
                }
                rings.push(closed);
            }
        }
        ring.push(point.clone());
    }
    rings.push(ring);
}

/// For each outer ring, that ring and then its holes.
fn group_by_polygon(mut simple: Vec<Vec<Point>>) -> Result<Vec<Vec<Vec<Point>>>, PolygonError> {
    let rings = Rings::new(simple.iter().cloned());
    let mut groups = Vec::new();
    // By ring: its place in `groups`, once the sweep has reached it.
    let mut owners = vec![None; simple.len()];
    for start in survey(&rings, &rings.sweep_order())?.starts {
        let index = rings.ring_of(start.vertex).index();
        let ring = std::mem::take(&mut simple[index]);
        let owner = if is_counter_clockwise(&ring) {
            groups.push(Vec::new());
            groups.len() - 1
        } else {
            // Just below a hole lies the interior of its polygon. So the edge there is
            // of that polygon too, and the sweep has met it before.
            let below = start.edge_below.proved("a hole has an edge below it");
            owners[rings.ring_of(below.start()).index()].proved("a lower ring starts earlier")
        };
        owners[index] = Some(owner);
        groups[owner].push(ring);
    }
    Ok(groups)
}
