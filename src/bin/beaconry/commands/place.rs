//! `cover` and `route`.

use super::job::Job;
use super::methods::{self, Placed};
use super::pictures::{self, Shares};
use crate::args::{Method, Place};
use crate::console::{counted, listed, note};
use crate::failure::{Failure, Result};
use crate::input::{self, Plan};
use crate::json::Object;
use crate::progress;
use beaconry::Point;
use beaconry::io::{Drawing, Layer, decimal_beacons, json_points};
use clap::ValueEnum;

pub fn run(args: &Place, job: Job) -> Result<bool> {
    let has_lists = args.sites.is_some() || args.keep.is_some();
    let method = args.method.unwrap_or(if has_lists {
        Method::Minimum
    } else {
        Method::Auto
    });
    if has_lists && method != Method::Minimum {
        return Err(Failure::input(
            "--sites and --keep go with --method minimum",
        ));
    }
    let (mut plan, mut output) =
        super::open(&args.common, &[args.sites.as_ref(), args.keep.as_ref()])?;
    let sites = args.sites.as_deref().map(input::points).transpose()?;
    let keep = args
        .keep
        .as_deref()
        .map(input::points)
        .transpose()?
        .unwrap_or_default();
    if job == Job::Route {
        plan = plan.one_part(&[sites.as_deref().unwrap_or_default(), &keep].concat())?;
    }
    progress::show("placing beacons");
    let placed = match method {
        Method::Minimum => match methods::minimum(&plan, job, args, sites.as_deref(), &keep)? {
            Ok(placed) => placed,
            Err(miss) => {
                let json = miss.add_to(Object::versioned().with("holds", false));
                return output.refuse(json, &format!("The sites are not enough: {miss}.\n"));
            }
        },
        _ => methods::direct(&plan, job, method)?,
    };
    // The searches end with the verdict themselves.
    if !args.no_verify && matches!(method, Method::Theorem | Method::Monotone) {
        verify(&plan, job, &placed)?;
    }
    let beacons = placed.beacons.concat();
    if output.wants_layers() {
        output.layers(&[Layer::points("beacon", &in_decimals(&plan, job, &placed)?)]);
    }
    if output.wants_picture() {
        let verb = if job == Job::Cover {
            "covered"
        } else {
            "routed"
        };
        let title = format!(
            "{}: {verb} by {}",
            plan.name,
            counted(beacons.len(), "beacon")
        );
        let drawing = Drawing::new(&plan.parts).title(&title);
        match job {
            Job::Cover => output.draw(Shares::new(&plan, &placed.beacons)?.add_to(drawing)),
            Job::Route => output.draw(pictures::with_graph(
                drawing,
                &beacons,
                &pictures::links(&plan.parts[0], &beacons)?,
            )),
        }
    }
    let method = method
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default();
    output.finish(
        || json(&placed, &beacons, &method, !args.no_verify),
        || report(&placed, &beacons, &method, (!args.no_verify).then_some(job)),
    )?;
    Ok(true)
}

fn verify(plan: &Plan, job: Job, placed: &Placed) -> Result<()> {
    progress::show("verifying");
    for (part, beacons) in plan.parts.iter().zip(&placed.beacons) {
        if let Some(miss) = job.verdict(part, beacons).map_err(Failure::bug)? {
            return Err(Failure::bug(format!(
                "the beacons failed their verdict: {miss}"
            )));
        }
    }
    Ok(())
}

fn in_decimals(plan: &Plan, job: Job, placed: &Placed) -> Result<Vec<Point>> {
    let mut written = Vec::new();
    for (part, beacons) in plan.parts.iter().zip(&placed.beacons) {
        let holds = |moved: &[Point]| matches!(job.verdict(part, moved), Ok(None));
        written.extend(
            decimal_beacons(std::slice::from_ref(part), beacons, holds).map_err(Failure::input)?,
        );
    }
    let moved = written
        .iter()
        .zip(placed.beacons.iter().flatten())
        .filter(|(new, old)| new != old)
        .count();
    if moved > 0 {
        let moved = counted(moved, "beacon");
        note(format!(
            "moved {moved} in the file to decimal points close by, and verified them there"
        ));
    }
    Ok(written)
}

fn json(placed: &Placed, beacons: &[Point], method: &str, verified: bool) -> Object {
    let mut json = Object::versioned()
        .with_text("method", method)
        .with("count", beacons.len())
        .with_optional("bound", placed.bound)
        .with("verified", verified);
    if let Some(least) = placed.lower_bound {
        json = json
            .with("lower_bound", least)
            .with("optimal", least == beacons.len());
    }
    if let Some(witnesses) = &placed.witnesses {
        json = json
            .with("free_lower_bound", witnesses.len())
            .with("free_witnesses", json_points(witnesses));
    }
    json.with("beacons", json_points(beacons))
}

fn report(placed: &Placed, beacons: &[Point], method: &str, verified: Option<Job>) -> String {
    let mut lines = vec![format!(
        "{} (method {method})",
        counted(beacons.len(), "beacon")
    )];
    lines.push(verified.map_or("Not verified.".into(), |job| {
        format!("Verified exactly: {}.", job.promise())
    }));
    lines.extend(
        placed
            .bound
            .map(|bound| format!("A theorem promises at most {bound}.")),
    );
    lines.extend(
        placed
            .lower_bound
            .map(|least| match least == beacons.len() {
                true => "Proved to be the fewest among the candidate sites.".into(),
                false => format!("Among the candidate sites, at least {least} are needed."),
            }),
    );
    lines.extend(
        placed
            .witnesses
            .as_ref()
            .map(|all| format!("Beacons anywhere number at least {}.", all.len())),
    );
    format!("{}\n{}", lines.join("\n"), listed(beacons))
}
