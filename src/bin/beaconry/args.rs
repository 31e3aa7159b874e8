//! The commands and their flags.

use crate::source::Source;
use beaconry::{Family, Point, Tolerance, parse_number};
use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use num_traits::{Signed, ToPrimitive};
use std::path::PathBuf;
use std::time::Duration;

const NOTES: &str = "A number may be -3, 0.1, 1e-3 or 22/7, and is taken exactly.

Exit status: 0 done, and what was asked holds; 1 the answer is no; 2 bad input or usage;
3 an internal error, which is a bug; 4 undecided, under a tolerance.";

/// Exact beacon attraction: place beacons that cover or route a floor plan, and verify them.
#[derive(Parser)]
#[command(name = "beaconry", version, after_help = NOTES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Count a plan's vertices, holes and parts
    Info(Common),
    /// Place beacons so that every point is attracted by one
    Cover(Place),
    /// Place beacons so that every point can be led to every other
    Route(Place),
    /// Decide exactly whether given beacons cover or route
    #[command(subcommand)]
    Verify(Verify),
    /// Follow a point toward a beacon, or find its route through beacons
    Path(Path),
    /// Find all that a beacon attracts, or every beacon that attracts a point
    Region(Region),
    /// Find the places from which one beacon attracts everything
    Kernel(Kernel),
    /// Print a polygon of a family, as a .pol file
    Generate(Generate),
    /// Print a script that completes these commands in a shell
    Completions { shell: Shell },
    /// Print the manual page
    Man {
        /// Write it into this folder instead, with a page for each command
        folder: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Common {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub sink: Sink,
}

#[derive(Args)]
pub struct Sink {
    /// Print one JSON object instead of a report
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Also save the result, as .json, .geojson, .wkt, .csv or .dxf
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also draw the result; - is standard output
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub svg: Option<PathBuf>,
    /// Draw in rank space, where every step has the same length
    #[arg(long, requires = "svg", help_heading = "Output")]
    pub schematic: bool,
}

impl Sink {
    /// Every file that is to be written. None may be an input, or another of these.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.output, &self.svg].into_iter().flatten()
    }
}

#[derive(Args)]
pub struct Place {
    /// How to place them [default: auto, or minimum with --sites or --keep]
    #[arg(long)]
    pub method: Option<Method>,
    /// When to stop and give the best so far, verified [default: none, or 60 for minimum and anywhere]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub time_limit: Option<Duration>,
    /// Seeds the random choices of a search; the same seed gives the same beacons
    #[arg(long, value_name = "S", default_value = "0", value_parser = whole::<u64>, allow_hyphen_values = true)]
    pub seed: u64,
    /// The only places where minimum may put beacons
    #[arg(long, value_name = "FILE")]
    pub sites: Option<PathBuf>,
    /// Beacons that are installed already, and that minimum or anywhere keeps
    #[arg(long, value_name = "FILE")]
    pub keep: Option<PathBuf>,
    /// Let each beacon stand anywhere within E of its place, in x and in y
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub tolerance: Option<Tolerance>,
    /// Skip the final verdict
    #[arg(long)]
    pub no_verify: bool,
    /// Also write a proof of the answer, for beaconry-check; - is standard output
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// Any polygon; quick, and close to the minimum
    Auto,
    /// The construction of Bae, Shin and Vigneron, for simple rectilinear polygons
    Theorem,
    /// Their construction for monotone rectilinear polygons
    Monotone,
    /// For routing only: at most (n - 4)/3 beacons in a simple rectilinear polygon
    Tight,
    /// The fewest among candidate sites, with proof
    Minimum,
    /// For covering only: the fewest at any points, with proof
    Anywhere,
}

impl From<Method> for beaconry::io::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Auto => Self::Auto,
            Method::Theorem => Self::Theorem,
            Method::Monotone => Self::Monotone,
            Method::Tight => Self::Tight,
            Method::Minimum => Self::Minimum,
            Method::Anywhere => Self::Anywhere,
        }
    }
}

#[derive(Subcommand)]
pub enum Verify {
    /// Whether every point is attracted by some beacon
    Cover {
        #[command(flatten)]
        given: Given,
        /// Also report all that is missed, not just one point
        #[arg(long)]
        uncovered: bool,
    },
    /// Whether every point can be led to every other
    Route(Given),
}

#[derive(Args)]
pub struct Given {
    /// The output of cover or route, or points in any format that is read
    #[arg(long, value_name = "FILE")]
    pub beacons: PathBuf,
    /// Let each beacon stand anywhere within E of its place, in x and in y
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub tolerance: Option<Tolerance>,
    /// Also write a proof of the answer, for beaconry-check; - is standard output
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Path {
    /// Where the point starts
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub from: Point,
    /// The target, which acts as a beacon
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub to: Point,
    /// Beacons that may be activated on the way
    #[arg(long, value_name = "FILE")]
    pub beacons: Option<PathBuf>,
    /// Place the fewest beacons, standing anywhere, for this one journey
    #[arg(long, conflicts_with = "beacons")]
    pub place: bool,
    /// When --place stops and gives its best so far [default: 60]
    #[arg(long, value_name = "SECONDS", requires = "place", value_parser = seconds, allow_hyphen_values = true)]
    pub time_limit: Option<Duration>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(group(clap::ArgGroup::new("of").args(["beacon", "point"]).required(true)))]
pub struct Region {
    /// All that a beacon here attracts
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub beacon: Option<Point>,
    /// Every place from which a beacon attracts this point
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub point: Option<Point>,
    /// Also find where all the other points get stuck under the beacon
    #[arg(long, conflicts_with = "point")]
    pub dead: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Kernel {
    /// Find instead the points that every beacon attracts
    #[arg(long)]
    pub inverse: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Generate {
    /// random, polyomino, maze, comb, staircase, coverage-spiral, routing-spiral, serpentine or pipes
    pub family: Family,
    /// How many vertices it has
    #[arg(long, value_name = "N", value_parser = whole::<usize>, allow_hyphen_values = true)]
    pub vertices: usize,
    /// The same seed gives the same polygon
    #[arg(long, value_name = "S", default_value = "0", value_parser = whole::<u64>, allow_hyphen_values = true)]
    pub seed: u64,
    #[command(flatten)]
    pub sink: Sink,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let number = parse_number(text).map_err(|error| error.to_string())?;
    if number.is_negative() {
        return Err("a time cannot be negative".into());
    }
    Ok(Duration::try_from_secs_f64(number.to_f64().unwrap_or(f64::MAX)).unwrap_or(Duration::MAX))
}

/// A count may be written like any number, as in `1e6`.
fn whole<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let number = parse_number(text).map_err(|error| error.to_string())?;
    let count = number.to_u64().filter(|_| number.is_integer());
    let count = count.and_then(|count| count.try_into().ok());
    count.ok_or("expected a whole number from 0 to 2^64 - 1".into())
}
