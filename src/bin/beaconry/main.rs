//! The command line: arguments in, a report or JSON out.
//!
//! | File | Job |
//! |---|---|
//! | `args`, `source`, `floor` | The commands and their flags |
//! | `input`, `parts` | Plans and points come in, and find their parts |
//! | `commands` | The work of each command, and its answer |
//! | `output`, `json`, `terms` | The answer goes out: printed, saved and drawn |
//! | `console`, `progress` | Words for a person |
//! | `limit` | The time limit and Ctrl-C |
//! | `failure` | Errors, and the exit status |
//!
//! Commands work in the local coordinates of the plan's frame. They convert each point
//! that comes in or goes out, and a failure is converted once the command has ended.

mod args;
mod commands;
mod console;
mod failure;
mod floor;
mod input;
mod json;
mod limit;
mod output;
mod parts;
mod progress;
mod source;
mod terms;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    failure::keep_panics_quiet();
    let outcome = failure::catch_panic(|| commands::run(&args::Arguments::parse().command));
    let status = outcome.unwrap_or_else(|failure| {
        console::error(&failure.message);
        failure.status
    });
    ExitCode::from(status as u8)
}
