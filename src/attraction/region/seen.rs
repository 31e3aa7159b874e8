//! The cells or walls that a flood has come to, numbered in that order.
//!
//! A small flood in a large polygon must not pay for a table of all cells, so it uses a
//! hash table. Once a flood is large enough to pay for one, the plain table takes over.

use crate::util::{Index, Table, index_type, table_of};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The plain table is made when one key in so many has been seen.
const KEYS_FOR_ONE_SEEN: usize = 64;

index_type! {
    /// How many others were seen before.
    pub(super) struct Rank;
}

pub(super) struct Seen<K> {
    keys: Table<Rank, K>,
    /// How many keys there are.
    key_count: usize,
    /// Only one of these two is in use: the second, unless it is empty.
    sparse: FxHashMap<K, Rank>,
    dense: Table<K, Option<Rank>>,
}

impl<K> Default for Seen<K> {
    fn default() -> Self {
        Self {
            keys: Table::new(),
            key_count: 0,
            sparse: FxHashMap::default(),
            dense: Table::new(),
        }
    }
}

impl<K: Index + Hash> Seen<K>
where
    usize: From<K>,
{
    /// Forgets all keys. The next ones are among the first `key_count`.
    pub fn reset(&mut self, key_count: usize) {
        if self.dense.len() == key_count {
            for &key in &self.keys {
                self.dense[key] = None;
            }
        } else {
            self.dense.clear();
            self.sparse.clear();
        }
        self.keys.clear();
        self.key_count = key_count;
    }

    pub fn keys(&self) -> &[K] {
        &self.keys.raw
    }

    #[inline]
    pub fn rank(&self, key: K) -> Option<Rank> {
        match self.dense.get(key) {
            Some(&rank) => rank,
            None => self.sparse.get(&key).copied(),
        }
    }

    /// The rank of a key, and whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, key: K) -> (Rank, bool) {
        match self.dense.get_mut(key) {
            Some(Some(rank)) => (*rank, false),
            Some(empty) => (*empty.insert(self.keys.push_and_get_key(key)), true),
            None => self.insert_sparse(key),
        }
    }

    fn insert_sparse(&mut self, key: K) -> (Rank, bool) {
        let next = self.keys.next_key();
        let rank = *self.sparse.entry(key).or_insert(next);
        if rank != next {
            return (rank, false);
        }
        self.keys.push(key);
        if self.keys.len() > self.key_count / KEYS_FOR_ONE_SEEN {
            self.dense = table_of(None, self.key_count);
            for (key, rank) in self.sparse.drain() {
                self.dense[key] = Some(rank);
            }
        }
        (rank, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::cells::CellId;
    use crate::util::Random;

    #[test]
    fn ranks_are_positions_in_a_list_whichever_table_is_in_use() {
        let (mut random, mut seen) = (Random::new(1), Seen::default());
        for (key_count, draws) in [(640, 5), (640, 40), (640, 5), (900, 9), (900, 99), (9, 20)] {
            seen.reset(key_count);
            let mut list = Vec::new();
            for _ in 0..draws {
                let key = CellId::new(random.below(key_count.min(50)));
                let known = list.iter().position(|&own| own == key).map(Rank::new);
                assert_eq!(seen.rank(key), known);
                let rank = known.unwrap_or(Rank::new(list.len()));
                assert_eq!(seen.insert(key), (rank, known.is_none()));
                if known.is_none() {
                    list.push(key);
                }
            }
            assert_eq!(seen.keys(), list);
        }
    }
}
