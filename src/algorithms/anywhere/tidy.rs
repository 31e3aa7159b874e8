//! Moves beacons to inner points with short decimals, where those do the same work.
//!
//! A beacon's *duty* is what the others miss. A box round it is narrowed to the places that
//! attract some points of the duty, until its plainest point attracts all of the duty.

use super::Stopped;
use super::regions::{Missed, Regions};
use super::rooms::{Rooms, Spot};
use super::witnesses::{corners_in, points_around};
use crate::algorithms::Parts;
use crate::algorithms::hitting::Column;
use crate::arith::Point;
use crate::attraction::region::{Fate, trace_set};
use crate::polygon::Location;
use crate::polygon::sets::Convex;
use crate::util::Random;
use std::cmp::Reverse;

/// So many places are tried for one beacon, each after so many more points of its duty.
const TRIES: usize = 12;
const POINTS_FOR_A_TRY: usize = 3;
/// Only so many pieces of the box are kept, the roomiest.
const MOST_PIECES: usize = 256;
/// The most decimal places that a sample has.
const MOST_PLACES: u32 = 12;

/// A cover that is no larger, sorted. `kept` is sorted, and those beacons stay.
pub(super) fn tidied(
    parts: &Parts,
    kept: &[Point],
    beacons: &[Point],
    stopped: Stopped,
) -> Vec<Point> {
    let rooms = Rooms::new(parts);
    let mut regions = Regions::new(&rooms);
    let mut chosen = Vec::new();
    for beacon in beacons {
        if stopped() {
            let mut sorted = beacons.to_vec();
            sorted.sort();
            return sorted;
        }
        chosen.push(regions.site_at(beacon));
    }
    let mut random = Random::new(0);
    for site in chosen.clone() {
        let point = regions.points[site].clone();
        if stopped() || kept.binary_search(&point).is_ok() {
            continue;
        }
        chosen.retain(|&other| other != site);
        let duty = regions.missed(&chosen, regions.extent(site).iter().copied());
        if duty.is_empty() {
            continue;
        }
        let mut mover = Mover {
            rooms: &rooms,
            regions: &mut regions,
            others: &chosen,
            random: &mut random,
        };
        let moved = match &rooms.spots(&point)[..] {
            [spot] if !is_tidy(&rooms, spot) => mover.inner_site(spot, duty, stopped),
            _ => None,
        };
        chosen.push(moved.unwrap_or(site));
    }
    let mut points: Vec<Point> = chosen
        .iter()
        .map(|&at| regions.points[at].reduced())
        .collect();
    points.sort();
    points
}

/// An inner point with whole coordinates cannot be bettered.
fn is_tidy(rooms: &Rooms, Spot { part, place }: &Spot) -> bool {
    let is_inner = rooms.polygons()[*part].locate(&place.point) == Location::Inside;
    is_inner && decimal_places(&place.point) == Some(0)
}

struct Mover<'a, 'b> {
    rooms: &'a Rooms<'a>,
    regions: &'b mut Regions<'a>,
    others: &'b [Column],
    random: &'b mut Random,
}

impl Mover<'_, '_> {
    /// An inner site that does the duty of a beacon which serves one part.
    fn inner_site(&mut self, beacon: &Spot, duty: Vec<Missed>, stopped: Stopped) -> Option<Column> {
        let cells = self.rooms.cells(beacon.part);
        let own = cells.shape(beacon.place.cell);
        let shapes = duty.iter().map(|missed| &missed.piece).chain([&own]);
        let vertices = shapes.flat_map(Convex::nodes).map(|node| &node.point);
        let [least, greatest] = Point::bounds_of(vertices);
        let mut places = vec![Convex::rectangle(&least.reduced(), &greatest.reduced())];

        let mut duty_rooms: Vec<_> = duty.iter().map(|missed| missed.room).collect();
        duty_rooms.dedup();
        let mut missed = duty;
        for _ in 0..TRIES {
            for spot in self.hard_points(&missed) {
                for set in std::mem::take(&mut places) {
                    trace_set(cells, &spot.place, set, |part, fate| {
                        if fate != Fate::Dies && part.dimension() == 2 {
                            places.push(part);
                        }
                    });
                }
                places.sort_by_cached_key(|piece| Reverse(roominess(piece)));
                places.truncate(MOST_PIECES);
            }
            let point = plainest(&places).filter(|_| !stopped())?;
            decimal_places(&point)?;
            let site = self.regions.site_at(&point);
            let chosen = [self.others, &[site]].concat();
            missed = self.regions.missed(&chosen, duty_rooms.iter().copied());
            if missed.is_empty() {
                return Some(site);
            }
        }
        None
    }

    /// Corners, which tend to be the hardest, or else points near the rim.
    fn hard_points(&mut self, missed: &[Missed]) -> Vec<Spot> {
        let corners = missed.iter().flat_map(|own| corners_in(self.rooms, own));
        let mut spots: Vec<Spot> = corners.collect();
        if spots.is_empty() {
            for _ in 0..POINTS_FOR_A_TRY {
                let own = &missed[self.random.below(missed.len())];
                spots.append(&mut points_around(self.rooms, own));
            }
        }
        self.random.shuffle(&mut spots);
        spots.truncate(POINTS_FOR_A_TRY);
        spots
    }
}

/// A point of some pieces: inside one with area if there is one, with few decimal places,
/// and then with much room. `None` only if there are no pieces.
pub(super) fn plainest(pieces: &[Convex]) -> Option<Point> {
    let awkwardness = |piece: &&Convex| {
        let places = decimal_places(&piece.sample()).unwrap_or(u32::MAX);
        (places, Reverse(roominess(piece)))
    };
    let dimension = pieces.iter().map(Convex::dimension).max()?;
    let fullest = pieces.iter().filter(|piece| piece.dimension() == dimension);
    Some(fullest.min_by_key(awkwardness)?.sample())
}

/// How many decimal places the point has, if it has few.
fn decimal_places(point: &Point) -> Option<u32> {
    (0..=MOST_PLACES).find(|&places| point.rounded(places) == *point)
}

/// A guess that grows with the area.
fn roominess(piece: &Convex) -> u64 {
    let (x, y) = piece.nodes()[0].point.estimate();
    let mut doubled = 0.0;
    for (node, end) in piece.edges() {
        let (from, to) = (node.point.estimate(), end.estimate());
        doubled += (from.0 - x) * (to.1 - y) - (to.0 - x) * (from.1 - y);
    }
    // The bits of doubles that are not negative are ordered as the values are.
    f64::abs(doubled).to_bits()
}
