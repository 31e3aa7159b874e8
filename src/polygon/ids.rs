//! Typed indices into a polygon.

use std::fmt;

/// Unlike `util::index_type!`, this gives users no way to make an id from a number.
macro_rules! public_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The position, counted from zero.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

public_id! {
    /// A position in [`Polygon::vertices`](crate::Polygon::vertices).
    VertexId
}

public_id! {
    /// An edge. It has the index of the vertex that it leaves.
    EdgeId
}

public_id! {
    /// A ring: 0 is the outer one, and the holes follow in the order given.
    RingId
}

impl VertexId {
    /// The edge that starts here.
    #[inline(always)]
    pub(crate) fn leaving(self) -> EdgeId {
        EdgeId(self.0)
    }
}

impl EdgeId {
    /// The vertex at which it starts.
    #[inline(always)]
    pub(crate) fn start(self) -> VertexId {
        VertexId(self.0)
    }
}

impl RingId {
    pub(crate) const OUTER: Self = Self(0);
}

impl fmt::Display for RingId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => write!(f, "the outer ring"),
            hole => write!(f, "hole {hole}"),
        }
    }
}
