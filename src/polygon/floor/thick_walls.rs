//! Walls of some thickness, and doors through them.
//!
//! Corners are bevelled and ends pointed: a moving point slides round those, where a
//! square end would stop it. Lines are first moved onto a lattice that is fine beside the thickness.

use super::clearance::{CROWDED, STEPS_IN_RADIUS, slack};
use super::lattice::{DecimalLattice, fraction};
use super::nearby::Nearby;
use super::report::{FloorError, FloorNote};
use super::rooms::{Room, taken_from};
use super::tidy::{LEAST_DEPTH, tidied, tidied_by_steps};
use crate::arith::{Point, Radius, orientation};
use crate::polygon::overlay::{Count, Sketch};
use crate::polygon::rings::corners;
use crate::polygon::sets::Brush;
use crate::polygon::validity::crossing;
use crate::polygon::{Polygon, Region};
use num_rational::BigRational;
use std::collections::{BTreeMap, BTreeSet};

/// A gap is closed if the thickness is more than this many times as wide.
const GAPS_IN_THICKNESS: i64 = 10;
/// How many blocks of crowded walls are joined at once.
const FEW_BLOCKS: usize = 32;

/// The counts of the overlay that makes the floor.
const ROOM: [i32; 4] = [1, 0, 0, 0];
const WALL: [i32; 4] = [0, 1, 0, 0];
const DOOR: [i32; 4] = [0, 0, 1, 0];
const INDOORS: [i32; 4] = [0, 0, 0, 1];

pub(super) struct ThickWalls<'a> {
    thickness: &'a BigRational,
    /// Half the thickness.
    radius: BigRational,
    lattice: DecimalLattice,
    /// The middle lines of the walls, on the lattice.
    paths: Vec<Vec<Point>>,
    doors: &'a [Vec<Point>],
}

impl<'a> ThickWalls<'a> {
    pub fn new(
        thickness: &'a BigRational,
        rooms: &[Room],
        lines: &[Vec<Point>],
        doors: &'a [Vec<Point>],
    ) -> Self {
        let radius = thickness / fraction(2, 1);
        let mut walls = Self {
            thickness,
            lattice: DecimalLattice::dividing(&radius, STEPS_IN_RADIUS),
            radius,
            paths: Vec::new(),
            doors,
        };
        for ring in rooms.iter().flat_map(Room::rings) {
            walls
                .paths
                .push(walls.snapped(ring.iter().chain(ring.first())));
        }
        let doors: BTreeSet<&Vec<Point>> = doors.iter().collect();
        for line in lines.iter().filter(|line| !doors.contains(line)) {
            walls.paths.push(walls.snapped(line));
        }
        walls
    }

    /// The rooms less the walls, or else the hull of the walls less the walls.
    pub fn floor(
        &self,
        rooms: &[Polygon],
        notes: &mut Vec<FloorNote>,
    ) -> Result<Vec<Polygon>, FloorError> {
        let ground = self.ground(rooms);
        let mut sketch = Sketch::default();
        for polygon in &ground {
            sketch.polygon(polygon, &ROOM);
        }
        let edges = self.paths.iter().flat_map(|path| path.windows(2));
        let walls = Nearby::new(edges.map(|edge| [&edge[0], &edge[1]]).collect());
        self.draw_walls(&mut sketch, &walls);
        if !self.doors.is_empty() {
            self.draw_doors(&mut sketch, &walls, notes);
            // Rooms are often drawn a little apart. A gap that their walls fill is
            // indoors, so a door leads across it; but no door leads outdoors.
            let square = square_brush(&self.lattice.rounded_up(&self.radius));
            let ground = Region::from_canonical_polygons(ground.clone());
            for polygon in ground.grown_by(&square).shrunk_by(&square).polygons() {
                sketch.polygon(polygon, &INDOORS);
            }
        }
        let is_floor = |&[room, wall, door, indoors]: &[i32; 4]| {
            if wall > 0 {
                door > 0 && indoors > 0
            } else {
                room > 0
            }
        };
        let floor = sketch.arrange().polygons(is_floor);
        let floor = self.sealed(tidied(&floor, &self.lattice, &slack(&self.radius)));
        if !floor.is_empty() {
            Ok(floor)
        } else if ground.is_empty() && rooms.is_empty() {
            Err(FloorError::NoArea)
        } else {
            let thickness = self.thickness.clone();
            Err(FloorError::AllWalls { thickness })
        }
    }

    fn snapped<'p>(&self, points: impl IntoIterator<Item = &'p Point>) -> Vec<Point> {
        let points = points.into_iter().map(|point| self.lattice.snapped(point));
        let mut snapped: Vec<Point> = points.collect();
        snapped.dedup();
        snapped
    }

    /// What the walls stand on. Snapping changes a room only under its walls.
    fn ground(&self, rooms: &[Polygon]) -> Vec<Polygon> {
        let mut sketch = Sketch::default();
        if rooms.is_empty() {
            sketch.ring(&convex_hull(self.paths.iter().flatten().collect()), &1);
        }
        for ring in rooms.iter().flat_map(Polygon::rings) {
            sketch.ring(&self.snapped(ring), &1);
        }
        sketch.arrange().polygons(|&winding| winding > 0)
    }

    fn draw_walls(&self, sketch: &mut Sketch<[i32; 4]>, walls: &Nearby) {
        let blocks = self.blocks();
        if walls.crowding(Radius::new(&self.radius).at_most()) > CROWDED {
            for polygon in joined_by_halves(&blocks) {
                sketch.polygon(&polygon, &WALL);
            }
        } else {
            for block in &blocks {
                sketch.ring(block, &WALL);
            }
        }
    }

    /// Convex rings whose union is the walls, from left to right: a rectangle along each
    /// edge, and at each end the hull of a diamond for every edge that ends there.
    ///
    /// ```text
    ///        +-----------------+.
    ///      <'o-----------------o '+      A free end is pointed, and a corner is
    ///       '+--------------+  |  |      bevelled. The hull leaves no notch, at
    ///                       |  |  |      any angle.
    /// ```
    fn blocks(&self) -> Vec<Vec<Point>> {
        // For each point of a line, the other ends of its edges. Rooms share many.
        let mut neighbours = BTreeMap::<&Point, BTreeSet<&Point>>::new();
        for path in &self.paths {
            if let [point] = &path[..] {
                neighbours.entry(point).or_default();
            }
            for edge in path.windows(2) {
                neighbours.entry(&edge[0]).or_default().insert(&edge[1]);
                neighbours.entry(&edge[1]).or_default().insert(&edge[0]);
            }
        }
        let mut blocks = Vec::new();
        for (point, others) in neighbours {
            let mut sides = Vec::new();
            for other in others {
                let side = self.lattice.normal([point, other], &self.radius);
                if point < other {
                    blocks.push(rectangle([point, other], &side));
                }
                sides.push(side);
            }
            if sides.is_empty() {
                sides.push(Point::from((0, 1)).scaled(&self.lattice.rounded_up(&self.radius)));
            }
            let mut diamonds = Vec::new();
            for side in &sides {
                diamonds.extend((0..4).map(|turns| point.moved_by(&side.turned(turns))));
            }
            blocks.push(convex_hull(diamonds.iter().collect()));
        }
        blocks
    }

    /// ```text
    ///            +-------+
    ///     #######|       |#######      A door takes out a rectangle of its own length,
    ///     -------o=======o-------      which reaches one thickness to each side.
    ///     #######|       |#######
    ///            +-------+
    /// ```
    fn draw_doors(
        &self,
        sketch: &mut Sketch<[i32; 4]>,
        walls: &Nearby,
        notes: &mut Vec<FloorNote>,
    ) {
        let reach = Radius::new(self.thickness);
        let mut astray = Vec::new();
        for given in self.doors {
            let (door, mut is_on_wall) = (self.snapped(given), false);
            let mut last_side: Option<Point> = None;
            for edge in door.windows(2) {
                let (from, to) = (&edge[0], &edge[1]);
                is_on_wall |= is_near_any([from, to], walls, &reach);
                let side = self.lattice.normal([from, to], self.thickness);
                sketch.ring(&rectangle([from, to], &side), &DOOR);
                if let Some(last) = &last_side {
                    // At a bend, two rectangles would leave a wedge of wall between them.
                    let joint = [
                        from.moved_by(last),
                        from.moved_by(&side),
                        from.less(last),
                        from.less(&side),
                    ];
                    let is_clockwise = orientation(from, &joint[0], &joint[1]).is_right();
                    sketch.ring(&joint, &if is_clockwise { DOOR.negated() } else { DOOR });
                }
                last_side = Some(side);
            }
            if !is_on_wall {
                astray.extend(given.first().cloned());
            }
        }
        if !astray.is_empty() {
            notes.push(FloorNote::DoorsOnNoWall { at: astray });
        }
    }

    /// Takes out the hairlines: what a tiny square cannot reach, but for the tips of
    /// ordinary corners.
    fn sealed(&self, floor: Vec<Polygon>) -> Vec<Polygon> {
        let probe = square_brush(
            &self
                .lattice
                .rounded_up(&(&self.radius / fraction(GAPS_IN_THICKNESS, 1))),
        );
        let region = Region::from_canonical_polygons(floor);
        let reached = region.shrunk_by(&probe).regularized().grown_by(&probe);
        let floor = region.polygons();

        let all_corners = floor.iter().flat_map(Polygon::rings).flat_map(corners);
        let convex = all_corners.filter(|[a, b, c]| orientation(a, b, c).is_left());
        let convex: BTreeSet<&Point> = convex.map(|[_, corner, _]| corner).collect();
        let short = Radius::new(&self.radius);
        let is_tip = |hairline: &Polygon| {
            let [least, greatest] = Point::bounds_of(hairline.outer());
            let tips = hairline
                .outer()
                .iter()
                .filter(|at| convex.contains(at))
                .count();
            let is_alone = tips == hairline.outer().len();
            tips > 0 && !is_alone && short.compare_distance(&least, [&greatest; 2]).is_le()
        };
        let mut hairlines = taken_from(floor, reached.polygons());
        hairlines.retain(|hairline| !is_tip(hairline));
        if hairlines.is_empty() {
            return floor.to_vec();
        }
        tidied_by_steps(&taken_from(floor, &hairlines), &self.lattice, LEAST_DEPTH)
    }
}

/// The union of convex rings. Where walls are thick beside the detail of the plan, most
/// of them cross; this way, what is hidden is dropped before it can.
fn joined_by_halves(blocks: &[Vec<Point>]) -> Vec<Polygon> {
    let mut sketch = Sketch::default();
    if blocks.len() <= FEW_BLOCKS {
        for block in blocks {
            sketch.ring(block, &1);
        }
    } else {
        let (first, second) = blocks.split_at(blocks.len() / 2);
        for polygon in [first, second].into_iter().flat_map(joined_by_halves) {
            sketch.polygon(&polygon, &1);
        }
    }
    sketch.arrange().polygons(|&count| count > 0)
}

/// Counter-clockwise round a segment, as far to both sides as a vector to its left.
fn rectangle([from, to]: [&Point; 2], side: &Point) -> Vec<Point> {
    vec![
        from.less(side),
        to.less(side),
        to.moved_by(side),
        from.moved_by(side),
    ]
}

fn square_brush(half_side: &BigRational) -> Brush {
    let corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)];
    Brush::new(
        corners
            .map(|corner| Point::from(corner).scaled(half_side))
            .into(),
    )
}

/// Segments that do not cross are nearest at an end of one of them.
fn is_near_any(own: [&Point; 2], others: &Nearby, reach: &Radius) -> bool {
    let has_end_near = |ends: [&Point; 2], segment| {
        ends.iter()
            .any(|end| reach.compare_distance(end, segment).is_le())
    };
    others.positions(own, reach.at_most()).any(|position| {
        let other = others.all()[position];
        has_end_near(own, other)
            || has_end_near(other, own)
            || crossing(own.into(), other.into()).is_some()
    })
}

/// Counter-clockwise, by Andrew's monotone chain.
fn convex_hull(mut points: Vec<&Point>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    let mut hull = Vec::new();
    for _lower_then_upper in 0..2 {
        let mut chain: Vec<&Point> = Vec::new();
        for &point in &points {
            while let [.., a, b] = chain[..]
                && !orientation(a, b, point).is_left()
            {
                chain.pop();
            }
            chain.push(point);
        }
        // The other chain starts where this one ends.
        chain.pop();
        hull.extend(chain.into_iter().cloned());
        points.reverse();
    }
    hull
}
