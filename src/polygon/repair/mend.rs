//! Mending traced outlines without moving any point.

use super::assemble::assemble;
use super::cancel::{Piece, cancel};
use crate::arith::{Point, share_denominator, signed_area};
use crate::polygon::cells::{CornerId, Walls};
use crate::polygon::rings::{Rings, corners, drop_redundant};
use crate::polygon::shape::collect;
use crate::polygon::validity::bounding_meetings;
use crate::polygon::validity::{Meeting, describe};
use crate::polygon::{Polygon, PolygonError, RingId, Segment};
use num_traits::Signed;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::fmt;

/// The result of [`repair`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repaired {
    /// One polygon, or several if the area hung together only by points or lines.
    pub parts: Vec<Polygon>,
    /// What was changed; empty if the rings were valid.
    pub changes: Vec<Change>,
}

/// One thing that [`repair`] did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Change {
    /// The boundary ran along `segment` and back, as in a spike or in a cut
    /// that leads to a hole. Both ways were dropped.
    #[non_exhaustive]
    DroppedSpike { segment: Segment },
    /// The hole `ring` was only the point `at`, and was dropped.
    #[non_exhaustive]
    DroppedPoint { ring: RingId, at: Point },
    /// The boundary touched itself `at` a point, and was split there.
    #[non_exhaustive]
    Split { at: Point },
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DroppedSpike { segment } => {
                write!(
                    f,
                    "dropped the spike or cut of zero width from {segment}",
                    segment = segment.brief()
                )
            }
            Self::DroppedPoint { ring, at } => {
                write!(f, "dropped {ring}, the single point {at}", at = at.brief())
            }
            Self::Split { at } => write!(
                f,
                "split the boundary where it touches itself at {at}",
                at = at.brief()
            ),
        }
    }
}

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
        Err(fault) if may_be_mended(&fault) => mend(rings, fault),
        Err(fault) => Err(fault),
    }
}

pub(crate) fn may_be_mended(fault: &PolygonError) -> bool {
    use PolygonError::{Crossing, MisplacedHole, TooManyVertices};
    !matches!(
        fault,
        Crossing { .. } | MisplacedHole { .. } | TooManyVertices { .. }
    )
}

/// `fault` is what validation found, and stands where no better cause is known.
fn mend(mut rings: Vec<Vec<Point>>, fault: PolygonError) -> Result<Repaired, PolygonError> {
    let mut changes = Vec::new();
    for (index, ring) in (0..).zip(&mut rings) {
        orient(ring, index == 0);
        if ring.len() == 1 {
            changes.extend(ring.pop().map(|at| Change::DroppedPoint {
                ring: RingId(index),
                at,
            }));
        }
    }
    let given = Rings::new(rings);
    let cancelled = cancel(&given)?;
    cancelled.dropped_cross_nothing(&given)?;
    let dropped = cancelled.dropped.into_iter();
    changes.extend(dropped.map(|piece| Change::DroppedSpike {
        segment: piece.segment,
    }));

    let (chains, origins) = link(cancelled.kept);
    if origins.is_empty() {
        return Err(fault);
    }
    let meetings = bounding_meetings(&chains).map_err(|error| {
        in_given_terms(error, &chains, &origins, &given).unwrap_or(fault.clone())
    })?;
    let parts = assemble(follow(&Walls::new(&chains, &meetings)))?;

    let passes_twice = |meeting: &&Meeting| {
        let mut seen = FxHashSet::default();
        let mut leaving = meeting.spokes.iter().filter(|spoke| spoke.outgoing);
        leaving.any(|spoke| !seen.insert(given.ring_of(origins[spoke.edge as usize])))
    };
    let mut splits: BTreeSet<_> = meetings
        .iter()
        .filter(passes_twice)
        .map(|meeting| chains.point(meeting.vertex))
        .collect();
    if let PolygonError::Disconnected { at } = &fault {
        splits.insert(at);
    }
    changes.extend(
        splits
            .into_iter()
            .map(|at| Change::Split { at: at.clone() }),
    );
    Ok(Repaired { parts, changes })
}

/// Puts the interior on the left. A ring that folds back may turn either way at
/// its least point, so the sign of the area decides.
fn orient(ring: &mut Vec<Point>, is_outer: bool) {
    share_denominator(ring);
    drop_redundant(ring);
    if signed_area(corners(ring).map(|[_, from, to]| (from, to))).is_positive() != is_outer {
        ring.reverse();
    }
}

/// Joins pieces into closed chains in any way, and names the given edge that
/// each new edge came from.
fn link(mut pieces: Vec<Piece>) -> (Rings, Vec<u32>) {
    pieces.sort_by(|a, b| a.segment.cmp(&b.segment));
    // Pieces from one point are adjacent, and the first counts how many are used.
    let mut used = vec![0; pieces.len() + 1];
    let mut leave = |point: &Point| {
        let first = pieces.partition_point(|piece| piece.segment.from < *point);
        let piece = pieces
            .get(first + used[first])
            .filter(|piece| piece.segment.from == *point)?;
        used[first] += 1;
        Some(piece)
    };
    let (mut chains, mut origins) = (Vec::new(), Vec::new());
    for start in &pieces {
        let (mut chain, mut point) = (Vec::new(), &start.segment.from);
        while let Some(piece) = leave(point) {
            chain.push(point.clone());
            origins.push(piece.edge);
            point = &piece.segment.to;
        }
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    (Rings::new(chains), origins)
}

/// The walls are joined around each wedge of the area, so these chains do not cross.
fn follow(walls: &Walls) -> Vec<Vec<Point>> {
    let mut seen = vec![false; walls.count()];
    let chain_from = |first: CornerId| {
        let corners = std::iter::successors(Some(first), |&corner| Some(walls.next(corner)));
        let new = corners.take_while(|&corner| !std::mem::replace(&mut seen[corner.index()], true));
        new.map(|corner| walls.point(corner).clone())
            .collect::<Vec<_>>()
    };
    walls
        .corners()
        .map(chain_from)
        .filter(|chain| !chain.is_empty())
        .collect()
}

/// Restates an error about the chains with the rings and edges that were given.
fn in_given_terms(
    error: PolygonError,
    chains: &Rings,
    origins: &[u32],
    given: &Rings,
) -> Option<PolygonError> {
    let origin = |test: &dyn Fn(Segment) -> bool| {
        (0..)
            .zip(origins)
            .find(|&(edge, _)| test(chains.segment(edge)))
            .map(|(_, &origin)| origin)
    };
    match error {
        PolygonError::Crossing { edges, at, .. } => {
            let [first, second] = edges.map(|wanted| origin(&|segment| segment == wanted));
            let (rings, edges) = describe(given, [first?, second?]);
            Some(PolygonError::Crossing { rings, edges, at })
        }
        PolygonError::MisplacedHole { at, .. } => {
            let ring = RingId(given.ring_of(origin(&|segment| segment.from == at)?) as u32);
            (ring.0 != 0).then_some(PolygonError::MisplacedHole { ring, at })
        }
        _ => None,
    }
}
