//! Turning a map by its yaw, with a rotation that is exactly rational.

use crate::arith::Point;
use crate::polygon::Polygon;
use crate::util::Proved;
use num_rational::BigRational;
use std::num::NonZeroUsize;

/// How a ROS map with a yaw lies in the world.
///
/// The cosine and sine are rational, and their squares add up to exactly 1. So
/// the conversions keep every length, and attraction is the same on both sides.
/// The angle is within 10⁻⁶ radians of the map's yaw.
///
/// ```
/// # #[cfg(feature = "io-ros")] {
/// use beaconry::io::{ReadOptions, read_plan};
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("map.pgm"), "P2 2 1 255 254 254\n")?;
/// let mut options = ReadOptions::default();
/// options.directory = Some(folder.path().into());
/// let yaml = b"{image: map.pgm, resolution: 1, origin: [7, 6, 1.5707963], free_thresh: 0.1}";
/// let frame = read_plan(yaml, &options)?.frame.unwrap();
/// assert_eq!(frame.parts()[0].bounds().1, (2, 1).into());
/// assert_eq!(frame.to_world(&(2, 1).into()), (6, 8).into());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapFrame {
    parts: Vec<Polygon>,
    origin: Point,
    cos: BigRational,
    sin: BigRational,
}

impl MapFrame {
    /// The plan's parts, in their order, in the map's own coordinates: the lower
    /// left corner of the image is (0, 0), and every edge is along an axis.
    pub fn parts(&self) -> &[Polygon] {
        &self.parts
    }

    /// Where the lower left corner of the image is in the world.
    pub fn origin(&self) -> &Point {
        &self.origin
    }

    /// The cosine of the angle by which the map is turned, counter-clockwise.
    pub fn cos(&self) -> &BigRational {
        &self.cos
    }

    /// The sine of that angle.
    pub fn sin(&self) -> &BigRational {
        &self.sin
    }

    /// Converts a point from the map's coordinates to the world's.
    pub fn to_world(&self, point: &Point) -> Point {
        let (x, y) = (point.x(), point.y());
        let world_x = &self.cos * &x - &self.sin * &y + self.origin.x();
        let world_y = &self.sin * &x + &self.cos * &y + self.origin.y();
        Point::new(&world_x, &world_y).proved("a sum of fractions has a denominator")
    }

    /// Converts a point from the world's coordinates to the map's.
    pub fn to_map(&self, point: &Point) -> Point {
        let (x, y) = (point.x() - self.origin.x(), point.y() - self.origin.y());
        let map_x = &self.cos * &x + &self.sin * &y;
        let map_y = &self.cos * &y - &self.sin * &x;
        Point::new(&map_x, &map_y).proved("a sum of fractions has a denominator")
    }

    /// Keeps the part that the plan keeps.
    pub(in crate::io::read) fn keep_part(&mut self, number: Option<NonZeroUsize>) {
        if let Some(number) = number {
            self.parts = vec![self.parts.swap_remove(number.get() - 1)];
        }
    }
}

#[cfg(feature = "io-ros")]
impl MapFrame {
    /// The most that the angle differs from the yaw, in radians.
    pub(super) const MAX_ERROR: f64 = 1e-6;

    /// With t = tan(a/2), cos a = (1 − t²)/(1 + t²) and sin a = 2t/(1 + t²), so every
    /// rational t gives a true rotation. Whole quarter turns are taken out first,
    /// and t = p/q gets the least q that is near enough.
    pub(super) fn new(parts: Vec<Polygon>, origin: Point, yaw: f64) -> Self {
        use std::f64::consts::FRAC_PI_2;
        let quarter_turns = (yaw / FRAC_PI_2).round();
        let tangent = ((yaw - quarter_turns * FRAC_PI_2) / 2.0).tan();
        // The angle moves at most twice as far as t. A tenth is left for the doubles.
        let allowed = 0.9 * Self::MAX_ERROR / 2.0;
        let numerator = |q: i64| (tangent * q as f64).round();
        let is_near = |&q: &i64| (numerator(q) / q as f64 - tangent).abs() <= allowed;
        let q = (1..=(1.0 / allowed) as i64)
            .find(is_near)
            .proved("steps that small come near every number");
        let p = numerator(q) as i64;

        let (mut cos, mut sin) = (q * q - p * p, 2 * p * q);
        for _ in 0..quarter_turns.rem_euclid(4.0) as u8 {
            (cos, sin) = (-sin, cos);
        }
        let length = q * q + p * p;
        Self {
            parts,
            origin,
            cos: BigRational::new(cos.into(), length.into()),
            sin: BigRational::new(sin.into(), length.into()),
        }
    }

    pub(super) fn world_parts(&self) -> Vec<Polygon> {
        let mut turned = Vec::new();
        for part in &self.parts {
            let turn = |ring: &[Point]| ring.iter().map(|point| self.to_world(point)).collect();
            let polygon = Polygon::from_rings(part.rings().map(turn).collect());
            turned.push(polygon.proved("a rotation keeps a polygon valid"));
        }
        turned
    }
}
