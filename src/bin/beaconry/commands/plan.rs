//! `info` and `generate`, whose answer is a plan.

use crate::args::Generate;
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::output::Output;
use crate::{console, progress};
use beaconry::Polygon;
use beaconry::io::{Answer, JSON_FORMAT, Venue, json_polygon, pol};

/// The most values that the report shows of a key, if there are several keys.
const SHOWN_VALUES: usize = 8;

pub fn info(plan: &Plan, mut output: Output) -> Result<Status> {
    let venue = &plan.venue;
    output.prepare(venue)?;
    // A floor that was made is saved whole, so that the file can be read as a plan.
    let has_polygons = output.saves_json() && plan.is_made;
    let json = || {
        if has_polygons {
            venue.json()
        } else {
            venue.json_summary()
        }
    };
    output.finish(json, || report(venue))?;
    Ok(Status::Yes)
}

fn report(venue: &Venue) -> String {
    let floor = venue.floor();
    let sum = |count: fn(&Polygon) -> usize| floor.parts.iter().map(count).sum::<usize>();
    let is_rectilinear = floor.parts.iter().all(Polygon::is_rectilinear);
    let rectilinear = if is_rectilinear { "yes" } else { "no" };
    let mut rows = vec![
        ("vertices", sum(|part| part.vertices().len()).to_string()),
        ("reflex", sum(Polygon::reflex_count).to_string()),
        ("holes", sum(|part| part.holes().len()).to_string()),
        ("parts", floor.parts.len().to_string()),
        ("rectilinear", rectilinear.into()),
        ("area", console::area(&venue.area())),
    ];
    if let Some(unit) = &floor.unit {
        rows.push(("unit", unit.clone()));
    }
    for property in &floor.properties {
        let is_alone = floor.properties.len() == 1;
        let shown = if is_alone {
            format!("{property}")
        } else {
            format!("{property:.SHOWN_VALUES$}")
        };
        rows.push(("--where", shown));
    }
    rows.iter()
        .map(|(key, value)| format!("{key:<12} {value}\n"))
        .collect()
}

pub fn generate(args: &Generate) -> Result<Status> {
    let mut output = Output::for_polygon(&args.sink)?;
    progress::show("generating");
    let polygon = beaconry::generate(args.family, args.vertices, args.seed)?;
    let title = format!("{}, {} vertices", args.family, args.vertices);
    output.prepare(&Venue::from(polygon.clone()).named(title))?;
    let json = || {
        let start = format!(r#"{{"format": {JSON_FORMAT}, "#);
        json_polygon(&polygon).to_string().replacen('{', &start, 1) + "\n"
    };
    output.finish(json, || pol(&polygon).to_string())?;
    Ok(Status::Yes)
}
