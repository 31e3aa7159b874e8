//! The exact check of a clearance R: no point that is kept is nearer than R to a wall,
//! and every point that is not kept is within 1.1 R of one.
//!
//! It measures true distances, and knows nothing of brushes or of tidying.

use super::lattice::{DecimalLattice, fraction};
use super::nearby::Nearby;
use crate::arith::{Line, Point, Radius};
use crate::polygon::Polygon;
use crate::polygon::convex::{Convex, Half};
use crate::polygon::overlay::Sketch;
use crate::polygon::rings::corners;
use crate::util::map_all;
use num_rational::BigRational;
use std::fmt;

/// A place where the promise is not shown to hold.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Breach {
    Outside(Point),
    TooNear(Point),
    Missing(Point),
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outside(at) => write!(f, "the floor leaves the walls at {at}"),
            Self::TooNear(at) => write!(f, "the floor is too near a wall at {at}"),
            Self::Missing(at) => write!(f, "floor is missing at {at}"),
        }
    }
}

/// `None` proves the promise. Where a point that is not kept comes within R/500 of
/// breaking it, a breach may be reported though there is none.
pub(super) fn find_breach(
    area: &Polygon,
    kept: &[Polygon],
    radius: &BigRational,
) -> Option<Breach> {
    let mut sketch = Sketch::default();
    sketch.polygon(area, &[1, 0]);
    for part in kept {
        sketch.polygon(part, &[0, 1]);
    }
    let arrangement = sketch.arrange();
    if let Some(at) = arrangement.find(|&[area, kept]| kept > 0 && area == 0) {
        return Some(Breach::Outside(at));
    }

    // So no edge crosses a wall, and the least distance between the two is at an end.
    let (walls, edges) = (
        Nearby::edges(std::slice::from_ref(area)),
        Nearby::edges(kept),
    );
    let inner = Radius::new(radius);
    for (own, others) in [(&edges, &walls), (&walls, &edges)] {
        for &[vertex, _] in own.all() {
            let mut near = others.around(vertex, inner.at_most());
            if near.any(|other| inner.compare_distance(vertex, other).is_lt()) {
                return Some(Breach::TooNear(vertex.clone()));
            }
        }
    }

    let band = Band {
        walls,
        reach: Radius::new(&(radius * fraction(11, 10))),
        nearly_reach: radius * fraction(1099, 1000),
        long: Radius::new(&(radius * fraction(8, 1))),
        speck: radius / fraction(1000, 1),
        lattice: DecimalLattice::dividing(radius, 10_000),
    };
    let given_up = arrangement.polygons(|&[area, kept]| area > 0 && kept == 0);
    let cells: Vec<Vec<Point>> = given_up.iter().flat_map(Polygon::convex_cells).collect();
    let strays = map_all(&cells, |cell| band.find_stray(cell));
    strays.into_iter().flatten().next().map(Breach::Missing)
}

/// The points within 1.1 R of the walls.
struct Band<'a> {
    walls: Nearby<'a>,
    reach: Radius,
    nearly_reach: BigRational,
    /// A piece is worth cutting along a wall if it and the wall are longer than this.
    long: Radius,
    /// A piece no larger than this is not cut again.
    speck: BigRational,
    /// For the lines that pieces are cut by, which need not be anywhere exactly.
    lattice: DecimalLattice,
}

impl Band<'_> {
    /// Cuts a convex cell until each piece is in reach of one wall, or is a speck.
    fn find_stray(&self, cell: &[Point]) -> Option<Point> {
        if self.one_wall_reaches(cell.iter()) {
            return None;
        }
        let edge = |[_, from, to]: [&Point; 3]| (from.clone(), Line::joining(from, to).shortened());
        let mut waiting = vec![Convex::closed(corners(cell).map(edge))];
        while let Some(piece) = waiting.pop() {
            let vertices = piece.nodes().iter().map(|node| &node.point);
            if self.one_wall_reaches(vertices.clone()) {
                continue;
            }
            let bounds = Point::bounds_of(vertices);
            let Some(line) = self
                .along_a_wall(&piece, &bounds)
                .or_else(|| self.across(&bounds))
            else {
                return Some(piece.sample());
            };
            let (left, right) = piece.split(&line, Half::Left);
            waiting.extend(left);
            waiting.extend(right);
        }
        None
    }

    /// The points in reach of a segment are a convex set, so the vertices tell.
    fn one_wall_reaches<'a>(&self, vertices: impl Iterator<Item = &'a Point> + Clone) -> bool {
        let reaches = |wall| {
            let mut all = vertices.clone();
            all.all(|vertex| self.reach.compare_distance(vertex, wall).is_le())
        };
        let first = vertices.clone().next();
        first.is_some_and(|first| self.walls.around(first, self.reach.at_most()).any(reaches))
    }

    /// A line through a long piece, just within reach of a long wall. Without it, a
    /// narrow corridor would be cut into as many pieces as it is long.
    ///
    /// ```text
    ///     ###########################
    ///     ---------------------------   in reach of the upper wall
    ///     ###########################   in reach of the lower wall
    /// ```
    fn along_a_wall(&self, piece: &Convex, bounds: &[Point; 2]) -> Option<Line> {
        let is_long = |[from, to]: [&Point; 2]| self.long.compare_distance(from, [to, to]).is_gt();
        if !is_long(bounds.each_ref()) {
            return None;
        }
        let near = self
            .walls
            .around(&piece.nodes()[0].point, self.reach.at_most());
        for wall in near.filter(|&wall| is_long(wall)) {
            let offset = self.lattice.normal(wall, &self.nearly_reach);
            let line = Line::joining(&wall[0].moved_by(&offset), &wall[1].moved_by(&offset));
            let sides = || piece.nodes().iter().map(|node| line.side(&node.point));
            if sides().any(|side| side.is_left()) && sides().any(|side| side.is_right()) {
                return Some(line);
            }
        }
        None
    }

    /// A line that about halves the longer side of a box, unless that is a speck.
    fn across(&self, [least, greatest]: &[Point; 2]) -> Option<Line> {
        let size = greatest.less(least);
        let is_wide = size.cmp_x(&size.turned(1)).is_ge();
        let longer = if is_wide { size.x() } else { size.y() };
        if longer <= self.speck {
            return None;
        }
        let middle = self.lattice.snapped(&least.midpoint(greatest));
        Some(if is_wide {
            Line::vertical(&middle)
        } else {
            Line::horizontal(&middle)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygon(rings: &[&[(i64, i64)]]) -> Polygon {
        let ring = |ring: &&[(i64, i64)]| ring.iter().map(|&at| Point::from(at)).collect();
        Polygon::from_rings(rings.iter().map(ring).collect()).unwrap()
    }

    fn square(from: i64, to: i64) -> [(i64, i64); 4] {
        [(from, from), (to, from), (to, to), (from, to)]
    }

    #[test]
    fn each_kind_of_breach_is_found() {
        let room = polygon(&[&square(0, 1000)]);
        let check = |area: &Polygon, kept: &[Polygon]| find_breach(area, kept, &fraction(100, 1));
        let inset = |by| [polygon(&[&square(by, 1000 - by)])];
        assert_eq!(check(&room, &inset(100)), None);
        assert_eq!(check(&room, &inset(109)), None);
        assert!(matches!(check(&room, &inset(99)), Some(Breach::TooNear(_))));
        assert!(matches!(
            check(&room, &inset(111)),
            Some(Breach::Missing(_))
        ));
        assert!(matches!(
            check(&room, &inset(-200)),
            Some(Breach::Outside(_))
        ));
        assert!(matches!(check(&room, &[]), Some(Breach::Missing(_))));

        let pinhole = polygon(&[&square(100, 900), &square(500, 501)]);
        assert!(matches!(check(&room, &[pinhole]), Some(Breach::Missing(_))));
        let with_pillar = polygon(&[&square(0, 1000), &square(500, 501)]);
        assert!(matches!(
            check(&with_pillar, &inset(100)),
            Some(Breach::Outside(_))
        ));
        let with_spike = polygon(&[&[
            (0, 0),
            (499, 0),
            (500, 1),
            (501, 0),
            (1000, 0),
            (1000, 1000),
            (0, 1000),
        ]]);
        assert_eq!(
            check(&with_spike, &inset(100)),
            Some(Breach::TooNear((500, 1).into()))
        );
    }

    #[test]
    fn a_very_long_crack_is_checked_at_once() {
        let far = 1_000_000_000_000;
        let crack = polygon(&[&[(0, 0), (far, far), (far, far + 280), (0, 280)]]);
        assert_eq!(find_breach(&crack, &[], &fraction(100, 1)), None);
    }
}
