//! Whether closed chains bound an area: every point is enclosed once or not at all.

use super::faults::crossing_error;
use super::sweep::{Meeting, survey};
use crate::polygon::PolygonError;
use crate::polygon::rings::Rings;

/// Where the chains meet, if the area is on the left of each edge and nowhere
/// on the right. Takes O(n log n) time.
///
/// Along a chain, the winding number on its left can change only at a meeting. So
/// it is enough to look there, and at one point of each chain.
pub(crate) fn bounding_meetings(chains: &Rings) -> Result<Vec<Meeting>, PolygonError> {
    let survey = survey(chains, &chains.sweep_order())?;
    // Around a point, wedges of the area and of the rest must alternate.
    for meeting in &survey.meetings {
        for pair in meeting.spokes.windows(2) {
            if pair[0].outgoing == pair[1].outgoing {
                let at = chains.point(meeting.vertex).clone();
                return Err(crossing_error(chains, [pair[0].edge, pair[1].edge], at));
            }
        }
    }
    // They must also alternate from the bottom up, wherever a new chain starts.
    // An edge that rises has the area above it.
    for start in &survey.starts {
        let has_area_below = start.edge_below.is_some_and(|edge| chains.rises(edge));
        if chains.rises(start.edge) == has_area_below {
            return Err(PolygonError::MisplacedHole {
                ring: chains.ring_of(start.vertex),
                at: chains.point(start.vertex).clone(),
            });
        }
    }
    Ok(survey.meetings)
}
