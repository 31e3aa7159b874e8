//! From exact points to places on the page.

use crate::arith::{Line, Point};
use crate::polygon::{Polygon, RankSpace};
use std::fmt::{self, Display};

pub(super) const MARGIN: f64 = 24.0;

pub(super) struct Canvas {
    ranks: Option<RankSpace>,
    /// The plan's lower left corner, and a point one longer side to its right.
    frame: [Point; 2],
    /// The longer side of the plan, in pixels.
    scale: f64,
    top: f64,
    pub size: (f64, f64),
    /// A factor for the size of marks: small where there is much to show.
    pub weight: f64,
}

impl Canvas {
    pub fn new(parts: &[Polygon], schematic: bool, top: f64) -> Self {
        let ranks = (schematic && !parts.is_empty()).then(|| RankSpace::of_all(parts));
        let corners: Vec<Point> = (parts
            .iter()
            .map(Polygon::bounds)
            .flat_map(<[Point; 2]>::from))
        .map(|corner| {
            ranks
                .as_ref()
                .map_or(corner.clone(), |ranks| ranks.map(&corner))
        })
        .collect();
        let extreme = |wanted: std::cmp::Ordering| {
            let outer = |a: Point, b: Point| {
                let pick = |order| if order == wanted { &a } else { &b };
                Point::corner(pick(a.cmp_x(&b)), pick(a.cmp_y(&b)))
            };
            corners
                .iter()
                .cloned()
                .reduce(outer)
                .unwrap_or((wanted as i64, wanted as i64).into())
        };
        let (least, greatest) = (
            extreme(std::cmp::Ordering::Less),
            extreme(std::cmp::Ordering::Greater),
        );
        let diagonal = greatest.plus(&least.turned(2));
        let side = diagonal.clone().max(diagonal.turned(1));
        let frame = [
            least.clone(),
            least.plus(&Point::corner(&side, &(0, 0).into())),
        ];
        let (width, height) = greatest.in_frame(&frame);
        let detail = (parts
            .iter()
            .map(|part| part.vertices().len())
            .sum::<usize>() as f64)
            .sqrt();
        let scale = (detail * 22.0).clamp(720.0, 2200.0).round();
        let weight = (scale / detail / 50.0).clamp(0.55, 1.2);
        Self {
            ranks,
            frame,
            scale,
            top,
            size: (width * scale, height * scale),
            weight,
        }
    }

    /// Text and marks grow with the picture, so that they show when the whole is in view.
    pub fn zoom(&self) -> f64 {
        (self.scale / 1100.0).max(1.0)
    }

    pub fn place(&self, point: &Point) -> (f64, f64) {
        let ranked = self.ranks.as_ref().map(|ranks| ranks.map(point));
        let (x, y) = ranked.as_ref().unwrap_or(point).in_frame(&self.frame);
        // A point far outside the plan must still be a number that viewers can take.
        let [x, y] = [x, y].map(|along| along.clamp(-100.0, 100.0) * self.scale);
        (MARGIN + x, self.top + self.size.1 - y)
    }

    /// Path data for a chain of points.
    pub fn chain<'a>(&'a self, points: &'a [Point], closed: bool) -> impl Display + 'a {
        fmt::from_fn(move |f| {
            let mut previous: Option<&Point> = None;
            for point in points.iter().chain(points.first().filter(|_| closed)) {
                let bends = previous
                    .map(|from| self.bends(from, point))
                    .unwrap_or_default();
                for (x, y) in bends.iter().chain([point]).map(|at| self.place(at)) {
                    write!(
                        f,
                        "{}{x:.2} {y:.2}",
                        if previous.is_some() { 'L' } else { 'M' }
                    )?;
                }
                previous = Some(point);
            }
            f.write_str(if closed { "Z" } else { "" })
        })
    }

    /// In rank space a slanted line bends at each level that it crosses.
    fn bends(&self, from: &Point, to: &Point) -> Vec<Point> {
        let slanted = from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne();
        let Some(ranks) = self.ranks.as_ref().filter(|_| slanted) else {
            return Vec::new();
        };
        let line = Line::joining(from, to);
        let mut bends: Vec<_> = ranks
            .levels_between(from, to)
            .filter_map(|level| level.intersection(&line))
            .collect();
        bends.sort_by(|a, b| if from < to { a.cmp(b) } else { b.cmp(a) });
        bends
    }

    pub fn polygons<'a>(&'a self, polygons: &'a [Polygon]) -> impl Display + 'a {
        let rings = move || polygons.iter().flat_map(Polygon::rings);
        fmt::from_fn(move |f| rings().try_for_each(|ring| self.chain(ring, true).fmt(f)))
    }
}
