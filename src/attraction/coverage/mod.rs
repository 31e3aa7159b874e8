//! Whether beacons attract every point, and how they share the polygon.
//!
//! May use `motion` and `region`.
//!
//! | File | Holds |
//! |---|---|
//! | `verdict` | `verify_cover` |
//! | `missed` | How the verdict is reached |
//! | `interruption` | How a verdict is given up |
//! | `remainder` | What is left of each cell |
//! | `witness` | Which of the missed points is shown |
//! | `shares` | Each beacon's share, and all that is missed, as regions |

mod interruption;
mod missed;
mod remainder;
mod shares;
mod verdict;
mod witness;

pub(crate) use interruption::{Interrupted, Stopped, go_on};
pub(crate) use missed::{missed_places, plainest_missed};
pub use shares::{cover_shares, uncovered_region};
pub(crate) use verdict::verify_cover_unless;
pub use verdict::{CoverVerdict, verify_cover};
pub(crate) use witness::{plainest, sample_place};
