//! Point location among the cells, in O(log² n) time.

use super::ids::{CellId, CornerId, Side, WallId};
use super::slab_tree::SlabTree;
use super::trapezoids::Cells;
use crate::arith::Point;
use crate::polygon::PointError;
use crate::util::map_all;
use smallvec::SmallVec;
use std::ops::Range;

/// A point of the polygon. Where rings touch, the cell tells which side is meant.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub point: Point,
    /// A cell that holds it.
    pub cell: CellId,
    /// The corner that it is at, if any.
    pub corner: Option<CornerId>,
}

impl Cells {
    /// The place of a point. Refuses a point outside, and one where rings touch.
    pub fn place(&self, point: &Point) -> Result<Place, PointError> {
        let point = self.over_own_denominator(point);
        match self.corners_at(&point) {
            [corner] => Ok(self.corner_place(*corner)),
            [] => {
                let cell = self.cells_off_corners(&point).next();
                match cell {
                    Some(cell) => Ok(Place {
                        point,
                        cell,
                        corner: None,
                    }),
                    None => Err(PointError::Outside { point }),
                }
            }
            _ => Err(PointError::Ambiguous { point }),
        }
    }

    /// The same point, written so that predicates with the corners are quickest.
    pub fn over_own_denominator(&self, point: &Point) -> Point {
        point.like(self.walls.point(CornerId::new(0)))
    }

    /// Refuses the first point that has no place.
    pub fn places(&self, points: &[Point]) -> Result<Vec<Place>, PointError> {
        map_all(points, |point| self.place(point))
            .into_iter()
            .collect()
    }

    pub fn corner_place(&self, corner: CornerId) -> Place {
        Place {
            point: self.walls.point(corner).clone(),
            cell: self.cell_at_corner(corner),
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
    pub fn place_in(&self, cell: CellId, point: Point) -> Place {
        let mut corner = None;
        // Every corner of a cell is a stop on one of its sides.
        if let Some(side) = self.side_at(cell, &point) {
            let stop = self.stop(self.stop_at_height(cell, side, &point));
            corner = stop.corner.filter(|_| stop.point == point);
        }
        Place {
            point,
            cell,
            corner,
        }
    }

    /// Every cell that holds the point, on any side of it, ascending.
    pub fn cells_at(&self, point: &Point) -> SmallVec<[CellId; 4]> {
        let mut cells = SmallVec::<[CellId; 4]>::new();
        match self.corners_at(point) {
            [] => cells.extend(self.cells_off_corners(point)),
            corners => cells.extend(corners.iter().flat_map(|&corner| self.cells_around(corner))),
        }
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// The cells that have this corner, some perhaps twice.
    pub fn cells_around(&self, corner: CornerId) -> impl Iterator<Item = CellId> + use<> {
        let arms = self.walls.around(corner);
        let on_walls = arms.map(|arm| self.cell_on_wall(arm.wall, corner));
        let beside = Side::BOTH.map(|side| self.beside_stop(self.stop_of(corner), side));
        on_walls.into_iter().chain(beside.into_iter().flatten())
    }

    /// There are several where rings touch.
    fn corners_at(&self, point: &Point) -> &[CornerId] {
        let is_before = |&corner: &CornerId| self.walls.point(corner) < point;
        let rest = &self.order[self.order.partition_point(is_before)..];
        let is_at = |&&corner: &&CornerId| self.walls.point(corner) == point;
        &rest[..rest.iter().take_while(is_at).count()]
    }

    /// A point that is not a corner is in at most one cell of the slab on each side.
    fn cells_off_corners(&self, point: &Point) -> impl Iterator<Item = CellId> {
        self.slabs_at(point)
            .filter_map(|slab| self.cell_in_slab(slab, point))
    }

    /// The closed slabs that hold a point: two if it is on a column between them.
    /// Slab k lies between the columns k and k + 1.
    fn slabs_at(&self, point: &Point) -> Range<usize> {
        let compare = |&corner: &CornerId| self.walls.point(corner).cmp_x(point);
        let columns_before = self.columns.partition_point(|at| compare(at).is_lt());
        let next_column = self.columns.get(columns_before);
        let is_on_column = next_column.is_some_and(|at| compare(at).is_eq());
        let end = columns_before + usize::from(is_on_column);
        columns_before.saturating_sub(1)..end.min(self.columns.len() - 1)
    }

    fn cell_in_slab(&self, slab: usize, point: &Point) -> Option<CellId> {
        let tree = self.floors_by_slab.get_or_init(|| {
            SlabTree::new(self.columns.len(), &self.floors_upward, |floor| {
                self.slabs_of(floor)
            })
        });
        // The floor of the point's cell is the highest under it in its own list.
        // In any other list, the highest has a ceiling between it and the point.
        tree.lists_over(slab).find_map(|floors| {
            let under = floors.partition_point(|&floor| !self.walls.is_behind(floor, point));
            let along = self.along(*floors[..under].last()?);
            let ends_before =
                |&cell: &CellId| self.cell(cell).columns[Side::Right] as usize <= slab;
            let cell = along[along.partition_point(ends_before)];
            let is_above_ceiling = self.walls.is_behind(self.cell(cell).ceiling, point);
            (!is_above_ceiling).then_some(cell)
        })
    }

    fn slabs_of(&self, floor: WallId) -> Range<usize> {
        let along = self.along(floor);
        let (first, last) = (self.cell(along[0]), self.cell(along[along.len() - 1]));
        first.columns[Side::Left] as usize..last.columns[Side::Right] as usize
    }
}
