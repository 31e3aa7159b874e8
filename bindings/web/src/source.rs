//! The files that the page was given, and the flags that make a floor of them.

use crate::fault::{Fault, Result};
use beaconry::io::{
    FloorCause, FloorOptions, FloorPlan, ReadOptions, ShapesFile, TableRings, read_floor,
};
use beaconry::{BigRational, Tolerance, parse_number};
use num_traits::Signed;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::fmt::Display;

/// The contents of files, by their names.
#[derive(Default)]
pub struct Files(pub BTreeMap<String, Vec<u8>>);

impl Files {
    pub fn get(&self, name: &str) -> Result<&[u8]> {
        match self.0.get(name) {
            Some(bytes) => Ok(bytes),
            None => Err(Fault::new(format!("there is no file {name:?}"))),
        }
    }

    /// The options for a file that no flag is about.
    pub fn options_for(&self, name: &str) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.file = Some(name.into());
        options.companions = Some(self.0.clone());
        options
    }
}

/// Flags and selections have their names on the command line.
#[derive(Deserialize)]
pub struct Source {
    pub plan: String,
    flags: BTreeMap<String, String>,
    selections: BTreeMap<String, Vec<(String, String)>>,
}

fn length(text: &str) -> std::result::Result<BigRational, String> {
    let number = parse_number(text).map_err(|error| error.to_string())?;
    if number.is_negative() {
        return Err("a length cannot be negative".into());
    }
    Ok(number)
}

fn positive(text: &str) -> std::result::Result<BigRational, String> {
    let number = length(text)?;
    if !number.is_positive() {
        return Err("it must be above zero".into());
    }
    Ok(number)
}

impl Source {
    pub fn read(&self, files: &Files) -> Result<FloorPlan> {
        let options = self.floor_options(files)?;
        read_floor(files.get(&self.plan)?, &options).map_err(|error| {
            let fault = match &*error.cause {
                FloorCause::Plan(cause) => Fault::of_reading(cause, &self.plan),
                FloorCause::Doors(cause) => Fault::of_reading(cause, &self.flags["doors"]),
                FloorCause::Obstacles(cause) => Fault::of_reading(cause, &self.flags["obstacles"]),
                _ => Fault::new(&error).in_file(&self.plan),
            };
            fault.with_notes(error.notes)
        })
    }

    pub fn tolerance(&self) -> Result<Option<Tolerance>> {
        self.value("tolerance", str::parse)
    }

    fn floor_options(&self, files: &Files) -> Result<FloorOptions> {
        let mut options = FloorOptions::default();
        options.read = self.read_options(files)?;
        options.lonlat = self.is_on("lonlat");
        options.merge = self.is_on("merge");
        options.walls = self.value("walls", positive)?;
        options.doors = self.shapes_file("doors", files)?;
        options.obstacles = self.shapes_file("obstacles", files)?;
        options.clearance = self.value("clearance", length)?;
        options.at = self.value("at", str::parse)?;
        if options.at.is_some() && options.read.all_areas {
            return Err(Fault::new("--at cannot go with --all-areas"));
        }
        Ok(options)
    }

    fn read_options(&self, files: &Files) -> Result<ReadOptions> {
        let mut options = files.options_for(&self.plan);
        options.select = self.selection("where");
        options.repair = self.is_on("repair");
        options.skip_invalid = self.is_on("skip-invalid");
        options.all_areas = self.is_on("all-areas");
        options.by_threshold = self.is_on("by-threshold");
        options.format = self.value("format", str::parse)?;
        options.part = self.value("part", str::parse)?;
        options.chord_error = self.value("chord-error", positive)?;
        options.geometry_column = self.flags.get("geometry-column").cloned();
        options.header = self.flags.get("header").map(|answer| answer == "yes");
        options.rings = self.flags.get("rings").map(|rings| match rings.as_str() {
            "one" => TableRings::One,
            _ => TableRings::Several,
        });
        Ok(options)
    }

    fn shapes_file(&self, flag: &str, files: &Files) -> Result<Option<ShapesFile>> {
        let Some(name) = self.flags.get(flag) else {
            return Ok(None);
        };
        let mut file = ShapesFile::new(files.get(name)?);
        file.path = Some(name.into());
        file.select = self.selection(&format!("{flag}-where"));
        Ok(Some(file))
    }

    fn selection(&self, flag: &str) -> Vec<(String, String)> {
        self.selections.get(flag).cloned().unwrap_or_default()
    }

    fn is_on(&self, flag: &str) -> bool {
        self.flags.contains_key(flag)
    }

    fn value<T, E: Display>(
        &self,
        flag: &str,
        parse: impl Fn(&str) -> std::result::Result<T, E>,
    ) -> Result<Option<T>> {
        let Some(text) = self.flags.get(flag) else {
            return Ok(None);
        };
        match parse(text.trim()) {
            Ok(value) => Ok(Some(value)),
            Err(cause) => Err(Fault::new(format!("{text:?} for --{flag}: {cause}"))),
        }
    }
}
