//! The library's verdict, with what the page draws of it.

use crate::fault::Result;
use crate::floor::{Floor, Spot};
use crate::sheet::{Line, Shape};
use beaconry::io::Job;
use beaconry::{Point, PointError, Polygon, Router, attraction_path};
use serde::Serialize;
use std::collections::BTreeSet;

/// The links of more beacons would hide the plan, and take longer than the verdict.
const MOST_LINKED: usize = 60;

#[derive(Serialize)]
pub struct Verdict {
    answer: &'static str,
    text: String,
    evidence: Vec<Spot>,
    displaced: Option<Vec<Spot>>,
    missed: Vec<Shape>,
    links: Vec<Line>,
}

impl Floor {
    pub fn verdict(&self, job: Job, beacons: &[Point]) -> Result<Verdict> {
        let verification = self.venue.verify(job, beacons)?;
        let verdict = verification.verdict();
        let answer = if verdict.holds() {
            "yes"
        } else if verdict.is_undecided() {
            "undecided"
        } else {
            "no"
        };
        let mut text = verdict.to_string();
        let mut missed = Vec::new();
        if verdict.displaced().is_some() {
            text = format!("with the beacons displaced to the rings, {text}");
            for set in verification.uncovered()? {
                missed.push(self.sheet.shape(&self.frame().to_local(&set.region)));
            }
        } else if verdict.holds() {
            text = format!("verified exactly: {text}");
            if self.venue.tolerance().is_some() {
                text += ", wherever in its square each beacon stands";
            }
        }
        for note in verification.notes() {
            text += &format!("; {note}");
        }

        let mut links = Vec::new();
        if job == Job::Route && beacons.len() <= MOST_LINKED {
            let part = &verification.venue().floor().parts[0];
            let standing = verdict.displaced().unwrap_or(beacons);
            let found = self.links(part, &self.frame().to_local(standing));
            links = found.map_err(|error| self.refusal(error))?;
        }
        let evidence = verdict.evidence();
        Ok(Verdict {
            answer,
            text,
            evidence: evidence.iter().map(|(_, point)| self.spot(point)).collect(),
            displaced: verdict.displaced().map(|points| self.spots(points)),
            missed,
            links,
        })
    }

    /// One path for each pair of beacons of which one attracts the other.
    fn links(
        &self,
        part: &Polygon,
        beacons: &[Point],
    ) -> std::result::Result<Vec<Line>, PointError> {
        let router = Router::new(part, beacons)?;
        let (mut seen, mut paths) = (BTreeSet::new(), Vec::new());
        for (from, to) in router.links() {
            if seen.insert((from.min(to), from.max(to))) {
                paths.push(self.sheet.line(attraction_path(part, to, from)?.points()));
            }
        }
        Ok(paths)
    }
}
