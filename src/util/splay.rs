//! A list that can be searched, such as the edges on a sweep line from bottom to top.
//!
//! A splay tree threaded with a list. The order is never stored as a key: the
//! caller says where an item goes, so only a search needs to compare. Every
//! operation takes amortised O(log n) time, and less near the previous one.

use super::{Proved, Table, ensure, index_type};

index_type! {
    /// A place in the order. It stays valid until it is removed.
    pub(crate) struct Slot;
}

/// One of the two subtrees of a node.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Lower,
    Upper,
}

impl Branch {
    #[inline]
    fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

#[derive(Clone, Copy)]
struct SplayNode<T> {
    item: T,
    parent: Option<Slot>,
    /// By [`Branch`].
    children: [Option<Slot>; 2],
    below: Option<Slot>,
    above: Option<Slot>,
}

/// Items in an order that only the caller knows.
pub(crate) struct SplayList<T> {
    nodes: Table<Slot, SplayNode<T>>,
    /// Slots that were removed, and can be used again.
    free: Vec<Slot>,
    root: Option<Slot>,
    lowest: Option<Slot>,
}

impl<T: Copy> SplayList<T> {
    pub fn new() -> Self {
        Self {
            nodes: Table::new(),
            free: Vec::new(),
            root: None,
            lowest: None,
        }
    }

    #[inline]
    pub fn item(&self, slot: Slot) -> T {
        self.nodes[slot].item
    }

    #[inline]
    pub fn replace(&mut self, slot: Slot, item: T) {
        self.nodes[slot].item = item;
    }

    #[inline]
    pub fn below(&self, slot: Slot) -> Option<Slot> {
        self.nodes[slot].below
    }

    /// The slot above `slot`, or the lowest one for `None`.
    #[inline]
    pub fn above(&self, slot: Option<Slot>) -> Option<Slot> {
        match slot {
            Some(slot) => self.nodes[slot].above,
            None => self.lowest,
        }
    }

    /// The highest slot whose item passes the test, which must hold for a lower
    /// part of the order.
    pub fn highest(&mut self, mut is_below: impl FnMut(T) -> bool) -> Option<Slot> {
        let mut slot = self.root?;
        let mut found = None;
        loop {
            let mut branch = Branch::Lower;
            if is_below(self.item(slot)) {
                found = Some(slot);
                branch = Branch::Upper;
            }
            match self.child(slot, branch) {
                Some(child) => slot = child,
                None => break,
            }
        }
        // Splaying the deepest node is what pays for the way down.
        self.splay(slot);
        found
    }

    /// Puts `item` just above `below`, or at the very bottom for `None`.
    ///
    /// With `below` splayed to the root, the new node takes its place:
    ///
    /// ```text
    ///       below                  new
    ///       /   \                 /   \
    ///    lower  upper    =>    below  upper
    ///                           /
    ///                        lower
    /// ```
    pub fn insert(&mut self, below: Option<Slot>, item: T) -> Slot {
        let above = self.above(below);
        let mut upper = self.root;
        if let Some(below) = below {
            self.splay(below);
            upper = self.child(below, Branch::Upper);
            self.attach(below, Branch::Upper, None);
        }
        let slot = self.allocate(item);
        self.attach(slot, Branch::Lower, below);
        self.attach(slot, Branch::Upper, upper);
        self.root = Some(slot);
        self.link(below, Some(slot));
        self.link(Some(slot), above);
        slot
    }

    pub fn remove(&mut self, slot: Slot) {
        self.splay(slot);
        let SplayNode {
            children: [lower, upper],
            below,
            above,
            ..
        } = self.nodes[slot];
        for child in [lower, upper].into_iter().flatten() {
            self.nodes[child].parent = None;
        }
        self.root = upper;
        if let Some(below) = below {
            // As the highest of the lower tree, it has no upper child once it is the root.
            self.splay(below);
            self.attach(below, Branch::Upper, upper);
        }
        self.link(below, above);
        self.free.push(slot);
    }

    /// Checks that the tree and the list hold the same slots in the same order,
    /// and returns them. Takes linear time.
    pub fn checked_slots(&self) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Vec::new();
        let mut ancestors = Vec::new();
        let (mut next, mut parent) = (self.root, None);
        loop {
            while let Some(slot) = next {
                ensure(self.nodes[slot].parent == parent, "a node knows its parent");
                ancestors.push(slot);
                (next, parent) = (self.child(slot, Branch::Lower), Some(slot));
            }
            let Some(slot) = ancestors.pop() else { break };
            let previous = slots.last().copied();
            let is_linked = self.below(slot) == previous && self.above(previous) == Some(slot);
            ensure(is_linked, "the list runs in the order of the tree");
            slots.push(slot);
            (next, parent) = (self.child(slot, Branch::Upper), Some(slot));
        }
        let past_the_top = self.above(slots.last().copied());
        ensure(past_the_top.is_none(), "the list ends where the tree does");
        let is_complete = slots.len() + self.free.len() == self.nodes.len();
        ensure(is_complete, "a slot is in the tree or free");
        slots
    }

    fn allocate(&mut self, item: T) -> Slot {
        let node = SplayNode {
            item,
            parent: None,
            children: [None; 2],
            below: None,
            above: None,
        };
        match self.free.pop() {
            Some(slot) => {
                self.nodes[slot] = node;
                slot
            }
            None => self.nodes.push_and_get_key(node),
        }
    }

    /// Makes two slots neighbours in the list. `None` stands for its ends.
    #[inline]
    fn link(&mut self, below: Option<Slot>, above: Option<Slot>) {
        match below {
            Some(below) => self.nodes[below].above = above,
            None => self.lowest = above,
        }
        if let Some(above) = above {
            self.nodes[above].below = below;
        }
    }

    #[inline]
    fn child(&self, parent: Slot, branch: Branch) -> Option<Slot> {
        self.nodes[parent].children[branch as usize]
    }

    #[inline]
    fn attach(&mut self, parent: Slot, branch: Branch, child: Option<Slot>) {
        self.nodes[parent].children[branch as usize] = child;
        if let Some(child) = child {
            self.nodes[child].parent = Some(parent);
        }
    }

    #[inline]
    fn branch_to(&self, parent: Slot, child: Slot) -> Branch {
        if self.child(parent, Branch::Upper) == Some(child) {
            Branch::Upper
        } else {
            Branch::Lower
        }
    }

    /// Brings a slot to the root, two levels at a time (Sleator and Tarjan).
    fn splay(&mut self, slot: Slot) {
        while let Some(parent) = self.nodes[slot].parent {
            if let Some(grandparent) = self.nodes[parent].parent {
                // Where the three are in line, turning the parent first halves the path.
                let in_line = self.branch_to(grandparent, parent) == self.branch_to(parent, slot);
                self.rotate_up(if in_line { parent } else { slot });
            }
            self.rotate_up(slot);
        }
        self.root = Some(slot);
    }

    /// Swaps a slot with its parent, and keeps the order.
    ///
    /// ```text
    ///       parent          slot
    ///       /                  \
    ///    slot        =>        parent
    ///       \                  /
    ///       inner           inner
    /// ```
    #[inline]
    fn rotate_up(&mut self, slot: Slot) {
        let parent = self.nodes[slot].parent.proved("the root is not rotated");
        let branch = self.branch_to(parent, slot);
        let inner = self.child(slot, branch.opposite());
        match self.nodes[parent].parent {
            Some(grandparent) => {
                self.attach(grandparent, self.branch_to(grandparent, parent), Some(slot));
            }
            None => self.nodes[slot].parent = None,
        }
        self.attach(parent, branch, inner);
        self.attach(slot, branch.opposite(), Some(parent));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn agrees_with_a_sorted_list() {
        let mut random = Random::new(1);
        let mut splay = SplayList::new();
        let mut list: Vec<(usize, Slot)> = Vec::new();
        for _ in 0..3000 {
            let key = random.below(80);
            let position = list.partition_point(|&(other, _)| other < key);
            let below = splay.highest(|other| other < key);
            assert_eq!(below, list[..position].last().map(|&(_, slot)| slot));
            if list.get(position).is_some_and(|&(other, _)| other == key) {
                splay.remove(list.remove(position).1);
            } else {
                list.insert(position, (key, splay.insert(below, key)));
            }
            let slots = splay.checked_slots().into_iter();
            assert!(slots.map(|slot| (splay.item(slot), slot)).eq(list.clone()));
        }
    }
}
