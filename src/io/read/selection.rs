//! Choosing features by their properties, and listing what there is to choose.

use super::error::{counted, listed, quoted};
use crate::arith::parse_number;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::fmt;

/// The most keys, and the most values of a key, that are listed.
const MAX_LISTED: usize = 1000;
/// The most keys or values that a message shows.
const SHOWN: usize = 40;
/// No property that is meant as a number is longer.
const MAX_NUMBER_BYTES: usize = 40;

/// A key by which [`ReadOptions::select`](super::ReadOptions::select) can choose.
///
/// ```
/// use beaconry::io::{ReadOptions, read_plan};
/// let plan = read_plan(b"use;wkt\nhall;POLYGON ((0 0, 2 0, 0 2))", &ReadOptions::default())?;
/// assert_eq!(plan.properties[0].values, [("hall".to_owned(), 1)]);
/// assert_eq!(plan.properties[0].to_string(), r#"use: "hall" (1)"#);
/// # Ok::<(), beaconry::io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Property {
    /// The name of the property or column, or `layer` in a drawing.
    pub key: String,
    /// Each value, and how many features in the whole file have it. The most
    /// frequent comes first.
    pub values: Vec<(String, usize)>,
    /// False if the file has more values than the 1,000 that are listed.
    pub is_complete: bool,
}

/// One line that is safe on a terminal. The precision is the most values to
/// show; without one, that is 40.
impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = f.precision().unwrap_or(SHOWN);
        write!(f, "{}:", self.key.replace(char::is_control, "?"))?;
        for (index, (value, count)) in self.values.iter().take(shown).enumerate() {
            let comma = if index == 0 { "" } else { "," };
            write!(f, "{comma} {value:?} ({count})")?;
        }
        let hidden = self.values.len().saturating_sub(shown);
        if !self.is_complete {
            write!(f, ", and over {hidden} more")?;
        } else if hidden > 0 {
            write!(f, ", and {hidden} more")?;
        }
        Ok(())
    }
}

/// What one key must be.
#[derive(Clone)]
struct Condition {
    key: String,
    alternatives: Vec<String>,
    /// Whether any feature so far had the key.
    is_known: bool,
}

#[derive(Default)]
struct Tally {
    counts: FxHashMap<String, usize>,
    overflowed: bool,
}

#[derive(Default)]
pub(super) struct Selection {
    conditions: Vec<Condition>,
    tallies: FxHashMap<String, Tally>,
    admitted: usize,
    /// Whether values match in any letter case, as the names of layers do.
    pub ignores_case: bool,
}

impl Selection {
    pub fn new(pairs: &[(String, String)]) -> Self {
        let mut conditions = Vec::<Condition>::new();
        for (key, value) in pairs {
            match conditions.iter_mut().find(|own| own.is_about(key)) {
                Some(condition) => condition.alternatives.push(value.clone()),
                None => conditions.push(Condition {
                    key: key.clone(),
                    alternatives: vec![value.clone()],
                    is_known: false,
                }),
            }
        }
        Self {
            conditions,
            ..Self::default()
        }
    }

    /// Records the properties of one feature, and tells whether it is selected.
    pub fn admits<K: AsRef<str>, V: AsRef<str>>(&mut self, properties: &[(K, V)]) -> bool {
        for (key, value) in properties {
            self.tally(key.as_ref(), value.as_ref());
        }
        let mut all_hold = true;
        for condition in &mut self.conditions {
            let mut holds = false;
            for (key, value) in properties {
                if condition.is_about(key.as_ref()) {
                    condition.is_known = true;
                    holds |= condition.allows(value.as_ref(), self.ignores_case);
                }
            }
            all_hold &= holds;
        }
        self.admitted += usize::from(all_hold);
        all_hold
    }

    /// Whether a shape that has no properties is selected.
    pub fn admits_all(&self) -> bool {
        self.conditions.is_empty()
    }

    fn tally(&mut self, key: &str, value: &str) {
        if key.is_empty() || value.is_empty() {
            return;
        }
        if !self.tallies.contains_key(key) && self.tallies.len() < MAX_LISTED {
            self.tallies.insert(key.into(), Tally::default());
        }
        let Some(tally) = self.tallies.get_mut(key) else {
            return;
        };
        if let Some(count) = tally.counts.get_mut(value) {
            *count += 1;
        } else if tally.counts.len() < MAX_LISTED {
            tally.counts.insert(value.into(), 1);
        } else {
            tally.overflowed = true;
        }
    }

    /// A fresh selection by the keys that the file has, if it lacks some.
    pub fn without_unknown_keys(&self) -> Option<Self> {
        let mut conditions = self.conditions.clone();
        conditions.retain(|condition| condition.is_known);
        (conditions.len() < self.conditions.len()).then(|| Self {
            conditions,
            ..Self::default()
        })
    }

    /// In the order of their keys.
    pub fn properties(&self) -> Vec<Property> {
        let mut properties = Vec::new();
        for (key, tally) in &self.tallies {
            let mut values: Vec<_> = tally.counts.clone().into_iter().collect();
            values.sort_by(|a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
            properties.push(Property {
                key: key.clone(),
                values,
                is_complete: !tally.overflowed,
            });
        }
        properties.sort_by(|a, b| a.key.cmp(&b.key));
        properties
    }

    /// If the selection matched nothing, a message that lists what there is.
    pub fn failure(&self, properties: &[Property]) -> Option<String> {
        if self.admits_all() || self.admitted > 0 {
            return None;
        }
        if let Some(unknown) = self.conditions.iter().find(|own| !own.is_known) {
            let keys: Vec<_> = properties.iter().map(|own| quoted(&own.key)).collect();
            let known = match keys.len() {
                0 => "it has no properties or layers".into(),
                count => format!("it has {}: {}", counted(count, "key"), listed(&keys, SHOWN)),
            };
            let key = quoted(&unknown.key);
            return Some(format!("the file has no key {key} for --where; {known}"));
        }
        let mut message = "--where matches nothing".to_owned();
        let mut separator = "; the file has ";
        for property in properties {
            if self
                .conditions
                .iter()
                .any(|own| own.is_about(&property.key))
            {
                message += &format!("{separator}{property}");
                separator = "; and ";
            }
        }
        Some(message)
    }

    /// The values that were asked for, and that no feature has. Beside others
    /// that do match, a misspelt one would go unnoticed.
    pub fn unused_values(&self, properties: &[Property]) -> Vec<String> {
        let mut unused = Vec::new();
        for condition in &self.conditions {
            for wanted in &condition.alternatives {
                let may_have = |property: &Property| {
                    let mut values = property.values.iter();
                    condition.is_about(&property.key)
                        && (!property.is_complete
                            || values.any(|(value, _)| same(wanted, value, self.ignores_case)))
                };
                if !wanted.is_empty() && !properties.iter().any(may_have) {
                    unused.push(quoted(&format!("{}={wanted}", condition.key)));
                }
            }
        }
        unused
    }
}

impl Condition {
    fn is_about(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    fn allows(&self, value: &str, ignore_case: bool) -> bool {
        let mut alternatives = self.alternatives.iter();
        alternatives.any(|wanted| same(wanted, value, ignore_case))
    }
}

/// Programs write the level 1 as `1` or `1.0`. But `01` and `1.10` may be names,
/// so only a whole number has more than one spelling.
fn same(wanted: &str, value: &str, ignore_case: bool) -> bool {
    if wanted == value || (ignore_case && wanted.eq_ignore_ascii_case(value)) {
        return true;
    }
    let whole = |text: &str| {
        if text.len() > MAX_NUMBER_BYTES || text.contains(['e', 'E', '/']) {
            return None;
        }
        parse_number(text).ok().filter(|number| number.is_integer())
    };
    let has_point = wanted.contains('.') || value.contains('.');
    has_point && whole(wanted).is_some_and(|wanted| whole(value) == Some(wanted))
}
