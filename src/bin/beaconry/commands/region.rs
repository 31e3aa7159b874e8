//! `region` and `kernel`, whose answer is a set.

use crate::args;
use crate::console::{self, counted, listed};
use crate::failure::{Failure, Result};
use crate::json::Object;
use crate::output::Output;
use crate::progress;
use beaconry::io::{Drawing, Layer};
use beaconry::*;

pub fn region(args: &args::Region) -> Result<bool> {
    let (plan, output) = super::open(&args.common, &[])?;
    let Some(given) = args.beacon.as_ref().or(args.point.as_ref()) else {
        return Err(Failure::input("give --beacon or --point"));
    };
    let plan = plan.one_part(std::slice::from_ref(given))?;
    let (polygon, drawing) = (&plan.parts[0], Drawing::new(&plan.parts).title(&plan.name));
    progress::show("finding the region");
    if args.beacon.is_some() {
        let drawing = drawing.beacons(std::slice::from_ref(given));
        deliver(
            output,
            "attraction region",
            &attraction_region(polygon, given)?,
            drawing,
        )
    } else {
        let region = inverse_attraction_region(polygon, given)?;
        deliver(
            output,
            "inverse attraction region",
            &region,
            drawing.mark("point", given),
        )
    }
}

pub fn kernel(args: &args::Kernel) -> Result<bool> {
    let (plan, output) = super::open(&args.common, &[])?;
    let plan = plan.one_part(&[])?;
    let polygon = &plan.parts[0];
    progress::show("finding the kernel");
    let found = match (SimpleRectilinear::new(polygon), args.inverse) {
        (Ok(simple), false) => Ok(rectilinear_kernel(&simple)),
        (Ok(simple), true) => Ok(rectilinear_inverse_kernel(&simple)),
        (Err(_), false) => beaconry::kernel(polygon),
        (Err(_), true) => inverse_kernel(polygon),
    };
    let why = "with holes the cones of the reflex vertices are not the answer, since both ways round a pillar can arrive";
    let region = found.map_err(|error| Failure::input(format!("{error}; {why}")))?;
    let name = if args.inverse {
        "inverse kernel"
    } else {
        "kernel"
    };
    deliver(
        output,
        name,
        &region,
        Drawing::new(&plan.parts).title(&plan.name),
    )
}

fn deliver<'a>(
    mut output: Output,
    name: &'a str,
    region: &'a Region,
    drawing: Drawing<'a>,
) -> Result<bool> {
    output.layers(&[Layer::region(name, region)]);
    let label = if region.is_empty() {
        format!("{name} (empty)")
    } else {
        name.into()
    };
    output.draw(drawing.region(&label, region));
    output.finish(
        || Object::versioned().with_region(region),
        || report(name, region),
    )?;
    Ok(true)
}

fn report(name: &str, region: &Region) -> String {
    if region.is_empty() {
        return format!("The {name} is empty.\n");
    }
    let mut text = format!("The {name} has area {}.\n", console::area(&region.area()));
    if let [only] = region.polygons()
        && only.holes().len() == 0
    {
        text += &format!("Its polygon:\n{}", listed(only.outer()));
    } else if !region.polygons().is_empty() {
        text += &format!(
            "It has {}; --json or --output gives them.\n",
            counted(region.polygons().len(), "polygon")
        );
    }
    for (verb, segments, points) in [
        ("Without area, it has", region.segments(), region.points()),
        (
            "It leaves out",
            region.excluded_segments(),
            region.excluded_points(),
        ),
    ] {
        if !segments.is_empty() {
            text += &format!(
                "{verb} {}:\n{}",
                counted(segments.len(), "open segment"),
                listed(segments)
            );
        }
        if !points.is_empty() {
            text += &format!(
                "{verb} {}:\n{}",
                counted(points.len(), "point"),
                listed(points)
            );
        }
    }
    text
}
