//! The overlay: many segments, cut wherever they meet, with a count on every part.
//!
//! A [`Sketch`] describes a function from the plane to a [`Count`] by saying how
//! it jumps at each *stroke*. One sweep turns that into an [`Arrangement`] of
//! *junctions* (points), *strands* (open segments) and faces, on each of which the
//! function is constant.
//!
//! ```text
//!     +-------+            +-------+
//!     |   +---|---+        | 1 +---+---+      Two squares, each counting 1 inside.
//!     |   |   |   |   =>   |   | 2 |   |      Their union is where the count is
//!     +---|---+   |        +---+---+ 1 |      positive, and their intersection
//!         +-------+          0 +-------+      is where it is 2.
//! ```
//!
//! Set operations and Minkowski sums are all a sketch and a test on the count.
//! This folder knows nothing of them. It may use `convex`.

mod arrangement;
mod count;
mod faces;
mod polygons;
mod sketch;
mod sweep;

pub(crate) use arrangement::{Arrangement, JunctionId, StrandId};
pub(crate) use count::{Count, Tallies};
pub(crate) use faces::Face;
pub(crate) use sketch::{Jump, Sketch};
