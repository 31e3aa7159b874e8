//! Kernels, placements, optimisation and generated families.

mod cover_theorem;
mod kernel;
mod monotone;
mod placement;
mod rectilinear_kernel;
mod route_theorem;

pub use cover_theorem::theorem_cover;
pub use kernel::kernel;
pub use monotone::{monotone_cover, monotone_route};
pub use placement::{Placement, PlacementError};
pub use rectilinear_kernel::rectilinear_kernel;
pub use route_theorem::theorem_route;
