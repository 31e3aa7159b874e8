//! Which of the points that fail is shown.
//!
//! A point where rings touch is refused as a query, so a user could not check it. It
//! is the witness only if there is no other.

use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;

/// The first place that a user could ask about, or else the first.
pub(crate) fn plainest(cells: &Cells, places: impl Iterator<Item = Place>) -> Option<Place> {
    let mut first = None;
    for place in places {
        if !cells.is_touching(&place) {
            return Some(place);
        }
        first.get_or_insert(place);
    }
    first
}

/// A point of some pieces of a cell: from one with area if there is one, and else from
/// a segment if there is one. `None` only if there are no pieces.
pub(crate) fn sample_place(cells: &Cells, cell: CellId, pieces: &[Convex]) -> Option<Place> {
    let dimension = pieces.iter().map(Convex::dimension).max()?;
    let roomiest = pieces.iter().filter(|piece| piece.dimension() == dimension);
    plainest(
        cells,
        roomiest.map(|piece| place_inside(cells, cell, piece)),
    )
}

fn place_inside(cells: &Cells, cell: CellId, piece: &Convex) -> Place {
    let mut place = cells.place_in(cell, cells.over_own_denominator(&piece.sample()));
    // Rings touch at only so many points, and a segment has others to offer.
    while piece.dimension() == 1 && cells.is_touching(&place) {
        place = cells.place_in(cell, place.point.midpoint(&piece.nodes()[0].point));
    }
    place
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Line;
    use crate::polygon::Polygon;
    use crate::polygon::cells::CornerId;

    #[test]
    fn a_point_where_rings_touch_is_the_last_choice() {
        let pillars = [
            [(2, 2), (4, 2), (4, 4), (2, 4)],
            [(4, 4), (6, 4), (6, 6), (4, 6)],
        ];
        let plan = Polygon::with_holes([(0, 0), (8, 0), (8, 8), (0, 8)], pillars).unwrap();
        let cells = plan.cells();
        let touching = cells.corner_place(cells.walls.touching()[0]);
        let plain = cells.corner_place(CornerId::new(0));
        let choice = |places: &[&Place]| {
            plainest(cells, places.iter().copied().cloned())
                .unwrap()
                .point
        };
        assert_eq!(choice(&[&touching, &plain]), plain.point);
        assert_eq!(choice(&[&touching]), touching.point);

        // A lone point must be taken as it is, but a segment has others to offer.
        let sample = |piece| sample_place(cells, touching.cell, &[piece]).unwrap().point;
        assert_eq!(
            sample(Convex::single(touching.point.clone())),
            touching.point
        );
        let up = Line::vertical(&touching.point);
        let across = Convex::closed([((4, 3).into(), up.clone()), ((4, 5).into(), up.reversed())]);
        assert_ne!(sample(across), touching.point);
    }
}
