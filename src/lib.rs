//! Exact beacon attraction in polygons.

mod algorithms;
mod arith;
mod attraction;
#[cfg(feature = "io")]
pub mod io;
mod polygon;
mod util;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use arith::{
    Axis, Line, MAX_DIGITS, MAX_EXPONENT, NumberError, Orientation, Point, orientation,
    parse_number,
};

pub use polygon::{Change, Repaired, repair};
pub use polygon::{
    EdgeId, Facing, Location, MAX_VERTICES, PointError, Polygon, PolygonError, RankSpace, Region,
    RingId, Segment, ShapeError, SimpleRectilinear, VertexId,
};

pub use attraction::{
    CoverVerdict, Journey, Path, RouteVerdict, Router, attraction_path, attraction_region,
    attracts, cover_shares, inverse_attraction_region, uncovered_region, verify_cover,
    verify_route,
};

pub use algorithms::{
    Placement, PlacementError, kernel, monotone_cover, monotone_route, rectilinear_kernel,
    theorem_cover, theorem_route,
};

#[cfg(feature = "arbitrary")]
pub use algorithms::arbitrary;
pub use algorithms::{Family, GenerateError, generate};
pub use algorithms::{FreeLowerBound, cover, free_lower_bound, route};
#[cfg(feature = "optimize")]
pub use algorithms::{Minimum, Progress, Search};
pub use algorithms::{inverse_kernel, rectilinear_inverse_kernel};
#[cfg(feature = "geo")]
pub use polygon::GeoError;
