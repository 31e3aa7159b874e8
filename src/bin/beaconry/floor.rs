//! The flags that make a floor of a plan.

use crate::failure::Result;
use crate::input::bytes_of;
use crate::source::{condition, positive};
use beaconry::io::{FloorOptions, ReadOptions, ShapesFile};
use beaconry::{BigRational, Point, parse_number};
use clap::Args;
use num_traits::Signed;
use std::path::{Path, PathBuf};

const HEADING: &str = "Making the floor, in this order";

#[derive(Args)]
pub struct FloorFlags {
    /// Take coordinates as WGS 84 degrees, and work on the ground; lengths are then metres
    #[arg(long, help_heading = HEADING)]
    lonlat: bool,
    /// Join the polygons into one floor
    #[arg(long, help_heading = HEADING)]
    merge: bool,
    /// Make every outline and line a wall of this thickness
    #[arg(long, value_name = "THICKNESS", value_parser = positive, allow_hyphen_values = true, help_heading = HEADING)]
    walls: Option<BigRational>,
    /// Lines that open the walls along them
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub doors: Option<PathBuf>,
    /// Select the doors by this, and not by --where
    #[arg(long, value_name = "KEY=VALUE", value_parser = condition, requires = "doors", help_heading = HEADING)]
    doors_where: Vec<(String, String)>,
    /// Polygons to take away
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub obstacles: Option<PathBuf>,
    /// Select the obstacles by this, and not by --where
    #[arg(long, value_name = "KEY=VALUE", value_parser = condition, requires = "obstacles", help_heading = HEADING)]
    obstacles_where: Vec<(String, String)>,
    /// Keep the places where a robot of this radius fits
    #[arg(long, value_name = "R", value_parser = radius, allow_hyphen_values = true, help_heading = HEADING)]
    pub clearance: Option<BigRational>,
    /// Of several areas, take the one that holds this point [default: the largest]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, conflicts_with = "all_areas", help_heading = HEADING)]
    at: Option<Point>,
}

fn radius(text: &str) -> std::result::Result<BigRational, String> {
    let number = parse_number(text).map_err(|error| error.to_string())?;
    if number.is_negative() {
        return Err("a radius cannot be negative".into());
    }
    Ok(number)
}

impl FloorFlags {
    /// Reads the doors and the obstacles. Either may be in the plan's own file, whose
    /// `contents` serve again, since a pipe can be read only once.
    pub fn options(&self, read: ReadOptions, plan: &Path, contents: &[u8]) -> Result<FloorOptions> {
        let load = |path: &Path, select: &[(String, String)]| -> Result<ShapesFile> {
            let mut file = if path == plan {
                ShapesFile::new(contents)
            } else {
                ShapesFile::new(bytes_of(path)?)
            };
            file.path = (path != Path::new("-")).then(|| path.into());
            file.select = select.to_vec();
            Ok(file)
        };
        let mut options = FloorOptions::default();
        options.read = read;
        options.lonlat = self.lonlat;
        options.merge = self.merge;
        options.walls = self.walls.clone();
        if let Some(path) = &self.doors {
            options.doors = Some(load(path, &self.doors_where)?);
        }
        if let Some(path) = &self.obstacles {
            options.obstacles = Some(load(path, &self.obstacles_where)?);
        }
        options.clearance = self.clearance.clone();
        options.at = self.at.clone();
        Ok(options)
    }
}
