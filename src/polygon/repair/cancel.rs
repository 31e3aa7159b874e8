//! Cancelling the stretches where a boundary runs there and back.

use crate::arith::{Line, Point};
use crate::polygon::rings::Rings;
use crate::polygon::validity::{crossing, describe};
use crate::polygon::{PolygonError, Segment};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// A part of an edge of the rings.
pub(crate) struct Piece {
    pub segment: Segment,
    pub edge: u32,
}

#[derive(Default)]
pub(crate) struct Cancelled {
    /// What is left. No two overlap, and as many leave each point as reach it.
    pub kept: Vec<Piece>,
    /// What was run both ways, each from its lesser end.
    pub dropped: Vec<Piece>,
}

/// Takes O(n log n) time. Fails if a stretch is still run twice the same way.
pub(crate) fn cancel(rings: &Rings) -> Result<Cancelled, PolygonError> {
    let ends = |edge: u32| {
        let (from, to) = (rings.point(edge), rings.point(rings.next(edge)));
        [from.min(to), from.max(to)]
    };
    let line = |edge| (Line::joining(ends(edge)[0], ends(edge)[1]), edge);
    let mut lines: Vec<_> = (0..rings.points.len() as u32).map(line).collect();
    let compare = |a: &(Line, u32), b: &(Line, u32)| -> Ordering {
        b.0.turn_to(&a.0)
            .sign()
            .then_with(|| b.0.side(ends(a.1)[0]).sign())
    };
    lines.sort_by(compare);
    let mut result = Cancelled::default();
    for collinear in lines.chunk_by(|a, b| compare(a, b).is_eq()) {
        let events = collinear
            .iter()
            .flat_map(|&(_, edge)| ends(edge).map(|end| (end, edge)));
        cancel_along_line(rings, events.collect(), &mut result)?;
    }
    Ok(result)
}

/// `events` has both ends of each edge on one line.
fn cancel_along_line(
    rings: &Rings,
    mut events: Vec<(&Point, u32)>,
    result: &mut Cancelled,
) -> Result<(), PolygonError> {
    events.sort_unstable();
    let (mut rising, mut falling) = (BTreeSet::new(), BTreeSet::new());
    let first_dropped = result.dropped.len();
    for (&(low, edge), &(high, _)) in events.iter().zip(&events[1..]) {
        let rises = rings.point(edge) < rings.point(rings.next(edge));
        let open = if rises { &mut rising } else { &mut falling };
        if !open.remove(&edge) {
            open.insert(edge);
        }
        if low == high {
            continue;
        }
        let piece = |from: &Point, to: &Point, edge| Piece {
            segment: Segment {
                from: from.clone(),
                to: to.clone(),
            },
            edge,
        };
        if let (Some(&edge), false) = (rising.first(), falling.is_empty()) {
            match result.dropped[first_dropped..].last_mut() {
                Some(last) if last.segment.to == *low => last.segment.to = high.clone(),
                _ => result.dropped.push(piece(low, high, edge)),
            }
        }
        let (mut surplus, from, to) = match rising.len().checked_sub(falling.len()) {
            Some(count) => (rising.iter().take(count), low, high),
            None => (falling.iter().take(falling.len() - rising.len()), high, low),
        };
        match (surplus.next(), surplus.next()) {
            (Some(&first), Some(&second)) => {
                let (rings, edges) = describe(rings, [first, second]);
                return Err(PolygonError::Overlap {
                    rings,
                    edges,
                    at: low.clone(),
                });
            }
            (only, _) => result.kept.extend(only.map(|&edge| piece(from, to, edge))),
        }
    }
    Ok(())
}

impl Cancelled {
    /// Fails if a dropped stretch crosses another piece. Each is tested against
    /// the pieces that span its range of x.
    pub fn dropped_cross_nothing(&self, rings: &Rings) -> Result<(), PolygonError> {
        fn ends(piece: &Piece) -> [&Point; 2] {
            let Segment { from, to } = &piece.segment;
            [from.min(to), from.max(to)]
        }
        let kept = self.kept.iter().map(|piece| (piece, false));
        let mut pieces: Vec<_> = kept
            .chain(self.dropped.iter().map(|piece| (piece, true)))
            .collect();
        pieces.sort_by_key(|(piece, _)| ends(piece)[0]);
        let mut open: [Vec<&Piece>; 2] = Default::default();
        for (piece, is_dropped) in pieces {
            let [a, b] = ends(piece);
            for rivals in &mut open[usize::from(!is_dropped)..] {
                rivals.retain(|rival| ends(rival)[1] > a);
                for rival in rivals {
                    let [c, d] = ends(rival);
                    if let Some(at) = crossing((a, b), (c, d)) {
                        let (rings, edges) = describe(rings, [piece.edge, rival.edge]);
                        return Err(PolygonError::Crossing { rings, edges, at });
                    }
                }
            }
            open[usize::from(is_dropped)].push(piece);
        }
        Ok(())
    }
}
