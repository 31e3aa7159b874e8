//! `verify cover` and `verify route`.

use super::job::{Job, Miss};
use super::pictures::{self, Shares};
use crate::args::Given;
use crate::console::{self, counted};
use crate::failure::{Failure, Result};
use crate::json::{Object, list};
use crate::{input, progress};
use beaconry::io::{Drawing, Layer};
use beaconry::{BigRational, PointError, Region, attraction_path, uncovered_region};
use std::slice::from_ref;

pub fn cover(args: &Given, report_uncovered: bool) -> Result<bool> {
    let (plan, mut output) = super::open(&args.common, &[Some(&args.beacons)])?;
    let beacons = input::points(&args.beacons)?;
    progress::show("verifying");
    let shares = match plan.parts.len() {
        1 => vec![beacons.clone()],
        _ => plan.share_out(&beacons, "the beacon")?,
    };
    let (mut miss, mut missed) = (None, Vec::new());
    for (part, own) in plan.parts.iter().zip(&shares) {
        let verdict = Job::Cover.verdict(part, own).map_err(bad_beacon)?;
        if verdict.is_some()
            && (report_uncovered || output.wants_picture() || output.wants_layers())
        {
            missed.push(uncovered_region(part, own)?);
        }
        miss = miss.or(verdict);
    }
    let witness = if let Some(Miss::Point(witness)) = &miss {
        from_ref(witness)
    } else {
        &[]
    };
    let layers = missed
        .iter()
        .map(|region| Layer::region("uncovered", region));
    output.layers(
        &layers
            .chain([Layer::points("witness", witness)])
            .collect::<Vec<_>>(),
    );
    if output.wants_picture() {
        let title = format!(
            "{}: {}covered",
            plan.name,
            if miss.is_some() { "not " } else { "" }
        );
        let drawing = missed
            .iter()
            .fold(Drawing::new(&plan.parts).title(&title), Drawing::missed);
        let drawing = witness
            .iter()
            .fold(drawing, |drawing, point| drawing.mark("witness", point));
        output.draw(Shares::new(&plan, &shares)?.add_to(drawing));
    }
    let json = || match report_uncovered {
        true => json(&miss).with(
            "uncovered",
            list(missed.iter().map(|set| Object::default().with_region(set))),
        ),
        false => json(&miss),
    };
    let area = || console::area(&missed.iter().map(Region::area).sum::<BigRational>());
    let more = || {
        if missed.is_empty() {
            String::new()
        } else {
            format!("The area missed is {}.\n", area())
        }
    };
    output.finish(json, || report(Job::Cover, &miss, beacons.len()) + &more())?;
    Ok(miss.is_none())
}

pub fn route(args: &Given) -> Result<bool> {
    let (plan, mut output) = super::open(&args.common, &[Some(&args.beacons)])?;
    let beacons = input::points(&args.beacons)?;
    let plan = plan.one_part(&beacons)?;
    progress::show("verifying");
    let miss = Job::Route
        .verdict(&plan.parts[0], &beacons)
        .map_err(bad_beacon)?;
    let pair = if let Some(Miss::Pair(pair)) = &miss {
        &pair[..]
    } else {
        &[]
    };
    let named = || ["source", "target"].into_iter().zip(pair);
    output.layers(
        &named()
            .map(|(name, point)| Layer::points(name, from_ref(point)))
            .collect::<Vec<_>>(),
    );
    if output.wants_picture() {
        let title = format!(
            "{}: {}routed",
            plan.name,
            if miss.is_some() { "not " } else { "" }
        );
        let links = pictures::links(&plan.parts[0], &beacons)?;
        // There is no attempt to show from or to a point where rings touch.
        let attempt = pair
            .first_chunk()
            .and_then(|[from, to]| attraction_path(&plan.parts[0], to, from).ok());
        let mut drawing =
            pictures::with_graph(Drawing::new(&plan.parts).title(&title), &beacons, &links);
        if let Some(path) = &attempt {
            drawing = pictures::with_attempt(drawing, path, &pair[1]);
        }
        output.draw(named().fold(drawing, |drawing, (name, point)| drawing.mark(name, point)));
    }
    output.finish(|| json(&miss), || report(Job::Route, &miss, beacons.len()))?;
    Ok(miss.is_none())
}

pub fn bad_beacon(error: PointError) -> Failure {
    Failure::input(format!("the beacon {error}"))
}

fn json(miss: &Option<Miss>) -> Object {
    miss.iter().fold(
        Object::versioned().with("holds", miss.is_none()),
        |json, miss| miss.add_to(json),
    )
}

fn report(job: Job, miss: &Option<Miss>, count: usize) -> String {
    let beacons = counted(count, "beacon");
    match miss {
        None => format!("Yes: with {beacons}, {}.\n", job.promise()),
        Some(miss) => format!("No: with {beacons}, {miss}.\n"),
    }
}
