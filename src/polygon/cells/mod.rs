//! The polygon as walls and trapezoids, and point location among them.
//!
//! May use `validity`, and the pieces of `convex`.
//!
//! | File | Holds |
//! |---|---|
//! | `ids` | The typed indices, and `Side` |
//! | `walls` | The boundary as a moving point meets it |
//! | `trapezoids` | `Cells`, and the words cell, chord, stop, gap and door |
//! | `decompose` | The sweep that builds the cells |
//! | `check` | What must be true of them |
//! | `slab_tree`, `locate` | From a point to its `Place` |
//! | `chords` | The chords as a list, for rectilinear polygons |

mod check;
mod chords;
mod decompose;
mod ids;
mod locate;
mod slab_tree;
mod trapezoids;
mod walls;

pub(crate) use chords::{ChordId, Chords};
pub(crate) use decompose::decompose;
pub(crate) use ids::{BySide, CellId, CornerId, Side, Span, StopId, WallId};
pub(crate) use locate::Place;
pub(crate) use trapezoids::{Cells, Door};
pub(crate) use walls::{Arm, Walls};
