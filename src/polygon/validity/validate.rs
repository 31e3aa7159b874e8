//! The rules of OGC validity, applied to what the sweep found.

use super::faults::crossing_error;
use super::sweep::{Meeting, Survey};
use crate::polygon::rings::Rings;
use crate::polygon::{EdgeId, PolygonError, RingId};
use crate::util::Proved;
use rustc_hash::FxHashSet;

/// A crossing is reported before any other fault, because no repair mends it.
pub(crate) fn validate(rings: &Rings, survey: &Survey) -> Result<(), PolygonError> {
    for meeting in &survey.meetings {
        passes_do_not_cross(rings, meeting)?;
    }
    for meeting in &survey.meetings {
        rings_pass_once(rings, meeting)?;
    }
    holes_are_inside(rings, survey)?;
    interior_is_connected(rings, &survey.meetings)
}

/// A pass through a meeting, of which one spoke has been seen.
struct OpenPass {
    /// The edge on which the pass leaves, which names it.
    leaving: EdgeId,
    /// The edge of the spoke that was seen.
    seen: EdgeId,
}

/// Each pass through a point has two spokes. Read around the point, passes that do
/// not cross nest like brackets.
///
/// ```text
///    a   a        a   b
///     \ /          \ /
///      *            *
///     / \          / \
///    b   b        b   a
///    touch        cross
/// ```
pub(crate) fn passes_do_not_cross(rings: &Rings, meeting: &Meeting) -> Result<(), PolygonError> {
    let at = rings.point(meeting.vertex);
    let mut open = Vec::new();
    let mut opened = FxHashSet::default();
    for spoke in &meeting.spokes {
        let end = rings.end(spoke.edge);
        let ends_here = !spoke.outgoing && rings.point(end) == at;
        let leaving = if ends_here { end.leaving() } else { spoke.edge };
        if opened.insert(leaving) {
            open.push(OpenPass {
                leaving,
                seen: spoke.edge,
            });
            continue;
        }
        let latest = open.pop().proved("a pass is open until its second spoke");
        if latest.leaving != leaving {
            return Err(crossing_error(rings, [latest.seen, spoke.edge], at.clone()));
        }
    }
    Ok(())
}

/// The ring of each pass through a meeting.
fn passing_rings(rings: &Rings, meeting: &Meeting) -> impl Iterator<Item = RingId> {
    meeting
        .leaving_edges()
        .map(|edge| rings.ring_of(edge.start()))
}

fn rings_pass_once(rings: &Rings, meeting: &Meeting) -> Result<(), PolygonError> {
    let mut seen = FxHashSet::default();
    for ring in passing_rings(rings, meeting) {
        if !seen.insert(ring) {
            let at = rings.point(meeting.vertex).clone();
            return Err(PolygonError::SelfTouch { ring, at });
        }
    }
    Ok(())
}

/// The interior is on the left of every edge, so a hole must start just above an
/// edge that rises. Rings do not cross, so all of the hole is then inside.
fn holes_are_inside(rings: &Rings, survey: &Survey) -> Result<(), PolygonError> {
    for start in &survey.starts {
        let ring = rings.ring_of(start.vertex);
        let is_inside = start.edge_below.is_some_and(|edge| rings.rises(edge));
        if ring != RingId::OUTER && !is_inside {
            let at = rings.point(start.vertex).clone();
            return Err(PolygonError::MisplacedHole { ring, at });
        }
    }
    Ok(())
}

/// The interior falls apart exactly when touching rings form a cycle, which shuts
/// in a part of it.
///
/// ```text
///   +-----------+
///   |    / \    |
///   *---+   +---*     a hole that touches the outer ring twice
///   |    \ /    |
///   +-----------+
/// ```
fn interior_is_connected(rings: &Rings, meetings: &[Meeting]) -> Result<(), PolygonError> {
    let mut groups = TouchingRings {
        parents: rings.ids().collect(),
    };
    for meeting in meetings {
        let mut passing = passing_rings(rings, meeting);
        let first = passing.next().proved("some ring passes a meeting");
        for ring in passing {
            if !groups.join(first, ring) {
                let at = rings.point(meeting.vertex).clone();
                return Err(PolygonError::Disconnected { at });
            }
        }
    }
    Ok(())
}

/// The groups of rings that hang together, as a forest with one root for each.
struct TouchingRings {
    parents: Vec<RingId>,
}

impl TouchingRings {
    /// Returns whether the two were apart before.
    fn join(&mut self, first: RingId, second: RingId) -> bool {
        let (first, second) = (self.root(first), self.root(second));
        self.parents[second.index()] = first;
        first != second
    }

    /// Halves the path on the way, which keeps the trees flat.
    fn root(&mut self, mut ring: RingId) -> RingId {
        while self.parents[ring.index()] != ring {
            let grandparent = self.parents[self.parents[ring.index()].index()];
            self.parents[ring.index()] = grandparent;
            ring = grandparent;
        }
        ring
    }
}
