//! The polygon as walls and trapezoids, and point location among them.
//!
//! May use `validity`, and the convex pieces of `sets`.

mod chords;
mod decompose;
mod locate;
mod trapezoids;
mod walls;

pub(crate) use chords::Chords;
pub(crate) use decompose::decompose;
pub(crate) use locate::Place;
pub(crate) use trapezoids::{Cells, LEFT, RIGHT, first_failing};
pub(crate) use walls::Walls;
