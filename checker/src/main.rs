//! `beaconry-check FILE`

use beaconry_check::{MOST_BYTES, Refusal, check};
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: beaconry-check FILE

Checks a certificate from `beaconry cover`, `route` or `verify` with --certificate.
FILE may be - for standard input.

Exit status: 0 if the proof establishes the claim, which is printed; 1 if it does not;
2 if the file cannot be read.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (status, text) = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => (0, USAGE.into()),
        [flag] if flag == "--version" => {
            (0, format!("beaconry-check {}", env!("CARGO_PKG_VERSION")))
        }
        [file] => match read(file).and_then(|bytes| check(&bytes)) {
            Ok(claim) => (0, claim),
            Err(why @ Refusal::Unproved(_)) => (1, format!("{}: {why}", file.display())),
            Err(why @ Refusal::Unreadable(_)) => (2, format!("{}: {why}", file.display())),
        },
        _ => (2, USAGE.into()),
    };
    // The status is the answer, even if nobody reads the text.
    _ = match status {
        0 => writeln!(io::stdout(), "{text}"),
        _ => writeln!(io::stderr(), "{text}"),
    };
    ExitCode::from(status)
}

/// Stops just past the longest certificate, since a pipe may never end.
fn read(file: &OsStr) -> Result<Vec<u8>, Refusal> {
    let unreadable = |error: io::Error| Refusal::Unreadable(error.to_string());
    let input: Box<dyn Read> = if file == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(std::fs::File::open(file).map_err(unreadable)?)
    };
    let mut bytes = Vec::new();
    input
        .take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}
