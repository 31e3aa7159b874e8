//! Two edges that cross or overlap, and the errors that name them.

use crate::arith::{Line, Orientation, Point, orientation};
use crate::polygon::rings::Rings;
use crate::polygon::{EdgeId, PolygonError, RingId, Segment};
use crate::util::Proved;

/// Where two segments cross in the middle of both.
#[inline]
pub(crate) fn crossing((a, b): (&Point, &Point), (c, d): (&Point, &Point)) -> Option<Point> {
    let opposite = |first: Orientation, second: Orientation| first as i8 * (second as i8) < 0;
    let cross = opposite(orientation(a, b, c), orientation(a, b, d))
        && opposite(orientation(c, d, a), orientation(c, d, b));
    if !cross {
        return None;
    }
    let at = Line::joining(a, b).intersection(&Line::joining(c, d));
    Some(at.proved("segments that cross are not parallel"))
}

#[cold]
pub(crate) fn crossing_error(rings: &Rings, edges: [EdgeId; 2], at: Point) -> PolygonError {
    let (rings, edges) = describe(rings, edges);
    PolygonError::Crossing { rings, edges, at }
}

#[cold]
pub(crate) fn overlap_error(rings: &Rings, edges: [EdgeId; 2], at: Point) -> PolygonError {
    let (rings, edges) = describe(rings, edges);
    PolygonError::Overlap { rings, edges, at }
}

/// The rings and the ends of two edges, in the order in which they were given.
fn describe(rings: &Rings, mut edges: [EdgeId; 2]) -> ([RingId; 2], Box<[Segment; 2]>) {
    edges.sort_unstable();
    (
        edges.map(|edge| rings.ring_of(edge.start())),
        Box::new(edges.map(|edge| rings.segment(edge))),
    )
}
