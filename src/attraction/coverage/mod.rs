//! Whether beacons attract every point, and how they share the polygon.
//!
//! May use `motion` and `region`.

mod remainder;
mod shares;
mod verdict;

pub use shares::{cover_shares, uncovered_region};
pub use verdict::{CoverVerdict, verify_cover};
pub(crate) use verdict::{FIRST_BUDGET, GROWTH, missed_places, plainest, sample_place};
