//! How one point moves under one beacon.
//!
//! Uses no other folder here.
//!
//! | File | Holds |
//! |---|---|
//! | `rule` | What a point does at a wall or a corner, and where the rule for forks is applied |
//! | `straight` | Where a straight move goes among the cells |
//! | `trace` | A whole journey, as legs from corner to corner |
//! | `path` | The public functions |

mod path;
mod rule;
mod straight;
mod trace;

pub(crate) use path::path;
pub use path::{Path, attraction_path, attracts};
pub(crate) use rule::{DeadEnd, dead_ends, leads_nearer, nearer_side};
pub(crate) use straight::{
    Aim, Beyond, Exit, Hit, Rise, aim, cell_past_chord_end, cross_side, sideways_exit,
    vertical_exit, vertical_hit, wall_at_chord_end,
};
pub(crate) use trace::arrives;
