//! Small tools without geometry, for every layer.

pub(crate) mod graph;
mod index_set;
mod parallel;
mod random;

pub(crate) use graph::group_by_key;
pub(crate) use index_set::IndexSet;
pub(crate) use parallel::{map_all, map_batches, map_large, map_owned};
pub(crate) use random::Random;
