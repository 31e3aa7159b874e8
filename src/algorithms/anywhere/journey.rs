//! The fewest beacons, standing anywhere, that lead one point to another.
//!
//! The k-th beacon can stand just in the k-th image of the source. So the first image that
//! meets the target's region gives the count. The beacons are then chosen backward, each
//! among the points of its image that the next one attracts.

use super::Stopped;
use super::tidy::plainest;
use crate::algorithms::search::Reporter;
use crate::algorithms::{PlacementError, Progress};
use crate::arith::Point;
use crate::attraction::Journey;
use crate::attraction::image::Growth;
use crate::attraction::motion::{arrives, path};
use crate::attraction::region::{Flood, UNLIMITED, View};
use crate::polygon::cells::{CellId, Cells, Door, Side};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::{Proved, ensure};
use std::cell::Cell;
use std::collections::VecDeque;

/// A short cut is sought until so many doors in a row have failed to attract the point.
const DOORS_TRIED: usize = 32;

/// A journey through beacons that were placed for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlacedJourney {
    /// The best journey. Each of its steps has been followed exactly, and arrives.
    pub journey: Journey,
    /// No journey has fewer beacons, wherever they stand.
    pub lower_bound: usize,
}

impl PlacedJourney {
    /// Whether it is proved that no journey has fewer beacons.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.journey.via().len()
    }
}

pub(super) fn place(
    polygon: &Polygon,
    [from, to]: [&Point; 2],
    stopped: Stopped,
    reporter: &mut Reporter,
) -> Result<PlacedJourney, PlacementError> {
    let cells = polygon.cells();
    let (source, target) = (cells.place(from)?, cells.place(to)?);
    let (mut via, mut lower_bound) = (Vec::new(), 0);
    if !arrives(cells, &source, &target) {
        via = through_doors(cells, &source, &target);
        let fewest = fewest(polygon, &source, &target, stopped, |proved| {
            lower_bound = proved;
            reporter.report(Progress::between(proved, via.len()));
        });
        via = fewest.unwrap_or(via);
    }
    ensure(lower_bound <= via.len(), "no journey beats a bound");
    reporter.report(Progress::between(lower_bound, via.len()));

    let mut points = vec![source.point.clone()];
    let mut here = &source;
    for next in via.iter().chain([&target]) {
        let step = path(cells, here, next);
        ensure(step.reached(), "each step of a journey arrives");
        points.extend_from_slice(&step.points()[1..]);
        here = next;
    }
    let via = via.into_iter().map(|beacon| beacon.point).collect();
    Ok(PlacedJourney {
        journey: Journey { via, points },
        lower_bound,
    })
}

/// The fewest beacons for a source that the target does not attract, unless it is
/// `stopped`. `proved` hears of each lower bound.
fn fewest(
    polygon: &Polygon,
    source: &Place,
    target: &Place,
    stopped: Stopped,
    mut proved: impl FnMut(usize),
) -> Option<Vec<Place>> {
    let cells = polygon.cells();
    let goal = Catchment::new(cells, target);
    let mut growth = Growth::new(polygon, source);
    let mut images: Vec<Vec<(CellId, Convex)>> = Vec::new();
    let mut choices = Vec::new();
    loop {
        proved(images.len() + 1);
        // The last image need not be finished, once it offers a place with room.
        let has_room = Cell::new(false);
        let is_whole = growth.step(&|| has_room.get() || stopped(), |cell, piece| {
            for part in goal.parts_of(cell, piece) {
                has_room.set(has_room.get() || part.dimension() == 2);
                choices.push(part);
            }
        });
        if !choices.is_empty() {
            break;
        }
        if !is_whole {
            return None;
        }
        let image: Vec<_> = growth
            .fresh()
            .map(|(cell, piece)| (cell, piece.clone()))
            .collect();
        ensure(
            !image.is_empty(),
            "the images grow until they are the polygon",
        );
        images.push(image);
    }

    let mut via = VecDeque::new();
    loop {
        let point = plainest(&choices).proved("a point of an image attracts one of the set");
        via.push_front(cells.place(&point).proved("an image lies in the polygon"));
        let Some(image) = images.pop() else {
            return Some(via.into());
        };
        // Only what was new in that image counts, or a shorter journey would exist.
        let next = Catchment::new(cells, &via[0]);
        choices.clear();
        for (cell, piece) in &image {
            choices.append(&mut next.parts_of(*cell, piece));
        }
    }
}

/// A beacon with its region.
struct Catchment<'a> {
    view: View<'a>,
    flood: Flood,
}

impl<'a> Catchment<'a> {
    fn new(cells: &'a Cells, place: &'a Place) -> Self {
        let mut flood = Flood::default();
        flood.run(cells, place, UNLIMITED);
        let beacon = &place.point;
        let view = View { cells, beacon };
        Self { view, flood }
    }

    /// The parts of a piece of a cell that the beacon attracts.
    fn parts_of(&self, cell: CellId, piece: &Convex) -> Vec<Convex> {
        let mut parts = Vec::new();
        for wedge in self.flood.wedges_in(cell) {
            self.view
                .carve(wedge, &mut vec![piece.clone()], |part| parts.push(part));
        }
        parts
    }
}

/// Beacons that do the job, found quickly. A cell is convex, so a point moves straight
/// from each door on its way to the next. Doors that it can skip get no beacon.
fn through_doors(cells: &Cells, source: &Place, target: &Place) -> Vec<Place> {
    let mut stations = Vec::new();
    for door in doors_between(cells, source.cell, target.cell) {
        let middle = cells.over_own_denominator(&cells.middle_of(door.gap));
        stations.push(cells.place_in(door.beyond, middle));
    }
    let (mut via, mut ahead) = (Vec::new(), &stations[..]);
    let mut here = source;
    while !arrives(cells, here, target) {
        let (mut farthest, mut tried) = (0, 1);
        while tried < ahead.len().min(farthest + DOORS_TRIED) {
            if arrives(cells, here, &ahead[tried]) {
                farthest = tried;
            }
            tried += 1;
        }
        here = ahead.get(farthest).proved("the last door sees the target");
        ahead = &ahead[farthest + 1..];
        via.push(here.clone());
    }
    via
}

/// The fewest doors that lead from one cell to another, in order.
fn doors_between(cells: &Cells, from: CellId, to: CellId) -> Vec<Door> {
    let mut onward = cells.table(None);
    let mut pending = VecDeque::from([to]);
    while let Some(cell) = pending.pop_front() {
        for door in Side::BOTH
            .into_iter()
            .flat_map(|side| cells.doors(cell, side))
        {
            if onward[door.beyond].is_none() {
                onward[door.beyond] = Some(Door {
                    beyond: cell,
                    ..door
                });
                pending.push_back(door.beyond);
            }
        }
    }
    let (mut doors, mut cell) = (Vec::new(), from);
    while cell != to {
        let door = onward[cell].proved("the doors join all cells");
        doors.push(door);
        cell = door.beyond;
    }
    doors
}
