//! Decimal geometries, and their text in WKT and GeoJSON.

use super::listed;
use super::rounding::RingList;
use crate::arith::Point;
use std::fmt::{self, Display};

pub(super) enum Geometry {
    Point(Point),
    Line(Vec<Point>),
    Polygon(RingList),
    /// One or more, all of one of the kinds above.
    Multi(Vec<Geometry>),
}

/// The coordinates of the two formats differ only in their punctuation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Wkt,
    GeoJson,
}

impl Syntax {
    fn position(self, point: &Point) -> impl Display {
        fmt::from_fn(move |f| {
            let (x, y) = (point.decimal_text(0), point.decimal_text(1));
            match self {
                Self::Wkt => write!(f, "{x} {y}"),
                Self::GeoJson => write!(f, "[{x}, {y}]"),
            }
        })
    }

    fn list<I: Iterator<Item: Display>>(self, items: impl Fn() -> I) -> impl Display {
        fmt::from_fn(move |f| match self {
            Self::Wkt => write!(f, "({})", listed(&items)),
            Self::GeoJson => write!(f, "[{}]", listed(&items)),
        })
    }

    fn line(self, points: &[Point]) -> impl Display {
        self.list(move || points.iter().map(move |point| self.position(point)))
    }

    /// Both formats repeat the first point at the end.
    fn ring(self, ring: &[Point]) -> impl Display {
        self.list(move || {
            let closed = ring.iter().chain(ring.first());
            closed.map(move |point| self.position(point))
        })
    }

    fn write(self, geometry: &Geometry, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match geometry {
            Geometry::Point(point) if self == Self::Wkt => write!(f, "({})", self.position(point)),
            Geometry::Point(point) => self.position(point).fmt(f),
            Geometry::Line(line) => self.line(line).fmt(f),
            Geometry::Polygon(rings) => {
                let rings = || rings.iter().map(|ring| self.ring(ring));
                self.list(rings).fmt(f)
            }
            Geometry::Multi(members) => {
                let text = |member| fmt::from_fn(move |f| self.write(member, f));
                self.list(|| members.iter().map(text)).fmt(f)
            }
        }
    }
}

impl Geometry {
    /// Nothing for no members, and a lone member as it is.
    pub fn gather(mut members: Vec<Self>) -> Option<Self> {
        if members.len() > 1 {
            Some(Self::Multi(members))
        } else {
            members.pop()
        }
    }

    fn kind(&self) -> String {
        match self {
            Self::Point(_) => "Point".into(),
            Self::Line(_) => "LineString".into(),
            Self::Polygon(_) => "Polygon".into(),
            Self::Multi(members) => format!("Multi{}", members[0].kind()),
        }
    }

    pub fn wkt(&self) -> impl Display {
        fmt::from_fn(move |f| {
            write!(f, "{} ", self.kind().to_ascii_uppercase())?;
            Syntax::Wkt.write(self, f)
        })
    }

    pub fn geojson(&self) -> impl Display {
        fmt::from_fn(move |f| {
            write!(f, r#"{{"type": "{}", "coordinates": "#, self.kind())?;
            Syntax::GeoJson.write(self, f)?;
            f.write_str("}")
        })
    }
}
