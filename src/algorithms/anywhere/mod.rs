//! The fewest beacons at any points: for a cover, and for one journey.
//!
//! May use `search`, `parts` and `hitting`. `docs/anywhere.md` has the arguments.
//!
//! | File | Holds |
//! |---|---|
//! | `request` | [`Anywhere`], the public type |
//! | `cover` | The rounds in which the bounds of a cover close in |
//! | `rooms` | The cells of all parts, and the points in them |
//! | `pool` | Witnesses, and sites that are as good for them as any point |
//! | `deepest` | The points of a cell that attract the most witnesses |
//! | `regions` | What some beacons attract, and what they miss |
//! | `witnesses` | Which missed points become witnesses |
//! | `steady` | A solution that differs little from an earlier one |
//! | `tidy` | Moves beacons to inner points with short decimals |
//! | `evidence` | The witnesses, as a certificate needs them |
//! | `journey` | The fewest beacons from one point to another |

mod cover;
mod deepest;
mod evidence;
mod journey;
mod pool;
mod regions;
mod request;
mod rooms;
mod steady;
mod tidy;
mod witnesses;

pub(super) use evidence::of_free_bound;
pub use journey::PlacedJourney;
pub use request::Anywhere;

/// Asked often; once it says yes, a search winds up with what it has.
type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);
