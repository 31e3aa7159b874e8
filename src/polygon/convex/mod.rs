//! Bounded convex sets in which each edge and each vertex is in or out.
//!
//! `piece` holds the type and its queries, `cut` divides one by a line, and `check`
//! tests the invariants. This folder uses no other in this layer.

mod check;
mod cut;
mod piece;

pub(crate) use cut::Half;
pub(crate) use piece::Convex;
