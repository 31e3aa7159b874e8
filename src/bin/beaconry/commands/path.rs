//! `path`.

use super::pictures;
use super::verify::bad_beacon;
use crate::args::Path;
use crate::console::{counted, listed};
use crate::failure::Result;
use crate::json::Object;
use crate::{input, progress};
use beaconry::io::{Drawing, Layer, json_points};
use beaconry::{Journey, Router, attraction_path};
use std::slice::from_ref;

pub fn run(args: &Path) -> Result<bool> {
    let (whole, mut output) = super::open(&args.common, &[args.beacons.as_ref()])?;
    let mut beacons = args.beacons.as_deref().map(input::points).transpose()?;
    let has_parts = whole.parts.len() > 1;
    if has_parts {
        whole.share_out(beacons.as_deref().unwrap_or_default(), "the beacon")?;
    }
    let plan = whole.one_part(&[args.from.clone(), args.to.clone()])?;
    let polygon = &plan.parts[0];
    if let Some(beacons) = beacons.as_mut().filter(|_| has_parts) {
        beacons.retain(|beacon| polygon.locate(beacon) != beaconry::Location::Outside);
    }
    progress::show("finding the path");
    let direct = attraction_path(polygon, &args.to, &args.from)?;
    let router = beacons
        .as_ref()
        .map(|all| Router::new(polygon, all))
        .transpose()
        .map_err(bad_beacon)?;
    let journey = router
        .map(|router| router.journey(&args.from, &args.to))
        .transpose()?
        .flatten();
    let (reached, points, ends) = match &journey {
        Some(journey) => (true, journey.points(), from_ref(&args.to)),
        None => (direct.reached(), direct.points(), direct.ends()),
    };
    let via = journey.as_ref().map(Journey::via);

    output.layers(&[
        Layer::path("path", points),
        Layer::points("via", via.unwrap_or_default()),
        Layer::points("end", ends),
    ]);
    let title = format!(
        "{}: the point {}",
        plan.name,
        if reached { "arrives" } else { "gets stuck" }
    );
    let drawing = Drawing::new(&plan.parts)
        .title(&title)
        .mark("start", &args.from);
    let drawing = match &beacons {
        Some(beacons) => drawing.beacons(beacons).mark("target", &args.to),
        None => drawing.beacons(from_ref(&args.to)),
    };
    output.draw(if reached {
        drawing.path(points)
    } else {
        pictures::with_attempt(drawing, &direct, &args.to)
    });

    let json = || {
        let json = Object::versioned()
            .with("reached", reached)
            .with("path", json_points(points))
            .with("ends", json_points(ends));
        if beacons.is_some() {
            json.with_optional("via", via.map(json_points))
        } else {
            json
        }
    };
    let report = || {
        let head = match (via, reached) {
            (Some(via @ [_, ..]), _) => format!(
                "The point arrives, through {}:\n{}",
                counted(via.len(), "beacon"),
                listed(via)
            ),
            (_, true) => "The point arrives.\n".into(),
            _ if beacons.is_some() => {
                format!(
                    "There is no route. Led straight, the point can end at:\n{}",
                    listed(ends)
                )
            }
            _ => format!("The point gets stuck. It can end at:\n{}", listed(ends)),
        };
        format!("{head}Its path:\n{}", listed(points))
    };
    output.finish(json, report)?;
    Ok(reached)
}
