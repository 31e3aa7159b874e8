//! Journeys through given beacons.

use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::motion::path;
use crate::attraction::region::BeaconsByCell;
use crate::attraction::region::{Flood, UNLIMITED};
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{map_all, map_batches};
use std::collections::VecDeque;
use std::fmt;

/// Finds journeys with the fewest activations. It is prepared once, for many queries.
///
/// Preparing takes one region for each beacon, and keeps every link between two.
/// A query takes the target's region, and at most one path to each beacon.
///
/// ```
/// use beaconry::{Point, Polygon, Router};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let router = Router::new(&cup, &[Point::from((3, 2)), Point::from((2, 0))])?;
/// let journey = router.journey(&Point::from((0, 3)), &Point::from((3, 3)))?.unwrap();
/// assert_eq!(journey.via(), [Point::from((2, 0))]);
/// assert_eq!(journey.points().last(), Some(&Point::from((3, 3))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Router {
    polygon: Polygon,
    beacons: Vec<Place>,
    by_cell: BeaconsByCell,
    /// For each beacon, the others that it attracts, ascending.
    attracted: Vec<Vec<u32>>,
}

/// A way from one point to another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Journey {
    via: Vec<Point>,
    points: Vec<Point>,
}

impl Journey {
    /// The beacons that are activated before the target, in order.
    pub fn via(&self) -> &[Point] {
        &self.via
    }

    /// The whole trajectory: the start, each bend and beacon, and the target.
    /// At a fork both ways arrive, and this shows one.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

impl Router {
    /// Prepares for queries.
    ///
    /// # Errors
    /// A beacon is outside the polygon, or where rings touch.
    pub fn new(polygon: &Polygon, beacons: &[Point]) -> Result<Self, PointError> {
        let cells = polygon.cells();
        let beacons = cells.places(beacons)?;
        let by_cell = BeaconsByCell::new(cells, &beacons);
        let attracted = map_batches(beacons.len(), |batch| {
            let mut flood = Flood::default();
            let others = |beacon: usize| {
                let (mut found, _) =
                    by_cell.attracted_by(cells, &beacons, &beacons[beacon], UNLIMITED, &mut flood);
                found.retain(|&other| other as usize != beacon);
                found.sort_unstable();
                found
            };
            batch.map(others).collect::<Vec<_>>()
        });
        Ok(Self {
            polygon: polygon.clone(),
            beacons,
            by_cell,
            attracted: attracted.concat(),
        })
    }

    /// Each pair `(from, to)` of beacons in which `to` attracts `from`.
    pub fn links(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.beacons
            .iter()
            .zip(&self.attracted)
            .flat_map(move |(to, sources)| {
                sources
                    .iter()
                    .map(move |&from| (&self.beacons[from as usize].point, &to.point))
            })
    }

    /// A journey with the fewest activations, or `None` if there is none at all.
    ///
    /// # Errors
    /// Either point is outside the polygon, or where rings touch.
    pub fn journey(&self, from: &Point, to: &Point) -> Result<Option<Journey>, PointError> {
        let cells = self.polygon.cells();
        let (source, target) = (cells.place(from)?, cells.place(to)?);
        let Some(via) = self.fewest_beacons(&source, &target) else {
            return Ok(None);
        };
        let mut points = vec![source.point.clone()];
        let mut here = &source;
        for next in via.iter().copied().chain([&target]) {
            points.extend_from_slice(&path(cells, here, next).points()[1..]);
            here = next;
        }
        Ok(Some(Journey {
            via: via.into_iter().map(|beacon| beacon.point.clone()).collect(),
            points,
        }))
    }

    /// The [`journey`](Self::journey) of each pair `(from, to)`, found on all cores.
    pub fn journeys(&self, pairs: &[(Point, Point)]) -> Vec<Result<Option<Journey>, PointError>> {
        map_all(pairs, |(from, to)| self.journey(from, to))
    }

    /// Searches breadth first, backward from the target.
    fn fewest_beacons(&self, source: &Place, target: &Place) -> Option<Vec<&Place>> {
        let cells = self.polygon.cells();
        if arrives(cells, source, target) {
            return Some(Vec::new());
        }
        let (mut last, _) = self.by_cell.attracted_by(
            cells,
            &self.beacons,
            target,
            UNLIMITED,
            &mut Flood::default(),
        );
        last.sort_unstable();
        // For each beacon reached: the next one on the way, or `None` for the target.
        let mut onward = vec![None::<Option<usize>>; self.beacons.len()];
        let mut pending: VecDeque<usize> = last.into_iter().map(|beacon| beacon as usize).collect();
        pending
            .iter()
            .for_each(|&beacon| onward[beacon] = Some(None));
        while let Some(beacon) = pending.pop_front() {
            if arrives(cells, source, &self.beacons[beacon]) {
                let chain = std::iter::successors(Some(beacon), |&beacon| onward[beacon].flatten());
                return Some(chain.map(|beacon| &self.beacons[beacon]).collect());
            }
            for earlier in self.attracted[beacon]
                .iter()
                .map(|&earlier| earlier as usize)
            {
                if onward[earlier].is_none() {
                    onward[earlier] = Some(Some(beacon));
                    pending.push_back(earlier);
                }
            }
        }
        None
    }
}

impl fmt::Debug for Router {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Router")
            .field("beacons", &self.beacons.len())
            .finish_non_exhaustive()
    }
}
