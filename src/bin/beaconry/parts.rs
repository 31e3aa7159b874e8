//! Choosing among a plan's parts, and sharing points out among them.

use crate::console::note;
use crate::failure::{Failure, Result};
use crate::input::Plan;
use beaconry::{Location, Point, attracts};

impl Plan {
    /// Narrows the plan to one part, and says so.
    pub fn only(mut self, index: usize, why: &str) -> Self {
        if self.parts.len() > 1 {
            note(format!(
                "took part {} of {}{why}",
                index + 1,
                self.parts.len()
            ));
        }
        self.parts = vec![self.parts.swap_remove(index)];
        self
    }

    /// Narrows the plan to its one part, or to the one that holds all the points.
    pub fn one_part(self, points: &[Point]) -> Result<Self> {
        if self.parts.len() == 1 {
            return Ok(self);
        }
        let held = self.share_out(points, "the point")?;
        let holders = || {
            (0..held.len()).filter(|&part| !points.is_empty() && held[part].len() == points.len())
        };
        let why = match (holders().next(), holders().count(), points) {
            (Some(part), 1, [only]) => return Ok(self.only(part, &format!(", which holds {only}"))),
            (Some(part), 1, _) => return Ok(self.only(part, ", which holds the given points")),
            (_, _, []) => "this command takes one",
            (None, ..) => "the given points are in different ones, with no way between them",
            _ => "several hold the given points",
        };
        Err(Failure::input(format!(
            "the plan has {} parts, and {why}: choose with --part K",
            held.len()
        )))
    }

    /// For each part, the points in it. One that is in none, or where rings touch, is refused.
    pub fn share_out(&self, points: &[Point], what: &str) -> Result<Vec<Vec<Point>>> {
        let refused = |why: &dyn std::fmt::Display| Failure::input(format!("{what} {why}"));
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(|&index| &points[index]);
        let (mut is_held, mut shares) = (vec![false; points.len()], Vec::new());
        for part in &self.parts {
            let (least, greatest) = part.bounds();
            let start = order.partition_point(|&index| points[index] < least);
            let near = order[start..]
                .iter()
                .copied()
                .take_while(|&index| points[index] <= greatest);
            let mut own: Vec<_> = near
                .filter(|&index| part.locate(&points[index]) != Location::Outside)
                .collect();
            own.sort_unstable();
            for &index in &own {
                is_held[index] = true;
                if part.holes().len() > 0 {
                    attracts(part, &points[index], &points[index])
                        .map_err(|error| refused(&error))?;
                }
            }
            shares.push(own.into_iter().map(|index| points[index].clone()).collect());
        }
        match is_held.iter().position(|&held| !held) {
            Some(index) => Err(refused(&format!(
                "{} is outside the polygon",
                points[index]
            ))),
            None => Ok(shares),
        }
    }

    /// Names the part in a failure, if there are several.
    pub fn in_part(&self, index: usize, failure: impl Into<Failure>) -> Failure {
        match self.parts.len() {
            1 => failure.into(),
            _ => failure.into().at(format!("part {}", index + 1)),
        }
    }
}
