//! Small tools without geometry, for every layer.

pub(crate) mod graph;
mod parallel;
mod random;

pub(crate) use graph::group_by_key;
pub(crate) use parallel::{map_all, map_batches};
pub(crate) use random::Random;
