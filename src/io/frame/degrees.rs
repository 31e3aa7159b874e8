//! How many degrees a metre has, at the middle of a plan.
//!
//! Doubles only choose the frame, which is then exact. They go through no operation
//! but those that IEEE 754 rounds correctly, so every machine chooses alike.

use crate::arith::{Point, parse_number};
use crate::util::Proved;
use num_rational::BigRational;
use std::fmt;
use std::ops::RangeInclusive;

/// The WGS 84 ellipsoid: the equator's radius in metres, and the flattening.
const EQUATOR: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;

/// The most that a length may be off, as a share of it, or a direction, in radians.
const MOST_ERROR: f64 = 1e-3;
/// In degrees. Along the equator, no error would limit the width.
const MOST_WIDTH: f64 = 5.0;
/// The decimal places of the origin; the fewest that will do are taken. A coarse
/// origin lets a plan and most of its excerpts share one frame.
const ORIGIN_PLACES: RangeInclusive<u32> = 2..=5;

/// Why a plan has no [`Frame`](super::Frame) on the ground.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum FrameError {
    /// There is no point to lay a frame at.
    NoPoints,
    /// `point` is not a longitude within ±360 and a latitude within ±90.
    #[non_exhaustive]
    NotDegrees { point: Point },
    /// The plan reaches from `least` to `greatest`, which is too far for one frame.
    #[non_exhaustive]
    TooLarge { least: Point, greatest: Point },
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPoints => write!(f, "the plan has no points"),
            Self::NotDegrees { point } => write!(
                f,
                "{} is not a longitude and a latitude, in degrees and in that order",
                point.brief()
            ),
            Self::TooLarge { least, greatest } => write!(
                f,
                "the plan reaches from {} to {} in degrees, which is too large for one flat \
                 frame: it would be off by more than 0.1%. Select one building, or project the \
                 plan first",
                least.brief(),
                greatest.brief()
            ),
        }
    }
}

impl std::error::Error for FrameError {}

pub(super) struct Ground {
    pub origin: Point,
    /// The degrees of longitude in a metre.
    pub east: BigRational,
    /// The degrees of latitude in a metre.
    pub north: BigRational,
}

pub(super) fn ground_of<'a>(
    points: impl IntoIterator<Item = &'a Point>,
) -> Result<Ground, FrameError> {
    let points: Vec<&Point> = points.into_iter().collect();
    if points.is_empty() {
        return Err(FrameError::NoPoints);
    }
    for &point in &points {
        let (longitude, latitude) = point.to_f64();
        if longitude.abs() > 360.0 || latitude.abs() > 90.0 {
            let point = point.clone();
            return Err(FrameError::NotDegrees { point });
        }
    }
    let [least, greatest] = Point::bounds_of(points);
    let middle = least.midpoint(&greatest);
    for places in ORIGIN_PLACES {
        let origin = middle.rounded(places);
        let scale = Scale::at(origin.to_f64().1).shortened();
        if scale.suits(&least, &greatest) {
            return Ok(Ground {
                origin,
                east: exact(scale.east),
                north: exact(scale.north),
            });
        }
    }
    Err(FrameError::TooLarge { least, greatest })
}

/// The degrees in a metre.
#[derive(Clone, Copy)]
struct Scale {
    east: f64,
    north: f64,
}

impl Scale {
    fn at(latitude: f64) -> Self {
        let eccentricity_squared = FLATTENING * (2.0 - FLATTENING);
        let sin = sine(latitude);
        let squeeze = 1.0 - eccentricity_squared * sin * sin;
        // The radii of curvature across the meridian, and along it.
        let across = EQUATOR / squeeze.sqrt();
        let along = across * (1.0 - eccentricity_squared) / squeeze;
        let parallel = across * sine(90.0 - latitude.abs());
        Self {
            east: (1.0 / parallel).to_degrees(),
            north: (1.0 / along).to_degrees(),
        }
    }

    fn shortened(self) -> Self {
        let short = |value| five_digits(value).parse().proved("a double reads back");
        Self {
            east: short(self.east),
            north: short(self.north),
        }
    }

    /// Whether it is near enough everywhere in a box. At a pole the scale is infinite,
    /// and then no comparison holds.
    fn suits(self, least: &Point, greatest: &Point) -> bool {
        let ((west, south), (east, north)) = (least.to_f64(), greatest.to_f64());
        // Each scale is monotone on either side of the equator.
        let extremes = [south, north, 0f64.clamp(south, north)];
        let keeps_lengths = extremes.map(Self::at).iter().all(|there| {
            (there.east / self.east - 1.0).abs() <= MOST_ERROR
                && (there.north / self.north - 1.0).abs() <= MOST_ERROR
        });
        // Meridians converge, so a parallel bends away from a straight line.
        let width = east - west;
        let bend = (width / 2.0).to_radians() * sine(south.abs().max(north.abs()));
        keeps_lengths && bend <= MOST_ERROR && width <= MOST_WIDTH
    }
}

fn five_digits(value: f64) -> String {
    format!("{value:.4e}")
}

fn exact(scale: f64) -> BigRational {
    parse_number(&five_digits(scale)).proved("a scale that suits a plan is finite")
}

/// By Taylor's series, for at most a right angle. `f64::sin` may differ between machines.
fn sine(degrees: f64) -> f64 {
    const TERMS: u32 = 12;
    let angle = degrees.to_radians();
    let (mut sum, mut term) = (0.0, angle);
    for index in 1..=TERMS {
        sum += term;
        term *= -angle * angle / f64::from(2 * index * (2 * index + 1));
    }
    sum
}
