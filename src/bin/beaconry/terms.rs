//! The terms on which an answer holds, for a person and as keys of its JSON.

use crate::json;
use beaconry::{BigRational, Tolerance, brief_number};
use serde::Serialize;

#[derive(Clone, Default, Serialize)]
pub struct Terms {
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub lonlat: bool,
    /// Never zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clearance: Option<json::Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<Tolerance>,
}

impl Terms {
    /// The last lines of a report.
    pub fn in_words(&self) -> String {
        let length = |value: &BigRational| {
            let unit = if self.lonlat { " m" } else { "" };
            format!("{}{unit}", brief_number(value))
        };
        let mut text = String::new();
        if let Some(tolerance) = &self.tolerance {
            let axes = if self.lonlat {
                "east or west, and north or south"
            } else {
                "in x and in y"
            };
            let most = length(tolerance.value());
            text += &format!("Each beacon may be off by up to {most} {axes}.\n");
        }
        if let Some(json::Exact(radius)) = &self.clearance {
            text += &format!(
                "This is about the centre of a robot of radius {}, in the floor reduced by that \
                 clearance.\n",
                length(radius)
            );
        }
        if self.lonlat {
            text += "Points are in degrees, and areas in square metres.\n";
        }
        text
    }
}
