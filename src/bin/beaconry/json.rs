//! Our JSON: one line, with a space after each comma and colon.
//!
//! An answer is a struct that derives `Serialize`. Its fields are the keys, in order.

use crate::failure::{Failure, Result};
use beaconry::io::{Frame, JSON_FORMAT};
use beaconry::{BigRational, Point, Polygon, Region, Segment};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use std::io::{self, Write};

#[derive(Serialize)]
struct Versioned<T> {
    format: u32,
    #[serde(flatten)]
    answer: T,
}

/// The answer as an object that starts with the key `format`, and a line break.
pub fn line(answer: &impl Serialize) -> Result<String> {
    let mut bytes = Vec::new();
    let versioned = Versioned {
        format: JSON_FORMAT,
        answer,
    };
    versioned
        .serialize(&mut Serializer::with_formatter(&mut bytes, Spaced))
        .map_err(Failure::bug)?;
    bytes.push(b'\n');
    String::from_utf8(bytes).map_err(Failure::bug)
}

/// A number, which is written as an exact string.
#[derive(Clone)]
pub struct Exact(pub BigRational);

impl Serialize for Exact {
    fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        to.collect_str(&self.0)
    }
}

/// A region in the user's coordinates. It has the keys of a [`Region`], but its area
/// is the local one, since square degrees would mean nothing.
pub struct UserRegion {
    pub region: Region,
    pub area: BigRational,
}

impl UserRegion {
    pub fn new(local: &Region, frame: &Frame) -> Self {
        Self {
            region: frame.to_user(local),
            area: local.area(),
        }
    }
}

impl Serialize for UserRegion {
    fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Keys<'a> {
            polygons: &'a [Polygon],
            #[serde(flatten)]
            added: Traces<'a>,
            excluded: Traces<'a>,
            area: Exact,
        }
        #[derive(Serialize)]
        struct Traces<'a> {
            segments: &'a [Segment],
            points: &'a [Point],
        }
        let region = &self.region;
        let keys = Keys {
            polygons: region.polygons(),
            added: Traces {
                segments: region.segments(),
                points: region.points(),
            },
            excluded: Traces {
                segments: region.excluded_segments(),
                points: region.excluded_points(),
            },
            area: Exact(self.area.clone()),
        };
        keys.serialize(to)
    }
}

struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
