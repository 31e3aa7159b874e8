//! `beaconry-check FILE`

mod memory;

use beaconry_check::{Refusal, check};
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: beaconry-check [--memory MEGABYTES] FILE

Checks a certificate from `beaconry cover`, `route` or `verify` with --certificate.
FILE may be - for standard input. The check may take 2000 megabytes by default.

Exit status: 0 if the proof establishes the claim, which is printed; 1 if it does not;
2 if the file cannot be read, or is too large.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (status, text) = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => (0, USAGE.into()),
        [flag] if flag == "--version" => {
            (0, concat!("beaconry-check ", env!("CARGO_PKG_VERSION")).into())
        }
        [file] => judge(file),
        [flag, size, file] | [file, flag, size] if flag == "--memory" => {
            match size.to_string_lossy().parse() {
                Ok(megabytes) => {
                    memory::allow(megabytes);
                    judge(file)
                }
                Err(_) => (2, "--memory takes a whole number of megabytes".into()),
            }
        }
        _ => (2, USAGE.into()),
    };
    // The status is the answer, even if nobody reads the text.
    _ = match status {
        0 => writeln!(io::stdout(), "{text}"),
        _ => writeln!(io::stderr(), "{text}"),
    };
    ExitCode::from(status)
}

fn judge(file: &OsStr) -> (u8, String) {
    let mut piped = Vec::new();
    let bytes = if file == "-" {
        io::stdin().read_to_end(&mut piped).map(|_| piped)
    } else {
        std::fs::read(file)
    };
    let bytes = bytes.map_err(|error| Refusal::Unreadable(error.to_string()));
    match bytes.and_then(|bytes| check(&bytes)) {
        Ok(claim) => (0, claim),
        Err(why @ Refusal::Unproved(_)) => (1, format!("{}: {why}", file.display())),
        Err(why @ Refusal::Unreadable(_)) => (2, format!("{}: {why}", file.display())),
    }
}
