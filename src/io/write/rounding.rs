//! Rounding shapes to decimals, so that they stay valid as written and as doubles.

use crate::arith::{Point, signed_area};
use crate::polygon::rings::corners;
use crate::polygon::validity::{overlap, rings_with_contacts};
use crate::polygon::{Polygon, repair};
use num_traits::Zero;

/// Digits of the whole drawing's size that a rounded coordinate keeps: all that
/// a double can hold.
const DIGITS: u32 = 17;

/// The rings of one polygon, the outer one first.
pub(super) type RingList = Vec<Vec<Point>>;

/// One count of places serves a whole file, so that equal points stay equal.
pub(super) struct Rounding {
    places: u32,
    rounded: bool,
    /// For each trouble, where it first arose and how often.
    troubles: [Option<(Point, usize)>; 3],
}

#[derive(Clone, Copy)]
enum Trouble {
    Collapsed,
    Mended,
    Invalid,
}

impl Rounding {
    pub fn for_points<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Self {
        let origin = Point::from((0, 0));
        let (least, greatest) = (points.clone().min(), points.max());
        let other = greatest.filter(|_| least != greatest).unwrap_or(&origin);
        let least = least.filter(|&least| least != other);
        let places = least.map_or(DIGITS, |least| least.places_to_resolve(other, DIGITS));
        Self {
            places,
            rounded: false,
            troubles: Default::default(),
        }
    }

    pub fn point(&mut self, point: &Point) -> Point {
        let decimal = point.to_decimal(self.places);
        self.rounded |= decimal != *point;
        decimal
    }

    pub fn points(&mut self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| self.point(point)).collect()
    }

    /// The polygons, and whether together they are a valid multipolygon.
    pub fn polygons(&mut self, polygons: &[Polygon]) -> (Vec<RingList>, bool) {
        let (mut written, mut as_doubles) = (Vec::new(), Vec::new());
        for polygon in polygons {
            self.polygon(polygon, &mut written, &mut as_doubles);
        }
        let apart = overlap(&as_doubles).is_none();
        (written, apart)
    }

    fn polygon(&mut self, exact: &Polygon, written: &mut Vec<RingList>, read: &mut Vec<Polygon>) {
        let rings = rings_with_contacts(exact);
        let decimals: RingList = rings.iter().map(|ring| self.points(ring)).collect();
        let moved = decimals != rings;
        let double = |point: &Point| {
            let (x, y) = point.to_f64();
            Point::from_f64(x, y).ok()
        };
        let doubles: Option<RingList> = decimals
            .iter()
            .map(|ring| ring.iter().map(double).collect())
            .collect();
        let is_flat = |rings: &RingList| {
            signed_area(corners(&rings[0]).map(|[_, from, to]| (from, to))).is_zero()
        };
        let trouble = match doubles.clone().map(repair) {
            Some(Ok(mut fit)) if fit.changes.is_empty() || moved => {
                let intact = fit.changes.is_empty();
                if intact && (!moved || Polygon::from_rings(decimals.clone()).is_ok()) {
                    written.push(decimals);
                } else {
                    // A double is a decimal too, so this is valid both ways.
                    written.extend(fit.parts.iter().map(rings_with_contacts));
                }
                read.append(&mut fit.parts);
                (!intact).then_some(Trouble::Mended)
            }
            _ if moved && doubles.as_ref().is_some_and(is_flat) => Some(Trouble::Collapsed),
            _ => {
                written.push(decimals);
                Some(Trouble::Invalid)
            }
        };
        if let Some(trouble) = trouble {
            self.troubles[trouble as usize]
                .get_or_insert((exact.outer()[0].clone(), 0))
                .1 += 1;
        }
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        const WHAT: [&str; 3] = [
            "too thin for doubles, and left out",
            "stripped of details too fine for doubles",
            "too fine or too large for doubles, so tools that use them will see invalid rings",
        ];
        let rounded = self.rounded.then(|| {
            format!(
                "coordinates that no decimal can hold were rounded to {} places",
                self.places
            )
        });
        let troubles = self
            .troubles
            .iter()
            .zip(WHAT)
            .filter_map(|(trouble, what)| {
                trouble.as_ref().map(|(at, count)| match count {
                    1 => format!("the polygon at {at} was {what}"),
                    _ => format!("{count} polygons, the first at {at}, were {what}"),
                })
            });
        rounded.into_iter().chain(troubles)
    }
}
