//! Pictures. May use `frame`.
//!
//! `canvas` takes exact points to the page, `paint` writes the layers, `legend`
//! explains them, and `style` has the colours and symbols of both.

mod canvas;
mod legend;
mod paint;
mod style;

use crate::arith::Point;
use crate::attraction::{DeadRegion, Path, Tolerance};
use crate::io::frame::Frame;
use crate::polygon::{Polygon, Region};
use std::collections::BTreeMap;

/// A picture of a plan and of results in it. Its text is an SVG file.
///
/// Each call adds a layer and its entry in the legend. Layers are stacked by kind,
/// not by the order of the calls. Names and the title stay plain text. The exact
/// look may change between versions.
///
/// ```
/// use beaconry::{Polygon, cover, cover_shares, io::Drawing};
/// let plan = [Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?];
/// let beacons = cover(&plan[0])?.beacons;
/// let shares = cover_shares(&plan[0], &beacons)?;
/// let svg = Drawing::new(&plan).title("<cup>").shares(&beacons, &shares).to_string();
/// assert!(svg.starts_with("<svg") && svg.contains("&lt;cup&gt;"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Drawing<'a> {
    parts: &'a [Polygon],
    true_walls: &'a [Polygon],
    /// The frame of a map with a yaw.
    turn: Option<&'a Frame>,
    title: &'a str,
    schematic: bool,
    /// Each beacon once, with all its shares.
    shares: Vec<(&'a Point, Vec<&'a Region>)>,
    regions: Vec<(&'a str, &'a Region)>,
    missed: Vec<&'a Region>,
    dead_regions: Vec<&'a Region>,
    /// Each with the beacon that it does not reach.
    failed_paths: Vec<(&'a [Point], &'a Point)>,
    links: Vec<&'a [Point]>,
    paths: Vec<&'a [Point]>,
    beacons: Vec<&'a Point>,
    /// The corners of each beacon's square.
    squares: Vec<[Point; 4]>,
    dead: Vec<&'a Point>,
    marks: Vec<(&'a str, &'a Point)>,
}

impl<'a> Drawing<'a> {
    /// The walls and the floor.
    pub fn new(parts: &'a [Polygon]) -> Self {
        Self {
            parts,
            ..Self::default()
        }
    }

    /// A line of text above the plan.
    pub fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Whether to draw in [`RankSpace`](crate::RankSpace), for plans whose scales differ too much.
    pub fn schematic(self, schematic: bool) -> Self {
        Self { schematic, ..self }
    }

    /// The areas that a clearance has cut the floor from. They are drawn round it.
    pub fn true_walls(self, true_walls: &'a [Polygon]) -> Self {
        Self { true_walls, ..self }
    }

    /// The frame whose local coordinates everything is given in. A map with a yaw is
    /// then drawn as it lies in the world, unless the picture is schematic.
    pub fn frame(self, frame: &'a Frame) -> Self {
        let turn = frame.is_turned().then_some(frame);
        Self { turn, ..self }
    }

    /// The squares in which beacons may stand, to scale.
    pub fn squares(mut self, centres: &[Point], tolerance: &Tolerance) -> Self {
        let tips = [(-1, -1), (1, -1), (1, 1), (-1, 1)];
        let offsets = tips.map(|tip| Point::from(tip).scaled(tolerance.value()));
        for centre in centres {
            let corners = offsets.each_ref().map(|offset| centre.moved_by(offset));
            self.squares.push(corners);
        }
        self
    }

    /// Beacons, each with its share in a colour of its own. One that is listed
    /// again, as for another part, is drawn once, with both shares.
    pub fn shares(mut self, beacons: &'a [Point], shares: &'a [Region]) -> Self {
        let mut positions = BTreeMap::new();
        for (beacon, share) in beacons.iter().zip(shares) {
            let position = *positions.entry(beacon).or_insert(self.shares.len());
            if position == self.shares.len() {
                self.shares.push((beacon, Vec::new()));
            }
            self.shares[position].1.push(share);
        }
        self
    }

    /// A named set. What it excludes from its closure is dashed or hollow.
    pub fn region(mut self, name: &'a str, region: &'a Region) -> Self {
        self.regions.push((name, region));
        self
    }

    /// What no beacon attracts, in red.
    pub fn missed(mut self, region: &'a Region) -> Self {
        if !region.is_empty() {
            self.missed.push(region);
        }
        self
    }

    /// The points that can get stuck at one place, in a colour of their own, and that place.
    pub fn dead_region(mut self, dead: &'a DeadRegion) -> Self {
        self.dead_regions.push(&dead.region);
        self.dead_point(&dead.end)
    }

    /// A path that gets stuck, with a dotted line from its end to the beacon that pulls.
    pub fn failed_path(mut self, path: &'a Path, beacon: &'a Point) -> Self {
        self.failed_paths.push((path.points(), beacon));
        self.dead.extend(path.points().last());
        self
    }

    /// The path along one link of the routing graph.
    pub fn link(mut self, path: &'a [Point]) -> Self {
        self.links.push(path);
        self
    }

    /// A trajectory.
    pub fn path(mut self, path: &'a [Point]) -> Self {
        self.paths.push(path);
        self
    }

    /// Beacons without shares.
    pub fn beacons(mut self, beacons: &'a [Point]) -> Self {
        self.beacons.extend(beacons);
        self
    }

    /// A place where a point gets stuck.
    pub fn dead_point(mut self, point: &'a Point) -> Self {
        self.dead.push(point);
        self
    }

    /// A named point.
    pub fn mark(mut self, name: &'a str, point: &'a Point) -> Self {
        self.marks.push((name, point));
        self
    }
}
