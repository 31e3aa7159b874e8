//! Whether rings are a polygon: one sweep finds where they meet, and the rules
//! of validity are read off what it found.
//!
//! May use `rings` and the errors.

#[cfg(feature = "io-text")]
mod contact;
mod status;
mod sweep;
mod validate;
mod winding;

#[cfg(feature = "io-text")]
pub(crate) use contact::{overlap, rings_with_contacts};
pub(crate) use status::{Slot, Status};
pub(crate) use sweep::{Meeting, crossing, describe, survey};
pub(crate) use validate::{passes_do_not_cross, validate};
pub(crate) use winding::bounding_meetings;
