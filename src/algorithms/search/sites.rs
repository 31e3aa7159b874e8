//! Where beacons are tried. No site is where rings touch.

#[cfg(feature = "optimize")]
use super::goal::Goal;
use crate::algorithms::hitting::Column;
use crate::arith::Point;
use crate::polygon::Place;
use crate::polygon::cells::{Arm, Cells, CornerId};
use crate::util::Proved;

/// A site is a column of the hitting set.
pub(super) type Site = Column;

/// A spot is so many powers of ten nearer to its vertex than other corners are.
const DECADES_NEARER: i64 = 2;
/// A spot that is moved off a slanted line is nearer to it again by so many.
const DECADES_OFF_THE_LINE: u32 = 2;

/// A place by a corner. A reflex vertex is a fork, so most routing beacons stand beside it.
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
    Vertex,
    /// On about the bisector.
    Inside,
    /// On the wall that arrives (0) or leaves (1).
    OnWall(usize),
    /// On that wall's extension, which helps where `Inside` is on a fork's ray.
    Beyond(usize),
}

impl Spot {
    /// The most useful for routing first. The vertex is last.
    pub const ALL: [Self; 6] = [
        Self::Inside,
        Self::OnWall(0),
        Self::OnWall(1),
        Self::Beyond(0),
        Self::Beyond(1),
        Self::Vertex,
    ];

    /// The place of this spot, unless no beacon may stand there. It is never on the line
    /// of a slanted wall, but for the vertex itself.
    pub fn place(self, cells: &Cells, corner: CornerId) -> Option<Place> {
        if self == Self::Vertex {
            return (!cells.walls.is_touching(corner)).then(|| cells.corner_place(corner));
        }
        Surroundings::new(cells, corner).robustly(self)
    }
}

/// The documented sites of `Search`: the vertices, and for routing a point just inside
/// each reflex one, and one on each of its walls.
#[cfg(feature = "optimize")]
pub(super) fn standard(cells: &Cells, goal: Goal) -> Vec<Point> {
    let mut sites = vertices(cells);
    if goal == Goal::Route {
        let walls = &cells.walls;
        let reflex: Vec<CornerId> = walls.corners().filter(|&at| walls.is_reflex(at)).collect();
        let near = crate::util::map_all(&reflex, |&corner| {
            let vertex = Surroundings::new(cells, corner);
            let [first, second] = [0, 1].map(|arm| vertex.on_line(arm, false));
            [vertex.just_inside().point, first, second]
        });
        sites.extend(near.into_iter().flatten());
    }
    sites
}

/// The vertices at which a beacon may stand.
pub(super) fn vertices(cells: &Cells) -> Vec<Point> {
    let walls = &cells.walls;
    let corners = walls.corners().filter(|&corner| !walls.is_touching(corner));
    corners.map(|corner| walls.point(corner).clone()).collect()
}

/// The places, sorted and distinct, of points at which beacons may stand.
pub(super) fn places(cells: &Cells, mut points: Vec<Point>) -> Vec<Place> {
    points.sort();
    points.dedup();
    cells.places(&points).proved("a site has a place")
}

pub(super) fn is_slanted(cells: &Cells, arm: Arm) -> bool {
    let (from, to) = cells.walls.ends(arm.wall);
    from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne()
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

    /// A point on the wall of one arm, or beyond the vertex on its line.
    fn on_line(&self, arm: usize, is_beyond: bool) -> Point {
        let far = self.cells.walls.point(self.arms[arm].far);
        let excess = (self.vertex.decades_to(far) - self.room).max(0);
        self.vertex
            .nudged(far, is_beyond, (DECADES_NEARER + excess) as u32)
    }

    /// A spot beside the vertex, and off the lines of slanted walls: a tool that rounds
    /// the numbers could put it on either side. `None` if another wall is in the way.
    fn robustly(&self, spot: Spot) -> Option<Place> {
        let (Spot::OnWall(arm) | Spot::Beyond(arm)) = spot else {
            return Some(self.just_inside());
        };
        let mut point = self.on_line(arm, spot == Spot::Beyond(arm));
        let (from, to) = self.cells.walls.ends(self.arms[arm].wall);
        if is_slanted(self.cells, self.arms[arm]) {
            // To the inner side, where as on the line nothing slides along the wall.
            // The step is several times what rounding can move the point.
            let [dx, dy] = from.heading(to);
            let places = self.places() + DECADES_OFF_THE_LINE;
            point = point.rounded(places).stepped([-dy, dx], places);
        }
        self.place_beside(&point)
    }

    /// A decimal point on about the bisector.
    fn just_inside(&self) -> Place {
        let heading = |arm: Arm| self.vertex.heading(self.cells.walls.point(arm.far));
        let [[ax, ay], [bx, by]] = self.arms.map(heading);
        // Away from both walls, plus both inward normals: one or the other is long.
        let steps = [ay - by - ax - bx, bx - ax - ay - by];
        let mut places = self.places();
        loop {
            let point = self.vertex.rounded(places).stepped(steps, places);
            if let Some(place) = self.place_beside(&point) {
                return place;
            }
            places += 1 + places / 2;
        }
    }

    /// The place of a point, if it is in a cell that has the corner, and is no corner.
    fn place_beside(&self, point: &Point) -> Option<Place> {
        let cells = self.cells;
        let mut around = cells.cells_around(self.corner);
        let cell = around.find(|&cell| cells.holds(cell, point))?;
        let place = cells.place_in(cell, cells.over_own_denominator(point));
        place.corner.is_none().then_some(place)
    }
}
