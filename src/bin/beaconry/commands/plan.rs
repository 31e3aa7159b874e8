//! `info` and `generate`, whose answer is a plan.

use crate::args::Generate;
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::json::Exact;
use crate::output::{Answer, Output};
use crate::terms::Terms;
use crate::{console, progress};
use beaconry::Polygon;
use beaconry::io::{Drawing, Layer, Property, pol};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// The most values that the report shows of a key, if there are several keys.
const SHOWN_VALUES: usize = 8;

pub fn info(plan: Plan, mut output: Output) -> Result<Status> {
    let parts = &plan.parts;
    let mut polygons = None;
    if output.wants_layers() {
        output.layers(&[Layer::polygons("plan", &plan.frame.to_user(parts))]);
    } else if output.saves_json() && plan.is_made {
        polygons = Some(plan.frame.to_user(parts));
    }
    output.draw(plan.drawing(&plan.name, &[]));
    let areas: Vec<_> = parts.iter().map(Polygon::area).collect();
    output.finish(&Info {
        vertices: parts.iter().map(|part| part.vertices().len()).sum(),
        reflex: parts.iter().map(Polygon::reflex_count).sum(),
        holes: parts.iter().map(|part| part.holes().len()).sum(),
        parts: parts.len(),
        rectilinear: parts.iter().all(Polygon::is_rectilinear),
        area: Exact(console::total(&areas)),
        unit: plan.unit.as_deref(),
        properties: &plan.properties,
        terms: &plan.terms,
        polygons,
    })?;
    Ok(Status::Yes)
}

#[derive(Serialize)]
struct Info<'a> {
    vertices: usize,
    reflex: usize,
    holes: usize,
    parts: usize,
    rectilinear: bool,
    area: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "as_counts")]
    properties: &'a [Property],
    #[serde(flatten)]
    terms: &'a Terms,
    /// A floor that was made, for a file that is to be read as a plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    polygons: Option<Vec<Polygon>>,
}

/// For each key, how many features have each value.
fn as_counts<S: Serializer>(
    properties: &[Property],
    to: S,
) -> std::result::Result<S::Ok, S::Error> {
    to.collect_map(properties.iter().map(|property| {
        let counts: BTreeMap<_, _> = property.values.iter().cloned().collect();
        (&property.key, counts)
    }))
}

impl Answer for Info<'_> {
    fn report(&self) -> String {
        let rectilinear = if self.rectilinear { "yes" } else { "no" };
        let mut rows = vec![
            ("vertices", self.vertices.to_string()),
            ("reflex", self.reflex.to_string()),
            ("holes", self.holes.to_string()),
            ("parts", self.parts.to_string()),
            ("rectilinear", rectilinear.into()),
            ("area", console::area(&self.area.0)),
        ];
        if let Some(unit) = self.unit {
            rows.push(("unit", unit.into()));
        }
        for property in self.properties {
            let is_alone = self.properties.len() == 1;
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
}

pub fn generate(args: &Generate) -> Result<Status> {
    let mut output = Output::for_polygon(&args.sink)?;
    progress::show("generating");
    let parts = [beaconry::generate(args.family, args.vertices, args.seed)?];
    output.layers(&[Layer::polygons("plan", &parts)]);
    let title = format!("{}, {} vertices", args.family, args.vertices);
    output.draw(Drawing::new(&parts).title(&title));
    output.finish(&parts[0])?;
    Ok(Status::Yes)
}

impl Answer for Polygon {
    fn report(&self) -> String {
        pol(self).to_string()
    }
}
