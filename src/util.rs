//! Small tools without geometry, for every layer.

/// Maps a slice, on all cores with the `parallel` feature. The order is kept.
pub(crate) fn map_all<T: Sync, U: Send>(
    items: &[T],
    map: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    // Waking other threads costs more than a few small jobs do.
    #[cfg(feature = "parallel")]
    if items.len() >= 32 {
        use rayon::prelude::*;
        return items.par_iter().map(map).collect();
    }
    items.iter().map(map).collect()
}

/// Groups values by keys below `keys`, keeping their order. Those of key `k` are
/// `values[starts[k]..starts[k + 1]]` in the result `(starts, values)`.
pub(crate) fn group_by_key<I: Iterator<Item = (u32, u32)>>(
    keys: usize,
    pairs: impl Fn() -> I,
) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0; keys + 2];
    pairs().for_each(|(key, _)| starts[key as usize + 2] += 1);
    for key in 2..starts.len() {
        starts[key] += starts[key - 1];
    }
    let mut values = vec![0; starts[keys + 1] as usize];
    pairs().for_each(|(key, value)| {
        let next = &mut starts[key as usize + 1];
        values[*next as usize] = value;
        *next += 1;
    });
    starts.pop();
    (starts, values)
}

/// Steele, Lea and Flood's SplitMix64. It is written out so that no update of a
/// dependency can change what a seed gives.
#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number below `bound`, or zero if that is zero.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((u128::from(mixed ^ (mixed >> 31)) * bound as u128) >> 64) as usize
    }
}
