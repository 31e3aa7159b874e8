//! `region` and `kernel`, whose answer is a set.

use crate::console::{self, counted, notes, point_lines, segment_lines};
use crate::failure::{Failure, Result, Status};
use crate::output::Output;
use crate::{args, progress};
use beaconry::io::{Answer, Venue, VenueRegion};
use beaconry::{DeadRegion, Point, Segment};
use std::slice::from_ref;

pub fn region(args: &args::Region, venue: &Venue, output: Output) -> Result<Status> {
    progress::show("finding the region");
    let set = match (&args.beacon, &args.point) {
        (Some(beacon), _) if args.dead => venue.dead_regions(beacon)?,
        (Some(beacon), _) => venue.attraction_region(beacon)?,
        (None, Some(point)) => venue.inverse_attraction_region(point)?,
        (None, None) => return Err(Failure::input("give --beacon or --point")),
    };
    deliver(&set, output)
}

pub fn kernel(args: &args::Kernel, venue: &Venue, output: Output) -> Result<Status> {
    progress::show("finding the kernel");
    let set = if args.inverse {
        venue.inverse_kernel()?
    } else {
        venue.kernel()?
    };
    deliver(&set, output)
}

fn deliver(set: &VenueRegion, mut output: Output) -> Result<Status> {
    notes(&set.notes);
    output.prepare(set)?;
    let report = || match &set.dead {
        Some(dead) => set_report(set) + &dead_report(&set.venue, dead),
        None => set_report(set),
    };
    output.finish(|| set.json(), report)?;
    Ok(Status::Yes)
}

fn dead_report(venue: &Venue, dead: &[DeadRegion]) -> String {
    if dead.is_empty() {
        return "No point gets stuck.\n".into();
    }
    let places = counted(dead.len(), "place");
    let mut text = format!("The other points get stuck, at {places}:\n");
    for own in dead {
        let end = point_lines(from_ref(&own.end));
        let area = console::area(&venue.area_of(&own.region));
        text += &format!("{}, from an area of {area}\n", end.trim_end());
    }
    text
}

fn set_report(set: &VenueRegion) -> String {
    let (name, region) = (&set.name, &set.region);
    if region.is_empty() {
        return format!("The {name} is empty.\n");
    }
    let mut text = format!("The {name} has area {}.\n", console::area(&set.area()));
    match region.polygons() {
        [] => {}
        [only] if only.holes().len() == 0 => {
            text += &format!("Its polygon:\n{}", point_lines(only.outer()));
        }
        all => {
            let polygons = counted(all.len(), "polygon");
            text += &format!("It has {polygons}; --json or --output gives them.\n");
        }
    }
    text += &without_area("Without area, it has", region.segments(), region.points());
    let (segments, points) = (region.excluded_segments(), region.excluded_points());
    text + &without_area("It leaves out", segments, points)
}

fn without_area(lead: &str, segments: &[Segment], points: &[Point]) -> String {
    let mut text = String::new();
    if !segments.is_empty() {
        let count = counted(segments.len(), "open segment");
        text += &format!("{lead} {count}:\n{}", segment_lines(segments));
    }
    if !points.is_empty() {
        let count = counted(points.len(), "point");
        text += &format!("{lead} {count}:\n{}", point_lines(points));
    }
    text
}
