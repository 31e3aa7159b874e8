//! Kernels, placements, optimisation and generated families.
//!
//! This layer may use `attraction`, `polygon`, `arith` and `util`.
//!
//! | Folder | Holds |
//! |---|---|
//! | `kernel` | The kernel and the inverse kernel |
//! | `theorems` | Placements with a proved bound |
//! | `hitting` | Set cover, without geometry |
//! | `search` | Few and fewest beacons in any polygon, by set cover |
//! | `tolerant` | The same, for beacons that may be a little off |
//! | `parts` | Covers of several polygons that may touch or overlap |
//! | `anywhere` | The fewest beacons at any points, for a cover or one journey |
//! | `certificate` | Proofs of answers, for an independent checker |
//! | `generate` | Families of polygons |

#[cfg(feature = "optimize")]
mod anywhere;
mod certificate;
mod generate;
mod hitting;
mod kernel;
mod parts;
mod placement;
mod search;
mod theorems;
mod tolerant;

#[cfg(feature = "optimize")]
pub use anywhere::{Anywhere, PlacedJourney};
pub use certificate::{Certificate, certify_cover, certify_route};
#[cfg(feature = "arbitrary")]
pub use generate::arbitrary;
pub use generate::{Family, GenerateError, generate};
pub use kernel::{inverse_kernel, kernel, rectilinear_inverse_kernel, rectilinear_kernel};
pub use parts::Parts;
pub use placement::{Placement, PlacementError};
pub use search::{FreeLowerBound, Placer, Progress, cover, free_lower_bound, route};
#[cfg(feature = "optimize")]
pub use search::{Minimum, Search};
pub use search::{cover_within, route_within};
pub use theorems::{monotone_cover, monotone_route, theorem_cover, theorem_route, tight_route};
