//! The flags that say which plan to read, and how.

use crate::floor::FloorFlags;
use beaconry::io::{Format, ReadOptions, TableRings};
use beaconry::{BigRational, parse_number};
use clap::{Args, ValueEnum};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Source {
    /// A .pol, WKT, WKB, JSON, GeoJSON, CSV, Shapefile, DXF, Moving AI or ROS map file, or - for
    /// standard input
    pub plan: PathBuf,
    /// The plan's format, if not by content: pol, wkt, wkb, json, geojson, table, shp, dxf, map
    /// or ros
    #[arg(long, help_heading = "Input")]
    pub format: Option<Format>,
    /// Keep the features or rows with this property; in DXF the key is layer. Repeated keys are
    /// alternatives, and different keys must all hold
    #[arg(long = "where", value_name = "KEY=VALUE", value_parser = condition, help_heading = "Input")]
    pub select: Vec<(String, String)>,
    /// Drop spikes of zero width, and split rings that touch themselves
    #[arg(long, help_heading = "Input")]
    pub repair: bool,
    /// Take only this polygon of the file, counted from 1
    #[arg(long, value_name = "K", help_heading = "Input")]
    pub part: Option<NonZeroUsize>,
    /// Leave out the polygons that are not valid, with a note
    #[arg(long, help_heading = "Input")]
    pub skip_invalid: bool,
    /// Take every area of a grid or of a floor that is made, not just the largest
    #[arg(long, help_heading = "Input")]
    pub all_areas: bool,
    /// Judge the grey 205 of a ROS map by free_thresh alone, as Nav2's loader does
    #[arg(long, help_heading = "Input")]
    pub by_threshold: bool,
    /// Whether a table that empty rows, comments or an id column divide is one ring or several
    #[arg(long, help_heading = "Input")]
    rings: Option<Rings>,
    /// Whether a table's first row 0,1 is a header
    #[arg(long, help_heading = "Input")]
    header: Option<Answer>,
    /// The column of a table that holds the geometry, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    geometry_column: Option<String>,
    /// How far a chord may be from its curve in a drawing [default: 1/400 of the curve's size]
    #[arg(long, value_name = "E", value_parser = positive, help_heading = "Input")]
    chord_error: Option<BigRational>,
    #[command(flatten)]
    pub floor: FloorFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rings {
    One,
    Several,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Answer {
    Yes,
    No,
}

pub fn condition(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((key, value)) if !key.is_empty() => Ok((key.into(), value.into())),
        _ => Err("expected KEY=VALUE, such as level=0 or layer=Walls".into()),
    }
}

pub fn positive(text: &str) -> Result<BigRational, String> {
    let number = parse_number(text).map_err(|error| error.to_string())?;
    if number <= BigRational::default() {
        return Err("it must be above zero".into());
    }
    Ok(number)
}

/// The options for a file that no flag is about.
pub fn plain_options(path: &Path) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.directory = Some(path.parent().unwrap_or(Path::new("")).into());
    options.file = (path != Path::new("-")).then(|| path.into());
    options
}

impl Source {
    /// The options for the plan itself.
    pub fn options(&self) -> ReadOptions {
        let mut options = plain_options(&self.plan);
        options.format = self.format;
        options.select = self.select.clone();
        options.repair = self.repair;
        options.part = self.part;
        options.skip_invalid = self.skip_invalid;
        options.all_areas = self.all_areas;
        options.by_threshold = self.by_threshold;
        options.rings = self.rings.map(|rings| match rings {
            Rings::One => TableRings::One,
            Rings::Several => TableRings::Several,
        });
        options.header = self.header.map(|answer| answer == Answer::Yes);
        options.geometry_column = self.geometry_column.clone();
        options.chord_error = self.chord_error.clone();
        options
    }
}
