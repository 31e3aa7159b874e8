//! `info` and `generate`, whose answer is a plan.

use crate::args::{Common, Generate};
use crate::failure::{Result, Status};
use crate::output::{Answer, Output};
use crate::{console, progress};
use beaconry::io::{Drawing, Layer, pol};
use beaconry::{BigRational, Polygon};
use serde::{Serialize, Serializer};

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
    })?;
    Ok(Status::Yes)
}

#[derive(Serialize)]
struct Info {
    vertices: usize,
    reflex: usize,
    holes: usize,
    parts: usize,
    rectilinear: bool,
    #[serde(serialize_with = "as_text")]
    area: BigRational,
}

fn as_text<S: Serializer>(area: &BigRational, to: S) -> std::result::Result<S::Ok, S::Error> {
    to.collect_str(area)
}

impl Answer for Info {
    fn report(&self) -> String {
        let rectilinear = if self.rectilinear { "yes" } else { "no" };
        let rows = [
            ("vertices", self.vertices.to_string()),
            ("reflex", self.reflex.to_string()),
            ("holes", self.holes.to_string()),
            ("parts", self.parts.to_string()),
            ("rectilinear", rectilinear.into()),
            ("area", console::area(&self.area)),
        ];
        rows.map(|(key, value)| format!("{key:<12} {value}\n"))
            .concat()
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
