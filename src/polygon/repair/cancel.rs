//! Cancelling the stretches where a boundary runs there and back.
//!
//! ```text
//!   given     a ------------------> b
//!                       c <-------- b
//!   kept      a ------> c
//!   dropped             c --------- b
//! ```

use crate::arith::{Line, Point};
use crate::polygon::rings::Rings;
use crate::polygon::validity::{crossing, crossing_error, overlap_error};
use crate::polygon::{EdgeId, PolygonError, Segment};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// A part of an edge of the rings.
pub(super) struct Stretch {
    pub segment: Segment,
    pub edge: EdgeId,
}

#[derive(Default)]
pub(super) struct Cancelled {
    /// What is left. No two overlap, and as many leave each point as reach it.
    pub kept: Vec<Stretch>,
    /// What was run both ways, each from its lesser end.
    pub dropped: Vec<Stretch>,
}

/// An edge with its line, which runs from the edge's lesser end.
struct EdgeOnLine<'a> {
    edge: EdgeId,
    least: &'a Point,
    line: Line,
}

impl EdgeOnLine<'_> {
    /// Orders by slope, and then from the bottom up. Edges of one line are equal.
    fn compare(&self, other: &Self) -> Ordering {
        let slope = other.line.turn_to(&self.line).sign();
        slope.then_with(|| other.line.side(self.least).sign())
    }
}

/// Takes O(n log n) time. Fails if a stretch is still run twice the same way.
pub(super) fn cancel(rings: &Rings) -> Result<Cancelled, PolygonError> {
    let mut edges = Vec::new();
    for edge in rings.edges() {
        let (least, greatest) = rings.ends_in_order(edge);
        let line = Line::joining(least, greatest);
        edges.push(EdgeOnLine { edge, least, line });
    }
    edges.sort_by(EdgeOnLine::compare);
    let mut result = Cancelled::default();
    for collinear in edges.chunk_by(|a, b| a.compare(b).is_eq()) {
        result.cancel_along_line(rings, collinear)?;
    }
    Ok(result)
}

impl Cancelled {
    /// Walks along the line from each end of an edge to the next, and keeps track of
    /// the edges that cover the way.
    fn cancel_along_line(
        &mut self,
        rings: &Rings,
        edges: &[EdgeOnLine<'_>],
    ) -> Result<(), PolygonError> {
        let mut ends = Vec::new();
        for &EdgeOnLine { edge, .. } in edges {
            let (from, to) = rings.ends(edge);
            ends.extend([(from, edge), (to, edge)]);
        }
        ends.sort_unstable();
        let (mut rising, mut falling) = (BTreeSet::new(), BTreeSet::new());
        let first_dropped = self.dropped.len();
        for pair in ends.windows(2) {
            let ((low, edge), (high, _)) = (pair[0], pair[1]);
            // The first end of an edge opens it, and the second closes it.
            let open = if rings.rises(edge) {
                &mut rising
            } else {
                &mut falling
            };
            if !open.remove(&edge) {
                open.insert(edge);
            }
            if low == high {
                continue;
            }
            if !falling.is_empty()
                && let Some(&edge) = rising.first()
            {
                self.note_dropped(Segment::new(low, high), edge, first_dropped);
            }
            // Each rising edge cancels a falling one.
            let surplus = rising.len().abs_diff(falling.len());
            let (more, segment) = if rising.len() >= falling.len() {
                (&rising, Segment::new(low, high))
            } else {
                (&falling, Segment::new(high, low))
            };
            let mut left_over = more.iter().take(surplus);
            match (left_over.next(), left_over.next()) {
                (None, _) => {}
                (Some(&edge), None) => self.kept.push(Stretch { segment, edge }),
                (Some(&first), Some(&second)) => {
                    return Err(overlap_error(rings, [first, second], low.clone()));
                }
            }
        }
        Ok(())
    }

    /// Lengthens the last stretch if it ends here and lies on this line, whose
    /// stretches start at `first_on_line`.
    fn note_dropped(&mut self, segment: Segment, edge: EdgeId, first_on_line: usize) {
        match self.dropped[first_on_line..].last_mut() {
            Some(last) if last.segment.to == segment.from => last.segment.to = segment.to,
            _ => self.dropped.push(Stretch { segment, edge }),
        }
    }

    /// Fails if a dropped stretch crosses another stretch: no later sweep sees it.
    /// Each is tested against the stretches that span its range of x.
    pub fn dropped_cross_nothing(&self, rings: &Rings) -> Result<(), PolygonError> {
        let kept = self.kept.iter().map(|stretch| (stretch, false));
        let dropped = self.dropped.iter().map(|stretch| (stretch, true));
        let mut stretches: Vec<_> = kept.chain(dropped).collect();
        stretches.sort_by_key(|(stretch, _)| stretch.segment.ends_in_order()[0]);
        let (mut open_kept, mut open_dropped) = (Vec::new(), Vec::new());
        for (stretch, is_dropped) in stretches {
            if is_dropped {
                crosses_none(stretch, &mut open_kept, rings)?;
                crosses_none(stretch, &mut open_dropped, rings)?;
                open_dropped.push(stretch);
            } else {
                crosses_none(stretch, &mut open_dropped, rings)?;
                open_kept.push(stretch);
            }
        }
        Ok(())
    }
}

/// Forgets the rivals that end before this stretch begins, and tests the others.
fn crosses_none(
    stretch: &Stretch,
    rivals: &mut Vec<&Stretch>,
    rings: &Rings,
) -> Result<(), PolygonError> {
    let [least, greatest] = stretch.segment.ends_in_order();
    rivals.retain(|rival| rival.segment.ends_in_order()[1] > least);
    for rival in rivals {
        if let Some(at) = crossing((least, greatest), (&rival.segment.from, &rival.segment.to)) {
            return Err(crossing_error(rings, [stretch.edge, rival.edge], at));
        }
    }
    Ok(())
}
