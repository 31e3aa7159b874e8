//! The terms on which an answer holds, for a person.

use beaconry::io::Venue;
use beaconry::{BigRational, brief_number};

/// The last lines of a report.
pub fn in_words(venue: &Venue) -> String {
    let lonlat = venue.floor().frame.is_lonlat();
    let length = |value: &BigRational| {
        let unit = if lonlat { " m" } else { "" };
        format!("{}{unit}", brief_number(value))
    };
    let mut text = String::new();
    if let Some(tolerance) = venue.tolerance() {
        let axes = if lonlat {
            "east or west, and north or south"
        } else {
            "in x and in y"
        };
        let most = length(tolerance.value());
        text += &format!("Each beacon may be off by up to {most} {axes}.\n");
    }
    if let Some(radius) = &venue.floor().clearance {
        text += &format!(
            "This is about the centre of a robot of radius {}, in the floor reduced by that \
             clearance.\n",
            length(radius)
        );
    }
    if lonlat {
        text += "Points are in degrees, and areas in square metres.\n";
    }
    text
}
