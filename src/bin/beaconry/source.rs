//! The flags that say which plan to read, and how.

use beaconry::io::Format;
use clap::Args;
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Args)]
pub struct Source {
    /// A .pol, WKT, JSON, GeoJSON, CSV, Moving AI or ROS map file, or - for standard input
    pub plan: PathBuf,
    /// The plan's format, if not by content: pol, wkt, json, geojson, table, map or ros
    #[arg(long, help_heading = "Input")]
    pub format: Option<Format>,
    /// Drop spikes of zero width, and split rings that touch themselves
    #[arg(long, help_heading = "Input")]
    pub repair: bool,
    /// Take only this polygon of the file, counted from 1
    #[arg(long, value_name = "K", help_heading = "Input")]
    pub part: Option<NonZeroUsize>,
    /// Take every free area of a grid, not just the largest
    #[arg(long, help_heading = "Input")]
    pub all_areas: bool,
}
