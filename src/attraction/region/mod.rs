//! What one beacon attracts, and what attracts one point.
//!
//! May use `motion`.

mod beacons;
mod flood;
mod inverse;
mod regions;
mod sure_cells;
mod wedge;
mod windows;

pub(crate) use beacons::{BeaconsByCell, BeaconsByStop};
pub(crate) use flood::{Flood, UNLIMITED};
pub(crate) use inverse::trace_set;
pub(crate) use regions::inverse_pieces;
pub use regions::{attraction_region, inverse_attraction_region};
pub(crate) use sure_cells::sure_cells;
pub(crate) use wedge::{View, Wedge};
