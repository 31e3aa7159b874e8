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

/// The two formats differ only in their brackets.
#[derive(Clone, Copy)]
struct Syntax {
    list: [&'static str; 2],
    point: [&'static str; 3],
}

const WKT: Syntax = Syntax {
    list: ["(", ")"],
    point: ["", " ", ""],
};
const GEOJSON: Syntax = Syntax {
    list: ["[", "]"],
    point: ["[", ", ", "]"],
};

impl Syntax {
    fn point(self, point: &Point) -> impl Display {
        let ([open, between, close], [x, y]) =
            (self.point, [0, 1].map(|axis| point.decimal_text(axis)));
        fmt::from_fn(move |f| write!(f, "{open}{x}{between}{y}{close}"))
    }

    fn list<I: Iterator<Item: Display>>(self, items: impl Fn() -> I) -> impl Display {
        fmt::from_fn(move |f| write!(f, "{}{}{}", self.list[0], listed(&items), self.list[1]))
    }

    fn closed(self, ring: &[Point]) -> impl Display {
        self.list(move || {
            ring.iter()
                .chain(ring.first())
                .map(move |point| self.point(point))
        })
    }

    fn write(self, geometry: &Geometry, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match geometry {
            Geometry::Point(point) if self.point[0].is_empty() => {
                write!(f, "({})", self.point(point))
            }
            Geometry::Point(point) => self.point(point).fmt(f),
            Geometry::Line(line) => self
                .list(|| line.iter().map(|point| self.point(point)))
                .fmt(f),
            Geometry::Polygon(rings) => self
                .list(|| rings.iter().map(|ring| self.closed(ring)))
                .fmt(f),
            Geometry::Multi(members) => self
                .list(|| {
                    members
                        .iter()
                        .map(|one| fmt::from_fn(move |f| self.write(one, f)))
                })
                .fmt(f),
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
            WKT.write(self, f)
        })
    }

    pub fn geojson(&self) -> impl Display {
        fmt::from_fn(move |f| {
            write!(f, r#"{{"type": "{}", "coordinates": "#, self.kind())?;
            GEOJSON.write(self, f)?;
            f.write_str("}")
        })
    }
}
