//! `region --beacon --dead`: where every point ends up.

use super::failures::Failed;
use super::region::{Set, UserSet};
use crate::console::{self, counted, point_lines};
use crate::failure::{Result, Status};
use crate::input::Plan;
use crate::json::UserRegion;
use crate::output::{Answer, Output};
use crate::progress;
use beaconry::io::Layer;
use beaconry::{DeadRegion, Point, dead_regions};
use serde::Serialize;
use std::cmp::Reverse;
use std::slice::from_ref;

/// A path is drawn in so many dead regions, the largest. More would hide the plan.
const MOST_PATHS: usize = 24;

pub fn deliver(plan: &Plan, beacon: &Point, attracted: &Set, mut output: Output) -> Result<Status> {
    progress::show("finding the dead regions");
    let dead = dead_regions(&plan.parts[0], beacon)?;
    let for_user = |own: &DeadRegion| UserDead {
        end: plan.frame.to_user(from_ref(&own.end)).remove(0),
        region: UserRegion::new(&own.region, &plan.frame),
    };
    let mut fates = Fates {
        attracted: UserSet {
            name: attracted.name,
            set: UserRegion::new(&attracted.region, &plan.frame),
        },
        dead: dead.iter().map(for_user).collect(),
    };
    // A turn changes the order of points.
    fates.dead.sort_by(|a, b| a.end.cmp(&b.end));

    // The numbers tell which end belongs to which region.
    let names = |number| {
        [
            format!("dead region {number}"),
            format!("dead point {number}"),
        ]
    };
    let names: Vec<[String; 2]> = (1..=dead.len()).map(names).collect();
    let mut layers = vec![Layer::region(attracted.name, &fates.attracted.set.region)];
    for (own, [region_name, end_name]) in fates.dead.iter().zip(&names) {
        layers.push(Layer::region(region_name, &own.region.region));
        layers.push(Layer::points(end_name, from_ref(&own.end)));
    }
    output.layers(&layers);

    if output.wants_picture() {
        let title = format!("{}: where each point ends up", plan.name);
        let examples = examples(plan, beacon, &dead)?;
        let drawing = plan.drawing(&title, &[]).beacons(from_ref(beacon));
        let mut drawing = drawing.region("reaches the beacon", &attracted.region);
        for own in &dead {
            drawing = drawing.dead_region(own);
        }
        for example in &examples {
            drawing = drawing.failed_path(&example.path, beacon);
        }
        output.draw(drawing);
    }
    output.finish(&fates)?;
    Ok(Status::Yes)
}

/// The way of one point in each of the largest dead regions.
fn examples(plan: &Plan, beacon: &Point, dead: &[DeadRegion]) -> Result<Vec<Failed>> {
    let mut regions: Vec<_> = dead.iter().map(|own| &own.region).collect();
    regions.sort_by_cached_key(|region| Reverse(region.area()));
    let mut examples = Vec::new();
    for start in regions
        .iter()
        .take(MOST_PATHS)
        .filter_map(|own| own.sample())
    {
        examples.extend(Failed::of(&plan.parts[0], &start, beacon)?);
    }
    Ok(examples)
}

#[derive(Serialize)]
struct Fates {
    #[serde(flatten)]
    attracted: UserSet,
    dead: Vec<UserDead>,
}

#[derive(Serialize)]
struct UserDead {
    end: Point,
    region: UserRegion,
}

impl Answer for Fates {
    fn report(&self) -> String {
        let mut text = self.attracted.report();
        if self.dead.is_empty() {
            return text + "No point gets stuck.\n";
        }
        let places = counted(self.dead.len(), "place");
        text += &format!("The other points get stuck, at {places}:\n");
        for UserDead { end, region } in &self.dead {
            let (end, area) = (point_lines(from_ref(end)), console::area(&region.area));
            text += &format!("{}, from an area of {area}\n", end.trim_end());
        }
        text
    }
}
