//! Hitting sets: the fewest columns such that every row has one. No geometry here.
//!
//! The rows are too many to list, so an [`Oracle`] supplies them as they are missed.

#[cfg(feature = "optimize")]
mod bound;
#[cfg(feature = "optimize")]
pub(super) mod exact;
mod local;
#[cfg(feature = "optimize")]
mod reduce;
mod state;

pub(super) use local::{Effort, LocalSearch, Unmeetable};
pub(super) use state::Subset;

/// Columns, ascending, of which one must be chosen.
pub(super) type Row = Vec<u32>;

pub(super) trait Oracle {
    /// Rows that the choice misses; none only if it is a solution. Adds its cost to `work`.
    fn missed_rows(&mut self, chosen: &Subset, work: &mut u64) -> Vec<Row>;

    /// Some columns that a solution cannot do without, if that is quick to tell.
    fn needed(&mut self, _solution: &Subset) -> Vec<u32> {
        Vec::new()
    }

    /// Whether it is quick to find the missed rows, now that a solution has lost
    /// a column. If so, they are asked for next.
    fn is_quick(&mut self, _chosen: &Subset, _lost: u32) -> bool {
        true
    }
}

/// For a problem whose rows are all known.
#[cfg(any(test, feature = "optimize"))]
struct NoMoreRows;

#[cfg(any(test, feature = "optimize"))]
impl Oracle for NoMoreRows {
    fn missed_rows(&mut self, _: &Subset, _: &mut u64) -> Vec<Row> {
        Vec::new()
    }
}

/// For each of `count` columns, the rows that have it, ascending.
pub(super) fn transposed(rows: &[Row], count: usize) -> Vec<Vec<u32>> {
    let mut sizes = vec![0; count];
    rows.iter()
        .flatten()
        .for_each(|&column| sizes[column as usize] += 1);
    let mut columns: Vec<_> = sizes.into_iter().map(Vec::with_capacity).collect();
    for (index, row) in (0..).zip(rows) {
        row.iter()
            .for_each(|&column| columns[column as usize].push(index));
    }
    columns
}
