//! A JSON object that knows which of its keys were used.
//!
//! The only way to one is [`Object::read`], which afterwards looks through the keys
//! that nobody took, and reports those that could hold geometry.

use super::value::Value;
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, gis, wkt};
use smallvec::SmallVec;
use std::borrow::Cow;

/// Keys that give a place or a size without any list.
const MEASURES: &[&str] = &[
    "x", "x0", "x1", "cx", "xmin", "minx", "x_min", "min_x", "lat", "latitude", "radius", "left",
];

struct Entry<'a> {
    key: &'a str,
    value: Value<'a>,
    is_used: bool,
}

pub(super) struct Object<'a> {
    pub place: &'a str,
    entries: SmallVec<[Entry<'a>; 4]>,
}

pub(super) type Properties<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

pub(super) fn is_among(key: &str, keys: &[&str]) -> bool {
    keys.iter().any(|own| own.eq_ignore_ascii_case(key))
}

impl<'a> Object<'a> {
    /// Lets `work` take what it needs from `value`, which is expected to be `what`.
    pub fn read<T>(
        reader: &mut Reader<'a>,
        value: Value<'a>,
        what: &str,
        work: impl FnOnce(&mut Reader<'a>, &mut Self) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        if !value.is_object() {
            return Err(reader.expected(what, value.0));
        }
        let mut object = Self {
            place: value.0,
            entries: SmallVec::new(),
        };
        for pair in value.items().chunks_exact(2) {
            object.entries.push(Entry {
                key: pair[0].text(),
                value: pair[1],
                is_used: false,
            });
        }
        let result = work(reader, &mut object)?;
        for (key, value) in object.unused() {
            if could_hold_geometry(value) {
                reader
                    .left_out
                    .add("keys that could hold geometry", &quoted(key));
            }
        }
        Ok(result)
    }

    pub fn unused(&self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        let unused = self.entries.iter().filter(|entry| !entry.is_used);
        unused.map(|entry| (entry.key, entry.value))
    }

    /// Looks at a value without using it. Keys are matched in any letter case.
    pub fn peek(&self, key: &str) -> Option<Value<'a>> {
        let entry = self
            .entries
            .iter()
            .find(|entry| entry.key.eq_ignore_ascii_case(key))?;
        Some(entry.value)
    }

    pub fn has_any(&self, keys: &[&str]) -> bool {
        self.entries.iter().any(|entry| is_among(entry.key, keys))
    }

    /// A value that the caller will use.
    pub fn take(&mut self, reader: &Reader<'_>, key: &str) -> Result<Option<Value<'a>>, ReadError> {
        let mut found = None;
        for entry in &mut self.entries {
            if entry.key.eq_ignore_ascii_case(key) {
                if found.is_some() {
                    let message = format!("the key {} is given twice", quoted(key));
                    return Err(reader.ambiguous(entry.key, message));
                }
                entry.is_used = true;
                found = Some(entry.value);
            }
        }
        Ok(found)
    }

    pub fn require(&mut self, reader: &Reader<'_>, key: &str) -> Result<Value<'a>, ReadError> {
        match self.take(reader, key)? {
            Some(value) => Ok(value),
            None => Err(reader.malformed(self.place, format!("this object has no \"{key}\""))),
        }
    }

    /// Drops keys without a note. The caller must know what they hold.
    pub fn ignore(&mut self, keys: &[&str]) {
        for entry in &mut self.entries {
            entry.is_used |= is_among(entry.key, keys);
        }
    }

    /// Drops an object that the user did not select.
    pub fn ignore_all(&mut self) {
        for entry in &mut self.entries {
            entry.is_used = true;
        }
    }
}

/// The keys of an object that one can select by. A list gives its key once for each
/// item, so that a staircase on the levels `[0, 1]` is on both.
pub(super) fn properties(object: Value<'_>) -> Properties<'_> {
    let mut properties = Vec::new();
    for pair in object.items().chunks_exact(2) {
        let (key, value) = (pair[0], pair[1]);
        if value.is_null() {
            properties.push((key.unescaped(), "".into()));
        } else if value.is_scalar() {
            properties.push((key.unescaped(), value.unescaped()));
        } else if value.first().is_some_and(Value::is_scalar) {
            for item in value.items() {
                properties.push((key.unescaped(), item.unescaped()));
            }
        }
    }
    properties
}

/// Whether there is, at any depth, a list that starts with two numbers, a key such
/// as `x`, or a string of WKT or WKB. It errs towards yes, which costs only a note.
fn could_hold_geometry(value: Value<'_>) -> bool {
    let starts_number = |text: &str| {
        let bare = text.trim_start().trim_start_matches(['"', '-', '.']);
        bare.starts_with(|next: char| next.is_ascii_digit())
    };
    for list in value.0.split('[').skip(1) {
        let inside = list.split(']').next().unwrap_or(list);
        if let Some((first, second)) = inside.split_once(',')
            && starts_number(first)
            && starts_number(second)
        {
            return true;
        }
    }
    let mut pieces = value.0.split('"').peekable();
    while let Some(piece) = pieces.next() {
        let is_key = pieces
            .peek()
            .is_some_and(|next| next.trim_start().starts_with(':'));
        if (is_key && is_among(piece, MEASURES)) || wkt::starts(piece) || gis::is_hex(piece) {
            return true;
        }
    }
    false
}
