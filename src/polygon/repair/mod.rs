//! From rings that touch or fold back on themselves to valid polygons.
//!
//! May use `validity`, and the walls of `cells`.

mod assemble;
mod cancel;
mod mend;

pub(crate) use assemble::assemble;
pub(crate) use mend::may_be_mended;
pub use mend::{Change, Repaired, repair};
