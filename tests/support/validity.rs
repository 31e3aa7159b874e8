//! The OGC rules for a polygon, by comparing every edge with every other.

use super::naive::{Vector, edges, locate, on_segment, turn};
use beaconry::Location;
use std::collections::BTreeSet;

pub fn is_valid(rings: &[Vec<Vector>]) -> bool {
    let rings: Vec<_> = rings.iter().map(|ring| without_repeats(ring)).collect();
    let all_edges: Vec<_> = rings.iter().flat_map(|ring| edges(ring)).collect();
    let cross = |(a, b): (&Vector, &Vector), (c, d): (&Vector, &Vector)| {
        turn(a, b, c).is_ne()
            && turn(a, b, c) == turn(a, b, d).reverse()
            && turn(c, d, a).is_ne()
            && turn(c, d, a) == turn(c, d, b).reverse()
    };
    !rings.is_empty()
        && rings
            .iter()
            .all(|ring| ring.len() >= 3 && !touches_itself(ring))
        && all_edges
            .iter()
            .all(|&one| all_edges.iter().all(|&other| !cross(one, other)))
        && holes_are_placed(&rings)
        && interior_is_connected(&rings)
}

fn without_repeats(ring: &[Vector]) -> Vec<Vector> {
    edges(ring)
        .filter(|(a, b)| a != b)
        .map(|(a, _)| a.clone())
        .collect()
}

/// Each vertex must lie on its own two edges and no other.
fn touches_itself(ring: &[Vector]) -> bool {
    ring.iter().any(|vertex| {
        edges(ring)
            .filter(|(a, b)| on_segment(a, b, vertex))
            .count()
            != 2
    })
}

/// Between vertices, each stretch of a hole is strictly on its side of every other ring.
fn holes_are_placed(rings: &[Vec<Vector>]) -> bool {
    (1..rings.len()).all(|hole| {
        edges(&rings[hole]).all(|(a, b)| {
            let stops: BTreeSet<_> = rings
                .iter()
                .flatten()
                .filter(|at| on_segment(a, b, at))
                .collect();
            stops.iter().zip(stops.iter().skip(1)).all(|(from, to)| {
                (0..rings.len())
                    .filter(|&other| other != hole)
                    .all(|other| {
                        let wanted = if other == 0 {
                            Location::Inside
                        } else {
                            Location::Outside
                        };
                        locate(&rings[other..=other], &from.midpoint(to)) == wanted
                    })
            })
        })
    })
}

/// Rings, linked by the points where they touch, must form no cycle.
fn interior_is_connected(rings: &[Vec<Vector>]) -> bool {
    let mut group: Vec<usize> = (0..rings.len()).collect();
    for vertex in rings.iter().flatten().collect::<BTreeSet<_>>() {
        let passes = |&ring: &usize| edges(&rings[ring]).any(|(a, b)| on_segment(a, b, vertex));
        let here: Vec<_> = (0..rings.len()).filter(passes).collect();
        for &ring in &here[1..] {
            let (old, new) = (group[ring], group[here[0]]);
            if old == new {
                return false;
            }
            group
                .iter_mut()
                .filter(|own| **own == old)
                .for_each(|own| *own = new);
        }
    }
    true
}
