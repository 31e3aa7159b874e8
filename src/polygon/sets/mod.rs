//! Exact sets of points, with their open and closed sides.
//!
//! | File | Holds |
//! |---|---|
//! | `region` | The type, and what its canonical form is |
//! | `canonical` | From regions to an overlay, and back to that form |
//! | `parts` | A region from its five lists |
//! | `boolean` | Union, intersection, difference and subset |
//! | `brush`, `minkowski` | Growing and shrinking by a convex polygon |
//! | `labelled` | The overlay of many regions, piece by piece |
//! | `geo`, `error` | Conversions, and errors |
//! | `outline` | A region from convex pieces of a polygon's cells |
//!
//! May use `convex`, `overlay`, `repair` and `cells`.

mod boolean;
mod brush;
mod canonical;
mod error;
#[cfg(feature = "geo")]
mod geo;
mod labelled;
mod minkowski;
mod outline;
mod parts;
mod region;

pub(crate) use super::convex::{Convex, Half};
pub(crate) use brush::Brush;
pub use error::RegionError;
pub use labelled::{Overlay, OverlayPiece};
pub(crate) use outline::{outline, outline_of_slices};
pub use region::Region;
pub(crate) use region::Traces;
