//! Our JSON objects, written key by key so that their order is fixed.

use beaconry::io::{JSON_FORMAT, json_point, json_points, json_polygon};
use beaconry::{Region, Segment};
use std::fmt::{self, Display, Write};

#[derive(Default)]
pub struct Object(String);

impl Object {
    pub fn versioned() -> Self {
        Self::default().with("format", JSON_FORMAT)
    }

    /// `value` must be JSON already.
    pub fn with(mut self, key: &str, value: impl Display) -> Self {
        let comma = if self.0.is_empty() { "" } else { ", " };
        _ = write!(self.0, "{comma}\"{key}\": {value}");
        self
    }

    pub fn with_text(self, key: &str, text: impl Display) -> Self {
        self.with(key, format_args!("\"{text}\""))
    }

    pub fn with_optional(self, key: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self.with(key, "null"),
        }
    }

    pub fn with_region(self, region: &Region) -> Self {
        let excluded = Self::default()
            .with("segments", segments(region.excluded_segments()))
            .with("points", json_points(region.excluded_points()));
        self.with("polygons", list(region.polygons().iter().map(json_polygon)))
            .with("segments", segments(region.segments()))
            .with("points", json_points(region.points()))
            .with("excluded", excluded)
            .with_text("area", region.area())
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.0)
    }
}

pub fn list(items: impl Iterator<Item = impl Display>) -> String {
    format!(
        "[{}]",
        items
            .map(|item| item.to_string())
            .collect::<Vec<_>>()
            .join(", ")
    )
}

fn segments(all: &[Segment]) -> String {
    list(
        all.iter()
            .map(|one| format!("[{}, {}]", json_point(&one.from), json_point(&one.to))),
    )
}
