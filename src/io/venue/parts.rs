//! Choosing among a floor's parts. [`Parts`] has the rule for a point that they share.

use super::{Job, Outcome, Venue, VenueError};
use crate::algorithms::Parts;
use crate::arith::Point;
use crate::io::floor::FloorPlan;
use crate::polygon::Polygon;
use std::collections::BTreeSet;

impl Venue {
    /// The venue narrowed to the one part that all the points serve. A venue of one part
    /// stays as it is, whatever the points.
    ///
    /// # Errors
    /// There are several parts, and the points do not single out one.
    pub fn one_part(&self, points: &[Point]) -> Result<Self, VenueError> {
        self.attempt(|notes| self.narrowed(&self.frame().to_local(points), notes))
    }

    /// The same for local points, with a note on the choice.
    pub(super) fn narrowed(&self, points: &[Point], notes: &mut Vec<String>) -> Outcome<Self> {
        let count = self.floor.parts.len();
        if count == 1 {
            return Ok(self.clone());
        }
        let refusal = |why: &str| {
            VenueError::request(format!(
                "the plan has {count} parts, and {why}: choose with --part K"
            ))
        };
        if points.is_empty() {
            return Err(refusal("this command takes one"));
        }
        let shares = self.share_out(points, "the point")?;
        let holds_all = |&part: &usize| shares[part].len() == points.len();
        let holders: Vec<usize> = (0..count).filter(holds_all).collect();
        let part = match holders[..] {
            [part] => part,
            [] => {
                return Err(refusal(
                    "the given points are in different ones, with no way between them",
                ));
            }
            _ => return Err(refusal("several hold the given points")),
        };
        let held = match points {
            [only] => self.frame().to_user(only).brief().to_string(),
            _ => "the given points".into(),
        };
        let number = part + 1;
        notes.push(format!("took part {number} of {count}, which holds {held}"));
        Ok(self.on(FloorPlan {
            parts: vec![self.floor.parts[part].clone()],
            ..FloorPlan::clone(&self.floor)
        }))
    }

    /// The parts that a job is about: all for covering, and one for routing.
    pub(super) fn for_job(
        &self,
        job: Job,
        points: &[Point],
        notes: &mut Vec<String>,
    ) -> Outcome<Self> {
        match job {
            Job::Cover => Ok(self.clone()),
            Job::Route => self.narrowed(points, notes),
        }
    }

    /// The part of a venue that has been narrowed.
    pub(super) fn polygon(&self) -> &Polygon {
        &self.floor.parts[0]
    }

    /// The parts, ready to say which of them a point serves.
    pub(super) fn indexed(&self) -> &Parts {
        self.index
            .get_or_init(|| Parts::new(self.floor.parts.clone()))
    }

    /// For each part, the points that serve it. One that serves none is refused,
    /// and named by its `role`, as in "the beacon".
    pub(super) fn share_out(
        &self,
        points: &[Point],
        role: &'static str,
    ) -> Outcome<Vec<Vec<Point>>> {
        let shares = self.indexed().share_out(points);
        shares.map_err(|error| VenueError::of_point(role, error))
    }

    /// For each part, its beacons. Whatever works on a lone part finds the beacons'
    /// places itself, so those are not located twice.
    pub(super) fn beacons_by_part(&self, beacons: &[Point]) -> Outcome<Vec<Vec<Point>>> {
        match self.floor.parts.len() {
            1 => Ok(vec![beacons.to_vec()]),
            _ => self.share_out(beacons, "the beacon"),
        }
    }
}

/// The points of all the parts, part by part, and each once.
pub(super) fn joined(shares: &[Vec<Point>]) -> Vec<Point> {
    if let [only] = shares {
        return only.clone();
    }
    let mut seen = BTreeSet::new();
    let all = shares.iter().flatten();
    all.filter(|&point| seen.insert(point)).cloned().collect()
}
