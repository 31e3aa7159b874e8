//! Which of many beacons attract a point.
//!
//! The point is followed under all positions at once, but a set of positions is dropped
//! as soon as it holds no beacon. A k-d tree tells that, with exact tests only.

use super::beacons::BeaconId;
use super::trace_set::{Fate, trace_wanted};
use crate::arith::{Axis, Point};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use std::cell::Cell;
use std::ops::{ControlFlow, Range};

/// No more beacons are divided further.
const LEAF: usize = 4;

pub(crate) struct BeaconTree {
    /// Each node has a run of them, and its children halve that.
    beacons: Vec<(Point, BeaconId)>,
    /// The corners of the box round each node, the least and the greatest first. Node k
    /// has the children 2k + 1 and 2k + 2.
    boxes: Vec<[Point; 4]>,
    /// A box round the polygon.
    frame: Convex,
}

impl BeaconTree {
    /// None of the one or more beacons is where rings touch.
    pub fn new(cells: &Cells, mut beacons: Vec<(Point, BeaconId)>) -> Self {
        let walls = &cells.walls;
        let [least, greatest] = Point::bounds_of(walls.corners().map(|at| walls.point(at)));
        let unused: [Point; 4] = std::array::from_fn(|_| least.clone());
        let mut boxes = vec![unused; 2 * beacons.len().div_ceil(LEAF).next_power_of_two()];
        divide(&mut beacons, 0, Axis::Y, &mut boxes);
        Self {
            beacons,
            boxes,
            frame: Convex::rectangle(&least, &greatest),
        }
    }

    /// The beacons that attract a place, or `enough` of them. `None` once it is `stopped`.
    pub fn attracting(
        &self,
        cells: &Cells,
        start: &Place,
        enough: usize,
        stopped: &dyn Fn() -> bool,
    ) -> Option<Vec<BeaconId>> {
        let mut found = Vec::new();
        let (has_enough, has_stopped) = (Cell::new(false), Cell::new(false));
        let is_wanted = |set: &Convex| {
            if has_enough.get() || has_stopped.get() {
                return false;
            }
            has_stopped.set(stopped());
            self.visit(set, &mut |_| ControlFlow::Break(())).is_break()
        };
        trace_wanted(cells, start, self.frame.clone(), is_wanted, |set, fate| {
            if fate == Fate::Dies || has_enough.get() {
                return;
            }
            let visited = self.visit(&set, &mut |beacon| {
                found.push(beacon);
                if found.len() >= enough {
                    return ControlFlow::Break(());
                }
                ControlFlow::Continue(())
            });
            has_enough.set(visited.is_break());
        });
        (!has_stopped.get()).then_some(found)
    }

    /// Visits the beacons in a set.
    fn visit(
        &self,
        set: &Convex,
        visit: &mut impl FnMut(BeaconId) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bounds = Point::bounds_of(set.nodes().iter().map(|node| &node.point));
        self.visit_below(0, 0..self.beacons.len(), (set, &bounds), visit)
    }

    fn visit_below(
        &self,
        node: usize,
        run: Range<usize>,
        (set, bounds): (&Convex, &[Point; 2]),
        visit: &mut impl FnMut(BeaconId) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if are_apart(&self.boxes[node], set, bounds) {
            return ControlFlow::Continue(());
        }
        if run.len() <= LEAF {
            for (point, beacon) in &self.beacons[run] {
                if set.contains(point) {
                    visit(*beacon)?;
                }
            }
            return ControlFlow::Continue(());
        }
        let middle = run.start + run.len() / 2;
        self.visit_below(2 * node + 1, run.start..middle, (set, bounds), visit)?;
        self.visit_below(2 * node + 2, middle..run.end, (set, bounds), visit)
    }
}

/// Sorts a run into the node and all below it. The axes take turns, so that a thin set
/// between two rows of beacons is soon apart from both.
fn divide(run: &mut [(Point, BeaconId)], node: usize, axis: Axis, boxes: &mut [[Point; 4]]) {
    let [least, greatest] = Point::bounds_of(run.iter().map(|(point, _)| point));
    let (low, high) = (
        Point::corner(&greatest, &least),
        Point::corner(&least, &greatest),
    );
    boxes[node] = [least, greatest, low, high];
    if run.len() <= LEAF {
        return;
    }
    let middle = run.len() / 2;
    run.select_nth_unstable_by(middle, |(a, first), (b, second)| {
        let by_position = axis.compare(a, b).then_with(|| a.cmp(b));
        by_position.then(first.cmp(second))
    });
    let (first, second) = run.split_at_mut(middle);
    divide(first, 2 * node + 1, axis.other(), boxes);
    divide(second, 2 * node + 2, axis.other(), boxes);
}

/// Whether a line along an axis or an edge of the set has the whole box beyond it.
fn are_apart(corners: &[Point; 4], set: &Convex, [least, greatest]: &[Point; 2]) -> bool {
    let is_before = |a: &Point, b: &Point| a.cmp_x(b).is_lt() || a.cmp_y(b).is_lt();
    if is_before(&corners[1], least) || is_before(greatest, &corners[0]) {
        return true;
    }
    let nodes = set.nodes();
    nodes.iter().enumerate().any(|(index, edge)| {
        // Beacons often stand in a row on the line of an edge that the set lacks.
        let end = &nodes[(index + 1) % nodes.len()];
        let is_open = !edge.has_edge && !edge.has_point && !end.has_point;
        corners.iter().all(|corner| {
            let side = edge.line.side(corner);
            side.is_right() || (is_open && side.is_collinear())
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attraction::motion::arrives;
    use crate::polygon::Polygon;
    use crate::util::Random;

    #[test]
    fn just_the_beacons_to_which_a_path_leads_are_found() {
        let outer = [(0, 0), (9, 0), (9, 8), (5, 8), (5, 6), (4, 8), (0, 8)];
        let holes = [
            vec![(1, 1), (3, 1), (3, 3), (1, 3)],
            vec![(3, 3), (7, 3), (7, 4), (3, 4)],
            vec![(6, 5), (8, 5), (8, 7)],
        ];
        let plan = Polygon::with_holes(outer, holes).unwrap();
        let cells = plan.cells();
        let grid = (0..=9).flat_map(|x| (0..=8).map(move |y| Point::from((x, y))));
        let mut places: Vec<Place> = grid.filter_map(|at| cells.place(&at).ok()).collect();
        let mut random = Random::new(2);
        for count in [1, 5, 9, 17, places.len()] {
            random.shuffle(&mut places);
            let points = places.iter().map(|place| place.point.clone());
            let tree = BeaconTree::new(cells, points.zip(BeaconId::all(count)).collect());
            for start in &places[..30] {
                let attracts = |&beacon: &BeaconId| arrives(cells, start, &places[..][beacon]);
                let expected: Vec<BeaconId> = BeaconId::all(count).filter(attracts).collect();
                let find = |enough| tree.attracting(cells, start, enough, &|| false).unwrap();
                let (mut all, two) = (find(usize::MAX), find(2));
                all.sort_unstable();
                assert_eq!(all, expected);
                assert!(two.len() == all.len().min(2) && two.iter().all(attracts));
                assert_eq!(tree.attracting(cells, start, usize::MAX, &|| true), None);
            }
        }
    }
}
