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

pub struct Shares {
    beacons: Vec<Point>,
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
    let (router, mut seen) = (Router::new(polygon, beacons)?, HashSet::new());
    let mut links = router
        .links()
        .filter(|&(from, to)| seen.insert((from.min(to), from.max(to))));
    let paths = links
        .by_ref()
        .take(MOST_LINKS)
        .map(|(from, to)| Ok(attraction_path(polygon, to, from)?));
    let paths = paths.collect();
    if links.next().is_some() {
        note(format!(
            "the picture shows only the first {MOST_LINKS} links"
        ));
    }
    paths
}

pub fn with_graph<'a>(
    drawing: Drawing<'a>,
    beacons: &'a [Point],
    links: &'a [Path],
) -> Drawing<'a> {
    links
        .iter()
        .map(Path::points)
        .fold(drawing.beacons(beacons), Drawing::link)
}

/// A path toward `target`, with each place where it can get stuck.
pub fn with_attempt<'a>(drawing: Drawing<'a>, path: &'a Path, target: &Point) -> Drawing<'a> {
    let dead = path.ends().iter().filter(|&end| end != target);
    dead.fold(drawing.path(path.points()), Drawing::dead_point)
}
