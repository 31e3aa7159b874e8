//! From exact points to places on the page.

use super::Drawing;
use crate::arith::{Line, Point};
use crate::io::frame::Frame;
use crate::polygon::{Polygon, RankSpace};
use std::fmt::{self, Display};

use std::ops::RangeInclusive;

pub(super) const MARGIN: f64 = 24.0;

/// A plan of n vertices has about √n details along a side. Each gets so many pixels,
const PIXELS_PER_DETAIL: f64 = 22.0;
/// as long as the longer side stays within these.
const SIDE_PIXELS: RangeInclusive<f64> = 720.0..=2200.0;
/// Marks have their plain size where a detail has so many pixels.
const ROOMY_DETAIL: f64 = 50.0;
const WEIGHTS: RangeInclusive<f64> = 0.55..=1.2;
/// A picture with a longer side than this is scaled down by its viewer.
const SCREEN_PIXELS: f64 = 1100.0;
/// A point is drawn at most so many sides away, so that viewers can take its numbers.
const FARTHEST: f64 = 100.0;

pub(super) struct Canvas {
    view: View,
    /// The plan's lower left corner, and a point one longer side to its right.
    frame: [Point; 2],
    /// The longer side of the plan, in pixels.
    scale: f64,
    top: f64,
    pub width: f64,
    pub height: f64,
    /// A factor for the size of marks: small where there is much to show.
    pub weight: f64,
}

/// What happens to a point before it is scaled to the page.
enum View {
    Plain,
    Ranked(RankSpace),
    Turned(Frame),
}

impl View {
    fn of(&self, point: &Point) -> Point {
        match self {
            Self::Plain => point.clone(),
            Self::Ranked(ranks) => ranks.map(point),
            Self::Turned(frame) => frame.to_user(point),
        }
    }
}

impl Canvas {
    pub fn new(drawing: &Drawing, top: f64) -> Self {
        let parts = &[drawing.parts, drawing.true_walls].concat();
        let view = if drawing.schematic && !parts.is_empty() {
            View::Ranked(RankSpace::of_all(parts))
        } else if let Some(frame) = drawing.turn {
            View::Turned(frame.clone())
        } else {
            View::Plain
        };
        let (least, greatest) = extent(drawing, parts, &view);
        // Half a turn negates a point, and a quarter brings its y to the x axis.
        let diagonal = greatest.less(&least);
        let side = diagonal.clone().max(diagonal.turned(1));
        let along_x = Point::corner(&side, &(0, 0).into());
        let frame = [least.clone(), least.moved_by(&along_x)];
        let (width, height) = greatest.in_frame(&frame);

        let vertices: usize = drawing.parts.iter().map(|part| part.vertices().len()).sum();
        let details = (vertices as f64).sqrt();
        let scale = within(details * PIXELS_PER_DETAIL, SIDE_PIXELS).round();
        Self {
            view,
            frame,
            scale,
            top,
            width: width * scale,
            height: height * scale,
            weight: within(scale / details / ROOMY_DETAIL, WEIGHTS),
        }
    }

    /// Text and marks grow with the picture, so that they show when the whole is in view.
    pub fn zoom(&self) -> f64 {
        (self.scale / SCREEN_PIXELS).max(1.0)
    }

    pub fn place(&self, point: &Point) -> (f64, f64) {
        let (x, y) = self.view.of(point).in_frame(&self.frame);
        let [x, y] = [x, y].map(|along| along.clamp(-FARTHEST, FARTHEST) * self.scale);
        (MARGIN + x, self.top + self.height - y)
    }

    /// Path data for a chain of points.
    pub fn chain<'a>(&'a self, points: &'a [Point], closed: bool) -> impl Display + 'a {
        fmt::from_fn(move |f| {
            let mut previous: Option<&Point> = None;
            let back_to_start = points.first().filter(|_| closed);
            for point in points.iter().chain(back_to_start) {
                let (command, bends) = match previous {
                    Some(from) => ('L', self.bends(from, point)),
                    None => ('M', Vec::new()),
                };
                for at in bends.iter().chain([point]) {
                    let (x, y) = self.place(at);
                    write!(f, "{command}{x:.2} {y:.2}")?;
                }
                previous = Some(point);
            }
            f.write_str(if closed { "Z" } else { "" })
        })
    }

    /// In rank space a slanted line bends at each level that it crosses.
    fn bends(&self, from: &Point, to: &Point) -> Vec<Point> {
        let slanted = from.cmp_x(to).is_ne() && from.cmp_y(to).is_ne();
        let (View::Ranked(ranks), true) = (&self.view, slanted) else {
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

    /// Path data for all the rings.
    pub fn polygons(&self, polygons: &[Polygon]) -> String {
        let rings = polygons.iter().flat_map(Polygon::rings);
        rings
            .map(|ring| self.chain(ring, true).to_string())
            .collect()
    }
}

/// The least and the greatest corner of what is drawn.
fn extent(drawing: &Drawing, parts: &[Polygon], view: &View) -> (Point, Point) {
    let (mut corners, mut polygons) = (Vec::new(), parts.to_vec());
    // A named set need not lie in the plan, and there may be no plan.
    for (_, region) in &drawing.regions {
        polygons.extend_from_slice(region.polygons());
        corners.extend(region.points().iter().map(|point| view.of(point)));
        for segment in region.segments() {
            corners.extend([view.of(&segment.from), view.of(&segment.to)]);
        }
    }
    for part in &polygons {
        if let View::Turned(frame) = view {
            corners.extend(frame.to_user(part.outer()));
        } else {
            let (least, greatest) = part.bounds();
            corners.extend([view.of(&least), view.of(&greatest)]);
        }
    }
    let left = corners.iter().min_by(|a, b| a.cmp_x(b));
    let bottom = corners.iter().min_by(|a, b| a.cmp_y(b));
    let right = corners.iter().max_by(|a, b| a.cmp_x(b));
    let top = corners.iter().max_by(|a, b| a.cmp_y(b));
    let (least, greatest) = match (left, bottom, right, top) {
        (Some(left), Some(bottom), Some(right), Some(top)) => {
            (Point::corner(left, bottom), Point::corner(right, top))
        }
        _ => ((0, 0).into(), (0, 0).into()),
    };
    if least == greatest {
        // One point, or nothing, gives no scale.
        let diagonal = Point::from((1, 1));
        return (least.less(&diagonal), least.moved_by(&diagonal));
    }
    (least, greatest)
}

fn within(value: f64, range: RangeInclusive<f64>) -> f64 {
    value.clamp(*range.start(), *range.end())
}
