//! Polygons that are valid by construction, their cells, and exact sets in them.

pub(crate) mod assemble;
pub(crate) mod cells;
pub(crate) mod convex;
mod decompose;
mod error;
mod ids;
mod locate;
pub(crate) mod rings;
mod shape;
mod status;
mod sweep;
mod validate;
pub(crate) mod walls;

pub use error::{PointError, PolygonError, Segment, ShapeError};
pub(crate) use ids::NONE;
pub use ids::{EdgeId, RingId, VertexId};
pub(crate) use locate::Place;
pub use shape::{Location, MAX_VERTICES, Polygon};
