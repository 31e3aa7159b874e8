//! Which of the missed points become witnesses.
//!
//! Any would be sound. But each costs an inverse region, and the fewer beacons attract
//! it, the more it tells. The hardest points lie at the rim of what is missed, so those
//! are the candidates, and the regions of some corners gauge how hard they are.

use super::Stopped;
use super::regions::{Missed, Regions};
use super::rooms::{Rooms, Spot};
use crate::algorithms::hitting::{Column, Row, minimal_rows};
use crate::arith::{Line, Point};
use crate::polygon::sets::Convex;
use crate::util::Random;
use rustc_hash::FxHashSet;

/// The regions of the gauge meet at most about so many rooms in all.
const GAUGE_ALLOWANCE: usize = 1_000_000;
/// A round looks closely at so many missed pieces, and so many more for each beacon.
const PIECES: usize = 200;
const PIECES_FOR_A_BEACON: usize = 8;
/// It takes at most so many of the hardest candidates, and so many more for each beacon.
const HARDEST: usize = 8;
const HARDEST_FOR_A_BEACON: usize = 2;
/// For each of those it takes so many that the gauge cannot tell from them.
const LOOK_ALIKES: usize = 1;
/// A candidate near a vertex is 10^-this of the way from it to the middle of its piece.
const NEARNESS: u32 = 2;
/// It is rounded to the fewest of so many decimal places that keep it in its piece.
const ROUNDINGS: u32 = 6;

pub(super) struct Picker<'a> {
    rooms: &'a Rooms<'a>,
    gauge: Regions<'a>,
    random: Random,
}

impl<'a> Picker<'a> {
    pub fn new(rooms: &'a Rooms<'a>, stopped: Stopped) -> Self {
        let mut corners = Vec::new();
        for polygon in rooms.polygons() {
            let walls = &polygon.cells().walls;
            let reflex = walls.corners().filter(|&corner| walls.is_reflex(corner));
            corners.extend(reflex.map(|corner| walls.point(corner)));
        }
        let mut random = Random::new(0);
        random.shuffle(&mut corners);
        let (mut gauge, mut spent) = (Regions::new(rooms), 0);
        for corner in corners {
            if spent > GAUGE_ALLOWANCE || stopped() {
                break;
            }
            let site = gauge.site_at(corner);
            spent += gauge.extent(site).len();
        }
        Self {
            rooms,
            gauge,
            random,
        }
    }

    /// Some points of what so many beacons miss; at least one, if they miss anything.
    pub fn pick(&mut self, mut missed: Vec<Missed>, beacons: usize, stopped: Stopped) -> Vec<Spot> {
        // Of candidates that are equally hard the first is taken, so corners go first.
        let mut spots = Vec::new();
        for own in &missed {
            spots.append(&mut corners_in(self.rooms, own));
        }
        let corner_count = spots.len();
        self.random.shuffle(&mut missed);
        for own in missed.iter().take(PIECES + PIECES_FOR_A_BEACON * beacons) {
            spots.append(&mut points_around(self.rooms, own));
        }
        self.random.shuffle(&mut spots[corner_count..]);

        let rows: Vec<Row> = spots.iter().map(|spot| self.gauge.row(spot)).collect();
        let slices: Vec<&[Column]> = rows.iter().map(Vec::as_slice).collect();
        let is_hardest = minimal_rows(&slices, self.gauge.points.len(), stopped);
        let mut picked: Vec<usize> = (0..spots.len()).filter(|&at| is_hardest[at]).collect();
        picked.sort_by_key(|&at| rows[at].len());
        picked.truncate(HARDEST + HARDEST_FOR_A_BEACON * beacons);

        let hardest: FxHashSet<&Row> = picked.iter().map(|&at| &rows[at]).collect();
        let is_alike = |&at: &usize| !is_hardest[at] && hardest.contains(&rows[at]);
        let alike = (corner_count..spots.len()).filter(is_alike);
        picked.extend(alike.take(LOOK_ALIKES * picked.len() + 1));
        picked.into_iter().map(|at| spots[at].clone()).collect()
    }
}

/// The corners of the polygon that a piece holds.
pub(super) fn corners_in(rooms: &Rooms, Missed { room, piece }: &Missed) -> Vec<Spot> {
    let (part, cell) = rooms.cell(*room);
    let cells = rooms.cells(part);
    let mut spots = Vec::new();
    for corner in cells.corners_of(cell) {
        if piece.contains(cells.walls.point(corner)) {
            let place = cells.corner_place(corner);
            spots.push(Spot { part, place });
        }
    }
    spots
}

/// Points of a piece: its middle, and some near its vertices, inside it and on the walls.
pub(super) fn points_around(rooms: &Rooms, Missed { room, piece }: &Missed) -> Vec<Spot> {
    let (part, cell) = rooms.cell(*room);
    let cells = rooms.cells(part);
    let is_on_rim = |from: &Point, to: &Point| {
        let own = cells.cell(cell);
        let is_along = |wall| {
            [from, to]
                .iter()
                .all(|end| cells.walls.side(wall, end).is_collinear())
        };
        let side = cells.side_at(cell, from);
        is_along(own.floor) || is_along(own.ceiling) || (side.is_some() && from.cmp_x(to).is_eq())
    };
    let middle = piece.sample();
    let mut points = Vec::new();
    for (node, end) in piece.edges() {
        let start = &node.point;
        match piece.dimension() {
            0 => {}
            1 => points.push(near(piece, start, end, Some(&node.line))),
            _ if node.has_edge && is_on_rim(start, end) => {
                points.push(near(piece, start, end, Some(&node.line)));
                points.push(near(piece, end, start, Some(&node.line)));
            }
            _ => points.push(near(piece, start, &middle, None)),
        }
    }
    points.push(middle);
    points
        .iter()
        .map(|point| rooms.spot_in(*room, point))
        .collect()
}

/// A point of the piece, a little way from a vertex toward another point, and on the line
/// if one is given. It is rounded, or digits would pile up from round to round.
fn near(piece: &Convex, vertex: &Point, toward: &Point, line: Option<&Line>) -> Point {
    let exact = vertex.nudged(toward, false, NEARNESS);
    let coarsest = (1 - vertex.decades_to(&exact)).max(0) as u32;
    for places in coarsest..coarsest + ROUNDINGS {
        let mut point = exact.rounded(places);
        if let Some(line) = line {
            let upright = line.intersection(&Line::vertical(&point));
            let crossing = upright.or_else(|| line.intersection(&Line::horizontal(&point)));
            point = crossing.map_or(point, |crossing| crossing.reduced());
        }
        if piece.contains(&point) {
            return point;
        }
    }
    exact
}
