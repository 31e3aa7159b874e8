//! Exact sets of points, with their open and closed sides.
//!
//! May use `validity`, `repair` and `cells`.

mod convex;
mod outline;
mod region;

pub(crate) use convex::{Convex, Half};
pub(crate) use outline::{outline, outline_of_slices};
pub use region::Region;
pub(crate) use region::Traces;
