//! `path`.

use super::place::bound_for_anywhere;
use crate::console::{counted, notes, point_lines};
use crate::failure::{Result, Status};
use crate::input::points_if_given;
use crate::output::Output;
use crate::{args, limit, progress};
use beaconry::io::{Answer, PlaceOptions, Trip, Venue};

pub fn run(args: &args::Path, venue: &Venue, mut output: Output) -> Result<Status> {
    let beacons = points_if_given(&args.beacons)?;
    progress::show("finding the path");
    let trip = if args.place {
        let mut options = PlaceOptions::default();
        options.time_limit = args.time_limit;
        limit::interruptible(options, |own| venue.place_trip(&args.from, &args.to, own))?
    } else {
        venue.trip(&args.from, &args.to, beacons.as_deref())?
    };
    notes(&trip.notes);
    output.prepare(&trip)?;
    output.finish(|| trip.json(), || report(&trip))?;
    Ok(Status::of(trip.reached))
}

fn report(trip: &Trip) -> String {
    let via = trip.via.as_deref().unwrap_or_default();
    let ends = point_lines(&trip.ends);
    let head = if !via.is_empty() {
        let beacons = counted(via.len(), "beacon");
        format!(
            "The point arrives, through {beacons}:\n{}",
            point_lines(via)
        )
    } else if trip.reached {
        "The point arrives.\n".into()
    } else if trip.beacons.is_none() {
        format!("The point gets stuck. It can end at:\n{ends}")
    } else {
        format!("There is no route. Led straight, the point can end at:\n{ends}")
    };
    let bound = match trip.lower_bound {
        Some(least) if !via.is_empty() => bound_for_anywhere(least, via.len()),
        _ => String::new(),
    };
    format!("{head}{bound}Its path:\n{}", point_lines(&trip.path))
}
