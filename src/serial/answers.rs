//! Paths, journeys, dead regions and verdicts.
//!
//! Without the plan, only the agreement of the keys can be checked. Unknown keys
//! are passed over, since the command line adds some.

use super::fields::{Format, Omissible};
use super::require;
#[cfg(feature = "optimize")]
use crate::algorithms::PlacedJourney;
use crate::arith::Point;
use crate::attraction::{CoverVerdict, DeadRegion, Journey, Path, RouteVerdict};
use crate::polygon::Region;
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

fn check_ends<E: Error>(reached: bool, path: &[Point], ends: &[Point]) -> Result<(), E> {
    let Some(last) = path.last() else {
        return Err(E::custom("`path` must have a start"));
    };
    let are_sorted = ends.is_sorted_by(|a, b| a < b);
    require(are_sorted, "`ends` must be sorted and distinct")?;
    require(ends.contains(last), "`path` must end in `ends`")?;
    require(
        ends.len() == 1 || !reached,
        "a path that arrives has one end",
    )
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
        check_ends(keys.reached, &keys.path, &keys.ends)?;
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
        check_ends(keys.reached, &keys.path, &keys.ends)?;
        match keys.via.value {
            None if keys.reached => Err(D::Error::missing_field("via")),
            via => checked_journey(keys.reached, keys.path, via.unwrap_or_default()),
        }
    }
}

fn checked_journey<E: Error>(
    reached: bool,
    path: Cow<[Point]>,
    via: Cow<[Point]>,
) -> Result<Journey, E> {
    require(reached, "a journey must arrive")?;
    let mut ahead = path.iter();
    let are_passed = via.iter().all(|beacon| ahead.any(|point| point == beacon));
    require(are_passed, "`path` must pass the beacons of `via` in order")?;
    Ok(Journey {
        via: via.into_owned(),
        points: path.into_owned(),
    })
}

#[cfg(feature = "optimize")]
#[derive(Serialize, Deserialize)]
#[serde(rename = "PlacedJourney", expecting = "a placed journey")]
struct PlacedKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    reached: bool,
    path: Cow<'a, [Point]>,
    ends: Cow<'a, [Point]>,
    via: Cow<'a, [Point]>,
    lower_bound: usize,
    optimal: Option<bool>,
}

/// The keys of a [`Journey`], `lower_bound` and `optimal`.
#[cfg(feature = "optimize")]
impl Serialize for PlacedJourney {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.journey.points();
        let keys = PlacedKeys {
            format: Omissible::new(None, &serializer),
            reached: true,
            path: points.into(),
            ends: points.last().into_iter().cloned().collect(),
            via: self.journey.via().into(),
            lower_bound: self.lower_bound,
            optimal: Some(self.is_optimal()),
        };
        keys.serialize(serializer)
    }
}

#[cfg(feature = "optimize")]
impl<'de> Deserialize<'de> for PlacedJourney {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = PlacedKeys::deserialize(deserializer)?;
        let (count, lower_bound) = (keys.via.len(), keys.lower_bound);
        require(
            lower_bound <= count,
            "`lower_bound` is above the number in `via`",
        )?;
        let agrees = keys
            .optimal
            .is_none_or(|optimal| optimal == (lower_bound == count));
        require(agrees, "`optimal` does not agree with `lower_bound`")?;
        check_ends(keys.reached, &keys.path, &keys.ends)?;
        Ok(Self {
            journey: checked_journey(keys.reached, keys.path, keys.via)?,
            lower_bound,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "DeadRegion", expecting = "a dead region")]
struct DeadKeys<'a> {
    end: Cow<'a, Point>,
    region: Cow<'a, Region>,
}

/// The keys `end` and `region`.
impl Serialize for DeadRegion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (end, region) = (Cow::Borrowed(&self.end), Cow::Borrowed(&self.region));
        DeadKeys { end, region }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for DeadRegion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let DeadKeys { end, region } = DeadKeys::deserialize(deserializer)?;
        require(region.contains(&end), "a dead region must have its `end`")?;
        Ok(Self {
            end: end.into_owned(),
            region: region.into_owned(),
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
