//! A certificate as text. It has only numbers and fixed words, so it needs no JSON library,
//! and no Cargo feature.

use super::contents::{Bound, Certificate, Claim, Located, Need, Part};
use super::mesh::Triangle;
use crate::algorithms::hitting::{Demand, Step};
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
            bounds,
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
        if !bounds.is_empty() {
            line(f, "bounds", bounds)?;
        }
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

macro_rules! as_numbers {
    ($($kind:ty),*) => {$(
        impl Json for $kind {
            fn write(&self, f: &mut Formatter<'_>) -> Result {
                usize::from(*self).fmt(f)
            }
        }
    )*};
}
as_numbers!(usize, BeaconId, Demand, Triangle);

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

impl Json for Bound {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        let mut keys: Vec<(&str, &dyn Json)> =
            vec![("lower_bound", &self.count), ("kept", &self.kept)];
        if let Some(sites) = &self.sites {
            keys.push(("sites", sites));
        }
        if !self.triangles.is_empty() {
            keys.push(("triangles", &self.triangles));
        }
        keys.push(("demands", &self.demands));
        keys.push(("steps", &self.steps));
        Object(&keys).write(f)
    }
}

impl Json for Need {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        let mut keys: Vec<(&str, &dyn Json)> = vec![("source", &self.source)];
        if let Some((target, through)) = &self.journey {
            keys.push(("target", target));
            keys.push(("through", through));
        }
        Object(&keys).write(f)
    }
}

impl Json for Step {
    fn write(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Plain(_) => f.write_str("\"plain\""),
            Self::Split(groups) => Object(&[("split", groups)]).write(f),
            Self::Prices(prices) => Object(&[("prices", prices)]).write(f),
            Self::Branch(demands) => Object(&[("branch", demands)]).write(f),
        }
    }
}
