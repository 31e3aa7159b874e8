//! Exact beacon attraction in polygons.

mod arith;
#[cfg(feature = "io")]
pub mod io;
mod polygon;
mod util;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use arith::{
    Line, MAX_DIGITS, MAX_EXPONENT, NumberError, Orientation, Point, orientation, parse_number,
};
pub use polygon::{Change, Repaired, repair};
pub use polygon::{
    EdgeId, Location, MAX_VERTICES, PointError, Polygon, PolygonError, RingId, Segment, ShapeError,
    VertexId,
};
