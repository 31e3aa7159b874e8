//! What is worked out only to be drawn.

use super::{Outcome, Venue};
use crate::arith::Point;
use crate::attraction::{Path, Router, attraction_path, cover_shares};
use crate::io::svg::Drawing;
use crate::io::write::Export;
use crate::polygon::{Polygon, Region};
use std::collections::HashSet;

/// More links than this hide the plan.
const MOST_LINKS: usize = 20_000;

/// What each beacon is the first to attract.
pub(super) struct Shares {
    beacons: Vec<Point>,
    /// A beacon that serves several parts has a share in each.
    shares: Vec<Region>,
}

impl Shares {
    /// `beacons` has a list for each part.
    pub(super) fn new(venue: &Venue, beacons: &[Vec<Point>]) -> Outcome<Self> {
        let mut shares = Vec::new();
        for (part, own) in venue.floor.parts.iter().zip(beacons) {
            shares.extend(cover_shares(part, own)?);
        }
        Ok(Self {
            beacons: beacons.concat(),
            shares,
        })
    }

    pub(super) fn add_to<'a>(&'a self, drawing: Drawing<'a>) -> Drawing<'a> {
        drawing.shares(&self.beacons, &self.shares)
    }
}

/// The path of each link; one for a pair that is linked both ways.
pub(super) fn links(
    polygon: &Polygon,
    beacons: &[Point],
    notes: &mut Vec<String>,
) -> Outcome<Vec<Path>> {
    let router = Router::new(polygon, beacons)?;
    let (mut seen, mut paths) = (HashSet::new(), Vec::new());
    for (from, to) in router.links() {
        if !seen.insert((from.min(to), from.max(to))) {
            continue;
        }
        if paths.len() == MOST_LINKS {
            notes.push(format!(
                "the picture shows only the first {MOST_LINKS} links"
            ));
            break;
        }
        paths.push(attraction_path(polygon, to, from)?);
    }
    Ok(paths)
}

pub(super) fn with_graph<'a>(
    mut drawing: Drawing<'a>,
    beacons: &'a [Point],
    links: &'a [Path],
) -> Drawing<'a> {
    for link in links {
        drawing = drawing.link(link.points());
    }
    drawing.beacons(beacons)
}

/// The SVG file, which takes over the notes.
pub(super) fn finish(drawing: Drawing<'_>, schematic: bool, notes: &mut Vec<String>) -> Export {
    Export {
        text: drawing.schematic(schematic).to_string(),
        notes: std::mem::take(notes),
    }
}
