//! An ordered set of small integers that can also count and select.

const WORD_BITS: u32 = u64::BITS;

/// A bit for each index, and a Fenwick tree over the counts of the words. Every
/// operation takes O(log n) time.
///
/// Node k of the tree counts the members in the last `lowest_bit(k)` of the first
/// k words:
///
/// ```text
///   word   0   1   2   3   4   5
///   node  [1]     [3]     [5]
///         [--2--]         [--6--]
///         [------4------]
/// ```
pub(crate) struct IndexSet {
    words: Vec<u64>,
    /// The nodes of the tree. There is no node 0.
    counts: Vec<u32>,
    len: u32,
}

impl IndexSet {
    /// The indices below `end` that pass the test.
    pub fn new(end: u32, member: impl Fn(u32) -> bool) -> Self {
        // There is a word for `end` too, so that queries may name it.
        let mut words = vec![0u64; word_of(end) + 1];
        for index in (0..end).filter(|&index| member(index)) {
            words[word_of(index)] |= bit_of(index);
        }
        let mut counts = vec![0];
        counts.extend(words.iter().map(|word| word.count_ones()));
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
        self.words[word_of(index)] & bit_of(index) != 0
    }

    /// Puts an index in the set, or takes it out.
    #[inline]
    pub fn set(&mut self, index: u32, member: bool) {
        if self.contains(index) == member {
            return;
        }
        self.words[word_of(index)] ^= bit_of(index);
        let change = if member { 1 } else { -1 };
        self.len = self.len.wrapping_add_signed(change);
        let mut node = word_of(index) + 1;
        while let Some(count) = self.counts.get_mut(node) {
            *count = count.wrapping_add_signed(change);
            node += lowest_bit(node);
        }
    }

    /// How many members are below `index`.
    #[inline]
    pub fn rank(&self, index: u32) -> u32 {
        let mut rank = self.bits_below(index).count_ones();
        let mut node = word_of(index);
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
        // Skip as many whole words as hold no more than `rank` members.
        let mut skipped = 0;
        let mut step = self.counts.len().next_power_of_two() / 2;
        while step > 0 {
            if let Some(&count) = self.counts.get(skipped + step)
                && count <= rank
            {
                skipped += step;
                rank -= count;
            }
            step /= 2;
        }
        // Then clear the lower members of the next word, one by one.
        let mut word = self.words[skipped];
        for _ in 0..rank {
            word &= word - 1;
        }
        Some(skipped as u32 * WORD_BITS + word.trailing_zeros())
    }

    /// The least member that is not below `index`.
    #[inline]
    pub fn first_from(&self, index: u32) -> Option<u32> {
        match self.words[word_of(index)] >> (index % WORD_BITS) {
            0 => self.select(self.rank(index)),
            rest => Some(index + rest.trailing_zeros()),
        }
    }

    /// The greatest member below `index`.
    #[inline]
    pub fn last_before(&self, index: u32) -> Option<u32> {
        match self.bits_below(index) {
            0 => self.select(self.rank(index).checked_sub(1)?),
            rest => Some(index - index % WORD_BITS + rest.ilog2()),
        }
    }

    /// The members below `index` that share its word.
    #[inline]
    fn bits_below(&self, index: u32) -> u64 {
        self.words[word_of(index)] & (bit_of(index) - 1)
    }
}

#[inline]
fn word_of(index: u32) -> usize {
    (index / WORD_BITS) as usize
}

#[inline]
fn bit_of(index: u32) -> u64 {
    1 << (index % WORD_BITS)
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
                if member {
                    naive.insert(index);
                } else {
                    naive.remove(&index);
                }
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
