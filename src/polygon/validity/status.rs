//! The edges that a sweep line crosses, from bottom to top.
//!
//! A splay tree threaded with a list. The order is never stored as a key: the
//! caller says where an edge goes, so only a search needs geometry. Every
//! operation takes amortised O(log n) time, and less near the previous one.

use crate::polygon::ids::NONE;

/// A place in the order. It stays valid until it is removed.
pub(crate) type Slot = u32;

#[derive(Clone, Copy)]
struct Node<E> {
    edge: E,
    parent: Slot,
    children: [Slot; 2],
    neighbours: [Slot; 2],
}

pub(crate) struct Status<E> {
    nodes: Vec<Node<E>>,
    free: Vec<Slot>,
    root: Slot,
    lowest: Slot,
}

impl<E: Copy> Status<E> {
    pub fn new() -> Self {
        Self {
            nodes: Vec::new(),
            free: Vec::new(),
            root: NONE,
            lowest: NONE,
        }
    }

    #[inline]
    pub fn edge(&self, slot: Slot) -> E {
        self.nodes[slot as usize].edge
    }

    #[inline]
    pub fn replace(&mut self, slot: Slot, edge: E) {
        self.nodes[slot as usize].edge = edge;
    }

    #[inline]
    pub fn below(&self, slot: Slot) -> Option<Slot> {
        present(self.nodes[slot as usize].neighbours[0])
    }

    /// The slot above `slot`, or the lowest one for `None`.
    #[inline]
    pub fn above(&self, slot: Option<Slot>) -> Option<Slot> {
        present(slot.map_or(self.lowest, |slot| self.nodes[slot as usize].neighbours[1]))
    }

    /// The highest slot whose edge passes the test, which must hold for a lower
    /// part of the order.
    pub fn highest(&mut self, mut is_below: impl FnMut(E) -> bool) -> Option<Slot> {
        let (mut slot, mut last, mut found) = (self.root, NONE, None);
        while slot != NONE {
            let node = &self.nodes[slot as usize];
            let below = is_below(node.edge);
            if below {
                found = Some(slot);
            }
            (last, slot) = (slot, node.children[usize::from(below)]);
        }
        if last != NONE {
            self.splay(last);
        }
        found
    }

    /// Puts `edge` just above `below`, or at the very bottom for `None`.
    pub fn insert(&mut self, below: Option<Slot>, edge: E) -> Slot {
        let above = self.above(below).unwrap_or(NONE);
        let mut children = [NONE, self.root];
        if let Some(below) = below {
            self.splay(below);
            children = [
                below,
                std::mem::replace(&mut self.node(below).children[1], NONE),
            ];
        }
        let node = Node {
            edge,
            parent: NONE,
            children,
            neighbours: [below.unwrap_or(NONE), above],
        };
        let slot = self.free.pop().unwrap_or(self.nodes.len() as Slot);
        match self.nodes.get_mut(slot as usize) {
            Some(reused) => *reused = node,
            None => self.nodes.push(node),
        }
        for child in children.into_iter().filter(|&child| child != NONE) {
            self.node(child).parent = slot;
        }
        self.root = slot;
        self.link(node.neighbours[0], slot);
        self.link(slot, above);
        slot
    }

    pub fn remove(&mut self, slot: Slot) {
        self.splay(slot);
        let Node {
            children: [lower, upper],
            neighbours: [below, above],
            ..
        } = *self.node(slot);
        self.root = upper;
        if lower != NONE {
            self.node(lower).parent = NONE;
            self.splay(below);
            self.node(below).children[1] = upper;
        }
        if upper != NONE {
            self.node(upper).parent = below;
        }
        self.link(below, above);
        self.free.push(slot);
    }

    fn link(&mut self, below: Slot, above: Slot) {
        match below {
            NONE => self.lowest = above,
            _ => self.node(below).neighbours[1] = above,
        }
        if above != NONE {
            self.node(above).neighbours[0] = below;
        }
    }

    #[inline]
    fn node(&mut self, slot: Slot) -> &mut Node<E> {
        &mut self.nodes[slot as usize]
    }

    #[inline]
    fn side(&self, parent: Slot, child: Slot) -> usize {
        usize::from(self.nodes[parent as usize].children[1] == child)
    }

    fn splay(&mut self, slot: Slot) {
        while let Some(parent) = present(self.node(slot).parent) {
            if let Some(grandparent) = present(self.node(parent).parent) {
                let in_line = self.side(grandparent, parent) == self.side(parent, slot);
                self.rotate_up(if in_line { parent } else { slot });
            }
            self.rotate_up(slot);
        }
        self.root = slot;
    }

    #[inline]
    fn rotate_up(&mut self, slot: Slot) {
        let parent = self.node(slot).parent;
        let (grandparent, side) = (self.node(parent).parent, self.side(parent, slot));
        let inner = std::mem::replace(&mut self.node(slot).children[1 - side], parent);
        self.node(parent).children[side] = inner;
        if inner != NONE {
            self.node(inner).parent = parent;
        }
        self.node(parent).parent = slot;
        self.node(slot).parent = grandparent;
        if grandparent != NONE {
            let side = self.side(grandparent, parent);
            self.node(grandparent).children[side] = slot;
        }
    }
}

#[inline]
fn present(slot: Slot) -> Option<Slot> {
    (slot != NONE).then_some(slot)
}
