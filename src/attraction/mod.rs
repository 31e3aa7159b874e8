//! The model: paths, regions, and the verdicts on coverage and routing.
//!
//! Nothing here knows how a placement was made. This layer may use `polygon`,
//! `arith` and `util`, and each folder may use those listed before it.
//!
//! | Folder | Answers |
//! |---|---|
//! | `motion` | Where does this point go under this beacon? |
//! | `region` | Which points does a beacon attract, and which beacons a point? |
//! | `coverage` | Is every point attracted by some beacon? |
//! | `routing` | Can every point be led to every other? |
//! | `tolerance` | Does that still hold if each beacon is a little off? |
//! | `image` | Where can one more beacon lead the points of this set? |

pub(crate) mod coverage;
#[cfg(feature = "optimize")]
pub(crate) mod image;
pub(crate) mod motion;
pub(crate) mod region;
pub(crate) mod routing;
pub(crate) mod tolerance;

pub use coverage::{CoverVerdict, cover_shares, uncovered_region, verify_cover};
pub use motion::{Path, attraction_path, attracts};
pub use region::{
    DeadRegion, PreparedBeacon, attraction_region, dead_regions, inverse_attraction_region,
};
pub use routing::{Journey, RouteVerdict, Router, verify_route};
pub use tolerance::{
    Tolerance, ToleranceError, TolerantVerdict, sure_region, verify_cover_within,
    verify_route_within,
};
