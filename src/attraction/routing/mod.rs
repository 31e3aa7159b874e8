//! Whether beacons lead every point to every other, and by which journeys.
//!
//! May use `motion`, `region` and `coverage`.
//!
//! | File | Holds |
//! |---|---|
//! | `verdict` | `verify_route`: the three conditions, of which coverage is the first |
//! | `connectivity` | The second: each beacon has a route to each other one |
//! | `targets` | The third: every point attracts some beacon |
//! | `block` | How the cells of one neighbourhood are served |
//! | `finder` | A beacon that one target attracts |
//! | `unserved` | Some targets, as beacons are taken out of them |
//! | `strip` | Rectangles through rows of thin cells |
//! | `joining` | The walk of a beacon under a set of targets |
//! | `no_beacons` | The case that there are none |
//! | `router` | Single journeys |

mod block;
mod connectivity;
mod finder;
mod joining;
mod no_beacons;
mod router;
mod strip;
mod targets;
mod unserved;
mod verdict;

pub(crate) use joining::{Starts, joined};
pub use router::{Journey, Router};
pub(crate) use targets::{Misses, Survey, survey_targets};
pub(crate) use unserved::Unserved;
pub(crate) use verdict::verify_route_unless;
pub use verdict::{RouteVerdict, verify_route};

#[cfg(test)]
mod tests;
