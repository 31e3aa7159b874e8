//! Reading plans and points.

use crate::console::{counted, note};
use crate::failure::{Failure, Result};
use crate::progress;
use crate::source::{Source, plain_options};
use beaconry::io::{Property, ReadError, ReadErrorKind, read_plan, read_point_list};
use beaconry::{Point, Polygon};
use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The most bytes in a file: room for the most vertices, at 80 bytes each.
const MAX_BYTES: u64 = 4_000_000_000;

pub struct Plan {
    /// The file's name without its folder, for titles.
    pub name: String,
    pub parts: Vec<Polygon>,
    /// The other files that were read for it, which no output may replace.
    pub files: Vec<PathBuf>,
    /// What `--where` can select by.
    pub properties: Vec<Property>,
    /// The unit of length that a drawing declares.
    pub unit: Option<String>,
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

fn bytes_of(path: &Path) -> Result<Vec<u8>> {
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

/// Beacons or sites.
pub fn points(path: &Path) -> Result<Vec<Point>> {
    let list = read_point_list(&bytes_of(path)?, &plain_options(path))
        .map_err(|error| refusal(&error, path))?;
    for text in &list.notes {
        note(format!("{}: {text}", shown(path)));
    }
    Ok(list.points)
}

impl Plan {
    pub fn read(source: &Source) -> Result<Self> {
        let path = &source.plan;
        let plan = read_plan(&bytes_of(path)?, &source.options())
            .map_err(|error| refusal(&error, path))?;
        for text in &plan.notes {
            note(text);
        }
        Ok(Self {
            name: shown(path.file_name().map_or(path, Path::new)),
            parts: plan.parts,
            files: plan.files,
            properties: plan.properties,
            unit: plan.unit,
        })
    }
}
