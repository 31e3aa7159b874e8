//! Rounding shapes to decimals, so that they stay valid as written and as doubles.

use super::doubles::Double;
use crate::arith::{Point, signed_area};
use crate::polygon::rings::corners;
use crate::polygon::validity::{overlap, rings_with_contacts};
use crate::polygon::{Polygon, repair};
use num_traits::Zero;
use std::collections::BTreeMap;

/// Digits of the whole drawing's size that a rounded coordinate keeps: all that
/// a double can hold.
const DIGITS: u32 = 17;

/// The rings of one polygon, the outer one first.
pub(super) type RingList = Vec<Vec<Point>>;

/// One count of places serves a whole file, so that equal points stay equal.
pub(super) struct Rounding {
    places: u32,
    has_rounded: bool,
    troubles: BTreeMap<Trouble, Tally>,
}

/// What doubles do to a polygon.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    Collapsed,
    Mended,
    Invalid,
}

struct Tally {
    /// A vertex of the first polygon that had the trouble.
    first: Point,
    count: usize,
}

/// Polygons in decimals.
#[derive(Default)]
pub(super) struct RoundedPolygons {
    pub written: Vec<RingList>,
    /// The valid ones, as a tool that uses doubles sees them.
    as_doubles: Vec<Polygon>,
}

impl RoundedPolygons {
    /// Whether together they are a valid multipolygon.
    pub fn are_apart(&self) -> bool {
        overlap(&self.as_doubles).is_none()
    }
}

impl Rounding {
    pub fn for_points<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Self {
        let origin = Point::from((0, 0));
        let places = match (points.clone().min(), points.max()) {
            (Some(least), Some(greatest)) if least != greatest => {
                least.places_to_resolve(greatest, DIGITS)
            }
            // A lone point has no size but its distance from the origin.
            (Some(only), _) if *only != origin => only.places_to_resolve(&origin, DIGITS),
            _ => DIGITS,
        };
        Self {
            places,
            has_rounded: false,
            troubles: BTreeMap::new(),
        }
    }

    pub fn point(&mut self, point: &Point) -> Point {
        let decimal = point.to_decimal(self.places);
        self.has_rounded |= decimal != *point;
        decimal
    }

    pub fn points(&mut self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| self.point(point)).collect()
    }

    pub fn polygons(&mut self, polygons: &[Polygon]) -> RoundedPolygons {
        let mut rounded = RoundedPolygons::default();
        for polygon in polygons {
            if let Some(trouble) = self.add_polygon(polygon, &mut rounded) {
                let first = polygon.outer()[0].clone();
                let tally = self.troubles.entry(trouble);
                tally.or_insert(Tally { first, count: 0 }).count += 1;
            }
        }
        rounded
    }

    /// A polygon of decimals is written as it is, whatever doubles make of it. One
    /// that is rounded anyway may also be mended, or left out.
    fn add_polygon(&mut self, exact: &Polygon, to: &mut RoundedPolygons) -> Option<Trouble> {
        let rings = rings_with_contacts(exact);
        let decimals: RingList = rings.iter().map(|ring| self.points(ring)).collect();
        let is_rounded = decimals != rings;
        let doubles = decimals.iter().map(|ring| Double::Binary.points(ring));
        let doubles: Option<RingList> = doubles.collect();

        if let Some(Ok(mut mended)) = doubles.clone().map(repair) {
            let is_intact = mended.changes.is_empty();
            if is_intact && (!is_rounded || Polygon::from_rings(decimals.clone()).is_ok()) {
                to.written.push(decimals);
                to.as_doubles.append(&mut mended.parts);
                return None;
            }
            if is_rounded {
                // A double is a decimal too, so this is valid both ways.
                let parts = mended.parts.iter().map(rings_with_contacts);
                to.written.extend(parts);
                to.as_doubles.append(&mut mended.parts);
                return (!is_intact).then_some(Trouble::Mended);
            }
        }
        if is_rounded && doubles.is_some_and(|rings| is_flat(&rings[0])) {
            return Some(Trouble::Collapsed);
        }
        to.written.push(decimals);
        Some(Trouble::Invalid)
    }

    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.has_rounded {
            notes.push(format!(
                "coordinates that no decimal can hold were rounded to {} places",
                self.places
            ));
        }
        for (trouble, Tally { first, count }) in &self.troubles {
            let what = match trouble {
                Trouble::Collapsed => "too thin for doubles, and left out",
                Trouble::Mended => "stripped of details too fine for doubles",
                Trouble::Invalid => {
                    "too fine or too large for doubles, so tools that use them will see \
                     invalid rings"
                }
            };
            let at = first.brief();
            notes.push(match count {
                1 => format!("the polygon at {at} was {what}"),
                _ => format!("{count} polygons, the first at {at}, were {what}"),
            });
        }
        notes
    }
}

fn is_flat(ring: &[Point]) -> bool {
    signed_area(corners(ring).map(|[_, from, to]| (from, to))).is_zero()
}
