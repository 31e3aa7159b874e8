//! Reading plans and points.

use crate::console::{counted, note};
use crate::failure::{Failure, Result};
use crate::progress;
use crate::source::Source;
use beaconry::io::{ReadOptions, read_plan, read_points};
use beaconry::{Point, Polygon};
use std::io::Read;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The most bytes in a file: room for the most vertices, at 80 bytes each.
const MAX_BYTES: u64 = 4_000_000_000;

pub struct Plan {
    /// The file's name without its folder, for titles.
    pub name: String,
    pub parts: Vec<Polygon>,
    /// The other files that were read for it, which no output may replace.
    pub files: Vec<std::path::PathBuf>,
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
    let failed = |error: &dyn std::fmt::Display| {
        Failure::input(format!("cannot read {}: {error}", shown(path)))
    };
    let too_long = || failed(&format!("it is longer than the limit of {MAX_BYTES} bytes"));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if !is_stdin(path) {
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
    } else if STDIN_IS_READ.swap(true, Relaxed) {
        return Err(Failure::input("only one file can be -, for standard input"));
    } else {
        Box::new(std::io::stdin().lock())
    };
    source
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| failed(&error))?;
    if bytes.len() as u64 > MAX_BYTES {
        Err(too_long())
    } else {
        Ok(bytes)
    }
}

pub fn points(path: &Path) -> Result<Vec<Point>> {
    read_points(&bytes_of(path)?, &ReadOptions::default())
        .map_err(|error| Failure::input(error).at(shown(path)))
}

impl Plan {
    pub fn read(source: &Source) -> Result<Self> {
        let (path, mut options) = (&source.plan, ReadOptions::default());
        (options.format, options.repair, options.all_areas) =
            (source.format, source.repair, source.all_areas);
        options.directory = Some(path.parent().unwrap_or(Path::new("")).into());
        let plan = read_plan(&bytes_of(path)?, &options).map_err(|error| {
            let hint = if error.is_repairable() {
                "; --repair mends this"
            } else {
                ""
            };
            Failure::input(format!("{error}{hint}")).at(shown(path))
        })?;
        plan.notes.iter().for_each(note);
        let name = shown(path.file_name().map_or(path, Path::new));
        let plan = Self {
            name,
            parts: plan.parts,
            files: plan.files,
        };
        match source.part.map(|part| part.get()) {
            Some(part) if part > plan.parts.len() => Err(Failure::input(format!(
                "there is no part {part}: the plan has {}",
                counted(plan.parts.len(), "part")
            ))),
            Some(part) => Ok(plan.only(part - 1, "")),
            None => Ok(plan),
        }
    }
}
