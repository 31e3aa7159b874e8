//! From rooms, walls, doors and obstacles to the floor that a robot's centre can use.
//!
//! | File | Holds |
//! |---|---|
//! | `builder`, `report` | The public types: the steps in their order, notes and errors |
//! | `rooms` | Areas from rings that need not be valid, and obstacles |
//! | `thick_walls` | Walls of some thickness, and doors through them |
//! | `clearance`, `sandwich` | The places where a disc fits, and the exact check of those |
//! | `tidy`, `shortcuts` | Fewer vertices and short decimals, by giving up a thin band |
//! | `cracks` | Whether a map needs a clearance |
//! | `lattice`, `nearby` | Short decimals, and the segments near a place |
//!
//! May use `overlay`, `sets`, `convex` and `validity`.

mod builder;
mod clearance;
mod cracks;
mod lattice;
mod nearby;
mod report;
mod rooms;
mod sandwich;
mod shortcuts;
mod thick_walls;
mod tidy;

pub use builder::{Areas, Floor, FloorBuilder};
pub use cracks::is_full_of_cracks;
pub use report::{FloorError, FloorNote};
