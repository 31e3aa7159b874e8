//! Plans of several polygons, which may touch or overlap.
//!
//! May use `search` and `hitting`.
//!
//! | File | Holds |
//! |---|---|
//! | `plan` | [`Parts`], and the rule for a point that parts share |
//! | `boxes` | A tree that finds the bounding boxes that meet a given one |
//! | `groups` | The groups of parts that meet |
//! | `minimum` | The fewest beacons for all parts, group by group |
//! | `joint` | The set cover problem of one group |
//! | `witnesses` | The bound for beacons anywhere, in one group |

mod boxes;
#[cfg(feature = "optimize")]
mod groups;
#[cfg(feature = "optimize")]
mod joint;
#[cfg(feature = "optimize")]
mod minimum;
mod plan;
#[cfg(feature = "optimize")]
mod witnesses;

#[cfg(feature = "optimize")]
pub(super) use boxes::{Bounds, BoxTree};
pub use plan::Parts;
