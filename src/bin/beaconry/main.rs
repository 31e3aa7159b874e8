//! The command line: arguments in, a report or JSON out.

mod args;
mod commands;
mod console;
mod failure;
mod input;
mod json;
mod output;
mod parts;
mod progress;
mod source;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = args::Arguments::parse().command;
    match commands::run(&command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => {
            console::error(&failure.message);
            ExitCode::from(failure.status)
        }
    }
}
