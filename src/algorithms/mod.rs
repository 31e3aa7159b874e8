//! Kernels, placements, optimisation and generated families.

mod cover_theorem;
mod generate;
mod hitting;
mod inverse_kernel;
mod kernel;
mod monotone;
mod placement;
mod rectilinear_kernel;
mod route_theorem;
mod search;
#[cfg(test)]
mod testing;

pub use cover_theorem::theorem_cover;
#[cfg(feature = "arbitrary")]
pub use generate::arbitrary;
pub use generate::{Family, GenerateError, generate};
pub use inverse_kernel::{inverse_kernel, rectilinear_inverse_kernel};
pub use kernel::kernel;
pub use monotone::{monotone_cover, monotone_route};
pub use placement::{Placement, PlacementError};
pub use rectilinear_kernel::rectilinear_kernel;
pub use route_theorem::theorem_route;
pub use search::{FreeLowerBound, cover, free_lower_bound, route};
#[cfg(feature = "optimize")]
pub use search::{Minimum, Progress, Search};
