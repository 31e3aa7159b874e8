//! Hitting sets: the fewest columns such that every row has one.
//!
//! There is no geometry here, and only `util` is used. The rows are often too many
//! to list, so an [`Oracle`] supplies them as they are missed.
//!
//! | File | Holds |
//! |---|---|
//! | `subset` | A set of indices that is quick to change |
//! | `scores` | A choice of columns, and what each change to it would gain or lose |
//! | `local` | [`LocalSearch`], which finds small solutions and proves nothing |
//! | `bridges` | Columns that link a choice, where there are links |
//! | `reduce` | Steps that shrink a problem and keep its optimum |
//! | `quick` | A small solution for rows that are all known |
//! | `prices` | A lower bound from the linear relaxation |
//! | `exact` | Branch and bound on the rows that are known |
//! | `argument`, `step` | The same, in steps that a certificate can hold |
//! | `tree` | Branch and cut, for what is left of them once it is small |
//! | `inequality`, `cuts` | What follows from the rows, and the bound that it gives |
//! | `tableau` | The linear programs of that tree |

#[cfg(feature = "optimize")]
pub(super) mod argument;
mod bridges;
#[cfg(feature = "optimize")]
mod cuts;
#[cfg(feature = "optimize")]
pub(super) mod exact;
#[cfg(feature = "optimize")]
mod inequality;
mod local;
#[cfg(feature = "optimize")]
mod prices;
mod quick;
mod reduce;
mod scores;
mod step;
mod subset;
#[cfg(feature = "optimize")]
mod tableau;
#[cfg(feature = "optimize")]
mod tree;

pub(super) use bridges::bridges;
pub(super) use local::{Effort, LocalSearch};
pub(super) use quick::small_solution;
pub(super) use reduce::minimal_rows;
pub(super) use step::{Demand, Step};
pub(super) use subset::{Position, Subset};

use crate::util::{Index, Table, index_type, table_of};

index_type! {
    /// Something that can be chosen.
    pub(crate) struct Column;
}

index_type! {
    /// A row, in the order in which they were given.
    struct RowId;
}

/// Columns, ascending and distinct, of which one must be chosen.
pub(super) type Row = Vec<Column>;

/// Why some work ended without its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// A row is empty, so there is no solution.
    Unmeetable,
    /// The caller asked for it.
    Stopped,
}

/// Knows all the rows of a problem.
pub(super) trait Oracle {
    /// Rows that the choice misses; none only if it is a solution. Adds its cost to
    /// `work`, in the units of [`Effort::work`].
    fn missed_rows(&mut self, chosen: &Subset<Column>, work: &mut u64) -> Result<Vec<Row>, Halt>;

    /// The same, for a solution that has just lost one column. `None` declines a
    /// question that would be slow.
    fn quickly_missed_rows(
        &mut self,
        chosen: &Subset<Column>,
        _lost: Column,
        work: &mut u64,
    ) -> Result<Option<Vec<Row>>, Halt> {
        self.missed_rows(chosen, work).map(Some)
    }

    /// Columns that are not chosen, and do at once what many rounds of rows would.
    fn shortcut(&mut self, _chosen: &Subset<Column>) -> Vec<Column> {
        Vec::new()
    }

    /// Some columns that a solution cannot do without, if that is quick to tell.
    fn needed(&mut self, _solution: &Subset<Column>) -> Vec<Column> {
        Vec::new()
    }
}

/// For a problem whose rows are all known.
pub(super) struct NoMoreRows;

impl Oracle for NoMoreRows {
    fn missed_rows(&mut self, _: &Subset<Column>, _: &mut u64) -> Result<Vec<Row>, Halt> {
        Ok(Vec::new())
    }
}

/// For each of `count` items, the lists that have it, ascending.
pub(super) fn transposed<K: Index, V: Index>(
    lists: &Table<K, impl AsRef<[V]>>,
    count: usize,
) -> Table<V, Vec<K>> {
    let mut sizes: Table<V, usize> = table_of(0, count);
    for &item in lists.iter().flat_map(AsRef::as_ref) {
        sizes[item] += 1;
    }
    let mut holders: Table<V, Vec<K>> = sizes.into_iter().map(Vec::with_capacity).collect();
    for (key, list) in lists.iter_enumerated() {
        for &item in list.as_ref() {
            holders[item].push(key);
        }
    }
    holders
}
