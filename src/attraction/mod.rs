//! The model: paths, regions, and the verdicts on coverage and routing.
//!
//! Nothing here knows how a placement was made.

pub(crate) mod beacons;
mod connectivity;
pub(crate) mod cover;
pub(crate) mod flood;
pub(crate) mod inverse;
mod monotone;
mod path;
pub(crate) mod regions;
mod remainder;
mod route;
mod router;
mod rule;
mod shares;
pub(crate) mod targets;
pub(crate) mod trace;
pub(crate) mod wedge;
mod windows;

pub use cover::{CoverVerdict, verify_cover};
pub use path::{Path, attraction_path, attracts};
pub use regions::{attraction_region, inverse_attraction_region};
pub use route::{RouteVerdict, verify_route};
pub use router::{Journey, Router};
pub use shares::{cover_shares, uncovered_region};
