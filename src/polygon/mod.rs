//! Polygons that are valid by construction, their cells, and exact sets in them.

pub(crate) mod assemble;
mod cancel;
pub(crate) mod cells;
pub(crate) mod chords;
#[cfg(feature = "io")]
pub(crate) mod contact;
pub(crate) mod convex;
mod decompose;
mod error;
#[cfg(feature = "geo")]
mod geo;
pub(crate) mod grid;
mod ids;
mod locate;
pub(crate) mod outline;
pub(crate) mod perturbed;
mod rank_space;
mod rectilinear;
pub(crate) mod region;
pub(crate) mod repair;
pub(crate) mod rings;
mod shape;
mod status;
mod sweep;
mod validate;
pub(crate) mod walls;
mod winding;

pub use error::{PointError, PolygonError, Segment, ShapeError};
#[cfg(feature = "geo")]
pub use geo::GeoError;
pub(crate) use ids::NONE;
pub use ids::{EdgeId, RingId, VertexId};
pub(crate) use locate::Place;
pub use rank_space::RankSpace;
pub use rectilinear::{Facing, SimpleRectilinear};
pub use region::Region;
pub use repair::{Change, Repaired, repair};
pub use shape::{Location, MAX_VERTICES, Polygon};
