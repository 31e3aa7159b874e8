//! Reading plans and points.

use crate::console::{counted, note, notes};
use crate::failure::{Failure, Result};
use crate::progress;
use crate::source::{Source, plain_options};
use beaconry::io::{
    FloorCause, ReadError, ReadErrorKind, ReadFloorError, Venue, read_floor, read_point_list,
};
use beaconry::{FloorError, Point, Tolerance};
use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The most bytes in a file: room for the most vertices, at 80 bytes each.
const MAX_BYTES: u64 = 4_000_000_000;

pub struct Plan {
    /// It is named after the file, without its folder.
    pub venue: Venue,
    /// Whether the parts were made or converted, and are not simply those of the file.
    pub is_made: bool,
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn shown(path: &Path) -> String {
    if is_stdin(path) {
        "standard input".into()
    } else {
        path.display().to_string().replace(char::is_control, "?")
    }
}

pub fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    static STDIN_IS_READ: AtomicBool = AtomicBool::new(false);
    let failed =
        |cause: &dyn Display| Failure::input(format!("cannot read {}: {cause}", shown(path)));
    let too_long = || failed(&format!("it is longer than the limit of {MAX_BYTES} bytes"));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_stdin(path) {
        if STDIN_IS_READ.swap(true, Relaxed) {
            return Err(Failure::input("only one file can be -, for standard input"));
        }
        Box::new(std::io::stdin().lock())
    } else {
        let file = std::fs::File::open(path).map_err(|error| failed(&error))?;
        let length = file.metadata().map_or(0, |about| about.len());
        if length > MAX_BYTES {
            return Err(too_long());
        }
        bytes
            .try_reserve_exact(length as usize)
            .map_err(|error| failed(&error))?;
        progress::show(format!("reading {}", counted(length as usize, "byte")));
        Box::new(file)
    };
    // A pipe does not tell its length, so one byte past the limit is asked for.
    let mut limited = source.take(MAX_BYTES + 1);
    limited
        .read_to_end(&mut bytes)
        .map_err(|error| failed(&error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_long());
    }
    Ok(bytes)
}

/// The failure for a file that was not read, with the flags that would help.
fn refusal(error: &ReadError, path: &Path) -> Failure {
    if *error.kind() == ReadErrorKind::Internal {
        return Failure::bug(error).at(shown(path));
    }
    let mut message = error.to_string();
    if error.is_repairable() {
        message += "; --repair mends this";
    }
    if error.is_skippable() {
        message += "; --skip-invalid leaves such polygons out";
    }
    match error.properties() {
        [] => {}
        [only] => note(format!("--where can select by {only}")),
        several => {
            let keys: Vec<_> = several
                .iter()
                .map(|property| format!("{:?}", property.key))
                .collect();
            note(format!("--where can select by {}", keys.join(", ")));
        }
    }
    Failure::input(message).at(shown(path))
}

/// The failure for files that gave no floor. The notes so far may explain it.
fn no_floor(error: &ReadFloorError, source: &Source) -> Failure {
    notes(&error.notes);
    match (&*error.cause, &source.floor.doors, &source.floor.obstacles) {
        (FloorCause::Plan(cause), _, _) => refusal(cause, &source.plan),
        (FloorCause::Doors(cause), Some(path), _)
        | (FloorCause::Obstacles(cause), _, Some(path)) => refusal(cause, path),
        (FloorCause::Floor(FloorError::Internal { what, .. }), _, _) => Failure::bug(what),
        _ => Failure::input(error).at(shown(&source.plan)),
    }
}

impl Plan {
    pub fn read(source: &Source, tolerance: Option<&Tolerance>) -> Result<Self> {
        let path = &source.plan;
        let bytes = bytes_of(path)?;
        let options = source.floor.options(source.options(), path, &bytes)?;
        let floor = read_floor(&bytes, &options).map_err(|error| no_floor(&error, source))?;
        notes(&floor.notes);
        let is_made = options.has_steps() || !floor.frame.is_identity();
        let mut venue = Venue::new(floor)?.named(shown(path.file_name().map_or(path, Path::new)));
        if let Some(tolerance) = tolerance {
            venue = venue.within(tolerance.clone());
        }
        Ok(Self { venue, is_made })
    }
}

/// Reads beacons or sites.
pub fn points(path: &Path) -> Result<Vec<Point>> {
    let list = read_point_list(&bytes_of(path)?, &plain_options(path))
        .map_err(|error| refusal(&error, path))?;
    for text in &list.notes {
        note(format!("{}: {text}", shown(path)));
    }
    Ok(list.points)
}

/// The same for a file that a flag may name.
pub fn points_if_given(path: &Option<PathBuf>) -> Result<Option<Vec<Point>>> {
    path.as_deref().map(points).transpose()
}
