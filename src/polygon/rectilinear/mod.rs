//! What only polygons with horizontal and vertical edges have.
//!
//! Uses no other folder here.
//!
//! | File | Holds |
//! |---|---|
//! | `simple` | `SimpleRectilinear`, with its true cuts and pockets |
//! | `edge_ranks` | The edges in order, without ties, and the sweep for all cuts |
//! | `perturbed` | `Perturbed`: comparisons, cuts and pockets in general position |
//! | `rank_space` | A change of scale, for drawings |
//! | `grid` | The boundary of a set of squares |

mod edge_ranks;
mod grid;
mod perturbed;
mod rank_space;
mod simple;

pub(crate) use grid::{corners_at, step, trace};
pub use perturbed::{Perturbed, PerturbedCut};
pub use rank_space::RankSpace;
pub use simple::{Facing, SimpleRectilinear};
