//! The kernel and the inverse kernel.
//!
//! Uses no other folder here. The numbers of theorems and lemmas are those of Bae,
//! Shin and Vigneron.
//!
//! | File | Holds |
//! |---|---|
//! | `cones` | The kernel of a simple polygon |
//! | `kernel_box`, `rectilinear` | That of a simple rectilinear one, in linear time |
//! | `inverse` | The inverse kernel |

mod cones;
mod inverse;
mod kernel_box;
mod rectilinear;

pub use cones::kernel;
pub use inverse::{inverse_kernel, rectilinear_inverse_kernel};
pub use rectilinear::rectilinear_kernel;
