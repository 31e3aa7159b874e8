//! Independent work, on all cores with the `parallel` feature. Order is kept,
//! and nothing depends on the number of threads.

use std::ops::Range;

/// Waking other threads costs more than fewer small jobs than this do.
const FEWEST_SMALL_JOBS: usize = 32;
/// The same, for jobs that use up their items.
#[cfg(feature = "parallel")]
const FEWEST_OWNED_JOBS: usize = 16;
/// Indices are split into about so many runs, which keeps all threads busy to the end.
const BATCHES: usize = 64;
/// A shorter run does not repay its scratch space.
const SHORTEST_BATCH: usize = 64;
/// A longer run would leave other threads waiting.
const LONGEST_BATCH: usize = 4096;

/// Maps many small jobs.
pub(crate) fn map_all<T: Sync, U: Send>(
    items: &[T],
    map: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    if items.len() < FEWEST_SMALL_JOBS {
        items.iter().map(map).collect()
    } else {
        map_large(items, map)
    }
}

/// Maps the indices below `count` in runs, which can share their scratch space.
pub(crate) fn map_batches<U: Send>(
    count: usize,
    map: impl Fn(Range<usize>) -> U + Sync + Send,
) -> Vec<U> {
    let size = (count / BATCHES).clamp(SHORTEST_BATCH, LONGEST_BATCH);
    let batches: Vec<_> = (0..count)
        .step_by(size)
        .map(|start| start..count.min(start + size))
        .collect();
    map_large(&batches, |batch| map(batch.clone()))
}

/// Maps jobs of which each is worth a thread.
pub(crate) fn map_large<T: Sync, U: Send>(
    items: &[T],
    map: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 {
        use rayon::prelude::*;
        return items.par_iter().map(map).collect();
    }
    items.iter().map(map).collect()
}

/// Maps jobs that use up their items.
pub(crate) fn map_owned<T: Send, U: Send>(
    items: Vec<T>,
    map: impl Fn(T) -> U + Sync + Send,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if items.len() >= FEWEST_OWNED_JOBS {
        use rayon::prelude::*;
        return items.into_par_iter().map(map).collect();
    }
    items.into_iter().map(map).collect()
}
