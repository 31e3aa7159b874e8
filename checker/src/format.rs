//! What a certificate holds, and how it is read. Nothing here is trusted.

use crate::geometry::Point;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

/// A coordinate costs the square of its length in time.
const LONGEST_NUMBER: usize = 250_000;

/// An unknown or repeated key is refused everywhere, since it could be a part of the claim.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    #[serde(rename = "format")]
    _format: u64,
    pub claim: Claim,
    #[serde(deserialize_with = "one_or_several")]
    pub plan: Vec<Polygon>,
    pub beacons: Vec<Point>,
    /// For each beacon, a part and a triangle that holds it.
    pub places: Vec<[usize; 2]>,
    pub parts: Vec<Part>,
    pub links: Option<Links>,
    pub source: Option<Located>,
    pub target: Option<Located>,
    #[serde(default)]
    pub bounds: Vec<Bound>,
}

#[derive(Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    Covered,
    NotCovered,
    Routed,
    NotRouted,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Polygon {
    pub outer: Vec<Point>,
    #[serde(default)]
    pub holes: Vec<Vec<Point>>,
}

/// The proof for one polygon.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    pub frame: [Point; 3],
    pub triangles: Vec<[usize; 3]>,
    /// Each is a triangle, and a beacon that attracts some of it.
    #[serde(default)]
    pub sources: Vec<[usize; 2]>,
    /// Each is a triangle, and a beacon that some of it attracts.
    #[serde(default)]
    pub targets: Vec<[usize; 2]>,
}

/// Pairs of beacons, of which the second attracts the first.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Links {
    pub outward: Vec<[usize; 2]>,
    pub inward: Vec<[usize; 2]>,
}

/// Where rings touch, the triangle tells which side is meant.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Located {
    pub point: Point,
    pub part: usize,
    pub triangle: usize,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bound {
    pub lower_bound: usize,
    /// Without them, the bound is for beacons anywhere.
    pub sites: Option<Vec<Point>>,
    /// For routing, a triangle that holds each site.
    #[serde(default)]
    pub triangles: Vec<usize>,
    pub kept: Vec<Point>,
    pub demands: Vec<Demand>,
    pub steps: Vec<Step>,
}

/// A point that must be attracted; or for routing a journey, and sites that it must pass one of.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Demand {
    pub source: Located,
    pub target: Option<Located>,
    #[serde(default)]
    pub through: Vec<usize>,
}

#[derive(serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    Plain,
    /// Groups of demands, each with the beacons that it needs.
    Split(Vec<(Vec<usize>, usize)>),
    /// Demands, each with its price.
    Prices(Vec<(usize, u32)>),
    /// Some demands.
    Branch(Vec<usize>),
}

pub fn read(bytes: &[u8]) -> Result<Certificate, String> {
    #[derive(serde::Deserialize)]
    struct Version {
        format: u64,
    }
    let text = decode(bytes).ok_or("it is not text in UTF-8 or UTF-16")?;
    let text = text.trim_start_matches('\u{feff}');
    let Version { format } = serde_json::from_str(text).map_err(|error| error.to_string())?;
    if format != 1 {
        return Err(format!("it has format {format}, and only 1 is known"));
    }
    serde_json::from_str(text).map_err(|error| error.to_string())
}

/// Windows shells save UTF-16, with a byte-order mark.
fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok()
}

fn one_or_several<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Polygon>, D::Error> {
    struct Plan;
    impl<'de> Visitor<'de> for Plan {
        type Value = Vec<Polygon>;

        fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
            f.write_str("a polygon, or a list of them")
        }

        fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<Self::Value, A::Error> {
            Ok(vec![Polygon::deserialize(MapAccessDeserializer::new(keys))?])
        }

        fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
            Vec::deserialize(SeqAccessDeserializer::new(list))
        }
    }
    input.deserialize_any(Plan)
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let [x, y] = <[String; 2]>::deserialize(input)?;
        let number = |text: &str| {
            let expected = format!("an integer or a fraction, in at most {LONGEST_NUMBER} bytes");
            fraction(text)
                .ok_or_else(|| D::Error::custom(format!("`{text:.40}` is not {expected}")))
        };
        Ok(Point::new(&number(&x)?, &number(&y)?))
    }
}

/// Reads `7` or `-22/7`.
fn fraction(text: &str) -> Option<BigRational> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let is_digits = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = above.strip_prefix('-').unwrap_or(above);
    if text.len() > LONGEST_NUMBER || !is_digits(unsigned) || !is_digits(below) {
        return None;
    }
    let (above, below): (BigInt, BigInt) = (above.parse().ok()?, below.parse().ok()?);
    (!below.is_zero()).then(|| BigRational::new_raw(above, below))
}
