//! A lower bound on covers with beacons anywhere.

use super::reach::Reach;
use super::sites::Site;
use super::{Stopped, sites};
use crate::algorithms::hitting::Row;
use crate::arith::Point;
use crate::attraction::region::inverse_pieces_unless;
use crate::polygon::cells::{CellId, Cells, WallId};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::{Proved, Table, index_type, map_all, table_of};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// Steps of flooding, for the table that picks promising witnesses.
const ALLOWANCE: usize = 16_000_000;
/// How many cells are tried as the root of the plan.
const ROOTS: usize = 2;

index_type! {
    /// A point that may become a witness.
    struct Candidate;
}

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
    find(polygon, &|| false)
}

/// Has at least one witness, however soon it is `stopped`.
pub(super) fn find(polygon: &Polygon, stopped: Stopped) -> FreeLowerBound {
    let (cells, walls) = (polygon.cells(), &polygon.cells().walls);
    if stopped() {
        let (from, to) = walls.ends(WallId::new(0));
        let witnesses = vec![from.midpoint(to)];
        return FreeLowerBound { witnesses };
    }
    let vertices = sites::vertices(cells);
    let mut points = vertices.clone();
    for wall in walls.ids() {
        let (from, to) = walls.ends(wall);
        points.push(from.midpoint(to));
    }
    let candidates: Table<Candidate, Place> = sites::places(cells, points).into();
    let mut reach = Reach::new(cells);
    reach.add(sites::places(cells, vertices), ALLOWANCE, stopped);
    let sites = &reach.sites;
    let rows = map_all(&candidates.raw, |place| {
        if stopped() {
            return Row::new();
        }
        reach.holding(reach.shares_near(place), place, Site::new(0))
    });
    let rows: Table<Candidate, Row> = rows.into();
    let mut packer = Packer {
        polygon,
        candidates: &candidates,
        rows: &rows,
        sites: sites.len(),
        regions: FxHashMap::default(),
    };

    // With holes, small regions first may do best.
    let mut small_first: Vec<Candidate> = candidates.keys().collect();
    small_first.sort_by_key(|&candidate| rows[candidate].len());
    let mut best = packer.pack(&small_first, stopped);

    // In a tree, taking first the region whose top is deepest is optimal.
    let mut root = Depths::from(cells, CellId::new(0)).farthest;
    for _ in 0..ROOTS {
        if stopped() {
            break;
        }
        let depths = Depths::from(cells, root);
        root = depths.farthest;
        let top = |candidate: Candidate| {
            let row = rows[candidate].iter();
            row.map(|&site| depths.of(sites[site].cell)).min()
        };
        let mut deep_first = small_first.clone();
        deep_first.sort_by_cached_key(|&candidate| Reverse(top(candidate)));
        let packed = packer.pack(&deep_first, stopped);
        if packed.len() > best.len() {
            best = packed;
        }
    }
    if best.is_empty() {
        best.push(Candidate::new(0));
    }
    // The candidates are sorted.
    best.sort_unstable();
    let point = |&candidate: &Candidate| candidates[candidate].point.clone();
    FreeLowerBound {
        witnesses: best.iter().map(point).collect(),
    }
}

/// The number of doors from one cell to each other.
struct Depths {
    depths: Table<CellId, Option<u32>>,
    farthest: CellId,
}

impl Depths {
    fn from(cells: &Cells, root: CellId) -> Self {
        let mut depths = cells.table(None);
        let mut farthest = root;
        let mut pending = VecDeque::from([(root, 0)]);
        while let Some((cell, depth)) = pending.pop_front() {
            if depths[cell].is_none() {
                depths[cell] = Some(depth);
                farthest = cell;
                pending.extend(cells.neighbours(cell).map(|next| (next, depth + 1)));
            }
        }
        Self { depths, farthest }
    }

    fn of(&self, cell: CellId) -> u32 {
        self.depths[cell].proved("the doors join all cells")
    }
}

/// Picks candidates whose inverse regions are disjoint.
struct Packer<'a> {
    polygon: &'a Polygon,
    candidates: &'a Table<Candidate, Place>,
    /// Some vertices that attract each candidate. These only rule candidates out, so
    /// it does no harm that a row may lack some.
    rows: &'a Table<Candidate, Row>,
    sites: usize,
    /// The whole inverse regions that were needed so far.
    regions: FxHashMap<Candidate, Vec<(CellId, Convex)>>,
}

impl Packer<'_> {
    /// Takes in turn each candidate whose region misses those of the ones before.
    fn pack(&mut self, order: &[Candidate], stopped: Stopped) -> Vec<Candidate> {
        let cells = self.polygon.cells();
        let mut picked = Vec::new();
        let mut is_taken: Table<Site, bool> = table_of(false, self.sites);
        let mut occupied = cells.table(Vec::new());
        for &candidate in order {
            let row = &self.rows[candidate];
            if row.iter().any(|&site| is_taken[site]) {
                continue;
            }
            if stopped() {
                break;
            }
            if !self.regions.contains_key(&candidate) {
                let place = &self.candidates[candidate];
                let Some(region) = inverse_pieces_unless(self.polygon, place, stopped) else {
                    break;
                };
                self.regions.insert(candidate, region);
            }
            let region = &self.regions[&candidate];
            let collides = |(cell, piece): &(CellId, Convex)| {
                let mut others = cells_that_meet(cells, *cell).flat_map(|near| &occupied[near]);
                others.any(|other| piece.meets(other))
            };
            if region.iter().any(collides) {
                continue;
            }
            for (cell, piece) in region {
                occupied[*cell].push(piece.clone());
            }
            for &site in row {
                is_taken[site] = true;
            }
            picked.push(candidate);
        }
        picked
    }
}

/// A piece on a door may be listed for either cell, and one at a corner for any there.
fn cells_that_meet(cells: &Cells, cell: CellId) -> impl Iterator<Item = CellId> {
    let corners = cells.corners_of(cell);
    let at_corners = corners.flat_map(|corner| cells.cells_around(corner));
    at_corners.chain(cells.neighbours(cell)).chain([cell])
}
