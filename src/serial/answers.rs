//! Paths, journeys and verdicts.
//!
//! Without the plan, only the agreement of the keys can be checked. Unknown keys
//! are passed over, since the command line adds some.

use super::fields::{Format, Omissible};
use super::require;
use crate::arith::Point;
use crate::attraction::{CoverVerdict, Journey, Path, RouteVerdict};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Path", expecting = "a path")]
struct PathKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    reached: bool,
    path: Cow<'a, [Point]>,
    ends: Cow<'a, [Point]>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    via: Omissible<Cow<'a, [Point]>>,
}

impl PathKeys<'_> {
    fn check<E: Error>(&self) -> Result<(), E> {
        let Some(last) = self.path.last() else {
            return Err(E::custom("`path` must have a start"));
        };
        let are_sorted = self.ends.is_sorted_by(|a, b| a < b);
        require(are_sorted, "`ends` must be sorted and distinct")?;
        require(self.ends.contains(last), "`path` must end in `ends`")?;
        let has_one_end = self.ends.len() == 1;
        require(
            has_one_end || !self.reached,
            "a path that arrives has one end",
        )
    }
}

/// The keys `reached`, `path` and `ends`.
impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = PathKeys {
            format: Omissible::new(None, &serializer),
            reached: self.reached(),
            path: self.points().into(),
            ends: self.ends().into(),
            via: Omissible::new(None, &serializer),
        };
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Path {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = PathKeys::deserialize(deserializer)?;
        keys.check()?;
        let is_direct = keys.via.value.is_none_or(|via| via.is_empty());
        require(is_direct, "with beacons in `via`, this is a journey")?;
        Ok(Self {
            reached: keys.reached,
            points: keys.path.into_owned(),
            ends: keys.ends.into_owned(),
        })
    }
}

/// The keys of a [`Path`] that arrives, and `via`.
impl Serialize for Journey {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = PathKeys {
            format: Omissible::new(None, &serializer),
            reached: true,
            path: self.points().into(),
            ends: self.points().last().into_iter().cloned().collect(),
            via: Omissible::new(Some(self.via().into()), &serializer),
        };
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Journey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = PathKeys::deserialize(deserializer)?;
        keys.check()?;
        require(keys.reached, "a journey must arrive")?;
        let via = keys
            .via
            .value
            .ok_or_else(|| D::Error::missing_field("via"))?;
        let mut ahead = keys.path.iter();
        let are_passed = via.iter().all(|beacon| ahead.any(|point| point == beacon));
        require(are_passed, "`path` must pass the beacons of `via` in order")?;
        Ok(Self {
            via: via.into_owned(),
            points: keys.path.into_owned(),
        })
    }
}

/// The keys of both verdicts, so that a no of one kind is never read as the other.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Verdict", expecting = "a verdict")]
struct VerdictKeys {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    holds: bool,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    witness: Omissible<Point>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    source: Omissible<Point>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    target: Omissible<Point>,
}

impl VerdictKeys {
    fn without_points(holds: bool, serializer: &impl Serializer) -> Self {
        Self {
            format: Omissible::new(None, serializer),
            holds,
            witness: Omissible::new(None, serializer),
            source: Omissible::new(None, serializer),
            target: Omissible::new(None, serializer),
        }
    }
}

/// The key `holds`, and with a no, `witness`.
impl Serialize for CoverVerdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = VerdictKeys::without_points(self.holds(), &serializer);
        if let Self::Missed { witness } = self {
            keys.witness.value = Some(witness.clone());
        }
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CoverVerdict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = VerdictKeys::deserialize(deserializer)?;
        let has_pair = keys.source.value.is_some() || keys.target.value.is_some();
        require(!has_pair, "this is a verdict on routing, not on coverage")?;
        match (keys.holds, keys.witness.value) {
            (true, None) => Ok(Self::Covered),
            (false, Some(witness)) => Ok(Self::Missed { witness }),
            _ => Err(D::Error::custom("a no, and only a no, has a `witness`")),
        }
    }
}

/// The key `holds`, and with a no, `source` and `target`.
impl Serialize for RouteVerdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = VerdictKeys::without_points(self.holds(), &serializer);
        if let Self::Failed { source, target } = self {
            keys.source.value = Some(source.clone());
            keys.target.value = Some(target.clone());
        }
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RouteVerdict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = VerdictKeys::deserialize(deserializer)?;
        let has_witness = keys.witness.value.is_some();
        require(
            !has_witness,
            "this is a verdict on coverage, not on routing",
        )?;
        match (keys.holds, keys.source.value, keys.target.value) {
            (true, None, None) => Ok(Self::Routed),
            (false, Some(source), Some(target)) => Ok(Self::Failed { source, target }),
            _ => Err(D::Error::custom(
                "a no, and only a no, has a `source` and a `target`",
            )),
        }
    }
}
