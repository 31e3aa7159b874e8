//! From rings that touch or fold back on themselves to valid polygons.
//!
//! `mend` leads: `cancel` drops what is run both ways, and `assemble` makes polygons
//! of the rest.
//!
//! May use `validity`, and the walls of `cells`.

mod assemble;
mod cancel;
mod change;
mod mend;

pub(crate) use assemble::assemble;
pub use change::{Change, Repaired};
#[cfg(feature = "io-text")]
pub(crate) use mend::may_be_mended;
pub use mend::repair;
