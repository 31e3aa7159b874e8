//! One file to a command. Each asks its plan's [`Venue`](beaconry::io::Venue), words the
//! answer, and hands it to its [`Output`].

mod help;
mod path;
mod place;
mod plan;
mod region;
mod verify;

use crate::args::{Command, Common, Given, Place, Verify};
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::output::Output;
use crate::terms;
use beaconry::Tolerance;
use beaconry::io::Job;
use std::path::PathBuf;

pub fn run(command: &Command) -> Result<Status> {
    match command {
        Command::Info(common) => Inputs::of(common).run(plan::info),
        Command::Generate(args) => plan::generate(args),
        Command::Completions { shell } => help::completions(*shell),
        Command::Man { folder } => help::man(folder.as_deref()),
        Command::Cover(args) => run_placing(args, Job::Cover),
        Command::Route(args) => run_placing(args, Job::Route),
        Command::Verify(Verify::Cover { given, uncovered }) => Inputs::to_verify(given)
            .run(|plan, output| verify::run(given, Job::Cover, *uncovered, &plan.venue, output)),
        Command::Verify(Verify::Route(given)) => Inputs::to_verify(given)
            .run(|plan, output| verify::run(given, Job::Route, false, &plan.venue, output)),
        Command::Path(args) => {
            let mut inputs = Inputs::of(&args.common);
            inputs.files.extend(&args.beacons);
            inputs.run(|plan, output| path::run(args, &plan.venue, output))
        }
        Command::Region(args) => {
            Inputs::of(&args.common).run(|plan, output| region::region(args, &plan.venue, output))
        }
        Command::Kernel(args) => {
            Inputs::of(&args.common).run(|plan, output| region::kernel(args, &plan.venue, output))
        }
    }
}

fn run_placing(args: &Place, job: Job) -> Result<Status> {
    place::check_flags(args, job)?;
    let mut inputs = Inputs::of(&args.common);
    inputs.files.extend(&args.sites);
    inputs.files.extend(&args.keep);
    inputs.tolerance = args.tolerance.as_ref();
    inputs.certificate = args.certificate.as_ref();
    inputs.run(|plan, output| place::run(args, job, &plan.venue, output))
}

/// What a command reads.
struct Inputs<'a> {
    common: &'a Common,
    /// All that flags name. No output may replace one.
    files: Vec<&'a PathBuf>,
    tolerance: Option<&'a Tolerance>,
    certificate: Option<&'a PathBuf>,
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
            certificate: None,
        }
    }

    fn to_verify(given: &'a Given) -> Self {
        let mut inputs = Self::of(&given.common);
        inputs.files.push(&given.beacons);
        inputs.tolerance = given.tolerance.as_ref();
        inputs.certificate = given.certificate.as_ref();
        inputs
    }

    fn run(self, work: impl FnOnce(&Plan, Output) -> Result<Status>) -> Result<Status> {
        let mut output = Output::new(&self.common.sink, self.certificate)?;
        for path in self.files {
            output.spare(path)?;
        }
        let plan = Plan::read(&self.common.source, self.tolerance)?;
        for path in &plan.venue.floor().files {
            output.spare(path)?;
        }
        if self.certificate.is_some() {
            plan.venue.require_certifiable()?;
        }
        output.closing = terms::in_words(&plan.venue);
        work(&plan, output)
    }
}
