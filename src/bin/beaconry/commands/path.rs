//! `path`.

use super::job::bad_beacon;
use super::pictures;
use super::place::bound_for_anywhere;
use crate::args;
use crate::console::{counted, note, point_lines};
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::limit::{self, Limit};
use crate::output::{Answer, Output};
use crate::progress;
use beaconry::io::Layer;
use beaconry::{Point, Router, attraction_path};
use serde::Serialize;
use std::slice::from_ref;

pub fn run(args: &args::Path, whole: Plan, mut output: Output) -> Result<Status> {
    let mut beacons = whole.points_if_given(&args.beacons)?;
    let (from, to) = (
        whole.frame.to_local(&args.from),
        whole.frame.to_local(&args.to),
    );
    let has_parts = whole.parts.len() > 1;
    if has_parts && let Some(beacons) = &beacons {
        whole.share_out(beacons, "the beacon")?;
    }
    let plan = whole.one_part(&[from.clone(), to.clone()])?;
    if has_parts && let Some(beacons) = &mut beacons {
        drop_those_of_other_parts(&plan, beacons);
    }

    let polygon = &plan.parts[0];
    progress::show("finding the path");
    let direct = attraction_path(polygon, &to, &from)?;
    let (mut journey, mut proof) = (None, None);
    if args.place {
        let placed = Limit::start(args.time_limit, 0)
            .anywhere()
            .journey(polygon, &from, &to)?;
        if !placed.is_optimal() {
            limit::note_early_end("the minimum was proved");
        }
        proof = Some(Proof {
            lower_bound: placed.lower_bound,
            optimal: placed.is_optimal(),
        });
        beacons = Some(placed.journey.via().to_vec());
        journey = Some(placed.journey);
    } else if let Some(beacons) = &beacons {
        let router = Router::new(polygon, beacons).map_err(bad_beacon)?;
        journey = router.journey(&from, &to)?;
    }
    let frame = &plan.frame;
    let mut trip = match &journey {
        Some(journey) => Trip {
            reached: true,
            path: frame.to_user(journey.points()),
            ends: vec![args.to.clone()],
            via: Via::Beacons(frame.to_user(journey.via())),
            proof,
        },
        None => Trip {
            reached: direct.reached(),
            path: frame.to_user(direct.points()),
            ends: frame.to_user(direct.ends()),
            via: match beacons {
                Some(_) => Via::NoRoute,
                None => Via::NotAsked,
            },
            proof,
        },
    };
    // A turn changes the order of points.
    trip.ends.sort();

    output.layers(&[
        Layer::path("path", &trip.path),
        Layer::points("via", trip.via.beacons()),
        Layer::points("end", &trip.ends),
    ]);
    let fate = if trip.reached {
        "arrives"
    } else {
        "gets stuck"
    };
    let title = format!("{}: the point {fate}", plan.name);
    let drawing = plan.drawing(&title, &[]).mark("start", &from);
    let drawing = match &beacons {
        Some(beacons) => drawing.beacons(beacons).mark("target", &to),
        None => drawing.beacons(from_ref(&to)),
    };
    if let Some(journey) = &journey {
        output.draw(drawing.path(journey.points()));
    } else {
        output.draw(pictures::with_attempt(drawing, &direct, &to));
    }
    output.finish(&trip)?;
    Ok(Status::of(trip.reached))
}

fn drop_those_of_other_parts(plan: &Plan, beacons: &mut Vec<Point>) {
    let (count, own) = (beacons.len(), plan.indexed());
    beacons.retain(|beacon| own.served_by(beacon).is_ok());
    if beacons.len() < count {
        let others = counted(count - beacons.len(), "beacon");
        note(format!("left out {others} of other parts"));
    }
}

#[derive(Serialize)]
struct Trip {
    reached: bool,
    path: Vec<Point>,
    ends: Vec<Point>,
    #[serde(skip_serializing_if = "Via::is_not_asked")]
    via: Via,
    #[serde(flatten)]
    proof: Option<Proof>,
}

/// What is known of the number of beacons that were placed.
#[derive(Serialize)]
struct Proof {
    lower_bound: usize,
    optimal: bool,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Via {
    NotAsked,
    /// Null in JSON.
    NoRoute,
    Beacons(Vec<Point>),
}

impl Via {
    fn is_not_asked(&self) -> bool {
        matches!(self, Self::NotAsked)
    }

    fn beacons(&self) -> &[Point] {
        match self {
            Self::Beacons(beacons) => beacons,
            _ => &[],
        }
    }
}

impl Answer for Trip {
    fn report(&self) -> String {
        let (via, ends) = (self.via.beacons(), point_lines(&self.ends));
        let head = if !via.is_empty() {
            let beacons = counted(via.len(), "beacon");
            format!(
                "The point arrives, through {beacons}:\n{}",
                point_lines(via)
            )
        } else if self.reached {
            "The point arrives.\n".into()
        } else if self.via.is_not_asked() {
            format!("The point gets stuck. It can end at:\n{ends}")
        } else {
            format!("There is no route. Led straight, the point can end at:\n{ends}")
        };
        let bound = match &self.proof {
            Some(proof) if !via.is_empty() => bound_for_anywhere(proof.lower_bound, via.len()),
            _ => String::new(),
        };
        format!("{head}{bound}Its path:\n{}", point_lines(&self.path))
    }
}
