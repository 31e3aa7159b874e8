//! Sites without which the pool could not do the job.
//!
//! They are seldom good ones, but they are sure: a cell is convex, so any two of its
//! points attract each other.

use super::crude::inner_place;
use super::pool::Pool;
use crate::algorithms::hitting::Row;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::sites::Site;
use crate::attraction::motion::arrives;
use crate::attraction::region::UNLIMITED;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Door, Side};
use crate::util::graph::Groups;
use crate::util::{Proved, Table};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Afterwards no row is empty, and each site has a route to each other one, unless
/// the work is overdue.
pub(super) fn rescue(pool: &mut Pool) {
    pool.catch_up();
    if !(pool.overdue)() {
        fill_empty_rows(pool);
    }
    if pool.goal == Goal::Route && !(pool.overdue)() {
        link_all_sites(pool);
    }
}

fn fill_empty_rows(pool: &mut Pool) {
    let cells = pool.reach.cells;
    let mut in_cell: FxHashMap<CellId, Site> = FxHashMap::default();
    let mut places = Vec::new();
    let mut servers = Vec::new();
    let mut allowance = 0;
    for (id, witness) in pool.witnesses.iter_enumerated() {
        if !witness.row.is_empty() {
            continue;
        }
        let cell = witness.place.cell;
        if let Some(&site) = in_cell.get(&cell) {
            servers.push((id, site));
            continue;
        }
        let site = Site::new(pool.reach.sites.len() + places.len());
        let place = match pool.goal {
            Goal::Cover => vertex_for(cells, &witness.place),
            Goal::Route => None,
        };
        let place = place.unwrap_or_else(|| inner_place(cells, cell));
        if place.cell == cell {
            in_cell.insert(cell, site);
        } else {
            // Its flood has to get as far as the witness.
            allowance = UNLIMITED;
        }
        places.push(place);
        servers.push((id, site));
    }
    if places.is_empty() {
        return;
    }
    pool.reach.add(places, allowance, &|| false);
    pool.catch_up();
    // A row in a crowded cell could have passed over its site.
    for (id, site) in servers {
        insert(&mut pool.witnesses[id].row, site);
    }
}

/// A vertex that attracts a place, of its cell if possible. Only if there is none may a
/// cover use another point.
fn vertex_for(cells: &Cells, place: &Place) -> Option<Place> {
    let walls = &cells.walls;
    let mut own = cells.corners_of(place.cell);
    if let Some(corner) = own.find(|&corner| !walls.is_touching(corner)) {
        return Some(cells.place_in(place.cell, walls.point(corner).clone()));
    }
    let others = walls.corners().filter(|&corner| !walls.is_touching(corner));
    let mut vertices = others.map(|corner| cells.corner_place(corner));
    vertices.find(|vertex| arrives(cells, place, vertex))
}

/// Joins each group of sites to the largest, by a chain of sites in doors.
///
/// ```text
///   +------+---+------+-------+
///   |  a   o   o      o    m  |     a is of a small group, m of the largest
///   +------+---+------+-------+
/// ```
fn link_all_sites(pool: &mut Pool) {
    let groups = Groups::from_targets(&pool.attracting);
    if groups.count() <= 1 {
        return;
    }
    let (cells, sites) = (pool.reach.cells, &pool.reach.sites);
    let largest = groups.largest().proved("there are groups");
    // For each cell, a site in it that is joined already.
    let mut joined: Table<CellId, Option<Site>> = cells.table(None);
    for &site in groups.members(largest) {
        joined[sites[site].cell] = Some(site);
    }
    let ways = ways_toward(cells, |cell| joined[cell].is_some());

    let mut places = Vec::new();
    let mut pairs = Vec::new();
    for group in groups.ids().filter(|&group| group != largest) {
        let mut last = groups.members(group)[0];
        let mut cell = sites[last].cell;
        while joined[cell].is_none() {
            let door = ways[cell].proved("the doors join all cells");
            let site = Site::new(sites.len() + places.len());
            places.push(cells.place_in(cell, cells.middle_of(door.gap)));
            pairs.push((last, site));
            joined[cell] = Some(site);
            (last, cell) = (site, door.beyond);
        }
        pairs.push((last, joined[cell].proved("the loop has ended")));
    }
    pool.reach.add(places, 0, &|| false);
    pool.catch_up();
    for (a, b) in pairs {
        insert(&mut pool.attracting[a], b);
        insert(&mut pool.attracting[b], a);
    }
}

/// For each cell that is no goal, the first door of a shortest way to one.
fn ways_toward(cells: &Cells, is_goal: impl Fn(CellId) -> bool) -> Table<CellId, Option<Door>> {
    let mut ways = cells.table(None);
    let mut pending: VecDeque<CellId> = cells.ids().filter(|&cell| is_goal(cell)).collect();
    while let Some(cell) = pending.pop_front() {
        for side in Side::BOTH {
            for Door { gap, beyond } in cells.doors(cell, side) {
                if ways[beyond].is_none() && !is_goal(beyond) {
                    ways[beyond] = Some(Door { gap, beyond: cell });
                    pending.push_back(beyond);
                }
            }
        }
    }
    ways
}

fn insert(row: &mut Row, site: Site) {
    if let Err(position) = row.binary_search(&site) {
        row.insert(position, site);
    }
}
