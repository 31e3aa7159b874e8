//! `info` and `generate`, whose answer is a plan.

use crate::args::{Common, Generate};
use crate::failure::{Result, Status};
use crate::output::{Answer, Output};
use crate::{console, progress};
use beaconry::io::{Drawing, Layer, Property, pol};
use beaconry::{BigRational, Polygon};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// The most values that the report shows of a key, if there are several keys.
const SHOWN_VALUES: usize = 8;

pub fn info(args: &Common) -> Result<Status> {
    let (plan, mut output) = super::open(args, &[])?;
    let parts = &plan.parts;
    output.layers(&[Layer::polygons("plan", parts)]);
    output.draw(Drawing::new(parts).title(&plan.name));
    let areas: Vec<_> = parts.iter().map(Polygon::area).collect();
    output.finish(&Info {
        vertices: parts.iter().map(|part| part.vertices().len()).sum(),
        reflex: parts.iter().map(Polygon::reflex_count).sum(),
        holes: parts.iter().map(|part| part.holes().len()).sum(),
        parts: parts.len(),
        rectilinear: parts.iter().all(Polygon::is_rectilinear),
        area: console::total(&areas),
        unit: plan.unit.as_deref(),
        properties: &plan.properties,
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
    #[serde(serialize_with = "as_text")]
    area: BigRational,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "as_counts")]
    properties: &'a [Property],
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

fn as_text<S: Serializer>(area: &BigRational, to: S) -> std::result::Result<S::Ok, S::Error> {
    to.collect_str(area)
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
            ("area", console::area(&self.area)),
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
