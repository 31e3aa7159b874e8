//! Point location among the cells, in O(log² n) time.

use super::trapezoids::{Cells, LEFT, RIGHT};
use crate::arith::Point;
use crate::polygon::PointError;
use crate::polygon::ids::NONE;
use crate::util::group_by_key;
use smallvec::SmallVec;

/// A point of the polygon. Where rings touch, the cell tells which side is meant.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub point: Point,
    /// A cell that holds it.
    pub cell: u32,
    /// The corner that it is at, if any.
    pub corner: Option<u32>,
}

/// A segment tree over the slabs between columns. Each node lists, from the
/// bottom up, the floors that span it.
pub(crate) struct Locator {
    starts: Vec<u32>,
    floors: Vec<u32>,
}

impl Cells {
    /// Refuses a point outside, and one where rings touch.
    pub fn place(&self, point: &Point) -> Result<Place, PointError> {
        let point = point.like(self.walls.point(0));
        match self.corners_at(&point) {
            [corner] => Ok(self.corner_place(*corner)),
            [] => match self.cells_off_corners(&point).next() {
                Some(cell) => Ok(Place {
                    point: point.clone(),
                    cell,
                    corner: None,
                }),
                None => Err(PointError::Outside {
                    point: point.clone(),
                }),
            },
            _ => Err(PointError::Ambiguous { point }),
        }
    }

    /// Refuses the first point that has no place.
    pub fn places(&self, points: &[Point]) -> Result<Vec<Place>, PointError> {
        crate::util::map_all(points, |point| self.place(point))
            .into_iter()
            .collect()
    }

    pub fn corner_place(&self, corner: u32) -> Place {
        let point = self.walls.point(corner).clone();
        Place {
            point,
            cell: self.cell_on_wall(corner, corner),
            corner: Some(corner),
        }
    }

    /// Whether rings touch at this place.
    pub fn is_touching(&self, place: &Place) -> bool {
        place
            .corner
            .is_some_and(|corner| self.walls.is_touching(corner))
    }

    /// The place of a point that `cell` is known to hold.
    pub fn place_in(&self, cell: u32, point: Point) -> Place {
        let stop = self
            .side_at(cell, &point)
            .map(|side| self.stop(self.stop_at_height(cell, side, &point)));
        let corner = stop
            .filter(|stop| stop.corner != NONE && stop.point == point)
            .map(|stop| stop.corner);
        Place {
            point,
            cell,
            corner,
        }
    }

    /// Every cell that holds the point, on any side of it.
    pub fn cells_at(&self, point: &Point) -> SmallVec<[u32; 4]> {
        let mut cells = SmallVec::<[u32; 4]>::new();
        match self.corners_at(point) {
            [] => cells.extend(self.cells_off_corners(point)),
            corners => cells.extend(corners.iter().flat_map(|&corner| self.cells_around(corner))),
        }
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// The cells that have this corner, some perhaps twice.
    pub fn cells_around(&self, corner: u32) -> impl Iterator<Item = u32> {
        let on_walls = self
            .walls
            .around(corner)
            .map(|(wall, _)| self.cell_on_wall(wall, corner));
        let beside = [LEFT, RIGHT].map(|side| self.beside_stop(self.stop_of(corner), side));
        on_walls
            .into_iter()
            .chain(beside)
            .filter(|&cell| cell != NONE)
    }

    fn corners_at(&self, point: &Point) -> &[u32] {
        let rest = &self.order[self
            .order
            .partition_point(|&corner| self.walls.point(corner) < point)..];
        &rest[..rest
            .iter()
            .take_while(|&&corner| self.walls.point(corner) == point)
            .count()]
    }

    /// A point that is not a corner is in at most one cell of the slab on each side.
    fn cells_off_corners(&self, point: &Point) -> impl Iterator<Item = u32> {
        let compare = |corner: u32| self.walls.point(corner).cmp_x(point);
        let before = self
            .columns
            .partition_point(|&corner| compare(corner).is_lt());
        let on_column = self
            .columns
            .get(before)
            .is_some_and(|&corner| compare(corner).is_eq());
        let slabs =
            before.max(1) - 1..(before + usize::from(on_column)).min(self.columns.len() - 1);
        slabs.filter_map(|slab| self.cell_in_slab(slab as u32, point))
    }

    fn cell_in_slab(&self, slab: u32, point: &Point) -> Option<u32> {
        let locator = self.locator.get_or_init(|| Locator::new(self));
        let leaf = self.columns.len() + slab as usize;
        let mut nodes = std::iter::successors(Some(leaf), |&node| (node > 1).then_some(node / 2));
        nodes.find_map(|node| {
            let floors =
                &locator.floors[locator.starts[node] as usize..locator.starts[node + 1] as usize];
            let under = floors.partition_point(|&floor| !self.walls.side(floor, point).is_right());
            let along = self.along(floors[under.checked_sub(1)?]);
            let cell = along[along.partition_point(|&cell| self.cell(cell).columns[RIGHT] <= slab)];
            (!self.walls.side(self.cell(cell).ceiling, point).is_right()).then_some(cell)
        })
    }
}

impl Locator {
    fn new(cells: &Cells) -> Self {
        let leaves = cells.columns.len() as u32;
        let nodes_spanned = |&floor: &u32| {
            let along = cells.along(floor);
            let mut low = leaves + cells.cell(along[0]).columns[LEFT];
            let mut high = leaves + cells.cell(along[along.len() - 1]).columns[RIGHT];
            let mut nodes = SmallVec::<[(u32, u32); 16]>::new();
            while low < high {
                nodes.extend((low % 2 == 1).then_some((low, floor)));
                nodes.extend((high % 2 == 1).then_some((high - 1, floor)));
                (low, high) = (low.div_ceil(2), high / 2);
            }
            nodes
        };
        let (starts, floors) = group_by_key(2 * leaves as usize, || {
            cells.floors_upward.iter().flat_map(nodes_spanned)
        });
        Self { starts, floors }
    }
}
