//! The cells of all parts under one numbering, and the points in them.

use crate::algorithms::Parts;
use crate::algorithms::parts::{Bounds, BoxTree};
use crate::arith::Point;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::{Proved, Table, index_type, table_of};

index_type! {
    /// A cell of some part.
    pub(super) struct Room;
}

/// A point as one part has it. A point that parts share is a spot in each.
#[derive(Clone)]
pub(super) struct Spot {
    pub part: usize,
    pub place: Place,
}

pub(super) struct Rooms<'a> {
    parts: &'a Parts,
    /// For each part, the number of its first cell.
    starts: Vec<usize>,
    count: usize,
}

impl<'a> Rooms<'a> {
    pub fn new(parts: &'a Parts) -> Self {
        let (mut starts, mut count) = (Vec::new(), 0);
        for polygon in parts.polygons() {
            starts.push(count);
            count += polygon.cells().count();
        }
        Self {
            parts,
            starts,
            count,
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = Room> + use<> {
        Room::all(self.count)
    }

    pub fn table<T: Clone>(&self, value: T) -> Table<Room, T> {
        table_of(value, self.count)
    }

    pub fn polygons(&self) -> &'a [Polygon] {
        self.parts.polygons()
    }

    pub fn cells(&self, part: usize) -> &'a Cells {
        self.polygons()[part].cells()
    }

    pub fn room(&self, part: usize, cell: CellId) -> Room {
        Room::new(self.starts[part] + cell.index())
    }

    pub fn room_of(&self, spot: &Spot) -> Room {
        self.room(spot.part, spot.place.cell)
    }

    /// The part of a room, and its cell there.
    pub fn cell(&self, room: Room) -> (usize, CellId) {
        let part = self.starts.partition_point(|&start| start <= room.index()) - 1;
        (part, CellId::new(room.index() - self.starts[part]))
    }

    pub fn shape(&self, room: Room) -> Convex {
        let (part, cell) = self.cell(room);
        self.cells(part).shape(cell)
    }

    /// The spot of a point that the room holds.
    pub fn spot_in(&self, room: Room, point: &Point) -> Spot {
        let (part, cell) = self.cell(room);
        let cells = self.cells(part);
        let place = cells.place_in(cell, cells.over_own_denominator(point));
        Spot { part, place }
    }

    /// A spot in each part that a beacon at this point serves.
    pub fn spots(&self, point: &Point) -> Vec<Spot> {
        let spot = |part| {
            let place = self.cells(part).place(point);
            Spot {
                part,
                place: place.proved("a part that is served has a place"),
            }
        };
        let served = self.parts.served_by(point).unwrap_or_default();
        served.into_iter().map(spot).collect()
    }

    /// For each room, those of other parts that may share a point with it.
    pub fn overlaps(&self) -> Table<Room, Vec<Room>> {
        let mut overlaps = self.table(Vec::new());
        if self.polygons().len() < 2 {
            return overlaps;
        }
        let bounds = |room| {
            let shape = self.shape(room);
            let nodes = shape.nodes();
            Bounds::around(&nodes[0].point, nodes.iter().map(|node| &node.point))
        };
        let boxes: Vec<Bounds> = self.ids().map(bounds).collect();
        let tree = BoxTree::new(&boxes);
        for (room, own) in self.ids().zip(&boxes) {
            let near = tree.meeting(own).into_iter().map(Room::new);
            let is_foreign = |&other: &Room| self.cell(other).0 != self.cell(room).0;
            overlaps[room] = near.filter(is_foreign).collect();
        }
        overlaps
    }
}
