//! The paths that show in a picture why a verdict is a no.

use super::{Outcome, VenueError};
use crate::arith::Point;
use crate::attraction::{Path, Router, attraction_path};
use crate::io::svg::Drawing;
use crate::polygon::{PointError, Polygon};
use std::collections::{BTreeMap, BTreeSet};

/// Only so many attempts are drawn, the shortest. More would hide the plan.
const MOST_ATTEMPTS: usize = 8;
/// In looking for those, at most about so many pairs are compared.
const MOST_PAIRS: usize = 10_000_000;

/// An attempt to reach a beacon, which can get stuck.
pub(super) struct Failed {
    pub path: Path,
    beacon: Point,
}

impl Failed {
    /// `None` if the point arrives, or if either is a point where rings touch.
    pub(super) fn of(polygon: &Polygon, start: &Point, beacon: &Point) -> Outcome<Option<Self>> {
        match attraction_path(polygon, beacon, start) {
            Ok(path) if path.reached() => Ok(None),
            Ok(path) => Ok(Some(Self {
                path,
                beacon: beacon.clone(),
            })),
            Err(PointError::Ambiguous { .. }) => Ok(None),
            Err(error) => Err(VenueError::bug(error)),
        }
    }
}

pub(super) fn drawn<'a>(mut drawing: Drawing<'a>, attempts: &'a [Failed]) -> Drawing<'a> {
    for Failed { path, beacon } in attempts {
        drawing = drawing.failed_path(path, beacon);
    }
    drawing
}

/// The attempts of a point that no beacon attracts.
pub(super) fn of_witness(
    polygon: &Polygon,
    witness: &Point,
    beacons: &[Point],
) -> Outcome<Vec<Failed>> {
    shortest_attempts(polygon, &[witness], &beacons.iter().collect::<Vec<_>>())
}

/// For a pair without a route: the attempts to get on from the places that the source can
/// reach, to the target or to any other beacon.
pub(super) fn of_pair(
    polygon: &Polygon,
    [source, target]: [&Point; 2],
    beacons: &[Point],
) -> Outcome<Vec<Failed>> {
    let stations = [beacons, std::slice::from_ref(source)].concat();
    let router = match Router::new(polygon, &stations) {
        Ok(router) => router,
        Err(PointError::Ambiguous { .. }) => return Ok(Vec::new()),
        Err(error) => return Err(VenueError::bug(error)),
    };
    let mut onward: BTreeMap<&Point, Vec<&Point>> = BTreeMap::new();
    for (from, to) in router.links() {
        onward.entry(from).or_default().push(to);
    }
    let (mut reached, mut pending) = (BTreeSet::new(), vec![source]);
    while let Some(place) = pending.pop() {
        if reached.insert(place) {
            pending.extend(onward.get(place).into_iter().flatten());
        }
    }
    let is_other = |&at: &&Point| at != target && !reached.contains(at);
    let others: Vec<&Point> = beacons.iter().filter(is_other).collect();
    let reached: Vec<&Point> = reached.into_iter().collect();
    let mut attempts = shortest_attempts(polygon, &reached, &[target])?;
    attempts.append(&mut shortest_attempts(polygon, &reached, &others)?);
    attempts.truncate(MOST_ATTEMPTS);
    Ok(attempts)
}

/// For the goals that are nearest to some start, the attempt from that start.
fn shortest_attempts(
    polygon: &Polygon,
    starts: &[&Point],
    goals: &[&Point],
) -> Outcome<Vec<Failed>> {
    let stride = (starts.len() * goals.len()).div_ceil(MOST_PAIRS).max(1);
    let compared = starts.iter().step_by(stride);
    let starts: Vec<_> = compared.map(|&start| (start, start.to_f64())).collect();
    let mut pairs = Vec::new();
    for &goal in goals {
        let (x, y) = goal.to_f64();
        let lengths = starts
            .iter()
            .map(|&(start, at)| ((at.0 - x).hypot(at.1 - y), start));
        if let Some((length, start)) = lengths.min_by(|a, b| a.0.total_cmp(&b.0)) {
            pairs.push((length, start, goal));
        }
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut attempts = Vec::new();
    for (_, start, goal) in pairs.into_iter().take(MOST_ATTEMPTS) {
        attempts.extend(Failed::of(polygon, start, goal)?);
    }
    Ok(attempts)
}
