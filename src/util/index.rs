//! Typed indices, and the tables that they index.

pub(crate) use typed_index_collections::TiVec as Table;

/// What every type made by [`index_type!`] can do.
pub(crate) trait Index: Copy + Ord + From<usize> + Into<usize> {}

/// Defines an index of four bytes that only a [`Table`] of its own kind takes.
///
/// It stores its position plus one, so an `Option` of it is four bytes too.
macro_rules! index_type {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        #[allow(dead_code, reason = "not every kind of index needs every method")]
        impl $name {
            /// The index of a position, which the limits on input keep below 2^32 − 1.
            #[inline(always)]
            pub const fn new(position: usize) -> Self {
                debug_assert!(position < u32::MAX as usize);
                Self(std::num::NonZeroU32::MIN.saturating_add(position as u32))
            }

            /// The position, counted from zero.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0.get() as usize - 1
            }

            /// The indices of the first `count` positions.
            #[inline]
            pub fn all(
                count: usize,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::new)
            }
        }

        impl From<usize> for $name {
            #[inline(always)]
            fn from(position: usize) -> Self {
                Self::new(position)
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(index: $name) -> Self {
                index.index()
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.index())
            }
        }

        impl crate::util::Index for $name {}
    };
}
pub(crate) use index_type;

/// A table with `count` copies of a value.
pub(crate) fn table_of<I, T: Clone>(value: T, count: usize) -> Table<I, T> {
    vec![value; count].into()
}

/// The first of `range` that fails the test, which must hold for a prefix.
#[inline]
pub(crate) fn first_failing(
    range: std::ops::Range<usize>,
    mut test: impl FnMut(usize) -> bool,
) -> usize {
    let (mut low, mut high) = (range.start, range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        if test(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// A list of values for each key, all in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Lists<K, V> {
    /// The values of key k are `values[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    values: Vec<V>,
    keys: std::marker::PhantomData<fn(K)>,
}

impl<K: Into<usize>, V: Copy> Lists<K, V> {
    /// Groups values by their keys, which are below `keys`, and keeps their order.
    /// `pairs` is called more than once, and must give the same each time.
    pub fn new<I: Iterator<Item = (K, V)>>(keys: usize, pairs: impl Fn() -> I) -> Self {
        // Counts are stored two places up. Summing them moves each list's start one
        // place down, and filling the list moves it down once more.
        let mut starts = vec![0u32; keys + 2];
        pairs().for_each(|(key, _)| starts[key.into() + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut values = match pairs().next() {
            Some((_, any)) => vec![any; starts[keys + 1] as usize],
            None => Vec::new(),
        };
        pairs().for_each(|(key, value)| {
            let next = &mut starts[key.into() + 1];
            values[*next as usize] = value;
            *next += 1;
        });
        starts.pop();
        Self {
            starts,
            values,
            keys: std::marker::PhantomData,
        }
    }

    /// The values of one key.
    #[inline]
    pub fn of(&self, key: K) -> &[V] {
        let key = key.into();
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }

    /// All values, key after key.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// Sorts each list, and keeps the order of equal values.
    pub fn sort_each_by(&mut self, compare: impl Fn(&V, &V) -> std::cmp::Ordering) {
        for range in self.starts.windows(2) {
            self.values[range[0] as usize..range[1] as usize].sort_by(&compare);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    index_type! {
        struct Key;
    }

    #[test]
    fn an_optional_index_takes_no_more_space() {
        assert_eq!(size_of::<Option<Key>>(), 4);
        assert!(Key::all(5).map(Key::index).eq(0..5));
        assert!(Key::all(5).is_sorted());
    }

    #[test]
    fn lists_keep_the_order_of_their_values() {
        let pairs = [(2, 'c'), (0, 'b'), (2, 'a')].map(|(key, value)| (Key::new(key), value));
        let lists = Lists::new(4, || pairs.into_iter());
        let found: Vec<&[char]> = Key::all(4).map(|key| lists.of(key)).collect();
        assert_eq!(found, [&['b'][..], &[], &['c', 'a'], &[]]);
    }
}
