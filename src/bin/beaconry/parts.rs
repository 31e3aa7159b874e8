//! Choosing among a plan's parts. [`Parts`] has the rule for a point that they share.

use crate::console::note;
use crate::failure::{Failure, Result};
use crate::input::Plan;
use beaconry::{Parts, Point};

impl Plan {
    /// The parts, ready to say which of them a point serves.
    pub fn indexed(&self) -> Parts {
        Parts::new(self.parts.clone())
    }

    /// Narrows the plan to one part, and says so.
    pub fn only(mut self, index: usize, why: &str) -> Self {
        let count = self.parts.len();
        if count > 1 {
            note(format!("took part {} of {count}{why}", index + 1));
        }
        self.parts = vec![self.parts.swap_remove(index)];
        self
    }

    /// Narrows the plan to its one part, or to the one that all the points serve.
    pub fn one_part(self, points: &[Point]) -> Result<Self> {
        let count = self.parts.len();
        if count == 1 {
            return Ok(self);
        }
        let refusal = |why: &str| {
            Failure::input(format!(
                "the plan has {count} parts, and {why}: choose with --part K"
            ))
        };
        if points.is_empty() {
            return Err(refusal("this command takes one"));
        }
        let shares = self.share_out(points, "the point")?;
        let holds_all = |&part: &usize| shares[part].len() == points.len();
        let holders: Vec<usize> = (0..count).filter(holds_all).collect();
        match (&holders[..], points) {
            (&[part], [only]) => {
                let why = format!(", which holds {}", self.frame.to_user(only).brief());
                Ok(self.only(part, &why))
            }
            (&[part], _) => Ok(self.only(part, ", which holds the given points")),
            ([], _) => Err(refusal(
                "the given points are in different ones, with no way between them",
            )),
            _ => Err(refusal("several hold the given points")),
        }
    }

    /// For each part, the points that serve it. One that serves none is refused,
    /// and named by its `role`, as in "the beacon".
    pub fn share_out(&self, points: &[Point], role: &str) -> Result<Vec<Vec<Point>>> {
        let shares = self.indexed().share_out(points);
        shares.map_err(|error| Failure::of_point(role, error))
    }

    /// Names the part in a failure, if there are several.
    pub fn in_part(&self, index: usize, failure: impl Into<Failure>) -> Failure {
        match self.parts.len() {
            1 => failure.into(),
            _ => failure.into().at(format!("part {}", index + 1)),
        }
    }
}

/// The points of all the parts, part by part, and each once.
pub fn joined(shares: &[Vec<Point>]) -> Vec<Point> {
    if let [only] = shares {
        return only.clone();
    }
    let mut seen = std::collections::BTreeSet::new();
    let all = shares.iter().flatten();
    all.filter(|&point| seen.insert(point)).cloned().collect()
}
