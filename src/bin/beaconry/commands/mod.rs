//! One file to a command. Each returns whether what was asked holds.

mod job;
mod methods;
mod path;
mod pictures;
mod place;
mod plan;
mod region;
mod verify;

use crate::args::{Command, Common, Verify};
use crate::failure::Result;
use crate::input::Plan;
use crate::output::Output;
use job::Job;
use std::path::PathBuf;

pub fn run(command: &Command) -> Result<bool> {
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
    let inputs = others
        .iter()
        .flatten()
        .copied()
        .chain([&common.source.plan]);
    let output = Output::new(
        &common.sink,
        &inputs.map(PathBuf::as_path).collect::<Vec<_>>(),
    )?;
    let plan = Plan::read(&common.source)?;
    if !plan.files.is_empty() {
        let files: Vec<_> = plan.files.iter().map(PathBuf::as_path).collect();
        Output::new(&common.sink, &files)?;
    }
    Ok((plan, output))
}
