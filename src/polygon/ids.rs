//! Typed indices into a polygon.

use std::fmt;

macro_rules! public_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The position, counted from zero.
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

impl fmt::Display for RingId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => write!(f, "the outer ring"),
            hole => write!(f, "hole {hole}"),
        }
    }
}

/// Stands for a missing index in the internal tables.
pub(crate) const NONE: u32 = u32::MAX;
