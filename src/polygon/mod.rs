//! Polygons that are valid by construction, their cells, and exact sets in them.
//!
//! The files here hold the types that every folder shares: [`Polygon`], its
//! rings, ids and errors. This layer may use `arith` and `util`.
//!
//! | Folder | Holds |
//! |---|---|
//! | `validity` | The sweep that decides whether rings are a polygon |
//! | `repair` | Valid polygons from rings that touch or fold back |
//! | `cells` | Walls, trapezoids and point location |
//! | `convex` | Convex pieces with open and closed sides |
//! | `overlay` | The sweep that cuts many segments where they meet |
//! | `sets` | Regions, and the operations on them |
//! | `floor` | From rooms, walls and doors to the floor of a robot |
//! | `rectilinear` | Simple rectilinear polygons, ranks and perturbation |

pub(crate) mod cells;
mod convex;
mod error;
mod floor;
#[cfg(feature = "geo")]
mod geo;
mod ids;
mod overlay;
pub(crate) mod rectilinear;
pub(crate) mod repair;
pub(crate) mod rings;
mod segment;
pub(crate) mod sets;
mod shape;
pub(crate) mod validity;
mod walk;

pub(crate) use cells::Place;
pub use error::{PointError, PolygonError, ShapeError};
pub use floor::{Areas, Floor, FloorBuilder, FloorError, FloorNote, is_full_of_cracks};
#[cfg(feature = "geo")]
pub use geo::GeoError;
pub use ids::{EdgeId, RingId, VertexId};
pub use rectilinear::{Facing, Perturbed, PerturbedCut, RankSpace, SimpleRectilinear};
pub use repair::{Change, Repaired, repair};
pub use segment::{Segment, SegmentIntersection};
pub use sets::{Overlay, OverlayPiece, Region, RegionError};
pub use shape::{Location, MAX_VERTICES, Polygon};
