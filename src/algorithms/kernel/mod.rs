//! The kernel and the inverse kernel.
//!
//! Uses no other folder here.

mod cones;
mod inverse;
mod rectilinear;

pub use cones::kernel;
pub use inverse::{inverse_kernel, rectilinear_inverse_kernel};
pub(crate) use rectilinear::kernel_box;
pub use rectilinear::rectilinear_kernel;
