//! `cover` and `route`.

use super::export;
use super::job::{Job, Verdict};
use super::methods::{Outcome, Placed, Request};
use super::pictures::{self, Shares};
use crate::args::{Method, Place};
use crate::console::{counted, point_lines};
use crate::failure::{Failure, Result, Status};
use crate::input::Plan;
use crate::output::{Answer, Output};
use crate::terms::Terms;
use beaconry::Point;
use beaconry::io::Layer;
use clap::ValueEnum;
use serde::Serialize;

pub fn run(
    args: &Place,
    job: Job,
    method: Method,
    mut plan: Plan,
    mut output: Output,
) -> Result<Status> {
    let sites = plan.points_if_given(&args.sites)?;
    let keep = plan.points_if_given(&args.keep)?.unwrap_or_default();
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
        seed: args.seed,
        verifies: !args.no_verify,
    };
    let placed = match request.run(method)? {
        Outcome::Placed(placed) => placed,
        Outcome::SitesFail(verdict) => {
            output.refuse(&SitesFail(verdict.for_user(&plan.frame)))?;
            return Ok(verdict.status());
        }
    };
    if output.wants_layers() {
        let beacons = export::beacons(&plan, job, &placed.beacons, &given)?;
        output.layers(&[Layer::points("beacon", &beacons)]);
    }
    if output.wants_picture() {
        draw(&mut output, &plan, job, &placed)?;
    }
    output.finish(&Beacons::new(&request, method, &placed))?;
    Ok(Status::Yes)
}

pub fn method_of(args: &Place) -> Result<Method> {
    let has_lists = args.sites.is_some() || args.keep.is_some();
    match args.method {
        Some(method)
            if args.tolerance.is_some() && !matches!(method, Method::Auto | Method::Minimum) =>
        {
            Err(Failure::input(
                "--tolerance goes with --method auto or minimum",
            ))
        }
        None if has_lists => Ok(Method::Minimum),
        None => Ok(Method::Auto),
        Some(Method::Anywhere) if args.sites.is_some() => Err(Failure::input(
            "--method anywhere has no list of sites; --sites goes with --method minimum",
        )),
        Some(Method::Anywhere) => Ok(Method::Anywhere),
        Some(method) if has_lists && method != Method::Minimum => Err(Failure::input(
            "--sites and --keep go with --method minimum",
        )),
        Some(method) => Ok(method),
    }
}

fn draw(output: &mut Output, plan: &Plan, job: Job, placed: &Placed) -> Result<()> {
    let beacons = counted(placed.beacons.len(), "beacon");
    let title = format!("{}: {} by {beacons}", plan.name, job.participle());
    let drawing = plan.drawing(&title, &placed.beacons);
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
    /// Whether `lower_bound` and `optimal` speak of beacons anywhere.
    #[serde(skip)]
    is_anywhere: bool,
    method: String,
    count: usize,
    bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guarantee: Option<usize>,
    verified: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    stopped_early: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    free_lower_bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    free_witnesses: Option<Vec<Point>>,
    #[serde(flatten)]
    terms: &'a Terms,
    beacons: Vec<Point>,
}

impl<'a> Beacons<'a> {
    fn new(request: &Request<'a>, method: Method, placed: &Placed) -> Self {
        let Plan { frame, terms, .. } = request.plan;
        let count = placed.beacons.len();
        let is_anywhere = method == Method::Anywhere;
        let method = method.to_possible_value();
        Self {
            is_anywhere,
            job: request.job,
            method: method.map_or(String::new(), |value| value.get_name().into()),
            count,
            bound: placed.bound,
            guarantee: placed.guarantee,
            stopped_early: placed.stopped_early,
            verified: request.verifies,
            lower_bound: placed.lower_bound,
            optimal: placed.lower_bound.map(|least| least == count),
            free_lower_bound: placed.witnesses.as_ref().map(Vec::len),
            free_witnesses: placed.witnesses.as_ref().map(|all| frame.to_user(all)),
            terms,
            beacons: frame.to_user(&placed.beacons),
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
        if let Some(bound) = self.guarantee.or(self.bound) {
            text += &format!("A theorem promises at most {bound}.\n");
        }
        if self.is_anywhere {
            let least = self.lower_bound.unwrap_or_default();
            return text + &bound_for_anywhere(least, self.count) + &point_lines(&self.beacons);
        }
        if self.optimal == Some(true) {
            text += "Proved to be the fewest among the candidate sites.\n";
        } else if let Some(least) = self.lower_bound {
            text += &format!("Among the candidate sites, at least {least} are needed.\n");
        }
        if let Some(least) = self.free_lower_bound {
            text += &format!("Beacons anywhere number at least {least}.\n");
        }
        text + &point_lines(&self.beacons)
    }
}

/// The sentence on a bound that holds for beacons anywhere.
pub fn bound_for_anywhere(least: usize, count: usize) -> String {
    if least == count {
        "Proved to be the fewest, wherever beacons stand.\n".into()
    } else {
        format!("Beacons anywhere number at least {least}.\n")
    }
}

#[derive(Serialize)]
struct SitesFail(Verdict);

impl Answer for SitesFail {
    fn report(&self) -> String {
        let lead = match self.0.status() {
            Status::Undecided => "The sites may not be enough",
            _ if self.0.displaced().is_some() => "The sites are not enough once they are displaced",
            _ => "The sites are not enough",
        };
        format!("{lead}: {}.\n", self.0.in_words())
    }
}
