//! Delivering a result: files first, each whole or not at all, and then standard output.

use crate::args::Sink;
use crate::console::{self, note};
use crate::failure::{Failure, Result};
use crate::json::Object;
use crate::progress;
use beaconry::io::{Drawing, ExportFormat, Layer, export, write_file};
use std::path::{Path, PathBuf};

pub struct Output<'a> {
    sink: &'a Sink,
    /// `None` without `--output`, or for an exact format.
    export: Option<ExportFormat>,
    files: Vec<(&'a PathBuf, String)>,
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(wanted))
}

/// The same for any two names of one file, though it need not exist yet.
fn identity(path: &Path) -> std::io::Result<PathBuf> {
    path.canonicalize().or_else(|_| {
        let folder = path
            .parent()
            .filter(|folder| *folder != Path::new(""))
            .unwrap_or(Path::new("."));
        Ok(folder
            .canonicalize()?
            .join(path.file_name().unwrap_or_default()))
    })
}

impl<'a> Output<'a> {
    /// Refuses, before any long work, a file that could not or should not be written.
    /// Without `inputs` the command makes a polygon, which a .pol file can hold.
    pub fn new(sink: &'a Sink, inputs: &[&Path]) -> Result<Self> {
        let mut taken: Vec<_> = inputs
            .iter()
            .filter_map(|path| path.canonicalize().ok())
            .collect();
        for path in sink.output.iter().chain(&sink.svg) {
            let refused = |why: &dyn std::fmt::Display| {
                Failure::input(format!("cannot write {}: {why}", path.display()))
            };
            let identity = identity(path).map_err(|error| refused(&error))?;
            if identity.is_dir() {
                return Err(refused(&"it is a folder"));
            } else if identity
                .metadata()
                .is_ok_and(|about| about.permissions().readonly())
            {
                return Err(refused(&"it is read-only"));
            } else if taken.contains(&identity) {
                return Err(refused(&"this command uses that file already"));
            }
            taken.push(identity);
        }
        let export = sink.output.as_ref().and_then(ExportFormat::of_path);
        let is_exact =
            |path| has_extension(path, "json") || (inputs.is_empty() && has_extension(path, "pol"));
        match &sink.output {
            Some(path) if export.is_none() && !is_exact(path) => Err(Failure::input(format!(
                "cannot tell a format from the name {}: end it in .json, .geojson, .wkt or .csv",
                path.display()
            ))),
            _ => Ok(Self {
                sink,
                export,
                files: Vec::new(),
            }),
        }
    }

    pub fn wants_picture(&self) -> bool {
        self.sink.svg.is_some()
    }

    pub fn wants_layers(&self) -> bool {
        self.export.is_some()
    }

    pub fn draw(&mut self, drawing: Drawing) {
        if let Some(path) = &self.sink.svg {
            progress::show("drawing");
            self.files
                .push((path, drawing.schematic(self.sink.schematic).to_string()));
        }
    }

    pub fn layers(&mut self, layers: &[Layer]) {
        if let Some((path, format)) = self.sink.output.as_ref().zip(self.export) {
            let exported = export(layers, format);
            exported.notes.iter().for_each(note);
            self.files.push((path, exported.text));
        }
    }

    /// Only prints: there is no result that should replace an earlier file.
    pub fn refuse(self, json: Object, report: &str) -> Result<bool> {
        console::print(&if self.sink.json {
            format!("{json}\n")
        } else {
            report.into()
        })?;
        Ok(false)
    }

    pub fn finish(mut self, json: impl Fn() -> Object, report: impl Fn() -> String) -> Result<()> {
        let text = |as_json: bool| {
            if as_json {
                format!("{}\n", json())
            } else {
                report()
            }
        };
        if let Some(path) = self.sink.output.as_ref().filter(|_| self.export.is_none()) {
            self.files.push((path, text(has_extension(path, "json"))));
        }
        // The result is printed even if a file fails, so that long work is not lost.
        let saved = self.files.iter().try_for_each(|(path, contents)| {
            write_file(path, contents).map_err(|error| {
                Failure::input(format!("cannot write {}: {error}", path.display()))
            })
        });
        console::print(&text(self.sink.json)).and(saved)
    }
}
