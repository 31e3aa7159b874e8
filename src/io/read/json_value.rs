//! JSON taken apart one level at a time, so that numbers keep their digits,
//! every value knows its place, and nothing recurses.

use super::ReadError;
use super::error::quoted;
use super::reader::Reader;
use crate::arith::Point;
use serde_core::de::{Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;
use smallvec::SmallVec;
use std::fmt;

/// The text of one well-formed value.
#[derive(Clone, Copy)]
pub(super) struct Value<'a>(pub &'a str);

/// The items of a list, or the keys and values of an object in turn.
pub(super) type Items<'a> = SmallVec<[Value<'a>; 4]>;

pub(super) struct Object<'a> {
    pub place: &'a str,
    items: Items<'a>,
}

/// The values of the file: one, or one to a line.
pub(super) fn documents<'a>(reader: &Reader<'a>) -> Result<Vec<Value<'a>>, ReadError> {
    let values = Deserializer::from_str(reader.text).into_iter::<&RawValue>();
    values
        .map(|raw| raw.map(|raw| Value(raw.get())))
        .collect::<Result<_, _>>()
        .map_err(|error| {
            let line = reader
                .text
                .split('\n')
                .nth(error.line().saturating_sub(1))
                .unwrap_or_default();
            let place = &line[line.floor_char_boundary(error.column().saturating_sub(1))..];
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            reader.malformed(
                place,
                format!("invalid JSON: {}", cause.replace("EOF", "the file ends")),
            )
        })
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

    /// A string without its quotes, or any other value as it is written.
    pub fn text(self) -> &'a str {
        self.0
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(self.0)
    }

    fn items(self) -> Items<'a> {
        Deserializer::from_str(self.0)
            .deserialize_any(Split)
            .unwrap_or_default()
    }

    pub fn list(self, reader: &Reader<'_>, what: &str) -> Result<Items<'a>, ReadError> {
        self.is_list()
            .then(|| self.items())
            .ok_or_else(|| reader.expected(what, self.0))
    }

    pub fn object(self, reader: &Reader<'_>, what: &str) -> Result<Object<'a>, ReadError> {
        let object = || Object {
            place: self.0,
            items: self.items(),
        };
        self.is_object()
            .then(object)
            .ok_or_else(|| reader.expected(what, self.0))
    }

    /// The first item of a list, found without reading the rest.
    pub fn first(self) -> Option<Self> {
        let mut values = Deserializer::from_str(self.0.strip_prefix('[')?).into_iter::<&RawValue>();
        values.next()?.ok().map(|raw| Self(raw.get()))
    }

    /// The x and y of `[x, y, ...]` or `{"x": x, "y": y}`.
    pub fn coordinates(self, reader: &Reader<'_>) -> Result<[Self; 2], ReadError> {
        const POINT: &str = "a point as [x, y]";
        let pair = if self.is_object() {
            let object = self.object(reader, POINT)?;
            object.get(reader, "x")?.zip(object.get(reader, "y")?)
        } else {
            match self.list(reader, POINT)?[..] {
                [x, y] | [x, y, _] | [x, y, _, _] => Some((x, y)),
                _ => None,
            }
        };
        let plain = |value: &Self| !value.is_list() && !value.is_object();
        let pair = pair
            .map(<[_; 2]>::from)
            .filter(|pair| pair.iter().all(plain));
        pair.ok_or_else(|| reader.expected(POINT, self.0))
    }

    pub fn point(self, reader: &mut Reader<'_>) -> Result<Point, ReadError> {
        let [x, y] = self.coordinates(reader)?.map(Self::text);
        // Some encoders write every slash as an escape.
        if self.0.contains('\\') {
            let mut number = |text: &str| reader.number(&text.replace("\\/", "/"), text);
            let (x, y) = (number(x)?, number(y)?);
            return reader.point_of(&x, &y, self.0);
        }
        reader.point(x, y)
    }

    pub fn points(self, reader: &mut Reader<'_>) -> Result<Vec<Point>, ReadError> {
        let items = self.list(reader, "a list of points")?;
        reader.check_room(items.len(), self.0)?;
        items.iter().map(|item| item.point(reader)).collect()
    }

    pub fn rings(self, reader: &mut Reader<'_>) -> Result<Vec<Vec<Point>>, ReadError> {
        self.list(reader, "a list of rings")?
            .iter()
            .map(|ring| ring.points(reader))
            .collect()
    }
}

impl<'a> Object<'a> {
    pub fn entries(&self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        self.items
            .chunks_exact(2)
            .map(|entry| (entry[0].text(), entry[1]))
    }

    /// Keys are matched in any letter case.
    pub fn get(&self, reader: &Reader<'_>, key: &str) -> Result<Option<Value<'a>>, ReadError> {
        let mut found = self
            .entries()
            .filter(|(name, _)| name.eq_ignore_ascii_case(key));
        match (found.next(), found.next()) {
            (_, Some((again, _))) => {
                Err(reader.ambiguous(again, format!("the key {} is given twice", quoted(key))))
            }
            (first, None) => Ok(first.map(|(_, value)| value)),
        }
    }

    pub fn require(&self, reader: &Reader<'_>, key: &str) -> Result<Value<'a>, ReadError> {
        let missing = || reader.malformed(self.place, format!("this object has no \"{key}\""));
        self.get(reader, key)?.ok_or_else(missing)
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
