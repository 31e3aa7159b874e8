//! Where finished polygons, or their rings, meet.

use super::winding::bounding_meetings;
use crate::arith::Point;
use crate::polygon::rings::Rings;
use crate::polygon::{Polygon, PolygonError};
use crate::util::broken;

/// A point where two of the polygons overlap or share a piece of wall. There is
/// none exactly when they form a valid multipolygon by the OGC rules.
pub(crate) fn overlap(polygons: &[Polygon]) -> Option<Point> {
    if polygons.len() < 2 {
        return None;
    }
    let rings = polygons.iter().flat_map(Polygon::rings);
    match bounding_meetings(&Rings::new(rings.map(<[Point]>::to_vec))) {
        Ok(_) => None,
        Err(
            PolygonError::Crossing { at, .. }
            | PolygonError::Overlap { at, .. }
            | PolygonError::MisplacedHole { at, .. },
        ) => Some(at),
        Err(_) => broken("chains that bound no area cross, overlap or are misplaced"),
    }
}

/// The rings, with a vertex added wherever one is touched in the middle of an
/// edge. Rounding moves both sides of such a point alike, so they still touch.
pub(crate) fn rings_with_contacts(polygon: &Polygon) -> Vec<Vec<Point>> {
    let rings = polygon.boundary();
    // Each point, with the edge that leaves it or runs through it.
    let mut marks: Vec<_> = rings.edges().zip(&rings.points).collect();
    for meeting in polygon.meetings() {
        for edge in meeting.leaving_edges() {
            marks.push((edge, rings.point(meeting.vertex)));
        }
    }
    marks.sort_by(|&(edge, a), &(other, b)| {
        let along_edge = || {
            if rings.rises(edge) {
                a.cmp(b)
            } else {
                b.cmp(a)
            }
        };
        edge.cmp(&other).then_with(along_edge)
    });
    marks.dedup();
    let mut divided = vec![Vec::new(); rings.count()];
    for (edge, point) in marks {
        divided[rings.ring_of(edge.start()).index()].push(point.clone());
    }
    divided
}
