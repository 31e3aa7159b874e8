//! Small tools without geometry, for every layer. They use nothing else in the crate.

pub(crate) mod graph;
mod index;
mod index_set;
mod invariant;
mod parallel;
mod random;
mod splay;

pub(crate) use index::{Index, Lists, Table, first_failing, index_type, table_of};
pub(crate) use index_set::IndexSet;
pub(crate) use invariant::{CHECKING, Proved, broken, ensure, guard};
pub(crate) use parallel::{map_all, map_batches, map_large, map_owned};
pub(crate) use random::Random;
pub(crate) use splay::{Slot, SplayList};
