//! Shell completions and manual pages, made from the same flags as `--help`.

use crate::args::Arguments;
use crate::console;
use crate::failure::{Failure, Result, Status};
use clap::CommandFactory;
use clap_complete::Shell;
use std::path::Path;

pub fn completions(shell: Shell) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "beaconry", &mut script);
    console::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}

/// Prints the main page, or writes it and a page for each command into a folder.
pub fn man(folder: Option<&Path>) -> Result<Status> {
    let command = Arguments::command().disable_help_subcommand(true);
    if let Some(folder) = folder {
        std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(command, folder))
            .map_err(|error| {
                Failure::input(format!("cannot write there: {error}")).at(folder.display())
            })?;
        return Ok(Status::Yes);
    }
    let mut page = Vec::new();
    clap_mangen::Man::new(command)
        .render(&mut page)
        .map_err(Failure::bug)?;
    console::print(&String::from_utf8_lossy(&page))?;
    Ok(Status::Yes)
}
