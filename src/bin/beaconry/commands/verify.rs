//! `verify cover` and `verify route`.

use super::job::{Job, Verdict};
use super::pictures::{self, Shares};
use crate::args::Given;
use crate::console::{self, counted, note};
use crate::failure::{Failure, Result, Status};
use crate::input::{self, Plan};
use crate::output::{Answer, Output};
use crate::progress;
use beaconry::io::{Drawing, Layer};
use beaconry::{CoverVerdict, Point, PointError, Region, attraction_path, uncovered_region};
use serde::Serialize;
use std::slice::from_ref;

pub fn cover(args: &Given, lists_uncovered: bool) -> Result<Status> {
    let (plan, mut output) = super::open(&args.common, &[Some(&args.beacons)])?;
    let beacons = input::points(&args.beacons)?;
    let count = beacons.len();
    progress::show("verifying");
    // The verdict on a lone part finds the beacons' places itself.
    let shares = match plan.parts.len() {
        1 => vec![beacons],
        _ => plan.share_out(&beacons, "the beacon")?,
    };
    let wants_missed = lists_uncovered || output.wants_picture() || output.wants_layers();
    let mut verdict = Verdict::Cover(CoverVerdict::Covered);
    let mut missed = Vec::new();
    for (index, (part, own)) in plan.parts.iter().zip(&shares).enumerate() {
        let found = Job::Cover.verdict(part, own).map_err(bad_beacon)?;
        if found.holds() {
            continue;
        }
        if verdict.holds() {
            note_shared_witness(&plan, index, &found);
            verdict = found;
        }
        if !wants_missed {
            break;
        }
        missed.push(uncovered_region(part, own)?);
    }

    let layers = missed.iter().map(|set| Layer::region("uncovered", set));
    export(&mut output, layers.collect(), &verdict);
    if output.wants_picture() {
        let title = title(&plan, Job::Cover, &verdict);
        let mut drawing = Drawing::new(&plan.parts).title(&title);
        for set in &missed {
            drawing = drawing.missed(set);
        }
        let drawing = with_evidence(drawing, &verdict);
        output.draw(Shares::new(&plan, &shares)?.add_to(drawing));
    }
    output.finish(&Checked {
        count,
        missed: &missed,
        verdict: &verdict,
        uncovered: lists_uncovered.then_some(&missed),
    })?;
    Ok(Status::of(verdict.holds()))
}

pub fn route(args: &Given) -> Result<Status> {
    let (plan, mut output) = super::open(&args.common, &[Some(&args.beacons)])?;
    let beacons = input::points(&args.beacons)?;
    let plan = plan.one_part(&beacons)?;
    let polygon = &plan.parts[0];
    progress::show("verifying");
    let verdict = Job::Route.verdict(polygon, &beacons).map_err(bad_beacon)?;

    export(&mut output, Vec::new(), &verdict);
    if output.wants_picture() {
        let title = title(&plan, Job::Route, &verdict);
        let links = pictures::links(polygon, &beacons)?;
        let drawing = Drawing::new(&plan.parts).title(&title);
        let drawing = with_evidence(pictures::with_graph(drawing, &beacons, &links), &verdict);
        match verdict.evidence()[..] {
            [(_, source), (_, target)] => match attraction_path(polygon, target, source) {
                Ok(attempt) => output.draw(pictures::with_attempt(drawing, &attempt, target)),
                // There is no attempt to show from or to a point where rings touch.
                Err(PointError::Ambiguous { .. }) => output.draw(drawing),
                Err(error) => return Err(Failure::bug(error)),
            },
            _ => output.draw(drawing),
        }
    }
    output.finish(&Checked {
        count: beacons.len(),
        missed: &[],
        verdict: &verdict,
        uncovered: None,
    })?;
    Ok(Status::of(verdict.holds()))
}

pub fn bad_beacon(error: PointError) -> Failure {
    Failure::of_point("the beacon", error)
}

/// A witness that several parts hold may well be attracted in the others.
fn note_shared_witness(plan: &Plan, part: usize, verdict: &Verdict) {
    let indexed = plan.indexed();
    for (_, witness) in verdict.evidence() {
        let holders = indexed.served_by(witness).unwrap_or_default();
        if holders.iter().any(|&other| other != part) {
            note(format!(
                "the witness is missed as a point of part {}",
                part + 1
            ));
        }
    }
}

fn export<'a>(output: &mut Output, mut layers: Vec<Layer<'a>>, verdict: &'a Verdict) {
    if !output.wants_layers() {
        return;
    }
    for (name, point) in verdict.evidence() {
        layers.push(Layer::points(name, from_ref(point)));
        let (x, y) = point.to_f64();
        if Point::from_f64(x, y).as_ref() != Ok(point) {
            note(format!(
                "as doubles, the {name} in the file is another point, which may not fail; \
                 --json gives it exactly"
            ));
        }
    }
    output.layers(&layers);
}

fn title(plan: &Plan, job: Job, verdict: &Verdict) -> String {
    let not = if verdict.holds() { "" } else { "not " };
    format!("{}: {not}{}", plan.name, job.participle())
}

fn with_evidence<'a>(mut drawing: Drawing<'a>, verdict: &'a Verdict) -> Drawing<'a> {
    for (name, point) in verdict.evidence() {
        drawing = drawing.mark(name, point);
    }
    drawing
}

#[derive(Serialize)]
struct Checked<'a> {
    /// Of the beacons.
    #[serde(skip)]
    count: usize,
    /// What each failing part misses, if that was worked out for any reason.
    #[serde(skip)]
    missed: &'a [Region],
    #[serde(flatten)]
    verdict: &'a Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncovered: Option<&'a [Region]>,
}

impl Answer for Checked<'_> {
    fn report(&self) -> String {
        let answer = if self.verdict.holds() { "Yes" } else { "No" };
        let beacons = counted(self.count, "beacon");
        let mut text = format!("{answer}: with {beacons}, {}.\n", self.verdict.in_words());
        if !self.missed.is_empty() {
            let areas: Vec<_> = self.missed.iter().map(Region::area).collect();
            let area = console::area(&console::total(&areas));
            text += &format!("The area missed is {area}.\n");
        }
        text
    }
}
