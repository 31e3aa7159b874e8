//! `region` and `kernel`, whose answer is a set.

use super::dead;
use crate::args;
use crate::console::{self, counted, point_lines, segment_lines};
use crate::failure::{Failure, Result, Status};
use crate::input::Plan;
use crate::json::UserRegion;
use crate::output::{Answer, Output};
use crate::progress;
use beaconry::io::{Drawing, Layer};
use beaconry::{
    Point, Region, Segment, ShapeError, SimpleRectilinear, attraction_region,
    inverse_attraction_region, inverse_kernel, rectilinear_inverse_kernel, rectilinear_kernel,
};
use serde::Serialize;
use std::slice::from_ref;

pub fn region(args: &args::Region, plan: Plan, output: Output) -> Result<Status> {
    let Some(given) = args.beacon.as_ref().or(args.point.as_ref()) else {
        return Err(Failure::input("give --beacon or --point"));
    };
    let given = &plan.frame.to_local(given);
    let plan = plan.one_part(from_ref(given))?;
    let drawing = plan.drawing(&plan.name, &[]);
    progress::show("finding the region");
    if args.beacon.is_some() {
        let set = Set {
            name: "attraction region",
            region: attraction_region(&plan.parts[0], given)?,
        };
        if args.dead {
            return dead::deliver(&plan, given, &set, output);
        }
        set.deliver(&plan, output, drawing.beacons(from_ref(given)))
    } else {
        let set = Set {
            name: "inverse attraction region",
            region: inverse_attraction_region(&plan.parts[0], given)?,
        };
        set.deliver(&plan, output, drawing.mark("point", given))
    }
}

pub fn kernel(args: &args::Kernel, plan: Plan, output: Output) -> Result<Status> {
    let plan = plan.one_part(&[])?;
    let polygon = &plan.parts[0];
    progress::show("finding the kernel");
    let found = match (SimpleRectilinear::new(polygon), args.inverse) {
        (Err(error @ ShapeError::Internal { .. }), _) => Err(error),
        (Ok(simple), false) => Ok(rectilinear_kernel(&simple)),
        (Ok(simple), true) => Ok(rectilinear_inverse_kernel(&simple)),
        (Err(_), false) => beaconry::kernel(polygon),
        (Err(_), true) => inverse_kernel(polygon),
    };
    let set = Set {
        name: if args.inverse {
            "inverse kernel"
        } else {
            "kernel"
        },
        region: found?,
    };
    set.deliver(&plan, output, plan.drawing(&plan.name, &[]))
}

/// In local coordinates.
pub struct Set {
    pub name: &'static str,
    pub region: Region,
}

#[derive(Serialize)]
pub struct UserSet {
    #[serde(skip)]
    pub name: &'static str,
    #[serde(flatten)]
    pub set: UserRegion,
}

impl Set {
    fn deliver(&self, plan: &Plan, mut output: Output, drawing: Drawing) -> Result<Status> {
        let set = UserRegion::new(&self.region, &plan.frame);
        output.layers(&[Layer::region(self.name, &set.region)]);
        let remark = if self.region.is_empty() {
            " (empty)"
        } else {
            ""
        };
        let label = format!("{}{remark}", self.name);
        output.draw(drawing.region(&label, &self.region));
        output.finish(&UserSet {
            name: self.name,
            set,
        })?;
        Ok(Status::Yes)
    }
}

impl Answer for UserSet {
    fn report(&self) -> String {
        let (name, region) = (self.name, &self.set.region);
        if region.is_empty() {
            return format!("The {name} is empty.\n");
        }
        let mut text = format!("The {name} has area {}.\n", console::area(&self.set.area));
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
