//! Tolerances, and the verdicts under them.

use super::fields::{Exact, Format, Omissible, Text};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, RouteVerdict, Tolerance, TolerantVerdict};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An exact string.
impl Serialize for Tolerance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Text(self.value()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Tolerance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Exact(number) = Exact::deserialize(deserializer)?;
        Self::new(&Point::from_numbers(&number, &number).x()).map_err(D::Error::custom)
    }
}

/// The keys of both kinds, so that a no of one is never read as the other.
#[derive(Serialize, Deserialize)]
#[serde(rename = "TolerantVerdict", expecting = "a verdict under a tolerance")]
struct TolerantKeys {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    holds: Option<bool>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    witness: Omissible<Point>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    source: Omissible<Point>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    target: Omissible<Point>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    displaced: Omissible<Vec<Point>>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    near: Omissible<Point>,
}

impl TolerantKeys {
    /// All but the points of the ordinary verdict.
    fn of<V>(verdict: &TolerantVerdict<V>, serializer: &impl Serializer) -> Self {
        let (holds, displaced, near) = match verdict {
            TolerantVerdict::Holds => (Some(true), None, None),
            TolerantVerdict::Fails { displaced, .. } => (Some(false), Some(displaced), None),
            TolerantVerdict::Undecided { near } => (None, None, Some(near)),
        };
        Self {
            format: Omissible::new(None, serializer),
            holds,
            witness: Omissible::new(None, serializer),
            source: Omissible::new(None, serializer),
            target: Omissible::new(None, serializer),
            displaced: Omissible::new(displaced.cloned(), serializer),
            near: Omissible::new(near.cloned(), serializer),
        }
    }

    /// `no` is the ordinary verdict, if the keys have one.
    fn into_verdict<V, E: Error>(self, no: Option<V>) -> Result<TolerantVerdict<V>, E> {
        match (self.holds, no, self.displaced.value, self.near.value) {
            (Some(true), None, None, None) => Ok(TolerantVerdict::Holds),
            (Some(false), Some(verdict), Some(displaced), None) => {
                Ok(TolerantVerdict::Fails { displaced, verdict })
            }
            (None, None, None, Some(near)) => Ok(TolerantVerdict::Undecided { near }),
            _ => Err(E::custom(
                "only a no has `displaced` and the points that fail, only an undecided verdict \
                 has `near`, and each must have them",
            )),
        }
    }
}

/// The key `holds`. With a no, also `witness` and `displaced`; with null, `near`.
impl Serialize for TolerantVerdict<CoverVerdict> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = TolerantKeys::of(self, &serializer);
        if let Self::Fails { verdict, .. } = self
            && let CoverVerdict::Missed { witness } = verdict
        {
            keys.witness.value = Some(witness.clone());
        }
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for TolerantVerdict<CoverVerdict> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut keys = TolerantKeys::deserialize(deserializer)?;
        if keys.source.value.is_some() || keys.target.value.is_some() {
            return Err(D::Error::custom("a verdict on coverage has no pair"));
        }
        let witness = keys.witness.value.take();
        keys.into_verdict(witness.map(|witness| CoverVerdict::Missed { witness }))
    }
}

/// The key `holds`. With a no, also `source`, `target` and `displaced`; with null, `near`.
impl Serialize for TolerantVerdict<RouteVerdict> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = TolerantKeys::of(self, &serializer);
        if let Self::Fails { verdict, .. } = self
            && let RouteVerdict::Failed { source, target } = verdict
        {
            keys.source.value = Some(source.clone());
            keys.target.value = Some(target.clone());
        }
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for TolerantVerdict<RouteVerdict> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut keys = TolerantKeys::deserialize(deserializer)?;
        let (source, target) = (keys.source.value.take(), keys.target.value.take());
        match (source, target, &keys.witness.value) {
            (None, None, None) => keys.into_verdict(None),
            (Some(source), Some(target), None) => {
                keys.into_verdict(Some(RouteVerdict::Failed { source, target }))
            }
            _ => Err(D::Error::custom(
                "a no on routing has a `source` and a `target`, and no `witness`",
            )),
        }
    }
}
