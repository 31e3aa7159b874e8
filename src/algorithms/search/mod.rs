//! Placing few beacons in any polygon, as a hitting set over candidate sites.
//!
//! A row lists the sites that could serve one demand: attract a point, be
//! attracted by a point, or lead out of a group of beacons.
//!
//! May use `hitting`, `kernel`, `theorems` and `tolerant`.

mod default;
mod demands;
mod free_bound;
mod goal;
mod ledger;
mod links;
#[cfg(feature = "optimize")]
mod minimum;
mod reach;
mod sites;
mod within;

pub use default::{cover, route};
pub use free_bound::{FreeLowerBound, free_lower_bound};
#[cfg(feature = "optimize")]
pub use minimum::{Minimum, Progress, Search};
pub use within::{cover_within, route_within};

/// Asked often; once it says yes, a search winds up with what it has.
type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);
