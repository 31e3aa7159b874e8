//! One file to a command. Each is given its plan, works, and hands an
//! [`Answer`](crate::output::Answer) to its [`Output`].
//!
//! `job` and `tolerant` have the verdicts, `methods` the placements, `export` their
//! decimals, and `pictures` what is only drawn.

mod dead;
mod export;
mod failures;
mod job;
mod methods;
mod path;
mod pictures;
mod place;
mod plan;
mod region;
mod tolerant;
mod verify;

use crate::args::{Command, Common, Given, Place, Verify};
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::output::Output;
use beaconry::Tolerance;
use job::Job;
use std::path::PathBuf;

pub fn run(command: &Command) -> Result<Status> {
    match command {
        Command::Info(common) => Inputs::of(common).run(plan::info),
        Command::Generate(args) => plan::generate(args),
        Command::Cover(args) => run_placing(args, Job::Cover),
        Command::Route(args) => run_placing(args, Job::Route),
        Command::Verify(Verify::Cover { given, uncovered }) => Inputs::to_verify(given)
            .run(|plan, output| verify::cover(given, *uncovered, plan, output)),
        Command::Verify(Verify::Route(given)) => {
            Inputs::to_verify(given).run(|plan, output| verify::route(given, plan, output))
        }
        Command::Path(args) => {
            let mut inputs = Inputs::of(&args.common);
            inputs.files.extend(&args.beacons);
            inputs.run(|plan, output| path::run(args, plan, output))
        }
        Command::Region(args) => {
            Inputs::of(&args.common).run(|plan, output| region::region(args, plan, output))
        }
        Command::Kernel(args) => {
            Inputs::of(&args.common).run(|plan, output| region::kernel(args, plan, output))
        }
    }
}

fn run_placing(args: &Place, job: Job) -> Result<Status> {
    let method = place::method_of(args)?;
    let mut inputs = Inputs::of(&args.common);
    inputs.files.extend(&args.sites);
    inputs.files.extend(&args.keep);
    inputs.tolerance = args.tolerance.as_ref();
    inputs.run(|plan, output| place::run(args, job, method, plan, output))
}

/// What a command reads.
struct Inputs<'a> {
    common: &'a Common,
    /// All that flags name. No output may replace one.
    files: Vec<&'a PathBuf>,
    tolerance: Option<&'a Tolerance>,
}

impl<'a> Inputs<'a> {
    fn of(common: &'a Common) -> Self {
        let mut files = vec![&common.source.plan];
        files.extend(&common.source.floor.doors);
        files.extend(&common.source.floor.obstacles);
        Self {
            common,
            files,
            tolerance: None,
        }
    }

    fn to_verify(given: &'a Given) -> Self {
        let mut inputs = Self::of(&given.common);
        inputs.files.push(&given.beacons);
        inputs.tolerance = given.tolerance.as_ref();
        inputs
    }

    fn run(self, work: impl FnOnce(Plan, Output) -> Result<Status>) -> Result<Status> {
        let mut output = Output::new(&self.common.sink)?;
        for path in self.files {
            output.spare(path)?;
        }
        let plan = Plan::read(&self.common.source, self.tolerance)?;
        for path in &plan.files {
            output.spare(path)?;
        }
        let (frame, terms) = (plan.frame.clone(), plan.terms.clone());
        output.closing = terms.in_words();
        work(plan, output).map_err(|failure| failure.for_user(&frame, &terms))
    }
}
