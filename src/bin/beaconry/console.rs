//! Standard output and standard error. A closed pipe is no error.

use crate::failure::{Failure, Result};
use crate::progress;
use beaconry::BigRational;
use num_traits::ToPrimitive;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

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

pub fn note(text: impl Display) {
    progress::interrupt(|| _ = writeln!(io::stderr(), "note: {text}"));
}

pub fn error(text: impl Display) {
    progress::finish();
    _ = writeln!(io::stderr(), "error: {text}");
}

/// A count and its noun, as in "1 beacon" and "2 beacons".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An indented line for each of the first items.
pub fn listed(items: &[impl Display]) -> String {
    const SHOWN: usize = 60;
    let lines: String = items
        .iter()
        .take(SHOWN)
        .map(|item| format!("  {item}\n"))
        .collect();
    match items.len().saturating_sub(SHOWN) {
        0 => lines,
        rest => format!("{lines}  and {rest} more; --json or --output gives them all\n"),
    }
}

/// An area for a person to read: exact if that is short, and with a decimal beside a fraction.
pub fn area(area: &BigRational) -> String {
    let rough = area
        .to_f64()
        .filter(|value| value.is_normal())
        .map(|value| match value {
            1e-3..1e12 => format!("{value:.4}")
                .trim_end_matches('0')
                .trim_end_matches('.')
                .to_owned(),
            _ => format!("{value:.4e}"),
        });
    match (area.to_string(), rough) {
        (exact, Some(rough)) if exact.len() > 30 => format!("about {rough}"),
        (exact, Some(rough)) if !area.is_integer() => format!("{exact} (about {rough})"),
        (exact, _) => exact,
    }
}
