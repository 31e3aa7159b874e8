//! Whether beacons lead every point to every other, and by which journeys.
//!
//! May use `motion`, `region` and `coverage`.
//!
//! | File | Holds |
//! |---|---|
//! | `verdict` | `verify_route`: the three conditions, of which coverage is the first |
//! | `connectivity` | The second: each beacon has a route to each other one |
//! | `targets` | The third: every point attracts some beacon |
//! | `unserved` | The targets of one cell, as beacons are taken out of them |
//! | `no_beacons` | The case that there are none |
//! | `router` | Single journeys |

mod connectivity;
mod no_beacons;
mod router;
mod targets;
mod unserved;
mod verdict;

pub use router::{Journey, Router};
pub(crate) use unserved::{Starts, Unserved, joined};
pub use verdict::{RouteVerdict, verify_route};
