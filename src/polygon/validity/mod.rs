//! Whether rings are a polygon: one sweep finds where they meet, and the rules
//! of validity are read off what it found.
//!
//! | File | Holds |
//! |---|---|
//! | `sweep`, `check` | The sweep that finds meetings, and its checker |
//! | `faults` | Two edges that cross or overlap |
//! | `validate` | The rules for one polygon |
//! | `winding` | The weaker rule for chains that bound some area |
//! | `contact` | Where finished polygons meet |
//!
//! Uses no other folder here.

mod check;
#[cfg(feature = "io-text")]
mod contact;
mod faults;
mod sweep;
mod validate;
mod winding;

#[cfg(feature = "io-text")]
pub(crate) use contact::{overlap, rings_with_contacts};
pub(crate) use faults::{crossing, crossing_error, overlap_error};
pub(crate) use sweep::{Meeting, survey};
pub(crate) use validate::{passes_do_not_cross, validate};
pub(crate) use winding::bounding_meetings;
