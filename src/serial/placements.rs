//! Placements, minima and bounds.
//!
//! Without the plan, only the agreement of the keys can be checked. A key that
//! follows from the others may be absent. Unknown keys are passed over, since the
//! command line adds some. It lists points part by part, so they are sorted here.

use super::fields::{Format, Omissible};
use super::require;
#[cfg(feature = "optimize")]
use crate::algorithms::Minimum;
use crate::algorithms::{FreeLowerBound, Placement};
use crate::arith::Point;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Placement", expecting = "a placement")]
struct PlacementKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    count: Option<usize>,
    bound: Option<usize>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    guarantee: Omissible<usize>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    stopped_early: Omissible<bool>,
    beacons: Cow<'a, [Point]>,
}

/// The keys `count`, `bound` and `beacons`; `guarantee` if there is one, and
/// `stopped_early` if it is true.
impl Serialize for Placement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = PlacementKeys {
            format: Omissible::new(None, &serializer),
            count: Some(self.beacons.len()),
            bound: self.bound,
            guarantee: Omissible::new(self.guarantee, &serializer),
            stopped_early: Omissible::new(self.stopped_early.then_some(true), &serializer),
            beacons: Cow::from(&self.beacons),
        };
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Placement {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = PlacementKeys::deserialize(deserializer)?;
        let mut beacons = checked_beacons(keys.beacons, keys.count, keys.bound)?;
        beacons.dedup();
        let guarantee = keys.guarantee.value;
        let is_kept = guarantee.is_none_or(|most| beacons.len() <= most);
        require(is_kept, "there are more `beacons` than `guarantee`")?;
        Ok(Self {
            beacons,
            bound: keys.bound,
            guarantee,
            stopped_early: keys.stopped_early.value.unwrap_or(false),
        })
    }
}

/// The beacons, sorted.
fn checked_beacons<E: Error>(
    beacons: Cow<[Point]>,
    count: Option<usize>,
    bound: Option<usize>,
) -> Result<Vec<Point>, E> {
    let is_counted = count.is_none_or(|count| count == beacons.len());
    require(is_counted, "`count` is not the number of `beacons`")?;
    let is_bounded = bound.is_none_or(|bound| beacons.len() <= bound);
    require(is_bounded, "there are more `beacons` than `bound`")?;
    let mut beacons = beacons.into_owned();
    beacons.sort();
    Ok(beacons)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FreeLowerBound", expecting = "a lower bound")]
struct FreeKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    free_lower_bound: Option<usize>,
    free_witnesses: Cow<'a, [Point]>,
}

/// The keys `free_lower_bound` and `free_witnesses`.
impl Serialize for FreeLowerBound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = FreeKeys {
            format: Omissible::new(None, &serializer),
            free_lower_bound: Some(self.count()),
            free_witnesses: Cow::from(&self.witnesses),
        };
        keys.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FreeLowerBound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = FreeKeys::deserialize(deserializer)?;
        checked_free_bound(keys.free_witnesses, keys.free_lower_bound)
    }
}

fn checked_free_bound<E: Error>(
    witnesses: Cow<[Point]>,
    count: Option<usize>,
) -> Result<FreeLowerBound, E> {
    require(
        count.is_none_or(|count| count == witnesses.len()),
        "`free_lower_bound` is not the number of `free_witnesses`",
    )?;
    let mut witnesses = witnesses.into_owned();
    witnesses.sort();
    Ok(FreeLowerBound { witnesses })
}

#[cfg(feature = "optimize")]
#[derive(Serialize, Deserialize)]
#[serde(rename = "Minimum", expecting = "a minimum")]
struct MinimumKeys<'a> {
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    format: Omissible<Format>,
    count: Option<usize>,
    bound: Option<usize>,
    lower_bound: usize,
    optimal: Option<bool>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    free_lower_bound: Omissible<usize>,
    #[serde(skip_serializing_if = "Omissible::is_omitted")]
    free_witnesses: Omissible<Cow<'a, [Point]>>,
    beacons: Cow<'a, [Point]>,
}

/// The keys of a [`Placement`], `lower_bound` and `optimal`, and for a cover those
/// of a [`FreeLowerBound`].
#[cfg(feature = "optimize")]
impl Serialize for Minimum {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let free = self.free_lower_bound.as_ref();
        let witnesses = free.map(|free| Cow::from(&free.witnesses));
        let keys = MinimumKeys {
            format: Omissible::new(None, &serializer),
            count: Some(self.beacons.len()),
            bound: self.bound,
            lower_bound: self.lower_bound,
            optimal: Some(self.is_optimal()),
            free_lower_bound: Omissible::new(free.map(FreeLowerBound::count), &serializer),
            free_witnesses: Omissible::new(witnesses, &serializer),
            beacons: Cow::from(&self.beacons),
        };
        keys.serialize(serializer)
    }
}

#[cfg(feature = "optimize")]
impl<'de> Deserialize<'de> for Minimum {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = MinimumKeys::deserialize(deserializer)?;
        let free_lower_bound = match (keys.free_witnesses.value, keys.free_lower_bound.value) {
            (Some(witnesses), count) => Some(checked_free_bound(witnesses, count)?),
            (None, Some(_)) => return Err(D::Error::missing_field("free_witnesses")),
            (None, None) => None,
        };
        let free_count = free_lower_bound.as_ref().map_or(0, FreeLowerBound::count);
        let minimum = Self {
            beacons: checked_beacons(keys.beacons, keys.count, keys.bound)?,
            bound: keys.bound,
            lower_bound: keys.lower_bound,
            free_lower_bound,
        };
        require(
            minimum.lower_bound.max(free_count) <= minimum.beacons.len(),
            "there are fewer `beacons` than a lower bound",
        )?;
        require(
            keys.optimal.is_none_or(|said| said == minimum.is_optimal()),
            "`optimal` must say whether `lower_bound` is the count",
        )?;
        Ok(minimum)
    }
}
