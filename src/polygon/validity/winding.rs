//! Whether closed chains bound an area: every point is enclosed once or not at all.

use super::sweep::{Meeting, describe, survey};
use crate::arith::lexicographic_order;
use crate::polygon::rings::Rings;
use crate::polygon::{PolygonError, RingId};

/// Where the chains meet, if the area is on the left of each edge and nowhere
/// on the right. Takes O(n log n) time.
pub(crate) fn bounding_meetings(chains: &Rings) -> Result<Vec<Meeting>, PolygonError> {
    let survey = survey(chains, &lexicographic_order(&chains.points))?;
    // Around a point, wedges of the area and of the rest must alternate.
    for meeting in &survey.meetings {
        let mut pairs = meeting.spokes.windows(2);
        if let Some(pair) = pairs.find(|pair| pair[0].outgoing == pair[1].outgoing) {
            let (rings, edges) = describe(chains, [pair[0].edge, pair[1].edge]);
            let at = chains.point(meeting.vertex).clone();
            return Err(PolygonError::Crossing { rings, edges, at });
        }
    }
    // They must also alternate from the bottom up, wherever a new chain starts.
    let area_above = |edge| chains.point(edge) < chains.point(chains.next(edge));
    let mut starts = survey.starts.iter();
    match starts.find(|start| area_above(start.edge) == start.edge_below.is_some_and(area_above)) {
        Some(start) => Err(PolygonError::MisplacedHole {
            ring: RingId(chains.ring_of(start.vertex) as u32),
            at: chains.point(start.vertex).clone(),
        }),
        None => Ok(survey.meetings),
    }
}
