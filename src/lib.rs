//! Exact beacon attraction in polygons.
//!
//! A point moves straight toward an active *beacon*, and slides along a wall while
//! that brings it nearer. This crate places beacons that *cover* a polygon (every
//! point reaches one) or *route* it (every point can be led to every other), and
//! decides whether given beacons do. No tolerance or sampling decides anything, and
//! aligned or touching input is the normal case.
//!
//! ```
//! use beaconry::{Point, Polygon, attracts, cover, verify_cover};
//!
//! let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
//! let beacons = cover(&cup)?.beacons;
//! assert!(verify_cover(&cup, &beacons)?.holds());
//! assert!(!attracts(&cup, &Point::from((3, 3)), &"0.5,8/3".parse()?)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | decide and construct exactly | [`orientation`], [`perturbed_orientation`], [`in_circle`], [`compare_distances`], [`Line`], [`Segment`] |
//! | make a plan | [`Polygon`], [`repair`], [`generate`] |
//! | make a floor of rooms, walls and doors, for a robot of some size | [`FloorBuilder`] |
//! | place few beacons in any polygon | [`cover`], [`route`], [`Placer`], [`free_lower_bound`] |
//! | place them as Bae, Shin and Vigneron do | [`theorem_cover`], [`theorem_route`], [`monotone_cover`], [`monotone_route`] |
//! | route within ⌊(n − 4)/3⌋ beacons | [`tight_route`] |
//! | check beacons | [`verify_cover`], [`verify_route`], [`uncovered_region`] |
//! | prove an answer to an independent checker | [`certify_cover`], [`certify_route`] |
//! | cover several polygons that may touch | [`Parts`] |
//! | follow a point | [`attracts`], [`attraction_path`], [`Router`] |
//! | combine, grow and shrink sets | [`Region`], [`Overlay`] |
//! | find sets | [`attraction_region`], [`inverse_attraction_region`], [`kernel`], [`inverse_kernel`] |
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `parallel` | yes | All cores, with the same results. |
//! | `cli` | yes | The `beaconry` program, with `io`, `optimize` and `serde`. |
//! | `io` | through `cli` | The module `io`: file formats and SVG. |
//! | `io-text` | through `io` | That module without ROS maps, WKB and Shapefiles, and without their crates. `io-ros` and `io-gis` add them back. |
//! | `optimize` | through `cli` | `Search` and `Anywhere`: the fewest beacons, with proof. |
//! | `serde` | through `cli` | `Serialize` and `Deserialize` for inputs and results, with exact strings. |
//! | `geo` | no | Conversions from and to `geo-types`. |
//! | `arbitrary` | no | The module `arbitrary`: polygons for quickcheck and fuzzers. |
//!
//! "Bae, Shin and Vigneron" is S. W. Bae, C.-S. Shin and A. Vigneron, *Improved Bounds
//! for Beacon-Based Coverage and Routing in Simple Rectilinear Polygons*,
//! arXiv:1505.05106. Throughout, n counts vertices and r reflex vertices.

// On docs.rs, each item shows the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

mod algorithms;
mod arith;
mod attraction;
#[cfg(feature = "io-text")]
pub mod io;
mod polygon;
#[cfg(feature = "serde")]
mod serial;
mod util;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use arith::{
    Axis, CircleSide, Line, MAX_DIGITS, MAX_EXPONENT, NumberError, Orientation, Point,
    brief_number, compare_distances, dot_sign, in_circle, orientation, parse_number,
    perturbed_orientation,
};

#[cfg(feature = "geo")]
pub use polygon::GeoError;
pub use polygon::{
    Areas, Change, EdgeId, Facing, Floor, FloorBuilder, FloorError, FloorNote, Location,
    MAX_VERTICES, Overlay, OverlayPiece, Perturbed, PerturbedCut, PointError, Polygon,
    PolygonError, RankSpace, Region, RegionError, Repaired, RingId, Segment, SegmentIntersection,
    ShapeError, SimpleRectilinear, VertexId, is_full_of_cracks, repair,
};

pub use attraction::{
    CoverVerdict, DeadRegion, Journey, Path, PreparedBeacon, RouteVerdict, Router, Tolerance,
    ToleranceError, TolerantVerdict, attraction_path, attraction_region, attracts, cover_shares,
    dead_regions, inverse_attraction_region, sure_region, uncovered_region, verify_cover,
    verify_cover_within, verify_route, verify_route_within,
};

#[cfg(feature = "arbitrary")]
pub use algorithms::arbitrary;
#[cfg(feature = "optimize")]
pub use algorithms::{Anywhere, Minimum, PlacedJourney, Search};
pub use algorithms::{
    Family, FreeLowerBound, GenerateError, Parts, Placement, PlacementError, Placer, Progress,
    cover, cover_within, free_lower_bound, generate, inverse_kernel, kernel, monotone_cover,
    monotone_route, rectilinear_inverse_kernel, rectilinear_kernel, route, route_within,
    theorem_cover, theorem_route, tight_route,
};

pub use algorithms::{Certificate, certify_cover, certify_route};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/kernel.md")]
struct KernelPage;
