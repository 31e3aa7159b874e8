//! Standard output and standard error. A closed pipe is no error.

use crate::failure::{Failure, Result};
use crate::progress;
use beaconry::{BigRational, Point, Segment, brief_number};
use num_traits::ToPrimitive;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// The mark on a number in a report that is not exact.
pub const ROUNDED: &str = "(rounded)";

pub fn print(text: &str) -> Result<()> {
    progress::finish();
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::input(format!(
            "cannot write to standard output: {error}"
        ))),
        _ => Ok(()),
    }
}

/// For a report, when a file has taken standard output.
pub fn print_aside(text: &str) {
    progress::finish();
    _ = io::stderr().write_all(text.as_bytes());
}

pub fn note(text: impl Display) {
    progress::interrupt(|| _ = writeln!(io::stderr(), "note: {text}"));
}

pub fn notes(texts: &[String]) {
    for text in texts {
        note(text);
    }
}

pub fn error(text: impl Display) {
    progress::finish();
    _ = writeln!(io::stderr(), "error: {text}");
}

/// A count and its noun, as in "1 beacon" and "2 beacons".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn point_lines(points: &[Point]) -> String {
    listed(points, |point| point.brief().to_string())
}

pub fn segment_lines(segments: &[Segment]) -> String {
    listed(segments, |Segment { from, to }| {
        format!("{} to {}", from.brief(), to.brief())
    })
}

/// An indented line for each of the first items.
fn listed<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    const SHOWN: usize = 60;
    let mut lines = String::new();
    for item in items.iter().take(SHOWN) {
        lines += &format!("  {}\n", text(item));
    }
    if items.len() > SHOWN {
        let rest = items.len() - SHOWN;
        lines += &format!("  and {rest} more; --json or --output gives them all\n");
    }
    lines
}

/// An area for a person to read, with a decimal beside a short fraction.
pub fn area(area: &BigRational) -> String {
    let brief = brief_number(area).to_string();
    match area.to_f64() {
        Some(value) if brief.contains('/') => format!("{brief} (about {value:.4})"),
        _ => brief,
    }
}
