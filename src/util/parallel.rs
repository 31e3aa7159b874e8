//! Independent work, on all cores with the `parallel` feature. Order is kept,
//! and nothing depends on the number of threads.

use std::ops::Range;

/// Maps many small jobs.
pub(crate) fn map_all<T: Sync, U: Send>(
    items: &[T],
    map: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    // Waking other threads costs more than a few small jobs do.
    if items.len() < 32 {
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
    let size = (count / 64).clamp(64, 4096);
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
    if items.len() >= 16 {
        use rayon::prelude::*;
        return items.into_par_iter().map(map).collect();
    }
    items.into_iter().map(map).collect()
}
