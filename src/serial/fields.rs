//! Exact numbers, the key `format`, and keys that may be absent.

use crate::arith::Number;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt::{self, Display};

/// Writes a number as a string.
pub(super) struct Text<T>(pub T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A number that was read from a string or an integer.
pub(super) struct Exact(pub Number);

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // A binary format may be unable to say what comes next.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(ExactVisitor)
        } else {
            deserializer.deserialize_str(ExactVisitor)
        }
    }
}

/// It takes no float. That has been rounded already, and nobody can tell whether
/// the decimal or the double was meant.
struct ExactVisitor;

impl Visitor<'_> for ExactVisitor {
    type Value = Exact;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"an integer, or an exact number in a string, such as "0.1" or "22/7""#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Exact, E> {
        Number::parse(text).map(Exact).map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, whole: i64) -> Result<Exact, E> {
        self.visit_str(&whole.to_string())
    }

    fn visit_u64<E: de::Error>(self, whole: u64) -> Result<Exact, E> {
        self.visit_str(&whole.to_string())
    }
}

/// The highest value of `format` that is read.
const FORMAT: u32 = 1;
#[cfg(feature = "io-text")]
const _: () = assert!(FORMAT == crate::io::JSON_FORMAT);

/// The key `format`, which the command line puts in its outermost object. It is
/// checked where it is given, and never written.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "u32")]
pub(super) struct Format(u32);

impl TryFrom<u32> for Format {
    type Error = String;

    fn try_from(format: u32) -> Result<Self, String> {
        if (1..=FORMAT).contains(&format) {
            Ok(Self(format))
        } else {
            Err(format!(
                "this is format {format}, and this version of beaconry reads up to {FORMAT}"
            ))
        }
    }
}

/// A key that text leaves out when it has no value. A binary format may know a
/// field only by its position, so there it is always written.
pub(super) struct Omissible<T> {
    pub value: Option<T>,
    is_text: bool,
}

impl<T> Omissible<T> {
    pub fn new(value: Option<T>, serializer: &impl Serializer) -> Self {
        let is_text = serializer.is_human_readable();
        Self { value, is_text }
    }

    pub fn is_omitted(&self) -> bool {
        self.is_text && self.value.is_none()
    }
}

impl<T: Serialize> Serialize for Omissible<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

/// Serde takes a missing key as `None` for whatever is read as an `Option`.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Omissible<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let is_text = deserializer.is_human_readable();
        let value = Option::deserialize(deserializer)?;
        Ok(Self { value, is_text })
    }
}
