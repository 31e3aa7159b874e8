//! A set that is replaced by its image, again and again.
//!
//! Let a beacon attract some point of a connected set, but not its *landmark*, which is
//! any one of its points. Between the two the fate changes, and it can do so only at a
//! point whose straight move touches a reflex corner. So either that corner is attracted,
//! or the points beside it are, which hit one of its walls. The image is therefore made
//! of a few traces: from each landmark under all beacons, and from each corner and its
//! walls under the beacons that `sight` finds.

use super::sight::Sight;
use super::unreached::Unreached;
use crate::arith::Point;
use crate::attraction::region::{Departure, Fate, Shortcut, trace_with};
use crate::polygon::cells::{CellId, Cells, CornerId, WallId};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::{Table, table_of};
use std::collections::BTreeSet;

/// The places to which a source can be led by so many beacons as there were steps.
pub(crate) struct Growth<'a> {
    cells: &'a Cells,
    frame: Convex,
    /// Made when a cell is first reached.
    unreached: Table<CellId, Option<Unreached>>,
    /// Pieces of the set that hold all that the last step added.
    fresh: Table<CellId, Vec<Convex>>,
    /// The reflex corners in the set. Each is traced under all beacons.
    has_corner: Table<CornerId, bool>,
    /// Points of the set that are joined within it to a landmark or to such a corner.
    anchors: BTreeSet<Point>,
}

/// One of the traces that make up an image.
struct Trace {
    origin: Origin,
    beacons: Convex,
}

enum Origin {
    Place(Place),
    Wall(WallId),
}

impl<'a> Growth<'a> {
    /// Just the source, which is no point where rings touch.
    pub fn new(polygon: &'a Polygon, source: &Place) -> Self {
        let cells = polygon.cells();
        let [least, greatest] = Point::bounds_of(polygon.outer());
        let mut fresh = cells.table(Vec::new());
        fresh[source.cell].push(Convex::single(source.point.clone()));
        Self {
            cells,
            frame: Convex::rectangle(&least, &greatest),
            unreached: cells.ids().map(|_| None).collect(),
            fresh,
            has_corner: table_of(false, cells.walls.count()),
            anchors: BTreeSet::new(),
        }
    }

    /// Pieces of the set, which may overlap, and hold all that the last step added.
    pub fn fresh(&self) -> impl Iterator<Item = (CellId, &Convex)> {
        let by_cell = self.fresh.iter_enumerated();
        by_cell.flat_map(|(cell, pieces)| pieces.iter().map(move |piece| (cell, piece)))
    }

    /// Replaces the set by its image, and shows `found` each piece that has something new.
    /// Tells whether it finished before it was `stopped`; if not, it is of no further use.
    pub fn step(
        &mut self,
        stopped: &dyn Fn() -> bool,
        mut found: impl FnMut(CellId, &Convex),
    ) -> bool {
        let cells = self.cells;
        let mut traces = self.traces_from_corners_reached();
        traces.append(&mut self.traces_from_landmarks());
        let sight = Sight::new(cells, &self.fresh, &self.frame);
        let mut reach = |cell: CellId, set: Convex| {
            let rest = self.unreached[cell].get_or_insert_with(|| Unreached::new(cells, cell));
            for piece in cells.without_touching(cell, set) {
                if rest.reach(&piece) {
                    found(cell, &piece);
                }
            }
        };
        for trace in traces {
            if stopped() {
                return false;
            }
            trace.run(cells, &self.has_corner, &mut reach);
        }
        for corner in cells.walls.corners() {
            if !cells.walls.is_reflex(corner) {
                continue;
            }
            if stopped() {
                return false;
            }
            for trace in traces_past(cells, &sight, corner, self.has_corner[corner]) {
                trace.run(cells, &self.has_corner, &mut reach);
            }
        }
        for (fresh, rest) in self.fresh.iter_mut().zip(&mut self.unreached) {
            *fresh = rest.as_mut().map_or(Vec::new(), Unreached::take_fresh);
        }
        true
    }

    fn traces_from_corners_reached(&mut self) -> Vec<Trace> {
        let walls = &self.cells.walls;
        let mut traces = Vec::new();
        for (cell, pieces) in self.fresh.iter_enumerated() {
            for corner in self.cells.corners_of(cell) {
                let point = walls.point(corner);
                if walls.is_reflex(corner)
                    && !self.has_corner[corner]
                    && pieces.iter().any(|piece| piece.contains(point))
                {
                    self.has_corner[corner] = true;
                    self.anchors.insert(point.clone());
                    traces.push(Trace {
                        origin: Origin::Place(self.cells.corner_place(corner)),
                        beacons: self.frame.clone(),
                    });
                }
            }
        }
        traces
    }

    /// A piece with an anchor among its vertices is joined to it. Any other gets a
    /// landmark, even if it is joined in some other way: that costs only time.
    fn traces_from_landmarks(&mut self) -> Vec<Trace> {
        let nodes = self.fresh.iter().flatten().flat_map(Convex::nodes);
        let members: BTreeSet<&Point> = nodes
            .filter(|node| node.has_point)
            .map(|node| &node.point)
            .collect();
        let mut traces = Vec::new();
        for (cell, pieces) in self.fresh.iter_enumerated() {
            for piece in pieces {
                let vertices = piece.nodes().iter().map(|node| &node.point);
                if !vertices.clone().any(|vertex| self.anchors.contains(vertex)) {
                    let landmark = self.cells.over_own_denominator(&piece.sample());
                    traces.push(Trace {
                        origin: Origin::Place(self.cells.place_in(cell, landmark)),
                        beacons: self.frame.clone(),
                    });
                }
                let in_the_set = vertices.filter(|vertex| members.contains(vertex));
                self.anchors.extend(in_the_set.cloned());
            }
        }
        traces
    }
}

/// The traces for the points that are pulled against a corner or its walls.
fn traces_past(cells: &Cells, sight: &Sight, corner: CornerId, is_in_set: bool) -> Vec<Trace> {
    let windows = sight.windows(corner);
    let mut traces = Vec::new();
    for window in &windows {
        if !is_in_set && let Some(beacons) = sight.pulling_to_corner(corner, window) {
            let origin = Origin::Place(cells.corner_place(corner));
            traces.push(Trace { origin, beacons });
        }
    }
    for arm in cells.walls.around(corner) {
        for beacons in sight.pulling_to_wall(corner, arm, &windows) {
            let origin = Origin::Wall(arm.wall);
            traces.push(Trace { origin, beacons });
        }
    }
    traces
}

impl Trace {
    /// Reports the beacons under which the point arrives. One that leads it over another
    /// corner of the set attracts that corner too, and is left to that corner's trace.
    fn run(
        self,
        cells: &Cells,
        has_corner: &Table<CornerId, bool>,
        reach: &mut impl FnMut(CellId, Convex),
    ) {
        let (departure, own) = match &self.origin {
            Origin::Place(place) => (Departure::From(place), place.corner),
            Origin::Wall(wall) => (Departure::Along(*wall), None),
        };
        let shortcut = |corner| {
            if has_corner[corner] && Some(corner) != own {
                Shortcut::Dropped
            } else {
                Shortcut::None
            }
        };
        trace_with(cells, departure, self.beacons, shortcut, |set, fate| {
            if let Fate::Arrives(cell) = fate {
                reach(cell, set);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attraction::region::{Flood, UNLIMITED, View};
    use crate::util::Random;

    /// Points of a fine grid, which lie on many walls and on lines through two corners.
    fn grid(polygon: &Polygon) -> Vec<Place> {
        let halves = (0..=24).flat_map(|x| (0..=20).map(move |y| format!("{x}/2,{y}/2")));
        let places = halves.map(|text| polygon.cells().place(&text.parse().unwrap()));
        places.filter_map(Result::ok).collect()
    }

    /// The definition: a beacon is in the image if its region meets the set.
    fn attracts_some(cells: &Cells, beacon: &Place, set: &[(CellId, Convex)]) -> bool {
        let mut flood = Flood::default();
        flood.run(cells, beacon, UNLIMITED);
        let beacon = &beacon.point;
        let mut meets = false;
        for (cell, piece) in set {
            for wedge in flood.wedges_in(*cell) {
                View { cells, beacon }.carve(wedge, &mut vec![piece.clone()], |_| meets = true);
            }
        }
        meets
    }

    fn random_polygon(random: &mut Random, is_slanted: bool) -> Polygon {
        let mut rings: Vec<Vec<(i64, i64)>> = vec![vec![(0, 0), (12, 0), (12, 10), (0, 10)]];
        let make =
            |rings: &[Vec<(i64, i64)>]| Polygon::with_holes(rings[0].clone(), rings[1..].to_vec());
        for _ in 0..60 {
            let mut below = |bound| random.below(bound) as i64;
            let (x, y, wide, high) = (below(12), below(10), 1 + below(7), 1 + below(7));
            rings.push(match (is_slanted, below(2)) {
                (true, _) => vec![
                    (x, y),
                    (x + wide, y + high - 4),
                    (x + below(3), y + below(5)),
                ],
                (false, 0) => vec![(x, y), (x + wide, y), (x + wide, y + 1), (x, y + 1)],
                (false, _) => vec![(x, y), (x + 1, y), (x + 1, y + high), (x, y + high)],
            });
            if make(&rings).is_err() {
                rings.pop();
            }
        }
        make(&rings).unwrap()
    }

    #[test]
    fn an_image_has_just_the_beacons_whose_regions_meet_the_set() {
        let effort = std::env::var("BEACONRY_EFFORT").map_or(1, |text| text.parse().unwrap());
        let mut random = Random::new(15);
        let mut outside = 0;
        for case in 0..4 * effort {
            let polygon = random_polygon(&mut random, case % 2 == 0);
            let (cells, places) = (polygon.cells(), grid(&polygon));
            let source = &places[random.below(places.len())];
            let mut growth = Growth::new(&polygon, source);
            let mut set = vec![(source.cell, Convex::single(source.point.clone()))];
            let mut left: Vec<&Place> = places.iter().collect();
            while !left.is_empty() {
                assert!(growth.step(&|| false, |_, _| {}));
                let fresh = growth.fresh().map(|(cell, piece)| (cell, piece.clone()));
                let image: Vec<_> = fresh.collect();
                assert!(!image.is_empty(), "{polygon:?} from {source:?}");
                left.retain(|beacon| {
                    let is_found = image.iter().any(|(_, piece)| piece.contains(&beacon.point));
                    let expected = attracts_some(cells, beacon, &set);
                    assert_eq!(is_found, expected, "{polygon:?} {source:?} {beacon:?}");
                    !is_found
                });
                if set.len() > 1 {
                    outside += left.len();
                }
                set = image;
            }
        }
        assert!(outside > 0, "some second image was not everything");
    }
}
