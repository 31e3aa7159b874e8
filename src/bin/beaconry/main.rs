//! The command line: arguments in, a report or JSON out.
//!
//! | File | Job |
//! |---|---|
//! | `args`, `source`, `floor` | The commands and their flags |
//! | `input` | Plans and points come in |
//! | `commands` | Each command, and its report |
//! | `output`, `terms` | The answer goes out: printed, saved and drawn |
//! | `console`, `progress` | Words for a person |
//! | `limit` | The time limit and Ctrl-C |
//! | `failure` | Errors, and the exit status |
//!
//! The work itself, with its JSON, exports and pictures, is that of
//! [`Venue`](beaconry::io::Venue), which the bindings share.

mod args;
mod commands;
mod console;
mod failure;
mod floor;
mod input;
mod limit;
mod output;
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
