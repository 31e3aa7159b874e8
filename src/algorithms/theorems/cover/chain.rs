//! Parts of the boundary, by the places at which they start and end.

use crate::polygon::{EdgeId, VertexId};

/// A place on the boundary between two vertices, as the number of vertices before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mark(pub u32);

impl Mark {
    pub fn before(vertex: VertexId) -> Self {
        Self(vertex.0)
    }

    pub fn after(vertex: VertexId) -> Self {
        Self(vertex.0 + 1)
    }

    pub fn on(edge: EdgeId) -> Self {
        Self(edge.0 + 1)
    }
}

/// The boundary from one mark round to another. Each side of a cut has one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    pub start: Mark,
    pub end: Mark,
}

impl Chain {
    pub fn complement(self) -> Self {
        Self {
            start: self.end,
            end: self.start,
        }
    }

    /// Whether it passes the place where the numbers of the vertices start again.
    pub fn wraps(self) -> bool {
        self.start > self.end
    }

    /// This chain or its complement, whichever does not wrap.
    pub fn unwrapped(self) -> Self {
        if self.wraps() {
            self.complement()
        } else {
            self
        }
    }
}
