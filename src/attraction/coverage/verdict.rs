//! The exact verdict on coverage.
//!
//! Whole regions can total n², so each beacon first floods only its
//! surroundings. A region is grown further only when a point that is still
//! uncovered turns out to be attracted by it.

use super::remainder::Remainder;
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::region::BeaconsByStop;
use crate::attraction::region::Flood;
use crate::attraction::region::{View, Wedge};
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{map_all, map_batches};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The steps of a first flood. Each further one gets `GROWTH` times as many.
pub(crate) const FIRST_BUDGET: usize = 48;
pub(crate) const GROWTH: usize = 4;

/// Whether beacons cover a polygon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CoverVerdict {
    /// Every point is attracted by some beacon.
    Covered,
    /// Some point is not.
    Missed {
        /// A point that no beacon attracts. It is one where rings touch only
        /// if nothing else is missed.
        witness: Point,
    },
}

impl CoverVerdict {
    /// Whether every point is attracted.
    pub fn holds(&self) -> bool {
        *self == Self::Covered
    }
}

/// Decides whether every point of the polygon is attracted by some beacon.
///
/// Regions are subtracted exactly, with their open and closed sides, so a miss
/// of one segment or one point is found. A point where rings touch must be
/// covered on each side. The time is about linear when each point has a beacon
/// near it, and at worst that of all regions plus one path to each beacon for
/// each time that a region is grown.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{CoverVerdict, Point, Polygon, attracts, verify_cover};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert!(verify_cover(&cup, &[Point::from((2, 1))])?.holds());
/// let high = Point::from((3, 2));
/// let CoverVerdict::Missed { witness } = verify_cover(&cup, &[high.clone()])? else { panic!() };
/// assert!(!attracts(&cup, &high, &witness)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_cover(polygon: &Polygon, beacons: &[Point]) -> Result<CoverVerdict, PointError> {
    let cells = polygon.cells();
    let missed = plainest(cells, missed_places(cells, &cells.places(beacons)?));
    Ok(
        missed.map_or(CoverVerdict::Covered, |place| CoverVerdict::Missed {
            witness: place.point,
        }),
    )
}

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

/// A point that no beacon attracts, from each cell that has one.
pub(crate) fn missed_places<'a>(
    cells: &'a Cells,
    beacons: &'a [Place],
) -> impl Iterator<Item = Place> + 'a {
    let mut search = Search {
        cells,
        beacons,
        remainder: cover_surroundings(cells, beacons),
        by_stop: None,
        budgets: vec![Some(FIRST_BUDGET); beacons.len()],
        flood: Flood::default(),
    };
    (0..cells.count()).filter_map(move |cell| search.missed_in(cell))
}

fn cover_surroundings<'a>(cells: &'a Cells, beacons: &[Place]) -> Remainder<'a> {
    let filled: Vec<AtomicBool> = cells.cells.iter().map(|_| AtomicBool::new(false)).collect();
    let batches = map_batches(beacons.len(), |batch| {
        let (mut flood, mut parts) = (Flood::default(), Vec::<(u32, u32, Wedge)>::new());
        for beacon in batch {
            let view = View {
                cells,
                beacon: &beacons[beacon].point,
            };
            flood.run(cells, &beacons[beacon], FIRST_BUDGET);
            for (cell, wedge) in flood
                .wedges()
                .filter(|part| !filled[part.0 as usize].load(Relaxed))
            {
                if view.fills(wedge, cell) {
                    filled[cell as usize].store(true, Relaxed);
                } else {
                    parts.push((cell, beacon as u32, wedge));
                }
            }
        }
        parts.retain(|part| !filled[part.0 as usize].load(Relaxed));
        parts
    });
    // Only wedges of filled cells were dropped, so timing has no effect from here on.
    let filled: Vec<bool> = filled.into_iter().map(AtomicBool::into_inner).collect();
    let mut parts: Vec<_> = batches
        .into_iter()
        .flatten()
        .filter(|part| !filled[part.0 as usize])
        .collect();
    parts.sort_by_key(|part| part.0);
    let by_cell: Vec<_> = parts.chunk_by(|a, b| a.0 == b.0).collect();
    let rests = map_all(&by_cell, |parts| {
        let mut pieces = vec![cells.shape(parts[0].0)];
        for &(_, beacon, wedge) in *parts {
            View {
                cells,
                beacon: &beacons[beacon as usize].point,
            }
            .carve(wedge, &mut pieces, drop);
        }
        pieces
    });
    let mut remainder = Remainder::new(cells, filled);
    by_cell
        .iter()
        .zip(rests)
        .for_each(|(parts, pieces)| remainder.put(parts[0].0, pieces));
    remainder
}

struct Search<'a> {
    cells: &'a Cells,
    beacons: &'a [Place],
    remainder: Remainder<'a>,
    by_stop: Option<BeaconsByStop>,
    /// The budget of each beacon's last flood; `None` once its whole region is out.
    budgets: Vec<Option<usize>>,
    flood: Flood,
}

impl Search<'_> {
    fn missed_in(&mut self, cell: u32) -> Option<Place> {
        let (cells, beacons) = (self.cells, self.beacons);
        let mut pieces = self.remainder.take(cell);
        loop {
            let place = sample_place(cells, cell, &pieces)?;
            let by_stop = self
                .by_stop
                .get_or_insert_with(|| BeaconsByStop::new(cells, beacons));
            let attracting = by_stop
                .nearest_first(cells, &place)
                .map(|beacon| beacon as usize)
                .find(|&beacon| {
                    self.budgets[beacon].is_some() && arrives(cells, &place, &beacons[beacon])
                });
            match attracting {
                Some(beacon) => self.grow(beacon, cell, &mut pieces),
                None => return Some(place),
            }
        }
    }

    /// `pieces` are what is left of the cell `current`.
    fn grow(&mut self, beacon: usize, current: u32, pieces: &mut Vec<Convex>) {
        let budget = self.budgets[beacon]
            .unwrap_or(FIRST_BUDGET)
            .saturating_mul(GROWTH);
        let complete = self.flood.run(self.cells, &self.beacons[beacon], budget);
        self.budgets[beacon] = (!complete).then_some(budget);
        let view = View {
            cells: self.cells,
            beacon: &self.beacons[beacon].point,
        };
        for (cell, wedge) in self.flood.wedges() {
            if cell == current {
                view.carve(wedge, pieces, drop);
            } else {
                self.remainder.carve(view, cell, wedge, drop);
            }
        }
    }
}

/// A point of the roomiest kind of piece, and not one where rings touch if
/// there is a choice.
pub(crate) fn sample_place(cells: &Cells, cell: u32, pieces: &[Convex]) -> Option<Place> {
    let roomiest = pieces.iter().map(Convex::dimension).max()?;
    let samples = pieces
        .iter()
        .filter(|piece| piece.dimension() == roomiest)
        .map(|piece| {
            let mut place = cells.place_in(cell, piece.sample().like(cells.walls.point(0)));
            while roomiest == 1 && cells.is_touching(&place) {
                place = cells.place_in(cell, place.point.midpoint(&piece.nodes()[0].point));
            }
            place
        });
    plainest(cells, samples)
}

#[cfg(test)]
mod witnesses {
    use super::*;
    use crate::arith::Line;

    /// A verdict hides a wrong cell as long as some other cell is missed too.
    #[test]
    fn just_the_cells_that_whole_regions_miss_get_a_witness() {
        let blocks = [(2, 3, 2), (5, 1, 4), (8, 6, 1), (10, 2, 3)];
        let holes = blocks.map(|(x, y, high)| [(x, y), (x + 2, y + 1), (x + 1, y + high + 1)]);
        let plan = Polygon::with_holes([(0, 0), (14, 0), (14, 9), (7, 8), (0, 9)], holes).unwrap();
        let (cells, count) = (plan.cells(), plan.cells().walls.count());
        for pair in (0..count * count).map(|both| [both / count, both % count]) {
            let beacons = pair.map(|corner| cells.corner_place(corner));
            let (mut rest, mut flood) = (
                Remainder::new(cells, vec![false; cells.cells.len()]),
                Flood::default(),
            );
            for beacon in &beacons {
                flood.run(cells, beacon, usize::MAX);
                let view = View {
                    cells,
                    beacon: &beacon.point,
                };
                flood
                    .wedges()
                    .for_each(|(cell, wedge)| rest.carve(view, cell, wedge, drop));
            }
            let expected = (0..cells.count()).filter(|&cell| !rest.is_emptied(cell));
            assert!(
                missed_places(cells, &beacons)
                    .map(|place| place.cell)
                    .eq(expected),
                "{pair:?}"
            );
        }
    }

    #[test]
    fn a_point_where_rings_touch_is_the_last_choice() {
        let pillars = [
            [(2, 2), (4, 2), (4, 4), (2, 4)],
            [(4, 4), (6, 4), (6, 6), (4, 6)],
        ];
        let plan = Polygon::with_holes([(0, 0), (8, 0), (8, 8), (0, 8)], pillars).unwrap();
        let cells = plan.cells();
        let (touching, plain) = (
            cells.corner_place(cells.walls.touching()[0]),
            cells.corner_place(0),
        );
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
