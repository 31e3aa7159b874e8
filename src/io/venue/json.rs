//! Our JSON: one line, with a space after each comma and colon.

use super::Venue;
use crate::arith::Point;
use crate::io::JSON_FORMAT;
use crate::io::write::{json_point, json_points, json_polygon};
use crate::polygon::{Region, Segment};
use std::fmt::Display;

/// An object that is being written. Its keys keep their order.
pub(super) struct Object {
    members: Vec<String>,
}

/// Any text as a JSON string. An exact number is written so too.
pub(super) fn quoted(text: impl Display) -> String {
    serde_json::Value::from(text.to_string()).to_string()
}

/// A list of values that are JSON already.
pub(super) fn list(values: impl Iterator<Item: Display>) -> String {
    let values: Vec<String> = values.map(|value| value.to_string()).collect();
    format!("[{}]", values.join(", "))
}

impl Object {
    pub fn new() -> Self {
        Self {
            members: Vec::new(),
        }
    }

    /// The start of a whole answer.
    pub fn versioned() -> Self {
        let mut object = Self::new();
        object.add("format", JSON_FORMAT);
        object
    }

    /// The value's text is JSON already.
    pub fn add(&mut self, key: &str, value: impl Display) {
        self.members.push(format!("{}: {value}", quoted(key)));
    }

    pub fn add_or_null(&mut self, key: &str, value: Option<impl Display>) {
        match value {
            Some(value) => self.add(key, value),
            None => self.add(key, "null"),
        }
    }

    /// What is proved of a count, if anything.
    pub fn add_lower_bound(&mut self, lower_bound: Option<usize>, count: usize) {
        if let Some(least) = lower_bound {
            self.add("lower_bound", least);
            self.add("optimal", least == count);
        }
    }

    /// The terms on which an answer holds.
    pub fn add_terms(&mut self, venue: &Venue) {
        if venue.frame().is_lonlat() {
            self.add("lonlat", true);
        }
        if let Some(radius) = &venue.floor.clearance {
            self.add("clearance", quoted(radius));
        }
        if let Some(tolerance) = &venue.tolerance {
            self.add("tolerance", quoted(tolerance.value()));
        }
    }

    /// The keys of a region. Its area is the venue's, since square degrees would mean
    /// nothing.
    pub fn add_region(&mut self, venue: &Venue, region: &Region) {
        let mut excluded = Self::new();
        excluded.add_traces(region.excluded_segments(), region.excluded_points());
        self.add("polygons", list(region.polygons().iter().map(json_polygon)));
        self.add_traces(region.segments(), region.points());
        self.add("excluded", excluded.finish());
        self.add("area", quoted(venue.area_of(region)));
    }

    fn add_traces(&mut self, segments: &[Segment], points: &[Point]) {
        let ends = |own: &Segment| list([&own.from, &own.to].into_iter().map(json_point));
        self.add("segments", list(segments.iter().map(ends)));
        self.add("points", json_points(points));
    }

    pub fn finish(self) -> String {
        format!("{{{}}}", self.members.join(", "))
    }

    pub fn line(self) -> String {
        self.finish() + "\n"
    }
}
