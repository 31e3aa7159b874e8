//! `verify cover` and `verify route`.

use super::failures;
use super::job::{Job, Verdict, bad_beacon};
use super::pictures::{self, Shares};
use super::tolerant;
use crate::args::Given;
use crate::console::{self, counted, note, point_lines};
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::json::UserRegion;
use crate::output::{Answer, Output};
use crate::progress;
use crate::terms::Terms;
use beaconry::io::{Drawing, Layer};
use beaconry::{CoverVerdict, Point, uncovered_region};
use serde::Serialize;
use std::slice::from_ref;

pub fn cover(
    args: &Given,
    lists_uncovered: bool,
    plan: Plan,
    mut output: Output,
) -> Result<Status> {
    let beacons = plan.points(&args.beacons)?;
    progress::show("verifying");
    let verdict = match &plan.terms.tolerance {
        Some(tolerance) => tolerant::verdict(&plan, Job::Cover, &beacons, tolerance)?,
        None => first_miss(&plan, &beacons)?,
    };

    // All that follows is about the beacons where they fail, if they had to move for that.
    let standing = verdict.displaced().unwrap_or(&beacons);
    let (mut shares, mut missed) = (Vec::new(), Vec::new());
    if lists_uncovered || output.wants_picture() || output.wants_layers() {
        shares = shares_of(&plan, standing)?;
    }
    let mut attempts = Vec::new();
    if verdict.status() == Status::No {
        for (part, own) in plan.parts.iter().zip(&shares) {
            let set = uncovered_region(part, own)?;
            if let [(_, witness)] = verdict.evidence()[..]
                && output.wants_picture()
                && set.contains(witness)
            {
                attempts.append(&mut failures::of_witness(part, witness, own)?);
            }
            if !set.is_empty() {
                missed.push(set);
            }
        }
    }

    let told = verdict.for_user(&plan.frame);
    let user_region = |set| UserRegion::new(set, &plan.frame);
    let told_missed: Vec<UserRegion> = missed.iter().map(user_region).collect();
    let layers = told_missed
        .iter()
        .map(|set| Layer::region("uncovered", &set.region));
    export(&mut output, layers.collect(), &told);
    if output.wants_picture() {
        let title = title(&plan, Job::Cover, &verdict);
        let mut drawing = plan.drawing(&title, &beacons);
        for set in &missed {
            drawing = drawing.missed(set);
        }
        let drawing = failures::drawn(with_evidence(drawing, &verdict), &attempts);
        output.draw(Shares::new(&plan, &shares)?.add_to(drawing));
    }
    output.finish(&Checked {
        count: beacons.len(),
        missed: &told_missed,
        verdict: &told,
        uncovered: lists_uncovered.then_some(&told_missed),
        terms: &plan.terms,
    })?;
    Ok(verdict.status())
}

fn shares_of(plan: &Plan, beacons: &[Point]) -> Result<Vec<Vec<Point>>> {
    // The verdict on a lone part finds the beacons' places itself.
    match plan.parts.len() {
        1 => Ok(vec![beacons.to_vec()]),
        _ => plan.share_out(beacons, "the beacon"),
    }
}

/// The ordinary verdict on the first part that is not covered, or a yes.
fn first_miss(plan: &Plan, beacons: &[Point]) -> Result<Verdict> {
    for (index, own) in shares_of(plan, beacons)?.iter().enumerate() {
        let verdict = Job::Cover
            .verdict(&plan.parts[index], own)
            .map_err(bad_beacon)?;
        if !verdict.holds() {
            note_shared_witness(plan, index, &verdict);
            return Ok(verdict);
        }
    }
    Ok(Verdict::Cover(CoverVerdict::Covered))
}

pub fn route(args: &Given, plan: Plan, mut output: Output) -> Result<Status> {
    let beacons = plan.points(&args.beacons)?;
    let plan = plan.one_part(&beacons)?;
    let polygon = &plan.parts[0];
    progress::show("verifying");
    let verdict = match &plan.terms.tolerance {
        Some(tolerance) => tolerant::verdict(&plan, Job::Route, &beacons, tolerance)?,
        None => Job::Route.verdict(polygon, &beacons).map_err(bad_beacon)?,
    };

    let told = verdict.for_user(&plan.frame);
    export(&mut output, Vec::new(), &told);
    if output.wants_picture() {
        let title = title(&plan, Job::Route, &verdict);
        let standing = verdict.displaced().unwrap_or(&beacons);
        let links = pictures::links(polygon, standing)?;
        let drawing = plan.drawing(&title, &beacons);
        let drawing = with_evidence(pictures::with_graph(drawing, standing, &links), &verdict);
        let attempts = match verdict.evidence()[..] {
            [(_, source), (_, target)] => failures::of_pair(polygon, [source, target], standing)?,
            _ => Vec::new(),
        };
        output.draw(failures::drawn(drawing, &attempts));
    }
    output.finish(&Checked {
        count: beacons.len(),
        missed: &[],
        verdict: &told,
        uncovered: None,
        terms: &plan.terms,
    })?;
    Ok(verdict.status())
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
    let is_doubles = |point: &Point| {
        let (x, y) = point.to_f64();
        Point::from_f64(x, y).as_ref() == Ok(point)
    };
    for (name, point) in verdict.evidence() {
        layers.push(Layer::points(name, from_ref(point)));
        if !is_doubles(point) {
            note(format!(
                "as doubles, the {name} in the file is another point, which may not fail; \
                 --json gives it exactly"
            ));
        }
    }
    if let Some(displaced) = verdict.displaced() {
        layers.push(Layer::points("displaced", displaced));
        if !displaced.iter().all(is_doubles) {
            note("as doubles, the displaced beacons may not fail; --json gives them exactly");
        }
    }
    output.layers(&layers);
}

fn title(plan: &Plan, job: Job, verdict: &Verdict) -> String {
    let done = job.participle();
    match verdict.status() {
        Status::Yes => format!("{}: {done}", plan.name),
        Status::Undecided => format!("{}: undecided", plan.name),
        _ if verdict.displaced().is_some() => {
            format!("{}: not {done} by the beacons as displaced here", plan.name)
        }
        _ => format!("{}: not {done}", plan.name),
    }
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
    missed: &'a [UserRegion],
    #[serde(flatten)]
    verdict: &'a Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncovered: Option<&'a [UserRegion]>,
    #[serde(flatten)]
    terms: &'a Terms,
}

impl Answer for Checked<'_> {
    fn report(&self) -> String {
        let answer = match self.verdict.status() {
            Status::Yes => "Yes",
            Status::Undecided => "Undecided",
            _ => "No",
        };
        let beacons = counted(self.count, "beacon");
        let clause = self.verdict.in_words();
        let mut text = match self.verdict.displaced() {
            Some(displaced) => format!(
                "{answer}: with {beacons} displaced as follows, {clause}.\n{}",
                point_lines(displaced)
            ),
            None => format!("{answer}: with {beacons}, {clause}.\n"),
        };
        if !self.missed.is_empty() {
            let areas: Vec<_> = self.missed.iter().map(|set| set.area.clone()).collect();
            let area = console::area(&console::total(&areas));
            text += &format!("The area missed is {area}.\n");
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use beaconry::TolerantVerdict;

    #[test]
    fn an_undecided_verdict_is_null_with_status_4() {
        let near = Point::from((1, 2));
        let verdict = Verdict::RouteWithin(TolerantVerdict::Undecided { near });
        let checked = Checked {
            count: 2,
            missed: &[],
            verdict: &verdict,
            uncovered: None,
            terms: &Terms::default(),
        };
        assert_eq!(verdict.status() as u8, 4);
        assert!(checked.report().starts_with("Undecided: with 2 beacons"));
        assert_eq!(
            crate::json::line(&checked).unwrap(),
            "{\"format\": 1, \"holds\": null, \"near\": [\"1\", \"2\"]}\n"
        );
    }
}
