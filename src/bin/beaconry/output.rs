//! Delivering an answer: files first, each whole or not at all, and then standard output.

use crate::args::Sink;
use crate::console::{self, note, notes};
use crate::failure::{Failure, Result};
use crate::progress;
use beaconry::io::{Answer, Destination, Export, ExportFormat, VenueError};
use std::fmt::Display;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

pub struct Output<'a> {
    sink: &'a Sink,
    certificate: Option<&'a PathBuf>,
    /// What `--output` holds.
    saved: Option<Saved>,
    /// One for each of [`Sink::files`], and one for the certificate.
    targets: Vec<Target<'a>>,
    /// The last lines of the report.
    pub closing: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Saved {
    Json,
    /// The report of `generate`, which is a .pol file.
    Report,
    Export(ExportFormat),
}

struct Target<'a> {
    path: &'a Path,
    /// `None` for `-`, which takes standard output for itself.
    destination: Option<Destination>,
    contents: Option<String>,
}

impl<'a> Output<'a> {
    /// Refuses, before any long work, a file that could not or should not be written.
    pub fn new(sink: &'a Sink, certificate: Option<&'a PathBuf>) -> Result<Self> {
        Self::with_pol(sink, certificate, false)
    }

    /// For a command whose report is a .pol file, which `--output` can then save.
    pub fn for_polygon(sink: &'a Sink) -> Result<Self> {
        Self::with_pol(sink, None, true)
    }

    fn with_pol(sink: &'a Sink, certificate: Option<&'a PathBuf>, takes_pol: bool) -> Result<Self> {
        let mut targets: Vec<Target> = Vec::new();
        for path in sink.files().chain(certificate) {
            let target = Target::new(path)?;
            if targets.iter().any(|earlier| target.clashes_with(earlier)) {
                return Err(target.refusal("this command uses that file already"));
            }
            targets.push(target);
        }
        let saved = match &sink.output {
            Some(path) => Some(Saved::by_name(path, takes_pol)?),
            None => None,
        };
        let output = Self {
            sink,
            certificate,
            saved,
            targets,
            closing: String::new(),
        };
        if sink.json && output.has_taken_stdout() {
            return Err(Failure::input(
                "--json and - cannot share standard output; save the JSON with --output",
            ));
        }
        Ok(output)
    }

    /// Refuses to write over a file that is being read.
    pub fn spare(&self, input: &Path) -> Result<()> {
        let input = if is_dash(input) {
            Path::new("/dev/stdin")
        } else {
            input
        };
        match self.targets.iter().find(|own| own.is_same_file(input)) {
            Some(target) => Err(target.refusal("this command uses that file already")),
            None => Ok(()),
        }
    }

    /// Whether the answer is drawn or exported.
    pub fn wants_shapes(&self) -> bool {
        self.sink.svg.is_some() || matches!(self.saved, Some(Saved::Export(_)))
    }

    pub fn saves_json(&self) -> bool {
        self.saved == Some(Saved::Json)
    }

    /// Exports and draws the answer, as far as the flags ask for that.
    pub fn prepare(&mut self, answer: &impl Answer) -> Result<()> {
        if let (Some(path), Some(Saved::Export(format))) = (&self.sink.output, self.saved) {
            progress::show("checking the result as it is written");
            let exported = answer.export(format)?;
            notes(&exported.notes);
            self.attach(path, exported.text);
        }
        if let Some(path) = &self.sink.svg {
            progress::show("drawing");
            let picture = answer.picture(self.sink.schematic)?;
            notes(&picture.notes);
            self.attach(path, picture.text);
        }
        Ok(())
    }

    /// Makes the certificate, if the flags ask for one.
    pub fn certify(
        &mut self,
        make: impl FnOnce() -> std::result::Result<Export, VenueError>,
    ) -> Result<()> {
        if let Some(path) = self.certificate {
            progress::show("writing the certificate");
            let file = make()?;
            notes(&file.notes);
            self.attach(path, file.text);
        }
        Ok(())
    }

    /// Sets what one of [`Sink::files`] will hold. Nothing is written before the end.
    pub fn attach(&mut self, path: &Path, contents: String) {
        // Two flags may name one device, and then each fills a target of its own.
        let is_free = |target: &&mut Target| target.path == path && target.contents.is_none();
        if let Some(target) = self.targets.iter_mut().find(is_free) {
            target.contents = Some(contents);
        }
    }

    /// Prints, and writes only the certificate: there is no result that should replace an
    /// earlier file.
    pub fn refuse(self, json: impl Fn() -> String, report: impl Fn() -> String) -> Result<()> {
        let written = self.targets.iter().try_for_each(Target::write);
        self.print(json, report).and(written)
    }

    /// Writes every file, and prints the answer: its `json`, or its `report` for a person.
    pub fn finish(mut self, json: impl Fn() -> String, report: impl Fn() -> String) -> Result<()> {
        match (&self.sink.output, self.saved) {
            (Some(path), Some(Saved::Json)) => self.attach(path, json()),
            (Some(path), Some(Saved::Report)) => self.attach(path, report()),
            _ => {}
        }
        progress::finish();
        // All goes out even if one file fails, so that long work is not lost.
        let mut outcome = Ok(());
        for target in &self.targets {
            outcome = outcome.and(target.write());
        }
        self.print(json, report).and(outcome)
    }

    fn print(&self, json: impl Fn() -> String, report: impl Fn() -> String) -> Result<()> {
        if self.sink.json {
            return console::print(&json());
        }
        let report = report() + &self.closing;
        if self.has_taken_stdout() {
            console::print_aside(&report);
        } else {
            console::print(&report)?;
        }
        if report.contains(console::ROUNDED) {
            note("--json gives the exact values of the numbers marked as rounded");
        }
        Ok(())
    }

    fn has_taken_stdout(&self) -> bool {
        self.targets.iter().any(|own| own.destination.is_none())
    }
}

impl Saved {
    fn by_name(path: &Path, takes_pol: bool) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        if let Some(format) = ExportFormat::of_path(path) {
            Ok(Self::Export(format))
        } else if extension.eq_ignore_ascii_case("json") {
            Ok(Self::Json)
        } else if takes_pol && extension.eq_ignore_ascii_case("pol") {
            Ok(Self::Report)
        } else {
            let failure = Failure::input(format!(
                "cannot tell a format from the name {}: end it in .json, .geojson, .wkt, .csv or .dxf",
                path.display()
            ));
            if is_dash(path) || path == Path::new("/dev/stdout") {
                return Err(failure.advising("--json prints the JSON"));
            }
            Err(failure)
        }
    }
}

impl<'a> Target<'a> {
    fn new(path: &'a Path) -> Result<Self> {
        let mut target = Self {
            path,
            destination: None,
            contents: None,
        };
        if is_dash(path) {
            return Ok(target);
        }
        let destination = Destination::new(path).map_err(|error| target.refusal(error))?;
        // Replacing that file would lose what it holds, and all that is printed later.
        for (stream, name) in [("/dev/stdout", "output"), ("/dev/stderr", "error")] {
            if destination.replaces() && destination.is_same_file(stream) {
                return Err(target.refusal(format!("standard {name} goes to that file")));
            }
        }
        target.destination = Some(destination);
        Ok(target)
    }

    fn is_same_file(&self, other: &Path) -> bool {
        match &self.destination {
            Some(destination) => destination.is_same_file(other),
            None => Destination::new("/dev/stdout").is_ok_and(|own| own.is_same_file(other)),
        }
    }

    fn clashes_with(&self, other: &Self) -> bool {
        match (&self.destination, &other.destination) {
            (None, None) => true,
            (_, Some(_)) => self.is_same_file(other.path),
            (Some(_), None) => other.is_same_file(self.path),
        }
    }

    fn write(&self) -> Result<()> {
        let Some(contents) = &self.contents else {
            return Ok(());
        };
        let Some(destination) = &self.destination else {
            return console::print(contents);
        };
        match destination.write(contents) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(self.refusal(error)),
            _ => Ok(()),
        }
    }

    fn refusal(&self, why: impl Display) -> Failure {
        Failure::input(format!("cannot write {}: {why}", self.path.display()))
    }
}

fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}
