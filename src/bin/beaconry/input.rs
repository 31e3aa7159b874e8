//! Reading plans and points.

use crate::console::{counted, note};
use crate::failure::{Failure, Result};
use crate::source::{Source, plain_options};
use crate::terms::Terms;
use crate::{json, progress};
use beaconry::io::{
    Drawing, FloorCause, Frame, Property, ReadError, ReadErrorKind, ReadFloorError, read_floor,
    read_point_list,
};
use beaconry::{FloorError, Point, Polygon, Tolerance};
use num_traits::Zero;
use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The most bytes in a file: room for the most vertices, at 80 bytes each.
const MAX_BYTES: u64 = 4_000_000_000;

pub struct Plan {
    /// The file's name without its folder, for titles.
    pub name: String,
    /// In the local coordinates of `frame`.
    pub parts: Vec<Polygon>,
    /// What a clearance has cut the parts from.
    true_walls: Vec<Polygon>,
    /// Whether the parts were made or converted, and are not simply those of the file.
    pub is_made: bool,
    pub frame: Frame,
    pub terms: Terms,
    /// The other files that were read for it, which no output may replace.
    pub files: Vec<PathBuf>,
    /// What `--where` can select by.
    pub properties: Vec<Property>,
    /// The unit of length, if it is known.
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
    for text in &error.notes {
        note(text);
    }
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
        let mut floor = read_floor(&bytes, &options).map_err(|error| no_floor(&error, source))?;
        for text in &floor.notes {
            note(text);
        }
        if tolerance.is_some() {
            floor = floor.along_user_axes();
        }
        let is_made = options.has_steps() || !floor.frame.is_identity();
        let clearance = options.clearance.filter(|radius| !radius.is_zero());
        Ok(Self {
            name: shown(path.file_name().map_or(path, Path::new)),
            parts: floor.parts,
            true_walls: floor.true_walls,
            is_made,
            frame: floor.frame,
            terms: Terms {
                lonlat: options.lonlat,
                clearance: clearance.map(json::Exact),
                tolerance: tolerance.cloned(),
            },
            files: floor.files,
            properties: floor.properties,
            unit: floor.unit,
        })
    }

    /// Reads beacons or sites, into local coordinates.
    pub fn points(&self, path: &Path) -> Result<Vec<Point>> {
        let list = read_point_list(&bytes_of(path)?, &plain_options(path))
            .map_err(|error| refusal(&error, path))?;
        for text in &list.notes {
            note(format!("{}: {text}", shown(path)));
        }
        Ok(self.frame.to_local(&list.points))
    }

    /// The same for a file that a flag may name.
    pub fn points_if_given(&self, path: &Option<PathBuf>) -> Result<Option<Vec<Point>>> {
        path.as_deref().map(|path| self.points(path)).transpose()
    }

    /// The floor inside its true walls. Under a tolerance, it has the squares of `beacons`.
    pub fn drawing<'a>(&'a self, title: &'a str, beacons: &[Point]) -> Drawing<'a> {
        let drawing = Drawing::new(&self.parts).title(title);
        let drawing = drawing.true_walls(&self.true_walls).frame(&self.frame);
        match &self.terms.tolerance {
            Some(tolerance) => drawing.squares(beacons, tolerance),
            None => drawing,
        }
    }
}
