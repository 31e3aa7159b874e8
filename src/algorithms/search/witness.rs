//! Points that must be served, and their rows.

use super::reach::Reach;
use super::sites::Site;
use crate::algorithms::hitting::Row;
use crate::attraction::region::{Flood, Wedge};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Side, WallId};

pub(super) struct Witness {
    pub place: Place,
    pub role: Role,
    /// The sites that serve it.
    pub row: Row,
}

pub(super) enum Role {
    /// Some beacon must attract it.
    Source,
    /// It must attract some beacon. This is its whole region.
    Target(Vec<(CellId, Wedge)>),
}

impl Witness {
    pub fn source(reach: &Reach, place: Place) -> Self {
        Self {
            row: reach.attracting(&place),
            role: Role::Source,
            place,
        }
    }

    /// `flood` holds the whole region of the place.
    pub fn target(reach: &Reach, place: Place, flood: &Flood) -> Self {
        let mut witness = Self {
            place,
            role: Role::Target(flood.wedges().collect()),
            row: Row::new(),
        };
        witness.row = witness.servers_from(reach, Site::new(0));
        witness
    }

    pub fn is_target(&self) -> bool {
        matches!(self.role, Role::Target(_))
    }

    /// The sites from `first` on that serve it. In a crowded cell, a source gets only some.
    pub fn servers_from(&self, reach: &Reach, first: Site) -> Row {
        let Role::Target(wedges) = &self.role else {
            return reach.attracting_from(&self.place, first);
        };
        let sites = reach.in_wedges(&self.place, wedges.iter().copied(), |site| site >= first);
        let mut row: Row = sites.collect();
        row.sort_unstable();
        row.dedup();
        row
    }
}

/// The places that are hardest to serve, in their order along the boundary: the convex
/// corners, and the middles of walls between two reflex ones, where a point can die too.
///
/// They include the points where rings touch. No cell counts those as targets, so they
/// must be checked by themselves.
pub(super) fn hard_places(cells: &Cells) -> Vec<Place> {
    let walls = &cells.walls;
    let mut places = Vec::new();
    for corner in walls.corners() {
        let is_reflex = walls.is_reflex(corner);
        if !is_reflex || walls.is_touching(corner) {
            places.push(cells.corner_place(corner));
        }
        if is_reflex && walls.is_reflex(walls.next(corner)) {
            places.push(middle_of_wall(cells, corner.leaving()));
        }
    }
    places
}

fn middle_of_wall(cells: &Cells, wall: WallId) -> Place {
    let (from, to) = cells.walls.ends(wall);
    let point = cells.over_own_denominator(&from.midpoint(to));
    let along = cells.along(wall);
    let ends_before = |&cell: &CellId| cells.side_point(cell, Side::Right).cmp_x(&point).is_lt();
    let cell = match along.get(along.partition_point(ends_before)) {
        Some(&cell) => cell,
        // A vertical wall is all on one cell.
        None => cells.cell_on_wall(wall, wall.start()),
    };
    cells.place_in(cell, point)
}
