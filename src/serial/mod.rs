//! `Serialize` and `Deserialize` for the public types, in the shapes of our JSON.
//!
//! Each type has a private struct with its keys, which serves both directions.
//! Reading ends in the type's checked constructor, or in checks made here. This
//! layer may use every other.
//!
//! | File | Holds |
//! |---|---|
//! | `fields` | Exact numbers, the key `format`, and keys that may be absent |
//! | `shapes` | Points, segments, polygons, parts and regions |
//! | `answers` | Paths, journeys and verdicts |
//! | `placements` | Placements, minima and bounds |
//! | `tolerance` | Tolerances, and the verdicts under them |

mod answers;
mod fields;
mod placements;
mod shapes;
mod tolerance;

use serde::de::Error;

/// Refuses what is being read, unless it keeps a rule.
fn require<E: Error>(condition: bool, rule: &str) -> Result<(), E> {
    if condition {
        Ok(())
    } else {
        Err(E::custom(rule))
    }
}
