//! An ordered set of small integers that can also count and select.

/// A bit for each index, and a Fenwick tree over the counts of the words. Every
/// operation takes O(log n) time.
pub(crate) struct IndexSet {
    words: Vec<u64>,
    /// One-based.
    counts: Vec<u32>,
    len: u32,
}

impl IndexSet {
    /// The indices below `end` that pass the test.
    pub fn new(end: u32, member: impl Fn(u32) -> bool) -> Self {
        let mut words = vec![0u64; end as usize / 64 + 1];
        for index in (0..end).filter(|&index| member(index)) {
            words[index as usize / 64] |= 1 << (index % 64);
        }
        let mut counts: Vec<u32> = std::iter::once(0)
            .chain(words.iter().map(|word| word.count_ones()))
            .collect();
        let len = counts.iter().sum();
        for node in 1..counts.len() {
            let parent = node + lowest_bit(node);
            if parent < counts.len() {
                counts[parent] += counts[node];
            }
        }
        Self { words, counts, len }
    }

    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        self.words[index as usize / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, index: u32, member: bool) {
        if self.contains(index) != member {
            self.words[index as usize / 64] ^= 1 << (index % 64);
            let change = if member { 1 } else { -1 };
            self.len = self.len.wrapping_add_signed(change);
            let mut node = index as usize / 64 + 1;
            while let Some(count) = self.counts.get_mut(node) {
                *count = count.wrapping_add_signed(change);
                node += lowest_bit(node);
            }
        }
    }

    /// How many members are below `index`.
    #[inline]
    pub fn rank(&self, index: u32) -> u32 {
        let mut node = index as usize / 64;
        let mut rank = (self.words[node] & ((1 << (index % 64)) - 1)).count_ones();
        while node > 0 {
            rank += self.counts[node];
            node -= lowest_bit(node);
        }
        rank
    }

    /// The member that has `rank` members below it.
    pub fn select(&self, mut rank: u32) -> Option<u32> {
        if rank >= self.len {
            return None;
        }
        let (mut node, mut step) = (0, self.counts.len().next_power_of_two() / 2);
        while step > 0 {
            if let Some(&count) = self.counts.get(node + step).filter(|&&count| count <= rank) {
                node += step;
                rank -= count;
            }
            step /= 2;
        }
        let word = (0..rank).fold(self.words[node], |word, _| word & (word - 1));
        Some(node as u32 * 64 + word.trailing_zeros())
    }

    /// The least member that is not below `index`.
    #[inline]
    pub fn first_from(&self, index: u32) -> Option<u32> {
        match self.words[index as usize / 64] >> (index % 64) {
            0 => self.select(self.rank(index)),
            rest => Some(index + rest.trailing_zeros()),
        }
    }

    /// The greatest member below `index`.
    #[inline]
    pub fn last_before(&self, index: u32) -> Option<u32> {
        match self.words[index as usize / 64] & ((1 << (index % 64)) - 1) {
            0 => self.select(self.rank(index).checked_sub(1)?),
            rest => Some(index / 64 * 64 + rest.ilog2()),
        }
    }
}

fn lowest_bit(node: usize) -> usize {
    node & node.wrapping_neg()
}

#[cfg(test)]
mod tests {
    use super::IndexSet;
    use crate::util::Random;
    use std::collections::BTreeSet;

    #[test]
    fn agrees_with_a_tree_set() {
        let mut random = Random::new(1);
        for end in [1, 63, 64, 65, 700] {
            let mut naive: BTreeSet<u32> = (0..end).filter(|index| index % 97 == 0).collect();
            let mut set = IndexSet::new(end, |index| naive.contains(&index));
            for _ in 0..2000 {
                let (index, member) = (random.below(end as usize) as u32, random.below(20) == 0);
                set.set(index, member);
                _ = if member {
                    naive.insert(index)
                } else {
                    naive.remove(&index)
                };
                let probe = random.below(end as usize + 1) as u32;
                assert_eq!(set.rank(probe) as usize, naive.range(..probe).count());
                assert_eq!(set.first_from(probe), naive.range(probe..).next().copied());
                assert_eq!(
                    set.last_before(probe),
                    naive.range(..probe).next_back().copied()
                );
                assert_eq!(
                    set.select(probe % 40),
                    naive.iter().nth(probe as usize % 40).copied()
                );
            }
        }
    }
}
