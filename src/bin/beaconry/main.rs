//! The command line: arguments in, a report or JSON out.
//!
//! | File | Job |
//! |---|---|
//! | `args`, `source` | The commands and their flags |
//! | `input`, `parts` | Plans and points come in, and find their parts |
//! | `commands` | The work of each command, and its answer |
//! | `output`, `json` | The answer goes out: printed, saved and drawn |
//! | `console`, `progress` | Words for a person |
//! | `limit` | The time limit and Ctrl-C |
//! | `failure` | Errors, and the exit status |

mod args;
mod commands;
mod console;
mod failure;
mod input;
mod json;
mod limit;
mod output;
mod parts;
mod progress;
mod source;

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
