//! The path of one point under one beacon.

use super::trace::{End, Leg, arrives, first_legs, legs_from};
use crate::arith::{Line, Point, orientation};
use crate::polygon::cells::Cells;
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{Proved, ensure};
use rustc_hash::FxHashSet;

/// What becomes of a point under a beacon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub(crate) reached: bool,
    pub(crate) points: Vec<Point>,
    pub(crate) ends: Vec<Point>,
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
    PointError::guard(point, || {
        let cells = polygon.cells();
        Ok(arrives(cells, &cells.place(point)?, &cells.place(beacon)?))
    })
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
    PointError::guard(start, || {
        let cells = polygon.cells();
        Ok(path(cells, &cells.place(start)?, &cells.place(beacon)?))
    })
}

pub(crate) fn path(cells: &Cells, start: &Place, beacon: &Place) -> Path {
    let tree = Ways::explore(cells, start, beacon);
    let Some(&first_leaf) = tree.leaves.first() else {
        // Only a dead corner has no first leg.
        ensure(tree.nodes.is_empty(), "every way comes to an end");
        return Path {
            reached: false,
            points: vec![start.point.clone()],
            ends: vec![start.point.clone()],
        };
    };
    let leg = |index: usize| tree.nodes[index].leg;
    let mut leaves = tree.leaves.iter().copied();
    let failing = leaves.find(|&leaf| leg(leaf).end != End::Arrived);

    let mut points = vec![start.point.clone()];
    for leg in tree.legs_up_to(failing.unwrap_or(first_leaf)) {
        if let Some(wall) = leg.wall {
            let aim = Line::joining(&points[points.len() - 1], &beacon.point);
            let landing = cells.walls.line(wall).intersection(&aim);
            move_to(
                &mut points,
                landing.proved("a wall that blocks a move crosses it"),
            );
        }
        move_to(&mut points, end_point(cells, leg, beacon));
    }
    let leaves = tree.leaves.iter();
    let mut ends: Vec<Point> = leaves
        .map(|&leaf| end_point(cells, leg(leaf), beacon))
        .collect();
    ends.sort();
    ends.dedup();
    Path {
        reached: failing.is_none(),
        points,
        ends,
    }
}

/// All the ways of one point, as a tree of legs. Where two ways meet at a corner,
/// only the first goes on.
struct Ways {
    nodes: Vec<WayNode>,
    /// The nodes at which the point ends.
    leaves: Vec<usize>,
}

#[derive(Clone, Copy)]
struct WayNode {
    leg: Leg,
    parent: Option<usize>,
}

impl Ways {
    /// Breadth first, so that the way which is shown has the fewest legs.
    fn explore(cells: &Cells, start: &Place, beacon: &Place) -> Self {
        let mut nodes = Vec::new();
        for leg in first_legs(cells, start, beacon) {
            nodes.push(WayNode { leg, parent: None });
        }
        let mut leaves = Vec::new();
        let mut seen = FxHashSet::default();
        let mut index = 0;
        while index < nodes.len() {
            match nodes[index].leg.end {
                End::Arrived | End::Foot | End::WrongSide => leaves.push(index),
                End::Corner(corner) if seen.insert(corner) => {
                    let next = legs_from(cells, corner, beacon);
                    if next.is_empty() {
                        leaves.push(index);
                    }
                    let parent = Some(index);
                    nodes.extend(next.into_iter().map(|leg| WayNode { leg, parent }));
                }
                End::Corner(_) => {}
            }
            index += 1;
        }
        Self { nodes, leaves }
    }

    /// The legs from the start to a node, in order.
    fn legs_up_to(&self, last: usize) -> Vec<Leg> {
        let backward = std::iter::successors(Some(last), |&node| self.nodes[node].parent);
        let mut legs: Vec<Leg> = backward.map(|node| self.nodes[node].leg).collect();
        legs.reverse();
        legs
    }
}

fn end_point(cells: &Cells, leg: Leg, beacon: &Place) -> Point {
    match leg.end {
        End::Arrived | End::WrongSide => beacon.point.clone(),
        End::Corner(corner) => cells.walls.point(corner).clone(),
        End::Foot => {
            let wall = leg.wall.proved("a foot is reached by sliding");
            cells.walls.line(wall).foot(&beacon.point)
        }
    }
}

/// Extends a path, keeping only its bends.
fn move_to(points: &mut Vec<Point>, next: Point) {
    if points.last() == Some(&next) {
        return;
    }
    // A path never turns straight back, so a collinear point is in the middle.
    if let [.., before, last] = &points[..]
        && orientation(before, last, &next).is_collinear()
    {
        points.pop();
    }
    points.push(next);
}
