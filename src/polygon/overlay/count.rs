//! The values that an overlay adds up.

use smallvec::SmallVec;

/// Integers that are added side by side. The default is all zeros.
pub(crate) trait Count: Clone + Default + PartialEq {
    /// Adds `factor` times another count.
    fn add_times(&mut self, factor: i32, other: &Self);

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_times(1, other);
        sum
    }

    #[inline]
    fn negated(&self) -> Self {
        let mut negated = Self::default();
        negated.add_times(-1, self);
        negated
    }
}

impl Count for i32 {
    #[inline]
    fn add_times(&mut self, factor: i32, other: &Self) {
        *self += factor * other;
    }
}

impl<C: Count, const N: usize> Count for [C; N]
where
    Self: Default,
{
    #[inline]
    fn add_times(&mut self, factor: i32, other: &Self) {
        for (own, other) in self.iter_mut().zip(other) {
            own.add_times(factor, other);
        }
    }
}

/// A count for each of many inputs, of which only those that are not zero take space.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Tallies<C>(SmallVec<[(usize, C); 2]>);

impl<C: Count> Tallies<C> {
    /// A count that is not zero, for one input.
    pub fn single(input: usize, count: C) -> Self {
        Self(smallvec::smallvec![(input, count)])
    }

    /// The inputs whose count is not zero, in order.
    pub fn entries(&self) -> &[(usize, C)] {
        &self.0
    }
}

impl<C: Count> Count for Tallies<C> {
    fn add_times(&mut self, factor: i32, other: &Self) {
        for (input, count) in other.entries() {
            let position = self.0.partition_point(|entry| entry.0 < *input);
            if self.0.get(position).is_none_or(|entry| entry.0 != *input) {
                self.0.insert(position, (*input, C::default()));
            }
            self.0[position].1.add_times(factor, count);
            if self.0[position].1 == C::default() {
                self.0.remove(position);
            }
        }
    }
}
