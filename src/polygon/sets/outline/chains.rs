//! Links the directed edges of a boundary end to end.

use crate::arith::{Point, compare_directions};
use crate::polygon::rings::drop_redundant;
use crate::util::ensure;

/// Closed chains that may touch, but never cross.
pub(super) fn closed_chains(mut edges: Vec<[&Point; 2]>) -> Vec<Vec<Point>> {
    edges.sort_unstable_by(|a, b| {
        let by_direction = || compare_directions(a[0], a[1], b[1]);
        a[0].cmp(b[0]).then_with(by_direction)
    });
    let mut is_used = vec![false; edges.len()];
    let mut chains = Vec::new();
    for mut edge in 0..edges.len() {
        let mut chain = Vec::new();
        while !is_used[edge] {
            is_used[edge] = true;
            chain.push(edges[edge][0].clone());
            edge = next_edge(&edges, edges[edge]);
        }
        drop_redundant(&mut chain);
        if !chain.is_empty() {
            chains.push(chain);
        }
    }
    chains
}

/// Where several edges leave a point, takes the sharpest left turn: the first that is
/// clockwise from the way back. It bounds the same wedge of the area.
fn next_edge(sorted: &[[&Point; 2]], [from, at]: [&Point; 2]) -> usize {
    let first = sorted.partition_point(|edge| edge[0] < at);
    let count = sorted[first..]
        .iter()
        .take_while(|edge| edge[0] == at)
        .count();
    ensure(count > 0, "a boundary leaves each point that it reaches");
    if count == 1 {
        return first;
    }
    let comes_before = |edge: &[&Point; 2]| compare_directions(at, edge[1], from).is_lt();
    let passed = sorted[first..first + count].partition_point(comes_before);
    first + (passed + count - 1) % count
}
