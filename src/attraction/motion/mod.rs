//! How one point moves under one beacon.
//!
//! Uses no other folder here.

mod path;
mod rule;
mod trace;

pub(crate) use path::path;
pub use path::{Path, attraction_path, attracts};
pub(crate) use rule::{is_blocked, leads_nearer, ways};
pub(crate) use trace::{
    Hit, arrives, cross_side, sideways_exit, vertical_exit, vertical_hit, wall_at_chord_end,
};
