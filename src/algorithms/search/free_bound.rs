//! A lower bound on covers with beacons anywhere.

use super::reach::Reach;
use super::{Stopped, sites};
use crate::algorithms::hitting::Row;
use crate::arith::Point;
use crate::attraction::region::inverse_pieces;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::map_all;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// Steps of flooding, for the table that picks promising witnesses.
const ALLOWANCE: usize = 16_000_000;

/// Proof that a cover needs so many beacons, wherever they stand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FreeLowerBound {
    /// Sorted points of which no beacon attracts two.
    pub witnesses: Vec<Point>,
}

impl FreeLowerBound {
    /// The bound: one beacon for each witness.
    pub fn count(&self) -> usize {
        self.witnesses.len()
    }
}

/// Finds points whose [inverse regions](crate::inverse_attraction_region) are
/// pairwise disjoint, so that each needs a beacon of its own.
///
/// The witnesses are picked greedily among vertices and the middles of edges, so
/// the bound is proved but need not be the best. The time is that of the vertices'
/// regions, and of one inverse region for each promising witness.
///
/// ```
/// use beaconry::{Family, free_lower_bound, generate};
/// // Nine reflex vertices need three beacons, as Bae, Shin and Vigneron prove.
/// assert_eq!(free_lower_bound(&generate(Family::CoverageSpiral, 22, 0)?).count(), 3);
/// # Ok::<(), beaconry::GenerateError>(())
/// ```
pub fn free_lower_bound(polygon: &Polygon) -> FreeLowerBound {
    search(polygon, &|| false)
}

pub(super) fn search(polygon: &Polygon, stopped: Stopped) -> FreeLowerBound {
    let (cells, walls) = (polygon.cells(), &polygon.cells().walls);
    let vertices = sites::vertices(cells, |_| true);
    let middles = walls
        .ids()
        .map(|wall| walls.ends(wall))
        .map(|(from, to)| from.midpoint(to));
    let candidates = sites::places(cells, middles.chain(vertices.clone()).collect());
    let sites = sites::places(cells, vertices);
    let reach = Reach::new(polygon, &sites, ALLOWANCE, stopped);
    let rows = map_all(&candidates, |place| {
        if stopped() {
            Vec::new()
        } else {
            reach.attracting(place)
        }
    });
    let mut packer = Packer {
        polygon,
        candidates: &candidates,
        rows: &rows,
        regions: FxHashMap::default(),
    };

    // In a tree, taking first the region whose top is deepest is optimal. With
    // holes, small regions first may do better.
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_key(|&index| rows[index].len());
    let (mut best, mut root) = (
        packer.pack(&order, sites.len(), stopped),
        depths_from(cells, CellId::new(0)).1,
    );
    for _ in 0..2 {
        let depths;
        (depths, root) = depths_from(cells, root);
        let top = |row: &Row| {
            row.iter()
                .map(|&site| depths[sites[site as usize].cell.index()])
                .min()
        };
        let mut order = order.clone();
        order.sort_by_cached_key(|&index| Reverse(top(&rows[index])));
        best = std::cmp::max_by_key(packer.pack(&order, sites.len(), stopped), best, Vec::len);
    }
    let mut witnesses: Vec<_> = best
        .iter()
        .map(|&index| candidates[index].point.clone())
        .collect();
    witnesses.extend(witnesses.is_empty().then(|| candidates[0].point.clone()));
    witnesses.sort();
    FreeLowerBound { witnesses }
}

/// The number of doors from `root` to each cell, and a cell that is farthest.
fn depths_from(cells: &Cells, root: CellId) -> (Vec<u32>, CellId) {
    let (mut depths, mut last) = (vec![u32::MAX; cells.count()], root);
    let mut pending = VecDeque::from([(root, 0)]);
    while let Some((cell, depth)) = pending.pop_front() {
        if depths[cell.index()] == u32::MAX {
            (depths[cell.index()], last) = (depth, cell);
            pending.extend(cells.neighbours(cell).map(|next| (next, depth + 1)));
        }
    }
    (depths, last)
}

struct Packer<'a> {
    polygon: &'a Polygon,
    candidates: &'a [Place],
    /// Vertices that attract each candidate. Two that share one need no closer look.
    rows: &'a [Row],
    regions: FxHashMap<usize, Vec<(CellId, Convex)>>,
}

impl Packer<'_> {
    fn pack(&mut self, order: &[usize], sites: usize, stopped: Stopped) -> Vec<usize> {
        let cells = self.polygon.cells();
        let (mut picked, mut is_taken) = (Vec::new(), vec![false; sites]);
        let mut occupied = vec![Vec::<Convex>::new(); cells.count()];
        for &index in order {
            if self.rows[index].iter().any(|&site| is_taken[site as usize]) {
                continue;
            } else if stopped() {
                break;
            }
            let region = self
                .regions
                .entry(index)
                .or_insert_with(|| inverse_pieces(self.polygon, &self.candidates[index]));
            // A piece on a door may be listed for either cell, and one at a corner for any there.
            let collides = |(cell, piece): &(CellId, Convex)| {
                let around = cells
                    .corners_of(*cell)
                    .flat_map(|corner| cells.cells_around(corner));
                let near = around.chain(cells.neighbours(*cell)).chain([*cell]);
                near.flat_map(|cell| &occupied[cell.index()])
                    .any(|other| piece.meets(other))
            };
            if !region.iter().any(collides) {
                region
                    .iter()
                    .for_each(|(cell, piece)| occupied[cell.index()].push(piece.clone()));
                self.rows[index]
                    .iter()
                    .for_each(|&site| is_taken[site as usize] = true);
                picked.push(index);
            }
        }
        picked
    }
}
