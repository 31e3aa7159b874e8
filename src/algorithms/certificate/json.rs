//! A certificate as text. It has only numbers and fixed words, so it needs no JSON library,
//! and no Cargo feature.

use super::contents::{Certificate, Claim, Located, Part};
use super::mesh::Triangle;
use crate::arith::Point;
use crate::attraction::region::BeaconId;
use std::fmt::{Display, Formatter, Result};

const FORMAT: usize = 1;

pub(super) struct Text<'a>(pub &'a Certificate);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Certificate {
            claim,
            beacons,
            parts,
        } = self.0;
        let name = match claim {
            Claim::Covered => "covered",
            Claim::NotCovered { .. } => "not-covered",
            Claim::Routed { .. } => "routed",
            Claim::NotRouted { .. } => "not-routed",
        };
        write!(f, "{{\"format\":{FORMAT},\"claim\":\"{name}\"")?;
        let polygons: Vec<Rings> = parts.iter().map(|part| Rings(&part.rings)).collect();
        match &polygons[..] {
            [only] => line(f, "plan", only)?,
            _ => line(f, "plan", &polygons)?,
        }
        let points: Vec<&Point> = beacons.iter().map(|beacon| &beacon.point).collect();
        line(f, "beacons", &points)?;
        match claim {
            Claim::Covered | Claim::Routed { links: None } => {}
            Claim::NotCovered { source } => line(f, "source", source)?,
            Claim::NotRouted { source, target } => {
                line(f, "source", source)?;
                line(f, "target", target)?;
            }
            Claim::Routed { links: Some(trees) } => {
                let links = Object(&[("outward", &trees.outward), ("inward", &trees.inward)]);
                line(f, "links", &links)?;
            }
        }
        let places: Vec<_> = beacons.iter().map(|at| (at.part, at.triangle)).collect();
        line(f, "places", &places)?;
        line(f, "parts", parts)?;
        f.write_str("}\n")
    }
}

/// Each key of the whole has a line to itself.
fn line(f: &mut Formatter<'_>, key: &str, value: &dyn Json) -> Result {
    write!(f, ",\n\"{key}\":")?;
    value.write(f)
}

trait Json {
    fn write(&self, f: &mut Formatter<'_>) -> Result;
}

struct Object<'a>(&'a [(&'a str, &'a dyn Json)]);

impl Json for Object<'_> {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        for (index, (key, value)) in self.0.iter().enumerate() {
            let lead = if index == 0 { '{' } else { ',' };
            write!(f, "{lead}\"{key}\":")?;
            value.write(f)?;
        }
        f.write_str("}")
    }
}

impl<T: Json> Json for [T] {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str("[")?;
        for (index, item) in self.iter().enumerate() {
            if index > 0 {
                f.write_str(",")?;
            }
            item.write(f)?;
        }
        f.write_str("]")
    }
}

impl<T: Json> Json for Vec<T> {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        self[..].write(f)
    }
}

impl<T: Json, const N: usize> Json for [T; N] {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        self[..].write(f)
    }
}

impl<A: Json, B: Json> Json for (A, B) {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        [&self.0 as &dyn Json, &self.1].write(f)
    }
}

impl<T: Json + ?Sized> Json for &T {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        (**self).write(f)
    }
}

impl Json for usize {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        self.fmt(f)
    }
}

impl Json for Triangle {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        self.index().fmt(f)
    }
}

impl Json for BeaconId {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        self.index().fmt(f)
    }
}

impl Json for Point {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        let [x, y] = [0, 1].map(|axis| self.coordinate_text(axis));
        write!(f, "[\"{x}\",\"{y}\"]")
    }
}

struct Rings<'a>(&'a [Vec<Point>]);

impl Json for Rings<'_> {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        Object(&[("outer", &self.0[0]), ("holes", &&self.0[1..])]).write(f)
    }
}

impl Json for Located {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        let Self {
            point,
            part,
            triangle,
        } = self;
        Object(&[("point", point), ("part", part), ("triangle", triangle)]).write(f)
    }
}

impl Json for Part {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        Object(&[
            ("frame", &self.frame),
            ("triangles", &self.triangles),
            ("sources", &self.sources),
            ("targets", &self.targets),
        ])
        .write(f)
    }
}
