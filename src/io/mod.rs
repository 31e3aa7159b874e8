//! Plans and points from files, and results back into files.
//!
//! Every number is read as the exact value that it spells, never through `f64`.
//!
//! | To | Use |
//! |---|---|
//! | read polygons | [`read_plan`] |
//! | make a robot's floor from files | [`read_floor`], with [`FloorOptions`] |
//! | do what a command of the program does, and save or draw its answer | [`Venue`], [`Answer`] |
//! | work on degrees, or on a map with a yaw | [`Frame`], and [`portable_beacons_in`] to export |
//! | read beacons or sites | [`read_points`], [`read_point_list`] |
//! | read polygons and lines, unchecked | [`read_shapes`] |
//! | write exact text | [`pol`], [`json_point`], [`json_points`], [`json_polygon`] |
//! | write GeoJSON, WKT, CSV or DXF | [`export`], with [`Layer`]s and an [`ExportFormat`] |
//! | make beacons fit for those formats | [`portable_beacons`] or [`decimal_beacons`], before [`export`] |
//! | draw a picture in SVG | [`Drawing`] |
//! | save a file, whole or not at all | [`write_file`], [`Destination`] |
//!
//! ```
//! use beaconry::io::{ReadOptions, pol, read_plan};
//! let plan = read_plan(b"POLYGON ((0 0, 0.5 0, 0 2, 0 0))", &ReadOptions::default())?;
//! assert_eq!(pol(&plan.parts[0]).to_string(), "3\n0 0\n1/2 0\n0 2\n");
//! # Ok::<(), beaconry::io::ReadError>(())
//! ```

mod floor;
mod frame;
mod read;
mod svg;
mod venue;
mod write;

pub use floor::{FloorCause, FloorOptions, FloorPlan, ReadFloorError, ShapesFile, read_floor};
pub use frame::{Frame, FrameError, Located};
pub use read::{
    Format, MAX_GRID_CELLS, MAX_NESTING, MAX_TOTAL_EXPONENT, MapFrame, Plan, PointList, Position,
    Property, ReadError, ReadErrorKind, ReadOptions, Shapes, TableRings, UnknownFormat, read_plan,
    read_point_list, read_points, read_shapes,
};
pub use svg::Drawing;
pub use venue::{
    Answer, Job, Method, PlaceOptions, Placed, Trip, Venue, VenueCause, VenueError, VenueRegion,
    Verdict, Verification,
};
pub use write::{
    Destination, Export, ExportFormat, Layer, NoDecimalBeacon, PortableBeacons, decimal_beacons,
    export, json_point, json_points, json_polygon, pol, portable_beacons, portable_beacons_in,
    write_file,
};

/// The value of `"format"` in the JSON that this version writes, and the
/// highest that it reads.
pub const JSON_FORMAT: u32 = 1;
