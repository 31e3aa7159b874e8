//! One file to a command. Each reads its input, works, and hands an
//! [`Answer`](crate::output::Answer) to its [`Output`].
//!
//! `job` has the verdicts, `methods` the placements, and `pictures` what is only drawn.

mod job;
mod methods;
mod path;
mod pictures;
mod place;
mod plan;
mod region;
mod verify;

use crate::args::{Command, Common, Verify};
use crate::failure::{Result, Status};
use crate::input::{self, Plan};
use crate::output::Output;
use beaconry::Point;
use job::Job;
use std::path::PathBuf;

pub fn run(command: &Command) -> Result<Status> {
    match command {
        Command::Info(common) => plan::info(common),
        Command::Generate(args) => plan::generate(args),
        Command::Cover(args) => place::run(args, Job::Cover),
        Command::Route(args) => place::run(args, Job::Route),
        Command::Verify(Verify::Cover { given, uncovered }) => verify::cover(given, *uncovered),
        Command::Verify(Verify::Route(given)) => verify::route(given),
        Command::Path(args) => path::run(args),
        Command::Region(args) => region::region(args),
        Command::Kernel(args) => region::kernel(args),
    }
}

/// `others` are the command's further input files.
fn open<'a>(common: &'a Common, others: &[Option<&PathBuf>]) -> Result<(Plan, Output<'a>)> {
    let output = Output::new(&common.sink)?;
    output.spare(&common.source.plan)?;
    for path in others.iter().flatten() {
        output.spare(path)?;
    }
    let plan = Plan::read(&common.source)?;
    for path in &plan.files {
        output.spare(path)?;
    }
    Ok((plan, output))
}

/// The points of a file that a flag may name.
fn points_of(path: &Option<PathBuf>) -> Result<Option<Vec<Point>>> {
    path.as_deref().map(input::points).transpose()
}
