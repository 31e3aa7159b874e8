//! Whether beacons lead every point to every other, and by which journeys.
//!
//! May use `motion`, `region` and `coverage`.

mod connectivity;
mod router;
mod targets;
mod verdict;

pub use router::{Journey, Router};
pub(crate) use targets::Targets;
pub use verdict::{RouteVerdict, verify_route};
