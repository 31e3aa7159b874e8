//! The verdicts under a tolerance, for a plan of any number of parts.
//!
//! A beacon surely serves a part only if its whole square lies in that part.

use super::{Job, Outcome, Venue, VenueError, Verdict};
use crate::arith::Point;
use crate::attraction::{
    CoverVerdict, Tolerance, ToleranceError, TolerantVerdict, verify_cover_within,
    verify_route_within,
};
use crate::polygon::{Location, Polygon};
use num_rational::BigRational;

impl Venue {
    /// For routing, the venue has one part.
    pub(super) fn tolerant_verdict(
        &self,
        job: Job,
        beacons: &[Point],
        tolerance: &Tolerance,
    ) -> Outcome<Verdict> {
        match job {
            Job::Cover => cover_verdict(self, beacons, tolerance).map(Verdict::CoverWithin),
            Job::Route => {
                let found = verify_route_within(self.polygon(), beacons, tolerance);
                found
                    .map(Verdict::RouteWithin)
                    .map_err(VenueError::of_beacon)
            }
        }
    }
}

fn cover_verdict(
    venue: &Venue,
    beacons: &[Point],
    tolerance: &Tolerance,
) -> Outcome<TolerantVerdict<CoverVerdict>> {
    if let [only] = &venue.floor.parts[..] {
        return verify_cover_within(only, beacons, tolerance).map_err(VenueError::of_beacon);
    }
    let mut answer = TolerantVerdict::Holds;
    for (part, positions) in venue
        .floor
        .parts
        .iter()
        .zip(sure_shares(venue, beacons, tolerance)?)
    {
        let own: Vec<Point> = positions.iter().map(|&at| beacons[at].clone()).collect();
        let moved =
            match verify_cover_within(part, &own, tolerance).map_err(VenueError::of_beacon)? {
                TolerantVerdict::Holds => continue,
                TolerantVerdict::Fails { displaced, .. } => displaced,
                TolerantVerdict::Undecided { .. } => own,
            };
        let mut displaced = beacons.to_vec();
        for (&at, beacon) in positions.iter().zip(moved) {
            displaced[at] = beacon;
        }
        for (at, beacon) in beacons.iter().enumerate() {
            if !positions.contains(&at) {
                displaced[at] = away_from(part, beacon, tolerance);
            }
        }
        // Where parts overlap, a beacon whose square is only partly in this one may
        // still help. So only the ordinary verdict on the whole plan can say no.
        let verdict = venue.indexed().verify_cover(&displaced)?;
        if !verdict.holds() {
            return Ok(TolerantVerdict::Fails { displaced, verdict });
        }
        let near = part.outer()[0].clone();
        answer = TolerantVerdict::Undecided { near };
    }
    Ok(answer)
}

/// A place in a beacon's square that is outside a part: its centre, the middle of a
/// side or a tip, if one is.
fn away_from(part: &Polygon, beacon: &Point, tolerance: &Tolerance) -> Point {
    let (zero, most) = (BigRational::default(), tolerance.value());
    for dx in [zero.clone(), -most, most.clone()] {
        for dy in [zero.clone(), -most, most.clone()] {
            if let Ok(place) = Point::new(&(beacon.x() + &dx), &(beacon.y() + dy))
                && part.locate(&place) == Location::Outside
            {
                return place;
            }
        }
    }
    beacon.clone()
}

/// For each part, the positions in the list of the beacons whose squares lie in it.
/// One whose square lies in none is refused.
fn sure_shares(
    venue: &Venue,
    beacons: &[Point],
    tolerance: &Tolerance,
) -> Outcome<Vec<Vec<usize>>> {
    let indexed = venue.indexed();
    let mut shares = vec![Vec::new(); venue.floor.parts.len()];
    for (position, beacon) in beacons.iter().enumerate() {
        let holders = indexed.served_by(beacon).map_err(VenueError::of_beacon)?;
        let (mut has_room, mut refusal) = (false, None);
        for part in holders {
            let alone = std::slice::from_ref(beacon);
            match verify_cover_within(&venue.floor.parts[part], alone, tolerance) {
                Ok(_) => {
                    shares[part].push(position);
                    has_room = true;
                }
                Err(error @ ToleranceError::Internal { .. }) => return Err(error.into()),
                Err(error) => refusal = Some(error),
            }
        }
        if let (false, Some(error)) = (has_room, refusal) {
            return Err(VenueError::of_beacon(error));
        }
    }
    Ok(shares)
}
