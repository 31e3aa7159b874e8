//! Journeys through given beacons.

use crate::arith::Point;
use crate::attraction::motion::{arrives, path};
use crate::attraction::region::{BeaconId, BeaconsByCell, Flood, UNLIMITED};
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{Table, map_all, map_batches, table_of};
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
#[derive(Clone)]
pub struct Router {
    polygon: Polygon,
    beacons: Vec<Place>,
    by_cell: BeaconsByCell,
    /// For each beacon, the others that it attracts, ascending.
    attracted: Table<BeaconId, Vec<BeaconId>>,
}

/// A way from one point to another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Journey {
    pub(crate) via: Vec<Point>,
    pub(crate) points: Vec<Point>,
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

/// What to activate after a beacon, on a shortest way to the target.
#[derive(Clone, Copy)]
enum Onward {
    Target,
    Beacon(BeaconId),
}

impl Router {
    /// Prepares for queries.
    ///
    /// # Errors
    /// A beacon is outside the polygon, or where rings touch.
    pub fn new(polygon: &Polygon, beacons: &[Point]) -> Result<Self, PointError> {
        PointError::guard(&polygon.vertices()[0], || {
            let cells = polygon.cells();
            let beacons = cells.places(beacons)?;
            let mut router = Self {
                polygon: polygon.clone(),
                by_cell: BeaconsByCell::new(cells, &beacons),
                beacons,
                attracted: Table::new(),
            };
            router.attracted = router.find_links();
            Ok(router)
        })
    }

    fn find_links(&self) -> Table<BeaconId, Vec<BeaconId>> {
        let batches = map_batches(self.beacons.len(), |batch| {
            let mut flood = Flood::default();
            let mut lists = Vec::new();
            for beacon in batch.map(BeaconId::new) {
                let mut others = self.attracted_by(self.place(beacon), &mut flood);
                others.retain(|&other| other != beacon);
                lists.push(others);
            }
            lists
        });
        batches.into_iter().flatten().collect()
    }

    fn place(&self, beacon: BeaconId) -> &Place {
        &self.beacons[beacon.index()]
    }

    /// All the beacons that a point attracts, ascending.
    fn attracted_by(&self, target: &Place, flood: &mut Flood) -> Vec<BeaconId> {
        let cells = self.polygon.cells();
        let mut found = self
            .by_cell
            .attracted_by(cells, &self.beacons, target, UNLIMITED, flood)
            .beacons;
        found.sort_unstable();
        found
    }

    /// Each pair `(from, to)` of beacons in which `to` attracts `from`.
    pub fn links(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.beacons
            .iter()
            .zip(&self.attracted)
            .flat_map(move |(to, sources)| {
                sources
                    .iter()
                    .map(move |&from| (&self.place(from).point, &to.point))
            })
    }

    /// A journey with the fewest activations, or `None` if there is none at all.
    ///
    /// # Errors
    /// Either point is outside the polygon, or where rings touch.
    pub fn journey(&self, from: &Point, to: &Point) -> Result<Option<Journey>, PointError> {
        PointError::guard(from, || {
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
            let via = via.into_iter().map(|beacon| beacon.point.clone()).collect();
            Ok(Some(Journey { via, points }))
        })
    }

    /// The [`journey`](Self::journey) of each pair `(from, to)`, found on all cores.
    pub fn journeys(&self, pairs: &[(Point, Point)]) -> Vec<Result<Option<Journey>, PointError>> {
        map_all(pairs, |(from, to)| self.journey(from, to))
    }

    /// Searches breadth first, backward from the target. So the first beacon that
    /// attracts the source has the fewest others after it.
    fn fewest_beacons(&self, source: &Place, target: &Place) -> Option<Vec<&Place>> {
        let cells = self.polygon.cells();
        if arrives(cells, source, target) {
            return Some(Vec::new());
        }
        let mut onward: Table<BeaconId, Option<Onward>> = table_of(None, self.beacons.len());
        let mut pending = VecDeque::from(self.attracted_by(target, &mut Flood::default()));
        for &last in &pending {
            onward[last] = Some(Onward::Target);
        }
        while let Some(mut beacon) = pending.pop_front() {
            if arrives(cells, source, self.place(beacon)) {
                let mut via = vec![self.place(beacon)];
                while let Some(Onward::Beacon(next)) = onward[beacon] {
                    via.push(self.place(next));
                    beacon = next;
                }
                return Some(via);
            }
            for &earlier in &self.attracted[beacon] {
                if onward[earlier].is_none() {
                    onward[earlier] = Some(Onward::Beacon(beacon));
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
