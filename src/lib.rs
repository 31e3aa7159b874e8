//! Exact beacon attraction in polygons.

mod arith;
mod attraction;
#[cfg(feature = "io")]
pub mod io;
mod polygon;
mod util;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use arith::{Line, MAX_DIGITS, MAX_EXPONENT, NumberError, Orientation, Point, orientation, parse_number};

pub use polygon::{Change, Repaired, repair};
pub use polygon::{EdgeId, Location, MAX_VERTICES, PointError, Polygon, PolygonError, Region, RingId, Segment, ShapeError, VertexId};

pub use attraction::{CoverVerdict, Journey, Path, RouteVerdict, Router, attraction_path, attraction_region, attracts, cover_shares, inverse_attraction_region, uncovered_region, verify_cover, verify_route};
