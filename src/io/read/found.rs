//! Everything that a reader met in a file, whether it was wanted or not.

use super::error::{counted, listed};
use super::{MapFrame, Property};
use crate::arith::Point;
use crate::polygon::Polygon;
use std::path::PathBuf;

/// The most kinds of input that are named as left out. The rest are counted.
const MAX_KINDS: usize = 50;

/// The unchecked rings of one polygon, the outer one first.
pub(super) struct Area<'a> {
    /// Where it starts in the text.
    pub place: &'a str,
    pub rings: Vec<Vec<Point>>,
}

/// `plan` and `shapes` take this apart with patterns that name every field, so a
/// new kind of shape cannot be forgotten there.
#[derive(Default)]
pub(super) struct Found<'a> {
    pub text: &'a str,
    pub areas: Vec<Area<'a>>,
    /// The free areas of a grid, which are valid already and do not overlap.
    pub free_areas: Vec<Polygon>,
    pub lines: Vec<Vec<Point>>,
    pub points: Vec<Point>,
    pub notes: Vec<String>,
    pub about: About,
}

/// What is known of a file beside its shapes.
#[derive(Default)]
pub(super) struct About {
    pub files: Vec<PathBuf>,
    pub properties: Vec<Property>,
    pub frame: Option<MapFrame>,
    pub unit: Option<String>,
    /// Whether the file says that its coordinates are longitude and latitude.
    pub says_degrees: bool,
    pub is_geojson: bool,
    pub is_drawing: bool,
}

impl About {
    /// Whether the file says that it is in degrees, or looks so: it is within their
    /// range, and its shapes are far smaller than their distance from the origin
    /// or, in GeoJSON, given to many places. Doubles will do for such a guess.
    pub fn in_degrees<'p>(&self, outlines: impl Iterator<Item = &'p [Point]>) -> bool {
        const SAMPLED_POINTS: usize = 100;
        if self.says_degrees {
            return true;
        }
        let (mut all_small, mut any_fine, mut sampled) = (true, false, 0);
        for outline in outlines {
            let bounds = Bounds::of(outline);
            if !Bounds::WORLD.may_hold(&bounds) {
                return false;
            }
            let size = (bounds.east - bounds.west).max(bounds.north - bounds.south);
            all_small &= size < 0.5 && size * 20.0 < bounds.west.abs().max(bounds.south.abs());
            for point in outline.iter().take(SAMPLED_POINTS - sampled) {
                any_fine |= self.is_geojson && point.rounded(3) != *point;
                sampled += 1;
            }
        }
        sampled > 0 && (all_small || any_fine)
    }
}

/// The box round some points, each rounded to the nearest doubles.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub west: f64,
    pub south: f64,
    pub east: f64,
    pub north: f64,
}

impl Bounds {
    const WORLD: Self = Self {
        west: -180.0,
        south: -90.0,
        east: 180.0,
        north: 90.0,
    };

    pub fn of(points: &[Point]) -> Self {
        let mut bounds = Self {
            west: f64::INFINITY,
            south: f64::INFINITY,
            east: f64::NEG_INFINITY,
            north: f64::NEG_INFINITY,
        };
        for point in points {
            let (x, y) = point.to_f64();
            bounds.west = bounds.west.min(x);
            bounds.south = bounds.south.min(y);
            bounds.east = bounds.east.max(x);
            bounds.north = bounds.north.max(y);
        }
        bounds
    }

    /// Rounding keeps order, so this holds whenever it does for the exact boxes.
    pub fn may_hold(&self, other: &Self) -> bool {
        self.west <= other.west
            && self.south <= other.south
            && other.east <= self.east
            && other.north <= self.north
    }
}

/// Input that could be geometry and was not used, counted by kind.
#[derive(Default)]
pub(super) struct LeftOut {
    kinds: Vec<Kind>,
    others: usize,
}

struct Kind {
    reason: &'static str,
    name: String,
    count: usize,
}

impl LeftOut {
    /// `reason` is a plural that follows "left out", and `name` is one of those.
    pub fn add(&mut self, reason: &'static str, name: &str) {
        let is_same = |kind: &Kind| kind.reason == reason && kind.name == name;
        if let Some(index) = self.kinds.iter().position(is_same) {
            self.kinds[index].count += 1;
        } else if self.kinds.len() < MAX_KINDS {
            self.kinds.push(Kind {
                reason,
                name: name.into(),
                count: 1,
            });
        } else {
            self.others += 1;
        }
    }

    /// One note for each reason.
    pub fn notes(mut self) -> Vec<String> {
        self.kinds.sort_by_key(|kind| kind.reason);
        let mut notes = Vec::new();
        for kinds in self.kinds.chunk_by(|a, b| a.reason == b.reason) {
            let mut names = Vec::new();
            for kind in kinds {
                names.push(match kind.count {
                    1 => kind.name.clone(),
                    count => format!("{} ({count} times)", kind.name),
                });
            }
            let names = listed(&names, MAX_KINDS);
            notes.push(format!("left out {}: {names}", kinds[0].reason));
        }
        if self.others > 0 {
            notes.push(format!(
                "also left out {}",
                counted(self.others, "other item")
            ));
        }
        notes
    }
}

/// Counts of shapes as in "2 points and 1 line", or `None` if all are zero.
pub(in crate::io) fn in_words(counts: [(usize, &str); 2]) -> Option<String> {
    let mut words = Vec::new();
    for (count, noun) in counts {
        if count > 0 {
            words.push(counted(count, noun));
        }
    }
    (!words.is_empty()).then(|| words.join(" and "))
}
