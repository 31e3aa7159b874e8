//! The sheet, on which the page draws. Nothing is ever decided in its coordinates.
//!
//! It is the plan's local coordinates, centred, scaled by a power of ten to a size of
//! some hundreds, and with y running down. So single precision can draw any plan, and a
//! short decimal on the sheet is a short decimal in the plan.

use beaconry::{BigRational, Point, Polygon, Region};
use num_traits::ToPrimitive;
use serde::Serialize;

pub type Xy = [f32; 2];
pub type Line = Vec<Xy>;

/// A point that is far outside the plan is drawn no further out than this.
const FURTHEST: f64 = 1e9;
/// Up to this distance of the origin from the plan, on the sheet, doubles place a point
/// more finely than single precision can draw it.
const FURTHEST_ORIGIN: f64 = 1e9;

/// A set of points. Its segments and points are the parts without area.
#[derive(Clone, Serialize)]
pub struct Shape {
    rings: Vec<Line>,
    segments: Vec<Line>,
    points: Line,
}

pub struct Sheet {
    scale: BigRational,
    /// The plan's middle times `scale`, as whole numbers.
    middle: [BigRational; 2],
    /// The same two, where doubles are good enough.
    rounded: Option<(f64, [f64; 2])>,
    pub size: [f64; 2],
}

fn rounded(number: &BigRational) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

fn power_of_ten(exponent: i32) -> BigRational {
    BigRational::from_integer(10.into()).pow(exponent)
}

impl Sheet {
    /// `None` if there are no polygons.
    pub fn around<'a>(polygons: impl Iterator<Item = &'a Polygon>) -> Option<Self> {
        let corners: Vec<Point> = polygons
            .flat_map(|polygon| <[Point; 2]>::from(polygon.bounds()))
            .collect();
        let left = corners.iter().min_by(|a, b| a.cmp_x(b))?.x();
        let right = corners.iter().max_by(|a, b| a.cmp_x(b))?.x();
        let bottom = corners.iter().min_by(|a, b| a.cmp_y(b))?.y();
        let top = corners.iter().max_by(|a, b| a.cmp_y(b))?.y();
        let size = [&right - &left, &top - &bottom];

        let longer = (&size[0]).max(&size[1]);
        let bits = longer.numer().bits() as f64 - longer.denom().bits() as f64;
        let scale = power_of_ten(3 - (bits * std::f64::consts::LOG10_2).round() as i32);
        let half = &scale / BigRational::from_integer(2.into());
        let middle = [left + right, bottom + top].map(|sum| (sum * &half).round());

        let (near_scale, near_middle) = (rounded(&scale), middle.each_ref().map(rounded));
        let is_ordinary =
            near_scale.is_normal() && near_middle.iter().all(|at| at.abs() < FURTHEST_ORIGIN);
        Some(Self {
            size: size.map(|length| rounded(&(length * &scale))),
            rounded: is_ordinary.then_some((near_scale, near_middle)),
            scale,
            middle,
        })
    }

    pub fn length(&self, local: &BigRational) -> f64 {
        rounded(&(local * &self.scale))
    }

    pub fn place(&self, point: &Point) -> Xy {
        let [x, y] = match self.rounded {
            Some((scale, middle)) => {
                let (x, y) = point.to_f64();
                [x * scale - middle[0], y * scale - middle[1]]
            }
            None => [
                rounded(&(point.x() * &self.scale - &self.middle[0])),
                rounded(&(point.y() * &self.scale - &self.middle[1])),
            ],
        };
        [x, -y].map(|value| value.clamp(-FURTHEST, FURTHEST) as f32)
    }

    /// The point at a place, with no more decimals than tell pixels of this size apart.
    pub fn point(&self, [x, y]: [f64; 2], pixel: f64) -> Option<Point> {
        let step = power_of_ten((2.0 * pixel).log10().floor() as i32);
        let exact = |value: f64, middle: &BigRational| {
            let steps = ((BigRational::from_float(value)? + middle) / &step).round();
            Some(steps * &step / &self.scale)
        };
        Point::new(&exact(x, &self.middle[0])?, &exact(-y, &self.middle[1])?).ok()
    }

    pub fn line(&self, points: &[Point]) -> Line {
        points.iter().map(|point| self.place(point)).collect()
    }

    pub fn rings(&self, polygons: &[Polygon]) -> Vec<Line> {
        let rings = polygons.iter().flat_map(Polygon::rings);
        rings.map(|ring| self.line(ring)).collect()
    }

    pub fn shape(&self, region: &Region) -> Shape {
        let mut segments = Vec::new();
        for segment in region.segments() {
            segments.push(vec![self.place(&segment.from), self.place(&segment.to)]);
        }
        Shape {
            rings: self.rings(region.polygons()),
            segments,
            points: self.line(region.points()),
        }
    }
}
