//! The placements that come with a proved bound.
//!
//! Uses no other folder here, except that its tests use `generate`.

mod cover;
mod monotone;
mod route;
#[cfg(test)]
mod testing;

pub use cover::theorem_cover;
pub use monotone::{monotone_cover, monotone_route};
pub use route::theorem_route;
