//! Where finished polygons, or their rings, meet.

use super::sweep::survey;
use super::winding::bounding_meetings;
use crate::arith::{Point, lexicographic_order};
use crate::polygon::rings::Rings;
use crate::polygon::{Polygon, PolygonError};

fn rings_of(polygons: &[Polygon]) -> Rings {
    Rings::new(
        polygons
            .iter()
            .flat_map(Polygon::rings)
            .map(<[Point]>::to_vec),
    )
}

/// A point where two of the polygons overlap or share a piece of wall. There is
/// none exactly when they form a valid multipolygon by the OGC rules.
pub(crate) fn overlap(polygons: &[Polygon]) -> Option<Point> {
    match (polygons.len() > 1).then(|| bounding_meetings(&rings_of(polygons)))? {
        Err(
            PolygonError::Crossing { at, .. }
            | PolygonError::Overlap { at, .. }
            | PolygonError::MisplacedHole { at, .. },
        ) => Some(at),
        _ => None,
    }
}

/// The rings, with a vertex added wherever one is touched in the middle of an
/// edge. Rounding moves both sides of such a point alike, so they still touch.
pub(crate) fn rings_with_contacts(polygon: &Polygon) -> Vec<Vec<Point>> {
    if polygon.holes().len() == 0 {
        return vec![polygon.outer().to_vec()];
    }
    let rings = rings_of(std::slice::from_ref(polygon));
    let mut stops: Vec<_> = (0..).zip(&rings.points).collect();
    let found = survey(&rings, &lexicographic_order(&rings.points));
    for meeting in found.iter().flat_map(|survey| &survey.meetings) {
        let leaving = meeting.spokes.iter().filter(|spoke| spoke.outgoing);
        stops.extend(leaving.map(|spoke| (spoke.edge, rings.point(meeting.vertex))));
    }
    stops.sort_by(|&(edge, a), &(other, b)| {
        let rises = || rings.point(edge) < rings.point(rings.next(edge));
        edge.cmp(&other)
            .then_with(|| if rises() { a.cmp(b) } else { b.cmp(a) })
    });
    stops.dedup();
    let by_ring = stops.chunk_by(|a, b| rings.ring_of(a.0) == rings.ring_of(b.0));
    by_ring
        .map(|ring| ring.iter().map(|&(_, point)| point.clone()).collect())
        .collect()
}
