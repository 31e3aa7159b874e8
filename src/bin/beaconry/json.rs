//! Our JSON: one line, with a space after each comma and colon.
//!
//! An answer is a struct that derives `Serialize`. Its fields are the keys, in order.

use crate::failure::{Failure, Result};
use beaconry::io::JSON_FORMAT;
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
