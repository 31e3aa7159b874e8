//! `info` and `generate`, whose answer is a plan.

use crate::args::{Common, Generate};
use crate::failure::Result;
use crate::json::Object;
use crate::output::Output;
use crate::{console, progress};
use beaconry::io::{Drawing, Layer, json_points, pol};
use beaconry::{BigRational, Polygon};

pub fn info(args: &Common) -> Result<bool> {
    let (plan, mut output) = super::open(args, &[])?;
    let sum = |count: fn(&Polygon) -> usize| plan.parts.iter().map(count).sum::<usize>();
    let counts = [
        ("vertices", sum(|part| part.vertices().len())),
        ("reflex", sum(Polygon::reflex_count)),
        ("holes", sum(|part| part.holes().len())),
        ("parts", plan.parts.len()),
    ];
    let rectilinear = plan.parts.iter().all(Polygon::is_rectilinear);
    let area: BigRational = plan.parts.iter().map(Polygon::area).sum();
    output.layers(&[Layer::polygons("plan", &plan.parts)]);
    output.draw(Drawing::new(&plan.parts).title(&plan.name));
    let json = || {
        let json = counts
            .iter()
            .fold(Object::versioned(), |json, (key, count)| {
                json.with(key, count)
            });
        json.with("rectilinear", rectilinear)
            .with_text("area", &area)
    };
    let report = || {
        let lines: String = counts
            .iter()
            .map(|(key, count)| format!("{key:<12} {count}\n"))
            .collect();
        let answer = if rectilinear { "yes" } else { "no" };
        format!(
            "{lines}rectilinear  {answer}\narea         {}\n",
            console::area(&area)
        )
    };
    output.finish(json, report)?;
    Ok(true)
}

pub fn generate(args: &Generate) -> Result<bool> {
    let mut output = Output::new(&args.sink, &[])?;
    progress::show("generating");
    let parts = [beaconry::generate(args.family, args.vertices, args.seed)?];
    output.layers(&[Layer::polygons("plan", &parts)]);
    output
        .draw(Drawing::new(&parts).title(&format!("{}, {} vertices", args.family, args.vertices)));
    let json = || {
        Object::versioned()
            .with("outer", json_points(parts[0].outer()))
            .with("holes", "[]")
    };
    output.finish(json, || pol(&parts[0]).to_string())?;
    Ok(true)
}
