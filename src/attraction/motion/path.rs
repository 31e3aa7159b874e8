//! The path of one point under one beacon.

use super::trace::{End, Leg, arrives, first_legs, legs_from};
use crate::arith::{Line, Point, orientation};
use crate::polygon::cells::Cells;
use crate::polygon::{Place, PointError, Polygon};
use rustc_hash::FxHashSet;

/// What becomes of a point under a beacon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    reached: bool,
    points: Vec<Point>,
    ends: Vec<Point>,
}

impl Path {
    /// Whether every way reaches the beacon.
    pub fn reached(&self) -> bool {
        self.reached
    }

    /// The start, the bends and the end of one way: one that fails, if any does.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Every place where the point can end, sorted. A fork can give several.
    pub fn ends(&self) -> &[Point] {
        &self.ends
    }
}

/// Whether `beacon` attracts `point`: every way that the point can take reaches it.
///
/// The point goes straight while it can, and slides along a wall while that
/// brings it nearer. Grazing a vertex is free. A point blocked exactly at a
/// reflex vertex may have two ways, and both must arrive. The time is O(log n)
/// for each cell crossed. The model is Biro's (*Beacon-Based Routing and
/// Guarding*, 2013), with the fork rule of Bae, Shin and Vigneron.
///
/// # Errors
/// Either point is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, attracts};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let (low, high) = (Point::from((3, 0)), Point::from((0, 3)));
/// assert!(attracts(&cup, &low, &high)?);
/// assert!(!attracts(&cup, &Point::from((3, 3)), &high)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn attracts(polygon: &Polygon, beacon: &Point, point: &Point) -> Result<bool, PointError> {
    let cells = polygon.cells();
    Ok(arrives(cells, &cells.place(point)?, &cells.place(beacon)?))
}

/// The path of `start` toward `beacon`, as [`attracts`] defines it, with every end.
///
/// # Errors
/// Either point is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, attraction_path};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let path = attraction_path(&cup, &Point::from((3, 2)), &Point::from((0, 3)))?;
/// assert!(!path.reached());
/// assert_eq!(format!("{:?}", path.points()), "[(0, 3), (1, 8/3), (1, 2)]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn attraction_path(
    polygon: &Polygon,
    beacon: &Point,
    start: &Point,
) -> Result<Path, PointError> {
    let cells = polygon.cells();
    Ok(path(cells, &cells.place(start)?, &cells.place(beacon)?))
}

pub(crate) fn path(cells: &Cells, start: &Place, beacon: &Place) -> Path {
    // A tree of all legs, each with the index of the one before it.
    let mut legs: Vec<(Option<usize>, Leg)> = first_legs(cells, start, beacon)
        .into_iter()
        .map(|leg| (None, leg))
        .collect();
    let (mut seen, mut last_legs, mut index) = (FxHashSet::default(), Vec::new(), 0);
    while let Some(&(_, leg)) = legs.get(index) {
        match leg.end {
            End::Corner(corner) if !seen.insert(corner) => {}
            End::Corner(corner) => {
                let next = legs_from(cells, corner, beacon);
                last_legs.extend(next.is_empty().then_some(index));
                legs.extend(next.into_iter().map(|leg| (Some(index), leg)));
            }
            _ => last_legs.push(index),
        }
        index += 1;
    }
    let end_of = |leg: Leg| match (leg.end, leg.wall) {
        (End::Corner(corner), _) => cells.walls.point(corner).clone(),
        (End::Foot, Some(wall)) => cells.wall_line(wall).foot(&beacon.point),
        _ => beacon.point.clone(),
    };
    let failing = last_legs
        .iter()
        .find(|&&last| legs[last].1.end != End::Arrived);
    let shown: Vec<usize> =
        std::iter::successors(failing.or(last_legs.first()).copied(), |&leg| legs[leg].0).collect();
    let mut points = vec![start.point.clone()];
    for leg in shown.into_iter().rev().map(|leg| legs[leg].1) {
        let aim = Line::joining(&points[points.len() - 1], &beacon.point);
        let landing = leg
            .wall
            .and_then(|wall| cells.wall_line(wall).intersection(&aim));
        landing
            .into_iter()
            .chain([end_of(leg)])
            .for_each(|point| move_to(&mut points, point));
    }
    let mut ends: Vec<Point> = last_legs.iter().map(|&last| end_of(legs[last].1)).collect();
    ends.extend(legs.is_empty().then(|| start.point.clone()));
    ends.sort();
    ends.dedup();
    Path {
        reached: failing.is_none() && !legs.is_empty(),
        points,
        ends,
    }
}

/// Extends a path, keeping only its bends.
fn move_to(points: &mut Vec<Point>, next: Point) {
    match &points[..] {
        [.., last] if *last == next => return,
        [.., before, last] if orientation(before, last, &next).is_collinear() => _ = points.pop(),
        _ => {}
    }
    points.push(next);
}
