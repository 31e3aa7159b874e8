//! Mending traced outlines without moving any point.

use super::assemble::{assemble, closed_walks};
use super::cancel::{Stretch, cancel};
use super::change::{Change, Repaired};
use crate::arith::{Point, share_denominator, signed_area};
use crate::polygon::cells::Walls;
use crate::polygon::rings::{Rings, corners, drop_redundant};
use crate::polygon::shape::collect;
use crate::polygon::validity::{Meeting, bounding_meetings, crossing_error};
use crate::polygon::{EdgeId, Polygon, PolygonError, RingId, Segment};
use crate::util::{Proved, broken, ensure};
use num_traits::Signed;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Makes valid polygons of rings that have spikes or touch themselves. The
/// first ring is the outer one.
///
/// Every stretch that the boundary runs both ways is dropped, and the rest is
/// split where it touches itself. No point moves, and the area stays the same.
/// Rings that are valid give what [`Polygon::with_holes`] gives. Edges that
/// cross, holes that are outside, and rings without any area remain errors.
///
/// Takes O(n log n) time, and O(n) more at worst for each dropped stretch.
///
/// ```
/// use beaconry::{Polygon, repair};
/// let spiked = repair([[(0, 0), (4, 0), (9, 0), (4, 0), (0, 3)]])?;
/// assert_eq!(spiked.parts, [Polygon::new([(0, 0), (4, 0), (0, 3)])?]);
/// assert_eq!(
///     spiked.changes[0].to_string(),
///     "dropped the spike or cut of zero width from (4, 0) to (9, 0)"
/// );
/// assert!(repair([[(0, 0), (2, 2), (2, 0), (0, 2)]]).is_err());
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
pub fn repair(
    rings: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
) -> Result<Repaired, PolygonError> {
    let rings: Vec<Vec<Point>> = rings.into_iter().map(collect).collect();
    match Polygon::from_rings(rings.clone()) {
        Ok(polygon) => Ok(Repaired {
            parts: vec![polygon],
            changes: Vec::new(),
        }),
        Err(fault) if may_be_mended(&fault) => PolygonError::guard(|| mend(rings, fault)),
        Err(fault) => Err(fault),
    }
}

/// Whether it is worth trying to repair rings with this fault.
pub(crate) fn may_be_mended(fault: &PolygonError) -> bool {
    use PolygonError::{Crossing, Internal, MisplacedHole, TooManyVertices};
    !matches!(
        fault,
        Crossing { .. } | MisplacedHole { .. } | TooManyVertices { .. } | Internal { .. }
    )
}

/// `fault` is what validation found, and stands where no better cause is known.
fn mend(mut rings: Vec<Vec<Point>>, fault: PolygonError) -> Result<Repaired, PolygonError> {
    let mut changes = Vec::new();
    for (id, ring) in (0..).map(RingId).zip(&mut rings) {
        orient(ring, id == RingId::OUTER);
        if ring.len() == 1 {
            changes.push(Change::DroppedPoint {
                ring: id,
                at: ring.remove(0),
            });
        }
    }
    let given = Rings::new(rings);
    let cancelled = cancel(&given)?;
    cancelled.dropped_cross_nothing(&given)?;
    for Stretch { segment, .. } in cancelled.dropped {
        changes.push(Change::DroppedSpike { segment });
    }
    if cancelled.kept.is_empty() {
        // The rings had no area.
        return Err(fault);
    }

    let linked = Linked::new(cancelled.kept, &given);
    let meetings = match bounding_meetings(&linked.chains) {
        Ok(meetings) => meetings,
        Err(error) => return Err(linked.in_given_terms(error).unwrap_or(fault)),
    };
    let parts = assemble(untangled(&linked.chains, &meetings))?;

    let mut splits = BTreeSet::new();
    for meeting in &meetings {
        if linked.has_ring_passing_twice(meeting) {
            splits.insert(linked.chains.point(meeting.vertex).clone());
        }
    }
    if let PolygonError::Disconnected { at } = fault {
        splits.insert(at);
    }
    changes.extend(splits.into_iter().map(|at| Change::Split { at }));
    Ok(Repaired { parts, changes })
}

/// Puts the interior on the left. A ring that folds back may turn either way at
/// its least point, so the sign of the area decides.
fn orient(ring: &mut Vec<Point>, is_outer: bool) {
    share_denominator(ring);
    drop_redundant(ring);
    let area = signed_area(corners(ring).map(|[_, from, to]| (from, to)));
    if area.is_positive() != is_outer {
        ring.reverse();
    }
}

/// Chains with the same edges, which may touch but do not cross: the walls are
/// joined around each wedge of the area.
fn untangled(chains: &Rings, meetings: &[Meeting]) -> Vec<Vec<Point>> {
    let walls = Walls::new(chains, meetings);
    let mut untangled = Vec::new();
    for walk in closed_walks(&walls) {
        let points = walk.into_iter().map(|corner| walls.point(corner).clone());
        untangled.push(points.collect());
    }
    untangled
}

/// The stretches that were kept, joined into closed chains in any way.
struct Linked<'a> {
    given: &'a Rings,
    chains: Rings,
    /// By edge of the chains: the given edge that it came from.
    origins: Vec<EdgeId>,
}

impl<'a> Linked<'a> {
    /// As many stretches leave each point as reach it, so a walk along unused ones can
    /// only come to an end where it began.
    fn new(mut stretches: Vec<Stretch>, given: &'a Rings) -> Self {
        stretches.sort_by(|a, b| a.segment.cmp(&b.segment));
        // Stretches from one point are adjacent, and the first counts how many are used.
        let mut used = vec![0; stretches.len()];
        let mut take_from = |point: &Point| {
            let first = stretches.partition_point(|stretch| stretch.segment.from < *point);
            let next = stretches.get(first + used.get(first)?)?;
            if next.segment.from != *point {
                return None;
            }
            used[first] += 1;
            Some(next)
        };
        let (mut chains, mut origins) = (Vec::new(), Vec::new());
        for start in &stretches {
            let mut chain = Vec::new();
            let mut point = &start.segment.from;
            while let Some(stretch) = take_from(point) {
                chain.push(point.clone());
                origins.push(stretch.edge);
                point = &stretch.segment.to;
            }
            ensure(*point == start.segment.from, "what is kept closes up");
            if !chain.is_empty() {
                chains.push(chain);
            }
        }
        Self {
            given,
            chains: Rings::new(chains),
            origins,
        }
    }

    /// The given ring that an edge of the chains came from.
    fn given_ring(&self, edge: EdgeId) -> RingId {
        self.given.ring_of(self.origins[edge.index()].start())
    }

    fn has_ring_passing_twice(&self, meeting: &Meeting) -> bool {
        let mut seen = FxHashSet::default();
        meeting
            .leaving_edges()
            .any(|edge| !seen.insert(self.given_ring(edge)))
    }

    /// Restates an error about the chains with the rings and edges that were given.
    /// `None` for a misplaced part of the outer ring, which is no hole to name.
    fn in_given_terms(&self, error: PolygonError) -> Option<PolygonError> {
        match error {
            PolygonError::Crossing { edges, at, .. } => {
                let edges = edges.map(|wanted| self.edge_where(|segment| *segment == wanted));
                let origins = edges.map(|edge| self.origins[edge.index()]);
                Some(crossing_error(self.given, origins, at))
            }
            PolygonError::MisplacedHole { at, .. } => {
                let ring = self.given_ring(self.edge_where(|segment| segment.from == at));
                (ring != RingId::OUTER).then_some(PolygonError::MisplacedHole { ring, at })
            }
            // Of the edges along any stretch, `cancel` keeps one at most, or else refuses.
            _ => broken("the stretches that are kept do not overlap"),
        }
    }

    fn edge_where(&self, test: impl Fn(&Segment) -> bool) -> EdgeId {
        let found = self
            .chains
            .edges()
            .find(|&edge| test(&self.chains.segment(edge)));
        found.proved("an error about the chains names a place on them")
    }
}
