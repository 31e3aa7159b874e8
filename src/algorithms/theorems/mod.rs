//! The placements that come with a proved bound.
//!
//! Uses no other folder here, except that its tests use `generate`. The numbers of
//! theorems, lemmas and observations are those of Bae, Shin and Vigneron.

mod cover;
mod monotone;
mod route;
#[cfg(test)]
mod testing;

pub use cover::theorem_cover;
pub use monotone::{monotone_cover, monotone_route};
pub use route::{theorem_route, tight_route};

use crate::algorithms::Placement;
use crate::arith::Point;
use crate::util::ensure;

/// The placement of a construction that is proved to need no more than `bound` beacons.
fn within_bound(beacons: Vec<Point>, bound: usize) -> Placement {
    ensure(beacons.len() <= bound, "a construction keeps its bound");
    Placement::new(beacons, Some(bound))
}
