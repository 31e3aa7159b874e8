//! What one beacon attracts, and what attracts one point.
//!
//! May use `motion`.
//!
//! | File | Holds |
//! |---|---|
//! | `wedge` | The shape in which a region meets a cell |
//! | `flood` | A beacon's region, found backward from the beacon |
//! | `beam`, `reached`, `seen` | What a flood keeps of a wedge and of a cell, and where it has been |
//! | `windows` | The quick way from a flood to an outline |
//! | `attracted` | The attraction region as a `Region` |
//! | `dead` | Where the other points end up |
//! | `prepared` | A flood kept for many questions |
//! | `trace_set`, `doors` | One point followed under a whole set of beacon positions |
//! | `sure_cells` | A shortcut for that in rectilinear polygons |
//! | `inverse` | The inverse attraction region as a `Region` |
//! | `beacons` | Beacons filed by where they stand |
//! | `beacon_tree` | Which of many beacons attract a point |

mod attracted;
mod beacon_tree;
mod beacons;
mod beam;
mod dead;
mod doors;
mod flood;
mod inverse;
mod prepared;
mod reached;
mod seen;
mod sure_cells;
mod trace_set;
mod wedge;
mod windows;

pub use attracted::attraction_region;
pub(crate) use attracted::region_of;
pub(crate) use beacon_tree::BeaconTree;
pub(crate) use beacons::{BeaconId, BeaconsByCell, BeaconsByStop};
pub use dead::{DeadRegion, dead_regions};
pub(crate) use flood::{FIRST_BUDGET, Flood, GROWTH, UNLIMITED};
pub use inverse::inverse_attraction_region;
pub(crate) use inverse::{inverse_pieces, inverse_pieces_unless};
pub use prepared::PreparedBeacon;
pub(crate) use sure_cells::sure_cells;
#[cfg(any(test, feature = "optimize"))]
pub(crate) use trace_set::trace_set;

pub(crate) use trace_set::{
    Departure, Fate, Shortcut, failing_beacons, trace_leg, trace_set_unless, trace_with,
};
pub(crate) use wedge::{View, Wedge};
