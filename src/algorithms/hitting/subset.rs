//! A set of indices, with insertion and removal in constant time.

use crate::util::{Index, Proved, Table, index_type};

index_type! {
    /// A place among the members of a [`Subset`].
    pub(crate) struct Position;
}

#[derive(Clone)]
pub(crate) struct Subset<I> {
    members: Table<Position, I>,
    positions: Table<I, Option<Position>>,
}

impl<I: Index> Subset<I> {
    pub fn new() -> Self {
        Self {
            members: Table::new(),
            positions: Table::new(),
        }
    }

    /// Of distinct items.
    pub fn of(items: &[I]) -> Self {
        let mut subset = Self::new();
        for &item in items {
            subset.insert(item);
        }
        subset
    }

    #[inline]
    pub fn contains(&self, item: I) -> bool {
        self.position(item).is_some()
    }

    /// Where it is among the [`members`](Self::members), until one is removed.
    #[inline]
    pub fn position(&self, item: I) -> Option<Position> {
        self.positions.get(item).copied().flatten()
    }

    pub fn at(&self, position: Position) -> I {
        self.members[position]
    }

    /// In no particular order, but the same after the same changes.
    pub fn members(&self) -> &[I] {
        &self.members.raw
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Adds an item that is not a member.
    pub fn insert(&mut self, item: I) {
        if item.into() >= self.positions.len() {
            self.positions.resize(item.into() + 1, None);
        }
        self.positions[item] = Some(self.members.push_and_get_key(item));
    }

    /// Removes a member. The last one takes its position.
    pub fn remove(&mut self, item: I) {
        let position = self.positions[item].take().proved("a member is removed");
        self.members.swap_remove(position);
        if let Some(&moved) = self.members.get(position) {
            self.positions[moved] = Some(position);
        }
    }
}
