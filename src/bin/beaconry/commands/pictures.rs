//! What is worked out only to be drawn.

use crate::console::note;
use crate::failure::Result;
use crate::input::Plan;
use crate::progress;
use beaconry::io::Drawing;
use beaconry::{Path, Point, Polygon, Region, Router, attraction_path, cover_shares};
use std::collections::HashSet;

/// More links than this hide the plan.
const MOST_LINKS: usize = 20_000;

/// What each beacon is the first to attract.
pub struct Shares {
    beacons: Vec<Point>,
    /// A beacon that serves several parts has a share in each.
    shares: Vec<Region>,
}

impl Shares {
    /// `beacons` has a list for each part.
    pub fn new(plan: &Plan, beacons: &[Vec<Point>]) -> Result<Self> {
        progress::show("finding each beacon's share");
        let mut shares = Vec::new();
        for (part, own) in plan.parts.iter().zip(beacons) {
            shares.extend(cover_shares(part, own)?);
        }
        Ok(Self {
            beacons: beacons.concat(),
            shares,
        })
    }

    pub fn add_to<'a>(&'a self, drawing: Drawing<'a>) -> Drawing<'a> {
        drawing.shares(&self.beacons, &self.shares)
    }
}

/// The path of each link; one for a pair that is linked both ways.
pub fn links(polygon: &Polygon, beacons: &[Point]) -> Result<Vec<Path>> {
    progress::show("finding the routing graph");
    let router = Router::new(polygon, beacons)?;
    let (mut seen, mut paths) = (HashSet::new(), Vec::new());
    for (from, to) in router.links() {
        if !seen.insert((from.min(to), from.max(to))) {
            continue;
        }
        if paths.len() == MOST_LINKS {
            note(format!(
                "the picture shows only the first {MOST_LINKS} links"
            ));
            break;
        }
        paths.push(attraction_path(polygon, to, from)?);
    }
    Ok(paths)
}

pub fn with_graph<'a>(
    mut drawing: Drawing<'a>,
    beacons: &'a [Point],
    links: &'a [Path],
) -> Drawing<'a> {
    for link in links {
        drawing = drawing.link(link.points());
    }
    drawing.beacons(beacons)
}

/// A path toward `target`, with each place where it can get stuck.
pub fn with_attempt<'a>(mut drawing: Drawing<'a>, path: &'a Path, target: &Point) -> Drawing<'a> {
    for end in path.ends() {
        if end != target {
            drawing = drawing.dead_point(end);
        }
    }
    drawing.path(path.points())
}
