//! Checks the state of the sweep, in debug builds and the fuzz targets.

use super::sweep::Survey;
use crate::arith::{Point, compare_directions, orientation};
use crate::polygon::rings::Rings;
use crate::polygon::{EdgeId, VertexId};
use crate::util::{Slot, SplayList, ensure};

/// A line of up to so many edges is checked after every point. A longer one is checked
/// ever more rarely, so that the sweep does not become quadratic.
const ALWAYS_CHECKED: usize = 8;

#[derive(Default)]
pub(super) struct SweepChecker {
    /// How many edges have begun and not ended, counted without the status.
    open_edges: usize,
    points_unchecked: usize,
}

impl SweepChecker {
    /// Call this after each point, with the vertices there.
    pub fn after(
        &mut self,
        vertices: &[VertexId],
        rings: &Rings,
        status: &SplayList<EdgeId>,
        slots: &[Option<Slot>],
    ) {
        let point = rings.point(vertices[0]);
        for &vertex in vertices {
            for neighbour in [rings.previous(vertex), rings.next(vertex)] {
                if rings.point(neighbour) > point {
                    self.open_edges += 1;
                } else {
                    self.open_edges -= 1;
                }
            }
        }
        self.points_unchecked += 1;
        if self.points_unchecked < (self.open_edges / ALWAYS_CHECKED).saturating_pow(2) {
            return;
        }
        self.points_unchecked = 0;

        let mut edges = Vec::new();
        for slot in status.checked_slots() {
            let edge = status.item(slot);
            ensure(slots[edge.index()] == Some(slot), "an edge knows its slot");
            edges.push(edge);
        }
        ensure(
            edges.len() == self.open_edges,
            "the sweep line holds every open edge",
        );
        check_order(&edges, point, rings);
    }

    pub fn at_end(&self, rings: &Rings, status: &SplayList<EdgeId>, survey: &Survey) {
        ensure(status.checked_slots().is_empty(), "every edge ends");
        ensure(
            survey.starts.len() == rings.count(),
            "every ring starts once",
        );
        for start in &survey.starts {
            let least = rings.ring(rings.ring_of(start.vertex)).iter().min();
            let is_least = least == Some(rings.point(start.vertex));
            ensure(is_least, "a ring starts at its least vertex");
        }
        for meeting in &survey.meetings {
            let passes = meeting.leaving_edges().count();
            let is_balanced = passes >= 2 && 2 * passes == meeting.spokes.len();
            ensure(
                is_balanced,
                "each pass through a meeting arrives and leaves",
            );
            let at = rings.point(meeting.vertex);
            let is_sorted = meeting.spokes.is_sorted_by(|a, b| {
                compare_directions(at, rings.point(a.toward), rings.point(b.toward)).is_lt()
            });
            ensure(is_sorted, "spokes run counter-clockwise");
        }
    }
}

/// The edges must cross the sweep line just past `point`, from the bottom up.
fn check_order(edges: &[EdgeId], point: &Point, rings: &Rings) {
    for &edge in edges {
        let (least, greatest) = rings.ends_in_order(edge);
        ensure(
            least <= point && point < greatest,
            "an edge on the sweep line spans it",
        );
    }
    for pair in edges.windows(2) {
        let (lower, upper) = (rings.ends_in_order(pair[0]), rings.ends_in_order(pair[1]));
        // Neighbours do not cross further on, so the end of the shorter shows their order.
        let is_in_order = if lower.1 <= upper.1 {
            side_at_end(lower, upper).is_lt()
        } else {
            side_at_end(upper, lower).is_gt()
        };
        ensure(
            is_in_order,
            "the edges on the sweep line run from the bottom up",
        );
    }
}

/// `Greater` if an edge is above the line of another just before it ends.
fn side_at_end(edge: (&Point, &Point), other: (&Point, &Point)) -> std::cmp::Ordering {
    let side = |point| orientation(other.0, other.1, point).sign();
    side(edge.1).then_with(|| side(edge.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::guard;

    #[test]
    fn a_wrong_sweep_line_is_noticed() {
        let rings = Rings::new([[(0, 0), (4, 0), (4, 4)].map(Point::from).to_vec()]);
        // The state just past the first vertex, with these edges from the bottom up.
        let check = |edges: &[u32]| {
            let (mut status, mut slots, mut top) = (SplayList::new(), vec![None; 3], None);
            for &edge in edges {
                top = Some(status.insert(top, EdgeId(edge)));
                slots[edge as usize] = top;
            }
            let work = || {
                SweepChecker::default().after(&[VertexId(0)], &rings, &status, &slots);
                Ok(())
            };
            guard(work, |what| what)
        };
        assert_eq!(check(&[0, 2]), Ok(()));
        assert!(check(&[2, 0]).unwrap_err().contains("from the bottom up"));
        assert!(check(&[0]).unwrap_err().contains("every open edge"));
        assert!(check(&[0, 1]).unwrap_err().contains("spans it"));
    }
}
