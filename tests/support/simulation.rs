//! The model, one step at a time, looking at every edge at every step.

use super::naive::{Number, Vector, edges, locate, on_segment, ratio, turn, vectors};
use beaconry::{Location, Point, Polygon};
use num_traits::{Signed, Zero};
use std::collections::BTreeSet;

pub struct Simulation {
    rings: Vec<Vec<Vector>>,
}

/// The interior at a boundary point: counter-clockwise from `leaving` to `arriving`,
/// which are the directions of the two walls.
struct Wedge {
    leaving: Vector,
    arriving: Vector,
}

impl Wedge {
    fn holds(&self, direction: &Vector) -> bool {
        let inner = [
            self.leaving.cross(direction),
            direction.cross(&self.arriving),
        ]
        .map(|side| !side.is_negative());
        let reflex = self.leaving.cross(&self.arriving).is_negative();
        if reflex {
            inner[0] || inner[1]
        } else {
            inner[0] && inner[1]
        }
    }
}

impl Simulation {
    pub fn new(polygon: &Polygon) -> Self {
        Self {
            rings: vectors(polygon.rings()),
        }
    }

    fn edges(&self) -> impl Iterator<Item = (&Vector, &Vector)> {
        self.rings.iter().flat_map(|ring| edges(ring))
    }

    pub fn locate(&self, point: &Point) -> Location {
        locate(&self.rings, &Vector::of(point))
    }

    /// Whether a point is in the polygon, and not where rings touch.
    pub fn accepts(&self, point: &Point) -> bool {
        self.locate(point) != Location::Outside && self.wedges(&Vector::of(point)).len() < 2
    }

    /// None inside, and several where rings touch.
    fn wedges(&self, at: &Vector) -> Vec<Wedge> {
        let near: Vec<_> = self.edges().filter(|(a, b)| on_segment(a, b, at)).collect();
        let arriving: Vec<_> = near
            .iter()
            .filter(|e| e.1 == at || e.0 != at)
            .map(|e| at.to(e.0))
            .collect();
        let wedge = |leaving: Vector| {
            let all = arriving.iter().map(|to| Wedge {
                leaving: leaving.clone(),
                arriving: to.clone(),
            });
            all.reduce(|best, next| {
                if best.holds(&next.arriving) {
                    next
                } else {
                    best
                }
            })
            .unwrap()
        };
        near.iter()
            .filter(|edge| edge.1 != at)
            .map(|edge| wedge(at.to(edge.1)))
            .collect()
    }

    /// Moves along `step`, at most `limit` times it, to the next vertex or crossing.
    fn advance(&self, from: &Vector, step: &Vector, mut limit: Number) -> Vector {
        let ahead = from.moved(step, &ratio(1, 1));
        for (a, b) in self.edges() {
            let time = match (turn(from, &ahead, a), turn(from, &ahead, b)) {
                (first, _) if first.is_eq() => from.to(a).dot(step) / step.dot(step),
                (first, second) if first == second.reverse() => {
                    from.to(a).cross(&a.to(b)) / step.cross(&a.to(b))
                }
                _ => continue,
            };
            if time.is_positive() && time < limit {
                limit = time;
            }
        }
        from.moved(step, &limit)
    }

    /// Every place where a point can end, sorted.
    pub fn ends(&self, beacon: &Point, start: &Point) -> Vec<Point> {
        let beacon = Vector::of(beacon);
        let (mut ends, mut seen) = (BTreeSet::new(), BTreeSet::new());
        // Where rings touch, the point that it came from tells which side it is on.
        let mut pending = vec![(Vector::of(start), Vector::of(start))];
        while let Some((here, before)) = pending.pop() {
            let (aim, back) = (here.to(&beacon), here.to(&before));
            let mut next = Vec::new();
            match self
                .wedges(&here)
                .into_iter()
                .find(|wedge| wedge.holds(&back))
            {
                _ if here == beacon => {}
                Some(wedge) if !wedge.holds(&aim) => {
                    let outside = [aim.cross(&wedge.leaving), wedge.arriving.cross(&aim)];
                    for (wall, outside) in [wedge.leaving, wedge.arriving].iter().zip(outside) {
                        if outside > Number::zero() && wall.dot(&aim).is_positive() {
                            next.push(self.advance(&here, wall, wall.dot(&aim) / wall.dot(wall)));
                        }
                    }
                }
                _ => next.push(self.advance(&here, &aim, ratio(1, 1))),
            }
            if next.is_empty() {
                ends.insert(here.clone());
            }
            let moves = next.into_iter().map(|there| (there, here.clone()));
            pending.extend(moves.filter(|state| seen.insert(state.clone())));
        }
        ends.iter().map(Vector::point).collect()
    }

    pub fn attracts(&self, beacon: &Point, start: &Point) -> bool {
        self.ends(beacon, start) == [beacon.clone()]
    }

    /// The fewest beacons that take `source` to `target`, if any do.
    pub fn hops(&self, beacons: &[Point], source: &Point, target: &Point) -> Option<usize> {
        let (mut layer, mut rest): (Vec<_>, Vec<_>) = (vec![source], beacons.iter().collect());
        for hops in 0.. {
            if layer.is_empty() {
                break;
            } else if layer.iter().any(|from| self.attracts(target, from)) {
                return Some(hops);
            }
            (layer, rest) = rest
                .iter()
                .partition(|to| layer.iter().any(|at| self.attracts(to, at)));
        }
        None
    }
}
