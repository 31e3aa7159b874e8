//! Known answers and public polygons, which are not part of this repository.
//!
//! Set `BEACONRY_CORPUS` to the folder that has `cases/` and `data/`, and run
//! `cargo test --test corpus -- --ignored`.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod certificates;
mod files;
mod floors;
mod placements;
mod plans;
#[cfg(feature = "cli")]
mod program;
mod tables;
mod tolerance;
