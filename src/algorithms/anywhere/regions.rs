//! What some sites attract, and what a choice of them misses.

use super::rooms::{Room, Rooms, Spot};
use crate::algorithms::hitting::{Column, Row};
use crate::arith::Point;
use crate::attraction::region::{Flood, UNLIMITED, View, Wedge};
use crate::polygon::sets::Convex;
use crate::util::{Table, table_of};
use std::collections::BTreeMap;

/// The whole regions of sites that are added one by one.
pub(super) struct Regions<'a> {
    rooms: &'a Rooms<'a>,
    pub points: Table<Column, Point>,
    by_point: BTreeMap<Point, Column>,
    /// Ascending by site.
    claims: Table<Room, Vec<(Column, Wedge)>>,
    /// The rooms in which each site attracts something.
    extents: Table<Column, Vec<Room>>,
    flood: Flood,
}

/// A part of a room that no chosen site attracts.
pub(super) struct Missed {
    pub room: Room,
    pub piece: Convex,
}

impl<'a> Regions<'a> {
    pub fn new(rooms: &'a Rooms<'a>) -> Self {
        Self {
            rooms,
            points: Table::new(),
            by_point: BTreeMap::new(),
            claims: rooms.table(Vec::new()),
            extents: Table::new(),
            flood: Flood::default(),
        }
    }

    /// The site at this point, which is added if it is new.
    pub fn site_at(&mut self, point: &Point) -> Column {
        if let Some(&site) = self.by_point.get(point) {
            return site;
        }
        let spots = self.rooms.spots(point);
        // Predicates are quickest over the denominator of the part.
        let own = spots.first().map_or(point, |spot| &spot.place.point);
        let site = self.points.push_and_get_key(own.clone());
        self.by_point.insert(point.clone(), site);
        let mut extent = Vec::new();
        for Spot { part, place } in spots {
            self.flood.run(self.rooms.cells(part), &place, UNLIMITED);
            for (cell, wedge) in self.flood.wedges() {
                let room = self.rooms.room(part, cell);
                self.claims[room].push((site, wedge));
                extent.push(room);
            }
        }
        extent.dedup();
        self.extents.push(extent);
        site
    }

    pub fn sites_at(&mut self, points: &[Point]) -> Vec<Column> {
        points.iter().map(|point| self.site_at(point)).collect()
    }

    /// The rooms in which a site attracts something.
    pub fn extent(&self, site: Column) -> &[Room] {
        &self.extents[site]
    }

    fn view(&self, part: usize, site: Column) -> View<'_> {
        View {
            cells: self.rooms.cells(part),
            beacon: &self.points[site],
        }
    }

    /// The sites that attract a spot.
    pub fn row(&self, spot: &Spot) -> Row {
        let mut row = Row::new();
        for &(site, wedge) in &self.claims[self.rooms.room_of(spot)] {
            if self.view(spot.part, site).holds(wedge, &spot.place.point) {
                row.push(site);
            }
        }
        row.dedup();
        row
    }

    /// All that the chosen sites miss in some rooms.
    pub fn missed(&self, chosen: &[Column], rooms: impl Iterator<Item = Room>) -> Vec<Missed> {
        let mut is_chosen: Table<Column, bool> = table_of(false, self.points.len());
        for &site in chosen {
            is_chosen[site] = true;
        }
        let mut missed = Vec::new();
        for room in rooms {
            let (part, cell) = self.rooms.cell(room);
            let claims = self.claims[room].iter().filter(|claim| is_chosen[claim.0]);
            let fills = |&(site, wedge): &(Column, Wedge)| self.view(part, site).fills(wedge, cell);
            if claims.clone().any(fills) {
                continue;
            }
            let mut pieces = vec![self.rooms.shape(room)];
            for &(site, wedge) in claims {
                self.view(part, site).carve(wedge, &mut pieces, drop);
            }
            missed.extend(pieces.into_iter().map(|piece| Missed { room, piece }));
        }
        missed
    }
}
