//! Where beacons are tried. No site is where rings touch.

use super::goal::Goal;
use crate::algorithms::hitting::Column;
use crate::arith::Point;
use crate::polygon::Place;
use crate::polygon::cells::{Arm, CellId, Cells, CornerId};
use crate::util::{Proved, Table, map_all};

/// A site is a column of the hitting set.
pub(super) type Site = Column;

/// Up to so many corners, a cover tries the convex ones too.
const MOST_CORNERS_FOR_ALL: usize = 4000;
/// Up to so many corners, routing tries every spot, and then all but the extensions.
const MOST_CORNERS_FOR_EXTENSIONS: usize = 2000;
const MOST_CORNERS_FOR_WALLS: usize = 4000;

/// A spot is so many powers of ten nearer to its vertex than other corners are.
const DECADES_NEARER: i64 = 2;
/// A spot that is moved off a slanted line is nearer to it again by so many.
const DECADES_OFF_THE_LINE: u32 = 2;

/// A place for a routing beacon by a reflex vertex, which is itself a fork.
///
/// ```text
///                 |#######
///       OnWall(0) o#######
///                 |#######
///   Beyond(1)  o  +--o----
///            o    o  OnWall(1)
///       Inside    Beyond(0)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spot {
    /// On about the bisector.
    Inside,
    /// On the wall that arrives (0) or leaves (1).
    OnWall(usize),
    /// On that wall's extension, which helps where `Inside` is on a fork's ray.
    Beyond(usize),
}

impl Spot {
    /// The most useful first.
    pub const ALL: [Self; 5] = [
        Self::Inside,
        Self::OnWall(0),
        Self::OnWall(1),
        Self::Beyond(0),
        Self::Beyond(1),
    ];
    const WITHOUT_EXTENSIONS: [Self; 3] = [Self::Inside, Self::OnWall(0), Self::OnWall(1)];
}

/// The documented sites of `Search`: the vertices, and for routing a point just inside
/// each reflex one, and one on each of its walls.
#[cfg(feature = "optimize")]
pub(super) fn standard(cells: &Cells, goal: Goal) -> Vec<Point> {
    let mut sites = vertices(cells, |_| true);
    if goal == Goal::Route {
        let near = |&corner: &CornerId| {
            let vertex = Surroundings::new(cells, corner);
            Spot::WITHOUT_EXTENSIONS.map(|spot| vertex.exactly(spot))
        };
        sites.extend(map_all(&reflex_corners(cells), near).into_iter().flatten());
    }
    sites
}

/// As many as are worth the time at this size.
pub(super) fn affordable(cells: &Cells, goal: Goal) -> Vec<Point> {
    let corners = cells.walls.count();
    if goal == Goal::Cover {
        let takes_all = corners <= MOST_CORNERS_FOR_ALL;
        vertices(cells, |corner| takes_all || cells.walls.is_reflex(corner))
    } else if corners <= MOST_CORNERS_FOR_EXTENSIONS {
        by_reflex_vertices(cells, &Spot::ALL)
    } else if corners <= MOST_CORNERS_FOR_WALLS {
        by_reflex_vertices(cells, &Spot::WITHOUT_EXTENSIONS)
    } else {
        by_reflex_vertices(cells, &[Spot::Inside])
    }
}

/// Sites that always cover and route: one in each door, or in the only cell.
///
/// A cell is convex, so its points and the sites in its doors all attract one another.
/// And the doors join all the cells.
pub(super) fn sufficient(cells: &Cells) -> Vec<Point> {
    if cells.count() == 1 {
        return vec![cells.shape(CellId::new(0)).sample()];
    }
    cells.all_doors().map(|gap| cells.middle_of(gap)).collect()
}

/// The wanted vertices at which a beacon may stand.
pub(super) fn vertices(cells: &Cells, wanted: impl Fn(CornerId) -> bool) -> Vec<Point> {
    let walls = &cells.walls;
    let corners = walls
        .corners()
        .filter(|&corner| wanted(corner) && !walls.is_touching(corner));
    corners.map(|corner| walls.point(corner).clone()).collect()
}

fn reflex_corners(cells: &Cells) -> Vec<CornerId> {
    let walls = &cells.walls;
    walls.corners().filter(|&at| walls.is_reflex(at)).collect()
}

/// These spots by each reflex vertex, as far as there is room for them.
pub(super) fn by_reflex_vertices(cells: &Cells, spots: &[Spot]) -> Vec<Point> {
    let near = |&corner: &CornerId| {
        let vertex = Surroundings::new(cells, corner);
        let points = spots.iter().filter_map(|&spot| vertex.robustly(spot));
        points.collect::<Vec<_>>()
    };
    map_all(&reflex_corners(cells), near).concat()
}

/// A reflex corner, and how much room there is around it.
struct Surroundings<'a> {
    cells: &'a Cells,
    corner: CornerId,
    vertex: &'a Point,
    arms: [Arm; 2],
    /// The logarithm of the distance to the nearest other tip of its cells.
    room: i64,
}

impl<'a> Surroundings<'a> {
    fn new(cells: &'a Cells, corner: CornerId) -> Self {
        let vertex = cells.walls.point(corner);
        let around = cells.cells_around(corner);
        let tips = around.flat_map(|cell| cells.cell(cell).tips());
        let others = tips.map(|tip| cells.point(tip)).filter(|&at| at != vertex);
        let room = others.map(|other| vertex.decades_to(other)).min();
        Self {
            cells,
            corner,
            vertex,
            arms: cells.walls.around(corner),
            room: room.proved("a cell has several tips"),
        }
    }

    /// The decimal places at which a heading's steps are as long as a spot is far.
    fn places(&self) -> u32 {
        (DECADES_NEARER + 1 - self.room).max(0) as u32
    }

    /// Only a point on an extension can be outside, where another wall passes close by.
    fn exactly(&self, spot: Spot) -> Point {
        let (Spot::OnWall(arm) | Spot::Beyond(arm)) = spot else {
            return self.just_inside();
        };
        let far = self.cells.walls.point(self.arms[arm].far);
        let excess = (self.vertex.decades_to(far) - self.room).max(0);
        let is_beyond = spot == Spot::Beyond(arm);
        self.vertex
            .nudged(far, is_beyond, (DECADES_NEARER + excess) as u32)
    }

    /// The spot, but never on the line of a slanted wall: a tool that rounds the
    /// numbers could put it on either side. `None` if there is no room for it.
    fn robustly(&self, spot: Spot) -> Option<Point> {
        let walls = &self.cells.walls;
        let mut point = self.exactly(spot);
        if let Spot::OnWall(arm) | Spot::Beyond(arm) = spot {
            let wall = self.arms[arm].wall;
            let (from, to) = walls.ends(wall);
            if from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne() {
                // To the inner side, where as on the line nothing slides along the wall.
                // The step is several times what rounding can move the point.
                let [dx, dy] = from.heading(to);
                let places = self.places() + DECADES_OFF_THE_LINE;
                point = point.rounded(places).stepped([-dy, dx], places);
            }
        }
        self.is_beside(&point).then_some(point)
    }

    /// A decimal point on about the bisector.
    fn just_inside(&self) -> Point {
        let heading = |arm: Arm| self.vertex.heading(self.cells.walls.point(arm.far));
        let [[ax, ay], [bx, by]] = self.arms.map(heading);
        // Away from both walls, plus both inward normals: one or the other is long.
        let steps = [ay - by - ax - bx, bx - ax - ay - by];
        let mut places = self.places();
        loop {
            let point = self.vertex.rounded(places).stepped(steps, places);
            if self.is_beside(&point) {
                return point;
            }
            places += 1 + places / 2;
        }
    }

    /// Whether a beacon may stand at a point, which is in a cell that has the corner.
    fn is_beside(&self, point: &Point) -> bool {
        let mut around = self.cells.cells_around(self.corner);
        around.any(|cell| self.cells.holds(cell, point)) && self.cells.place(point).is_ok()
    }
}

/// Sites, ascending and distinct.
pub(super) struct Sites {
    pub places: Table<Site, Place>,
}

impl Sites {
    /// Each point must be one at which a beacon may stand.
    pub fn new(cells: &Cells, mut points: Vec<Point>) -> Self {
        points.sort();
        points.dedup();
        let places = cells.places(&points).proved("a site has a place");
        Self {
            places: places.into(),
        }
    }

    /// The sites at these points.
    pub fn at(&self, points: &[Point]) -> Vec<Site> {
        let site = |point| {
            let found = self.places.binary_search_by(|place| place.point.cmp(point));
            found.ok().proved("a beacon is a site")
        };
        points.iter().map(site).collect()
    }

    pub fn points(&self, sites: &[Site]) -> Vec<Point> {
        let point = |&site: &Site| self.places[site].point.clone();
        sites.iter().map(point).collect()
    }
}
