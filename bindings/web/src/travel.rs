//! The way of one point: to a beacon, or through beacons to a target.

use crate::fault::{Fault, Result};
use crate::floor::Floor;
use crate::sheet::{Line, Xy};
use beaconry::io::Trip;
use beaconry::{Point, PointError, attracts, compare_distances};
use serde::Serialize;

/// Longer routes are told by their count alone.
const MOST_NAMED: usize = 8;

#[derive(Serialize)]
pub struct Travel {
    path: Line,
    reached: bool,
    pull: Xy,
    stuck: Line,
    text: String,
}

impl Floor {
    /// With `only`, the beacon at position `first` pulls. Otherwise it is the earliest that
    /// attracts the point, or the nearest if none does.
    pub fn to_beacon(
        &self,
        from: &Point,
        beacons: &[Point],
        first: usize,
        only: bool,
    ) -> Result<Travel> {
        let mut candidates = order(beacons.len(), first);
        if only {
            candidates.truncate(1);
        }
        let frame = self.frame();
        let chosen = self.choose(&frame.to_local(from), &frame.to_local(beacons), &candidates);
        let Some(beacon) = chosen.map_err(|error| self.refusal(error))? else {
            return Err(Fault::new("no beacon pulls in this part of the floor"));
        };
        let trip = self.venue.trip(from, &beacons[beacon], None)?;
        let number = beacon + 1;
        let text = if trip.reached {
            format!("the point reaches beacon {number}")
        } else if only {
            format!("the point gets stuck: no move brings it nearer to beacon {number}")
        } else {
            format!("no beacon attracts the point: pulled by beacon {number}, it gets stuck")
        };
        Ok(self.travel(&trip, text))
    }

    /// All in local coordinates.
    fn choose(
        &self,
        from: &Point,
        beacons: &[Point],
        candidates: &[usize],
    ) -> std::result::Result<Option<usize>, PointError> {
        let own_parts = self.parts.served_by(from)?;
        let mut failing = Vec::new();
        for &beacon in candidates {
            for part in self.parts.served_by(&beacons[beacon])? {
                if !own_parts.contains(&part) {
                    continue;
                }
                if attracts(&self.parts.polygons()[part], &beacons[beacon], from)? {
                    return Ok(Some(beacon));
                }
                failing.push(beacon);
            }
        }
        let nearer = |a: &usize, b: &usize| compare_distances(from, &beacons[*a], &beacons[*b]);
        Ok(failing.into_iter().min_by(nearer))
    }

    pub fn to_target(&self, from: &Point, to: &Point, beacons: &[Point]) -> Result<Travel> {
        let trip = self.venue.trip(from, to, Some(beacons))?;
        let text = match trip.via.as_deref() {
            None => "there is no route: pulled by the target, the point gets stuck".into(),
            Some([]) => "the target itself attracts the point".into(),
            Some(via) if via.len() > MOST_NAMED => {
                format!("the point arrives through {} beacons", via.len())
            }
            Some(via) => {
                let mut numbers = Vec::new();
                for station in via {
                    if let Some(at) = beacons.iter().position(|beacon| beacon == station) {
                        numbers.push((at + 1).to_string());
                    }
                }
                format!("the point arrives by beacon {}", numbers.join(", then "))
            }
        };
        Ok(self.travel(&trip, text))
    }

    fn travel(&self, trip: &Trip, text: String) -> Travel {
        let frame = self.frame();
        let mut stuck = trip.ends.clone();
        stuck.retain(|end| *end != trip.to);
        Travel {
            path: self.sheet.line(&frame.to_local(&trip.path)),
            reached: trip.reached,
            pull: self.sheet.place(&frame.to_local(&trip.to)),
            stuck: self.sheet.line(&frame.to_local(&stuck)),
            text,
        }
    }
}

/// The positions of so many beacons, with one of them moved to the front. Where several
/// attract a point, it is coloured for the earliest, and travels to that one.
fn order(count: usize, first: usize) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    if first < count {
        positions[..=first].rotate_right(1);
    }
    positions
}
