//! `cover` and `route`.

use super::job::{Job, Verdict};
use super::methods::{Outcome, Placed, Request};
use super::pictures::{self, Shares};
use crate::args::{Method, Place};
use crate::console::{counted, note, point_lines};
use crate::failure::{Failure, Result, Status};
use crate::input::Plan;
use crate::output::{Answer, Output};
use crate::progress;
use beaconry::io::{Drawing, Layer, portable_beacons};
use beaconry::{Point, PointError, Polygon};
use clap::ValueEnum;
use serde::Serialize;

pub fn run(args: &Place, job: Job) -> Result<Status> {
    let method = method_of(args)?;
    let (mut plan, mut output) =
        super::open(&args.common, &[args.sites.as_ref(), args.keep.as_ref()])?;
    let sites = super::points_of(&args.sites)?;
    let keep = super::points_of(&args.keep)?.unwrap_or_default();
    let given = [sites.as_deref().unwrap_or_default(), &keep].concat();
    if job == Job::Route {
        plan = plan.one_part(&given)?;
    }
    let request = Request {
        plan: &plan,
        job,
        sites: sites.as_deref(),
        keep: &keep,
        time_limit: args.time_limit,
        verifies: !args.no_verify,
    };
    let placed = match request.run(method)? {
        Outcome::Placed(placed) => placed,
        Outcome::SitesFail(verdict) => {
            output.refuse(&SitesFail(verdict))?;
            return Ok(Status::No);
        }
    };
    if output.wants_layers() {
        let beacons = for_export(&plan, job, &placed.beacons, &given)?;
        output.layers(&[Layer::points("beacon", &beacons)]);
    }
    if output.wants_picture() {
        draw(&mut output, &plan, job, &placed)?;
    }
    output.finish(&Beacons::new(&request, method, &placed))?;
    Ok(Status::Yes)
}

fn method_of(args: &Place) -> Result<Method> {
    let has_lists = args.sites.is_some() || args.keep.is_some();
    match args.method {
        None if has_lists => Ok(Method::Minimum),
        None => Ok(Method::Auto),
        Some(method) if has_lists && method != Method::Minimum => Err(Failure::input(
            "--sites and --keep go with --method minimum",
        )),
        Some(method) => Ok(method),
    }
}

/// The beacons in decimals. Those that the user has `given` stay where they are.
fn for_export(plan: &Plan, job: Job, beacons: &[Point], given: &[Point]) -> Result<Vec<Point>> {
    progress::show("verifying the beacons as they are written");
    let mut bug = None;
    let holds = |part: &Polygon, moved: &[Point]| match job.verdict(part, moved) {
        Ok(verdict) => verdict.holds(),
        Err(error @ PointError::Internal { .. }) => {
            bug = Some(error);
            false
        }
        // A beacon has left the part.
        Err(_) => false,
    };
    let found = portable_beacons(&plan.indexed(), beacons, given, holds);
    if let Some(error) = bug {
        return Err(error.into());
    }
    let found = found.map_err(Failure::input)?;
    for text in &found.notes {
        note(text);
    }
    Ok(found.beacons)
}

fn draw(output: &mut Output, plan: &Plan, job: Job, placed: &Placed) -> Result<()> {
    let beacons = counted(placed.beacons.len(), "beacon");
    let title = format!("{}: {} by {beacons}", plan.name, job.participle());
    let drawing = Drawing::new(&plan.parts).title(&title);
    match job {
        Job::Cover => output.draw(Shares::new(plan, &placed.shares)?.add_to(drawing)),
        Job::Route => {
            let links = pictures::links(&plan.parts[0], &placed.beacons)?;
            output.draw(pictures::with_graph(drawing, &placed.beacons, &links));
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct Beacons<'a> {
    #[serde(skip)]
    job: Job,
    method: String,
    count: usize,
    bound: Option<usize>,
    verified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    free_lower_bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    free_witnesses: Option<&'a [Point]>,
    beacons: &'a [Point],
}

impl<'a> Beacons<'a> {
    fn new(request: &Request, method: Method, placed: &'a Placed) -> Self {
        let count = placed.beacons.len();
        let method = method.to_possible_value();
        Self {
            job: request.job,
            method: method.map_or(String::new(), |value| value.get_name().into()),
            count,
            bound: placed.bound,
            verified: request.verifies,
            lower_bound: placed.lower_bound,
            optimal: placed.lower_bound.map(|least| least == count),
            free_lower_bound: placed.witnesses.as_ref().map(Vec::len),
            free_witnesses: placed.witnesses.as_deref(),
            beacons: &placed.beacons,
        }
    }
}

impl Answer for Beacons<'_> {
    fn report(&self) -> String {
        let mut text = format!(
            "{} (method {})\n",
            counted(self.count, "beacon"),
            self.method
        );
        if self.verified {
            text += &format!("Verified exactly: {}.\n", self.job.promise());
        } else {
            text += "Not verified.\n";
        }
        if let Some(bound) = self.bound {
            text += &format!("A theorem promises at most {bound}.\n");
        }
        if self.optimal == Some(true) {
            text += "Proved to be the fewest among the candidate sites.\n";
        } else if let Some(least) = self.lower_bound {
            text += &format!("Among the candidate sites, at least {least} are needed.\n");
        }
        if let Some(least) = self.free_lower_bound {
            text += &format!("Beacons anywhere number at least {least}.\n");
        }
        text + &point_lines(self.beacons)
    }
}

#[derive(Serialize)]
struct SitesFail(Verdict);

impl Answer for SitesFail {
    fn report(&self) -> String {
        format!("The sites are not enough: {}.\n", self.0.in_words())
    }
}
