//! What only polygons with horizontal and vertical edges have.
//!
//! May use `rings` and `Polygon`, and no other folder here.

mod grid;
mod perturbed;
mod rank_space;
mod simple;

pub(crate) use grid::{corners_at, step, trace};
pub(crate) use perturbed::Perturbed;
pub use rank_space::RankSpace;
pub use simple::{Facing, SimpleRectilinear};
