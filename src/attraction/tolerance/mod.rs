//! Verdicts for beacons that may each be a little off.
//!
//! May use `motion`, `region`, `coverage` and `routing`.
//!
//! A beacon may stand anywhere in its *square*. Something is *sure* if it holds
//! wherever in their squares the beacons stand. `docs/tolerance.md` has the arguments.
//!
//! | File | Holds |
//! |---|---|
//! | `answer` | The public types |
//! | `square` | A beacon's square, and what is sure about single points |
//! | `fan` | Straight rays from one point, followed through the cells |
//! | `sure_sources` | The points that a square surely attracts |
//! | `sure_targets` | The points that surely attract a square |
//! | `unsure` | The targets of one cell, as squares are taken out of them |
//! | `cover`, `route` | The two verdicts |

mod answer;
mod cover;
mod fan;
mod route;
mod square;
mod sure_sources;
mod sure_targets;
mod unsure;

pub use answer::{Tolerance, ToleranceError, TolerantVerdict};
pub use cover::{sure_region, verify_cover_within};
#[cfg(feature = "optimize")]
pub(crate) use fan::{Fan, Spreader};
pub use route::verify_route_within;
pub(crate) use square::{FloodedTarget, Square};
pub(crate) use sure_sources::SureSources;
pub(crate) use sure_targets::SureTargets;
pub(crate) use unsure::Unsure;
