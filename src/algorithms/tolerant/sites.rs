//! Where squares are tried. Doubles only suggest these places; whether a square fits is
//! then decided exactly.

use crate::arith::Point;
use crate::attraction::Tolerance;
use crate::polygon::cells::{Cells, CornerId};
use crate::polygon::{Polygon, Region};
use crate::util::Proved;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

/// The tolerance is at least so many steps of the grid of decimals.
const LEAST_STEPS: i64 = 2;
/// The steps by which a square keeps clear of its walls. Rounding takes one at the most,
/// and the rest lets a beacon pass through doubles.
const MARGIN: f64 = 1.25;
/// A second site by a corner stands so many times as far out.
const FARTHER: f64 = 8.0;
/// Beyond this cosine between their normals, two walls count as one.
const NEARLY_STRAIGHT: f64 = 0.99;
/// A plan with more corners gets just one site by each reflex corner at first.
const MANY_CORNERS: usize = 1500;
/// How many sites are taken from a set of places that would all do.
const SITES_IN_A_SET: usize = 4;

type Vector = [f64; 2];

/// The decimals at which beacons stand.
struct DecimalGrid {
    places: u32,
    step: BigRational,
    /// Half the side of a square with its margin, in steps.
    reach: f64,
}

impl DecimalGrid {
    fn new(tolerance: &Tolerance) -> Self {
        let whole = |value: i64| BigRational::from_integer(value.into());
        let (mut places, mut step) = (0, BigRational::one());
        while tolerance.value() / &step < whole(LEAST_STEPS) {
            places += 1;
            step /= whole(10);
        }
        let steps = (tolerance.value() / &step)
            .to_f64()
            .unwrap_or(f64::INFINITY);
        Self {
            places,
            step,
            reach: steps + MARGIN,
        }
    }

    /// The point of the grid at about so many steps from a vertex.
    fn beside(&self, vertex: &Point, steps: Vector) -> Option<Point> {
        let length = |steps: f64| Some(BigRational::from_float(steps.round())? * &self.step);
        let offset = Point::new(&length(steps[0])?, &length(steps[1])?).ok()?;
        Some(vertex.rounded(self.places).moved_by(&offset).reduced())
    }
}

/// Places by the corners, where a square just clears one wall or both.
///
/// ```text
///            2 [ ]  [ ] 1
///    -------------+
///    #############| [ ] 2
/// ```
pub(super) fn by_corners(cells: &Cells, tolerance: &Tolerance) -> Vec<Point> {
    let (walls, grid) = (&cells.walls, DecimalGrid::new(tolerance));
    let is_large = walls.count() > MANY_CORNERS;
    let mut sites = Vec::new();
    for corner in walls.corners() {
        let offsets = Offsets::at(cells, corner, grid.reach);
        let mut chosen = Vec::new();
        if walls.is_reflex(corner) || !is_large {
            chosen.push(offsets.clear_of_both);
        }
        if walls.is_reflex(corner) && !is_large {
            chosen.push(scaled(offsets.clear_of_both, FARTHER));
            chosen.extend(offsets.along_each);
        }
        sites.extend(
            chosen
                .into_iter()
                .filter_map(|steps| grid.beside(walls.point(corner), steps)),
        );
    }
    sites
}

/// From a corner to the centres of squares, in steps.
struct Offsets {
    clear_of_both: Vector,
    along_each: [Vector; 2],
}

impl Offsets {
    fn at(cells: &Cells, corner: CornerId, reach: f64) -> Self {
        let vertex = cells.walls.point(corner);
        let [back, ahead] = cells.walls.around(corner).map(|arm| {
            let (x, y) = cells.walls.point(arm.far).less(vertex).to_f64();
            scaled([x, y], 1.0 / (x * x + y * y).sqrt())
        });
        // The interior is on the left of both walls.
        let normals = [[back[1], -back[0]], [-ahead[1], ahead[0]]];
        // How far the square extends along each normal.
        let [first, second] = normals.map(|[x, y]| reach * (x.abs() + y.abs()));
        let cosine = normals[0][0] * normals[1][0] + normals[0][1] * normals[1][1];
        let clear_of_both = if cosine > NEARLY_STRAIGHT {
            scaled(normals[0], first.max(second))
        } else {
            let shares = [first - cosine * second, second - cosine * first];
            let [a, b] = shares.map(|share| share / (1.0 - cosine * cosine));
            sum(scaled(normals[0], a), scaled(normals[1], b))
        };
        Self {
            clear_of_both,
            along_each: [
                scaled(sum(normals[0], back), first),
                scaled(sum(normals[1], ahead), second),
            ],
        }
    }
}

fn scaled(vector: Vector, factor: f64) -> Vector {
    vector.map(|value| value * factor)
}

fn sum(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1]]
}

/// The middles of the cells and doors, for passages that the corners' sites do not link.
pub(super) fn in_the_open(cells: &Cells, tolerance: &Tolerance) -> Vec<Point> {
    let grid = DecimalGrid::new(tolerance);
    let middles = cells.ids().map(|cell| cells.shape(cell).sample());
    let doors = cells.all_doors().map(|gap| cells.middle_of(gap));
    middles
        .chain(doors)
        .map(|point| point.rounded(grid.places + 1))
        .collect()
}

/// Centres of squares that lie in a set. There are none only if no square does.
pub(super) fn inside(set: &Region, tolerance: &Tolerance) -> Vec<Point> {
    let (far, near) = (tolerance.value(), &-tolerance.value());
    let tips = [(near, near), (far, near), (far, far), (near, far)];
    let tips = tips.map(|(x, y)| Point::new(x, y).proved("a tolerance is a number"));
    let square = Polygon::new(tips).proved("a square is a polygon");
    let centres = set.shrunk(&square).proved("a square is convex");

    let mut sites = Vec::new();
    for polygon in centres.polygons() {
        let cells = polygon.cells();
        sites.extend(cells.ids().map(|cell| cells.shape(cell).sample()));
    }
    sites.retain(|site| centres.contains(site));
    if sites.is_empty() {
        sites.extend(centres.sample());
    }
    let stride = sites.len().div_ceil(SITES_IN_A_SET).max(1);
    sites.into_iter().step_by(stride).collect()
}
