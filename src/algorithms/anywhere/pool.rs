//! Witnesses, and sites that are as good for them as any point.
//!
//! A site *dominates* a point if it attracts every witness that a beacon at that point
//! would. The pool is *complete* if each point of the plan is dominated. Any cover can then
//! be moved to sites and still attract all witnesses, so the fewest sites that hit all rows
//! are a lower bound for beacons anywhere.

use super::Stopped;
use super::deepest::{Share, Tile};
use super::rooms::{Room, Rooms, Spot};
use crate::algorithms::hitting::{Column, Row};
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::region::inverse_pieces;
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::Convex;
use crate::util::{Proved, Table, ensure, index_type, map_large};
use std::cmp::Reverse;
use std::collections::BTreeMap;

index_type! {
    /// A spot that a cover must attract.
    pub(super) struct Witness;
}

pub(super) struct Pool<'a> {
    rooms: &'a Rooms<'a>,
    overlaps: Table<Room, Vec<Room>>,
    pub witnesses: Table<Witness, Spot>,
    /// For each witness, the sites that attract it.
    pub rows: Table<Witness, Row>,
    sites: Table<Column, Site>,
    by_point: BTreeMap<Point, Column>,
    contents: Table<Room, Contents>,
}

struct Site {
    point: Point,
    spots: Vec<Spot>,
    /// Ascending.
    attracted: Vec<Witness>,
}

#[derive(Clone, Default)]
struct Contents {
    /// Ascending: every witness that some point of the closed room attracts, and perhaps more.
    witnesses: Vec<Witness>,
    /// The shares of the first of those. They are traced only when they are needed.
    shares: Vec<Share>,
    sites: Vec<Column>,
    /// Whether a witness came since all its points were last known to be dominated.
    is_due: bool,
}

impl<'a> Pool<'a> {
    pub fn new(rooms: &'a Rooms<'a>) -> Self {
        Self {
            rooms,
            overlaps: rooms.overlaps(),
            witnesses: Table::new(),
            rows: Table::new(),
            sites: Table::new(),
            by_point: BTreeMap::new(),
            contents: rooms.table(Contents::default()),
        }
    }

    pub fn point(&self, site: Column) -> &Point {
        &self.sites[site].point
    }

    /// The site at a point that serves some part. It is added if it is new.
    pub fn site_at(&mut self, point: &Point) -> Column {
        if let Some(&site) = self.by_point.get(point) {
            return site;
        }
        let spots = self.rooms.spots(point);
        let room = self
            .rooms
            .room_of(spots.first().proved("a site serves a part"));
        let site = self.sites.push_and_get_key(Site {
            point: point.clone(),
            spots,
            attracted: Vec::new(),
        });
        self.by_point.insert(point.clone(), site);
        self.contents[room].sites.push(site);
        for witness in self.contents[room].witnesses.clone() {
            self.try_pair(site, witness);
        }
        site
    }

    /// Records it if the site attracts the witness. One of the two is the newest of its kind.
    fn try_pair(&mut self, site: Column, witness: Witness) {
        let Spot { part, place } = &self.witnesses[witness];
        let beacon = self.sites[site]
            .spots
            .iter()
            .find(|spot| spot.part == *part);
        if beacon.is_some_and(|beacon| arrives(self.rooms.cells(*part), place, &beacon.place)) {
            self.sites[site].attracted.push(witness);
            self.rows[witness].push(site);
        }
    }

    /// Adds witnesses, and the sites that make the pool complete again. `None` if it was
    /// `stopped`, and then the rows prove nothing.
    pub fn add(&mut self, spots: Vec<Spot>, stopped: Stopped) -> Option<()> {
        let extents = map_large(&spots, |spot| (!stopped()).then(|| self.extent(spot)));
        for (spot, extent) in spots.into_iter().zip(extents) {
            let witness = self.witnesses.push_and_get_key(spot);
            self.rows.push(Row::new());
            for room in extent.filter(|_| !stopped())? {
                self.contents[room].witnesses.push(witness);
                self.contents[room].is_due = true;
                for site in self.contents[room].sites.clone() {
                    self.try_pair(site, witness);
                }
            }
            self.rows[witness].sort_unstable();
        }

        // The fullest rooms have the best sites, which then settle most others at a glance.
        let mut due: Vec<Room> = self.rooms.ids().collect();
        due.retain(|&room| self.contents[room].is_due);
        due.sort_by_key(|&room| Reverse(self.contents[room].witnesses.len()));
        for room in due {
            self.complete(room, stopped)?;
            self.contents[room].is_due = false;
        }
        Some(())
    }

    /// The rooms that may have a point of the spot's inverse region, ascending.
    fn extent(&self, spot: &Spot) -> Vec<Room> {
        let polygon = &self.rooms.polygons()[spot.part];
        let mut cells = Vec::new();
        for (cell, piece) in inverse_pieces(polygon, &spot.place) {
            cells.push(cell);
            add_cells_touched(polygon.cells(), cell, &piece, &mut cells);
        }
        cells.sort_unstable();
        cells.dedup();
        let mut extent = Vec::new();
        for cell in cells {
            let room = self.rooms.room(spot.part, cell);
            extent.push(room);
            extent.extend(&self.overlaps[room]);
        }
        extent.sort_unstable();
        extent.dedup();
        extent
    }

    /// Whether one site attracts all these witnesses.
    fn is_dominated(&self, witnesses: &[Witness]) -> bool {
        let rows = witnesses.iter().map(|&witness| &self.rows[witness]);
        let Some(shortest) = rows.min_by_key(|row| row.len()) else {
            return true;
        };
        // The newest witnesses are the likeliest to be missing.
        shortest.iter().rev().any(|&site| {
            let attracted = &self.sites[site].attracted;
            let has = |witness| attracted.binary_search(witness).is_ok();
            attracted.len() >= witnesses.len() && witnesses.iter().rev().all(has)
        })
    }

    /// Adds sites until every point of the room is dominated.
    fn complete(&mut self, room: Room, stopped: Stopped) -> Option<()> {
        if self.is_dominated(&self.contents[room].witnesses) {
            return Some(());
        }
        // A reflex corner tends to attract much more than its witnesses, so it goes first.
        let (part, cell) = self.rooms.cell(room);
        let cells = self.rooms.cells(part);
        for corner in cells.corners_of(cell) {
            if cells.walls.is_reflex(corner) && !cells.walls.is_touching(corner) && !stopped() {
                self.site_at(cells.walls.point(corner));
            }
        }

        let mut pending = vec![self.whole_tile(room, stopped)?];
        while let Some(tile) = pending.pop() {
            let witnesses = tile.witnesses();
            if self.is_dominated(&witnesses) {
                continue;
            }
            if stopped() {
                return None;
            }
            if let Some(point) = tile.point_or_parts(&mut pending) {
                self.site_at(&point);
                ensure(
                    self.is_dominated(&witnesses),
                    "a beacon in an inverse region attracts its point",
                );
            }
        }
        Some(())
    }

    fn whole_tile(&mut self, room: Room, stopped: Stopped) -> Option<Tile> {
        let shape = self.rooms.shape(room);
        let contents = &mut self.contents[room];
        while let Some(&witness) = contents.witnesses.get(contents.shares.len()) {
            if stopped() {
                return None;
            }
            let Spot { part, place } = &self.witnesses[witness];
            match Share::of(self.rooms.cells(*part), place, &shape) {
                Some(share) => contents.shares.push(share),
                None => _ = contents.witnesses.remove(contents.shares.len()),
            }
        }
        let shares = contents
            .witnesses
            .iter()
            .copied()
            .zip(contents.shares.iter().cloned());
        Some(Tile::new(shape, shares.collect()))
    }
}

/// Adds the other cells that the closure of a piece meets. They do so on a side of its cell.
fn add_cells_touched(cells: &Cells, cell: CellId, piece: &Convex, touched: &mut Vec<CellId>) {
    for side in Side::BOTH {
        let vertices = piece.nodes().iter().map(|node| &node.point);
        let on_side = vertices.filter(|vertex| vertex.cmp_x(cells.side_point(cell, side)).is_eq());
        let (Some(lowest), Some(highest)) = (on_side.clone().min(), on_side.max()) else {
            continue;
        };
        let span = cells.span(cell, side);
        for id in span.stops() {
            let stop = cells.stop(id);
            if stop.point.cmp_y(highest).is_gt() {
                break;
            }
            if let Some(corner) = stop.corner
                && stop.point.cmp_y(lowest).is_ge()
            {
                touched.extend(cells.cells_around(corner));
            }
            if id != span.high && cells.point(id.above()).cmp_y(lowest).is_ge() {
                touched.extend(stop.beside[side]);
            }
        }
    }
}

#[cfg(all(test, feature = "arbitrary"))]
mod tests {
    use super::*;
    use crate::algorithms::Parts;
    use crate::algorithms::arbitrary::AnyPolygon;
    use crate::attraction::inverse_attraction_region;
    use crate::polygon::Overlay;
    use crate::util::Random;

    /// The claim on which every lower bound rests, against all of the overlay.
    #[test]
    fn every_face_edge_and_vertex_of_the_overlay_is_dominated() {
        let effort = std::env::var("BEACONRY_EFFORT").map_or(1, |text| text.parse().unwrap());
        let mut random = Random::new(15);
        for case in 0..12 * effort {
            let mut polygons = Vec::new();
            for _ in 0..1 + usize::from(case % 3 == 0) {
                let bytes: Vec<u8> = (0..60).map(|_| random.below(256) as u8).collect();
                polygons.push(AnyPolygon::from_bytes(&bytes).polygon().clone());
            }
            let parts = Parts::new(polygons);
            let rooms = Rooms::new(&parts);
            let mut pool = Pool::new(&rooms);
            let mut regions = Vec::new();
            for _round in 0..3 {
                let mut spots = Vec::new();
                for _ in 0..4 {
                    let polygon = &parts.polygons()[random.below(parts.polygons().len())];
                    let mut vertex = || &polygon.vertices()[random.below(polygon.vertices().len())];
                    let corner = vertex();
                    spots.append(&mut rooms.spots(&corner.midpoint(vertex())));
                    spots.append(&mut rooms.spots(corner));
                }
                for Spot { part, place } in &spots {
                    let region = inverse_attraction_region(&parts.polygons()[*part], &place.point);
                    regions.push(region.unwrap());
                }
                pool.add(spots, &|| false).unwrap();
            }
            for piece in Overlay::new(&regions).pieces() {
                let served = parts.served_by(&piece.sample()).unwrap_or_default();
                let mut witnesses: Vec<Witness> = piece.inputs().map(Witness::new).collect();
                witnesses.retain(|&witness| served.contains(&pool.witnesses[witness].part));
                assert!(pool.is_dominated(&witnesses), "{parts:?} {piece:?}");
            }
            for site in &pool.sites {
                let holds = |at: &Witness| regions[at.index()].contains(&site.point);
                assert!(site.attracted.iter().all(holds));
            }
        }
    }
}
