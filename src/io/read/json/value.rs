//! JSON taken apart one level at a time, so that numbers keep their digits,
//! every value knows its place, and nothing recurses.

use super::object::Object;
use crate::arith::{Number, NumberError, Point};
use crate::io::read::ReadError;
use crate::io::read::reader::Reader;
use crate::io::read::text::starts_comment;
use serde_core::de::{Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::fmt;

/// The text of one well-formed value.
#[derive(Clone, Copy)]
pub(super) struct Value<'a>(pub &'a str);

/// The items of a list, or the keys and values of an object in turn.
pub(super) type Items<'a> = SmallVec<[Value<'a>; 4]>;

const POINT: &str = "a point as [x, y]";

/// The values of the file: one, or a sequence.
pub(super) fn documents<'a>(reader: &Reader<'a>) -> Result<Vec<Value<'a>>, ReadError> {
    let mut documents = Vec::new();
    for document in Deserializer::from_str(reader.text).into_iter::<&RawValue>() {
        let document = document.map_err(|error| syntax_error(reader, &error))?;
        documents.push(Value(document.get()));
    }
    Ok(documents)
}

fn syntax_error(reader: &Reader<'_>, error: &serde_json::Error) -> ReadError {
    let mut lines = reader.text.split('\n');
    let line = lines
        .nth(error.line().saturating_sub(1))
        .unwrap_or(reader.text);
    let place = &line[line.floor_char_boundary(error.column().saturating_sub(1))..];
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let cause = cause.replace("EOF", "the file ends");
    let before = &reader.text[..place.as_ptr().addr() - reader.text.as_ptr().addr()];
    let hint = if starts_comment(place) || place.starts_with("/*") {
        "; JSON has no comments or code fences"
    } else if place.starts_with("NaN") || place.starts_with("Infinity") {
        "; JSON has no NaN or Infinity"
    } else if place.starts_with([']', '}']) && before.trim_end().ends_with(',') {
        "; delete the comma before the bracket"
    } else {
        ""
    };
    reader.malformed(place, format!("invalid JSON: {cause}{hint}"))
}

impl<'a> Value<'a> {
    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_scalar(self) -> bool {
        !self.is_list() && !self.is_object()
    }

    /// A string without its quotes, or any other value as it is written.
    pub fn text(self) -> &'a str {
        let inside = self
            .0
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        inside.unwrap_or(self.0)
    }

    /// The same, with the escapes of a string resolved.
    pub fn unescaped(self) -> Cow<'a, str> {
        if self.0.starts_with('"')
            && self.0.contains('\\')
            && let Ok(text) = serde_json::from_str::<String>(self.0)
        {
            return text.into();
        }
        self.text().into()
    }

    /// Empty for a scalar.
    pub fn items(self) -> Items<'a> {
        if self.is_scalar() {
            return Items::new();
        }
        Deserializer::from_str(self.0)
            .deserialize_any(Split)
            .unwrap_or_default()
    }

    pub fn list(self, reader: &Reader<'_>, what: &str) -> Result<Items<'a>, ReadError> {
        if !self.is_list() {
            return Err(reader.expected(what, self.0));
        }
        Ok(self.items())
    }

    /// The first item of a list, found without reading the rest.
    pub fn first(self) -> Option<Self> {
        let mut values = Deserializer::from_str(self.0.strip_prefix('[')?).into_iter::<&RawValue>();
        values.next()?.ok().map(|raw| Self(raw.get()))
    }

    /// Whether the value is meant as a point, though a number in it may be faulty.
    fn is_point(self) -> bool {
        let items = self.items();
        let mut coordinates = Items::new();
        if self.is_object() {
            for entry in items.chunks_exact(2) {
                if matches!(entry[0].text(), "x" | "X" | "y" | "Y") {
                    coordinates.push(entry[1]);
                }
            }
        } else if (2..=4).contains(&items.len()) {
            coordinates.extend_from_slice(&items[..2]);
        }
        let is_numeric =
            |value: &Self| Number::parse(&value.unescaped()).err() != Some(NumberError::Malformed);
        coordinates.len() >= 2
            && coordinates.iter().all(|value| value.is_scalar())
            && coordinates.iter().any(is_numeric)
    }

    /// How many lists lie round the first point: 0 for a point, 1 for a ring, 2 for
    /// a list of rings and 3 for a list of those. `None` for anything else.
    pub fn level(self) -> Option<usize> {
        let mut value = self;
        for level in 0..=3 {
            let first = value.first();
            // A list of lists is no point, and need not be split to see that.
            if first.is_none_or(Self::is_scalar) && value.is_point() {
                return Some(level);
            }
            value = first?;
        }
        None
    }

    /// A point as `[x, y, ...]` or `{"x": x, "y": y}`.
    pub fn point(self, reader: &mut Reader<'a>) -> Result<Point, ReadError> {
        if self.is_object() {
            return Object::read(reader, self, POINT, |reader, object| {
                match (object.take(reader, "x")?, object.take(reader, "y")?) {
                    (Some(x), Some(y)) => self.point_at(reader, x, y),
                    _ => Err(reader.expected(POINT, self.0)),
                }
            });
        }
        match self.list(reader, POINT)?[..] {
            [x, y] => self.point_at(reader, x, y),
            [x, y, _] | [x, y, _, _] => {
                // Only GeoJSON says that these are heights. Elsewhere, four numbers
                // may be a box or a segment.
                if !reader.found.about.is_geojson {
                    reader.left_out.add("what follows x and y", "in a point");
                }
                self.point_at(reader, x, y)
            }
            _ => Err(reader.expected(POINT, self.0)),
        }
    }

    fn point_at(self, reader: &mut Reader<'_>, x: Self, y: Self) -> Result<Point, ReadError> {
        if !x.is_scalar() || !y.is_scalar() {
            return Err(reader.expected(POINT, self.0));
        }
        // Some encoders write the slash of a fraction as an escape.
        let x = reader.number(&x.unescaped(), x.text())?;
        let y = reader.number(&y.unescaped(), y.text())?;
        reader.point_of(&x, &y, self.0)
    }

    pub fn points(self, reader: &mut Reader<'a>) -> Result<Vec<Point>, ReadError> {
        let items = self.list(reader, "a list of points")?;
        reader.check_room(items.len(), self.0)?;
        items.iter().map(|item| item.point(reader)).collect()
    }

    pub fn rings(self, reader: &mut Reader<'a>) -> Result<Vec<Vec<Point>>, ReadError> {
        let rings = self.list(reader, "a list of rings")?;
        rings.iter().map(|ring| ring.points(reader)).collect()
    }
}

struct Split;

impl<'a> Visitor<'a> for Split {
    type Value = Items<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Items<'a>, A::Error> {
        let mut items = Items::new();
        while let Some(item) = list.next_element::<&RawValue>()? {
            items.push(Value(item.get()));
        }
        Ok(items)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Items<'a>, A::Error> {
        let mut items = Items::new();
        while let Some((key, value)) = object.next_entry::<&RawValue, &RawValue>()? {
            items.extend([Value(key.get()), Value(value.get())]);
        }
        Ok(items)
    }
}
