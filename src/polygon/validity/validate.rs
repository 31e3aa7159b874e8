//! The rules of OGC validity, applied to what the sweep found.

use super::sweep::{Meeting, Survey, describe};
use crate::polygon::rings::Rings;
use crate::polygon::{PolygonError, RingId};
use rustc_hash::FxHashSet;

/// A crossing is reported before any other fault, because no repair mends it.
pub(crate) fn validate(rings: &Rings, survey: &Survey) -> Result<(), PolygonError> {
    survey
        .meetings
        .iter()
        .try_for_each(|meeting| passes_do_not_cross(rings, meeting))?;
    survey
        .meetings
        .iter()
        .try_for_each(|meeting| rings_pass_once(rings, meeting))?;
    holes_are_inside(rings, survey)?;
    interior_is_connected(rings, &survey.meetings)
}

/// Each pass through a point has two spokes. Passes that do not cross nest like
/// brackets.
pub(crate) fn passes_do_not_cross(rings: &Rings, meeting: &Meeting) -> Result<(), PolygonError> {
    let at = rings.point(meeting.vertex);
    let (mut open, mut seen) = (Vec::<(u32, u32)>::new(), FxHashSet::default());
    for spoke in &meeting.spokes {
        let arrives = !spoke.outgoing && rings.point(rings.next(spoke.edge)) == at;
        let pass = if arrives {
            rings.next(spoke.edge)
        } else {
            spoke.edge
        };
        if seen.insert(pass) {
            open.push((pass, spoke.edge));
        } else if let Some((_, edge)) = open.pop().filter(|&(latest, _)| latest != pass) {
            let (rings, edges) = describe(rings, [edge, spoke.edge]);
            return Err(PolygonError::Crossing {
                rings,
                edges,
                at: at.clone(),
            });
        }
    }
    Ok(())
}

fn passing_rings(rings: &Rings, meeting: &Meeting) -> impl Iterator<Item = usize> {
    meeting
        .spokes
        .iter()
        .filter(|spoke| spoke.outgoing)
        .map(|spoke| rings.ring_of(spoke.edge))
}

fn rings_pass_once(rings: &Rings, meeting: &Meeting) -> Result<(), PolygonError> {
    let mut seen = FxHashSet::default();
    match passing_rings(rings, meeting).find(|&ring| !seen.insert(ring)) {
        Some(ring) => Err(PolygonError::SelfTouch {
            ring: RingId(ring as u32),
            at: rings.point(meeting.vertex).clone(),
        }),
        None => Ok(()),
    }
}

/// The interior is on the left of every edge, so a hole must start just above
/// an edge that runs to the right.
fn holes_are_inside(rings: &Rings, survey: &Survey) -> Result<(), PolygonError> {
    for start in &survey.starts {
        let ring = RingId(rings.ring_of(start.vertex) as u32);
        let inside = start
            .edge_below
            .is_some_and(|edge| rings.point(edge) < rings.point(rings.next(edge)));
        if ring.0 != 0 && !inside {
            return Err(PolygonError::MisplacedHole {
                ring,
                at: rings.point(start.vertex).clone(),
            });
        }
    }
    Ok(())
}

/// The interior falls apart exactly when touching rings form a cycle.
fn interior_is_connected(rings: &Rings, meetings: &[Meeting]) -> Result<(), PolygonError> {
    let mut parents: Vec<usize> = (0..rings.count()).collect();
    for meeting in meetings {
        let mut joined = None;
        for mut ring in passing_rings(rings, meeting) {
            while parents[ring] != ring {
                parents[ring] = parents[parents[ring]];
                ring = parents[ring];
            }
            if joined == Some(ring) {
                return Err(PolygonError::Disconnected {
                    at: rings.point(meeting.vertex).clone(),
                });
            }
            parents[ring] = *joined.get_or_insert(ring);
        }
    }
    Ok(())
}
